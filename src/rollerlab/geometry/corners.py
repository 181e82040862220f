"""The places along a contact line where the surfaces are not smooth, and the elastic pressure may be infinite."""

from __future__ import annotations

import math
from dataclasses import dataclass

from rollerlab.geometry.bodies import SIDES, SIGN, EdgeBreak, Side
from rollerlab.geometry.lines import ContactLine
from rollerlab.geometry.meridian import corner_angle

SMOOTH = 180.0
"""The inner angle, in degrees, of a surface that has no corner."""
ARC_REACH = 0.5
"""How far the contact may run onto an edge radius, over that radius: 30°, far beyond any elastic load."""
_UNDERCUT_ANGLE = 135.0
_FAINT_KINK = 0.005
"""A kink that turns the gap by θ raises the pressure by E* θ/(2π) for each factor e by which one nears it. If that
stays under this share of Hertz's pressure over `_NOTICED_SCALES`, the kink is only the rounding of a drawing."""
_NOTICED_SCALES = math.log(100)
_SAME_PLACE = 1e-9
"""Share of the roller's length."""


@dataclass(frozen=True)
class Corner:
    """A wedge of the `owner` with this inner `angle`, on a wedge of the other body. Both are in degrees.

    A `kink` is a corner of a profile. It is so shallow that the contact may go on beyond it.
    """

    z: float
    owner: str
    angle: float
    other_angle: float = SMOOTH
    is_kink: bool = False

    @property
    def is_sharp(self) -> bool:
        return self.angle < SMOOTH


def body_corners(line: ContactLine, side: Side) -> list[Corner]:
    """Where the roller's generatrix and the raceway's land end on this side, the inner one first."""
    roller = line.roller
    raceway = line.raceway
    own_z = roller.corner(side)
    own = Corner(own_z, "roller", corner_angle(roller, side))
    if own.is_sharp:
        slope = math.degrees(math.atan(SIGN[side] * roller.slope(own_z)))
        own = Corner(own_z, "roller", own.angle - slope)
    if raceway.land:
        other = Corner(raceway.land.corner(side), "raceway", _land_angle(line, side))
    else:
        other = Corner(SIGN[side] * (roller.length / 2 + raceway.overhang), "raceway", 90.0)
    if abs(own.z - other.z) > _SAME_PLACE * roller.length:
        return sorted((own, other), key=lambda corner: SIGN[side] * corner.z)
    if own.is_sharp or not other.is_sharp:
        return [Corner(own.z, "roller", own.angle, other.angle)]
    return [Corner(own.z, "raceway", other.angle)]


def end_corner(line: ContactLine, side: Side) -> Corner:
    """The corner that ends the contact on this side, whichever body or trace it belongs to."""
    corners = [body_corners(line, side)[0]]
    for owner, profile in zip(("roller", "raceway"), line.profiles, strict=True):
        if run_out := profile.run_out(side):
            corners.append(Corner(run_out.z, owner, SMOOTH - math.degrees(run_out.turn), is_kink=True))
    return min(corners, key=lambda corner: SIGN[side] * corner.z)


def span(line: ContactLine) -> tuple[float, float]:
    """The stretch of z that could ever touch: up to the first sharp corner, or some way onto an edge radius."""
    limits = []
    for side in SIDES:
        reaches = [SIGN[side] * line.roller.corner(side) + _reach(line.roller.edge_at(side))]
        if land := line.raceway.land:
            reaches.append(SIGN[side] * land.corner(side) + _reach(land.edge))
        limits.append(SIGN[side] * min(reaches))
    return limits[0], limits[1]


def inner_corners(line: ContactLine, hertz_pressure: float) -> list[Corner]:
    """The sharp places besides the two `end_corner`s: kinks of a table, and a corner that lies under an edge radius."""
    start, stop = span(line)
    least_turn = _FAINT_KINK * hertz_pressure * 2 * math.pi / (line.modulus * _NOTICED_SCALES)
    found = []
    for owner, profile in zip(("roller", "raceway"), line.profiles, strict=True):
        kinks = (kink for kink in profile.kinks() if kink.turn > least_turn and start < kink.z < stop)
        found += [Corner(kink.z, owner, SMOOTH - math.degrees(kink.turn), is_kink=True) for kink in kinks]
    for side in SIDES:
        if not end_corner(line, side).is_sharp:  # beyond a sharp one, nothing is a property of the roller anyway
            found += [corner for corner in body_corners(line, side) if corner.is_sharp and start <= corner.z <= stop]
    return sorted(found, key=lambda corner: corner.z)


def _reach(edge: EdgeBreak) -> float:
    return ARC_REACH * edge.axial if edge.kind == "radius" else 0.0


def _land_angle(line: ContactLine, side: Side) -> float:
    land = line.raceway.land
    assert land is not None
    if land.edge.kind == "radius":
        return SMOOTH
    angle = SMOOTH - land.edge.angle if land.edge.kind == "chamfer" else _UNDERCUT_ANGLE if land.undercut else 90.0
    if groove_radius := line.raceway.groove_radius:
        angle -= math.degrees(math.asin(min(SIGN[side] * land.corner(side) / groove_radius, 1)))
    return angle
