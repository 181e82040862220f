"""Baselines that were stored before the section method: how to rerun them, and which of their values were wrong."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from rollerlab.case.base import Case
from rollerlab.results import Result

AnyCase = TypeVar("AnyCase", bound=Case)

_OF_THE_GENERATRIX = ("peak_pressure_mpa", "edges.", "capacity.")
_SHOULDER = "the mesh now follows a shoulder or a kink of the profile, which it missed"
_TRACE = "the edges are now those of the trace's own corners"
_END_FACE = "the contact on an end face may now run onto the edge radius"


def is_from_the_first_release(stored_case: Mapping[str, Any]) -> bool:
    """It knew only the solid mesh, and so stored no `solver.method`."""
    return "method" not in stored_case.get("solver", {})


def by_its_own_method(case: AnyCase, stored_case: Mapping[str, Any]) -> AnyCase:
    """A roller or a ring, set to the method that made its baseline unless it names another."""
    solver = case.solver  # type: ignore[attr-defined]
    if not is_from_the_first_release(stored_case) or solver.method != "auto":
        return case
    return case.model_copy(update={"solver": solver.model_copy(update={"method": "solid"})})


def why_corrected(key: str, result: Result) -> str | None:
    """Why the first release's value of this key was wrong for this roller, if it was."""
    if result.get(key) is None:
        return None
    if key.startswith("ends."):
        side = key.split(".")[1]
        edge = result["case.roller"].get(f"{side}_edge", result["case.roller.edge"])
        is_on_radius = edge["kind"] == "radius" and result.get(f"ends.{side}.form") in ("line", "lands")
        return _END_FACE if is_on_radius else None
    if not key.startswith(_OF_THE_GENERATRIX):
        return None
    if result.get("mesh.features") or result.get("kinks_z_mm"):
        return _SHOULDER
    has_run_out = any(name.endswith("_trace") and any(table["run_out"]) for name, table in result.tables.items())
    return _TRACE if has_run_out else None
