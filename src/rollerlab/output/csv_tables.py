"""Result tables as CSV files, and back."""

from __future__ import annotations

import csv
import io
import math
from pathlib import Path
from typing import Any

import numpy as np

from rollerlab.errors import InputError
from rollerlab.inputs import tables
from rollerlab.inputs.numbers import is_number
from rollerlab.inputs.other_rows import is_named_total, is_sum
from rollerlab.inputs.rows import Hints, Row
from rollerlab.inputs.tables import header_index, open_table
from rollerlab.results import Table

_ACTIVE = ("=", "+", "-", "@", "\t", "\r", "#", "/", "'")
"""A spreadsheet would run text that starts so, or a reader take it for a comment. It gets a leading quote."""


def column_types(table: Table) -> dict[str, str]:
    """Whether each column holds a "flag", a "number" or "text". It is stored, so that reading need not guess."""
    return {name: _column_type(values) for name, values in table.items()}


def _column_type(values: Any) -> str:
    given = [value for value in _plain(values) if value is not None]
    if given and all(isinstance(value, bool) for value in given):
        return "flag"
    if all(isinstance(value, int | float) for value in given):
        return "number"
    return "text"


def csv_text(table: Table) -> str:
    header = [_cell(name) for name in table]
    columns = [map(_cell, _plain(values)) for values in table.values()]
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(zip(*columns, strict=True))
    return stream.getvalue()


def read_csv(path: Path, types: dict[str, str]) -> Table:
    """A table that we wrote, even if a spreadsheet has saved it since. Empty numbers become NaN."""
    headings = {name: _cell(name).lower() for name in types}

    def is_header(row: Row) -> bool:
        return set(headings.values()) <= {cell.lower() for cell in row.cells}

    table = open_table(path, Hints(), is_header)
    index = header_index(table.rows, is_header)
    if index is None or index == len(table.rows) - 1:
        raise InputError("", f"found no data; expected a header with {', '.join(types)} and rows under it", path)
    header = [cell.lower() for cell in table.rows[index].cells]
    table.rows = table.rows[index + 1 :]
    places = {name: header.index(heading) for name, heading in headings.items()}
    table.settle_decimal_mark(places[name] for name in types if types[name] == "number")
    _refuse_a_total(table, [places[name] for name in types if types[name] == "number"])
    columns = {}
    for name, place in places.items():
        values: list[Any]
        if types[name] == "number":
            values = [table.number(row, place) if row.cell(place) else math.nan for row in table.rows]
        elif types[name] == "flag":
            values = [row.cell(place).lower() == "true" for row in table.rows]
        else:
            values = [row.cell(place).removeprefix("'") for row in table.rows]
        columns[name] = np.array(values)
    return columns


def _refuse_a_total(table: tables.Table, numeric: list[int]) -> None:
    """A row of sums that was added in a spreadsheet is no part of the result."""
    *above, last = table.rows
    if not above or not is_named_total(last, word_alone=True):
        return
    filled = [column for column in numeric if is_number(last.cell(column))]
    parts = ([table.number(row, column) for row in above if row.cell(column)] for column in filled)
    if all(is_sum(table.number(last, column), part) for column, part in zip(filled, parts, strict=True)):
        raise table.error(last, "a total has been added to this result; delete the row, or run the case again")


def _plain(values: Any) -> list[Any]:
    """A column in Python's own types."""
    if isinstance(values, np.ndarray):
        return values.tolist()
    return [value.item() if isinstance(value, np.generic) else value for value in values]


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value + 0.0:.10g}" if math.isfinite(value) else ""  # adding 0.0 turns -0.0 into 0
    if isinstance(value, bool):
        return str(value).lower()
    if value is None:
        return ""
    if isinstance(value, int):
        return str(value)
    text = " ".join(str(value).splitlines())
    return f"'{text}" if text.lstrip().startswith(_ACTIVE) else text
