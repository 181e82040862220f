"""A damage sum over the segments of each raceway, for a time series with its slewing angle.

The loads turn with the moving ring. Each element that rolls over a segment adds the damage of its load there, and the
segments' risks add by Weibull's law. Set against the same sum for whole turns, that gives a factor on the rating life.

A place on a raceway is a whole number of pitches and a fraction of one. All elements of a row stand at the same
fraction, and their loads are a short Fourier series round the ring, so the sum is kept by fraction and harmonic.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from rollerlab.arrays import Floats, Ints
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.model import LoadedRing
from rollerlab.kinds.ring.ratings import exponents_of
from rollerlab.kinds.ring.rows import Row

Complexes = NDArray[np.complex128]

_FRACTIONS = 128
"""Segments in one pitch."""
_MOST_HARMONICS = 24
_LONGEST_STEP = np.radians(4)
_MOST_STEPS = 1_000_000
"""Longer steps of the slewing angle are cut, so that the load's direction is followed, up to so many in all."""


def segment_factor(case: RingCase, loaded: LoadedRing, row_damages: Floats) -> float:
    """The life under the series over that under the same loads in whole turns. Each row counts by its damage."""
    exponents = exponents_of(case)
    angles = np.radians([row.slewing_angle or 0 for row in case.duty.rows])
    peaks = np.radians([row.peak_angle for row in case.duty.rows])
    starts, stops, table_rows = _steps(angles)
    cases = loaded.case_of_row[table_rows]

    risks = row_damages**exponents.weibull
    ratios = np.ones(len(risks))
    for row in (row for row in case.row_list if risks[row.number]):
        spectra = _spectra(loaded, row, exponents.mean / exponents.weibull)
        cage_speed = (1 - row.gamma if case.ring.moving_ring == "inner" else 1 + row.gamma) / 2
        swinging = 0.0
        turning = 0.0
        # Seen from the fixed ring, and then from the moving one: the speeds of the cage and of the load.
        for speed, load_speed in ((cage_speed, 1), (cage_speed - 1, 0)):
            directions = peaks[table_rows] + load_speed * (starts + stops) / 2
            pitches = speed * row.count / (2 * np.pi)
            by_fraction = _by_fraction(spectra, cases, directions, pitches * starts, pitches * stops)
            swinging += _risk(by_fraction, row.count, exponents.weibull)
            # Whole turns visit all fractions alike, and carry the load all round the fixed ring.
            smeared = np.broadcast_to(by_fraction.mean(axis=1, keepdims=True), by_fraction.shape)
            turning += _risk(smeared[:1] if load_speed else smeared, row.count, exponents.weibull)
        ratios[row.number] = swinging / turning
    return float(np.average(ratios, weights=risks) ** (-1 / exponents.weibull))


def _steps(angles: Floats) -> tuple[Floats, Floats, Ints]:
    """The first and the last angle of each step, and the row of the table whose load it bears."""
    changes = np.diff(angles)
    longest = max(_LONGEST_STEP, abs(changes).sum() / _MOST_STEPS)
    counts = np.ceil(abs(changes) / longest).astype(int)
    rows = np.repeat(np.arange(len(changes)), counts)
    within = np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]
    sizes = changes[rows] / counts[rows]
    starts = angles[rows] + within * sizes
    return starts, starts + sizes, rows


def _spectra(loaded: LoadedRing, row: Row, power: float) -> Complexes:
    """(harmonic, load case): the damage of one pass round the ring is the real part of Σ c exp(i m φ)."""
    forces = loaded.forces[:, loaded.ring.model.layout.rows == row.number]
    harmonics = np.arange(min(_MOST_HARMONICS, (row.count - 1) // 2) + 1)
    waves = np.exp(-1j * np.outer(harmonics, row.angles)) * np.where(harmonics == 0, 1, 2)[:, None] / row.count
    return waves @ ((forces / forces.max()) ** power).T


def _by_fraction(spectra: Complexes, cases: Ints, directions: Floats, starts: Floats, stops: Floats) -> Complexes:
    """(harmonic, fraction): the damage of steps in which the elements go from `starts` to `stops`, in pitches."""
    ends = _FRACTIONS * np.sort([starts, stops], axis=0)
    segments = np.floor(ends).astype(np.int64)
    within = ends - segments
    pitches, fractions = np.divmod(segments, _FRACTIONS)
    turn = np.exp(-1j * directions)
    phase = np.ones(len(cases), dtype=complex)
    found = np.zeros((len(spectra), _FRACTIONS), dtype=complex)
    for harmonic, amplitudes in enumerate(spectra):
        weights = amplitudes[cases] * phase
        # A step is the path from zero to its end, less that from zero to its start.
        for sign, whole, fraction, part in zip((-1, 1), pitches - pitches[0], fractions, within, strict=True):
            ending_here = _sums(fraction, weights)
            passed = ending_here.sum() - np.cumsum(ending_here)
            found[harmonic] += sign * (weights @ whole + passed + _sums(fraction, weights * part))
        phase *= turn
    return found


def _sums(fractions: Ints, weights: Complexes) -> Complexes:
    return np.bincount(fractions, weights.real, _FRACTIONS) + 1j * np.bincount(fractions, weights.imag, _FRACTIONS)


def _risk(by_fraction: Complexes, count: int, weibull: float) -> float:
    """The mean over all segments of a raceway with so many pitches."""
    harmonics = np.arange(len(by_fraction))
    pitch = 2 * np.pi / count
    within_pitch = np.exp(1j * np.outer(harmonics, pitch * (np.arange(_FRACTIONS) + 0.5) / _FRACTIONS))
    damage = (np.exp(1j * np.outer(pitch * np.arange(count), harmonics)) @ (by_fraction * within_pitch)).real
    return float((np.maximum(damage, 0) ** weibull).mean())
