"""From a raw profilometer trace to the drop that the contact sees."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats

RUN_OUT_SLOPE = 0.025
"""Steeper than this is a corner, not a crown: crowns stay under about 0.015 and edge breaks start near 0.2."""
SHORTEST_COVER = 0.8
"""Share of the effective length that a trace must cover."""
_GAUSS = math.sqrt(1.678347 / 2) / math.pi
"""Standard deviation over cut-off. The filter passes (1 + t) exp(-t), t = 2 (π σ/λ)², which is 50 % at t = 1.678."""
_GRID_POINTS = 4000
_LARGEST_RELIEF = 0.05
"""Drop over length of the working part. More than this is a wrong unit."""


class TraceError(ValueError):
    def __init__(self, about: str, problem: str) -> None:
        super().__init__(about, problem)
        self.about = about
        self.problem = problem


@dataclass(frozen=True, eq=False)
class Trace:
    """A centred, levelled trace as drops at rising z. `working` is the z range between the run-outs."""

    z: Floats
    raw: Floats
    used: Floats
    working: tuple[float, float]

    def drop(self, z: Floats) -> Floats:
        """The used drop at z. Past its ends the trace goes on along its last slope, but never rises."""
        drop = np.interp(z, self.z, self.used)
        for end, inner in ((0, 10), (-1, -11)):
            step = self.z[end] - self.z[inner]
            rise = max(self.used[end] - self.used[inner], 0)
            drop += rise * np.maximum((z - self.z[end]) / step, 0)
        return drop


def prepare_trace(
    x: Floats, values: Floats, *, cutoff: float, sign: str, level: bool, centre: float | None, reverse: bool
) -> Trace:
    """Resample, find the run-outs, filter between them, then set sign, level and centre."""
    x, values = _resampled(x, values)
    work = _working_part(x, values)
    smooth = values.copy()
    smooth[work] = _filtered(values[work], _GAUSS * cutoff / (x[1] - x[0]))
    for run_out, joint in ((slice(0, work.start), work.start), (slice(work.stop, None), work.stop - 1)):
        smooth[run_out] += smooth[joint] - values[joint]
    middle = (x[work][0] + x[work][-1]) / 2
    inner = abs(x - middle) <= 0.4 * np.ptp(x[work])
    line = np.polyval(np.polyfit(x[inner], smooth[inner], 1), x)
    factor = _sign(sign, smooth - line, float(np.std((values - smooth)[work])))
    raw, used = (factor * (curve - (line if level else 0)) for curve in (values, smooth))
    z = x - (middle if centre is None else centre)
    order, way = (slice(None, None, -1), -1) if reverse else (slice(None), 1)
    low, high = sorted((way * z[work][0], way * z[work][-1]))
    top = used[work].min()
    return Trace(way * z[order], (raw - top)[order], (used - top)[order], (low, high))


def _resampled(x: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Means over equal steps, so that thinning a dense trace does not alias its roughness."""
    borders = np.linspace(x[0], x[-1], min(len(x), _GRID_POINTS) + 1)
    area = np.r_[0, np.cumsum(np.diff(x) * (values[1:] + values[:-1]) / 2)]
    return (borders[1:] + borders[:-1]) / 2, np.diff(np.interp(borders, x, area)) / np.diff(borders)


def _working_part(x: Floats, values: Floats) -> slice:
    reach = max(len(x) // 200, 1)
    slope = (values[reach:] - values[:-reach]) / (x[reach:] - x[:-reach])
    steep = np.flatnonzero(abs(slope - np.median(slope)) > RUN_OUT_SLOPE)
    before, after = steep[steep < len(x) // 4], steep[steep > 3 * len(x) // 4]
    work = slice(before[-1] + 1 if len(before) else 0, after[0] + reach if len(after) else len(x))
    if len(steep) > len(x) / 2 or np.ptp(values[work]) > _LARGEST_RELIEF * np.ptp(x[work]):
        problem = f"the trace rises {np.ptp(values):.3g} mm over {np.ptp(x):.3g} mm, too steep for a profile"
        raise TraceError("scale", f"{problem}; check the units")
    return work


def _filtered(values: Floats, deviation: float) -> Floats:
    """Gaussian regression of second order: unlike a plain mean it keeps a crown, right up to the ends."""
    reach = min(math.ceil(4 * deviation), (len(values) - 1) // 2)
    offsets = np.arange(-reach, reach + 1) / deviation
    kernels = [np.exp(-(offsets**2) / 2) * offsets**power for power in range(5)]
    moments = [np.correlate(np.ones_like(values), kernel, "same") for kernel in kernels]
    matrix = np.array([moments[row : row + 3] for row in range(3)]).transpose(2, 0, 1)
    sums = np.array([np.correlate(values, kernel, "same") for kernel in kernels[:3]]).T
    return np.linalg.solve(matrix, sums[..., None])[:, 0, 0]


def _sign(sign: str, levelled: Floats, roughness: float) -> float:
    """The factor that turns the values into drops."""
    if sign != "auto":
        return -1.0 if sign == "height" else 1.0
    ends = levelled[[0, -1]]
    if ends[0] * ends[1] <= 0 or abs(ends).min() < max(5 * roughness, 1e-6):
        problem = 'the ends of the trace do not show which side the material is on; set this key to "height" or "drop"'
        raise TraceError("sign", problem)
    return float(np.sign(ends[0]))
