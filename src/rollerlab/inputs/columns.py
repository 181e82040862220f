"""What becomes of each column: a meaning, a certain reason to pass it over, or a question to the user."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from itertools import pairwise

from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.headings import Heading, parse_heading
from rollerlab.inputs.numbers import is_number, split_number
from rollerlab.inputs.rows import Hints, Row
from rollerlab.inputs.tables import SHOWN_LETTERS, Table
from rollerlab.inputs.units import kinds_of, unit_factor

Columns = dict[str, int]
"""The column, counted from 0, of each meaning."""
Meaning = Callable[[Heading], str | None]

_SAME_UNIT = 1e-9
"""Relative difference under which two factors are those of one unit."""


def is_called(heading: Heading, label: str) -> bool:
    """Whether the key `columns` means this heading by `label`, with or without its unit."""
    wanted = " ".join(label.lower().split())
    return bool(wanted) and wanted in (heading.text.lower(), heading.name.lower())


def shows_stated_columns(row: Row, hints: Hints) -> bool:
    """Whether this row holds every heading that the key `columns` names, and that key names some."""
    labels = [label for label in hints.columns.values() if not label.isdecimal()]
    headings = [parse_heading(cell) for cell in row.cells]
    return bool(labels) and all(any(is_called(heading, label) for heading in headings) for label in labels)


def assign_columns(table: Table, meaning_of: Meaning) -> tuple[Columns, set[int]]:
    """The columns that the key `columns` or a heading names, and those that the key says to ignore."""
    hints = table.hints
    columns = {meaning: _stated_column(table, label) for meaning, label in hints.columns.items()}
    ignored = {_stated_column(table, label) for label in hints.ignore}
    stated = [*columns.values(), *ignored]
    if len(set(stated)) < len(stated):
        raise table.error(table.header, "the key columns names one column twice; give each column one meaning")
    for column in sorted(ignored):
        table.reading.pass_over(describe(table, column), "the key columns says to ignore it")
    for column, heading in enumerate(table.headings):
        meaning = None if column in stated else meaning_of(heading)
        if meaning is None or meaning in hints.columns:
            continue
        if meaning in columns:
            both = f"'{table.label(columns[meaning])}' and '{table.label(column)}'"
            mend = f"remove one, or add {hints.column_advice('ignore', [table.label(column)])}"
            raise table.error(table.header, f"two columns could hold the {meaning}, {both}; {mend}", column)
        columns[meaning] = column
    return columns, ignored


def other_columns(table: Table, taken: Collection[int]) -> list[int]:
    """The columns that hold anything and are not `taken`."""
    filled = {column for row in table.rows for column in row.filled}
    return sorted(filled - set(taken))


def reason_to_pass_over(table: Table, column: int) -> str | None:
    """Why a column certainly holds no data, if that is so."""
    heading = table.heading(column)
    cells = [row.cell(column) for row in table.rows if row.cell(column)]
    if _is_running_number(heading, cells, column):
        return "a running number"
    is_remark = vocabulary.REMARK.any_of(heading.words)
    if not any(_is_data(cell, is_remark) for cell in cells):
        return "remarks in words"
    return None


def refusal(table: Table, columns: list[int], example: str, doubt: str = "") -> InputError:
    """The error for columns of numbers that we cannot name. `example` is a meaning that the first might have."""
    column = columns[0]
    if table.header and not table.heading(column).text:
        row = next(row for row in table.rows if _is_data(row.cell(column), is_remark=False))
        problem = f"'{row.cell(column)[:SHOWN_LETTERS]}' stands under no heading, so the row has a surplus cell"
        mend = "head the column or mend the row; with decimal commas, part the columns by semicolons"
        return table.error(row, f"{problem}; {mend}. {table.seen()}", column)
    labels = [table.label(each) for each in columns]
    problem = doubt or f"'{labels[0]}' holds data, and we do not know what it means"
    naming = table.hints.column_advice(example, labels)
    ignoring = table.hints.column_advice("ignore", labels)
    mend = f"Say what it is by adding a line such as {naming}, or leave it out by {ignoring}"
    return table.error(table.header or table.rows[0], f"{problem}. {mend}. {table.seen()}", column)


def describe(table: Table, column: int) -> str:
    text = table.heading(column).text
    return f"column {column + 1}, '{text}'" if text else f"column {column + 1}"


class Measure:
    """One column of quantities. Its unit stands in the cells, in the heading, or in the case key `unit_key`."""

    def __init__(self, table: Table, column: int, kind: str, unit_key: str = "", stated_unit: str | None = None):
        self._table = table
        self._column = column
        self._kind = kind
        self._unit_key = unit_key
        self._stated_unit = stated_unit
        self._factors: dict[str, float] = {}

    def value(self, row: Row) -> float:
        """In the working unit of the kind. A zero needs no unit."""
        number, own_unit = self._table.number_and_unit(row, self._column)
        if not number and not own_unit:
            return 0.0
        if own_unit not in self._factors:
            is_own = bool(own_unit)
            factor = self._table.factor(row, self._column, own_unit, self._kind) if is_own else self._column_factor()
            self._factors[own_unit] = factor
        return number * self._factors[own_unit]

    def enter(self, meaning: str) -> None:
        """Enter the column in the table's reading, with the units that its values had."""
        heading = self._table.heading(self._column)
        column_unit = self._stated_unit or heading.unit
        units = dict.fromkeys(unit or column_unit for unit in self._factors or [""])
        self._table.reading.use(self._column, heading.text, meaning, ", ".join(units))

    def _column_factor(self) -> float:
        table = self._table
        written = table.heading(self._column).unit
        if not self._stated_unit:
            if not written:
                raise self._unit_is_missing()
            return table.factor(table.header, self._column, written, self._kind)
        try:
            stated = unit_factor(self._stated_unit, self._kind, any_case=True)
        except ValueError as error:
            raise InputError(self._unit_key, f"{error} (for {table.path.name})") from None
        if written and not kinds_of(written) and not re.search(r"\d", written):
            table.reading.note(f"'{written}' is no unit that we know, so {self._unit_key} stands in for it")
        elif written and abs(table.factor(table.header, self._column, written, self._kind) / stated - 1) > _SAME_UNIT:
            problem = f"is '{self._stated_unit}', but the header of {table.path.name} says '{written}'"
            raise InputError(self._unit_key, f"{problem}; make them agree")
        return table.factor(None, self._column, self._stated_unit, self._kind)

    def _unit_is_missing(self) -> InputError:
        table = self._table
        example = {"length": "mm", "force": "kN", "moment": "kN*m", "angle": "deg", "time": "h"}.get(self._kind, "rpm")
        if not self._unit_key:
            return table.error(
                table.header, f"the unit is missing; add it to the heading, as in ({example})", self._column
            )
        problem = f"{table.path.name} does not say the unit of its {describe(table, self._column)}"
        return InputError(
            self._unit_key, f'{problem}; add it there, or add a line such as {self._unit_key} = "{example}"'
        )


def _stated_column(table: Table, label: str) -> int:
    matches = [column for column, heading in enumerate(table.headings) if is_called(heading, label)]
    if len(matches) == 1:
        return matches[0]
    width = max((len(row.cells) for row in table.rows), default=0)
    if not matches and label.isdecimal() and 1 <= int(label) <= width:
        return int(label) - 1
    problem = "stands twice; give the column's number" if matches else "is not here; give a heading or a number"
    raise table.error(table.header, f"the key columns names '{label}', which {problem}. {table.seen()}")


def _is_running_number(heading: Heading, cells: list[str], column: int) -> bool:
    if heading.unit and kinds_of(heading.unit):
        return False
    if not all(re.fullmatch(r"\d{1,9}(?:[.,]0*|\))?", cell) for cell in cells):
        return False
    if heading.words and all(word in vocabulary.RUNNING_NUMBER for word in heading.words):
        return len(set(cells)) == len(cells)
    numbers = [int(re.split(r"\D", cell)[0]) for cell in cells]
    counts_up = numbers[0] <= 1 and all(after == before + 1 for before, after in pairwise(numbers))
    return counts_up and column == 0 and heading.words in ((), ("n",))


def _is_data(cell: str, is_remark: bool) -> bool:
    """Whether a cell holds a number, a quantity or a unit. Under a heading for remarks, only a bare number counts."""
    if is_number(cell):
        return True
    if is_remark:
        return False
    parts = split_number(cell)
    if parts:
        return bool(kinds_of(parts[1]))
    return bool(kinds_of(cell) & {"force", "moment", "length"}) and cell not in ("T", "M", "N")
