"""Which harmonics of a body are solved, and how all the others follow from them.

A contact a thousandth as wide as the body needs thousands of harmonics. But a harmonic's compliance, divided by
its own mean, is a smooth function of log k. The lowest are therefore solved exactly, a few more at equal
steps of log k, and the rest are interpolated. A sum over all harmonics becomes a sum over the solved ones.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.job import Job
from rollerlab.sections.plan import Level, SectionPlan

SOLVED_PHASE = 7.0
"""Wave number times cell width of the highest solved harmonic. Beyond it the compliance falls as 1/k."""
SUMMED_PHASE = 40.0
"""The same for the last harmonic of a sum. A cell's harmonics fall as 1/k, so the rest is under 0.1 %."""
_BLENDED_DEGREE = 4
_RING_HARMONICS = 2
"""So many more are solved exactly in a hollow roller, which bends in its lowest."""
_GROUP_SHARE = 0.04
_GROUP_PHASE = 0.7
"""Neighbouring harmonics are summed as one, as long as they differ by less than this share of k, and by less
than this many radians at the farthest place that is asked for."""
_GROUPS_ALIKE = 32


@dataclass(frozen=True)
class Spectrum:
    """The harmonics are the multiples of `step`. Of the `solved` ones, the first `exact_count` stand for themselves.

    k multiplies the angle round a solid of revolution, and the length along a prism.
    """

    step: float
    solved: Floats
    exact_count: int

    @property
    def period(self) -> float:
        return 2 * math.pi / self.step

    def terms(self, width: float, reach: float, parity: int | None = None) -> tuple[Floats, Floats]:
        """The harmonics for loads on cells of this `width` that are read up to `reach` away, and each one's weight.

        The weights make a Fourier series of them. A `parity` of 0 or 1 takes every second harmonic only.
        """
        stride = 1 if parity is None else 2
        step = stride * self.step
        first = (parity or 0) * self.step
        last = SUMMED_PHASE / width / step
        widest_group = max(math.floor(_GROUP_PHASE / (reach * step)), 1)
        borders = [0]
        while borders[-1] * _GROUP_SHARE < widest_group and borders[-1] < last:
            borders.append(borders[-1] + max(math.floor(borders[-1] * _GROUP_SHARE), 1))
        starts = np.r_[borders[:-1], np.arange(borders[-1], last + 2 * widest_group, widest_group)]
        sizes = np.diff(starts)
        harmonics = first + step * (starts[:-1] + (sizes - 1) / 2)
        return harmonics, sizes * np.where(harmonics == 0, 1, 2) / self.period

    def graded_terms(self, last: float, reach_at: Callable[[float], float]) -> tuple[Floats, Floats]:
        """The same up to the harmonic `last`, for loads whose reach shrinks as the harmonic rises."""
        starts = [np.zeros(1)]
        while (first := starts[-1][-1]) * self.step < last:
            size = min(first * _GROUP_SHARE, _GROUP_PHASE / (reach_at(first * self.step) * self.step))
            starts.append(first + max(math.floor(size), 1) * np.arange(1, _GROUPS_ALIKE + 1))
        borders = np.concatenate(starts)
        sizes = np.diff(borders)
        harmonics = self.step * (borders[:-1] + (sizes - 1) / 2)
        return harmonics, sizes * np.where(harmonics == 0, 1, 2) / self.period

    def shares(self, harmonics: Floats, scales: Floats | None = None) -> Floats:
        """(harmonic, solved harmonic): the weights that interpolate.

        With the `scales` of a quantity that falls as 1/k in the end, one for each solved harmonic, it is the
        quantity over its scale that is interpolated. A thin ring's compliance falls by many powers of ten.
        """
        shares = np.zeros((len(harmonics), len(self.solved)))
        numbers = np.rint(harmonics / self.step).astype(int)
        is_exact = numbers < self.exact_count
        shares[is_exact, numbers[is_exact]] = 1

        first_node = self.exact_count - 1
        nodes = self.solved[first_node:]
        others = harmonics[~is_exact]
        weights = _blended_weights(np.log(nodes), np.log(np.minimum(others, nodes[-1])))
        if scales is not None:
            node_scales = scales[first_node:]
            own_scales = np.exp(weights @ np.log(node_scales)) * np.minimum(nodes[-1] / others, 1)
            weights *= own_scales[:, None] / node_scales
        shares[~is_exact, first_node:] = weights
        return shares


def body_spectrum(job: Job, plan: SectionPlan, level: Level, period: float, is_prism: bool) -> Spectrum:
    """For a solid of revolution or, if it `is_prism`, a raceway, whose loads repeat after this `period`."""
    roller = job.line.roller
    step = 2 * math.pi / period
    exact_count = level.exact_harmonics
    if not is_prism:
        exact_count += _RING_HARMONICS if roller.bore else 0
        exact_count *= round(period / math.pi)
    lowest = (exact_count - 1) * step
    narrowest = min(plan.cell_widths)
    if not is_prism:
        narrowest = min([narrowest / roller.radius, *(face.cell_width / face.borders[-1] for face in plan.faces)])
    highest = SOLVED_PHASE / (level.width * narrowest)
    span = math.log(max(highest / lowest, 4))
    count = max(
        math.ceil(level.harmonics_per_decade * math.sqrt(plan.refinement) * span / math.log(10)), _BLENDED_DEGREE
    )
    spread = lowest * np.exp(span * np.arange(1, count + 1) / count)
    return Spectrum(step, np.r_[step * np.arange(exact_count), spread], exact_count)


def lagrange_weights(nodes: Floats, places: Floats) -> Floats:
    """(place, node): the weights of the polynomial through all the nodes."""
    is_own = np.eye(len(nodes), dtype=bool)
    differences = np.where(is_own, 1, nodes[:, None] - nodes)
    return np.where(is_own, 1, (places[:, None, None] - nodes) / differences).prod(axis=2)


def _blended_weights(nodes: Floats, places: Floats) -> Floats:
    """(place, node): Floater and Hormann's blend of local polynomials, which is stable on equal steps.

    scipy.interpolate has it too, but takes longer to import than a whole solve.
    """
    windows = np.convolve(
        np.ones(len(nodes) - _BLENDED_DEGREE), [math.comb(_BLENDED_DEGREE, i) for i in range(_BLENDED_DEGREE + 1)]
    )
    offsets = places[:, None] - nodes
    terms = (-1.0) ** np.arange(len(nodes)) * windows / np.where(offsets == 0, 1e-100, offsets)
    return terms / terms.sum(axis=1, keepdims=True)


def cell_waves(harmonics: Floats, borders: Floats) -> Floats:
    """(harmonic, cell): the mean of cos kφ over each cell between these `borders`."""
    middles = (borders[1:] + borders[:-1]) / 2
    return np.cos(np.outer(harmonics, middles)) * np.sinc(np.outer(harmonics, np.diff(borders)) / (2 * np.pi))
