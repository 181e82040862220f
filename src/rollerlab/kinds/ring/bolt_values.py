"""The values of a ring's bolts."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Listing, Place, group, value, values

BOLTS = Listing("Bolts")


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
class BoltValues:
    """For the load case with the largest bolt force. `required_size_mm` is None if no metric size holds."""

    load_case: str = value("Load case with the largest bolt force", listing=None)
    largest_force_n: float = value("Largest bolt force, by the case's method", "N", listing=None, tolerance=0.001)
    thesis_force_n: float = value(
        "Largest bolt force, thesis",
        "N",
        uk="Найбільша сила на болт за дисертацією",
        shown="kN",
        listing=BOLTS,
        trust=says("formula; errs on the safe side"),
    )
    balanced_force_n: float = value(
        "Largest bolt force, balanced",
        "N",
        uk="Найбільша сила на болт за рівновагою",
        shown="kN",
        listing=BOLTS,
        trust=says("rigid ring that tips about its rim"),
    )
    required_root_diameter_mm: float = value("Required diameter at the thread's root", "mm", listing=None)
    required_size_mm: int | None = value("Required size", "mm", uk="Потрібний розмір", listing=BOLTS, trust=_for_force)
    size_mm: int = value("Size of the bolts: the given or the required one", "mm", listing=None)
    allowed_force_n: float = value("Allowed force on one bolt", "N", listing=None)
    allowed_moment_n_mm: float = value(
        "Allowed moment", "N·mm", uk="Допустимий момент", shown="kN·m", listing=BOLTS, trust=_thread
    )
    tightening: Tightening = group(Tightening, inline=True)
