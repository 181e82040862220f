"""Both rings on their supports, as the rollers feel them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.support_keys import Support
from rollerlab.kinds.ring.distribution import Flexibility
from rollerlab.kinds.ring.layout import Layout
from rollerlab.kinds.ring.sections import FACE, CondensedRing, condense_ring

FACE_ANGLES = np.arange(144) * np.pi / 72
_SAMPLES = np.arange(1440) * np.pi / 720


@dataclass(frozen=True)
class SupportedRing:
    """`lift` and `free_lift` give the mounting face at FACE_ANGLES, as `flexibility` gives the raceways."""

    flexibility: Flexibility
    lift: Floats
    free_lift: Floats
    heights: Floats
    corners: Floats

    def deflection(self, loads: Floats) -> Floats:
        """How far the mounting face lies above the unloaded support."""
        return self.free_lift + self.lift @ loads.ravel() - self.heights


@dataclass(frozen=True)
class FlexibleRings:
    gear_ring: SupportedRing
    half_rings: SupportedRing

    @property
    def flexibility(self) -> Flexibility:
        fixed, moving = self.gear_ring.flexibility, self.half_rings.flexibility
        return Flexibility(fixed.compliance + moving.compliance, fixed.free + moving.free)


def flexible_rings(case: RingCase, layout: Layout) -> FlexibleRings:
    return FlexibleRings(
        supported(condense_ring(case, is_moving=False), case.support, layout),
        supported(condense_ring(case, is_moving=True), case.platform, layout),
    )


def support_heights(support: Support, angles: Floats) -> Floats:
    heights = support.flatness / 2 * np.cos(2 * (angles - np.radians(support.crest)))
    if support.survey:
        from scipy.interpolate import CubicSpline

        known, first = np.unique(np.round(support.survey.curve.x, 6) % 360, return_index=True)
        values = np.array(support.survey.curve.y)[first]
        spline = CubicSpline(np.radians([*known, known[0] + 360]), [*values, values[0]], bc_type="periodic")
        heights = heights + spline(angles) - _plane(spline(_SAMPLES), _SAMPLES, angles)
    return heights


def waviness(heights: Floats) -> float:
    """From crest to trough of values at FACE_ANGLES, about their best plane."""
    return float(np.ptp(heights - _plane(heights, FACE_ANGLES, FACE_ANGLES)))


def _plane(heights: Floats, known: Floats, wanted: Floats) -> Floats:
    return heights.mean() + 2 * np.cos(wanted[:, None] - known) @ heights / len(known)


def supported(ring: CondensedRing, support: Support, layout: Layout) -> SupportedRing:
    """The bed is in the harmonics already. Stiff points break the symmetry, and are condensed out here."""
    count = support.points if support.kind == "frame" else 0
    points = np.radians(support.first_point) + 2 * np.pi * np.arange(count) / max(count, 1)
    angles = np.r_[layout.angles, layout.angles, FACE_ANGLES, points]
    kinds = np.r_[2 * layout.rows, 2 * layout.rows + 1, np.full(len(FACE_ANGLES) + count, FACE)]
    widths = np.r_[np.zeros(len(angles) - count), np.full(count, np.radians(support.point_width))]
    spectrum = np.fft.rfft(support_heights(support, _SAMPLES)) / len(_SAMPLES)

    compliance, free, heights = (np.zeros((len(angles), len(angles))), np.zeros(len(angles)), np.zeros(len(angles)))
    for k, harmonic in enumerate(ring.compliance):
        wave = np.exp(1j * k * angles) * np.sinc(k * widths / (2 * np.pi))
        compliance += harmonic[np.ix_(kinds, kinds)] * np.outer(wave, wave.conj()).real
        free += ring.bed * harmonic[kinds, FACE] * (spectrum[k] * wave).real
        heights += (2 if k else 1) * (spectrum[k] * wave).real
    if count:
        held = slice(-count, None)
        give = compliance[held, held] + np.eye(count) / (support.point_stiffness or np.inf)
        spread = compliance[:, held] @ np.linalg.pinv(give, hermitian=True)
        compliance, free = compliance - spread @ compliance[held], free + spread @ (heights - free)[held]
    rollers = slice(2 * len(layout.angles))
    face = slice(rollers.stop, rollers.stop + len(FACE_ANGLES))
    flexibility = Flexibility(compliance[rollers, rollers], free[rollers])
    return SupportedRing(flexibility, compliance[face, rollers], free[face], heights[face], ring.corners)
