"""The error of each of a roller's values, from the same values on the coarser level."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from rollerlab.geometry.bodies import SIDES, SIGN
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.model_values import Accuracy
from rollerlab.kinds.roller.summary import SHOULDER_PLACE
from rollerlab.kinds.roller.values import RACEWAYS, RollerValues
from rollerlab.post.edges import edge_zone
from rollerlab.results import flatten
from rollerlab.solver.contact import Contact, governing
from rollerlab.solver.errors import border_error, largest_error, partial_mean_error, relative_error
from rollerlab.values.catalogue import entries_of, is_mesh_value
from rollerlab.values.summaries import Errors, as_tree

if TYPE_CHECKING:
    from rollerlab.post.subsurface import BodyStress

_FORCE_POWER = 2.0
_POINT_FORCE_POWER = 3.0
"""A force goes with this power of its stress, in a line contact and in a point contact."""
_SEARCH_ERROR = 0.002
"""Of the search for an allowed force."""
_FORCE_BY_APPROACH = 1.5
"""A force goes with at most this power of its approach."""


def value_errors(contact: Contact, fine: RollerValues, coarse: RollerValues | None) -> Errors:
    """Relative errors by dotted key. A value of the mesh has None, and so has every value without a `coarse` one."""
    own = dict(flatten(as_tree(fine)))
    other = dict(flatten(as_tree(coarse))) if coarse else {}
    errors: Errors = {}
    for key, entry in entries_of(RollerValues).items():
        sort: Any = entry.value.estimated
        if not sort or key not in own:
            continue
        is_known = own[key] is not None and other.get(key) is not None and not is_mesh_value("roller", key, own)
        errors[key] = relative_error(contact, own[key], other[key], sort) if is_known and sort != "derived" else None
    return errors


def with_border_errors(contact: Contact, errors: Errors) -> Errors:
    """With what both levels may miss alike: the values that are read near an end of the contact."""
    length = contact.job.line.roller.length
    shown = governing(contact)
    added = {
        f"shoulder_pressure_mpa.{side}": border_error(shown.generatrix, SIGN[side] * SHOULDER_PLACE * length)
        for side in SIDES
    }
    lines = {"": shown} | {f"raceways.{name}.": each for name, each in zip(RACEWAYS, contact.each, strict=False)}
    for prefix, each in lines.items():
        added[f"{prefix}centre_pressure_mpa"] = border_error(each.generatrix, 0)
        for side, edge in each.edges.items():
            if not edge.in_contact:
                zone = edge_zone(each.line, contact.job.load.force, side)
                of_mean = partial_mean_error(each.generatrix, zone, edge.mean_pressure_mpa)
                of_peak = border_error(
                    each.generatrix, edge.peak_z_mm if edge.peak_pressure_mpa else min(zone, key=abs)
                )
                added[f"{prefix}edges.{side}.mean_pressure_mpa"] = of_mean
                added[f"{prefix}edges.{side}.peak_pressure_mpa"] = of_peak
    at_centre = max(border_error(each.generatrix, 0) for each in contact.each)
    added |= {key: at_centre for key in errors if key.startswith("subsurface.") and ".centre." in key}

    errors = {key: None if error is None else error + added.get(key, 0) for key, error in errors.items()}
    for side in SIDES:
        if any(start <= SIGN[side] * SHOULDER_PLACE * length <= stop for start, stop in shown.singular_zones):
            errors[f"shoulder_pressure_mpa.{side}"] = None  # so near a singular place, it is a value of the mesh
    for prefix, each in lines.items():
        if each.is_singular and f"{prefix}peak_pressure_mpa" in errors:
            errors[f"{prefix}peak_pressure_mpa"] = None  # on a finer mesh the singular place would pass it
    return errors


def with_depth_errors(bodies: Mapping[str, BodyStress], errors: Errors) -> Errors:
    """A stress curve has a flat top, or two tops, so a small error in the stress moves its depth far."""
    errors = dict(errors)
    for name, body in bodies.items():
        for place, curves in (("centre", body.centre), ("worst", body.worst)):
            for measure in curves.measures:
                stem = f"subsurface.{name}.{place}.{measure}"
                of_stress = errors[f"{stem}_mpa"]
                of_depth = errors[f"{stem}_depth_mm"]
                if of_stress is not None and of_depth is not None:
                    errors[f"{stem}_depth_mm"] = max(of_depth, curves.depth_spread(measure, of_stress))
    return errors


def with_derived(case: RollerCase, found: RollerValues, errors: Errors) -> Errors:
    """With the errors of the forces that were searched for, which follow from those of what they must reach."""
    errors = dict(errors)
    approach_error = errors["approach_mm"]
    if case.load.approach is not None and approach_error is not None:
        force_error = _FORCE_BY_APPROACH * approach_error
        # Both levels were pressed by the one force, so its error comes on top of theirs.
        errors = {key: None if error is None else error + force_error / 2 for key, error in errors.items()}
        errors |= {"approach_mm": 0.0, "load.force_n": force_error}
        errors |= {"load.rib_force_n": force_error} if case.roller.taper else {}

    power = _POINT_FORCE_POWER if found.generatrix.hertz.half_length_mm else _FORCE_POWER
    governed = {f"strength.{body}": [f"strength.{body}.margin"] for body in found.strength or {}}
    for measure in found.capacity or {}:
        of_bodies = [f"subsurface.{body}.worst.{measure}_mpa" for body in found.subsurface or {}]
        governed[f"capacity.{measure}"] = ["finite_peak_pressure_mpa"] if measure == "pressure" else of_bodies
    keys = dict(flatten(as_tree(found)))
    for group, sources in governed.items():
        key = f"{group}.allowed_force_n"
        if key in keys:
            largest = _largest(errors, sources)
            errors[key] = None if largest is None or keys[key] is None else power * largest + _SEARCH_ERROR
    return errors


def accuracy_of(contact: Contact, errors: Errors, is_sound: bool) -> Accuracy:
    """The errors by class of value. `is_sound` is whether the settings keep the 1:6 rule and a stiff penalty."""
    if contact.job.method == "half-space":
        return Accuracy(grade="preview")
    largest = largest_error(contact)
    if largest is None:
        return Accuracy(grade="rough")
    peak = errors["peak_pressure_mpa"] or errors["finite_peak_pressure_mpa"]
    pressure = _largest(errors, ["centre_pressure_mpa", "finite_peak_pressure_mpa"])
    is_reached = largest <= contact.job.density.tolerance
    return Accuracy(
        grade="validated" if is_reached and is_sound else "rough",
        centre=errors["centre_pressure_mpa"],
        approach=errors["approach_mm"],
        pressure=max(largest, pressure or 0),
        radius_peak=peak,
        stress=_largest(errors, [key for key in errors if key.endswith("von_mises_mpa")]) or peak,
        largest=largest,
        tolerance_reached=is_reached,
    )


def _largest(errors: Mapping[str, float | None], keys: list[str]) -> float | None:
    return max((error for key in keys if (error := errors.get(key)) is not None), default=None)
