"""Every type of ring as a list of rows. A ball bears along two diagonals, and each diagonal is a row."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rollerlab.arrays import Floats, Ints

if TYPE_CHECKING:
    from rollerlab.kinds.ring.keys import RingCase
    from rollerlab.kinds.roller.keys import Roller

RACEWAYS = ("inner", "outer")
THREE_ROWS = ("supporting", "retaining", "radial")
_FLAT = 1e-9
"""The cosine of a contact angle under which the raceways are flat."""


@dataclass(frozen=True)
class Row:
    """Elements that bear in one direction. Lengths are in mm and angles in radians.

    `numbers` are those of its elements in the ring, which stand at `angles`. A row with a `sense` of 1 bears the moving
    ring up, and one with -1 holds it down. `height` is above the middle of the ring. Balls have no `roller`.
    """

    number: int
    numbers: Ints
    angles: Floats
    pitch_diameter: float
    contact_angle: float
    sense: int
    diameter: float
    roller: Roller | None = None
    height: float = 0.0

    @property
    def count(self) -> int:
        return len(self.numbers)

    @property
    def gamma(self) -> float:
        """γ = d cos α/D."""
        return self.diameter * math.cos(self.contact_angle) / self.pitch_diameter

    @property
    def is_radial(self) -> bool:
        return self.contact_angle == 0

    @property
    def is_supporting(self) -> bool:
        return self.sense > 0 and not self.is_radial

    def raceway_radius(self, raceway: str) -> float | None:
        """Of the "inner" or the "outer" raceway, in the rolling direction. Concave is negative, and flat is None."""
        cosine = math.cos(self.contact_angle)
        if cosine < _FLAT:
            return None
        to_centre = self.pitch_diameter / (2 * cosine)
        return (to_centre if raceway == "inner" else -to_centre) - self.diameter / 2


def ring_rows(case: RingCase) -> list[Row]:
    if case.rows:
        return _three_rows(case)
    return _ball_rows(case) if case.ball else _crossed_rows(case)


def _crossed_rows(case: RingCase) -> list[Row]:
    """The rollers of the two rows take turns."""
    roller = case.roller
    assert roller is not None and case.ring.rollers is not None
    rows = []
    for number, (angle, sense) in enumerate(zip(case.ring.angles, (1, -1), strict=True)):
        numbers = np.arange(number, case.ring.rollers, 2)
        angles = 2 * np.pi * numbers / case.ring.rollers
        rows.append(Row(number, numbers, angles, case.pitch_diameter, angle, sense, roller.diameter, roller))
    return rows


def _three_rows(case: RingCase) -> list[Row]:
    rows: list[Row] = []
    for name, angle, sense in zip(THREE_ROWS, (math.pi / 2, math.pi / 2, 0.0), (1, -1, 1), strict=True):
        if keys := getattr(case.rows, name):
            own = np.arange(keys.count)
            numbers = sum(row.count for row in rows) + own
            angles = 2 * np.pi * own / keys.count
            roller = keys.roller
            rows.append(Row(len(rows), numbers, angles, keys.pitch_diameter, angle, sense, roller.diameter, roller))
    return rows


def _ball_rows(case: RingCase) -> list[Row]:
    """Of an eight-point ring, the upper balls come first."""
    ring = case.ring
    assert case.ball is not None and ring.balls is not None
    half_spacing = (ring.row_spacing or 0) / 2
    heights = (half_spacing, -half_spacing) if ring.type == "eight-point" else (0.0,)
    own = np.arange(ring.balls)
    angles = 2 * np.pi * own / ring.balls
    rows: list[Row] = []
    for level, height in enumerate(heights):
        numbers = level * ring.balls + own
        for sense in (1, -1):
            sizes = case.pitch_diameter, ring.angles[0], sense, case.ball.diameter
            rows.append(Row(len(rows), numbers, angles, *sizes, height=height))
    return rows
