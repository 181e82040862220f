"""Hertz contact: the line, its subsurface stress, and the ellipse.

Units are mm, N and MPa, and every `modulus` is the contact modulus E*.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.theory.roots import bisect

_LOG_ASPECTS = (-15.0, -1e-6)
"""The range of ln(minor/major) that is searched: from a needle to just short of the circle, where K - E is zero."""
_ROUNDEST = 0.9999
"""The formulas for the stress are 0/0 for a circle."""
_MEAN_STEPS = 12
"""Of the arithmetic-geometric mean, which doubles its digits at each step."""


@dataclass(frozen=True)
class LineContact:
    """A strip of contact, with the `pressure` on its middle line."""

    pressure: float
    half_width: float


@dataclass(frozen=True)
class PointContact:
    """An elliptical contact; the semi-axes lie along the two curvatures in the order given."""

    pressure: float
    semi_axes: tuple[float, float]
    approach: float


def line_contact(line_load: float, radius: float, modulus: float) -> LineContact:
    """The contact under a `line_load` q in N/mm: b = sqrt(4qR/(πE*)), p0 = 2q/(πb)."""
    half_width = math.sqrt(4 * line_load * radius / (math.pi * modulus))
    pressure = math.sqrt(line_load * modulus / (math.pi * radius))
    return LineContact(pressure, half_width)


def semi_ellipse(x: Floats, peak: float, half_width: float) -> Floats:
    """The pressure across a line contact: p0 sqrt(1 - x²/b²), and zero outside."""
    return peak * np.sqrt(np.clip(1 - (x / half_width) ** 2, 0, None))


def stresses_under_line(depth: Floats, poisson_ratio: float) -> tuple[Floats, Floats]:
    """Von Mises stress and largest shear over p0 under the middle of a line contact; depth in half-widths."""
    root = np.sqrt(1 + depth**2)
    rolling = -((1 + 2 * depth**2) / root - 2 * depth)
    normal = -1 / root
    axial = poisson_ratio * (rolling + normal)
    differences = np.abs([rolling - normal, normal - axial, axial - rolling])
    von_mises = np.sqrt((differences**2).sum(axis=0) / 2)
    largest_shear = differences.max(axis=0) / 2
    return von_mises, largest_shear


def point_contact(force: float, curvatures: tuple[float, float], modulus: float) -> PointContact:
    """The contact across the gap (c1 x² + c2 y²)/2, with the `curvatures` in 1/mm, by complete elliptic integrals."""
    low, high = sorted(curvatures)

    def excess_curvature_ratio(log_aspect: float) -> float:
        aspect = math.exp(log_aspect)
        first_kind, second_kind = _elliptic_integrals(aspect)
        return (second_kind / aspect**2 - first_kind) / (first_kind - second_kind) - high / low

    aspect = math.exp(bisect(excess_curvature_ratio, *_LOG_ASPECTS))
    first_kind, second_kind = _elliptic_integrals(aspect)
    major = (3 * force * second_kind / (math.pi * aspect**2 * modulus * (low + high))) ** (1 / 3)
    minor = aspect * major
    pressure = 1.5 * force / (math.pi * major * minor)
    semi_axes = (major, minor) if curvatures[0] <= curvatures[1] else (minor, major)
    approach = pressure * minor * first_kind / modulus
    return PointContact(pressure, semi_axes, approach)


def stresses_under_ellipse(contact: PointContact, depth: Floats, poisson_ratio: float) -> tuple[Floats, Floats]:
    """Von Mises stress and largest shear in MPa under the middle of the contact, after Thomas and Hoersch."""
    from scipy.special import ellipeinc, ellipkinc  # slow to import, and only balls need them

    major = max(contact.semi_axes)
    aspect = min(min(contact.semi_axes) / major, _ROUNDEST)
    squared_eccentricity = 1 - aspect**2
    zeta = depth / major
    t = np.sqrt((aspect**2 + zeta**2) / (1 + zeta**2))
    first_kind = ellipkinc(np.arctan2(1, zeta), squared_eccentricity)
    second_kind = ellipeinc(np.arctan2(1, zeta), squared_eccentricity)
    of_major = zeta * (first_kind - second_kind)
    of_minor = zeta * (second_kind / aspect**2 - first_kind) - t / aspect**2
    along = 2 * ((t - 1) / 2 + of_major + poisson_ratio * (1 + of_minor))
    across = 2 * ((1 + 1 / t) / 2 + of_minor + poisson_ratio * (t - 1 + of_major))
    normal = t - 1 / t
    scale = contact.pressure * aspect / squared_eccentricity
    differences = scale * np.abs([along - across, across - normal, normal - along])
    return np.sqrt((differences**2).sum(axis=0) / 2), differences.max(axis=0) / 2


def _elliptic_integrals(aspect: float) -> tuple[float, float]:
    """K and E for an ellipse of minor over major axis `aspect`, without the import time of scipy.special."""
    arithmetic_mean = 1.0
    geometric_mean = aspect
    deficit = (1 - aspect**2) / 2  # adds up to 1 - E/K
    for step in range(_MEAN_STEPS):
        half_difference = (arithmetic_mean - geometric_mean) / 2
        product = arithmetic_mean * geometric_mean
        arithmetic_mean = (arithmetic_mean + geometric_mean) / 2
        geometric_mean = math.sqrt(product)
        deficit += 2**step * half_difference**2
    first_kind = math.pi / (2 * arithmetic_mean)
    return first_kind, first_kind * (1 - deficit)
