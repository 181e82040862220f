"""Where a roller touches: estimated before meshing, and corrected after solving. Lengths are in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIDES, SIGN, Side
from rollerlab.geometry.gap import axial_gap
from rollerlab.geometry.lines import ContactLine, Load
from rollerlab.geometry.meridian import corner_angle
from rollerlab.mesh.end_plan import EndFootprint, estimate_end

_SLICES = 2000
"""Along the line; far more than a mesh has layers."""
_PASSES = 3
"""The compliance depends on the size of the contact only through a logarithm, so a few passes settle it."""
_CORNER_ANGLES = (80, 90, 110, 135)
_CORNER_WIDENINGS = (1.0, 1.1, 1.25, 1.35)
"""The width at a loaded corner of each inner angle, in degrees, over that of an independent slice."""
_ARC_FACTOR = 2.3
"""The reach of the contact onto an edge radius, over the length that the scaling law of `arc_reach` gives."""
_NARROWEST_END = 0.3
"""Over the mean half-width. An edge radius that is barely touched is meshed as for this width, and no finer."""


@dataclass(frozen=True)
class Footprint:
    """The contact along the generatrix, and on the `ends` if there is a thrust. Pairs are (left, right).

    `half_width` is the mean, weighted by line load, and `widest` the largest half-width. `span` is the z range that
    touches, and `arcs` how far the contact runs onto each edge radius.
    """

    half_width: float
    widest: float
    span: tuple[float, float]
    arcs: tuple[float, float]
    ends: tuple[EndFootprint, ...] = ()


def estimate_footprint(line: ContactLine, load: Load) -> Footprint:
    """A first guess from independent slices. A poor guess costs a second mesh, never accuracy."""
    borders = np.linspace(line.corner("left"), line.corner("right"), _SLICES + 1)
    gap = axial_gap(line, load.tilt, (borders[1:] + borders[:-1]) / 2)
    touching_length = line.length
    half_width = line.hertz(load.force).half_width
    for _ in range(_PASSES):
        compliance = _strip_compliance(line, touching_length, half_width)
        line_loads = _overlaps(gap, compliance * load.force / line.length) / compliance
        half_widths = np.sqrt(4 * line_loads * line.radius / (math.pi * line.modulus))
        touching = np.flatnonzero(line_loads)
        start = float(borders[touching[0]])
        stop = float(borders[touching[-1] + 1])
        touching_length = stop - start
        half_width = float(np.average(half_widths, weights=line_loads))

    widest = float(half_widths.max())
    arcs = {}
    for side, at_corner in zip(SIDES, (float(half_widths[0]), float(half_widths[-1])), strict=True):
        widest = max(widest, at_corner * _corner_widening(line, side))
        arcs[side] = arc_reach(line, load.tilt, side, at_corner, half_width) if at_corner else 0.0
    ends = tuple(estimate_end(line, load.thrust, side) for side in SIDES) if load.thrust else ()
    return Footprint(half_width, widest, (start, stop), (arcs["left"], arcs["right"]), ends)


def envelope(footprints: list[Footprint]) -> Footprint:
    """A footprint whose mesh serves all of these: as fine as the narrowest, as wide as the widest."""
    starts, stops = zip(*(footprint.span for footprint in footprints), strict=True)
    left_arcs, right_arcs = zip(*(footprint.arcs for footprint in footprints), strict=True)
    return Footprint(
        half_width=min(footprint.half_width for footprint in footprints),
        widest=max(footprint.widest for footprint in footprints),
        span=(min(starts), max(stops)),
        arcs=(float(max(left_arcs)), float(max(right_arcs))),
        ends=footprints[0].ends,
    )


def arc_reach(line: ContactLine, tilt_deg: float, side: Side, end_half_width: float, mean_half_width: float) -> float:
    """How far the contact runs onto an edge radius; zero for any other edge.

    An arc of radius ρ cuts off the field p ~ p0 sqrt(b/s) of a flat punch at s³ ~ (ρ p0/E*)² b.
    A tilt towards this side rolls the contact further on.
    """
    edge = line.roller.edge_at(side)
    if edge.kind != "radius":
        return 0.0
    half_width = max(end_half_width, _NARROWEST_END * mean_half_width)
    strain = half_width / (2 * line.radius)  # p0/E*
    cut_off = ((edge.radial * strain) ** 2 * half_width) ** (1 / 3)
    tilt_towards_side = max(SIGN[side] * math.radians(tilt_deg), 0)
    return _ARC_FACTOR * cut_off + edge.radial * tilt_towards_side


def _strip_compliance(line: ContactLine, length: float, half_width: float) -> float:
    """Roughly how far a strip on two half-spaces sinks per line load, in mm²/N: 2/(πE*) ln(2 + 1.6 L/b)."""
    reach = min(length, line.roller.diameter)
    return 2 / (math.pi * line.modulus) * math.log(2 + 1.6 * reach / half_width)


def _overlaps(gap: Floats, mean_overlap: float) -> Floats:
    """How far each slice's gap is overrun, at the approach that gives this mean over all slices.

    If just the k smallest gaps close, the approach is their sum plus the whole overlap, over k. Any other k than the
    true one gives more.
    """
    above_lowest = gap - gap.min()
    counts = np.arange(1, len(gap) + 1)
    approaches = (np.cumsum(np.sort(above_lowest)) + mean_overlap * len(gap)) / counts
    return np.maximum(approaches.min() - above_lowest, 0)


def _corner_widening(line: ContactLine, side: Side) -> float:
    """The factor by which the contact flares at a loaded corner: the more, the blunter it is."""
    is_flush = not line.raceway.overhang and line.roller.edge_at(side).kind == "sharp"
    if is_flush:
        return 1.0
    return float(np.interp(corner_angle(line.roller, side), _CORNER_ANGLES, _CORNER_WIDENINGS))
