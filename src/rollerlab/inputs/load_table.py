"""A table of load cases: named loads or their components, with shares, times or neither."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs.columns import Columns, assign_columns, shows_stated_columns
from rollerlab.inputs.headings import parse_heading
from rollerlab.inputs.load_columns import account_for_other_columns, refuse_rivals
from rollerlab.inputs.load_headings import LOAD_KINDS, meaning_of
from rollerlab.inputs.load_totals import pass_over_totals
from rollerlab.inputs.measures import Measure
from rollerlab.inputs.numbers import split_number
from rollerlab.inputs.other_rows import pass_over_remarks, pass_over_titles
from rollerlab.inputs.readings import Reading
from rollerlab.inputs.rows import MAX_HEADER_LINE, Hints, Row
from rollerlab.inputs.shares import revolution_shares, swing_shares
from rollerlab.inputs.tables import Table, header_index, is_unit_row, open_table

AXES = (
    "x points to angle 0 and y to 90°; Mx and My are right-handed with z up, so My presses the +x side down and "
    "Mx lifts the +y side; each case is turned so that its moment peaks at angle 0"
)
_MAY_BE_BLANK = ("radial", "force_x", "force_y", "radial_angle")
_DASHES = ("-", "--", "—")


@dataclass(frozen=True)
class LoadRow:
    """In N and N·mm. `radial_angle` is in degrees from the peak of the moment, or None if the table does not say.

    That peak lies at `peak_angle` on the moving ring. `speed` is the row's part of the mean slewing speed, in rpm.
    """

    name: str
    axial: float
    radial: float
    moment: float
    share: float
    radial_angle: float | None = None
    peak_angle: float = 0.0
    slewing_angle: float | None = None
    speed: float = 0.0


def read_load_table(
    path: Path, hints: Hints = Hints(), units: Mapping[str, str | None] | None = None, fz_positive: str | None = None
) -> tuple[tuple[LoadRow, ...], Reading]:
    """The load cases, and how they were read. `units` holds the "force" and "moment" units that the case states."""
    is_header = partial(_is_header, hints=hints)
    table = open_table(path, hints, is_header)
    above = table.take_header(_header_index(table))
    table.refuse_what_is_not_shown()
    columns, ignored = assign_columns(table, meaning_of)
    refuse_rivals(table, columns)
    numeric = {column for meaning, column in columns.items() if meaning != "name"}
    if numeric:
        pass_over_titles(table, above, numeric)
        pass_over_remarks(table, numeric)
    if not table.rows:
        raise table.error(table.header, "found no data under this header; add the load cases")
    table.settle_decimal_mark(numeric)
    measures = _measures(table, columns, units or {})
    account_for_other_columns(table, columns, ignored)
    pass_over_totals(table, columns, measures)

    loads = [_loads(table, row, columns, measures) for row in table.rows]
    if "slewing_angle" in columns:
        angles = _unwrapped(table, [load["slewing_angle"] for load in loads])
        for load, angle in zip(loads, angles, strict=True):
            load["slewing_angle"] = angle
        shares, mean_speed = swing_shares(table, columns, angles)
    else:
        shares, mean_speed = revolution_shares(table, columns)
    for meaning, measure in measures.items():
        measure.enter(meaning)
    _state_the_axes(table, loads, fz_positive)
    table.reading.rows = len(loads)
    rows = []
    for number, (row, load, share) in enumerate(zip(table.rows, loads, shares, strict=True), start=1):
        name = row.cell(columns["name"]) if "name" in columns else ""
        rows.append(_resultant(str(name) or f"case {number}", load, share, share * mean_speed, fz_positive))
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


def _measures(table: Table, columns: Columns, units: Mapping[str, str | None]) -> dict[str, Measure]:
    measures = {}
    for meaning, column in columns.items():
        if kind := LOAD_KINDS.get(meaning):
            measures[meaning] = Measure(table, column, kind, f"{kind}_unit", units.get(kind))
        elif meaning in ("radial_angle", "slewing_angle"):
            measures[meaning] = Measure(table, column, "angle")
    return measures


def _loads(table: Table, row: Row, columns: Columns, measures: dict[str, Measure]) -> dict[str, float]:
    """A row's loads by their meaning. A dash is zero, and so is a blank radial force; any other blank is a slip."""
    loads = {}
    for meaning, measure in measures.items():
        column = columns[meaning]
        is_blank = column < len(row.cells) and not row.cells[column]
        if row.cell(column) in _DASHES or (is_blank and meaning in _MAY_BE_BLANK):
            table.reading.note(f"a blank or a dash under '{table.label(column)}' is taken as zero")
            loads[meaning] = 0.0
        else:
            loads[meaning] = measure.value(row)
    return loads


def _unwrapped(table: Table, angles: list[float]) -> list[float]:
    """A logger's angle jumps by a turn as it passes its zero. One that spans more than a turn is left as it is."""
    if max(angles) - min(angles) > 360:
        return angles
    steps = [after - before for before, after in pairwise(angles)]
    if any(abs(step) > 180 for step in steps):
        table.reading.note("where the slewing angle jumps by more than 180°, the ring is taken to go the short way")
    return list(accumulate((step - 360 * round(step / 360) for step in steps), initial=angles[0]))


def _state_the_axes(table: Table, loads: list[dict[str, float]], fz_positive: str | None) -> None:
    given = loads[0].keys()
    if given & {"force_x", "force_y", "moment_x", "moment_y"}:
        table.reading.note(AXES)
    if "force_z" not in given:
        return
    table.reading.note("a positive Fz lifts the ring" if fz_positive == "up" else "a positive Fz presses the ring down")
    if fz_positive is None and sum(load["force_z"] for load in loads) < 0:
        table.reading.warn('Fz is negative, and is taken to lift the ring; if z points up, add fz_positive = "up".')


def _resultant(name: str, load: dict[str, float], share: float, speed: float, fz_positive: str | None) -> LoadRow:
    """One row's loads in the frame of the ring's model, whose moment peaks at angle 0."""
    vertical = load.get("force_z", 0.0)
    if fz_positive == "up":
        vertical = -vertical
    axial = load.get("axial", vertical)

    radial = load.get("radial", 0.0)
    radial_angle = load.get("radial_angle")
    if "force_x" in load or "force_y" in load:
        along = load.get("force_x", 0.0)
        across = load.get("force_y", 0.0)
        radial = math.hypot(along, across)
        radial_angle = math.degrees(math.atan2(across, along))

    moment = load.get("moment", load.get("moment_y", 0.0))
    peak_angle = 0.0
    if about_x := load.get("moment_x"):
        peak_angle = math.degrees(math.atan2(-about_x, moment))
        moment = math.hypot(about_x, moment)
        radial_angle = None if radial_angle is None else radial_angle - peak_angle
    return LoadRow(name, axial, radial, moment, share, radial_angle, peak_angle, load.get("slewing_angle"), speed)
