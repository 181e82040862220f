"""The heights round the face that a ring is bolted to. Heights are in mm and angles in radians."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.support_keys import SURVEY_ANGLE_DIGITS, Support, Survey

FACE_ANGLES = np.arange(144) * np.pi / 72
"""Where the face is reported: every 2.5°."""
_FINE_ANGLES = np.arange(1440) * np.pi / 720
"""Every 0.25°: enough for every harmonic of the largest ring."""


def height_spectrum(support: Support) -> NDArray[np.complex128]:
    """The complex Fourier coefficients of the unloaded support's heights, by harmonic from 0."""
    from_crest = _FINE_ANGLES - np.radians(support.crest)
    heights = support.flatness / 2 * np.cos(2 * from_crest)
    if support.survey:
        surveyed = _surveyed_heights(support.survey, _FINE_ANGLES)
        heights = heights + surveyed - _best_plane(surveyed, _FINE_ANGLES)
    return np.fft.rfft(heights) / len(heights)


def waviness(heights: Floats) -> float:
    """The distance from crest to trough of heights at FACE_ANGLES, about their best plane."""
    return float(np.ptp(heights - _best_plane(heights, FACE_ANGLES)))


def _surveyed_heights(survey: Survey, angles: Floats) -> Floats:
    """The heights at these angles, on a periodic spline through the survey."""
    from scipy.interpolate import CubicSpline  # slow to import, and few cases have a survey

    surveyed_degrees = np.round(survey.curve.x, SURVEY_ANGLE_DIGITS) % 360
    degrees, first_readings = np.unique(surveyed_degrees, return_index=True)
    heights = np.array(survey.curve.y)[first_readings]
    once_round = np.radians([*degrees, degrees[0] + 360])
    spline = CubicSpline(once_round, [*heights, heights[0]], bc_type="periodic")
    return spline(angles)


def _best_plane(heights: Floats, angles: Floats) -> Floats:
    """The mean and the first harmonic of heights at evenly spaced angles. They move a ring without bending it."""
    cosines = np.cos(angles)
    sines = np.sin(angles)
    first_harmonic = 2 * (cosines * (cosines @ heights) + sines * (sines @ heights)) / len(angles)
    return heights.mean() + first_harmonic
