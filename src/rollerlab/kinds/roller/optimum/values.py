"""Every value in the summary of an optimum.

None has a listing, for the headline table opens with the name of the profile and not with its key; sheets.py
builds that table from the labels, units and remarks below.
"""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.listings import says
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Place, group, value, values


def profile_name(key: str) -> str:
    """The name of a family or of a standard profile, in the language of the report."""
    names = {
        "circular": tr("Circular"),
        "partial": tr("Partly crowned"),
        "logarithmic": tr("Logarithmic"),
        "straight": tr("Straight"),
        "lundberg": tr("Lundberg"),
        "iso16281": "ISO 16281",
    }
    return names[key]


def _of_end_drop(place: Place) -> str:
    return tr("limit {value}", value=shown(place.near("largest_drop_mm"), "µm", digits=3))


def _of_worst_pressure(place: Place) -> str:
    if place.near("singular"):
        return tr("mesh value: singular edge")
    return tr("fresh, finer mesh; the search gave {value}", value=shown(place.near("search_pressure_mpa")))


def _of_rise(place: Place) -> str:
    remark = tr("for a tolerance of {value} µm", value=shown(place.near("tolerance_mm"), "µm", digits=2))
    return f"{tr('mesh value: singular edge')}; {remark}" if place.near("singular") else remark


@values
class ProfileValues:
    """The chosen profile, by the keys that it has in a case file."""

    kind: str = value("Kind of the profile", listing=None)
    drop: float | None = value("Drop of a crown", "mm", listing=None, default=None)
    flat_length: float | None = value("Straight middle", "mm", uk="Пряма середина", listing=None, default=None)
    design_force: float | None = value(
        "Design force", "N", uk="Розрахункова сила", shown="kN", listing=None, default=None
    )
    load_factor: float | None = value("Load factor K1", uk="Коефіцієнт навантаження K1", listing=None, default=None)
    crowned_share: float | None = value("Crowned share K2", uk="Бомбована частка K2", listing=None, default=None)
    end_drop: float | None = value("End drop of a logarithmic profile", "mm", listing=None, default=None)


@values
class WorstLoad:
    """The load under which the chosen profile has its worst pressure."""

    force_n: float = value("At the force", "N", uk="За сили", shown="kN", listing=None)
    tilt_deg: float = value("At the tilt", "°", uk="За перекосу", shown="mrad", listing=None)


@values
class Sensitivity:
    """The worst of the grinding errors in sensitivity.csv."""

    tolerance_mm: float = value("Tolerance of grinding", "mm", shown="µm", listing=None)
    largest_rise: float = value(
        "Rise from grinding errors",
        uk="Приріст від похибок шліфування",
        shown="%",
        digits=2,
        listing=None,
        trust=_of_rise,
        singular_if="singular",
    )
    singular: bool = value("A singular edge bears under that error", listing=None)


@values
class OptimumValues:
    family: str = value("Profile", uk="Профіль", listing=None, trust=says("best found; the search is local"))
    end_drop_mm: float = value(
        "Drop at the ends", "mm", uk="Заниження на кінцях", shown="µm", listing=None, trust=_of_end_drop
    )
    largest_drop_mm: float = value("Limit on the drop", "mm", shown="µm", listing=None)
    profile: ProfileValues = group(ProfileValues)
    worst_pressure_mpa: float = value(
        "Worst pressure", "MPa", uk="Найбільший тиск", listing=None, trust=_of_worst_pressure, singular_if="singular"
    )
    singular: bool = value("The worst pressure is a value of the mesh", listing=None)
    search_pressure_mpa: float = value("Worst pressure on the mesh of the search", "MPa", listing=None)
    confirming_refinement: float = value("Refinement of the confirming mesh", listing=None)
    worst_load: WorstLoad = group(WorstLoad)
    loads: list[dict[str, float]] = value("Every load, as force_n and tilt_deg", listing=None)
    sensitivity: Sensitivity = group(Sensitivity)
