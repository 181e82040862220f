"""The values of a gear-misalignment result."""

from __future__ import annotations

from rollerlab.kinds.formulas import FORMULA_TOLERANCE
from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Place, Trust, group, value, values


def _wave_height(key: str) -> Trust:
    """The remark on an angle: the height of the wave that causes it."""
    return lambda place: f"{shown(place.result[key], digits=3)} {tr('mm')}"


def _source_of_factor(place: Place) -> str:
    is_given = place.result.get("case.gears.face_load_factor") is not None
    return tr("input") if is_given else tr("tooth as a bed of springs")


def _when_aligned(place: Place) -> str:
    return tr("{value} when aligned", value=shown(place.result[f"aligned.{place.key}"]))


@values
class SupportFace:
    """The face that the ring is bolted to. Heights are from crest to trough."""

    radius_mm: float = value("Radius of the mounting face", "mm", listing=None, tolerance=FORMULA_TOLERANCE)
    flatness_mm: float = value("Support out of flat", "mm", listing=None, tolerance=FORMULA_TOLERANCE)
    deflection_mm: float = value("Support waviness under load", "mm", listing=None, tolerance=FORMULA_TOLERANCE)


@values
class Misalignment:
    """The angle between the flanks of pinion and gear, by its causes."""

    flatness_deg: float = value(
        "Misalignment from flatness",
        "°",
        uk="Перекіс від неплощинності",
        digits=3,
        trust=_wave_height("support.flatness_mm"),
        tolerance=FORMULA_TOLERANCE,
    )
    deflection_deg: float = value(
        "Misalignment from deflection",
        "°",
        uk="Перекіс від прогину",
        digits=3,
        trust=_wave_height("support.deflection_mm"),
        tolerance=FORMULA_TOLERANCE,
    )
    shaft_deg: float = value(
        "Misalignment from the shaft",
        "°",
        uk="Перекіс від вала",
        digits=3,
        trust=says("beam theory"),
        tolerance=FORMULA_TOLERANCE,
    )
    bearings_deg: float = value(
        "Misalignment from the bearings",
        "°",
        uk="Перекіс від підшипників",
        digits=3,
        trust=says("formula"),
        tolerance=FORMULA_TOLERANCE,
    )
    total_deg: float = value(
        "Misalignment in all",
        "°",
        uk="Сумарний перекіс",
        digits=3,
        trust=says("all in one sense: the worst case"),
        tolerance=FORMULA_TOLERANCE,
        headline=1,
    )


@values
class AlignedStress:
    """The stresses under a load that is even along the tooth."""

    contact_stress_mpa: float = value(
        "Tooth contact stress when aligned", "MPa", listing=None, tolerance=FORMULA_TOLERANCE
    )
    bending_stress_mpa: float = value(
        "Tooth bending stress when aligned", "MPa", listing=None, tolerance=FORMULA_TOLERANCE
    )


@values
class GearMisalignmentValues:
    support: SupportFace = group(SupportFace)
    misalignment: Misalignment = group(Misalignment)
    initial_face_load_factor: float = value(
        "Face-load factor when new",
        uk="Коефіцієнт концентрації до припрацювання",
        trust=_source_of_factor,
        tolerance=FORMULA_TOLERANCE,
    )
    face_load_factor: float = value(
        "Face-load factor after running in",
        uk="Коефіцієнт концентрації після припрацювання",
        trust=says("formula"),
        tolerance=FORMULA_TOLERANCE,
        headline=2,
    )
    loaded_face_share: float = value(
        "Share of the face that carries when new", listing=None, tolerance=FORMULA_TOLERANCE
    )
    contact_stress_mpa: float = value(
        "Tooth contact stress",
        "MPa",
        uk="Контактне напруження зуба",
        trust=_when_aligned,
        tolerance=FORMULA_TOLERANCE,
        headline=3,
    )
    bending_stress_mpa: float = value(
        "Tooth bending stress",
        "MPa",
        uk="Напруження згину зуба",
        trust=_when_aligned,
        tolerance=FORMULA_TOLERANCE,
        headline=4,
    )
    aligned: AlignedStress = group(AlignedStress)
