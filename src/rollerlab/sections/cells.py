"""Cells along the contact line: where they must have borders, which need halving, and values read from their means."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rollerlab.arrays import Bools, Floats

_BEND = 0.10
"""The most by which the pressure's second difference over a cell may differ from zero, as a share of the peak."""
_CORNER_CELL = 1 / 6
"""Length of the cell at a loaded corner, in half-widths."""
_CELLS_FROM_A_PEAK = 7
"""Between a peak and the end of the contact, where the pressure falls like a root and never looks smooth."""
_CELLS_ALONG_CONTACT = 6
_SHORTEST_CELL = 1 / 500
"""In half-widths. A peak that is narrower still is a corner in all but name, and is reported as not resolved."""
_NEIGHBOUR_RATIO = 2.6
MUCH_LONGER = 1.4
"""From this ratio on, half a cell is nearer to the wanted length than the whole one."""
_HIGH_PEAK = 0.6
"""Share of the highest finite pressure from which a local peak must be resolved."""
_SAME_PLACE = 1e-7
"""Share of the line's length."""


@dataclass(frozen=True)
class Demands:
    """What the cells of one contact line must resolve. Lengths are in mm.

    `corners` are the sharp places, and `watched` the stretches whose mean is reported. `longest` and `shortest` bound
    the loaded cells for the sake of a trace, and `corner_cell` fixes the length at the corners.
    """

    half_width: float
    corners: Sequence[float]
    watched: Sequence[tuple[float, float]]
    accuracy: float = 1.0
    longest: float = math.inf
    shortest: float = 0.0
    corner_cell: float | None = None

    @property
    def length_at_corners(self) -> float:
        return self.corner_cell or _CORNER_CELL * self.half_width * self.accuracy


def first_borders(breaks: Sequence[float], longest: float) -> Floats:
    """Each stretch between two `breaks`, halved until no cell is longer than `longest`."""
    stops = merged(np.array(breaks))
    pieces = [stops[:1]]
    for start, stop in pairwise(stops):
        halvings = max(math.ceil(math.log2((stop - start) / longest) - 1e-9), 0)
        pieces.append(np.linspace(start, stop, 2**halvings + 1)[1:])
    return balanced(np.concatenate(pieces))


def merged(borders: Floats) -> Floats:
    """Sorted, and without those that repeat their neighbour to rounding."""
    borders = np.unique(borders)
    return borders[np.r_[True, np.diff(borders) > _SAME_PLACE * np.ptp(borders)]]


def halved(borders: Floats, which: Bools) -> Floats:
    return np.insert(borders, np.flatnonzero(which) + 1, middles(borders)[which])


def balanced(borders: Floats) -> Floats:
    """With every cell halved that is much longer than a neighbour."""
    while True:
        lengths = np.diff(borders)
        shorter_neighbour = np.minimum(np.r_[lengths[1:], np.inf], np.r_[np.inf, lengths[:-1]])
        is_long = lengths > _NEIGHBOUR_RATIO * shorter_neighbour
        if not is_long.any():
            return borders
        borders = halved(borders, is_long)


def middles(borders: Floats) -> Floats:
    return (borders[1:] + borders[:-1]) / 2


def too_long(borders: Floats, pressure: Floats, demands: Demands, slack: float = 1.0) -> Bools:
    """The cells that are more than `slack` times too long for this pressure, of which each cell gives its mean."""
    lengths = np.diff(borders)
    is_loaded = pressure > 0
    is_near_load = is_loaded | np.r_[is_loaded[1:], False] | np.r_[False, is_loaded[:-1]]
    from_corner = _distances(borders, demands.corners)
    at_corner = demands.length_at_corners

    wanted = np.full(len(lengths), lengths[is_loaded].sum() / _CELLS_ALONG_CONTACT)
    wanted = np.minimum(wanted, demands.longest)
    wanted = np.minimum(wanted, np.maximum(at_corner, 1.01 * from_corner))
    for start, stop in demands.watched:
        is_inside = (borders[1:] > start) & (borders[:-1] < stop)
        wanted[is_inside] = np.minimum(wanted[is_inside], (stop - start) / 2)

    is_clear = from_corner > 2 * demands.half_width
    highest = pressure[is_clear].max(initial=0) or pressure.max()
    with np.errstate(divide="ignore"):
        smooth = np.sqrt(_BEND * demands.accuracy * np.maximum(highest, pressure) / _curvature(borders, pressure))
    # The pressure is never smooth where it ends or at a corner, so the distance to a peak bounds the refinement.
    peaks = middles(borders)[peak_cells(pressure, highest)]
    least = abs(middles(borders)[:, None] - peaks).min(axis=1) * math.sqrt(demands.accuracy) / _CELLS_FROM_A_PEAK
    least = np.maximum(least, max(_SHORTEST_CELL * demands.half_width, demands.shortest))
    least = np.where(is_clear, least, np.maximum(least, np.maximum(at_corner, from_corner / 2)))
    wanted = np.minimum(wanted, np.maximum(smooth, least))
    return is_near_load & (lengths > slack * wanted * (1 + 1e-9))


def peak_cells(pressure: Floats, highest: float) -> Bools:
    """The cells that stand above both neighbours, and not far under the `highest` pressure."""
    is_peak = (pressure >= np.r_[pressure[1:], 0]) & (pressure >= np.r_[0, pressure[:-1]])
    return is_peak & (pressure >= _HIGH_PEAK * highest)


def refined(borders: Floats, breaks: Sequence[float], refinement: float) -> Floats:
    """With `refinement` times as many cells between any two `breaks`, graded alike."""
    if refinement == 1:
        return borders
    stops = np.unique([0, len(borders) - 1, *(np.argmin(abs(borders - place)) for place in breaks)])
    pieces = [borders[:1]]
    for start, stop in pairwise(stops):
        count = max(round((stop - start) * refinement), 1)
        pieces.append(np.interp(np.linspace(start, stop, count + 1)[1:], np.arange(len(borders)), borders))
    return np.concatenate(pieces)


def thinned(borders: Floats, refinement: float) -> Floats:
    """About the borders that `refined` would turn into these."""
    count = len(borders) - 1
    return np.interp(np.linspace(0, count, max(round(count / refinement), 1) + 1), range(count + 1), borders)


def finest(layouts: Sequence[Floats], breaks: Sequence[float]) -> Floats:
    """Cells that are nowhere much longer than those of any layout. Their breaks may differ, so they are halved anew."""
    borders = first_borders(breaks, max(breaks) - min(breaks))
    while True:
        wanted = np.full(len(borders) - 1, np.inf)
        for layout in layouts:
            own = np.searchsorted(borders, middles(layout)) - 1
            is_inside = (own >= 0) & (own < len(wanted))
            np.minimum.at(wanted, own[is_inside], np.diff(layout)[is_inside])
        is_long = np.diff(borders) > MUCH_LONGER * wanted
        if not is_long.any():
            return balanced(borders)
        borders = halved(borders, is_long)


def as_parabolas(borders: Floats, means: Floats) -> Floats:
    """Values (node, column) at the borders and middles of the cells, from their `means` (cell, column).

    Each cell gets the parabola with its own mean, so no force is lost. A border takes its value from the cubic
    through four cells. The result is never negative, and is zero over a cell that carries nothing.
    """
    lengths = np.diff(borders)
    count = len(lengths)
    width = min(4, count)
    first = np.clip(np.arange(count + 1) - 2, 0, count - width)
    cells = first[:, None] + np.arange(width)
    scale = lengths[cells].mean(axis=1, keepdims=True)
    starts = (borders[cells] - borders[:, None]) / scale
    stops = (borders[cells + 1] - borders[:, None]) / scale
    powers = np.arange(1, width + 1)
    moments = (stops[..., None] ** powers - starts[..., None] ** powers) / (powers * (stops - starts)[..., None])
    weights = np.linalg.inv(moments)[:, 0]
    at_borders = np.einsum("bc,bcn->bn", weights, means[cells])

    before = np.vstack([means[:1], means])
    after = np.vstack([means, means[-1:]])
    lower = np.minimum(before, after)
    higher = np.maximum(before, after)
    # A cubic overshoots beside a corner. Round a smooth top it may rise over both cells, but only a little.
    at_borders[1:-1] = np.clip(at_borders, 0.95 * lower, 1.05 * higher)[1:-1]
    at_borders = np.clip(at_borders, 0, 3 * lower)
    nodes = np.empty((2 * count + 1, means.shape[1]))
    nodes[::2] = at_borders
    nodes[1::2] = np.maximum(6 * means - at_borders[:-1] - at_borders[1:], 0) / 4
    return nodes


def _distances(borders: Floats, places: Sequence[float]) -> Floats:
    """From each cell to the nearest of these places."""
    points = np.array([*places, np.inf])
    return np.maximum(np.maximum(borders[:-1, None] - points, points - borders[1:, None]), 0).min(axis=1)


def _curvature(borders: Floats, pressure: Floats) -> Floats:
    """The size of the second derivative in each cell. The two outer cells take their neighbours'."""
    places = middles(borders)
    slopes = np.diff(pressure) / np.diff(places)
    inner = abs(np.diff(slopes)) / ((places[2:] - places[:-2]) / 2)
    return np.r_[inner[0], inner, inner[-1]]
