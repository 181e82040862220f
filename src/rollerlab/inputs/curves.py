"""Curves from tables: profiles from a drawing, profilometer traces and flatness surveys."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.columns import (
    Columns,
    Measure,
    assign_columns,
    describe,
    other_columns,
    reason_to_pass_over,
    refusal,
    shows_stated_columns,
)
from rollerlab.inputs.headings import Heading, parse_heading
from rollerlab.inputs.numbers import is_number, split_number
from rollerlab.inputs.other_rows import is_named_total, is_sum, pass_over_remarks
from rollerlab.inputs.readings import Reading
from rollerlab.inputs.rows import Hints, Row
from rollerlab.inputs.tables import SHOWN_LETTERS, Table, header_index, is_unit_row, open_table
from rollerlab.inputs.text import fingerprint
from rollerlab.inputs.units import kinds_of
from rollerlab.inputs.vocabulary import Words

_WIDE_GAP = 0.02
"""Share of a trace's length from which a stretch of invalid points is worth a warning."""


@dataclass(frozen=True)
class Axis:
    """One wanted column.

    `meaning` is its name in the key `columns`. A heading names it by one of its `words` or, failing that, by the
    first of its `letters` that is there. `unit_key` is the case key through which the user can state its `unit`.
    """

    meaning: str
    words: Words
    letters: str
    kind: str
    unit_key: str
    unit: str | None


@dataclass(frozen=True)
class CurveFormat:
    """An instrument's trace may have a footer and other channels. With a `step`, in mm, it has no column for x."""

    x: Axis
    y: Axis
    is_trace: bool = False
    step: float | None = None


@dataclass(frozen=True, repr=False)
class Curve:
    """Points in working units, with x rising."""

    x: tuple[float, ...]
    y: tuple[float, ...]

    @property
    def digest(self) -> str:
        return fingerprint(self.x + self.y)


def read_curve(path: Path, wanted: CurveFormat, hints: Hints = Hints()) -> tuple[Curve, Reading]:
    """The curve in a text file or a workbook, and how it was read."""
    is_header = partial(_is_header, wanted=wanted, hints=hints)
    fits = partial(_holds_a_curve, wanted=wanted)
    table = open_table(path, hints, is_header, fits, one_column=wanted.step is not None)
    _take_header(table, wanted, header_index(table.rows, is_header))
    table.refuse_what_is_not_shown()
    columns, ignored = _named_columns(table, wanted)
    _pass_over_footer(table, wanted)
    _settle_other_columns(table, wanted, columns, ignored)
    numeric = [columns[axis.meaning] for axis in (wanted.x, wanted.y) if axis.meaning in columns]
    pass_over_remarks(table, numeric)
    table.settle_decimal_mark(numeric)

    places = {row.line: number for number, row in enumerate(table.rows)}
    if "valid" in columns:
        _pass_over_invalid(table, columns["valid"])
    y = _values(table, columns, wanted.y)
    if wanted.step is None:
        x = _values(table, columns, wanted.x)
    else:
        x = [wanted.step * places[row.line] for row in table.rows]
        table.reading.note(f"the points lie {wanted.step:g} mm apart, as the key step says")
    curve = _sorted_curve(table, x, y)
    table.reading.rows = len(table.rows)
    if len(places) > len(table.rows):
        _warn_of_a_gap(table, curve)
    return curve, table.reading


def _axis_columns(headings: Sequence[Heading], wanted: CurveFormat) -> Columns:
    """The columns whose headings name an axis. Two headings that do so equally well name none."""
    found: Columns = {}
    for axis in (wanted.x, wanted.y):
        free = {column: each.words for column, each in enumerate(headings) if column not in found.values()}
        by_word = [column for column, words in free.items() if axis.words.any_of(words)]
        by_letter = [[column for column, words in free.items() if words[:1] == (letter,)] for letter in axis.letters]
        matches = next(filter(None, [by_word, *by_letter]), [])
        if len(matches) == 1:
            found[axis.meaning] = matches[0]
    return found


def _is_header(row: Row, wanted: CurveFormat, hints: Hints) -> bool:
    if any(split_number(cell) for cell in row.cells):
        return False
    named = _axis_columns([parse_heading(cell) for cell in row.cells], wanted)
    is_complete = wanted.y.meaning in named and (wanted.x.meaning in named or wanted.step is not None)
    return is_complete or shows_stated_columns(row, hints)


def _is_data(row: Row, wanted: CurveFormat) -> bool:
    """Whether a row starts with a number, and holds enough of them for a point."""
    is_figure = [split_number(row.cells[column]) is not None for column in row.filled]
    return is_figure[0] and sum(is_figure) >= (1 if wanted.step else 2)


def _holds_a_curve(rows: Sequence[Row], wanted: CurveFormat) -> bool:
    return sum(row.number_count >= (1 if wanted.step else 2) for row in rows) > 1


def _take_header(table: Table, wanted: CurveFormat, index: int | None) -> None:
    """Without a header that we know, the data start at the first row of their usual width."""
    if index is not None and not _is_followed_by_figures(table.rows[index + 1 :]):
        index = None
    start = _first_data_row(table, wanted) if index is None else index
    if index is None:
        candidates = [start - 2] if start > 1 and is_unit_row(table.rows[start - 1]) else []
        width = len(table.rows[start].filled)
        for candidate in [*candidates, start - 1]:
            row = table.rows[candidate]
            is_words = candidate >= 0 and not any(split_number(cell) for cell in row.cells)
            if is_words and len(row.filled) >= min(width, 2) and index is None:
                index = candidate
    if index is None:
        above = table.rows[:start]
        table.rows = table.rows[start:]
    else:
        above = table.take_header(index)
    if (
        above
        and index is not None
        and all(map(is_number, filter(None, above[-1].cells)))
        and _is_data(above[-1], wanted)
    ):
        raise table.error(above[-1], "this looks like a point, but stands above the header; move it or delete it")
    for row in above:
        table.reading.pass_over_line(row.line, "the instrument's preamble" if wanted.is_trace else "a title")
    if not table.rows:
        raise table.error(table.header, "found no data under this header; add the points")


def _is_followed_by_figures(rows: Sequence[Row]) -> bool:
    """A preamble may name the axes too. Under the real header, numbers start after a row of units at the latest."""
    return any(split_number(cell) for row in rows[:2] for cell in row.cells[:2]) or len(rows) < 2


def _first_data_row(table: Table, wanted: CurveFormat) -> int:
    rows = table.rows
    widths = Counter(len(row.filled) for row in rows if _is_data(row, wanted))
    if not widths:
        mend = '; for a single column of heights, add a line such as step = "1 um"' if wanted.is_trace else ""
        raise InputError("", f"found no data; expected two columns of numbers{mend}", table.path)
    usual_width = max(widths, key=lambda width: widths[width])
    start = next(index for index, row in enumerate(rows) if _is_data(row, wanted) and len(row.filled) == usual_width)
    # A spoilt first point must not pass for a title.
    while start and len(rows[start - 1].cells) > 1 and is_number(rows[start - 1].cell(rows[start].filled[0])):
        start -= 1
    return start


def _named_columns(table: Table, wanted: CurveFormat) -> tuple[Columns, set[int]]:
    """The columns that a key or a heading names, and those to ignore."""
    by_heading = {table.headings[column]: meaning for meaning, column in _axis_columns(table.headings, wanted).items()}

    def meaning_of(heading: Heading) -> str | None:
        is_flag = wanted.is_trace and vocabulary.VALID.any_of(heading.words) and not kinds_of(heading.unit)
        return "valid" if is_flag else by_heading.get(heading)

    columns, ignored = assign_columns(table, meaning_of)
    if wanted.step is not None and wanted.x.meaning in columns:
        raise InputError("step", f"{table.path.name} has its own positions; remove this key")
    return columns, ignored


def _pass_over_footer(table: Table, wanted: CurveFormat) -> None:
    """After its last point, an instrument lists named results such as Ra. A table may end in a true total."""
    footer = []
    for row in reversed(table.rows):
        if split_number(row.cells[row.filled[0]]) or row.filled[0] > table.rows[0].filled[0]:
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
        if all(is_sum(table.number(row, each), [table.number(point, each) for point in points]) for each in figures):
            table.pass_over([row], "a total of the rows above")


def _is_spoilt_point(row: Row) -> bool:
    """Whether a row has a spreadsheet's error value, or another mark for a missing number, in place of its x."""
    first = row.cells[row.filled[0]].lower()
    return row.number_count > 0 and (
        first in ("nan", "n/a", "-") or (first.startswith("#") and first.endswith(("!", "?", "a")))
    )


def _settle_other_columns(table: Table, wanted: CurveFormat, columns: Columns, ignored: set[int]) -> None:
    """Give the axes that have no heading their columns by order, pass over what is certainly no data, or refuse."""
    missing = [axis.meaning for axis in (wanted.x, wanted.y) if axis.meaning not in columns]
    if wanted.step is not None:
        missing.remove(wanted.x.meaning)
    others = other_columns(table, {*columns.values(), *ignored})
    reasons = {column: reason_to_pass_over(table, column) for column in others}
    numeric = [column for column in others if reasons[column] != "remarks in words"]
    is_counted = [column for column in numeric if reasons[column] and table.heading(column).text]
    if len(numeric) > len(missing):
        numeric = [column for column in numeric if column not in is_counted]
    if missing and len(numeric) < len(missing):
        raise table.error(table.rows[0], f"found no column of numbers for the {missing[-1]}. {table.seen()}")
    if missing and len(numeric) > len(missing):
        surplus = [column for column in numeric if not table.rows[0].cell(column)]
        if surplus and not table.header:
            row = next(row for row in table.rows if row.cell(surplus[0]))
            raise table.error(row, "this row has a surplus cell; mend it", surplus[0])
        raise refusal(table, surplus or numeric[len(missing) :], missing[-1], _too_many(len(numeric), wanted))
    columns.update(zip(missing, numeric, strict=False))

    unknown = []
    for column in others:
        reason = reasons[column] or _reason_to_pass_over_channel(table, column, wanted)
        if column in columns.values():
            continue
        if reason:
            table.reading.pass_over(describe(table, column), reason)
        else:
            unknown.append(column)
    if unknown:
        raise refusal(table, unknown, wanted.y.meaning)


def _too_many(count: int, wanted: CurveFormat) -> str:
    return f"found {count} columns of numbers, and cannot tell which are {wanted.x.meaning} and {wanted.y.meaning}"


def _reason_to_pass_over_channel(table: Table, column: int, wanted: CurveFormat) -> str | None:
    heading = table.heading(column)
    if wanted.y.meaning in table.hints.columns and heading.text:
        return "the key columns names another"
    if not wanted.is_trace:
        return None
    kinds = kinds_of(heading.unit)
    if vocabulary.OTHER_CHANNEL.any_of(heading.words) or (kinds and "length" not in kinds):
        return "another channel of the instrument"
    is_constant = len({row.cell(column) for row in table.rows}) == 1
    if is_constant and (heading.words[:1] == ("y",) or vocabulary.STATUS.any_of(heading.words)):
        return "it is the same at every point"
    return None


def _pass_over_invalid(table: Table, column: int) -> None:
    invalid = []
    for row in table.rows:
        flag = row.cell(column).lower()
        flag = f"{table.number(row, column):g}" if is_number(flag) else flag
        if flag in vocabulary.NO:
            invalid.append(row)
        elif flag not in vocabulary.YES:
            raise table.error(row, f"'{flag[:SHOWN_LETTERS]}' is not a flag; write 1 for a valid point, or 0", column)
    table.pass_over(invalid, "marked as not valid")
    table.reading.use(column, table.heading(column).text, "valid")


def _values(table: Table, columns: Columns, axis: Axis) -> list[float]:
    measure = Measure(table, columns[axis.meaning], axis.kind, axis.unit_key, axis.unit)
    values = [measure.value(row) for row in table.rows]
    measure.enter(axis.meaning)
    return values


def _sorted_curve(table: Table, x: list[float], y: list[float]) -> Curve:
    points = sorted(set(zip(x, y, strict=True)))
    for (place, _), (next_place, _) in pairwise(points):
        if place == next_place:
            rows = [row for row, own_place in zip(table.rows, x, strict=True) if own_place == place]
            raise table.error(rows[-1], f"position {place:g} stands twice with different values; keep one")
    if len(points) < 2:
        raise InputError("", "a curve needs at least two points", table.path)
    places, values = zip(*points, strict=True)
    return Curve(places, values)


def _warn_of_a_gap(table: Table, curve: Curve) -> None:
    gap, start = max((after - before, before) for before, after in pairwise(curve.x))
    if gap > _WIDE_GAP * (curve.x[-1] - curve.x[0]):
        table.reading.warn(
            f"{gap:.3g} mm from x = {start:.4g} hold no valid point, and are bridged by a straight line."
        )
