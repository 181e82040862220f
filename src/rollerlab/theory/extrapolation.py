"""From values on finer and finer meshes to a limit, its error, and a verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

SAFETY = 1.25
"""Roache's factor on the extrapolation, for three meshes or more."""
LOWEST_ORDER = 1.0
HIGHEST_ORDER = 4.0
"""An observed order of convergence outside this range is ripple, not a trend."""
CONVERGED = 0.02
"""Largest relative error estimate of a value that is called converged."""
WEAKEST_SINGULARITY = -0.02
"""A peak that grows with a power of the element size nearer to zero than this is taken to be finite."""
_STEADY = 0.7
"""A singular peak grows by the same factor at each halving; a finite one by less than this share of the last."""


@dataclass(frozen=True)
class Limit:
    """`error` is a bound on the distance from `value` to the exact answer of the elastic model.

    `order` is the observed order of convergence, or None if the meshes showed no trend.
    """

    value: float
    error: float
    order: float | None


def extrapolate(values: Sequence[float], ratio: float) -> Limit:
    """Richardson on the last three values, where each mesh is `ratio` times finer than the one before.

    The contact's border crosses nodes as the mesh changes, which leaves a ripple. If it spoils the order, but four
    meshes still move one way, double steps are tried, in which it weighs less. If it hides the trend, the finest
    value stands, and the error is the spread of the last three. The error is never under the last step.
    """
    finest = values[-1]
    last_step = float(values[-1] - values[-2])
    step_before = float(values[-2] - values[-3])
    spread = float(np.ptp(values[-3:]))
    moves_one_way = step_before * last_step > 0
    if not moves_one_way:
        return Limit(finest, spread, None)

    trials = [(step_before, last_step, 1)]
    if len(values) > 3:
        first_step = float(values[-3] - values[-4])
        if first_step * last_step > 0:
            trials.append((first_step + step_before, step_before + last_step, 2))
    for earlier, later, meshes_per_step in trials:
        order = float(np.log(earlier / later) / np.log(ratio))
        if LOWEST_ORDER <= order <= HIGHEST_ORDER:
            remainder = later / (ratio ** (order * meshes_per_step) - 1)
            return Limit(finest + remainder, max(SAFETY * abs(remainder), abs(last_step)), order)
    slowest_remainder = abs(last_step) / (ratio**LOWEST_ORDER - 1)
    return Limit(finest, max(spread, SAFETY * slowest_remainder), None)


def fitted_exponent(sizes: Sequence[float], peaks: Sequence[float]) -> float | None:
    """The power of the element size with which a peak grows, or None if that dies away on the last three meshes.

    A fourth mesh joins the fit if the growth was steady there too, for ripple weighs less over a wider span.
    """
    if min(peaks) <= 0:
        return None
    log_sizes = np.log(sizes[-4:])
    log_peaks = np.log(peaks[-4:])
    slopes = np.diff(log_peaks) / np.diff(log_sizes)
    slope_before, last_slope = slopes[-2:]
    is_steady = last_slope < WEAKEST_SINGULARITY and last_slope < _STEADY * slope_before
    if not is_steady:
        return None
    is_steady_from_first = _STEADY < slopes[0] / last_slope < 1 / _STEADY
    count = len(log_sizes) if is_steady_from_first else 3
    exponent, _ = np.polyfit(log_sizes[-count:], log_peaks[-count:], 1)
    return float(exponent)
