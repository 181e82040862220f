"""The pressure singularity where two frictionless elastic wedges meet."""

from __future__ import annotations

import math
from itertools import pairwise

from rollerlab.theory.roots import bisect


def singular_exponent(angle: float, modulus_ratio: float = 1.0, other_angle: float = 180.0) -> float | None:
    """λ - 1 in p ~ s^(λ-1), or None if the pressure stays finite.

    The angles are inner wedge angles in degrees, and `modulus_ratio` is E1'/E2'. Under a pressure
    s^(λ-1) on one face, that face moves in proportion to N/(D E'), with N = sin 2λγ + λ sin 2γ and
    D = sin² λγ - λ² sin² γ. The faces stay together where the two movements cancel. For a half-plane
    as the second body this is the equation of Dundurs and Lee.
    """

    def terms(power: float, degrees: float) -> tuple[float, float]:
        gamma = math.radians(degrees)
        return (
            math.sin(2 * power * gamma) + power * math.sin(2 * gamma),
            math.sin(power * gamma) ** 2 - (power * math.sin(gamma)) ** 2,
        )

    def mismatch(power: float) -> float:
        (n1, d1), (n2, d2) = terms(power, angle), terms(power, other_angle)
        return n1 * d2 + modulus_ratio * n2 * d1

    # No root lies under 1/2, the value for a crack; λ = 1 is the trivial one.
    for low, high in pairwise(0.49 + 0.509 * step / 40 for step in range(41)):
        if mismatch(low) * mismatch(high) <= 0:
            return bisect(mismatch, low, high, steps=40) - 1
    return None
