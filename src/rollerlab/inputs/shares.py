"""From a table's shares, times and speeds to each load case's share of the revolutions."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise

from rollerlab.inputs import vocabulary
from rollerlab.inputs.columns import Columns
from rollerlab.inputs.load_headings import SHARE_MEANINGS
from rollerlab.inputs.rows import Row
from rollerlab.inputs.tables import Table
from rollerlab.inputs.units import kinds_of

PER_CENT_SLACK = 0.51
"""By so much may rounded per cents miss 100."""
_MANY_ROWS = 20
"""So many durations do not rise all the way by chance."""
_MOSTLY = 0.9
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
_DAY_FIRST = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})(?=[ T]\d)")
_EPOCH = datetime(2000, 1, 1)


def share_meaning(columns: Columns) -> str | None:
    """Which of the kinds of share the table holds, if any."""
    return next((meaning for meaning in SHARE_MEANINGS if meaning in columns), None)


def amount(table: Table, row: Row, column: int, kind: str) -> tuple[float, str]:
    """A share, a time in seconds or a speed in rpm, and which it is: `kind`, "%", "stamp", or "" with no unit."""
    cell = row.cell(column)
    if kind == "time" and (clock := _CLOCK.fullmatch(cell)):
        seconds = float((clock[3] or "0").replace(",", "."))
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + seconds, kind
    if kind == "time" and (stamp := _date_and_time(cell)) is not None:
        return stamp, "stamp"
    number, own_unit = table.number_and_unit(row, column)
    heading = table.heading(column)
    unit = own_unit or heading.unit or ("%" if "%" in heading.words else "")
    if not unit and "hours" in heading.words:
        unit = "h"
    is_a_word = not own_unit and not kinds_of(unit)  # as in "share (of life)"; only the ratios matter
    if not unit or is_a_word:
        return number, ""
    if unit == "%" and kind == "time":
        return number, "%"
    return number * table.factor(row if own_unit else table.header, column, unit, kind), kind


def revolution_shares(table: Table, columns: Columns) -> list[float]:
    """One share for each row. They sum to one, or are all zero if the rows are static cases."""
    meaning = share_meaning(columns)
    if meaning is None:
        table.reading.note("there is no share or time, so the rows are static cases: they give a safety and no life")
        if "speed" in columns:
            table.reading.pass_over(f"column {columns['speed'] + 1}", "a speed counts only with a time or a share")
        return [0.0] * len(table.rows)
    weights = _weights(table, columns, meaning)
    if not any(weights):
        raise table.error(table.header, "give some case a share, or remove the column", columns[meaning])
    if "speed" in columns:
        speeds, _ = _amounts(table, columns["speed"], "rotation")
        _enter(table, columns["speed"], "speed")
        if meaning == "turns":
            table.reading.note("the revolutions are given, so the speed does not weigh them again")
        else:
            table.reading.note("each case's share of the revolutions is its time × its speed")
            weights = [weight * abs(speed) for weight, speed in zip(weights, speeds, strict=True)]
    total = sum(weights)
    if not total:
        table.reading.note("the ring never turns, so the rows give a safety and no life")
    return [weight / (total or 1) for weight in weights]


def _weights(table: Table, columns: Columns, meaning: str) -> list[float]:
    column = columns[meaning]
    values, sort = _amounts(table, column, "time")
    if meaning == "time" and sort != "%" and _are_stamps(table, columns, values, sort):
        _enter(table, column, "time stamp")
        table.reading.note("the times rise, so this is a time series: each row lasts until the next")
        steps = [after - before for before, after in pairwise(values)]
        return [*steps, steps[-1]]
    for row, value in zip(table.rows, values, strict=True):
        if value < 0:
            raise table.error(row, "a share cannot be negative", column)
    _enter(table, column, "duration" if meaning == "time" and sort != "%" else meaning)
    if sort == "%" and abs(sum(values) - 100) > PER_CENT_SLACK:
        table.reading.warn(
            f"the shares sum to {sum(values):g} %, not to 100 %; they are scaled. Is a load case missing?"
        )
    return values


def _amounts(table: Table, column: int, kind: str) -> tuple[list[float], str]:
    """The values of a column, which must all be of one sort."""
    found = [amount(table, row, column, kind) for row in table.rows]
    sorts = [(sort, row) for (value, sort), row in zip(found, table.rows, strict=True) if value]
    for sort, row in sorts:
        if sort != sorts[0][0]:
            problem = f"'{row.cell(column)}' cannot be compared with '{sorts[0][1].cell(column)}'"
            raise table.error(row, f"{problem}; write all with %, all with their units, or all bare", column)
    return [value for value, _ in found], sorts[0][0] if sorts else ""


def _are_stamps(table: Table, columns: Columns, times: Sequence[float], sort: str) -> bool:
    """Whether a column of times holds stamps and not durations. Where both are likely, the user is asked."""
    column = columns["time"]
    steps = [after - before for before, after in pairwise(times)]
    is_said = sort == "stamp" or vocabulary.STAMP.any_of(table.heading(column).words)
    as_durations = table.hints.column_advice("duration", [table.label(column)])
    falls = [row for row, step in zip(table.rows[1:], steps, strict=True) if step <= 0]
    if falls:
        never_falls = times[0] == 0 and min(steps) == 0 and "name" not in columns
        mostly_rises = len(falls) <= (1 - _MOSTLY) * len(steps)
        if is_said or never_falls or mostly_rises:
            problem = "the time stamps do not rise here; mend the row, or for durations add"
            raise table.error(falls[0], f"{problem} {as_durations}", column)
        return False
    if not steps:
        return False
    if is_said or "time" in table.hints.columns or len(times) > _MANY_ROWS:
        return True

    is_even = len(steps) > 1 and math.isclose(min(steps), max(steps), rel_tol=1e-3)
    unit = table.heading(column).unit
    is_in_seconds = "time" in kinds_of(unit) and table.factor(table.header, column, unit, "time") <= 1
    is_clock = ":" in table.rows[0].cell(column)
    is_brief = is_in_seconds or is_clock
    has_names = "name" in columns and len({row.cell(columns["name"]) for row in table.rows}) == len(times)
    if (times[0] == 0 and (is_even or not has_names)) or (is_even and is_brief and not has_names):
        return True
    as_stamps = table.hints.column_advice("time", [table.label(column)])
    if times[0] == 0 or (is_brief and (is_even or not has_names)) or (is_even and not has_names):
        problem = "the times rise, so they could be the stamps of a time series or the durations of load cases"
        raise table.error(table.header, f"{problem}; add {as_stamps} for stamps, or {as_durations}", column)
    table.reading.note(f"the times are taken as durations; if they are the stamps of a time series, add {as_stamps}")
    return False


def _date_and_time(cell: str) -> float | None:
    """Seconds since a fixed day, for "2024-03-12 10:00:05" or "12.03.2024 10:00:05"."""
    text = _DAY_FIRST.sub(r"\3-\2-\1", cell)
    if not re.match(r"\d{4}-\d\d-\d\d", text):
        return None
    try:
        stamp = datetime.fromisoformat(text)
    except ValueError:
        return None
    offset = stamp.utcoffset()
    return (stamp.replace(tzinfo=None) - _EPOCH).total_seconds() - (offset.total_seconds() if offset else 0)


def _enter(table: Table, column: int, meaning: str) -> None:
    heading = table.heading(column)
    table.reading.use(column, heading.text, meaning, heading.unit)
