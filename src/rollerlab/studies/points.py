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
from rollerlab.inputs.key_rows import read_key_rows
from rollerlab.inputs.numbers import NUMBER, decimal_mark, to_float
from rollerlab.inputs.readings import Reading
from rollerlab.inputs.rows import Hints
from rollerlab.results import flatten

MAX_POINTS = 100_000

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
        axes[key] = _range(key, text) if ":" in text and not re.search(r"{|(?<![\d'])[\"']", text) else _list(key, text)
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


def table_rows(path: Path, hints: Hints = Hints(as_options=True)) -> tuple[list[Changes], Reading]:
    """The changes that each row of a table makes, and how it was read."""
    rows, reading = read_key_rows(path, hints)
    changes = [
        {key: parse_value(cell) if isinstance(cell, str) and key != "title" else cell for key, cell in row.items()}
        for row in rows
    ]
    return changes, reading


def combined(rows: Sequence[Changes], settings: Sequence[str]) -> list[Changes]:
    """Each of a table's rows with every combination of the `--vary` settings."""
    first = rows or [{}]
    second = varied(settings)
    _require_few(len(first) * len(second))
    return [row | changes for row in first for changes in second]


def make_points(
    data: Mapping[str, Any],
    fixed: Changes,
    changes: Sequence[Changes],
    folder: Path = Path(),
    reading: Reading | None = None,
) -> list[Point]:
    """A bad value fails its own point. A key that no point accepts is bad input."""
    keys, points, errors = list(dict.fromkeys(key for each in changes for key in each)), [], []
    for each in changes:
        try:
            case = make_case(data, fixed | each, folder, reading)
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
