"""How far each value of a roller can be believed: the remarks in the last column of its tables.

They look only near their own place, so they serve for a ring's worst rollers too.
"""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.sheets import shown
from rollerlab.values.declare import Place, Trust


def bound(place: Place, name: str) -> str:
    """The error of one class of values, by its name in `Accuracy`."""
    grade = place.near("accuracy.grade")
    if grade == "validated":
        share = place.near(f"accuracy.{name}")
        return f"±{100 * share:g} %"
    return tr("half-space preview") if grade == "preview" else tr("rough settings: run converge")


def within(name: str) -> Trust:
    """The remark of a value that always belongs to this class of `Accuracy`."""
    return lambda place: bound(place, name)


def of_peak(place: Place) -> str:
    return tr("mesh value: singular edge") if place.near("peak_singular") else _of_finite_peak(place)


def of_approach(place: Place) -> str:
    if place.near("accuracy.grade") == "preview":
        return tr("of two half-spaces, not of the block")
    return bound(place, "approach")


def of_edge_peak(place: Place) -> str:
    if not place.near("in_contact"):
        return tr("edge lifted clear")
    if place.near("singular"):
        exponent = shown(place.near("exponent"), digits=3)
        return tr("mesh value: singular edge") + tr(", exponent {exponent}", exponent=exponent)
    return _of_finite_peak(place)


def of_edge_mean(place: Place) -> str:
    return bound(place, "pressure") if place.near("in_contact") else tr("edge lifted clear")


def of_end_face(place: Place) -> str:
    """For a finite pressure on an end face. Only the point contact is held to a bound by the tests."""
    return bound(place, "pressure") if place.near("form") == "point" else tr("finite; run converge")


def of_end_peak(place: Place) -> str:
    if place.near("singular") and place.near("form") != "point":
        return tr("mesh value: singular edge")
    return of_end_face(place)


def of_worst_stress(place: Place) -> str:
    return tr("mean over the edge zone") if place.near("edge_mean") else bound(place, "stress")


def of_margin(place: Place) -> str:
    depth = shown(place.near("depth_mm"), digits=3)
    return tr("{zone}, {depth} mm deep", zone=tr(place.near("zone")), depth=depth)


def of_allowed_force(place: Place) -> str:
    if place.near("allowed_force_n") is None:
        return tr("beyond the model's range")
    if place.near("singular"):
        return tr("for the edge mean; no such force exists for the singular peak")
    return tr("twice the error of the stress")


def of_penetration(place: Place) -> str:
    percent = 100 * place.near("tenfold_penalty_change")
    return tr("tenfold penalty moves results by {change} %", change=f"{percent:.3f}")


def of_force_balance(place: Place) -> str:
    return tr("after {count} iterations", count=place.near("iterations"))


def _of_finite_peak(place: Place) -> str:
    """A peak within one Hertz width of a loaded corner lies on the edge's radius, and is the less accurate."""
    hertz_width = 2 * place.near("hertz.half_width_mm")
    peak_z = place.near("peak_z_mm")
    loaded_corners = [edge["corner_z_mm"] for edge in place.near("edges").values() if edge["in_contact"]]
    is_at_edge = any(abs(corner - peak_z) <= hertz_width for corner in loaded_corners)
    return bound(place, "radius_peak" if is_at_edge else "pressure")
