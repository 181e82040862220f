"""Where a roller touches: estimated before meshing, and measured after solving."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.keys import SIDES, SIGN, RollerCase, Side
from rollerlab.kinds.roller.shape_keys import Chamfer, RadiusEdge, SphericalEnd
from rollerlab.geometry.gap import axial_gap
from rollerlab.geometry.meridian import corner_angle
from rollerlab.theory.hertz import LineContact, PointContact, line_contact, point_contact
from rollerlab.theory.roots import bisect

EndForm = Literal["line", "point", "rim"]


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


@dataclass(frozen=True)
class Footprint:
    """`half_width` is the mean, weighted by line load; `arcs` is how far the contact runs onto each edge radius."""

    half_width: float
    widest: float
    span: tuple[float, float]
    arcs: tuple[float, float]
    ends: tuple[EndFootprint, ...] = ()


def nominal_hertz(case: RollerCase) -> LineContact:
    """Hertz's line contact over the length between the edge breaks."""
    return line_contact(case.load.force / case.roller.effective_length, case.contact_radius, case.contact_modulus)


def end_form(case: RollerCase, side: Side) -> EndForm:
    if case.roller.end_at(side).kind == "convex":
        return "point"
    return "line" if case.end_raceway_radius(side) > 0 else "rim"


def end_hertz(case: RollerCase, side: Side) -> LineContact | PointContact | None:
    """Hertz's answer for an end face under the thrust. He has none for a rim."""
    end, face = case.roller.end_at(side), case.roller.face_radius(side)
    thrust, radius = case.load.end_thrust, case.end_raceway_radius(side)
    if isinstance(end, SphericalEnd) and end.kind == "convex":
        return point_contact(thrust, (1 / end.radius + 1 / radius, 1 / end.radius), case.contact_modulus)
    if radius < 0:
        return None
    recess = end.rim_radius(face) if isinstance(end, SphericalEnd) else 0
    return line_contact(thrust / (2 * (face - recess)), radius, case.contact_modulus)


def estimate_footprint(case: RollerCase) -> Footprint:
    """A first guess from independent slices. A poor guess costs a second mesh, never accuracy."""
    roller, modulus, hertz = case.roller, case.contact_modulus, nominal_hertz(case)
    borders = np.linspace(roller.corner("left"), roller.corner("right"), 2001)
    z = (borders[1:] + borders[:-1]) / 2
    gap = axial_gap(case, z)
    length, half_width = roller.effective_length, hertz.half_width
    for _ in range(3):
        # A strip on two half-spaces sinks by this much per line load; the logarithm changes slowly.
        compliance = 2 / (math.pi * modulus) * math.log(2 + 1.6 * min(length, roller.diameter) / half_width)
        load = _overlaps(gap, compliance * case.load.force / roller.effective_length) / compliance
        widths = np.sqrt(4 * load * case.contact_radius / (math.pi * modulus))
        touching = np.flatnonzero(load)
        span = float(borders[touching[0]]), float(borders[touching[-1] + 1])
        length, half_width = span[1] - span[0], float(np.average(widths, weights=load))
    end_widths = dict(zip(SIDES, (float(widths[0]), float(widths[-1])), strict=True))
    widest = max(widths.max(), *(end_widths[side] * _corner_widening(case, side) for side in SIDES))
    left, right = (arc_reach(case, side, end_widths[side], half_width) if end_widths[side] else 0.0 for side in SIDES)
    ends = tuple(_estimate_end(case, side) for side in SIDES) if case.load.end_thrust else ()
    return Footprint(half_width, float(widest), span, (left, right), ends)


def _overlaps(gap: Floats, mean: float) -> Floats:
    """How far the gap is overrun at the approach that gives this mean."""
    approach = bisect(lambda trial: np.maximum(trial - gap, 0).mean() - mean, gap.min(), gap.max() + 2 * mean, 40)
    return np.maximum(approach - gap, 0)


def envelope(footprints: list[Footprint]) -> Footprint:
    """A footprint whose mesh serves all of these: as fine as the narrowest, as wide as the widest."""
    arcs = np.array([footprint.arcs for footprint in footprints]).max(axis=0)
    return replace(
        footprints[0],
        half_width=min(footprint.half_width for footprint in footprints),
        widest=max(footprint.widest for footprint in footprints),
        span=(min(each.span[0] for each in footprints), max(each.span[1] for each in footprints)),
        arcs=(float(arcs[0]), float(arcs[1])),
    )


def _corner_widening(case: RollerCase, side: Side) -> float:
    """The contact flares at a loaded corner, the more the blunter it is."""
    if not case.overhang and not isinstance(case.roller.edge_at(side), Chamfer | RadiusEdge):
        return 1.0
    return float(np.interp(corner_angle(case.roller, side), [80, 90, 110, 135], [1.0, 1.1, 1.25, 1.35]))


def arc_reach(case: RollerCase, side: Side, end_half_width: float, mean_half_width: float) -> float:
    """An arc of radius ρ cuts off the field p ~ p0 sqrt(b/s) of a flat punch at s³ ~ (ρ p0/E*)² b."""
    edge = case.roller.edge_at(side)
    if not isinstance(edge, RadiusEdge):
        return 0.0
    half_width = max(end_half_width, 0.3 * mean_half_width)
    strain = half_width / (2 * case.contact_radius)
    tilt = max(SIGN[side] * math.radians(case.load.tilt), 0)
    return 2.3 * ((edge.radius * strain) ** 2 * half_width) ** (1 / 3) + edge.radius * tilt


def _estimate_end(case: RollerCase, side: Side) -> EndFootprint:
    hertz, face = end_hertz(case, side), case.roller.face_radius(side)
    if isinstance(hertz, PointContact):
        return EndFootprint("point", *hertz.semi_axes)
    if isinstance(hertz, LineContact):
        return EndFootprint("line", min(hertz.half_width, face), face)
    # Each half of the thrust presses a wedge of slope r/ρ along a rim that falls away as y²/(2ρ).
    radius, modulus, thrust = -case.end_raceway_radius(side), case.contact_modulus, case.load.end_thrust
    along = min((1.8 * radius * thrust / modulus) ** (1 / 3), face)
    across = min(3 * thrust / (8 * along) / (0.6 * modulus * face / radius), face)
    edge = case.roller.edge_at(side)
    if not isinstance(edge, RadiusEdge):
        return EndFootprint("rim", across, along)
    on_arc = line_contact(3 * thrust / (8 * along), edge.radius, modulus).half_width
    return EndFootprint("rim", across / 2 + on_arc / 2, along, edge.radius * face / radius + on_arc)
