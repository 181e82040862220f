"""Stored values of a case, and how a new result differs from them. A baseline guards against change, no more."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rollerlab.case.base import Case
from rollerlab.errors import InputError
from rollerlab.inputs.documents import read_json, require_version
from rollerlab.output.atomic import write_text
from rollerlab.output.store import json_text
from rollerlab.results import Result, flatten
from rollerlab.studies.watched import is_singular, tolerances

BASELINE_FORMAT_VERSION = 1
OK, DRIFT, MISSING = "ok", "drift", "no baseline"
CASE_CHANGED, SETTINGS_CHANGED, MESH_CHANGED = "case changed", "mesh settings changed", "mesh changed"
_NO_MATTER = {"title", "format_version", "backend", "name", "file", "ring_case", "sheet", "encoding", "decimal"}
"""Keys that change no result. A file counts by the digest of its data."""
_ROUNDING = 1e-6
"""A baseline holds seven figures."""

_MESH_SIZES = ("element_size_mm", "left_edge_element_mm", "right_edge_element_mm")


@dataclass(frozen=True)
class Difference:
    key: str
    stored: float
    now: float | None
    tolerance: float
    is_mesh_value: bool
    status: str

    @property
    def change(self) -> float:
        if self.now is None or not self.stored:
            return 0.0 if self.now == self.stored else math.inf
        return self.now / self.stored - 1


@dataclass(frozen=True)
class Outcome:
    name: str
    status: str
    reason: str = ""
    differences: list[Difference] = field(default_factory=list)
    seconds: float = 0.0


def read_baseline(path: Path) -> dict[str, Any]:
    baseline = read_json(path)
    require_version(baseline, BASELINE_FORMAT_VERSION, path)
    mend = "mend it, or write the baseline again with --update"
    for name in ("case", "mesh", "values"):
        if not isinstance(baseline.get(name), dict) or (name != "mesh" and not baseline[name]):
            raise InputError(name, f"is missing or is not a table; {mend}", path)
    for key, entry in baseline["values"].items():
        numbers = [entry.get(name) if isinstance(entry, dict) else None for name in ("value", "tolerance")]
        is_sound = [isinstance(number, int | float) and abs(number) < 1e300 for number in numbers]
        if not all(is_sound) or entry["tolerance"] < 0:
            raise InputError(f"values.{key}", f"needs a finite value and a tolerance of 0 or more; {mend}", path)
    return baseline


def write_baseline(path: Path, result: Result) -> None:
    """A tolerance that the user has edited in the old file stays."""
    try:
        kept = {key: entry["tolerance"] for key, entry in read_baseline(path)["values"].items()}
    except InputError as error:
        if "newer release" in error.problem:
            raise
        kept = {}
    values = {
        key: {"value": float(f"{result[key]:.7g}"), "tolerance": kept.get(key, share)}
        | ({"mesh_value": True} if is_singular(result, key) else {})
        for key, share in tolerances(result).items()
    }
    baseline = {"format_version": BASELINE_FORMAT_VERSION, "values": values, "mesh": _mesh_sizes(result)}
    write_text(path, json_text(baseline | {"case": result["case"], "versions": result["versions"]}))


def changed_keys(baseline: dict[str, Any], case: Case) -> dict[str, str]:
    """A key that the baseline lacks counts only if the case sets it, for a later release may have added it."""
    before, now = dict(flatten(baseline["case"])), dict(flatten(case.resolved()))
    given = dict(flatten(case.model_dump(mode="json", exclude_unset=True, exclude_none=True)))
    keys = [
        key for key in {**before, **now} if (key in before or key in given) and key.split(".")[-1] not in _NO_MATTER
    ]
    return {
        key: f"{key}: {before.get(key, 'absent')} → {now.get(key, 'absent')}"
        for key in keys
        if not _same(before.get(key), now.get(key))
    }


def judge(name: str, baseline: dict[str, Any], case: Case, result: Result | None) -> Outcome:
    """A case that has changed needs no `result`."""
    changes = changed_keys(baseline, case)
    if result is None or is_other_case(changes):
        return Outcome(name, CASE_CHANGED, "; ".join(changes.values()))
    sizes = _mesh_sizes(result)
    moved = [key for key, size in baseline["mesh"].items() if not _same(size, sizes.get(key), 1e-4)]
    differences = []
    for key, entry in baseline["values"].items():
        stored, tolerance, is_mesh_value = entry["value"], entry["tolerance"], bool(entry.get("mesh_value"))
        now = value if isinstance(value := result.get(key), int | float) else None
        if now is not None and abs(now - stored) <= (tolerance + _ROUNDING) * abs(stored) + 1e-12:
            status = OK
        elif changes:
            status = SETTINGS_CHANGED
        else:
            status = MESH_CHANGED if moved and is_mesh_value else DRIFT
        differences.append(Difference(key, stored, now, tolerance, is_mesh_value, status))
    failed = [each for each in differences if each.status != OK]
    found = {each.status for each in failed} | ({SETTINGS_CHANGED} if changes else set())
    status = next((worst for worst in (SETTINGS_CHANGED, DRIFT, MESH_CHANGED) if worst in found), OK)
    reasons = list(changes.values()) or [f"{each.key} {each.change:+.2%}" for each in failed]
    reasons += [f"the same settings now give another {moved[0]}"] if status == MESH_CHANGED else []
    return Outcome(name, status, "; ".join(reasons), differences, result["timings.total_s"])


def is_other_case(changes: dict[str, str]) -> bool:
    return any(not key.startswith("mesh.") and key != "solver.penalty" for key in changes)


def _same(before: Any, now: Any, tolerance: float = 1e-9) -> bool:
    if isinstance(before, list) and isinstance(now, list):
        return len(before) == len(now) and all(map(_same, before, now))
    if isinstance(before, dict) and isinstance(now, dict):
        return all(_same(before.get(key), now.get(key)) for key in {*before, *now} - _NO_MATTER)
    if isinstance(before, int | float) and isinstance(now, int | float):
        return abs(before) < 1e300 and math.isclose(before, now, rel_tol=tolerance)
    return bool(before == now)


def _mesh_sizes(result: Result) -> dict[str, float]:
    """The element sizes to which the singular peaks belong."""
    owners = {"": result, **{f"{name}.": part for name, part in result.parts.items()}}
    return {
        f"{prefix}{name}": float(f"{owner[f'mesh.{name}']:.7g}")
        for prefix, owner in owners.items()
        for name in _MESH_SIZES
        if owner.kind == "roller"
    }
