"""Where a roller touches: estimated before meshing, and measured after solving."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIDES, SIGN, Roller, Side
from rollerlab.geometry.gap import axial_gap
from rollerlab.geometry.lines import ContactLine, EndThrust, Load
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


def end_form(roller: Roller, thrust: EndThrust, side: Side) -> EndForm:
    if roller.end_at(side).kind == "convex":
        return "point"
    return "line" if thrust.radius_at(side) > 0 else "rim"


def end_hertz(line: ContactLine, thrust: EndThrust, side: Side) -> LineContact | PointContact | None:
    """Hertz's answer for an end face under the thrust. He has none for a rim."""
    end, face = line.roller.end_at(side), line.roller.face_radius(side)
    force, radius = thrust.force, thrust.radius_at(side)
    if (end.kind != "flat") and end.kind == "convex":
        return point_contact(force, (1 / end.radius + 1 / radius, 1 / end.radius), line.modulus)
    if radius < 0:
        return None
    recess = end.rim_radius(face) if (end.kind != "flat") else 0
    return line_contact(force / (2 * (face - recess)), radius, line.modulus)


def estimate_footprint(line: ContactLine, load: Load) -> Footprint:
    """A first guess from independent slices. A poor guess costs a second mesh, never accuracy."""
    roller, modulus, hertz = line.roller, line.modulus, line.hertz(load.force)
    borders = np.linspace(roller.corner("left"), roller.corner("right"), 2001)
    z = (borders[1:] + borders[:-1]) / 2
    gap = axial_gap(line, load.tilt, z)
    length, half_width = roller.effective_length, hertz.half_width
    for _ in range(3):
        # A strip on two half-spaces sinks by this much per line load; the logarithm changes slowly.
        compliance = 2 / (math.pi * modulus) * math.log(2 + 1.6 * min(length, roller.diameter) / half_width)
        q = _overlaps(gap, compliance * load.force / roller.effective_length) / compliance
        widths = np.sqrt(4 * q * line.radius / (math.pi * modulus))
        touching = np.flatnonzero(q)
        span = float(borders[touching[0]]), float(borders[touching[-1] + 1])
        length, half_width = span[1] - span[0], float(np.average(widths, weights=q))
    end_widths = dict(zip(SIDES, (float(widths[0]), float(widths[-1])), strict=True))
    widest = max(widths.max(), *(end_widths[side] * _corner_widening(line, side) for side in SIDES))
    left, right = (
        arc_reach(line, load.tilt, side, end_widths[side], half_width) if end_widths[side] else 0.0 for side in SIDES
    )
    ends = tuple(_estimate_end(line, load.thrust, side) for side in SIDES) if load.thrust else ()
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


def _corner_widening(line: ContactLine, side: Side) -> float:
    """The contact flares at a loaded corner, the more the blunter it is."""
    if not line.raceway.overhang and line.roller.edge_at(side).kind == "sharp":
        return 1.0
    return float(np.interp(corner_angle(line.roller, side), [80, 90, 110, 135], [1.0, 1.1, 1.25, 1.35]))


def arc_reach(line: ContactLine, tilt_deg: float, side: Side, end_half_width: float, mean_half_width: float) -> float:
    """An arc of radius ρ cuts off the field p ~ p0 sqrt(b/s) of a flat punch at s³ ~ (ρ p0/E*)² b."""
    edge = line.roller.edge_at(side)
    if not edge.kind == "radius":
        return 0.0
    half_width = max(end_half_width, 0.3 * mean_half_width)
    strain = half_width / (2 * line.radius)
    tilt = max(SIGN[side] * math.radians(tilt_deg), 0)
    return 2.3 * ((edge.radial * strain) ** 2 * half_width) ** (1 / 3) + edge.radial * tilt


def _estimate_end(line: ContactLine, thrust: EndThrust, side: Side) -> EndFootprint:
    hertz, face = end_hertz(line, thrust, side), line.roller.face_radius(side)
    if isinstance(hertz, PointContact):
        return EndFootprint("point", *hertz.semi_axes)
    if isinstance(hertz, LineContact):
        return EndFootprint("line", min(hertz.half_width, face), face)
    # Each half of the thrust presses a wedge of slope r/ρ along a rim that falls away as y²/(2ρ).
    radius, modulus, force = -thrust.radius_at(side), line.modulus, thrust.force
    along = min((1.8 * radius * force / modulus) ** (1 / 3), face)
    across = min(3 * force / (8 * along) / (0.6 * modulus * face / radius), face)
    edge = line.roller.edge_at(side)
    if not edge.kind == "radius":
        return EndFootprint("rim", across, along)
    on_arc = line_contact(3 * force / (8 * along), edge.radial, modulus).half_width
    return EndFootprint("rim", across / 2 + on_arc / 2, along, edge.radial * face / radius + on_arc)
