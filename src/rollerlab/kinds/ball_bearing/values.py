"""The values of a ball-bearing result."""

from __future__ import annotations

from rollerlab.kinds.formulas import FORMULA_TOLERANCE
from rollerlab.output.listings import says
from rollerlab.values.declare import group, value, values

_ROLLING_ALONE = says("rolling alone: no cage, seal or grease")


@values
class Losses:
    """A bearing with one number of balls, whichever ring turns. These are also the columns of balls.csv."""

    balls: int = value("Number of balls", listing=None, tolerance=FORMULA_TOLERANCE)
    ball_radius_mm: float = value(
        "Ball radius", "mm", uk="Радіус кульки", trust=says("exact geometry"), tolerance=FORMULA_TOLERANCE, headline=4
    )
    ball_load_n: float = value("Load on the most loaded ball", "N", listing=None, tolerance=FORMULA_TOLERANCE)
    load_n: float = value(
        "Load",
        "N",
        uk="Навантаження",
        shown="kN",
        trust=says("at the allowed pressure"),
        tolerance=FORMULA_TOLERANCE,
        headline=3,
    )
    inner_resistance_n: float = value(
        "Rolling resistance, inner raceway",
        "N",
        uk="Опір коченню, внутрішня доріжка",
        trust=_ROLLING_ALONE,
        tolerance=FORMULA_TOLERANCE,
    )
    outer_resistance_n: float = value(
        "Rolling resistance, outer raceway",
        "N",
        uk="Опір коченню, зовнішня доріжка",
        trust=_ROLLING_ALONE,
        tolerance=FORMULA_TOLERANCE,
    )
    outer_work_ratio: float = value(
        "Work with the outer ring turning, over the inner",
        uk="Робота за обертання зовнішнього кільця відносно внутрішнього",
        trust=says("formula"),
        tolerance=FORMULA_TOLERANCE,
    )
    inner_turning_friction: float = value(
        "Friction at the journal if the inner ring turns", listing=None, tolerance=FORMULA_TOLERANCE
    )
    outer_turning_friction: float = value(
        "Friction at the journal if the outer ring turns", listing=None, tolerance=FORMULA_TOLERANCE
    )
    inner_turning_efficiency: float = value(
        "Efficiency if the inner ring turns", listing=None, tolerance=FORMULA_TOLERANCE
    )
    outer_turning_efficiency: float = value(
        "Efficiency if the outer ring turns", listing=None, tolerance=FORMULA_TOLERANCE
    )


@values
class BallBearingValues:
    losses: Losses = group(Losses, inline=True)
    journal_friction: float = value(
        "Friction at the journal",
        uk="Тертя, зведене до цапфи",
        digits=3,
        trust=_ROLLING_ALONE,
        tolerance=FORMULA_TOLERANCE,
        headline=1,
    )
    efficiency: float = value(
        "Efficiency",
        uk="ККД",
        shown="%",
        trust=says("referred to the most loaded ball"),
        tolerance=FORMULA_TOLERANCE,
        headline=2,
    )
