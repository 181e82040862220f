"""Pressure, line load and contact width along the roller."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.model import Pressing
from rollerlab.mesh.grading import simpson_weights
from rollerlab.theory.hertz import semi_ellipse


@dataclass(frozen=True)
class Generatrix:
    """Values at the nodes of quadratic elements, z rising."""

    z: Floats
    pressure: Floats
    line_load: Floats
    half_width: Floats

    @property
    def weights(self) -> Floats:
        return simpson_weights(self.z)

    def pressure_at(self, z: float) -> float:
        return max(float(interpolation_weights(self.z, np.array([z]))[0] @ self.pressure), 0.0)

    def peak(self, start: float = -np.inf, stop: float = np.inf) -> tuple[float, float]:
        """Highest pressure between two places, and its z. Of equal peaks the right one is taken."""
        inside = np.flatnonzero((self.z >= start) & (self.z <= stop))
        top = inside[self.pressure[inside] >= self.pressure[inside].max() * (1 - 1e-7)][-1]
        if top in (inside[0], inside[-1]):
            return float(self.pressure[top]), float(self.z[top])
        return vertex(self.z[top - 1 : top + 2], self.pressure[top - 1 : top + 2])


def measure_generatrix(pressing: Pressing) -> Generatrix:
    """Both width and pressure come from integrals, which are more accurate than any single node.

    The half-width is that of the semi-ellipse with the same second moment. The pressure is the mean over the
    middle element, raised by what a semi-ellipse loses over that width; the middle node alone reads 0.5 % high.
    """
    weights = simpson_weights(pressing.x)
    line_load = 2 * pressing.pressure @ weights
    second_moment = 2 * pressing.pressure @ (weights * pressing.x**2)
    half_width = 2 * np.sqrt(second_moment / np.where(line_load > 0, line_load, 1))
    middle = simpson_weights(pressing.x[:3])
    shape = semi_ellipse(pressing.x[:3] / np.maximum(half_width, 1e-9 * pressing.x[1])[:, None], 1, 1)
    return Generatrix(pressing.z, (pressing.pressure[:, :3] @ middle) / (shape @ middle), line_load, half_width)


def vertex(places: Floats, values: Floats) -> tuple[float, float]:
    """Height and place of the top of the parabola through three points, of which the middle one is highest."""
    curve, slope, middle = np.polyfit(places - places[1], values, 2)
    if values.min() <= 0 or np.ptp(values) < 1e-6 * values[1] or curve >= 0:
        return float(values[1]), float(places[1])
    shift = -slope / (2 * curve)
    shift = shift if abs(shift) > 1e-9 * np.ptp(places) else 0.0
    return float(middle + slope * shift / 2), float(places[1] + shift)


def interpolation_weights(nodes: Floats, places: Floats) -> Floats:
    """(place, node): the quadratic shape functions, which are zero beyond the nodes."""
    first = 2 * np.clip(np.searchsorted(nodes[::2], places) - 1, 0, len(nodes) // 2 - 1)
    t = (places - nodes[first + 1]) / (nodes[first + 2] - nodes[first + 1])
    weights = np.zeros((len(places), len(nodes)))
    for offset, shape in enumerate((t * (t - 1) / 2, 1 - t**2, t * (t + 1) / 2)):
        weights[np.arange(len(places)), first + offset] = shape * (abs(t) <= 1 + 1e-9)
    return weights


def mean_weights(nodes: Floats, start: float, stop: float) -> Floats:
    """Weights that give the exact mean of a piecewise quadratic between two places."""
    borders = np.unique(np.clip(np.r_[start, nodes[::2], stop], start, stop))
    middles, lengths = (borders[1:] + borders[:-1]) / 2, np.diff(borders)
    gauss = (interpolation_weights(nodes, middles + sign * lengths / 12**0.5) for sign in (-1, 1))
    return sum(lengths @ weights for weights in gauss) / (2 * (stop - start))  # type: ignore[return-value]
