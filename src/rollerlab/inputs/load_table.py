"""A table of load cases: named loads or their components, with shares, times or neither."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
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
from rollerlab.inputs.headings import parse_heading
from rollerlab.inputs.load_headings import LOAD_KINDS, SHARE_MEANINGS, doubt_about, is_name, meaning_of
from rollerlab.inputs.load_totals import pass_over_totals
from rollerlab.inputs.numbers import split_number
from rollerlab.inputs.other_rows import pass_over_remarks, pass_over_titles
from rollerlab.inputs.readings import Reading
from rollerlab.inputs.rows import MAX_HEADER_LINE, Hints, Row
from rollerlab.inputs.shares import revolution_shares
from rollerlab.inputs.tables import Table, header_index, is_unit_row, open_table
from rollerlab.inputs.units import kinds_of

MAX_LOAD_CASES = 2000
AXES = (
    "x points to angle 0 and y to 90°; Mx and My are right-handed with z up, so My presses the +x side down and "
    "Mx lifts the +y side; each case is turned so that its moment peaks at angle 0"
)
_RIVALS = (
    ("axial", "force_z"),
    ("radial", "force_x"),
    ("radial", "force_y"),
    ("radial_angle", "force_x"),
    ("radial_angle", "force_y"),
    ("moment", "moment_x"),
    ("moment", "moment_y"),
    *((first, second) for first in SHARE_MEANINGS for second in SHARE_MEANINGS if first < second),
)
"""Meanings that say the same thing twice."""
_MAY_BE_BLANK = ("radial", "force_x", "force_y", "radial_angle")
_DASHES = ("-", "--", "—")


@dataclass(frozen=True)
class LoadRow:
    """In N and N·mm. `radial_angle` is in degrees from the peak of the moment, or None if the table does not say."""

    name: str
    axial: float
    radial: float
    moment: float
    share: float
    radial_angle: float | None = None


def read_load_table(
    path: Path, hints: Hints = Hints(), units: Mapping[str, str | None] | None = None, fz_positive: str | None = None
) -> tuple[tuple[LoadRow, ...], Reading]:
    """The load cases, and how they were read. `units` holds the "force" and "moment" units that the case states."""
    is_header = partial(_is_header, hints=hints)
    table = open_table(path, hints, is_header)
    above = table.take_header(_header_index(table))
    table.refuse_what_is_not_shown()
    columns, ignored = assign_columns(table, meaning_of)
    _refuse_rivals(table, columns)
    numeric = {column for meaning, column in columns.items() if meaning != "name"}
    if numeric:
        pass_over_titles(table, above, numeric)
        pass_over_remarks(table, numeric)
    if not table.rows:
        raise table.error(table.header, "found no data under this header; add the load cases")
    table.settle_decimal_mark(numeric)
    measures = _measures(table, columns, units or {})
    _account_for_other_columns(table, columns, ignored)
    pass_over_totals(table, columns, measures)
    if len(table.rows) > MAX_LOAD_CASES:
        raise InputError("", f"must hold from 1 to {MAX_LOAD_CASES} load cases, not {len(table.rows)}", path)

    loads = [{meaning: _load(table, row, meaning, columns, measures) for meaning in measures} for row in table.rows]
    shares = revolution_shares(table, columns)
    for meaning, measure in measures.items():
        measure.enter(meaning)
    _state_the_axes(table, loads, fz_positive)
    table.reading.rows = len(loads)
    rows = []
    for number, (row, load, share) in enumerate(zip(table.rows, loads, shares, strict=True), start=1):
        name = row.cell(columns["name"]) if "name" in columns else ""
        rows.append(_resultant(str(name) or f"case {number}", load, share, fz_positive))
    return tuple(rows), table.reading


def _is_header(row: Row, hints: Hints) -> bool:
    if any(split_number(cell) for cell in row.cells):
        return False
    if shows_stated_columns(row, hints):
        return True
    headings = [parse_heading(cell) for cell in row.cells if cell]
    loads = [heading for heading in headings if meaning_of(heading) in LOAD_KINDS]
    return len(headings) > 1 and bool(loads)


def _header_index(table: Table) -> int:
    """The header is the last row of words above the data that names a load; failing that, the last row of words."""
    rows = table.rows[:MAX_HEADER_LINE]
    is_header = partial(_is_header, hints=table.hints)
    index = header_index(rows, is_header)
    if index is not None:
        for later, row in enumerate(rows[index + 1 :], start=index + 1):  # a title may speak of loads too
            if sum(split_number(cell) is not None for cell in row.cells) > 1:
                break
            if is_header(row) and not is_unit_row(row) and len(row.filled) >= len(rows[index].filled):
                index = later
        return index
    widest = max((row.number_count for row in rows), default=0)
    first_data = next((index for index, row in enumerate(rows) if row.number_count == widest), 0)
    words = [index for index in range(first_data) if not is_unit_row(rows[index])]
    if not widest or not words:
        expected = "a header with any of axial, radial and moment, and rows under it"
        raise InputError("", f"found no data; expected {expected}", table.path)
    return words[-1]


def _refuse_rivals(table: Table, columns: Columns) -> None:
    for first, second in _RIVALS:
        if first in columns and second in columns:
            labels = [table.label(columns[first]), table.label(columns[second])]
            problem = f"two columns could hold the {first}, '{labels[0]}' and '{labels[1]}'"
            mend = f"remove one, or add {table.hints.column_advice('ignore', labels[1:])}"
            raise table.error(table.header, f"{problem}; {mend}", columns[second])


def _measures(table: Table, columns: Columns, units: Mapping[str, str | None]) -> dict[str, Measure]:
    measures = {}
    for meaning, column in columns.items():
        if kind := LOAD_KINDS.get(meaning):
            measures[meaning] = Measure(table, column, kind, f"{kind}_unit", units.get(kind))
        elif meaning == "radial_angle":
            measures[meaning] = Measure(table, column, "angle")
    return measures


def _account_for_other_columns(table: Table, columns: Columns, ignored: set[int]) -> None:
    """Find the column of names, pass over what is certainly no data, and refuse the rest."""
    others = other_columns(table, {*columns.values(), *ignored})
    reasons = {column: reason_to_pass_over(table, column) for column in others}
    if "name" not in columns and (name := _name_column(table, reasons)) is not None:
        columns["name"] = name
        del reasons[name]
    if "name" in columns:
        table.reading.use(columns["name"], table.heading(columns["name"]).text, "name")

    loads = [meaning for meaning in columns if meaning in LOAD_KINDS]
    are_all_stated = bool(loads) and all(meaning in table.hints.columns for meaning in loads)
    unknown = []
    for column, reason in reasons.items():
        heading = table.heading(column)
        is_load = bool(kinds_of(heading.unit) & {"force", "moment"})
        is_filled_with_words = reason == "remarks in words" and not is_load
        if reason == "a running number" or is_filled_with_words:
            table.reading.pass_over(describe(table, column), reason or "")
        else:
            unknown.append(column)
    is_surplus = any(not table.heading(column).text for column in unknown)
    if unknown and (is_surplus or not are_all_stated):
        unknown.sort(key=lambda column: bool(table.heading(column).text))
        raise refusal(table, unknown, *doubt_about(table.heading(unknown[0])))
    if unknown:
        names = ", ".join(f"'{table.label(column)}'" for column in unknown)
        table.reading.pass_over(f"columns {names}", "the key columns names the loads, and not these")
        table.reading.warn(f"only the columns that the case names are read, and not {names}.")
    if not loads:
        advice = table.hints.column_advice("axial", ["its heading"])
        raise table.error(table.header, f"no column is headed as a load; add a line such as {advice}. {table.seen()}")


def _name_column(table: Table, reasons: dict[int, str | None]) -> int | None:
    """The one that is headed as such, words before numbers; failing that, the first that holds words."""
    worded = [column for column, reason in reasons.items() if reason == "remarks in words"]
    named = [column for column in reasons if is_name(table.heading(column)) and _holds_labels(table, column)]
    unnamed = [
        column
        for column in worded
        if not vocabulary.REMARK.any_of(table.heading(column).words)
        and not kinds_of(table.heading(column).unit)
        and column < len(table.headings)
    ]
    counted = [column for column in reasons if table.heading(column).words == ("load",) and _counts_up(table, column)]
    return next(iter([column for column in named if column in worded] + named + unnamed + counted), None)


def _holds_labels(table: Table, column: int) -> bool:
    """A heading such as "case weight" names more than a case, so it must stand over words."""
    words = table.heading(column).words
    is_plain = all(word in vocabulary.NAME | vocabulary.LOAD | vocabulary.RUNNING_NUMBER for word in words)
    return is_plain or reason_to_pass_over(table, column) is not None


def _counts_up(table: Table, column: int) -> bool:
    numbers = [str(number) for number in range(1, len(table.rows) + 1)]
    return [row.cell(column) for row in table.rows] == numbers and not table.heading(column).unit


def _load(table: Table, row: Row, meaning: str, columns: Columns, measures: dict[str, Measure]) -> float:
    """A dash is no load. So is a blank in place of a radial force, but a missing axial force or moment is a slip."""
    column = columns[meaning]
    is_blank = column < len(row.cells) and not row.cells[column]
    if row.cell(column) in _DASHES or (is_blank and meaning in _MAY_BE_BLANK):
        table.reading.note(f"a blank or a dash under '{table.label(column)}' is taken as zero")
        return 0.0
    return measures[meaning].value(row)


def _state_the_axes(table: Table, loads: list[dict[str, float]], fz_positive: str | None) -> None:
    given = loads[0].keys()
    if given & {"force_x", "force_y", "moment_x", "moment_y"}:
        table.reading.note(AXES)
    if "force_z" not in given:
        return
    table.reading.note("a positive Fz lifts the ring" if fz_positive == "up" else "a positive Fz presses the ring down")
    if fz_positive is None and sum(load["force_z"] for load in loads) < 0:
        table.reading.warn('Fz is negative, and is taken to lift the ring; if z points up, add fz_positive = "up".')


def _resultant(name: str, load: dict[str, float], share: float, fz_positive: str | None) -> LoadRow:
    """One row's loads in the frame of the ring's model, whose moment peaks at angle 0."""
    vertical = load.get("force_z", 0.0)
    axial = load.get("axial", -vertical if fz_positive == "up" else vertical)

    radial = load.get("radial", 0.0)
    radial_angle = load.get("radial_angle")
    if "force_x" in load or "force_y" in load:
        along = load.get("force_x", 0.0)
        across = load.get("force_y", 0.0)
        radial = math.hypot(along, across)
        radial_angle = math.degrees(math.atan2(across, along))

    moment = load.get("moment", load.get("moment_y", 0.0))
    if about_x := load.get("moment_x"):
        peak_angle = math.degrees(math.atan2(-about_x, moment))
        moment = math.hypot(about_x, moment)
        radial_angle = None if radial_angle is None else radial_angle - peak_angle
    return LoadRow(name, axial, radial, moment, share, radial_angle)
