"""A file as rows of cells, and what the user may say about how to read it."""

from __future__ import annotations

import json
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs.numbers import is_number

MAX_TABLE_BYTES = 16_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 200
MAX_HEADER_LINE = 400
"""A header is looked for among this many rows."""


@dataclass(frozen=True)
class Row:
    """`line` counts from 1. Only a workbook has rows that are `hidden`."""

    line: int
    cells: tuple[str, ...]
    hidden: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        """The columns in which the row holds something."""
        return [column for column, cell in enumerate(self.cells) if cell]

    @property
    def number_count(self) -> int:
        return sum(map(is_number, self.cells))


@dataclass(frozen=True)
class Hints:
    """The keys beside a file's name. `columns` maps a meaning to a heading or a column's number.

    `hidden_rows` is "read" or "skip". With `as_options`, they are options of a command and not keys of a case.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    hidden_rows: str | None = None
    as_options: bool = False

    def advice(self, key: str, value: str) -> str:
        """The line that gives a key this value, ready to copy."""
        if self.as_options:
            return f"--{key.replace('_', '-')} {shlex.quote(value)}"
        return f"{key} = {_quoted(value)}"

    def column_advice(self, meaning: str, headings: Sequence[str]) -> str:
        """The line that gives the first of these columns a meaning, or that ignores them all."""
        if self.as_options:
            named = headings if meaning == "ignore" else headings[:1]
            return " ".join(self.advice("columns", f"{meaning}={heading}") for heading in named)
        entries = {name: _quoted(heading) for name, heading in self.columns.items()}
        ignored = [*self.ignore, *headings] if meaning == "ignore" else self.ignore
        if meaning != "ignore":
            entries[meaning] = _quoted(headings[0])
        if ignored:
            entries["ignore"] = f"[{', '.join(map(_quoted, ignored))}]"
        return f"columns = {{ {', '.join(f'{name} = {value}' for name, value in entries.items())} }}"


def checked_row(line: int, cells: Sequence[str], path: Path, hidden: bool = False) -> Row:
    if any(cells[MAX_COLUMNS:]):
        raise InputError(f"line {line}", f"more than the limit of {MAX_COLUMNS} columns", path)
    return Row(line, tuple(cells[:MAX_COLUMNS]), hidden)


def too_many_rows(path: Path) -> InputError:
    return InputError("", f"more than the limit of {MAX_ROWS:,} rows; thin the data out", path)


def _quoted(text: str) -> str:
    """The text as a string of TOML."""
    return json.dumps(text, ensure_ascii=False)
