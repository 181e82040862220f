"""The values of a ring's life."""

from __future__ import annotations

from rollerlab.kinds.ring.rating_values import RATINGS
from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.values.declare import Place, value, values


def _of_rating(place: Place) -> str:
    if place.near("rating_n") is None:
        return tr("none: not steel, and no maker's rating")
    return tr("the maker's") if place.result.get("case.rating.catalogue_dynamic") else tr("formula")


def _of_life(place: Place) -> str:
    if place.near("rating_n") is None:
        return _of_rating(place)
    return tr("none: no load case turns") if place.near("million_turns") is None else tr("formula; ignores the ends")


def _of_reference_life(place: Place) -> str:
    return tr("none: {reason}", reason=tr(note)) if (note := place.near("reference_note")) else tr("sees the ends")


def _has_reference_life(place: Place) -> bool:
    return place.near("reference_note") is not None


def _is_modified(place: Place) -> bool:
    return abs(place.near("modified_million_turns") / place.near("million_turns") - 1) > 1e-9


@values
class LifeValues:
    """Under the loads as they are given, without the load factor. Hours and cycles follow the modified life."""

    rating_n: float | None = value(
        "Dynamic rating Ca", "N", uk="Динамічна вантажність Ca", shown="kN", listing=RATINGS, trust=_of_rating
    )
    iso281_rating_n: float | None = value("Dynamic rating Ca by ISO 281 alone", "N", listing=None, default=None)
    radial_rating_n: float | None = value(
        "Radial dynamic rating Cr",
        "N",
        uk="Радіальна динамічна вантажність Cr",
        shown="kN",
        listing=RATINGS,
        trust=says("formula"),
        default=None,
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
    reference_note: str | None = value("Why there is no reference life", listing=None, tabled=False, default=None)
    reference_million_turns: float | None = value(
        "Reference life, ISO 16281",
        "million turns",
        uk="Еталонний ресурс, ISO 16281",
        digits=3,
        trust=_of_reference_life,
        listed_if=_has_reference_life,
        tolerance=0.05,
        nullable=True,
        default=None,
    )
    modified_million_turns: float | None = value(
        "Modified life",
        "million turns",
        uk="Скоригований ресурс",
        digits=3,
        listed_if=_is_modified,
        trust=says("with reliability, lubrication and swinging"),
        default=None,
    )
    hours: float | None = value(
        "Life in hours of slewing", "h", uk="Ресурс у годинах обертання", digits=3, tolerance=0.02, default=None
    )
    million_cycles: float | None = value(
        "Life in million swings", uk="Ресурс у мільйонах коливань", digits=3, default=None
    )
    oscillation_factor: float | None = value("Swings for each turn of the rating life", listing=None, default=None)
    critical_amplitude_deg: float | None = value("Critical amplitude", "°", listing=None, default=None)
    segment_factor: float | None = value(
        "Life by raceway segments, over that in whole turns",
        uk="Ресурс за ділянками доріжки відносно повних обертів",
        digits=3,
        default=None,
    )
    reliability_factor: float | None = value("a1", listing=None, default=None)
    lubrication_factor: float | None = value("aISO over the duty", uk="aISO за весь цикл", digits=3, default=None)
    equivalent_load_n: float | None = value(
        "Axial load that gives the same rating life", "N", listing=None, default=None
    )
    largest_load_share: float | None = value("Largest P/C of a row in service", listing=None, default=None)
    load_case: str | None = value("Load case that does the most damage", listing=None, default=None)
