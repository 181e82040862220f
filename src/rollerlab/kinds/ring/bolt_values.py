"""The values of a ring's bolts."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Listing, Place, group, value, values

BOLTS = Listing("Bolts")
JOINT = Listing("The bolted joint", detail=True)
_UNSAFE = says("unsafe under a moment")


def _of_method(place: Place) -> str:
    method = place.near("method")
    return (
        tr("from the solved rollers") if method == "rollers" else tr("formula") if method == "tube" else _UNSAFE(place)
    )


def _governs(place: Place) -> str:
    return f"M{place.near('size_mm')}: {tr(place.near('governs'))}"


def _for_force(place: Place) -> str:
    return tr("for {force} kN", force=shown(place.near("largest_force_n"), "kN"))


def _thread(place: Place) -> str:
    return f"M{place.near('size_mm')}"


def _scatter(place: Place) -> str:
    return f"±{100 * place.near('preload_scatter'):.0f} %"


@values
class Tightening:
    """The torque on the wrench, and the preloads that it gives as friction and wrench scatter."""

    tightening_torque_n_mm: float = value(
        "Tightening torque", "N·mm", uk="Момент затягування", shown="N·m", digits=3, listing=BOLTS, trust=_thread
    )
    preload_n: float = value("Preload", "N", uk="Сила затягування", shown="kN", digits=3, listing=BOLTS, trust=_scatter)
    lowest_preload_n: float = value("Lowest preload", "N", listing=None)
    highest_preload_n: float = value("Highest preload", "N", listing=None)
    preload_scatter: float = value("Scatter of the preload, ± as a share", listing=None)


@values
class JointValues:
    """Of the ring whose bolts have the lower margin. Each margin is a factor on the load."""

    ring: str = value("Ring whose bolts govern: inner or outer", listing=None)
    margin: float = value("Margin of the joint", uk="Запас з’єднання", digits=3, listing=BOLTS, trust=_governs)
    governs: str = value("What sets that margin", listing=None)
    prying_factor: float = value("Prying factor", uk="Коефіцієнт важільної дії", digits=3, listing=JOINT)
    load_factor: float = value("Load factor Φ", uk="Коефіцієнт основного навантаження Φ", digits=3, listing=JOINT)
    embedding_loss_n: float = value(
        "Preload lost by embedding", "N", uk="Втрата затягування від обминання", shown="kN", digits=3, listing=JOINT
    )
    bolt_force_n: float = value(
        "Highest force in a bolt", "N", uk="Найбільша сила в болті", shown="kN", digits=3, listing=JOINT
    )
    least_clamp_force_n: float = value(
        "Least clamp force", "N", uk="Найменша сила стиску стику", shown="kN", digits=3, listing=JOINT
    )
    opens: bool = value("The joint opens", uk="Стик розкривається", listing=JOINT)
    opening_margin: float = value("Margin against opening", uk="Запас проти розкриття", digits=3, listing=JOINT)
    edge_lift_force_n: float = value(
        "Pull at which an edge starts to lift", "N", uk="Сила, за якої відходить край стику", shown="kN", listing=JOINT
    )
    slip_margin: float | None = value("Margin against slip", uk="Запас проти зсуву", digits=3, listing=JOINT)
    head_pressure_mpa: float = value("Pressure under the head", "MPa", uk="Тиск під головкою", digits=3, listing=JOINT)
    stress_amplitude_mpa: float = value(
        "Stress amplitude in service", "MPa", uk="Амплітуда напружень у роботі", digits=3, listing=JOINT
    )
    endurance_mpa: float = value("Endurance amplitude", "MPa", uk="Границя витривалості", digits=3, listing=JOINT)
    fatigue_million_turns: float | None = value(
        "Fatigue life of the bolts", "million turns", uk="Втомний ресурс болтів", digits=3, listing=JOINT, default=None
    )


@values
class BoltValues:
    """Under the load factor, over all load cases. `required_size_mm` is None if no metric size holds."""

    load_case: str = value("Load case with the largest bolt force", listing=None)
    method: str | None = value("Method of the largest force", listing=None, default=None)
    largest_force_n: float = value(
        "Largest pull on a bolt",
        "N",
        uk="Найбільша сила відриву на болт",
        shown="kN",
        listing=BOLTS,
        trust=_of_method,
        tolerance=0.001,
    )
    tube_force_n: float | None = value(
        "The same by the tube rule",
        "N",
        uk="Те саме за правилом труби",
        shown="kN",
        listing=BOLTS,
        trust=says("formula"),
        default=None,
    )
    thesis_force_n: float = value(
        "Largest bolt force, thesis",
        "N",
        uk="Найбільша сила на болт за дисертацією",
        shown="kN",
        listing=JOINT,
        trust=_UNSAFE,
    )
    balanced_force_n: float = value(
        "Largest bolt force, balanced",
        "N",
        uk="Найбільша сила на болт за рівновагою",
        shown="kN",
        listing=JOINT,
        trust=_UNSAFE,
    )
    required_root_diameter_mm: float = value("Required diameter at the thread's root", "mm", listing=None)
    required_size_mm: int | None = value("Required size", "mm", uk="Потрібний розмір", listing=BOLTS, trust=_for_force)
    size_mm: int = value("Size of the bolts: the given or the required one", "mm", listing=None)
    allowed_force_n: float = value("Allowed pull on one bolt", "N", listing=None)
    allowed_moment_n_mm: float = value(
        "Allowed moment", "N·mm", uk="Допустимий момент", shown="kN·m", listing=BOLTS, trust=_thread
    )
    tightening: Tightening = group(Tightening, inline=True)
    joint: JointValues | None = group(JointValues, default=None)
