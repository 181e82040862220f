"""The pressure in the middle of a contact and its half-width, read from a row of cells across it.

Steps of constant pressure cannot follow the steep border of a contact, so the middle cells come out some 0.3 % high,
by an amount that ripples as the border crosses a cell. Plane Hertz contact, solved on the same cells, shows that
amount for every width, and the readings are corrected by it.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from rollerlab.arrays import Floats

_SAMPLES_PER_CELL = 12
_MIDDLE_CELLS = 2
"""Their mean is the raw reading of the pressure."""


def read_across(x_borders: Floats, pressure: Floats) -> tuple[Floats, Floats]:
    """The middle pressure and the half-width of each row of `pressure`, (row, cell); zero where it carries nothing."""
    scale = x_borders[1]
    raw_widths, true_widths, factors = _plane_hertz(tuple(np.round(x_borders / scale, 9)))
    raw_pressure, raw_width = _raw_readings(x_borders, pressure)
    half_width = scale * np.interp(raw_width / scale, raw_widths, true_widths) * (raw_pressure > 0)
    return raw_pressure * np.interp(raw_width / scale, raw_widths, factors), half_width


def _raw_readings(x_borders: Floats, pressure: Floats) -> tuple[Floats, Floats]:
    """The mean over the middle cells, and the half-width of the semi-ellipse with the same second moment."""
    widths = np.diff(x_borders)
    force = pressure @ widths
    second_moment = pressure @ np.diff(x_borders**3) / 3
    middle = pressure[:, :_MIDDLE_CELLS] @ widths[:_MIDDLE_CELLS] / x_borders[_MIDDLE_CELLS]
    return middle, 2 * np.sqrt(second_moment / np.where(force > 0, force, 1))


@lru_cache(maxsize=32)
def _plane_hertz(borders: tuple[float, ...]) -> tuple[Floats, Floats, Floats]:
    """For rising widths: the raw half-width, the true one, and the true pressure over the raw one.

    The gap is x², and a unit force sinks the surface by -(2/π) ln|x|. Hertz's pressure is then sqrt(b² - x²).
    """
    x = np.array(borders)
    widths = np.diff(x)
    both_sides = _primitive(x[:, None] - x) - _primitive(x[:, None] + x)
    compliance = np.diff(np.diff(both_sides, axis=0), axis=1) * 2 / np.pi / widths[:, None]
    gap = np.diff(x**3) / 3 / widths

    true_widths = np.interp(np.arange(1, len(widths), 1 / _SAMPLES_PER_CELL), range(len(x)), x)
    forces = np.pi / 4 * true_widths**2
    pressure = np.zeros((len(forces), len(widths)))
    for count in range(1, len(widths) + 1):
        # The contact takes as many cells as it can without pulling on one.
        matrix = np.block([[compliance[:count, :count], -np.ones((count, 1))], [widths[:count], np.zeros(1)]])
        given = np.vstack([np.tile(-gap[:count, None], len(forces)), forces])
        trial = np.linalg.solve(matrix, given)[:count].T
        presses = (trial > 0).all(axis=1)
        pressure[presses, :count] = trial[presses]
    raw_pressure, raw_widths = _raw_readings(x, pressure)
    rises = np.r_[np.diff(raw_widths) > 1e-9, True]  # while one cell bears alone, the raw width stands still
    return raw_widths[rises], true_widths[rises], (true_widths / raw_pressure)[rises]


def _primitive(distance: Floats) -> Floats:
    """The second integral of ln|x|."""
    return distance**2 * (np.log(np.where(distance == 0, 1, abs(distance))) - 1.5) / 2
