"""The profile with the lowest worst pressure over a set of loads and tilts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rollerlab.kinds.roller.keys import SIDES, RollerCase
from rollerlab.contact.cache import ModelCache
from rollerlab.errors import InputError
from rollerlab.geometry.profiles import profile_drop
from rollerlab.progress import announce, timing
from rollerlab.results import Result, Table, heading, table_of
from rollerlab.kinds.roller.model import Contact, RollerModel
from rollerlab.kinds.roller.tables import shape_tables
from rollerlab.kinds.roller.warnings import elastic_warnings
from rollerlab.kinds.roller.optimum.families import DEEPEST, FAMILIES, end_drop, families, rivals, with_profile
from rollerlab.kinds.roller.optimum.search import (
    Judge,
    governing_loads,
    grinding_sensitivity,
    has_singular_edge,
    is_resolved,
    peak_of,
    plan_for,
    rank,
    search,
)

SEARCH_ELEMENTS = 4
"""Across the contact. The search only ranks profiles, and their errors across it are alike."""

CONFIRMING_REFINEMENT = 1.2
_TABLE_POINTS = 81


@dataclass(frozen=True)
class Goal:
    """`largest_drop` is at the ends of the effective length, and `tolerance` that of grinding, both in mm."""

    families: tuple[str, ...] = FAMILIES
    largest_drop: float | None = None
    tolerance: float = 1e-3


def optimize(
    loads: Sequence[RollerCase], goal: Goal = Goal(), cache: ModelCache | None = None
) -> tuple[Result, dict[str, RollerCase]]:
    """The result, and a case for the chosen profile ("optimum") and for the best of each family.

    `loads` are one roller under several forces and tilts.
    """
    roller = loads[0].roller
    limit = DEEPEST * roller.diameter if goal.largest_drop is None else goal.largest_drop
    for option, value in (("--max-drop", limit), ("--tolerance", goal.tolerance)):
        if not 1e-7 * roller.diameter <= value <= DEEPEST * roller.diameter * (1 + 1e-9):
            most = f"1 % of the diameter, {DEEPEST * roller.diameter:g} mm"
            raise InputError(option, f'must be above 0 and at most {most}; write it as in "20 um"')
    governing = governing_loads([load.with_keys(load={"end_thrust": 0.0}) for load in loads])
    standard, searched = rivals(max(governing, key=lambda load: load.load.force)), families(governing, limit)
    with timing() as seconds:
        seeds = [searched[name].profile(np.array(searched[name].starts[1])) for name in FAMILIES]
        count = min(loads[0].mesh.elements_across_contact, SEARCH_ELEMENTS)
        quick = [load.with_keys(mesh={"elements_across_contact": count}) for load in governing]
        judge = Judge(quick, RollerModel(cache).hold(quick[0], plan_for(quick, seeds)))
        profiles = {name: search(judge, name, searched[name]) for name in goal.families} | standard
        allowed = [name for name, profile in profiles.items() if end_drop(governing[0], profile) <= limit * (1 + 1e-9)]
        estimates = {name: judge.worst(profile) for name, profile in profiles.items()}
        best = min(goal.families, key=lambda name: rank(estimates[name]))

        announce("confirming the optimum on a fresh, finer mesh")
        fine = [load.with_keys(mesh={"refinement": CONFIRMING_REFINEMENT * load.mesh.refinement}) for load in governing]
        model = RollerModel()
        judge = Judge(fine, model.hold(fine[0], plan_for(fine, [profiles[best]])))
        contacts = {name: judge.worst(profile) for name, profile in profiles.items()}
        resolved = {name for name, contact in contacts.items() if is_resolved(contact)}
        while (best := min(allowed, key=lambda name: rank(contacts[name]))) not in resolved:
            contacts[best] = max((model.contact(with_profile(load, profiles[best])) for load in fine), key=peak_of)
            resolved.add(best)
        sensitivity = grinding_sensitivity(judge, profiles[best], goal.tolerance)

    load, rise = contacts[best].case.load, max(sensitivity, key=lambda row: row["change"])
    cases = {
        name: with_profile(loads[0].with_load(load.force, load.tilt), profiles[name]) for name in (best, *goal.families)
    }
    rows = {
        name: _row(name, contact, name in allowed, name in resolved, name == best) for name, contact in contacts.items()
    }
    values = {
        "family": best,
        "profile": profiles[best].model_dump(mode="json", exclude_none=True),
        "end_drop_mm": rows[best]["end_drop_mm"],
        "largest_drop_mm": limit,
        "worst_pressure_mpa": peak_of(contacts[best]),
        "singular": rows[best]["singular"],
        "search_pressure_mpa": peak_of(estimates[best]),
        "confirming_refinement": fine[0].mesh.refinement,
        "worst_load": {"force_n": load.force, "tilt_deg": load.tilt},
        "loads": [{"force_n": each.load.force, "tilt_deg": each.load.tilt} for each in loads],
        "sensitivity": {"tolerance_mm": goal.tolerance, "largest_rise": rise["change"], "singular": rise["singular"]},
        "timings": seconds,
    }
    warnings = (
        loads[0].warnings()
        + elastic_warnings(loads[0], values["worst_pressure_mpa"])
        + _warnings(loads, goal, best, rows)
    )
    if not values["singular"] and any(row["singular"] for row in sensitivity):
        warnings.append(
            "A grinding error within the tolerance brings a singular edge into contact; see sensitivity.csv."
        )
    tables = {
        "profiles": table_of(list(rows.values())),
        "sensitivity": table_of(sensitivity),
        "curves": _curves(contacts),
    }
    tables |= {"profile": _drawing_table(cases[best]), "outline": shape_tables(cases[best])["outline"]}
    summary = (
        heading("optimum", loads[0].title, cases[best].resolved(), warnings, loads[0].readings.accounts()) | values
    )
    return Result(summary, tables), {"optimum": cases[best], **{name: cases[name] for name in goal.families}}


def _row(name: str, contact: Contact, is_allowed: bool, is_sound: bool, is_chosen: bool) -> dict[str, Any]:
    return {
        "profile": name,
        "worst_pressure_mpa": peak_of(contact),
        "singular": has_singular_edge(contact),
        "resolved": is_sound,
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
        np.round((left + right + (right - left) * np.sin(np.linspace(-1, 1, _TABLE_POINTS) * np.pi / 2)) / 2, 4)
    )
    return {"z_mm": z, "drop_mm": np.round(profile_drop(case, "roller", z), 6)}


def _warnings(loads: Sequence[RollerCase], goal: Goal, best: str, rows: dict[str, dict[str, Any]]) -> list[str]:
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
        found.append(f"The {' and '.join(better)} profile has a lower pressure, but breaks the limit on the drop.")
    return found + (
        ["The search leaves out load.end_thrust; run optimum.toml to see it."] if loads[0].load.end_thrust else []
    )
