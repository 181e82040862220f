"""The contact on an end face under a thrust: its expected form and size, and the elements for it. Lengths are in mm."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from rollerlab.geometry.bodies import EdgeBreak, Roller, Side
from rollerlab.geometry.lines import ContactLine, EndThrust
from rollerlab.geometry.meridian import recess_radius
from rollerlab.theory.hertz import LineContact, PointContact, line_contact, point_contact

EndForm = Literal["line", "point", "rim"]

LONGEST_ARC = 0.5
"""The most of an edge radius that is refined, over that radius. It stays short of 45°, where the mesh turns."""
_SIZE_SHARES = {"point": 0.95, "line": 0.85, "rim": 0.8}
_ZONE_MARGINS = {"point": 1.2, "line": 1.3, "rim": 1.4}
"""Elements are cut for a share of the expected contact, and over a margin more than it.

A rim contact is a guess within about a third, and a line is narrower in its middle and flares where it ends.
"""
_RIM_LENGTH_FACTOR = 1.8
"""The estimate of a rim contact's half-length: its cube over ρF/E*."""
_RIM_WEDGE_FACTOR = 0.6
"""The estimate of a rim contact's mean pressure, over E* times the slope of the wedge."""


@dataclass(frozen=True)
class EndFootprint:
    """The contact on an end face.

    `across` is the half-width along x of a line or a point, or how far a rim contact reaches inwards.
    `along` is the half-length along y. `arc` is how far a rim contact runs out onto an edge radius.
    `margin` widens the refined zone without coarsening it.
    """

    form: EndForm
    across: float
    along: float
    arc: float = 0.0
    margin: float = 1.0

    @property
    def full_width(self) -> float:
        """From one border of the contact to the other."""
        return self.across + self.arc if self.form == "rim" else 2 * self.across


@dataclass(frozen=True)
class EndPlan:
    """Element sizes and refined reach on one end face; the names are those of `EndFootprint`."""

    form: EndForm
    across_size: float
    along_size: float
    across: float
    along: float
    arc: float


def end_form(roller: Roller, thrust: EndThrust, side: Side) -> EndForm:
    """A cap touches in a point. Any other face touches a convex raceway in a line, and a concave one with its rim."""
    if roller.end_at(side).kind == "convex":
        return "point"
    return "line" if thrust.radius_at(side) > 0 else "rim"


def end_hertz(line: ContactLine, thrust: EndThrust, side: Side) -> LineContact | PointContact | None:
    """Hertz's answer for an end face under the thrust. He has none for a rim."""
    roller = line.roller
    raceway_radius = thrust.radius_at(side)
    form = end_form(roller, thrust, side)
    if form == "point":
        cap_curvature = 1 / roller.end_at(side).radius
        return point_contact(thrust.force, (cap_curvature + 1 / raceway_radius, cap_curvature), line.modulus)
    if form == "line":
        length = 2 * (roller.face_radius(side) - recess_radius(roller, side))
        return line_contact(thrust.force / length, raceway_radius, line.modulus)
    return None


def estimate_end(line: ContactLine, thrust: EndThrust, side: Side) -> EndFootprint:
    """A first guess at the contact on an end face."""
    hertz = end_hertz(line, thrust, side)
    if isinstance(hertz, PointContact):
        return EndFootprint("point", *hertz.semi_axes)
    if isinstance(hertz, LineContact):
        face_radius = line.roller.face_radius(side)
        return EndFootprint("line", min(hertz.half_width, face_radius), face_radius)
    return _estimate_rim(line, thrust, side)


def _estimate_rim(line: ContactLine, thrust: EndThrust, side: Side) -> EndFootprint:
    """Each half of the thrust presses a wedge of slope r/ρ, along a rim that falls away as y²/(2ρ)."""
    face_radius = line.roller.face_radius(side)
    raceway_radius = -thrust.radius_at(side)
    along = min((_RIM_LENGTH_FACTOR * raceway_radius * thrust.force / line.modulus) ** (1 / 3), face_radius)
    line_load = 3 * thrust.force / (8 * along)  # the top of a parabola that carries half the thrust
    mean_pressure = _RIM_WEDGE_FACTOR * line.modulus * face_radius / raceway_radius
    across = min(line_load / mean_pressure, face_radius)
    edge = line.roller.edge_at(side)
    if edge.kind != "radius":
        return EndFootprint("rim", across, along)
    half_width_on_arc = line_contact(line_load, edge.radial, line.modulus).half_width
    to_tangent_point = edge.radial * face_radius / raceway_radius
    return EndFootprint("rim", (across + half_width_on_arc) / 2, along, to_tangent_point + half_width_on_arc)


def plan_end(footprint: EndFootprint, edge: EdgeBreak, elements_across: int) -> EndPlan:
    """The elements for this contact, on a face that ends in this edge break."""
    share = _SIZE_SHARES[footprint.form]
    margin = _ZONE_MARGINS[footprint.form] * footprint.margin
    return EndPlan(
        form=footprint.form,
        across_size=share * footprint.full_width / elements_across,
        along_size=share * 2 * footprint.along / elements_across,
        across=margin * footprint.across,
        along=margin * footprint.along,
        arc=min(margin * footprint.arc, LONGEST_ARC * edge.radial) if edge.kind == "radius" else 0.0,
    )
