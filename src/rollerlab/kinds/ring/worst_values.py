"""The values of the worst roller on one raceway, from its 3D solve."""

from __future__ import annotations

from rollerlab.kinds.roller.model_values import Accuracy
from rollerlab.kinds.roller.stress_values import BODIES, Strength
from rollerlab.kinds.roller.trust import of_model
from rollerlab.kinds.roller.values import ContactValues
from rollerlab.output.language import tr
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Place, group, value, values

LISTED = ("load_n", "centre_pressure_mpa", "peak_pressure_mpa", "edge_mean_pressure_mpa")
"""The few that the ring's table shows. The roller's own result, in a subfolder, shows the rest."""


def _which_roller(place: Place) -> str:
    tilt = shown(place.near("tilt_deg"), "mrad", digits=2)
    return tr("roller {index}, tilt {tilt} mrad", index=place.near("index"), tilt=tilt)


def _of_higher_edge_mean(place: Place) -> str:
    an_edge_bears = any(edge["in_contact"] for edge in place.near("edges").values())
    return of_model(place) if an_edge_bears else tr("edge lifted clear")


@values
class WorstValues:
    """The roller with the highest finite pressure in any load case, under the load factor.

    Its edge mean is the higher of the two.
    """

    load_case: str = value("Load case of the worst roller", listing=None)
    index: int = value("Number of the worst roller, from 0", listing=None)
    angle_deg: float = value("Angle of the worst roller", "°", listing=None)
    row: int = value("Row of the worst roller", listing=None)
    load_n: float = value(
        "Load on the worst roller", "N", uk="Сила на найгірший ролик", shown="kN", trust=_which_roller
    )
    tilt_deg: float = value("Tilt at each contact of the worst roller", "°", listing=None)
    raceway_radius_mm: float | None = value("Radius of the raceway in the rolling direction", "mm", listing=None)
    generatrix: ContactValues = group(ContactValues, inline=True)
    edge_mean_pressure_mpa: float = value(
        "Edge mean", "MPa", uk="Середнє біля кромки", trust=_of_higher_edge_mean, estimated="pressure"
    )
    accuracy: Accuracy = group(Accuracy)
    strength: dict[str, Strength] | None = group(Strength, each=BODIES, default=None)
