"""The values of a ring's static safety, of its life, and of the spring law behind them."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.values.declare import Listing, Place, value, values

RATINGS = Listing("Ratings and spring law", detail=True)
_WITHOUT_ENDS = says("formula; ignores the ends")


def _of_life(place: Place) -> str:
    return tr("none: no load case turns") if place.near("million_turns") is None else _WITHOUT_ENDS(place)


@values
class StaticValues:
    """`safety` is None if no roller bears. The optional values need the 3D solve of the worst rollers."""

    rating_n: float = value(
        "Static rating C0a", "N", uk="Статична вантажність C0a", shown="kN", listing=RATINGS, trust=says("formula")
    )
    safety: float | None = value(
        "Static safety, ISO 76",
        uk="Статичний запас, ISO 76",
        digits=3,
        trust=_WITHOUT_ENDS,
        tolerance=0.005,
        headline=2,
    )
    quick_rule_pressure_mpa: float = value(
        "Pressure by the thesis's quick rule",
        "MPa",
        uk="Тиск за спрощеною формулою дисертації",
        listing=RATINGS,
        trust=_WITHOUT_ENDS,
    )
    safety_by_pressure: float | None = value(
        "Static safety, by our pressure",
        uk="Статичний запас за нашим тиском",
        digits=3,
        trust=says("factor on the force, up to 4000 MPa"),
        default=None,
    )
    allowed_roller_load_n: float | None = value("Roller load at 4000 MPa", "N", listing=None, default=None)
    yield_margin: float | None = value(
        "Margin against yield", uk="Запас за плинністю", digits=3, trust=says("least of case and core"), default=None
    )


@values
class LifeValues:
    rating_n: float = value(
        "Dynamic rating Ca", "N", uk="Динамічна вантажність Ca", shown="kN", listing=RATINGS, trust=says("formula")
    )
    million_turns: float | None = value(
        "Rating life, ISO 281",
        "million turns",
        uk="Розрахунковий ресурс, ISO 281",
        digits=3,
        trust=_of_life,
        tolerance=0.02,
        headline=3,
    )


@values
class LawValues:
    """The roller's spring law, "fem" or "slices". The optional values belong to "fem"."""

    kind: str = value("Spring law", uk="Пружна характеристика", listing=RATINGS)
    fit_error: float | None = value(
        "Largest misfit of the spring law",
        uk="Найбільша похибка апроксимації характеристики",
        shown="%",
        digits=2,
        listing=RATINGS,
        default=None,
    )
    from_force_n: float | None = value("Least force at which the roller was sampled", "N", listing=None, default=None)
    to_force_n: float | None = value("Largest force at which the roller was sampled", "N", listing=None, default=None)
    rigid_slices_max_roller_load_n: float = value("Largest roller load of rigid rings on slices", "N", listing=None)
    approach_error: float | None = value(
        "Spring law against the 3D solve",
        uk="Характеристика проти 3D-розв’язку",
        shown="%",
        digits=2,
        listing=RATINGS,
        default=None,
    )
