"""The pressure singularity where two frictionless elastic wedges meet."""

from __future__ import annotations

import math
from itertools import pairwise

from rollerlab.theory.roots import bisect

_LOWEST_POWER = 0.49
"""No root lies under λ = 1/2, the value for a crack."""
_HIGHEST_POWER = 0.999
"""λ = 1 is the trivial root."""
_BRACKETS = 40
"""The range is searched in this many parts, so that the lowest root is the one found."""
_BISECTIONS = 40
"""They narrow a bracket to 1e-14."""


def singular_exponent(angle: float, modulus_ratio: float = 1.0, other_angle: float = 180.0) -> float | None:
    """λ - 1 in p ~ s^(λ-1), or None if the pressure stays finite.

    The angles are inner wedge angles in degrees, and `modulus_ratio` is E1'/E2'. Under a pressure
    s^(λ-1) on one face, that face moves in proportion to N/(D E'), with N = sin 2λγ + λ sin 2γ and
    D = sin² λγ - λ² sin² γ. The faces stay together where the two movements cancel. For a half-plane
    as the second body this is the equation of Dundurs and Lee.
    """

    def mismatch(power: float) -> float:
        numerator, denominator = _face_movement(power, angle)
        other_numerator, other_denominator = _face_movement(power, other_angle)
        return numerator * other_denominator + modulus_ratio * other_numerator * denominator

    whole_range = _HIGHEST_POWER - _LOWEST_POWER
    powers = [_LOWEST_POWER + whole_range * bracket / _BRACKETS for bracket in range(_BRACKETS + 1)]
    for low, high in pairwise(powers):
        if mismatch(low) * mismatch(high) <= 0:
            return bisect(mismatch, low, high, _BISECTIONS) - 1
    return None


def _face_movement(power: float, angle: float) -> tuple[float, float]:
    """N and D for the `power` λ, and a wedge of this `angle` in degrees."""
    gamma = math.radians(angle)
    numerator = math.sin(2 * power * gamma) + power * math.sin(2 * gamma)
    denominator = math.sin(power * gamma) ** 2 - (power * math.sin(gamma)) ** 2
    return numerator, denominator
