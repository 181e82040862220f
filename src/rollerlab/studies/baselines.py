"""The stored values of a case. A baseline guards against change, no more."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from rollerlab.errors import InputError
from rollerlab.inputs.documents import read_json, require_version
from rollerlab.output.atomic import write_text
from rollerlab.output.store import json_text
from rollerlab.results import Result
from rollerlab.values.catalogue import is_mesh_value, mesh_sizes, tolerances

BASELINE_FORMAT_VERSION = 1
_FIGURES = 7
ROUNDING = 1e-6
"""The relative error of a number that is stored to seven figures."""
_LARGEST = 1e300
"""JSON can hold whole numbers that overflow a float."""
_MEND = "mend it, or write the baseline again with --update"

Baseline = dict[str, Any]
"""`values`, each with its `value`, `tolerance` and perhaps `mesh_value`; the `mesh` sizes; and the `case`."""


def read_baseline(path: Path) -> Baseline:
    baseline = read_json(path)
    require_version(baseline, BASELINE_FORMAT_VERSION, path)
    for name in ("case", "mesh", "values"):
        table = baseline.get(name)
        may_be_empty = name == "mesh"
        if not isinstance(table, dict) or not (table or may_be_empty):
            raise InputError(name, f"is missing or is not a table; {_MEND}", path)
    for key, entry in baseline["values"].items():
        if not _is_sound(entry):
            raise InputError(f"values.{key}", f"needs a finite value and a tolerance of 0 or more; {_MEND}", path)
    return baseline


def write_baseline(path: Path, result: Result) -> None:
    """Store the values that the result's kind guards. A tolerance that the user has edited in the old file stays."""
    kept = _stored_tolerances(path)
    values = {}
    for key, tolerance in tolerances(result).items():
        values[key] = {"value": _rounded(result[key]), "tolerance": kept.get(key, tolerance)}
        if is_mesh_value(result.kind, key, result):
            values[key]["mesh_value"] = True
    baseline = {
        "format_version": BASELINE_FORMAT_VERSION,
        "values": values,
        "mesh": {name: _rounded(size) for name, size in mesh_sizes(result).items()},
        "case": result["case"],
        "versions": result["versions"],
    }
    write_text(path, json_text(baseline))


def is_finite(number: Any) -> bool:
    return isinstance(number, int | float) and abs(number) < _LARGEST


def _is_sound(entry: Any) -> bool:
    if not isinstance(entry, dict):
        return False
    return is_finite(entry.get("value")) and is_finite(entry.get("tolerance")) and entry["tolerance"] >= 0


def _stored_tolerances(path: Path) -> dict[str, float]:
    """The tolerances in an earlier baseline. A missing or damaged one has none, and a newer one is refused."""
    try:
        values = read_baseline(path)["values"]
    except InputError as error:
        if "newer release" in error.problem:
            raise
        return {}
    return {key: entry["tolerance"] for key, entry in values.items()}


def _rounded(number: float) -> float:
    return float(f"{number:.{_FIGURES}g}")
