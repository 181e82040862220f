"""The short table of each kind of result: label, value, unit, and how far to believe it."""

from __future__ import annotations

from importlib import import_module

from rollerlab.output.lines.sheet import Sheet
from rollerlab.results import Result

_MODULES = {
    "roller": "roller",
    "ring": "ring",
    "gear-misalignment": "crane",
    "gear-geometry": "crane",
    "ball-bearing": "crane",
    "rope-sheave": "crane",
    "comparison": "studies",
    "convergence": "studies",
    "sweep": "studies",
    "optimum": "studies",
}


def module_for(package: str, kind: str) -> object:
    return import_module(f"rollerlab.output.{package}.{_MODULES[kind]}")


def sheets(result: Result) -> list[Sheet]:
    """The first is the headline table. Those marked `detail` are for the report only."""
    return getattr(module_for("lines", result.kind), result.kind.replace("-", "_"))(result)
