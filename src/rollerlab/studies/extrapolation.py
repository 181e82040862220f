"""From values on finer and finer meshes to a limit, its error, and a verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

SAFETY = 1.25
"""Roache's factor on the extrapolation, for three meshes or more."""
ORDERS = (1.0, 4.0)
"""An observed order of convergence outside this range is ripple, not a trend."""
CONVERGED = 0.02
"""Largest relative error estimate of a value that is called converged."""
WEAKEST_SINGULARITY = -0.02
_STEADY = 0.7
"""A singular peak grows by the same factor at each halving; a finite one by less than this share of the last."""


@dataclass(frozen=True)
class Limit:
    """`error` is a bound on the distance from `value` to the exact answer of the elastic model."""

    value: float
    error: float
    order: float | None


def extrapolate(values: Sequence[float], ratio: float) -> Limit:
    """Richardson on the last three, where each mesh is `ratio` times finer than the one before.

    The contact's border crosses nodes as the mesh changes, which leaves a ripple. Where that hides the trend,
    the finest value stands, and the error is the spread of the three. It is never under the last step.
    """
    coarse, middle, fine = values[-3:]
    first, last = middle - coarse, fine - middle
    if first * last > 0 and ORDERS[0] <= (order := float(np.log(first / last) / np.log(ratio))) <= ORDERS[1]:
        rest = last / (ratio**order - 1)
        return Limit(fine + rest, max(SAFETY * abs(rest), abs(last)), order)
    drift = abs(last) / (ratio ** ORDERS[0] - 1) if first * last > 0 else 0
    return Limit(fine, max(float(np.ptp(values[-3:])), SAFETY * drift), None)


def fitted_exponent(sizes: Sequence[float], peaks: Sequence[float]) -> float | None:
    """The power of the element size with which a peak grows, or None if its growth dies away."""
    if min(peaks) <= 0:
        return None
    slopes = np.diff(np.log(peaks)) / np.diff(np.log(sizes))
    is_steady = slopes[-1] < WEAKEST_SINGULARITY and slopes[-1] < _STEADY * slopes[-2]
    return float(np.polyfit(np.log(sizes[-3:]), np.log(peaks[-3:]), 1)[0]) if is_steady else None
