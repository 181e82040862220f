"""From a rope-sheave case to its result."""

from __future__ import annotations

import numpy as np

from rollerlab.kinds.formulas import require_range
from rollerlab.kinds.rope_sheave.bending import (
    STRESS_RANGE,
    Coefficients,
    coefficients_of,
    fit_error,
    metal_area,
    rope_loss,
)
from rollerlab.kinds.rope_sheave.keys import RopeSheaveCase, Sheave
from rollerlab.kinds.rope_sheave.reeving import reeving_efficiency, stopping
from rollerlab.kinds.rope_sheave.values import RopeSheaveValues, RopeValues
from rollerlab.progress import timing
from rollerlab.results import Result, Table
from rollerlab.values.summaries import summary_of

TESTED_SHEAVES = (17, 34)
"""Sheave over rope diameter, in the tests behind the formula. Others bring a warning."""
SHEAVE_RANGE = (5, 200)
"""Sheave over rope diameter. Others are refused."""
BEARING_LOSSES = {"rolling": (0.0015, 0.004), "plain": (0.02, 0.04)}
"""The range of the loss in each kind of bearing, as a share of the tension."""
_LARGEST_LOSS = 0.5
"""As a share of the tension: the same bound as on a measured loss."""
_CURVE_POINTS = 60


def solve_rope_sheave(case: RopeSheaveCase) -> Result:
    rope = case.rope
    sheave = case.sheave
    with timing() as seconds:
        stress = rope.tension / metal_area(rope)
        require_range("rope.tension", "the rope's stress", stress, *STRESS_RANGE, "MPa")
        sheave_size = sheave.diameter / rope.diameter
        require_range("sheave.diameter", "the sheave's size", sheave_size, *SHEAVE_RANGE, "rope diameters")
        bearing_loss = _bearing_loss(sheave)
        coefficients = coefficients_of(rope)
        loss = rope_loss(rope, coefficients, rope.tension, sheave.diameter)
        require_range("rope.a1", "the rope's loss", loss, 0, _LARGEST_LOSS)

        efficiency = 1 - bearing_loss - loss
        misfit = fit_error(rope, coefficients) if rope.measurements else None
        found = RopeSheaveValues(
            rope=RopeValues(stress_mpa=stress, a1=coefficients.a1, a2_mpa=coefficients.a2, loss=loss, fit_error=misfit),
            bearing_loss=bearing_loss,
            sheave_efficiency=efficiency,
            reeving_efficiency=reeving_efficiency(efficiency, sheave.falls, sheave.guide_sheaves),
            safety=stopping(case.safety) if case.safety else None,
        )
        tables = {"losses": _loss_table(case, coefficients)}
        if rope.measurements:
            tables["measurements"] = _measurement_table(case)
    return Result(summary_of(case, found, _sheave_warnings(sheave_size), seconds), tables)


def _bearing_loss(sheave: Sheave) -> float:
    """The loss that the case gives, or the middle of the range of its kind of bearing."""
    low, high = BEARING_LOSSES[sheave.bearing]
    loss = (low + high) / 2 if sheave.bearing_loss is None else sheave.bearing_loss
    require_range("sheave.bearing_loss", f"the loss of this {sheave.bearing} bearing", loss, low, high)
    return loss


def _loss_table(case: RopeSheaveCase, coefficients: Coefficients) -> Table:
    """The rope's loss over the whole range of stress in which the formula holds."""
    tensions = np.geomspace(*STRESS_RANGE, _CURVE_POINTS) * metal_area(case.rope)
    losses = [rope_loss(case.rope, coefficients, tension, case.sheave.diameter) for tension in tensions]
    return {"tension_n": tensions, "loss": losses}


def _measurement_table(case: RopeSheaveCase) -> Table:
    """The measured losses, carried over to the case's sheave by the square of the diameter."""
    measurements = case.rope.measurements
    losses = [each.loss * (each.sheave_diameter / case.sheave.diameter) ** 2 for each in measurements]
    return {"tension_n": [each.tension for each in measurements], "loss_on_this_sheave": losses}


def _sheave_warnings(sheave_size: float) -> list[str]:
    smallest, largest = TESTED_SHEAVES
    if smallest <= sheave_size <= largest:
        return []
    return [f"The sheave is {sheave_size:.0f} rope diameters; the formula was tested from {smallest} to {largest}."]
