"""From a raw profilometer trace to the drop that the contact sees. All lengths are in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rollerlab.arrays import Floats

TraceSign = Literal["auto", "height", "drop"]

RUN_OUT_SLOPE = 0.025
"""Steeper than this is a corner, not a crown: crowns stay under about 0.015 and edge breaks start near 0.2."""
_DEVIATION_OVER_CUTOFF = math.sqrt(1.678347 / 2) / math.pi
"""The filter passes (1 + t) exp(-t), t = 2 (π σ/λ)², which is 50 % at t = 1.678."""
_FILTER_REACH = 4
"""In standard deviations. The Gaussian has then fallen to 0.03 %."""
_GRID_POINTS = 4000
"""A denser trace is thinned to this many, which is still far finer than any mesh."""
_SLOPE_STRETCHES = 200
"""A slope is taken over the trace's length divided by this, so that roughness does not pass for a run-out."""
_LARGEST_RELIEF = 0.05
"""Drop over length of the working part. More than this is a wrong unit."""
_LEVELLED_REACH = 0.4
"""The level is fitted this share of the working length to each side of the middle, clear of the steep ends."""
_END_SLOPE_POINTS = 10
"""The steps over which the slope at an end of the trace is taken."""
_CLEAR_OF_ROUGHNESS = 5
"""Standard deviations of the roughness by which both ends must leave the level to show the sign."""
_LEAST_END_DROP = 1e-6
"""The same for a trace without roughness."""


class TraceError(ValueError):
    """A trace that cannot be used. It is `about` its sign or its scale, and `problem` says how to mend it."""

    def __init__(self, about: Literal["sign", "scale"], problem: str) -> None:
        super().__init__(about, problem)
        self.about = about
        self.problem = problem


@dataclass(frozen=True, eq=False)
class Trace:
    """A centred, levelled trace as drops at rising z: `raw` as measured, and `used` after the filter.

    `working` is the z range between the run-outs.
    """

    z: Floats
    raw: Floats
    used: Floats
    working: tuple[float, float]

    def drop(self, z: Floats) -> Floats:
        """The used drop at z. Past its ends the trace goes on along its last slope, but never rises."""
        drop = np.interp(z, self.z, self.used)
        last = len(self.z) - 1
        for end, inner in ((0, _END_SLOPE_POINTS), (last, last - _END_SLOPE_POINTS)):
            step = self.z[end] - self.z[inner]
            drop_per_step = max(self.used[end] - self.used[inner], 0)
            steps_beyond = np.maximum((z - self.z[end]) / step, 0)
            drop += drop_per_step * steps_beyond
        return drop


def prepare_trace(
    x: Floats, values: Floats, *, cutoff: float, sign: TraceSign, level: bool, centre: float | None, reverse: bool
) -> Trace:
    """Resample a trace, find its run-outs, filter between them, then set its sign, level and centre.

    Waves shorter than `cutoff` are filtered out. `sign` says what the values are, and `level` takes out their slope.
    `centre` is the x of z = 0, or None for the middle between the run-outs. With `reverse`, z runs against x.
    """
    x, values = _resampled(x, values)
    working = _working_part(x, values)
    smooth = _smoothed(values, working, _DEVIATION_OVER_CUTOFF * cutoff / (x[1] - x[0]))

    middle = (x[working][0] + x[working][-1]) / 2
    is_inner = abs(x - middle) <= _LEVELLED_REACH * np.ptp(x[working])
    level_line = np.polyval(np.polyfit(x[is_inner], smooth[is_inner], 1), x)
    roughness = float(np.std((values - smooth)[working]))
    to_drop = _drop_factor(sign, smooth - level_line, roughness)
    datum = level_line if level else 0
    raw = to_drop * (values - datum)
    used = to_drop * (smooth - datum)
    crest = used[working].min()

    z = x - (middle if centre is None else centre)
    if reverse:
        z = -z
    rising = np.argsort(z)
    working_range = (z[working].min(), z[working].max())
    return Trace(z[rising], raw[rising] - crest, used[rising] - crest, working_range)


def _resampled(x: Floats, values: Floats) -> tuple[Floats, Floats]:
    """The middles of equal steps and the means over them, so that thinning does not alias the roughness."""
    borders = np.linspace(x[0], x[-1], min(len(x), _GRID_POINTS) + 1)
    trapezoids = np.diff(x) * (values[1:] + values[:-1]) / 2
    area_up_to_borders = np.interp(borders, x, np.r_[0, np.cumsum(trapezoids)])
    middles = (borders[1:] + borders[:-1]) / 2
    return middles, np.diff(area_up_to_borders) / np.diff(borders)


def _working_part(x: Floats, values: Floats) -> slice:
    """The points between the run-outs, which are the steep parts in the first and the last quarter."""
    count = len(x)
    reach = max(count // _SLOPE_STRETCHES, 1)
    slope = (values[reach:] - values[:-reach]) / (x[reach:] - x[:-reach])
    steep = np.flatnonzero(abs(slope - np.median(slope)) > RUN_OUT_SLOPE)
    first_run_out = steep[steep < count // 4]
    last_run_out = steep[steep > 3 * count // 4]
    start = first_run_out[-1] + 1 if len(first_run_out) else 0
    stop = last_run_out[0] + reach if len(last_run_out) else count
    working = slice(start, stop)
    if len(steep) > count / 2 or np.ptp(values[working]) > _LARGEST_RELIEF * np.ptp(x[working]):
        problem = f"the trace rises {np.ptp(values):.3g} mm over {np.ptp(x):.3g} mm, too steep for a profile"
        raise TraceError("scale", f"{problem}; check the units")
    return working


def _smoothed(values: Floats, working: slice, deviation: float) -> Floats:
    """The values with their working part filtered, and each run-out shifted so as to join it."""
    smooth = values.copy()
    smooth[working] = _filtered(values[working], deviation)
    first = working.start
    last = working.stop - 1
    smooth[:first] += smooth[first] - values[first]
    smooth[last + 1 :] += smooth[last] - values[last]
    return smooth


def _filtered(values: Floats, deviation: float) -> Floats:
    """Gaussian regression of second order: unlike a plain mean it keeps a crown, right up to the ends.

    Each value becomes the constant term of a parabola, fitted with weights of this standard `deviation` in points.
    """
    terms = 3
    reach = min(math.ceil(_FILTER_REACH * deviation), (len(values) - 1) // 2)
    offsets = np.arange(-reach, reach + 1) / deviation
    gaussian = np.exp(-(offsets**2) / 2)
    kernels = [gaussian * offsets**power for power in range(2 * terms - 1)]
    moments = [np.correlate(np.ones_like(values), kernel, "same") for kernel in kernels]
    # The normal equations of every fit, as (point, row, column).
    matrices = np.array([moments[row : row + terms] for row in range(terms)]).transpose(2, 0, 1)
    weighted_sums = np.column_stack([np.correlate(values, kernel, "same") for kernel in kernels[:terms]])
    coefficients = np.linalg.solve(matrices, weighted_sums[..., None]).squeeze(axis=2)
    return coefficients[:, 0]


def _drop_factor(sign: TraceSign, levelled: Floats, roughness: float) -> float:
    """1 or -1, whichever turns the values into drops. Left to itself, it takes both ends to fall away."""
    if sign != "auto":
        return -1.0 if sign == "height" else 1.0
    first = levelled[0]
    last = levelled[-1]
    least_drop = max(_CLEAR_OF_ROUGHNESS * roughness, _LEAST_END_DROP)
    if first * last <= 0 or min(abs(first), abs(last)) < least_drop:
        problem = 'the ends of the trace do not show which side the material is on; set this key to "height" or "drop"'
        raise TraceError("sign", problem)
    return float(np.sign(first))
