"""A table of load cases with their time shares."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs.numbers import NUMBER, is_number
from rollerlab.inputs.tables import Row, Table, read_table, split_heading
from rollerlab.inputs.text import require_legible
from rollerlab.inputs.units import unit_factor

MAX_LOAD_CASES = 2000
_NAMES = {
    "axial": ("axial", "fa", "vertical"),
    "radial": ("radial", "fr", "horizontal"),
    "moment": ("moment", "m", "mk", "overturning", "tilting"),
    "share": ("share", "time", "duration", "hours", "percent", "fraction", "%"),
    "name": ("name", "case", "load", "description", "label"),
}
_KINDS = {"axial": "force", "radial": "force", "moment": "moment"}
_UNITS = {"n": "N", "kn": "kN", "mn": "MN", "nmm": "N*mm", "nm": "N*m", "knm": "kN*m", "mnm": "MN*m"}
"""Headers are often typed in one letter case. No crane load is in millinewtons."""


@dataclass(frozen=True)
class LoadRow:
    name: str
    axial: float
    radial: float
    moment: float
    share: float


def read_load_table(path: Path, force_unit: str | None, moment_unit: str | None) -> tuple[LoadRow, ...]:
    """The shares come back scaled to a sum of one, so they may be per cent, fractions or hours."""

    def is_header(row: Row) -> bool:
        found = _columns(row)
        return "share" in found and not row.number_count and any(name in found for name in _KINDS)

    table = read_table(path, is_header, "share and any of axial, radial and moment")
    header, rows = table.above[-1], table.rows
    columns = _columns(header)
    _refuse_strays(table, header, columns)
    units = {name: rows[0].cell(columns[name][0]).strip("-()[] ") for name in _KINDS if name in columns}
    is_data = rows[0].number_count or re.match(NUMBER, rows[0].cell(columns["share"][0]))
    if not is_data and all(not unit or _plain(unit) in _UNITS for unit in units.values()):
        columns |= {name: (columns[name][0], unit) for name, unit in units.items() if unit}
        rows = rows[1:]
    if not 0 < len(rows) <= MAX_LOAD_CASES:
        raise InputError("", f"must hold from 1 to {MAX_LOAD_CASES} load cases, not {len(rows)}", path)
    numeric = {columns[name][0] for name in columns if name != "name"}
    bare = replace(table, rows=tuple(_without_units(row, numeric) for row in rows))
    stated = {"force": force_unit, "moment": moment_unit}

    found = []
    for number, (row, digits) in enumerate(zip(rows, bare.rows, strict=True), start=1):
        values = dict.fromkeys(_KINDS, 0.0)
        for name, kind in _KINDS.items():
            if name in columns:
                column, unit = columns[name]
                own = row.cell(column)[len(digits.cell(column)) :].strip()
                value = bare.number(digits, column)
                values[name] = value and value * _factor(table, row, kind, own or unit, None if own else stated[kind])
        share = bare.number(digits, columns["share"][0])
        if share < 0:
            raise table.error(row, "a share cannot be negative")
        label = row.cell(columns["name"][0]) if "name" in columns else ""
        found.append(
            LoadRow(require_legible(label, f"line {row.line}", path) or f"case {number}", **values, share=share)
        )
    if len({"%" in row.cell(columns["share"][0]) for row, load in zip(rows, found, strict=True) if load.share}) != 1:
        raise InputError("share", "give some case a share, and write either all shares with % or none", path)
    total = sum(row.share for row in found)
    return tuple(replace(row, share=row.share / total) for row in found)


def _plain(unit: str) -> str:
    return re.sub(r"[\s_*·⋅×.-]", "", unit.lower())


def _meaning(heading: str) -> tuple[str | None, str]:
    """What a column holds, and its unit."""
    name, unit = split_heading(heading)
    words = name.split("_")
    for count in (2, 1):
        if not unit and len(words) > count and _plain("".join(words[-count:])) in _UNITS:
            words, unit = words[:-count], "".join(words[-count:])
    return next((role for role, names in _NAMES.items() if set(words) & set(names)), None), unit


def _columns(header: Row) -> dict[str, tuple[int, str]]:
    meanings = reversed(list(enumerate(map(_meaning, header.cells))))
    return {role: (column, unit) for column, (role, unit) in meanings if role}


def _refuse_strays(table: Table, header: Row, columns: dict[str, tuple[int, str]]) -> None:
    """A load that was passed over for its spelling would count as zero."""
    import difflib

    for column, cell in enumerate(header.cells):
        role, unit = _meaning(cell)
        if role not in (None, "name") and columns[role][0] != column:
            raise table.error(header, f"two columns could hold the {role}; rename or remove '{cell}'")
        is_near = difflib.get_close_matches(split_heading(cell)[0].split("_")[0], _KINDS, cutoff=0.75)
        if role in (None, "name") and (is_near or _plain(unit) in _UNITS):
            raise table.error(header, f"'{cell}' looks like a load; head it axial, radial or moment, or remove it")


def _without_units(row: Row, numeric: set[int]) -> Row:
    def digits(column: int, cell: str) -> str:
        found = None if is_number(cell) else re.fullmatch(rf"({NUMBER})\s*(?:[^\W\d].*|%)", cell[:80])
        return "" if column not in numeric else found[1] if found else cell

    return Row(row.line, tuple(digits(column, cell) for column, cell in enumerate(row.cells)))


def _factor(table: Table, row: Row, kind: str, written: str, stated: str | None) -> float:
    key = f"{kind}_unit"
    try:
        factors = [unit_factor(_UNITS.get(_plain(unit), unit), kind) for unit in (written, stated) if unit]
    except ValueError as error:
        raise table.error(row, str(error)) from None
    if not factors:
        example = "kN" if kind == "force" else "kN*m"
        raise InputError(key, f'{table.path.name} does not say the unit of its {kind}; set this key, as in "{example}"')
    if abs(factors[0] / factors[-1] - 1) > 1e-9:
        raise InputError(key, f"is '{stated}', but the header of {table.path.name} says '{written}'; make them agree")
    return factors[0]
