"""What every kind of case and every study gives back: a summary and some tables."""

from __future__ import annotations

import platform
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from rollerlab.version import VERSION

RESULT_FORMAT_VERSION = 1
BOOKKEEPING = ("format_version", "kind", "title", "case", "versions", "timings", "warnings")
"""The keys of a summary that are not results."""
_LIBRARIES = ("numpy", "scipy", "scikit-fem", "gmsh")

Table = dict[str, Any]
"""Columns of equal length by name. A name ends in its unit."""


@dataclass(frozen=True)
class Result:
    """`summary` is stored as summary.json, each table as a CSV file, and each of `parts` in a subfolder."""

    summary: dict[str, Any]
    tables: dict[str, Table] = field(default_factory=dict, repr=False)
    parts: dict[str, Result] = field(default_factory=dict, repr=False)

    def __getitem__(self, key: str) -> Any:
        """A value of the summary by its dotted key, as in `result["edges.left.singular"]`."""
        value: Any = self.summary
        for name in key.split("."):
            if not isinstance(value, dict) or name not in value:
                raise KeyError(key)
            value = value[name]
        return value

    def get(self, key: str, default: Any = None) -> Any:
        try:
            return self[key]
        except KeyError:
            return default

    @property
    def kind(self) -> str:
        return self.summary["kind"]

    @property
    def title(self) -> str:
        return self.summary["title"]

    @property
    def warnings(self) -> list[str]:
        return self.summary["warnings"]

    def values(self) -> dict[str, Any]:
        """Every single result by its dotted key."""
        results = {name: value for name, value in self.summary.items() if name not in BOOKKEEPING}
        return {key: value for key, value in flatten(results) if not isinstance(value, list)}


def flatten(tree: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The leaves of nested dictionaries, each with its dotted key."""
    for name, value in tree.items():
        if isinstance(value, dict):
            yield from flatten(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value


def heading(
    kind: str, title: str, case: dict[str, Any], warnings: Sequence[str], read: Sequence[dict[str, Any]] = ()
) -> dict[str, Any]:
    """The keys with which every summary starts. `read` tells how each input file was read."""
    return {
        "format_version": RESULT_FORMAT_VERSION,
        "kind": kind,
        "title": title,
        "case": case,
        "versions": dict(_versions()),
        "timings": {},
        "warnings": list(dict.fromkeys(warnings)),
        "read": list(read),
    }


def table_of(rows: Sequence[Mapping[str, Any]]) -> Table:
    """Columns from rows, with None where a row lacks a column."""
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def rows_of(table: Table) -> list[dict[str, Any]]:
    """The inverse of `table_of`."""
    return [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]


@cache
def _versions() -> dict[str, str]:
    from importlib.metadata import version

    own = {"rollerlab": VERSION, "python": platform.python_version()}
    return own | {name: version(name) for name in _LIBRARIES}
