"""Graded divisions of a line."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rollerlab.arrays import Floats

GROWTH = 1.0
"""Gain in element size per unit distance from a zone; neighbours then differ by at most exp(GROWTH)."""
UNLOADED_GROWTH = 1.5
"""The same, into parts of a raceway that only lend their stiffness."""
_SLACK = 1e-3
"""Elements by which a count may overrun a whole number before one more is added."""


@dataclass(frozen=True)
class Zone:
    """A stretch of the line that wants elements of at most `size`."""

    start: float
    stop: float
    size: float
    growth: float = GROWTH


def wanted_size(zones: Sequence[Zone], places: Floats) -> Floats:
    distances = (np.maximum(np.maximum(zone.start - places, places - zone.stop), 0) for zone in zones)
    return np.min([zone.size + zone.growth * away for zone, away in zip(zones, distances, strict=True)], axis=0)


def divide(start: float, stop: float, zones: Sequence[Zone], refinement: float, breaks: Iterable[float] = ()) -> Floats:
    """Element borders from `start` to `stop`, with one at each of `breaks` that lies between them."""
    tolerance = 1e-4 * min(zone.size for zone in zones)
    stops = [start]
    for place in (*sorted(place for place in breaks if start < place < stop - tolerance), stop):
        if place > stops[-1] + tolerance:
            stops.append(place)
    return np.concatenate([[start], *(_divide(a, b, zones, refinement)[1:] for a, b in pairwise(stops))])


def _divide(start: float, stop: float, zones: Sequence[Zone], refinement: float) -> Floats:
    samples = [np.linspace(start, stop, 50)]
    for zone in zones:
        away = zone.size * np.expm1(np.linspace(0, math.log1p((stop - start) / zone.size), 200))
        samples += [min(zone.start, stop) - away, max(zone.stop, start) + away]
    places = np.unique(np.clip(np.concatenate(samples), start, stop))
    counted = np.r_[0, np.cumsum(np.diff(places) / wanted_size(zones, (places[1:] + places[:-1]) / 2))]
    count = max(math.ceil(counted[-1] * refinement - _SLACK), 1)
    return np.interp(np.linspace(0, counted[-1], count + 1), counted, places)


def with_midpoints(borders: Floats) -> Floats:
    """The nodes of quadratic elements."""
    return np.interp(np.arange(2 * len(borders) - 1) / 2, np.arange(len(borders)), borders)


def simpson_weights(nodes: Floats) -> Floats:
    """The integral of each quadratic shape function."""
    lengths = np.diff(nodes[::2])
    weights = np.zeros_like(nodes)
    weights[1::2] = 2 * lengths / 3
    weights[:-1:2] += lengths / 6
    weights[2::2] += lengths / 6
    return weights
