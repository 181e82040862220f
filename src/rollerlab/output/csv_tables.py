"""Result tables as CSV files, and back."""

from __future__ import annotations

import csv
import io
import math
from pathlib import Path
from typing import Any

import numpy as np

from rollerlab.errors import InputError
from rollerlab.inputs.rows import Hints, Row
from rollerlab.inputs.tables import header_index, open_table
from rollerlab.results import Table

_ACTIVE = ("=", "+", "-", "@", "\t", "\r", "#", "/", "'")
"""A spreadsheet would run text that starts so, or a reader take it for a comment. It gets a leading quote."""


def column_types(table: Table) -> dict[str, str]:
    def kind(values: Any) -> str:
        given = [value for value in _plain(values) if value is not None]
        if given and all(isinstance(value, bool) for value in given):
            return "flag"
        return "number" if all(isinstance(value, int | float) for value in given) else "text"

    return {name: kind(values) for name, values in table.items()}


def csv_text(table: Table) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(_cell, table))
    writer.writerows(zip(*(map(_cell, _plain(values)) for values in table.values()), strict=True))
    return stream.getvalue()


def read_csv(path: Path, types: dict[str, str]) -> Table:
    """A table that we wrote, even if a spreadsheet has saved it since. Empty numbers become NaN."""
    names = [_cell(name).lower() for name in types]

    def is_header(row: Row) -> bool:
        return set(names) <= {cell.lower() for cell in row.cells}

    table = open_table(path, Hints(), is_header)
    index = header_index(table.rows, is_header)
    if index is None or index == len(table.rows) - 1:
        raise InputError("", f"found no data; expected a header with {', '.join(types)} and rows under it", path)
    header = [cell.lower() for cell in table.rows[index].cells]
    table.rows = table.rows[index + 1 :]
    table.settle_decimal_mark(
        header.index(name) for name, kind in zip(names, types.values(), strict=True) if kind == "number"
    )
    columns = {}
    for (name, kind), column in zip(types.items(), map(header.index, names), strict=True):
        cells = [row.cell(column) for row in table.rows]
        values: list[Any] = [cell.removeprefix("'") for cell in cells]
        if kind == "number":
            values = [table.number(row, column) if row.cell(column) else math.nan for row in table.rows]
        elif kind == "flag":
            values = [cell.lower() == "true" for cell in cells]
        columns[name] = np.array(values)
    return columns


def _plain(values: Any) -> list[Any]:
    if isinstance(values, np.ndarray):
        return values.tolist()
    return [value.item() if isinstance(value, np.generic) else value for value in values]


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value + 0.0:.10g}" if math.isfinite(value) else ""
    if isinstance(value, bool):
        return str(value).lower()
    if value is None or isinstance(value, int):
        return "" if value is None else str(value)
    text = " ".join(str(value).splitlines())
    return f"'{text}" if text.lstrip().startswith(_ACTIVE) else text
