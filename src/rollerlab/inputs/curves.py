"""Two-column curves: profile tables, profilometer traces and flatness surveys."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs.tables import Table, read_table, split_heading
from rollerlab.inputs.text import fingerprint
from rollerlab.inputs.units import unit_factor

_UNIT_WORDS = {"mm": "mm", "um": "um", "µm": "um", "μm": "um", "nm": "nm", "in": "in", "inch": "in", "m": "m"}
_UNIT_WORDS |= {"cm": "cm", "micron": "um", "microns": "um", "мм": "mm", "мкм": "um"}
_UNIT_WORDS |= {"deg": "deg", "°": "deg", "rad": "rad"}


@dataclass(frozen=True)
class Axis:
    """One wanted column. `unit_key` is the case key through which the user can state its unit."""

    names: tuple[str, ...]
    kind: str
    unit_key: str
    unit: str | None


@dataclass(frozen=True, repr=False)
class Curve:
    """Points in working units, with x rising."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    @property
    def digest(self) -> str:
        return fingerprint(self.x + self.y)


def read_curve(path: Path, x_axis: Axis, y_axis: Axis) -> Curve:
    table = _from_header(read_table(path), x_axis, y_axis)
    headings = _headings(table)
    columns = _columns(table, headings, x_axis, y_axis)
    x, y = (
        [table.number(row, column) * factor for row in table.rows]
        for axis, column in zip((x_axis, y_axis), columns, strict=True)
        for factor in [_factor(table, axis, headings.get(column, ("", ""))[1])]
    )
    points = sorted(set(zip(x, y, strict=True)))
    for before, after in pairwise(points):
        if before[0] == after[0]:
            row = table.rows[len(x) - 1 - x[::-1].index(after[0])]
            raise table.error(row, f"position {after[0]:g} stands twice with different values; keep one")
    if len(points) < 2:
        raise InputError("", "a curve needs at least two points", path)
    return Curve(tuple(p[0] for p in points), tuple(p[1] for p in points))


def _from_header(table: Table, x: Axis, y: Axis) -> Table:
    """A spoilt first row of numbers would pass for a line of the title, unless a header above it shows otherwise."""
    for number, row in enumerate(table.above):
        names = {split_heading(cell)[0].split("_")[0] for cell in row.cells}
        if names & set(x.names) and names & set(y.names) and len(names) > 1:
            spoilt = tuple(each for each in table.above[number + 1 :] if each.number_count and len(each.cells) > 1)
            stop = table.above.index(spoilt[0]) if spoilt else None
            return replace(table, above=table.above[:stop], rows=spoilt + table.rows)
    return table


def _headings(table: Table) -> dict[int, tuple[str, str]]:
    """Name and unit by column, from the header row and a row of units under it."""
    headings: dict[int, tuple[str, str]] = {}
    for row in table.above[-2:]:
        if sum(map(bool, row.cells)) < 2:
            continue
        for column, cell in enumerate(row.cells):
            name, unit = split_heading(cell)
            stem, _, suffix = name.rpartition("_")
            if not unit and suffix in _UNIT_WORDS:
                name, unit = stem, suffix
            if cell.strip("-()[] "):
                headings[column] = (name or headings.get(column, ("", ""))[0], unit)
    return headings


def _columns(table: Table, headings: dict[int, tuple[str, str]], x: Axis, y: Axis) -> tuple[int, int]:
    def named(axis: Axis) -> int | None:
        first_words = {re.split("_", name)[0]: column for column, (name, _) in reversed(headings.items())}
        return next((first_words[name] for name in axis.names if name in first_words), None)

    first, second = named(x), named(y)
    if first is not None and second is not None and first != second:
        return first, second
    row = table.rows[0]
    filled = [column for column, cell in enumerate(row.cells) if cell]
    if len(filled) != 2:
        header = f"{x.names[0]} and {y.names[0]}"
        raise table.error(row, f"found {len(filled)} columns; keep two, or head the two with {header}")
    return filled[0], filled[1]


def _factor(table: Table, axis: Axis, heading_unit: str) -> float:
    stated = []
    for unit in (axis.unit, _UNIT_WORDS.get(heading_unit.lower(), heading_unit)):
        try:
            stated += [unit_factor(unit, axis.kind)] if unit else []
        except ValueError as error:
            if not stated:
                raise InputError(axis.unit_key, f"{error} (for {table.path.name})") from None
    if not stated:
        example = "deg" if axis.kind == "angle" else 'mm" or "um'
        problem = f'{table.path.name} does not say the unit of its {axis.names[0]} column; set this key to "{example}"'
        raise InputError(axis.unit_key, problem)
    if abs(stated[0] / stated[-1] - 1) > 1e-9:
        problem = f"is '{axis.unit}', but the header of {table.path.name} says '{heading_unit}'; make them agree"
        raise InputError(axis.unit_key, problem)
    return stated[0]
