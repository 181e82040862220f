"""Static rating (ISO 76), rating life (ISO 281) and the thesis's quick rule."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import ROLLER_RATING, RingCase
from rollerlab.kinds.ring.layout import Layout

STATIC_PRESSURE = 4000.0
"""MPa, for which the static rating stands."""
FACTORS = {0.01: 109.7, 0.02: 127.8, 0.03: 139.5, 0.04: 148.3, 0.05: 155.2, 0.10: 175.5}
"""fc against γ, for contact angles from 45° to 60°."""
LIFE_EXPONENT = 10 / 3
_MEAN_EXPONENT = 4.5
"""Of the mean roller load on a raceway that stands still against the load: the more severe of the two."""
_WEIBULL_SLOPE = 9 / 8


def gamma(case: RingCase, row: int = 0) -> float:
    return case.roller.diameter * math.cos(case.ring.angles[row]) / case.pitch_diameter


def row_count(case: RingCase, row: int) -> int:
    return (case.ring.rollers + 1 - row) // 2


def static_roller_load(case: RingCase, row: int = 0) -> float:
    return ROLLER_RATING * (1 - gamma(case, row)) * case.roller.effective_length * case.roller.diameter


def static_loads(case: RingCase, layout: Layout) -> Floats:
    """Each roller's share of the static rating."""
    return np.array([static_roller_load(case, row) for row in range(2)])[layout.rows]


def static_rating(case: RingCase, row: int = 0) -> float:
    """C0a = 220 (1 - γ) n L d sin α."""
    return static_roller_load(case, row) * row_count(case, row) * math.sin(case.ring.angles[row])


def dynamic_rating(case: RingCase, row: int = 0) -> float:
    """Ca = fc (L cos α)^(7/9) tan α n^(3/4) d^(29/27). Between the table's rows fc/γ^(2/9) is interpolated."""
    alpha, roller, ratio = case.ring.angles[row], case.roller, gamma(case, row)
    reduced = [factor / known ** (2 / 9) for known, factor in FACTORS.items()]
    factor = float(np.interp(ratio, list(FACTORS), reduced)) * ratio ** (2 / 9)
    sizes = (roller.effective_length * math.cos(alpha)) ** (7 / 9) * roller.diameter ** (29 / 27)
    return factor * sizes * math.tan(alpha) * row_count(case, row) ** 0.75


def rating_life(case: RingCase, layout: Layout, forces: Sequence[Floats], shares: Sequence[float]) -> float | None:
    """L10 in million turns. Each row bears the centric load that equals its mean roller load."""
    risk = 0.0
    for row in range(2):
        means = (np.array(forces)[:, layout.rows == row] ** _MEAN_EXPONENT).mean(axis=1) ** (1 / _MEAN_EXPONENT)
        equivalent = means * row_count(case, row) * math.sin(case.ring.angles[row])
        risk += float(np.dot(shares, (equivalent / dynamic_rating(case, row)) ** LIFE_EXPONENT)) ** _WEIBULL_SLOPE
    return risk ** (-1 / _WEIBULL_SLOPE) if risk else None


def life_warnings(case: RingCase) -> list[str]:
    found = []
    for row, angle in enumerate(round(math.degrees(angle), 9) for angle in case.ring.angles):
        if not (45 <= angle <= 60 and min(FACTORS) <= gamma(case, row) <= max(FACTORS)):
            tabled = "The factor fc of the rating life is tabled for α = 45° to 60° and γ = 0.01 to 0.1"
            found.append(f"{tabled}, and is extended to α = {angle:g}°, γ = {gamma(case, row):.3f}.")
    return found


def quick_rule_factor(diameter: float, pitch_diameter: float, angle: float) -> float:
    """σ/sqrt(F) = (132.4/r) sqrt((k - 1)/k), k = D/(d sin α), for L = d and E = 200,000 MPa."""
    k = pitch_diameter / (diameter * math.sin(angle))
    return 132.4 / (diameter / 2) * math.sqrt((k - 1) / k)
