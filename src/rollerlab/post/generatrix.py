"""Pressure, line load and contact width along the roller."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.model import Pressing
from rollerlab.mesh.grading import simpson_weights
from rollerlab.theory.hertz import semi_ellipse

EQUAL_PEAKS = 1e-7
"""Peaks that differ by less than this share are equal, so that rounding does not choose between two ends."""
_FLAT_TOP = 1e-6
"""Three values that differ by less than this share have no top between them."""
_ROUNDING = 1e-9
"""A share of an element that is as good as none."""


@dataclass(frozen=True)
class Generatrix:
    """Values at the nodes of quadratic elements, z rising: in mm, MPa on the middle line, N/mm and mm."""

    z: Floats
    pressure: Floats
    line_load: Floats
    half_width: Floats

    @property
    def weights(self) -> Floats:
        """The length that each node stands for in an integral along z."""
        return simpson_weights(self.z)

    def pressure_at(self, z: float) -> float:
        """The pressure at any place, between the nodes too."""
        (weights,) = interpolation_weights(self.z, np.array([z]))
        return max(float(weights @ self.pressure), 0.0)

    def peak(self, start: float = -np.inf, stop: float = np.inf) -> tuple[float, float]:
        """The highest pressure between two places, and its z. Of equal peaks the right one is taken."""
        inside = np.flatnonzero((self.z >= start) & (self.z <= stop))
        top = inside[last_highest(self.pressure[inside])]
        if top in (inside[0], inside[-1]):
            return float(self.pressure[top]), float(self.z[top])
        around_top = slice(top - 1, top + 2)
        return vertex(self.z[around_top], self.pressure[around_top])


def measure_generatrix(pressing: Pressing) -> Generatrix:
    """The values along z. Both width and pressure come from integrals, which are more accurate than any single node.

    The half-width is that of the semi-ellipse with the same second moment. The pressure is the mean over the
    middle element, raised by what a semi-ellipse loses over that width; the middle node alone reads 0.5 % high.
    """
    x = pressing.x  # covers one half of the width
    weights = simpson_weights(x)
    line_load = 2 * pressing.pressure @ weights
    second_moment = 2 * pressing.pressure @ (weights * x**2)
    half_width = 2 * np.sqrt(second_moment / np.where(line_load > 0, line_load, 1))

    middle_element = slice(0, 3)
    middle_weights = simpson_weights(x[middle_element])
    nonzero_half_width = np.maximum(half_width, _ROUNDING * x[1])
    unit_ellipse = semi_ellipse(x[middle_element] / nonzero_half_width[:, None], peak=1, half_width=1)
    pressure = (pressing.pressure[:, middle_element] @ middle_weights) / (unit_ellipse @ middle_weights)
    return Generatrix(pressing.z, pressure, line_load, half_width)


def last_highest(values: Floats) -> int:
    """The index of the highest value; of several that are equal but for rounding, the last."""
    highest = np.flatnonzero(values >= values.max() * (1 - EQUAL_PEAKS))
    return int(highest[-1])


def vertex(places: Floats, values: Floats) -> tuple[float, float]:
    """Height and place of the top of the parabola through three points, of which the middle one is highest."""
    middle_place = float(places[1])
    middle_value = float(values[1])
    before, after = np.diff(values) / np.diff(places)
    bend = (after - before) / (places[2] - places[0])
    slope = before + bend * (places[1] - places[0])
    if values.min() <= 0 or np.ptp(values) < _FLAT_TOP * middle_value or bend >= 0:
        return middle_value, middle_place
    shift = -slope / (2 * bend)
    if abs(shift) <= _ROUNDING * np.ptp(places):
        shift = 0.0
    return float(middle_value + slope * shift / 2), float(middle_place + shift)


def interpolation_weights(nodes: Floats, places: Floats) -> Floats:
    """The quadratic shape functions at these places, as (place, node). They are zero beyond the nodes."""
    borders = nodes[::2]
    element = np.clip(np.searchsorted(borders, places) - 1, 0, len(borders) - 2)
    middle = 2 * element + 1
    local = (places - nodes[middle]) / (nodes[middle + 1] - nodes[middle])  # from -1 to 1 over the element
    is_inside = abs(local) <= 1 + _ROUNDING
    rows = np.arange(len(places))
    weights = np.zeros((len(places), len(nodes)))
    weights[rows, middle - 1] = is_inside * local * (local - 1) / 2
    weights[rows, middle] = is_inside * (1 - local**2)
    weights[rows, middle + 1] = is_inside * local * (local + 1) / 2
    return weights


def mean_weights(nodes: Floats, start: float, stop: float) -> Floats:
    """A weight for each node that gives the exact mean of a piecewise quadratic between two places."""
    borders = np.unique(np.clip(np.r_[start, nodes[::2], stop], start, stop))
    middles = (borders[1:] + borders[:-1]) / 2
    lengths = np.diff(borders)
    to_gauss_point = lengths / math.sqrt(12)  # two Gauss points in each piece
    at_first_points = lengths @ interpolation_weights(nodes, middles - to_gauss_point)
    at_second_points = lengths @ interpolation_weights(nodes, middles + to_gauss_point)
    return (at_first_points + at_second_points) / (2 * (stop - start))
