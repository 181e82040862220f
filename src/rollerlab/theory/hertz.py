"""Hertz contact: the line, its subsurface stress, and the ellipse."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.theory.roots import bisect


@dataclass(frozen=True)
class LineContact:
    pressure: float
    half_width: float


@dataclass(frozen=True)
class PointContact:
    """An elliptical contact; the semi-axes lie along the two curvatures in the order given."""

    pressure: float
    semi_axes: tuple[float, float]
    approach: float


def line_contact(line_load: float, radius: float, modulus: float) -> LineContact:
    """b = sqrt(4qR/(πE*)), p0 = 2q/(πb)."""
    half_width = math.sqrt(4 * line_load * radius / (math.pi * modulus))
    return LineContact(math.sqrt(line_load * modulus / (math.pi * radius)), half_width)


def semi_ellipse(x: Floats, peak: float, half_width: float) -> Floats:
    """p0 sqrt(1 - x²/b²), and zero outside."""
    return peak * np.sqrt(np.clip(1 - (x / half_width) ** 2, 0, None))


def stresses_under_line(depth: Floats, poisson_ratio: float) -> tuple[Floats, Floats]:
    """Von Mises stress and largest shear over p0 under the middle of a line contact; depth in half-widths."""
    root = np.sqrt(1 + depth**2)
    rolling, normal = -((1 + 2 * depth**2) / root - 2 * depth), -1 / root
    axial = poisson_ratio * (rolling + normal)
    differences = np.abs([rolling - normal, normal - axial, axial - rolling])
    return np.sqrt((differences**2).sum(axis=0) / 2), differences.max(axis=0) / 2


def point_contact(force: float, curvatures: tuple[float, float], modulus: float) -> PointContact:
    """Contact across the gap (c1 x² + c2 y²)/2, by complete elliptic integrals."""
    low, high = sorted(curvatures)

    def curvature_ratio(log_aspect: float) -> float:
        aspect = math.exp(log_aspect)
        first, second = _elliptic_integrals(aspect)
        return (second / aspect**2 - first) / (first - second) - high / low

    aspect = math.exp(bisect(curvature_ratio, -15.0, -1e-6))
    first, second = _elliptic_integrals(aspect)
    major = (3 * force * second / (math.pi * aspect**2 * modulus * (low + high))) ** (1 / 3)
    minor = aspect * major
    pressure = 1.5 * force / (math.pi * major * minor)
    axes = (major, minor) if curvatures[0] <= curvatures[1] else (minor, major)
    return PointContact(pressure, axes, pressure * minor * first / modulus)


def _elliptic_integrals(aspect: float) -> tuple[float, float]:
    """K and E for the ellipse of this aspect ratio, by the arithmetic-geometric mean."""
    a, b, total = 1.0, aspect, (1 - aspect**2) / 2
    for step in range(12):
        a, b, c = (a + b) / 2, math.sqrt(a * b), (a - b) / 2
        total += 2**step * c**2
    first = math.pi / (2 * a)
    return first, first * (1 - total)
