"""A table of text, ready for the terminal or a page."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from rollerlab.output.language import tr, with_unit
from rollerlab.results import Table, rows_of

_SCALES = {"µm": 1e3, "kN": 1e-3, "N·m": 1e-3, "kN·m": 1e-6, "%": 100, "mrad": 1e3 * math.pi / 180}
"""From working units to those that are shown."""


@dataclass(frozen=True)
class Sheet:
    title: str
    header: Sequence[str]
    rows: list[list[str]] = field(default_factory=list)
    numeric: Sequence[int] = ()
    detail: bool = False
    note: str = ""


def shown(value: Any, unit: str = "", digits: int = 4) -> str:
    """A value in working units as text in `unit`, to `digits` significant figures."""
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, str):
        return value
    if value is None or not math.isfinite(value):
        return "–"
    if isinstance(value, int) and unit not in _SCALES:
        return str(value)
    value = in_unit(value, unit)
    if not 1e-3 <= abs(value) < 1e7:
        return f"{value:.{min(digits, 3) - 1}e}" if value else "0"
    return f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"


def in_unit(value: Any, unit: str) -> Any:
    return value * _SCALES.get(unit, 1)


def table_sheet(title: str, table: Table, columns: Sequence[tuple[str, str, str]], detail: bool = False) -> Sheet:
    """Some columns of a table, each given as its name, its label and the unit to show it in."""
    columns = [column for column in columns if column[0] in table]
    rows = [[shown(_whole(row[name], unit), unit) for name, _, unit in columns] for row in rows_of(table)]
    numeric = [i for i, (name, _, _) in enumerate(columns) if not isinstance(table[name][0], str)]
    return Sheet(title, [with_unit(label, unit) for _, label, unit in columns], rows, numeric, detail)


def _whole(value: Any, unit: str) -> Any:
    """A count comes back from a CSV file as a float."""
    return int(value) if not unit and isinstance(value, float) and value.is_integer() else value
