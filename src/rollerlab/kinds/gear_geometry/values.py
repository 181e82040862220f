"""The values of a gear-geometry result. Shifts and shortenings are in modules."""

from __future__ import annotations

from rollerlab.kinds.formulas import FORMULA_TOLERANCE
from rollerlab.output.listings import says
from rollerlab.values.declare import group, value, values

_EXACT = says("exact geometry")


@values
class PinionShift:
    """The range of the pinion's profile shift."""

    least_shift: float = value(
        "Least pinion shift",
        uk="Найменше зміщення шестерні",
        digits=3,
        trust=says("undercut"),
        tolerance=FORMULA_TOLERANCE,
        headline=3,
    )
    largest_shift: float = value(
        "Largest pinion shift",
        uk="Найбільше зміщення шестерні",
        digits=3,
        trust=says("thin tip"),
        tolerance=FORMULA_TOLERANCE,
        headline=4,
    )
    shift_allowed: bool = value(
        "The pinion's shift is allowed", uk="Зміщення шестерні допустиме", tolerance=FORMULA_TOLERANCE
    )


@values
class Interference:
    """Whether the tips of an internal gear meet the pinion's fillet."""

    least_tip_diameter_mm: float = value(
        "Least tip diameter",
        "mm",
        uk="Найменший діаметр вершин",
        digits=6,
        trust=says("against a rack-cut pinion"),
        tolerance=FORMULA_TOLERANCE,
    )
    needed_tip_shortening: float = value(
        "Tip shortening that this needs",
        uk="Потрібне для цього вкорочення головки",
        digits=3,
        trust=_EXACT,
        tolerance=FORMULA_TOLERANCE,
    )
    interferes: bool = value(
        "Interference at the fillet", uk="Інтерференція на перехідній кривій", tolerance=FORMULA_TOLERANCE
    )


@values
class GearGeometryValues:
    ratio: float = value(
        "Ratio",
        uk="Передавальне число",
        trust=says("also for a pinion that travels round"),
        tolerance=FORMULA_TOLERANCE,
        headline=1,
    )
    tip_diameter_mm: float = value(
        "Tip diameter of the gear", "mm", uk="Діаметр вершин вінця", digits=6, trust=_EXACT, tolerance=FORMULA_TOLERANCE
    )
    tip_shortening: float = value(
        "Tip shortening k2", uk="Укорочення головки k2", digits=3, trust=_EXACT, tolerance=FORMULA_TOLERANCE, headline=2
    )
    pinion: PinionShift = group(PinionShift)
    interference: Interference | None = group(Interference, default=None)
    braking_load_n: float | None = value(
        "Design load while braking",
        "N",
        uk="Розрахункова сила під час гальмування",
        shown="kN",
        trust=says("two masses, no backlash"),
        tolerance=FORMULA_TOLERANCE,
        headline=5,
        default=None,
    )
