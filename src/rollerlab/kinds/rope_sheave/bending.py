"""The loss of a wire rope that is bent over a sheave (after Mobilo).

The wires rub with the friction stiffness b = (a1 σ + a2) d⁴ and spring back with the elastic stiffness B, both
in N·mm². A loss is a share of the tension T, and ρ is the sheave's radius.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.errors import InputError
from rollerlab.kinds.formulas import require_range
from rollerlab.kinds.rope_sheave.keys import Rope

STRESS_RANGE = (50.0, 800.0)
"""MPa. Under it the wires no longer press on each other in proportion; above it nothing was measured."""


@dataclass(frozen=True)
class Coefficients:
    """Those of the friction stiffness. a1 is a pure number, and a2 is in MPa."""

    a1: float
    a2: float


def metal_area(rope: Rope) -> float:
    """The section of all the wires, in mm²."""
    return rope.fill_factor * math.pi * rope.diameter**2 / 4


def rope_loss(rope: Rope, coefficients: Coefficients, tension: float, sheave_diameter: float) -> float:
    """The loss b/(ρ²T) while the rope springs back by itself (B ≥ b), else (3b - B)/(2ρ²T)."""
    friction_stiffness = (coefficients.a1 * tension / metal_area(rope) + coefficients.a2) * rope.diameter**4
    elastic_stiffness = min(rope.bending_stiffness or math.inf, friction_stiffness)
    return (3 * friction_stiffness - elastic_stiffness) / (2 * (sheave_diameter / 2) ** 2 * tension)


def coefficients_of(rope: Rope) -> Coefficients:
    """The coefficients that the case gives, or those that fit its measurements."""
    if rope.measurements:
        return _fit(rope)
    return Coefficients(rope.a1 or 0.0, rope.a2 or 0.0)


def fit_error(rope: Rope, coefficients: Coefficients) -> float:
    """The largest relative misfit of a measured loss."""
    errors = []
    for measured in rope.measurements:
        loss = rope_loss(rope, coefficients, measured.tension, measured.sheave_diameter)
        errors.append(abs(loss / measured.loss - 1))
    return max(errors)


def _fit(rope: Rope) -> Coefficients:
    """Each loss gives a friction stiffness; a1 and a2 are the line through them, in relative least squares."""
    terms = []
    for number, measured in enumerate(rope.measurements, start=1):
        stress = measured.tension / metal_area(rope)
        require_range(f"rope.measurements.{number}.tension", "the rope's stress", stress, *STRESS_RANGE, "MPa")
        apparent_stiffness = measured.loss * (measured.sheave_diameter / 2) ** 2 * measured.tension
        elastic_stiffness = min(rope.bending_stiffness or math.inf, apparent_stiffness)
        friction_stiffness = (2 * apparent_stiffness + elastic_stiffness) / 3
        terms.append(np.array([stress, 1]) * rope.diameter**4 / friction_stiffness)
    solution, *_ = np.linalg.lstsq(np.array(terms), np.ones(len(terms)))
    a1, a2 = solution
    if min(a1, a2) < 0:
        problem = f"they give a1 = {a1:.3g} and a2 = {a2:.3g} MPa, but the formula holds only from 0 upwards for both"
        raise InputError("rope.measurements", f"{problem}; the loss must fall with the tension, more slowly than 1/T")
    return Coefficients(float(a1), float(a2))
