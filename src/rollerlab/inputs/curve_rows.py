"""The rows of a curve's file that are no points: its preamble, its header, its footer, and invalid readings."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.columns import Columns, shows_stated_columns
from rollerlab.inputs.curve_columns import axis_columns
from rollerlab.inputs.curve_formats import CurveFormat
from rollerlab.inputs.headings import parse_heading
from rollerlab.inputs.numbers import is_number, split_number
from rollerlab.inputs.other_rows import is_named_total, is_sum
from rollerlab.inputs.rows import MAX_HEADER_LINE, Hints, Row
from rollerlab.inputs.tables import SHOWN_LETTERS, Table, is_unit_row

_NO_NUMBER = re.compile(r"nan|n/a|-|#.*[!?a]", re.IGNORECASE)
"""A spreadsheet's error value, or another mark for a missing number."""


def is_curve_header(row: Row, wanted: CurveFormat, hints: Hints) -> bool:
    """Whether a row of words names the wanted axes, or the headings that the key `columns` gives."""
    if _has_figures(row):
        return False
    named = axis_columns([parse_heading(cell) for cell in row.cells], wanted)
    return all(axis.meaning in named for axis in wanted.axes) or shows_stated_columns(row, hints)


def holds_a_curve(rows: Sequence[Row], wanted: CurveFormat) -> bool:
    """Whether two rows or more hold enough numbers for a point."""
    return sum(row.number_count >= len(wanted.axes) for row in rows) > 1


def take_header(table: Table, wanted: CurveFormat) -> None:
    """Take the header, if there is one, and pass over all that stands above the points."""
    index = _known_header(table, wanted)
    if index is None:
        start = _first_point(table, wanted)
        index = _words_above(table.rows, start)
    if index is None:
        above = table.rows[:start]
        table.rows = table.rows[start:]
    else:
        above = table.take_header(index)
        if above and _is_point(above[-1], wanted) and above[-1].number_count == len(above[-1].filled):
            raise table.error(above[-1], "this looks like a point, but stands above the header; move it or delete it")
    for row in above:
        table.reading.pass_over_line(row.line, "the instrument's preamble" if wanted.is_trace else "a title")
    if not table.rows:
        raise table.error(table.header, "found no data under this header; add the points")


def pass_over_footer(table: Table, wanted: CurveFormat) -> None:
    """Take out the named results, such as Ra, that end an instrument's file, or the true total that ends a table."""
    footer = []
    for row in reversed(table.rows):
        starts_further_right = row.filled[0] > table.rows[0].filled[0]
        if split_number(row.cells[row.filled[0]]) or starts_further_right:
            break
        footer.append(row)
    points = table.rows[: len(table.rows) - len(footer)]
    if not points:  # the rows start with their names
        return
    if wanted.is_trace:
        table.pass_over([row for row in footer if not _is_spoilt_point(row)], "the instrument's footer")
        return
    table.pass_over([row for row in footer if not row.number_count and len(row.filled) > 1], "a remark in words")
    totals = [row for row in footer if is_named_total(row) and row.number_count]
    if totals:
        table.settle_decimal_mark(totals[0].filled)
    for row in totals:
        figures = [column for column in row.filled if is_number(row.cells[column])]
        if all(_sums_the_points(table, row, column, points) for column in figures):
            table.pass_over([row], "a total of the rows above")


def pass_over_invalid(table: Table, columns: Columns, wanted: CurveFormat) -> None:
    """Take out the points that an instrument marks as not valid: by a flag, or by NaN for the height."""
    if "valid" in columns:
        flags = columns["valid"]
        table.pass_over([row for row in table.rows if not _is_valid(table, row, flags)], "marked as not valid")
        table.reading.use(flags, table.heading(flags).text, "valid")
    if wanted.is_trace:
        heights = columns[wanted.y.meaning]
        table.pass_over([row for row in table.rows if row.cell(heights).lower() == "nan"], "not measured")


def _is_valid(table: Table, row: Row, column: int) -> bool:
    flag = row.cell(column).lower()
    if is_number(flag):
        flag = f"{table.number(row, column):g}"
    if flag not in vocabulary.YES and flag not in vocabulary.NO:
        raise table.error(row, f"'{flag[:SHOWN_LETTERS]}' is not a flag; write 1 for a valid point, or 0", column)
    return flag in vocabulary.YES


def _has_figures(row: Row) -> bool:
    return any(split_number(cell) for cell in row.cells)


def _is_point(row: Row, wanted: CurveFormat) -> bool:
    """Whether a row starts with a number, and holds enough of them for a point."""
    is_figure = [split_number(row.cells[column]) is not None for column in row.filled]
    return is_figure[0] and sum(is_figure) >= len(wanted.axes)


def _known_header(table: Table, wanted: CurveFormat) -> int | None:
    """The index of the row that names the axes. A preamble may name them too, but not above a run of numbers."""
    rows = table.rows
    headers = [index for index, row in enumerate(rows[:MAX_HEADER_LINE]) if is_curve_header(row, wanted, table.hints)]
    for index in headers:
        below = rows[index + 1 : index + 4]
        if below and is_unit_row(below[0]):
            below = below[1:]
        starts = [any(split_number(cell) for cell in row.cells[:2]) for row in below[:2]]
        if all(starts) or (index == headers[-1] and any(starts)):
            return index
    return None


def _first_point(table: Table, wanted: CurveFormat) -> int:
    """The index of the first row of numbers that has the usual width."""
    rows = table.rows
    widths = Counter(len(row.filled) for row in rows if _is_point(row, wanted))
    if not widths:
        mend = '; for a single column of heights, add a line such as step = "1 um"' if wanted.is_trace else ""
        raise InputError("", f"found no data; expected two columns of numbers{mend}", table.path)
    usual_width = max(widths, key=lambda width: widths[width])
    start = next(index for index, row in enumerate(rows) if _is_point(row, wanted) and len(row.filled) == usual_width)
    # A spoilt first point must not pass for a title.
    while start and len(rows[start - 1].cells) > 1 and is_number(rows[start - 1].cell(rows[start].filled[0])):
        start -= 1
    return start


def _words_above(rows: Sequence[Row], start: int) -> int | None:
    """The index of a header whose words we do not know: just above the first point, or above its row of units."""
    has_units = start > 1 and is_unit_row(rows[start - 1])
    candidates = [start - 2, start - 1] if has_units else [start - 1]
    least_width = min(len(rows[start].filled), 2)
    for index in candidates:
        if index >= 0 and not _has_figures(rows[index]) and len(rows[index].filled) >= least_width:
            return index
    return None


def _is_spoilt_point(row: Row) -> bool:
    """Whether a row holds a number, and a mark for a missing one in place of its x."""
    return row.number_count > 0 and _NO_NUMBER.fullmatch(row.cells[row.filled[0]]) is not None


def _sums_the_points(table: Table, row: Row, column: int, points: Sequence[Row]) -> bool:
    parts = [table.number(point, column) for point in points]
    return is_sum(table.number(row, column), parts)
