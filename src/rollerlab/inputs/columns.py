"""What becomes of each column: a meaning, a certain reason to pass it over, or a question to the user."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence

from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.headings import Heading, parse_heading
from rollerlab.inputs.numbers import is_number
from rollerlab.inputs.rows import Hints, Row
from rollerlab.inputs.tables import SHOWN_LETTERS, Table
from rollerlab.inputs.units import is_quantity, kinds_of

Columns = dict[str, int]
"""The column, counted from 0, of each meaning."""
Meaning = Callable[[Heading], str | None]

_COUNT = re.compile(r"(\d{1,9})(?:[.,]0*|\))?")
"""A running number, as in "3", "3." or "3)"."""
_DECORATED_NUMBER = re.compile(r"(?:[±~≈<>≤≥=(]|\+/?-|ca\.|approx\.?|about)+\s*(.*?)\)?")
_RANGE = re.compile(r"[-+]?[\d.,]+\s*(\.\.+|…|÷|±|[-/])\s*[-+]?[\d.,]+\s*(\D*)")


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
    """Whether a column holds whole numbers that only label the rows."""
    if kinds_of(heading.unit):
        return False
    if cells and is_total_word(cells[-1]):
        cells = cells[:-1]
    if not cells or not all(map(_COUNT.fullmatch, cells)):
        return False
    labels = vocabulary.RUNNING_NUMBER | vocabulary.NAME
    if heading.words and all(word in labels for word in heading.words):
        return len(set(cells)) == len(cells)
    return column == 0 and heading.words in ((), ("n",)) and counts_up(cells)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether these cells count in steps of one, from 0 or from 1."""
    found = [_COUNT.fullmatch(cell) for cell in cells]
    numbers = [int(each[1]) for each in found if each]
    return numbers in (list(range(len(cells))), list(range(1, len(cells) + 1)))


def is_total_word(cell: str) -> bool:
    """Whether a cell holds nothing but words for a total, as "Grand total:" does."""
    words = parse_heading(cell).words
    return bool(words) and all(word in vocabulary.TOTAL for word in words)


def _is_data(cell: str, is_remark: bool) -> bool:
    """Whether a cell holds a quantity, even as "±500" or "5…10", or a unit. Among remarks, only a bare number does."""
    if is_number(cell):
        return True
    if is_remark or len(cell) > SHOWN_LETTERS:
        return False
    decorated = _DECORATED_NUMBER.fullmatch(cell)
    if is_quantity(decorated[1] if decorated else cell):
        return True
    if found := _RANGE.fullmatch(cell):
        sign, unit = found.groups()
        return bool(kinds_of(unit)) if unit else sign not in "-/"  # 12-345 is a drawing's number
    is_a_letter = cell in ("T", "M", "N")
    return bool(kinds_of(cell) & {"force", "moment", "length"}) and not is_a_letter
