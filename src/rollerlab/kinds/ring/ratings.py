"""Static rating (ISO 76), rating life (ISO 281) and the thesis's quick rule. Forces are in N."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import ROLLER_RATING, ROWS, RingCase
from rollerlab.kinds.ring.layout import Layout

STATIC_PRESSURE = 4000.0
"""MPa, for which the static rating stands."""
FACTORS = {0.01: 109.7, 0.02: 127.8, 0.03: 139.5, 0.04: 148.3, 0.05: 155.2, 0.10: 175.5}
"""fc against γ."""
_TABLED_ANGLES = (45, 60)
"""The contact angles in degrees for which those factors hold."""
_ANGLE_DIGITS = 9
"""An angle that comes back from radians is rounded to these, so that 60° is 60° again."""
LIFE_EXPONENT = 10 / 3
_MEAN_EXPONENT = 4.5
"""Of the mean roller load on a raceway that stands still against the load: the more severe of the two."""
_WEIBULL_SLOPE = 9 / 8
"""Joins the lives of the two rows."""


def gamma(case: RingCase, row: int = 0) -> float:
    """γ = d cos α/D."""
    return case.roller.diameter * math.cos(case.ring.angles[row]) / case.pitch_diameter


def row_count(case: RingCase, row: int) -> int:
    """The rollers in a row. Of an odd number, row 0 has the one more."""
    return (case.ring.rollers + 1 - row) // 2


def static_roller_load(case: RingCase, row: int = 0) -> float:
    """The load on one roller under the static rating."""
    return ROLLER_RATING * (1 - gamma(case, row)) * case.contact_length * case.roller.diameter


def static_loads(case: RingCase, layout: Layout) -> Floats:
    """That load for every roller, (roller,)."""
    of_each_row = np.array([static_roller_load(case, row) for row in ROWS])
    return of_each_row[layout.rows]


def static_safety(forces: Floats, allowed: Floats) -> float | None:
    """The least of allowed over actual load, for `forces` of (..., roller). It is None if no roller bears."""
    used_share = float((forces / allowed).max())
    return 1 / used_share if used_share else None


def static_rating(case: RingCase, row: int = 0) -> float:
    """C0a = 220 (1 - γ) n L d sin α."""
    return static_roller_load(case, row) * row_count(case, row) * math.sin(case.ring.angles[row])


def dynamic_rating(case: RingCase, row: int = 0) -> float:
    """Ca = fc (L cos α)^(7/9) tan α n^(3/4) d^(29/27)."""
    angle = case.ring.angles[row]
    length_term = (case.contact_length * math.cos(angle)) ** (7 / 9)
    diameter_term = case.roller.diameter ** (29 / 27)
    count_term = row_count(case, row) ** (3 / 4)
    return _life_factor(gamma(case, row)) * length_term * diameter_term * math.tan(angle) * count_term


def _life_factor(ratio: float) -> float:
    """fc at this γ. Between the table's rows fc/γ^(2/9) is interpolated, for that hardly varies."""
    reduced_factors = [factor / tabled ** (2 / 9) for tabled, factor in FACTORS.items()]
    return float(np.interp(ratio, list(FACTORS), reduced_factors)) * ratio ** (2 / 9)


def rating_life(case: RingCase, layout: Layout, forces: Floats, shares: Sequence[float]) -> float | None:
    """L10 in million turns, for `forces` of (load case, roller). It is None if no loaded case turns.

    Each row bears the centric load that equals its mean roller load.
    """
    risk = 0.0
    for row in ROWS:
        row_forces = forces[:, layout.rows == row]
        mean_forces = (row_forces**_MEAN_EXPONENT).mean(axis=1) ** (1 / _MEAN_EXPONENT)
        centric_loads = mean_forces * row_count(case, row) * math.sin(case.ring.angles[row])
        damages = (centric_loads / dynamic_rating(case, row)) ** LIFE_EXPONENT
        risk += float(np.dot(shares, damages)) ** _WEIBULL_SLOPE
    return risk ** (-1 / _WEIBULL_SLOPE) if risk else None


def life_warnings(case: RingCase) -> list[str]:
    found = []
    least_angle, largest_angle = _TABLED_ANGLES
    for row in ROWS:
        angle = round(math.degrees(case.ring.angles[row]), _ANGLE_DIGITS)
        ratio = gamma(case, row)
        is_tabled = least_angle <= angle <= largest_angle and min(FACTORS) <= ratio <= max(FACTORS)
        if not is_tabled:
            tabled = "The factor fc of the rating life is tabled for α = 45° to 60° and γ = 0.01 to 0.1"
            found.append(f"{tabled}, and is extended to α = {angle:g}°, γ = {ratio:.3f}.")
    return found


def quick_rule_factor(diameter: float, pitch_diameter: float, angle: float) -> float:
    """σ/sqrt(F) = (132.4/r) sqrt((k - 1)/k), k = D/(d sin α), for L = d and E = 200,000 MPa."""
    k = pitch_diameter / (diameter * math.sin(angle))
    return 132.4 / (diameter / 2) * math.sqrt((k - 1) / k)
