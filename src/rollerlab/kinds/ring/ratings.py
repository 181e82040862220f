"""The static (ISO 76) and dynamic (ISO 281) ratings of each row, and what stands in their place. Forces are in N."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.inputs.hardness import rockwell_c
from rollerlab.kinds.ring.balls import ellipse
from rollerlab.kinds.ring.keys import BALL_RATING, ROLLER_RATING, RingCase
from rollerlab.kinds.ring.layout import Layout
from rollerlab.kinds.ring.rows import Row

ROLLER_PRESSURE = 4000.0
BALL_PRESSURE = 4200.0
"""MPa, for which the static ratings stand."""
_BALL_RATING_SLOPE = 82
"""By this much f0 falls for each unit of γ."""
_STEEL_MODULI = (190e3, 220e3)
_RATED_GROOVE = 0.535
_FULL_HARDNESS = 58
"""HRC."""
_ANGLE_DIGITS = 9
"""An angle that comes back from radians is rounded to these, so that 60° is 60° again."""
_RADIAL_MEAN = 4.08 * 0.6744
"""The mean load of a radial row's rollers, of power 4.5, over the radial force for each roller."""


@dataclass(frozen=True)
class Exponents:
    """Life goes with the load to minus `life`. A raceway's `mean` load has this power, and lives join by `weibull`."""

    life: float
    mean: float
    weibull: float


ROLLERS = Exponents(10 / 3, 4.5, 9 / 8)
BALLS = Exponents(3, 10 / 3, 10 / 9)


def exponents_of(case: RingCase) -> Exponents:
    return BALLS if case.ball else ROLLERS


def is_steel(case: RingCase) -> bool:
    materials = [case.raceway.material, *(case.material_of(row.number) for row in case.row_list)]
    return all(_STEEL_MODULI[0] <= material.youngs_modulus <= _STEEL_MODULI[1] for material in materials)


def iso_element_load(case: RingCase, row: Row) -> float:
    """The load on one element under the static rating of ISO 76."""
    if case.ball:
        return (BALL_RATING - _BALL_RATING_SLOPE * row.gamma) * row.diameter**2
    return ROLLER_RATING * (1 - row.gamma) * case.contact_length(row.number) * row.diameter


def axial_rating(case: RingCase, element_loads: Floats) -> float:
    """C0a, for the allowed load on one element of each row."""
    shares = [row.count * math.sin(row.contact_angle) * row.is_supporting for row in case.row_list]
    return float(element_loads @ shares)


def iso_element_loads(case: RingCase) -> Floats:
    return np.array([iso_element_load(case, row) for row in case.row_list])


def allowed_element_loads(case: RingCase) -> Floats | None:
    """Of each row, by the rating that counts. It is None for a material that is not steel and has no rating."""
    rating = case.rating
    by_iso = iso_element_loads(case)
    if rating.catalogue_static:
        return by_iso * rating.catalogue_static / axial_rating(case, by_iso)
    if rating.allowed_pressure:
        return np.array([_load_at_pressure(case, row, rating.allowed_pressure) for row in case.row_list])
    return by_iso * static_hardness_factor(case) if is_steel(case) else None


def static_basis(case: RingCase) -> str:
    """What the static rating rests on, in a word."""
    if case.rating.catalogue_static:
        return "catalogue"
    if case.rating.allowed_pressure:
        return "pressure"
    if not is_steel(case):
        return "none"
    return "hardness" if case.rating.hardness else "iso76"


def allowed_pressure(case: RingCase) -> float | None:
    """In MPa: the one that is given, or that of ISO 76 for steel of this hardness."""
    if case.rating.allowed_pressure or not is_steel(case):
        return case.rating.allowed_pressure
    factor = static_hardness_factor(case)
    return BALL_PRESSURE * factor ** (1 / 3) if case.ball else ROLLER_PRESSURE * math.sqrt(factor)


def static_hardness_factor(case: RingCase) -> float:
    hardness = case.rating.hardness
    return min((1.5 if case.ball else 2) * (hardness / 800) ** 2, 1) if hardness else 1.0


def _load_at_pressure(case: RingCase, row: Row, pressure: float) -> float:
    """By Hertz, on the inner raceway."""
    if case.ball:
        return (pressure / ellipse(case, "inner", 1, row.contact_angle).pressure) ** 3
    radius = row.diameter / 2 * (1 - row.gamma)
    return math.pi * pressure**2 * radius * case.contact_length(row.number) / case.modulus_of(row.number)


def static_safety(forces: Floats, layout: Layout, allowed: Floats | None) -> float | None:
    """The least of allowed over actual load, for `forces` of (..., element). None if nothing bears or is allowed."""
    used_share = 0.0 if allowed is None else float((forces / allowed[layout.rows]).max())
    return 1 / used_share if used_share else None


def iso_dynamic_rating(case: RingCase, row: Row) -> float:
    """Ca of one row, or Cr of a radial one."""
    angle = row.contact_angle
    if case.ball:
        size = row.diameter**1.8 if row.diameter <= 25.4 else 3.647 * row.diameter**1.4
        factor = ball_factor(row.gamma, angle, max(case.ball.groove_ratio, _RATED_GROOVE))
        return 1.3 * factor * math.cos(angle) ** 0.7 * math.tan(angle) * row.count ** (2 / 3) * size
    if row.is_radial:
        return radial_dynamic_rating(case, row, 1)
    length = case.contact_length(row.number)
    sizes = row.count ** (3 / 4) * row.diameter ** (29 / 27)
    if row.raceway_radius("inner") is None:
        return flat_factor(row.diameter / row.pitch_diameter) * length ** (7 / 9) * sizes
    return thrust_factor(row.gamma, angle) * (length * math.cos(angle)) ** (7 / 9) * math.tan(angle) * sizes


def radial_dynamic_rating(case: RingCase, row: Row, row_count: int) -> float:
    """Cr of so many such rows of rollers."""
    length = row_count * case.contact_length(row.number) * math.cos(row.contact_angle)
    return 1.1 * radial_factor(row.gamma) * length ** (7 / 9) * row.count ** (3 / 4) * row.diameter ** (29 / 27)


def ring_dynamic_rating(case: RingCase, of_rows: Floats) -> float:
    """Ca of all supporting rows together. The two of an eight-point ring have less than twice that of one."""
    exponents = exponents_of(case)
    count = sum(row.is_supporting for row in case.row_list)
    return float(of_rows[0] * count ** (1 - 1 / (exponents.life * exponents.weibull)))


def iso_dynamic_ratings(case: RingCase) -> Floats:
    return np.array([iso_dynamic_rating(case, row) for row in case.row_list])


def dynamic_ratings(case: RingCase) -> Floats | None:
    """Of each row, by the rating that counts. It is None for another material than steel that has no maker's rating."""
    by_iso = iso_dynamic_ratings(case)
    if case.rating.catalogue_dynamic:
        return by_iso * case.rating.catalogue_dynamic / ring_dynamic_rating(case, by_iso)
    hardness = case.rating.hardness
    factor = min(rockwell_c(hardness) / _FULL_HARDNESS, 1) ** 3.6 if hardness else 1
    return by_iso * factor if is_steel(case) else None


def centric_load(row: Row, mean_forces: Floats) -> Floats:
    """The axial load on a row, or the radial load on a radial one, that gives its elements these mean forces."""
    return mean_forces * row.count * (1 / _RADIAL_MEAN if row.is_radial else math.sin(row.contact_angle))


def raceway_ratio(gamma: float) -> float:
    """The rating of a roller's inner raceway over that of its outer one."""
    return ((1 - gamma) / (1 + gamma)) ** (143 / 108)


def _roller_shape(gamma: float, factor: float) -> float:
    of_inner = gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) * (1 + gamma) ** (-1 / 4)
    return 551.13373 * of_inner * (1 + (factor * raceway_ratio(gamma)) ** 4.5) ** (-2 / 9)


def radial_factor(gamma: float) -> float:
    """fc of radial rollers. This and the next three are the closed forms of the tables in ISO 281."""
    return 0.377 * 0.83 * _roller_shape(gamma, 1.04)


def thrust_factor(gamma: float, angle: float) -> float:
    degrees = round(math.degrees(angle), _ANGLE_DIGITS)
    column = 50 if degrees < 60 else 65 if degrees < 75 else 80
    return 0.73 * (1 - 0.15 * math.sin(math.radians(column))) * _roller_shape(gamma, 1)


def flat_factor(diameter_ratio: float) -> float:
    return 472.45388 * 0.73 * 0.85 * diameter_ratio ** (2 / 9)


def ball_factor(gamma: float, angle: float, groove_ratio: float = _RATED_GROOVE) -> float:
    of_groove = (2 * groove_ratio / (2 * groove_ratio - 1)) ** 0.41
    of_inner = gamma**0.3 * (1 - gamma) ** 1.39 * (1 + gamma) ** (-1 / 3)
    of_both = (1 + ((1 - gamma) / (1 + gamma)) ** (1.72 * 10 / 3)) ** -0.3
    return 98.0665 * 0.9 * (1 - math.sin(angle) / 3) * of_groove * of_inner * of_both


def quick_rule_factor(diameter: float, pitch_diameter: float, angle: float) -> float:
    """The thesis's σ/sqrt(F) = (132.4/r) sqrt((k - 1)/k), k = D/(d sin α), for L = d and E = 200,000 MPa."""
    k = pitch_diameter / (diameter * math.sin(angle))
    return 132.4 / (diameter / 2) * math.sqrt((k - 1) / k)
