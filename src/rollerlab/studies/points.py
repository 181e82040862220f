"""The points of a study: case keys over lists and ranges, or the rows of a table."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from rollerlab.case.base import Case
from rollerlab.case.loading import make_case, parse_value, split_setting
from rollerlab.errors import InputError
from rollerlab.inputs.numbers import NUMBER, decimal_mark, is_number, to_float
from rollerlab.inputs.tables import Row, read_table
from rollerlab.inputs.text import require_legible
from rollerlab.inputs.units import UNITS
from rollerlab.results import flatten

MAX_POINTS = 100_000
_UNITS_IN_CAPITALS = {unit.upper(): unit for units in UNITS.values() for unit in units}

Changes = dict[str, Any]


@dataclass(frozen=True)
class Point:
    """`inputs` are the varied keys, in working units where they are numbers. Without a `case` it has an `error`."""

    inputs: dict[str, Any]
    case: Case | None
    error: str = ""


def varied(settings: Sequence[str]) -> list[Changes]:
    """Every combination of texts such as "load.force=5 kN,10 kN" and "load.tilt=0:1 mrad:5"."""
    axes: dict[str, list[Any]] = {}
    for setting in settings:
        key, text = split_setting(setting, "--vary")
        if key in axes:
            raise InputError("--vary", f"'{key}' is varied twice; give all its values in one list")
        axes[key] = _range(key, text) if ":" in text and not re.search(r"[{\"']", text) else _list(key, text)
    _require_few(math.prod(map(len, axes.values())))
    return [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]


def _list(key: str, text: str) -> list[Any]:
    """Semicolons leave the commas free to be decimal ones."""
    values = parse_value(text if text.lstrip().startswith("[") else f"[{text}]")
    if not isinstance(values, list):
        values = [parse_value(part) for part in text.strip(" []").split(";" if ";" in text else ",") if part.strip()]
    if not values:
        raise InputError(key, "has no values; write a list such as 1,2,3 or a range such as 1:3:5")
    units = [bool(re.fullmatch(rf"{NUMBER}\s*[^\W\deE].*", str(value))) for value in values]
    if any(units) and any(value for value, unit in zip(values, units, strict=True) if not unit):
        raise InputError(
            key, f"'{text}' is ambiguous; give every value its unit, and part them by ; if they hold decimal commas"
        )
    return values


def _range(key: str, text: str) -> list[Any]:
    mend = f"'{text}' is not a range; write start:stop:count, as in 5kN:50kN:10, and add :log for equal ratios"
    parts = [part.strip() for part in text.split(":")]
    ends = [re.fullmatch(rf"({NUMBER})\s*(.*)", part[:80]) for part in parts[:2]]
    if (
        len(parts) < 3
        or parts[3:] not in ([], ["log"])
        or not re.fullmatch(r"[1-9]\d{0,8}", parts[2])
        or not (ends[0] and ends[1])
    ):
        raise InputError(key, mend)
    try:
        start, stop = (to_float(end[1], decimal_mark(end[1]) or ".") for end in (ends[0], ends[1]))
    except ValueError:
        raise InputError(key, mend) from None
    units = {end[2] for end, value in ((ends[0], start), (ends[1], stop)) if value or end[2]}
    if len(units) > 1 or any("," in end[1] and not decimal_mark(end[1]) for end in (ends[0], ends[1])):
        raise InputError(key, f"'{text}' is ambiguous; write both ends with the same unit and a decimal point")
    if parts[3:] and start * stop <= 0:
        raise InputError(key, "a logarithmic range cannot reach zero; change its ends, or drop :log")
    count = _require_few(int(parts[2]))
    shares, unit = [step / max(count - 1, 1) for step in range(count)], units.pop() if units else ""
    values = [start * (stop / start) ** share if parts[3:] else start + (stop - start) * share for share in shares]
    return [f"{value:.12g} {unit}" if unit else float(f"{value:.12g}") for value in values]


def _require_few(count: int) -> int:
    if count > MAX_POINTS:
        raise InputError("--vary", f"{count:,} points are more than the limit of {MAX_POINTS:,}; use fewer")
    return count


def table_rows(path: Path) -> list[Changes]:
    """The header holds case keys, each with an optional unit in brackets. An empty cell keeps the case's value."""

    def key_and_unit(cell: str) -> tuple[str, str] | None:
        found = re.fullmatch(r"([a-z_]\w*(?:\.[a-z_]\w*)+|title)\s*(?:[(\[](.*)[)\]]|, *(.+))?", cell, re.IGNORECASE)
        unit = (found[2] or found[3] or "").strip() if found else ""
        return (found[1].lower(), _UNITS_IN_CAPITALS.get(unit, unit)) if found else None

    def is_header(row: Row) -> bool:
        keys = [key_and_unit(cell) for cell in row.cells if cell]
        return any(keys) and 2 * sum(map(bool, keys)) >= len(keys) and keys != [("title", ""), None]

    table = read_table(path, is_header, "case keys such as load.force (kN)")
    header = table.above[-1]
    columns = {column: found for column, cell in enumerate(header.cells) if (found := key_and_unit(cell))}
    if stray := next((cell for column, cell in enumerate(header.cells) if cell and column not in columns), None):
        raise table.error(header, f"'{stray}' is not a case key; write it like load.force, head it title, or remove it")
    if len({key for key, _ in columns.values()}) < len(columns):
        raise table.error(header, "a key stands twice; remove one column")
    rows = []
    for row in table.rows:
        if any(cell for column, cell in enumerate(row.cells) if column not in columns):
            raise table.error(
                row, "this row has more cells than the header; with decimal commas, part the columns by ;"
            )
        changes: Changes = {}
        for column, (key, unit) in columns.items():
            if is_number(cell := row.cell(column)) and key != "title":
                changes[key] = f"{table.number(row, column):.12e} {unit}" if unit else table.number(row, column)
            elif cell:
                text = require_legible(cell, f"line {row.line}", path)
                changes[key] = text if key == "title" else parse_value(text)
        rows.append(changes)
    return rows


def combined(rows: Path | None, settings: Sequence[str]) -> list[Changes]:
    first, second = table_rows(rows) if rows else [{}], varied(settings)
    _require_few(len(first) * len(second))
    return [row | changes for row in first for changes in second]


def make_points(
    data: Mapping[str, Any], fixed: Changes, changes: Sequence[Changes], folder: Path = Path()
) -> list[Point]:
    """A bad value fails its own point. A key that no point accepts is bad input."""
    keys, points, errors = list(dict.fromkeys(key for each in changes for key in each)), [], []
    for each in changes:
        try:
            case = make_case(data, fixed | each, folder)
        except InputError as error:
            errors.append(error)
            points.append(Point({key: _shown(each.get(key)) for key in keys}, None, str(error)))
            continue
        resolved = dict(flatten(case.resolved()))
        points.append(Point({key: resolved.get(key, _shown(each.get(key))) for key in keys}, case))
    if len(errors) == len(points):
        raise errors[0]
    numeric = {
        key for point in points if point.case for key, value in point.inputs.items() if isinstance(value, int | float)
    }
    return [point if point.case else _as_numbers(point, numeric) for point in points]


def _as_numbers(point: Point, numeric: set[str]) -> Point:
    """A column of numbers stays one: what a failed point typed there moves into its error."""
    typed = {key: value for key, value in point.inputs.items() if key in numeric and isinstance(value, str)}
    where = ", ".join(f"{key} = {value}" for key, value in typed.items())
    return Point(point.inputs | dict.fromkeys(typed), None, f"{point.error} (at {where})" if typed else point.error)


def _shown(value: Any) -> Any:
    if isinstance(value, dict):
        return ", ".join(
            str(member) if name == "kind" else f"{name} {_shown(member)}" for name, member in value.items()
        )
    return str(value) if isinstance(value, list) else value
