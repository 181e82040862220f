"""The values of a rope-sheave result. Losses are shares of the tension."""

from __future__ import annotations

from rollerlab.kinds.formulas import FORMULA_TOLERANCE
from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.values.declare import Place, group, value, values

_FORMULA = says("formula")


def _source_of_coefficients(place: Place) -> str:
    error = place.near("fit_error")
    if error is None:
        return tr("input")
    return tr("fits the measurements within {error} %", error=f"{100 * error:.1f}")


@values
class RopeValues:
    """The rope on one sheave. a1 and a2 give its friction stiffness, b = (a1 σ + a2) d⁴."""

    stress_mpa: float = value(
        "Stress in the rope", "MPa", uk="Напруження в канаті", trust=_FORMULA, tolerance=FORMULA_TOLERANCE
    )
    a1: float = value("a1", uk="a1", trust=_source_of_coefficients, tolerance=FORMULA_TOLERANCE)
    a2_mpa: float = value("a2", "MPa", uk="a2", trust=_source_of_coefficients, tolerance=FORMULA_TOLERANCE)
    loss: float = value(
        "Loss in the rope",
        uk="Втрати в канаті",
        shown="%",
        digits=3,
        trust=says("as good as a1 and a2"),
        tolerance=FORMULA_TOLERANCE,
        headline=1,
    )
    fit_error: float | None = value(
        "Largest relative misfit of a measured loss", listing=None, tolerance=FORMULA_TOLERANCE, default=None
    )


@values
class Stop:
    """How the safety reeving stops the load."""

    stopping_distance_mm: float = value(
        "Stopping distance",
        "mm",
        uk="Шлях зупинки",
        trust=says("energy balance, free fall included"),
        tolerance=FORMULA_TOLERANCE,
        headline=4,
    )
    clutch_slip_mm: float = value(
        "Of which the clutch slips", "mm", uk="З них проковзування муфти", trust=_FORMULA, tolerance=FORMULA_TOLERANCE
    )
    largest_force_n: float = value(
        "Largest force on the load",
        "N",
        uk="Найбільша сила на вантажі",
        shown="kN",
        trust=_FORMULA,
        tolerance=FORMULA_TOLERANCE,
    )


@values
class RopeSheaveValues:
    rope: RopeValues = group(RopeValues)
    bearing_loss: float = value(
        "Loss in the bearing",
        uk="Втрати в підшипнику",
        shown="%",
        digits=3,
        trust=says("assumed"),
        tolerance=FORMULA_TOLERANCE,
    )
    sheave_efficiency: float = value(
        "Sheave efficiency", uk="ККД блока", shown="%", trust=_FORMULA, tolerance=FORMULA_TOLERANCE, headline=2
    )
    reeving_efficiency: float = value(
        "Reeving efficiency", uk="ККД поліспаста", shown="%", trust=_FORMULA, tolerance=FORMULA_TOLERANCE, headline=3
    )
    safety: Stop | None = group(Stop, default=None)
