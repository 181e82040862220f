"""Losses of a wire rope on its sheaves, and the stop of a safety reeving (after Mobilo)."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rollerlab.case.crane import Rope, RopeSheaveCase, SafetyReeving
from rollerlab.crane.findings import Findings, require_range
from rollerlab.errors import InputError
from rollerlab.results import Table

STRESS_RANGE = (50.0, 800.0)
"""MPa. Under it the wires no longer press on each other in proportion; above it nothing was measured."""
TESTED_SHEAVES = (17, 34)
"""Sheave over rope diameter."""
SHEAVE_RANGE = (5, 200)
BEARING_LOSSES = {"rolling": (0.0015, 0.004), "plain": (0.02, 0.04)}
GRAVITY = 9806.65
"""mm/s²."""


def metal_area(rope: Rope) -> float:
    return rope.fill_factor * math.pi * rope.diameter**2 / 4


def rope_loss(rope: Rope, a1: float, a2: float, tension: float, sheave_diameter: float) -> float:
    """b/(ρ²T) while the rope springs back by itself (B ≥ b), else (3b - B)/(2ρ²T)."""
    friction = (a1 * tension / metal_area(rope) + a2) * rope.diameter**4
    elastic = min(rope.bending_stiffness or math.inf, friction)
    return (3 * friction - elastic) / (2 * (sheave_diameter / 2) ** 2 * tension)


def fit_coefficients(rope: Rope) -> tuple[float, float]:
    """Each loss gives a friction stiffness; a1 and a2 are the line through them, in relative least squares."""
    terms = []
    for number, each in enumerate(rope.measurements, start=1):
        stress = each.tension / metal_area(rope)
        require_range(f"rope.measurements.{number}.tension", "the rope's stress", stress, *STRESS_RANGE, "MPa")
        seen = each.loss * (each.sheave_diameter / 2) ** 2 * each.tension
        friction = (2 * seen + min(rope.bending_stiffness or math.inf, seen)) / 3
        terms.append(np.array([stress, 1]) * rope.diameter**4 / friction)
    a1, a2 = np.linalg.lstsq(np.array(terms), np.ones(len(terms)))[0]
    if min(a1, a2) < 0:
        problem = f"they give a1 = {a1:.3g} and a2 = {a2:.3g} MPa, but the formula holds only from 0 upwards for both"
        raise InputError("rope.measurements", f"{problem}; the loss must fall with the tension, more slowly than 1/T")
    return float(a1), float(a2)


def reeving_efficiency(sheave: float, falls: int, guides: int) -> float:
    return sum(sheave**fall for fall in range(falls)) / falls * sheave**guides


def stopping(safety: SafetyReeving) -> dict[str, float]:
    """The load's energy goes into the rope's stretch and then into the slipping clutch."""
    weight, cap = safety.weight, safety.clutch_force
    energy = weight * (safety.speed**2 / (2 * GRAVITY) + safety.free_fall)
    stretch = cap / safety.stiffness if safety.stiffness else 0.0
    distance, force = (energy + cap * stretch / 2) / (cap - weight), cap
    if safety.stiffness and distance < stretch:
        force = weight + math.sqrt(weight**2 + 2 * safety.stiffness * energy)
        distance = stretch = force / safety.stiffness
    return {
        "stopping_distance_mm": distance + safety.free_fall,
        "clutch_slip_mm": distance - stretch,
        "largest_force_n": force,
    }


def check_rope(case: RopeSheaveCase) -> Findings:
    rope, sheave = case.rope, case.sheave
    stress, ratio, (low, high) = (
        rope.tension / metal_area(rope),
        sheave.diameter / rope.diameter,
        BEARING_LOSSES[sheave.bearing],
    )
    require_range("rope.tension", "the rope's stress", stress, *STRESS_RANGE, "MPa")
    require_range("sheave.diameter", "the sheave's size", ratio, *SHEAVE_RANGE, "rope diameters")
    bearing = (low + high) / 2 if sheave.bearing_loss is None else sheave.bearing_loss
    require_range("sheave.bearing_loss", f"the loss of this {sheave.bearing} bearing", bearing, low, high)
    a1, a2 = fit_coefficients(rope) if rope.measurements else (rope.a1 or 0.0, rope.a2 or 0.0)
    loss = rope_loss(rope, a1, a2, rope.tension, sheave.diameter)
    require_range("rope.a1", "the rope's loss", loss, 0, 0.5)
    efficiency = 1 - bearing - loss
    values: dict[str, Any] = {
        "rope": {"stress_mpa": stress, "a1": a1, "a2_mpa": a2, "loss": loss},
        "bearing_loss": bearing,
        "sheave_efficiency": efficiency,
        "reeving_efficiency": reeving_efficiency(efficiency, sheave.falls, sheave.guide_sheaves),
        **({"safety": stopping(case.safety)} if case.safety else {}),
    }
    tensions = np.geomspace(*STRESS_RANGE, 60) * metal_area(rope)
    tables: dict[str, Table] = {
        "losses": {"tension_n": tensions, "loss": [rope_loss(rope, a1, a2, t, sheave.diameter) for t in tensions]}
    }
    if rope.measurements:
        values["rope"]["fit_error"] = max(
            abs(rope_loss(rope, a1, a2, each.tension, each.sheave_diameter) / each.loss - 1)
            for each in rope.measurements
        )
        tables["measurements"] = {
            "tension_n": [each.tension for each in rope.measurements],
            "loss_on_this_sheave": [
                each.loss * (each.sheave_diameter / sheave.diameter) ** 2 for each in rope.measurements
            ],
        }
    is_tested = TESTED_SHEAVES[0] <= ratio <= TESTED_SHEAVES[1]
    tested = " to ".join(map(str, TESTED_SHEAVES))
    warning = f"The sheave is {ratio:.0f} rope diameters; the formula was tested from {tested}."
    return values, tables, [] if is_tested else [warning]
