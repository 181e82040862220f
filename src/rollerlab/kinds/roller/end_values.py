"""The values of an end face under thrust."""

from __future__ import annotations

from rollerlab.kinds.roller import trust
from rollerlab.output.listings import says
from rollerlab.values.declare import group, value, values


@values
class EndHertz:
    """Hertz's answer for an end face. Only a point contact has a half-length."""

    pressure_mpa: float = value("End face, {owner}: Hertz", "MPa", uk="Торець {owner}: Герц", trust=says("formula"))
    half_width_mm: float = value("End face, {owner}: Hertz half-width", "mm", listing=None)
    half_length_mm: float | None = value("End face, {owner}: Hertz half-length", "mm", listing=None, default=None)


@values
class Land:
    """One of the two short lines on which a recessed face bears."""

    inner_radius_mm: float = value("End face, {owner}: inner radius of the land", "mm", listing=None)
    outer_radius_mm: float = value("End face, {owner}: outer radius of the land", "mm", listing=None)
    force_n: float = value("End face, {owner}: force on one land", "N", listing=None)


@values
class EndValues:
    """A contact on the rim has no middle, and Hertz has no answer for it."""

    form: str = value("End face, {owner}: point, line, lands or rim", listing=None)
    force_n: float = value("End face, {owner}: force", "N", uk="Торець {owner}: сила", trust=says("equilibrium"))
    raceway_radius_mm: float = value("End face, {owner}: radius of its raceway", "mm", listing=None)
    peak_pressure_mpa: float = value(
        "End face, {owner}: peak",
        "MPa",
        uk="Торець {owner}: пік",
        trust=trust.of_end_peak,
        estimated="end face",
        tolerance=0.02,
        singular_if="singular",
    )
    peak_radius_mm: float = value("End face, {owner}: distance of the peak from the axis", "mm", listing=None)
    singular: bool = value("End face, {owner}: the peak is a value of the mesh", listing=None)
    exponent: float | None = value("End face, {owner}: power with which the pressure grows at a corner", listing=None)
    peak_note: str = value("End face, {owner}: what the peak is, in words", listing=None, tabled=False)
    middle_pressure_mpa: float | None = value(
        "End face, {owner}: middle of the line",
        "MPa",
        uk="Торець {owner}: середина лінії",
        listed_if=lambda place: place.near("form") != "point",  # there it is the peak
        estimated="end face",
        tolerance=0.02,
        default=None,
    )
    hertz: EndHertz | None = group(EndHertz, default=None)
    land: Land | None = group(Land, default=None)
    elements_across_contact: float = value("End face, {owner}: elements across the contact", listing=None)
