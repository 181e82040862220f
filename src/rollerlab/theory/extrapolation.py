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

    The contact's border crosses nodes as the mesh changes, which leaves a ripple. If it spoils the order, but four
    meshes still move one way, double steps are tried, in which it weighs less. If it hides the trend, the finest
    value stands, and the error is the spread of the last three. The error is never under the last step.
    """
    steps = np.diff(values[-4:])
    first, last = map(float, steps[-2:])
    trials = [(first, last, 1)] if first * last > 0 else []
    if trials and len(steps) == 3 and steps[0] * last > 0:
        trials.append((float(steps[0]) + first, first + last, 2))
    for earlier, later, span in trials:
        if ORDERS[0] <= (order := float(np.log(earlier / later) / np.log(ratio))) <= ORDERS[1]:
            rest = later / (ratio ** (order * span) - 1)
            return Limit(values[-1] + rest, max(SAFETY * abs(rest), abs(last)), order)
    drift = abs(last) / (ratio ** ORDERS[0] - 1) if first * last > 0 else 0
    return Limit(values[-1], max(float(np.ptp(values[-3:])), SAFETY * drift), None)


def fitted_exponent(sizes: Sequence[float], peaks: Sequence[float]) -> float | None:
    """The power of the element size with which a peak grows, or None if its growth dies away."""
    if min(peaks) <= 0:
        return None
    slopes = np.diff(np.log(peaks)) / np.diff(np.log(sizes))
    is_steady = slopes[-1] < WEAKEST_SINGULARITY and slopes[-1] < _STEADY * slopes[-2]
    return float(np.polyfit(np.log(sizes[-3:]), np.log(peaks[-3:]), 1)[0]) if is_steady else None
