"""How far each value of a roller can be believed: the remarks in the last column of its tables.

They look only near their own place, so they serve for a ring's worst rollers too.
"""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Place


def of_model(place: Place) -> str:
    """Nothing, but on half-spaces. A value's own error is put beside it by the table."""
    return tr("half-space preview") if place.near("accuracy.grade") == "preview" else ""


def of_peak(place: Place) -> str:
    if place.near("peak_singular"):
        return tr("mesh value: singular edge")
    has_singular_edge = any(edge["singular"] for edge in place.near("edges").values())
    return tr("a singular edge bears too, and is truly higher") if has_singular_edge else of_model(place)


def of_approach(place: Place) -> str:
    return tr("of two half-spaces, not of the block") if place.near("accuracy.grade") == "preview" else ""


def of_edge_peak(place: Place) -> str:
    if not place.near("singular"):
        return of_edge_mean(place)
    exponent = place.near("exponent")
    growth = tr(", exponent {exponent}", exponent=shown(exponent, digits=3)) if exponent else tr(", logarithmic")
    return tr("mesh value: singular edge") + growth


def of_edge_mean(place: Place) -> str:
    return of_model(place) if place.near("in_contact") else tr("edge lifted clear")


def of_end_peak(place: Place) -> str:
    return tr("mesh value: singular edge") if place.near("singular") and place.near("form") != "point" else ""


def of_worst_stress(place: Place) -> str:
    return tr("mean over the edge zone") if place.near("edge_mean") else ""


def of_margin(place: Place) -> str:
    depth = shown(place.near("depth_mm"), digits=3)
    return tr("{zone}, {depth} mm deep", zone=tr(place.near("zone")), depth=depth)


def of_allowed_force(place: Place) -> str:
    if place.near("allowed_force_n") is None:
        return tr("beyond the model's range")
    if place.near("singular"):
        return tr("for the edge mean; no such force exists for the singular peak")
    return ""


def of_penetration(place: Place) -> str:
    percent = 100 * place.near("tenfold_penalty_change")
    return tr("tenfold penalty moves results by {change} %", change=f"{percent:.3f}")


def of_force_balance(place: Place) -> str:
    return tr("after {count} iterations", count=place.near("iterations"))
