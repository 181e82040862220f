"""A table in a file of text or a workbook: its header, its rows, and the numbers in its cells.

Nothing here drops a filled cell in silence. It is handed on, entered in the table's `reading` with the
reason for which it is passed over, or refused with its line and column.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.delimited import IsHeader, split_text
from rollerlab.inputs.headings import Heading, bare_unit, parse_heading
from rollerlab.inputs.numbers import Stored, decimal_mark, is_ambiguous, split_number, to_float
from rollerlab.inputs.readings import Reading
from rollerlab.inputs.rows import MAX_HEADER_LINE, MAX_TABLE_BYTES, Hints, Row
from rollerlab.inputs.text import decode, read_bytes
from rollerlab.inputs.units import kinds_of, unit_factor, unit_remark
from rollerlab.inputs.workbooks import BareFormula, Sheet, is_workbook, read_sheets

SHOWN_LETTERS = 40
"""Of a cell that a message quotes."""
_SHOWN_HEADINGS = 30

Fits = Callable[[Sequence[Row]], bool]


@dataclass
class Table:
    """`rows` are all the filled rows of the file, until a reader has taken the header and set `headings`.

    `separator` is empty for a workbook.
    """

    path: Path
    hints: Hints
    reading: Reading
    rows: list[Row]
    separator: str
    header: Row | None = None
    headings: list[Heading] = field(default_factory=list)
    _mark: str = "."

    def error(self, row: Row | None, problem: str, column: int | None = None) -> InputError:
        where = f"line {row.line}" if row else ""
        return InputError(where, problem if column is None else f"column {column + 1}: {problem}", self.path)

    def heading(self, column: int) -> Heading:
        return self.headings[column] if column < len(self.headings) else parse_heading("")

    def label(self, column: int) -> str:
        """What the key `columns` calls this column: its heading, or its number if that would not be clear."""
        text = self.heading(column).text
        is_unique = sum(heading.text == text for heading in self.headings) == 1
        return text if text and is_unique else str(column + 1)

    def seen(self) -> str:
        """The headings, for a message."""
        return f"The headings are {listed(self.header)}" if self.header else "The file has no header"

    def take_header(self, index: int) -> list[Row]:
        """Make the row at `index` the header, with a row of units under it if there is one. Gives the rows above."""
        above = self.rows[:index]
        self.header = self.rows[index]
        self.headings = [parse_heading(cell) for cell in self.header.cells]
        self.rows = self.rows[index + 1 :]
        repeats = {_without_trailing_blanks(self.header)}
        if self.rows and is_unit_row(self.rows[0]) and not _are_words_alone(self.rows[1:]):
            self._take_units(self._under_the_numbers(self.rows[0]))
            repeats.add(_without_trailing_blanks(self.rows.pop(0)))
        self.pass_over([row for row in self.rows if _without_trailing_blanks(row) in repeats], "the header again")
        return above

    def _under_the_numbers(self, units: Row) -> Row:
        """The row of units with the blanks under the first labels put back, for spaces cannot show an empty cell."""
        labels = vocabulary.NAME | vocabulary.RUNNING_NUMBER
        shortfall = len(self.headings) - len(units.cells) if self.separator == " " else 0
        blanks = takewhile(lambda heading: labels.any_of(heading.words), self.headings[: max(shortfall, 0)])
        return replace(units, cells=("",) * len(list(blanks)) + units.cells)

    def _take_units(self, row: Row) -> None:
        self.headings += [parse_heading("")] * (len(row.cells) - len(self.headings))
        for column in row.filled:
            unit = bare_unit(row.cells[column])
            heading = self.headings[column]
            is_unit = bool(kinds_of(unit)) or row.cells[column].startswith(("(", "[")) or column > row.filled[0]
            if not unit or not is_unit:  # the first cell may name the row, as in "Unit"
                continue
            if heading.unit and heading.unit.lower() != unit.lower():
                raise self.error(row, f"'{unit}' stands under the heading '{heading.text}'; keep one unit", column)
            self.headings[column] = replace(heading, unit=unit)

    def pass_over(self, rows: Iterable[Row], reason: str) -> None:
        """Take rows out of the table, and enter the reason."""
        lines = {row.line for row in rows}
        for line in lines:
            self.reading.pass_over_line(line, reason)
        if lines:
            self.rows = [row for row in self.rows if row.line not in lines]

    def refuse_what_is_not_shown(self) -> None:
        """Stop at hidden rows, unless a key says what to do with them, and at formulas that have no value."""
        hidden = [row for row in self.rows if row.hidden]
        if hidden and self.hints.hidden_rows is None:
            choices = " or ".join(self.hints.advice("hidden_rows", choice) for choice in ("read", "skip"))
            raise self.error(hidden[0], f"this row is hidden or filtered out; show it, delete it, or add {choices}")
        if self.hints.hidden_rows == "skip":
            self.pass_over(hidden, "hidden")
        if self.separator:  # only a workbook has formulas
            return
        for row in self.rows:
            for column, cell in enumerate(row.cells):
                if isinstance(cell, BareFormula):
                    problem = "the formula has no stored value; open the workbook in a spreadsheet and save it again"
                    raise self.error(row, problem, column)

    def settle_decimal_mark(self, columns: Iterable[int]) -> None:
        """Take the mark from the key, or from the numbers of these columns. Stop if one could be read both ways."""
        if self.hints.decimal:
            self._mark = self.hints.decimal
            return
        proved = set()
        doubts = []
        columns = sorted(columns)
        for row in self.rows:
            for column in columns:
                digits = _typed_digits(row.cell(column))
                if is_ambiguous(digits):
                    doubts.append((row, digits))
                elif not digits.endswith((".", ",")):
                    proved.add(decimal_mark(digits))
        proved.discard(None)
        if len(proved) == 1:
            self._mark = proved.pop() or "."
            return
        is_parted_by_commas = self.separator == "," and any(len(row.cells) > 1 for row in self.rows)
        if is_parted_by_commas and not proved:  # a comma between cells leaves the point for the decimals
            doubts = [(row, digits) for row, digits in doubts if "," in digits]
        if doubts:
            row, digits = doubts[0]
            whole = digits.replace(",", "").replace(".", "")
            choices = " or ".join(self.hints.advice("decimal", mark) for mark in ".,")
            mend = f"write {whole}, or {digits}0 for a fraction, or add {choices}"
            raise self.error(row, f"'{digits}' is ambiguous; {mend}")

    def number_and_unit(self, row: Row, column: int) -> tuple[float, str]:
        """The number in a cell, and the unit that the cell itself writes after it, if any."""
        cell = row.cell(column)
        parts = split_number(cell)
        if not parts:
            found = f"'{cell[:SHOWN_LETTERS]}' is not a number" if cell else "the cell is empty"
            raise self.error(row, f"{found}; write a number there or delete the row", column)
        digits, unit = parts
        mark = self.hints.decimal or decimal_mark(digits) or self._mark
        if isinstance(cell, Stored):
            mark = "."
        try:
            value = to_float(digits, mark)
        except ValueError:
            problem = f"'{cell}' does not fit {self.hints.advice('decimal', mark)}; mend the cell or the key"
            raise self.error(row, problem, column) from None
        if not math.isfinite(value):
            raise self.error(row, f"'{cell}' is too large; write a finite number", column)
        return value, unit

    def number(self, row: Row, column: int) -> float:
        """The number in a cell that may hold nothing else."""
        value, unit = self.number_and_unit(row, column)
        if unit:
            raise self.error(row, f"'{row.cell(column)}' is not a plain number; write one there", column)
        return value

    def factor(self, row: Row | None, column: int, unit: str, kind: str) -> float:
        """What one `unit`, written in this row and column, is in the working unit of `kind`."""
        try:
            factor = unit_factor(unit, kind, any_case=True)
        except ValueError as error:
            raise self.error(row, str(error), column) from None
        self.reading.note(unit_remark(unit, kind))
        return factor


def open_table(
    path: Path, hints: Hints, is_header: IsHeader, fits: Fits | None = None, one_column: bool = False
) -> Table:
    """All rows of a text file, or of a workbook's one sheet that `fits`: by default, that shows a header."""
    data = read_bytes(path, MAX_TABLE_BYTES)
    reading = Reading(path.name)
    if is_workbook(data):
        fits = fits or (lambda rows: header_index(rows, is_header) is not None)
        sheet = _choose_sheet(read_sheets(data, path), fits, path, hints, reading)
        return Table(path, hints, reading, sheet.rows, "")
    if hints.sheet:
        raise InputError("", f"is text and has no sheets; remove {hints.advice('sheet', hints.sheet)}", path)
    try:
        text, guessed_page = decode(data, hints.encoding)
    except (UnicodeError, LookupError) as error:
        problem = f"cannot be read with {hints.advice('encoding', hints.encoding or '')} ({error})"
        raise InputError("", f"{problem}; name another, such as cp1251, or leave it out", path) from None
    if guessed_page:
        mend = f"if a name looks wrong, name its code page, as in {hints.advice('encoding', 'cp1250')}"
        reading.note(f"it is not UTF-8, and was read as {guessed_page}; {mend}")
    rows, separator = split_text(text, path, is_header, one_column)
    return Table(path, hints, reading, rows, separator)


def header_index(rows: Sequence[Row], is_header: IsHeader) -> int | None:
    return next((index for index, row in enumerate(rows[:MAX_HEADER_LINE]) if is_header(row)), None)


def is_unit_row(row: Row) -> bool:
    """Whether a row holds no numbers, but units or the dashes that stand for none."""
    cells = [bare_unit(row.cells[column]) for column in row.filled]
    if any(split_number(cell) and not kinds_of(cell) for cell in cells) or row.number_count:
        return False
    unknown = [cell for cell in cells if cell and not kinds_of(cell)]
    is_bracketed = all(row.cells[column].startswith(("(", "[")) for column in row.filled)
    is_only_dashes = not any(cells)
    known = [cell for cell in cells if kinds_of(cell)]
    return is_bracketed or is_only_dashes or len(known) >= len(unknown)


def listed(row: Row) -> str:
    """The filled cells of a row, quoted, for a message."""
    cells = [f"'{row.cells[column][:SHOWN_LETTERS]}'" for column in row.filled]
    return ", ".join(cells[:_SHOWN_HEADINGS]) + (" and more" if len(cells) > _SHOWN_HEADINGS else "")


def _typed_digits(cell: str) -> str:
    """The number with which a cell of text starts. It is empty if there is none, or if a workbook stores it."""
    parts = None if isinstance(cell, Stored) else split_number(cell)
    return parts[0] if parts else ""


def _are_words_alone(rows: Sequence[Row]) -> bool:
    """Whether there are rows and none holds a number, so that a "t" or an "m" above them is no unit."""
    return bool(rows) and not any(split_number(cell) for row in rows for cell in row.cells)


def _without_trailing_blanks(row: Row) -> tuple[str, ...]:
    return row.cells[: row.filled[-1] + 1]


def _choose_sheet(sheets: list[Sheet], fits: Fits, path: Path, hints: Hints, reading: Reading) -> Sheet:
    names = ", ".join(f"'{sheet.name}'" for sheet in sheets)
    if hints.sheet:
        fitting = [sheet for sheet in sheets if sheet.name.strip().lower() == hints.sheet.strip().lower()]
        if not fitting:
            raise InputError("", f"has no sheet '{hints.sheet}'; name one of {names}", path)
    else:
        fitting = [sheet for sheet in sheets if not sheet.is_hidden and fits(sheet.rows)]
    if len(fitting) > 1:
        choices = " or ".join(hints.advice("sheet", sheet.name) for sheet in fitting)
        raise InputError("", f"{len(fitting)} sheets hold such a table; say which is meant by adding {choices}", path)
    # If none fits, the reader goes on with the fullest, and says what that one lacks.
    candidates = fitting or [sheet for sheet in sheets if not sheet.is_hidden]
    if not candidates:
        raise InputError("", "has no sheet that is shown; show one, or name it with the key sheet", path)
    chosen = max(candidates, key=lambda sheet: len(sheet.rows))
    reading.note(f"the table is on the sheet '{chosen.name}'")
    for sheet in sheets:
        if sheet is not chosen and sheet.rows:
            own_reason = "hidden" if sheet.is_hidden else "it holds no such table"
            reading.pass_over(f"sheet '{sheet.name}'", "another is named" if hints.sheet else own_reason)
    return chosen
