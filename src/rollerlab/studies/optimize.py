"""The profile with the lowest worst pressure over a set of loads and tilts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.case.profiles import AnyProfile
from rollerlab.case.roller import SIDES, RollerCase
from rollerlab.contact.cache import ModelCache
from rollerlab.contact.model import ContactModel
from rollerlab.errors import InputError
from rollerlab.geometry.gap import is_symmetric
from rollerlab.geometry.profiles import profile_drop
from rollerlab.mesh.footprint import estimate_footprint
from rollerlab.mesh.plan import MeshPlan, shared_plan
from rollerlab.post.coverage import review
from rollerlab.progress import announce, timing
from rollerlab.results import Result, Table, heading, table_of
from rollerlab.roller.model import Contact, RollerModel, pressed
from rollerlab.roller.tables import shape_tables
from rollerlab.roller.warnings import elastic_warnings
from rollerlab.studies.families import DEEPEST, FAMILIES, Family, end_drop, families, rivals, with_profile

CONFIRMING_REFINEMENT = 1.2
CORNER_WEIGHT = 2.0
"""On the pressure at a loaded corner, which a finer mesh would raise without bound. It drives the edges clear."""
_DROP_WEIGHT = 2e-4
"""On the logarithm of the end drop: of profiles that are equally good, the shallower one is easier to grind."""
_EVALUATIONS_PER_PARAMETER = 45
_TABLE_POINTS = 81
_FORM_ERRORS = {"crown": 2, "ends": 12}
"""The power of z/a with which each error of grinding grows towards the ends."""


@dataclass(frozen=True)
class Goal:
    """`largest_drop` is at the ends of the effective length, and `tolerance` that of grinding, both in mm."""

    families: tuple[str, ...] = FAMILIES
    largest_drop: float | None = None
    tolerance: float = 1e-3


class Judge:
    """The worst pressure of any profile under the loads, on one condensed model."""

    def __init__(self, loads: Sequence[RollerCase], model: ContactModel) -> None:
        self.loads, self.model = loads, model
        self._guesses: list[Bools | None] = [None] * len(loads)

    def contacts(self, profile: AnyProfile, form_error: Floats | float = 0.0) -> list[Contact]:
        pairs = zip(self.loads, self._guesses, strict=True)
        found = [pressed(with_profile(load, profile), self.model, guess, form_error) for load, guess in pairs]
        self._guesses = [contact.pressing.touching for contact in found]
        return found

    def worst(self, profile: AnyProfile, form_error: Floats | float = 0.0) -> Contact:
        return max(self.contacts(profile, form_error), key=_peak)

    def cost(self, profile: AnyProfile) -> float:
        found = self.contacts(profile)
        corners = [each.generatrix.pressure[[0, -1]].max() for each in found]
        return float(max(*map(_peak, found), CORNER_WEIGHT * max(corners)))


def optimize(
    loads: Sequence[RollerCase], goal: Goal = Goal(), cache: ModelCache | None = None
) -> tuple[Result, dict[str, RollerCase]]:  # noqa: B008
    """The result, and a case for the chosen profile ("optimum") and for the best of each family.

    `loads` are one roller under several forces and tilts.
    """
    roller = loads[0].roller
    limit = DEEPEST * roller.diameter if goal.largest_drop is None else goal.largest_drop
    for option, value in (("--max-drop", limit), ("--tolerance", goal.tolerance)):
        if not 1e-7 * roller.diameter <= value <= DEEPEST * roller.diameter * (1 + 1e-9):
            raise InputError(
                option,
                f'must be above 0 and at most {DEEPEST * roller.diameter:g} mm; add its unit, as in "20 um"',
            )
    governing = _governing([load.with_keys(load={"end_thrust": 0.0}) for load in loads])
    standard, searched = rivals(max(governing, key=lambda load: load.load.force)), families(governing, limit)
    with timing() as seconds:
        seeds = [searched[name].profile(np.array(searched[name].starts[1])) for name in FAMILIES]
        judge = Judge(governing, RollerModel(cache).hold(governing[0], _plan(governing, seeds)))
        profiles = {name: _search(judge, name, searched[name]) for name in goal.families} | standard
        allowed = [
            name
            for name, profile in profiles.items()
            if end_drop(governing[0], profile) <= limit * (1 + 1e-9)
        ]
        estimates = {name: _peak(judge.worst(profile)) for name, profile in profiles.items()}
        best = min(goal.families, key=lambda name: estimates[name])

        announce("confirming the optimum on a fresh, finer mesh")
        fine = [
            load.with_keys(mesh={"refinement": CONFIRMING_REFINEMENT * load.mesh.refinement})
            for load in governing
        ]
        model = RollerModel()
        judge = Judge(fine, model.hold(fine[0], _plan(fine, [profiles[best]])))
        contacts = {name: judge.worst(profile) for name, profile in profiles.items()}
        best = min([best, *allowed], key=lambda name: _peak(contacts[name]))
        sensitivity = _sensitivity(judge, profiles[best], goal.tolerance)
        if not all(map(_is_resolved, judge.contacts(profiles[best]))):
            contacts[best] = max(
                (model.contact(with_profile(load, profiles[best])) for load in fine), key=_peak
            )

    load = contacts[best].case.load
    cases = {
        name: with_profile(loads[0].with_load(load.force, load.tilt), profiles[name])
        for name in (best, *goal.families)
    }
    rows = {name: _row(name, contact, name in allowed, name == best) for name, contact in contacts.items()}
    values = {
        "family": best,
        "profile": profiles[best].model_dump(mode="json", exclude_none=True),
        "end_drop_mm": rows[best]["end_drop_mm"],
        "largest_drop_mm": limit,
        "worst_pressure_mpa": _peak(contacts[best]),
        "singular": rows[best]["singular"],
        "search_pressure_mpa": estimates[best],
        "confirming_refinement": fine[0].mesh.refinement,
        "worst_load": {"force_n": load.force, "tilt_deg": load.tilt},
        "loads": [{"force_n": each.load.force, "tilt_deg": each.load.tilt} for each in loads],
        "sensitivity": {
            "tolerance_mm": goal.tolerance,
            "largest_rise": max(row["change"] for row in sensitivity),
        },
        "timings": seconds,
    }
    warnings = (
        loads[0].warnings()
        + elastic_warnings(loads[0], values["worst_pressure_mpa"])
        + _warnings(loads, goal, best, rows)
    )
    tables = {
        "profiles": table_of(list(rows.values())),
        "sensitivity": table_of(sensitivity),
        "curves": _curves(contacts),
    }
    tables |= {"profile": _drawing_table(cases[best]), "outline": shape_tables(cases[best])["outline"]}
    summary = heading("optimum", loads[0].title, cases[best].resolved(), warnings) | values
    return Result(summary, tables), {"optimum": cases[best], **{name: cases[name] for name in goal.families}}


def _peak(contact: Contact) -> float:
    return contact.generatrix.peak()[0]


def _is_resolved(contact: Contact) -> bool:
    return not review(
        contact.case, contact.model, contact.pressing, contact.generatrix, estimate_footprint(contact.case)
    )[0]


def _governing(loads: list[RollerCase]) -> list[RollerCase]:
    """The pressure rises with the force, and with the tilt towards either end, so only the outer loads count."""
    if is_symmetric(loads[0].with_keys(roller={"profile": rivals(loads[0])["straight"]}, load={"tilt": 0.0})):
        loads = [load.with_load(load.load.force, abs(load.load.tilt)) for load in loads]
        senses = [1]
    else:
        senses = [1, -1]
    kept: dict[tuple[float, float], RollerCase] = {}
    for sense in senses:
        steepest = -math.inf
        for case in sorted(loads, key=lambda case: (-case.load.force, -sense * case.load.tilt)):
            if sense * case.load.tilt > steepest:
                steepest, kept[case.load.force, case.load.tilt] = sense * case.load.tilt, case
    return list(kept.values())


def _plan(loads: Sequence[RollerCase], profiles: Sequence[AnyProfile]) -> MeshPlan:
    """With layers for any profile, and symmetry where no load has a tilt."""
    cases = [with_profile(load, profile) for load in loads for profile in profiles]
    span = tuple(map(loads[0].roller.corner, SIDES))
    return replace(
        shared_plan(cases, any_profile=True), mirrored=all(map(is_symmetric, cases)), span=(span[0], span[1])
    )


def _search(judge: Judge, name: str, family: Family) -> AnyProfile:
    """Nelder and Mead's simplex from the best start: the worst of several peaks has kinks, and no gradient."""
    from scipy.optimize import minimize

    announce(f"searching the {name} profiles")

    def cost(x: Floats) -> float:
        return math.log(judge.cost(family.profile(x))) + _DROP_WEIGHT * x[0]

    start = min(map(np.array, family.starts), key=cost)
    steps = np.diag(
        [
            min(0.4, (high - low) / 5) * (-1 if x + 0.4 > high else 1)
            for x, (low, high) in zip(start, family.bounds, strict=True)
        ]
    )
    options = {
        "initial_simplex": [start, *(start + steps)],
        "xatol": 0.01,
        "fatol": 3e-4,
        "maxfev": _EVALUATIONS_PER_PARAMETER * len(start),
    }
    return family.profile(
        minimize(cost, start, method="Nelder-Mead", bounds=family.bounds, options=options).x
    )


def _sensitivity(judge: Judge, profile: AnyProfile, tolerance: float) -> list[dict[str, Any]]:
    """Each error of form spans the tolerance, and is tried both ways."""
    left, right = map(judge.loads[0].roller.corner, SIDES)
    u = np.clip((2 * judge.model.z - left - right) / (right - left), -1, 1)
    shapes = {name: u**power for name, power in _FORM_ERRORS.items()} | {
        "waviness": np.cos(3 * np.pi * u) / 2
    }
    nominal, rows = _peak(judge.worst(profile)), []
    for name, shape in shapes.items():
        for sign in (1, -1):
            contact = judge.worst(profile, sign * tolerance * shape)
            singular = any(edge.singular for edge in contact.edges.values())
            rows.append(
                {
                    "error": name,
                    "size_mm": sign * tolerance,
                    "worst_pressure_mpa": _peak(contact),
                    "change": _peak(contact) / nominal - 1,
                    "singular": singular,
                }
            )
    return rows


def _row(name: str, contact: Contact, is_allowed: bool, is_chosen: bool) -> dict[str, Any]:
    return {
        "profile": name,
        "worst_pressure_mpa": _peak(contact),
        "singular": any(edge.singular for edge in contact.edges.values()),
        "resolved": is_chosen or _is_resolved(contact),
        "end_drop_mm": end_drop(contact.case, contact.case.roller.profile),
        "within_limit": is_allowed,
        "chosen": is_chosen,
    }


def _curves(contacts: dict[str, Contact]) -> Table:
    return table_of(
        [
            {"profile": name, "z_mm": z, "pressure_mpa": pressure, "drop_mm": drop}
            for name, contact in contacts.items()
            for line in [contact.generatrix]
            for z, pressure, drop in zip(
                line.z, line.pressure, profile_drop(contact.case, "roller", line.z), strict=True
            )
        ]
    )


def _drawing_table(case: RollerCase) -> Table:
    """Denser towards the ends. It can be read back as a table profile."""
    left, right = map(case.roller.corner, SIDES)
    z = np.unique(
        np.round(
            (left + right + (right - left) * np.sin(np.linspace(-1, 1, _TABLE_POINTS) * np.pi / 2)) / 2, 4
        )
    )
    return {"z_mm": z, "drop_mm": np.round(profile_drop(case, "roller", z), 6)}


def _warnings(
    loads: Sequence[RollerCase], goal: Goal, best: str, rows: dict[str, dict[str, Any]]
) -> list[str]:
    found = []
    if best not in goal.families:
        found.append(
            f"No {' or '.join(goal.families)} profile beat the standard {best} profile, which is therefore chosen."
        )
    if rows[best]["singular"]:
        found.append(
            "An edge still bears, so the true peak is infinite. Allow a larger drop, or give the edge a radius."
        )
    if better := [
        name
        for name, row in rows.items()
        if row["worst_pressure_mpa"] < rows[best]["worst_pressure_mpa"] and not row["within_limit"]
    ]:
        found.append(
            f"The {' and '.join(better)} profile has a lower pressure, but breaks the limit on the drop."
        )
    return found + (
        ["The search leaves out load.end_thrust; run optimum.toml to see it."]
        if loads[0].load.end_thrust
        else []
    )
