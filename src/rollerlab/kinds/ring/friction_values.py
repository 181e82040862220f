"""The values of the sliding in a ring, and of its friction torque."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.values.declare import Listing, Place, group, value, values

FRICTION = Listing("Friction")
RIG = Listing("Sliding, beside the thesis", detail=True)
_FORMULA = says("formula")
_OVER_SPEED = says("times the roller's surface speed")
_ASSUMED = says("rests on assumed coefficients")


def _published_sliding(place: Place) -> str:
    return tr("published: {value}", value=place.near("published_rim_sliding"))


def _published_ratios(place: Place) -> str:
    ratios = ", ".join(f"{ratio:.2f}" for ratio in place.near("rig_ratios"))
    return tr("published, on a dry rig: {value}", value=ratios)


@values
class EndSliding:
    """The mean sliding speed where each end face touches. A roller's right end points outwards."""

    left: float = value(
        "Sliding on the inner end face", uk="Ковзання на внутрішньому торці", digits=3, listing=RIG, trust=_OVER_SPEED
    )
    right: float = value(
        "Sliding on the outer end face", uk="Ковзання на зовнішньому торці", digits=3, listing=RIG, trust=_OVER_SPEED
    )


@values
class Kinematics:
    """Slip and sliding are speeds over the roller's surface speed."""

    pitch_diameter_mm: float = value("Pitch diameter", "mm", listing=None)
    full_complement_diameter_mm: float = value(
        "Pitch diameter of a full complement",
        "mm",
        uk="Діаметр кола центрів за повного набору",
        digits=7,
        listing=RIG,
        trust=_FORMULA,
    )
    geometric_slip: float = value(
        "Geometric slip", uk="Геометричне ковзання", shown="%", digits=3, listing=RIG, trust=_FORMULA
    )
    slip_at_generatrix_end: float = value("Slip at the end of the generatrix", listing=None)
    roller_turns_per_ring_turn: float = value("Turns of a roller for one of the ring", listing=None)
    end_sliding: EndSliding = group(EndSliding)
    largest_rim_sliding: float = value(
        "Largest sliding on a rim",
        uk="Найбільше ковзання на краю торця",
        digits=3,
        listing=RIG,
        trust=_published_sliding,
    )
    published_rim_sliding: float = value("Published sliding on a rim", listing=None)


@values
class FrictionValues:
    """The sliding model's torque is the sum of those from rolling, from slip and from the end faces."""

    catalogue_torque_n_mm: float = value(
        "Friction torque, catalogue",
        "N·mm",
        uk="Момент тертя за каталогом",
        shown="N·m",
        listing=FRICTION,
        trust=lambda place: "±25 %",
    )
    thesis_torque_n_mm: float = value(
        "Friction torque, sum of roller loads",
        "N·mm",
        uk="Момент тертя за сумою сил на ролики",
        shown="N·m",
        listing=FRICTION,
        trust=_ASSUMED,
    )
    torque_n_mm: float = value(
        "Friction torque, sliding model",
        "N·mm",
        uk="Момент тертя за моделлю ковзання",
        shown="N·m",
        listing=FRICTION,
        trust=_ASSUMED,
        listed_if=lambda place: not place.result.get("ball"),
        tolerance=0.01,
        headline=7,
    )
    rolling_torque_n_mm: float | None = value("Friction torque from rolling", "N·mm", listing=None, default=None)
    slip_torque_n_mm: float | None = value(
        "Friction torque from slip along the generatrix", "N·mm", listing=None, default=None
    )
    end_face_torque_n_mm: float | None = value("Friction torque from the end faces", "N·mm", listing=None, default=None)
    traditional_torque_n_mm: float | None = value(
        "The same, traditional rollers",
        "N·mm",
        uk="Те саме, традиційні ролики",
        shown="N·m",
        listing=RIG,
        trust=_ASSUMED,
        default=None,
    )
    modified_torque_n_mm: float | None = value(
        "The same, modified rollers",
        "N·mm",
        uk="Те саме, модифіковані ролики",
        shown="N·m",
        listing=RIG,
        trust=_ASSUMED,
        default=None,
    )
    torque_ratio: float | None = value(
        "Traditional over modified",
        uk="Традиційні відносно модифікованих",
        digits=3,
        listing=RIG,
        trust=_published_ratios,
        default=None,
    )
    end_face_ratio: float | None = value("Traditional over modified, end faces alone", listing=None, default=None)
    rig_ratios: list[float] | None = value(
        "Traditional over modified, as published for a dry rig", listing=None, default=None
    )
