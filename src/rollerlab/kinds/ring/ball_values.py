"""The values of a ring's worst ball."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Place, value, values


def of_hertz(place: Place) -> str:
    if place.result.get("ball.truncated"):
        return tr("not true: the ellipse runs over the shoulder, and the real value is higher")
    return tr("Hertz") if place.result.get("ball") else tr("formula; ignores the ends")


def _against_shoulder(place: Place) -> str:
    return tr("the shoulder is at {angle}°", angle=f"{place.result['case.ball.shoulder_angle']:g}")


def _at_loads(place: Place) -> str:
    axial = shown(place.near("truncation_axial_n"), "kN")
    moment = shown(place.near("truncation_moment_n_mm"), "kN·m")
    return tr("at {axial} kN and {moment} kN·m", axial=axial, moment=moment)


@values
class BallValues:
    """Under the load factor, over all load cases, on the inner raceway."""

    load_n: float = value("Load on the worst ball", "N", listing=None)
    pressure_mpa: float = value("Pressure under the worst ball", "MPa", listing=None, tolerance=0.005)
    half_length_mm: float = value(
        "Half-length of its ellipse", "mm", uk="Піввісь еліпса поперек жолоба", trust=of_hertz
    )
    half_width_mm: float = value("Half-width of its ellipse", "mm", listing=None)
    von_mises_mpa: float = value("Von Mises stress under it", "MPa", uk="Напруження за Мізесом під нею", trust=of_hertz)
    von_mises_depth_mm: float = value("Depth of that stress", "mm", listing=None)
    largest_shear_mpa: float = value("Largest shear under the worst ball", "MPa", listing=None)
    reach_deg: float = value(
        "The ellipses reach up to", "°", uk="Еліпси сягають кута", trust=_against_shoulder, tolerance=0.005
    )
    truncated: bool = value("An ellipse runs over the shoulder", listing=None)
    truncation_case: str = value("Load case whose ellipses reach furthest", listing=None)
    truncation_factor: float | None = value(
        "Factor on the load up to the shoulder", uk="Запас навантаження до краю жолоба", digits=3, trust=_at_loads
    )
    truncation_axial_n: float | None = value("Axial force at which an ellipse reaches the shoulder", "N", listing=None)
    truncation_moment_n_mm: float | None = value("Moment at which it does", "N·mm", listing=None)
    yield_margin: float | None = value("Margin against yield under the worst ball", listing=None, default=None)
