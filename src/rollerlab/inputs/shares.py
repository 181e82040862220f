"""From a table's shares, times and speeds to each load case's share of the revolutions."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from typing import Literal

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
_SEVERAL_ROWS = 5
"""So many durations rise all the way only if someone has sorted them."""
_MOSTLY = 0.9
"""Share of the steps that must rise for a column to be time stamps with a fault."""
_EVEN_STEPS = 1e-3
"""Relative difference under which two steps of time are the same."""
_LIKE_PER_CENTS = 50
"""Bare shares that miss 100 by less than this were meant as per cents."""
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
_DAY_FIRST = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})(?=[ T]\d)")
_EPOCH = datetime(2000, 1, 1)

Verdict = Literal["stamps", "durations", "either"]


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
    unit = own_unit or heading.unit or _unit_in_words(heading.words)
    is_a_word = not own_unit and not kinds_of(unit)  # as in "share (of life)"; only the ratios matter
    if not unit or is_a_word:
        return number, ""
    if unit == "%" and kind == "time":
        return number, "%"
    return number * table.factor(row if own_unit else table.header, column, unit, kind), kind


def _unit_in_words(words: Sequence[str]) -> str:
    """The unit that a heading such as "Percent of time" or "Stunden" says by its name."""
    if vocabulary.PER_CENT.any_of(words):
        return "%"
    return "h" if vocabulary.HOURS.any_of(words) else ""


def holds_stamps(table: Table, column: int) -> bool:
    """Whether every cell of a column is a date with a time of day."""
    cells = [row.cell(column) for row in table.rows]
    return len(cells) > 1 and all(":" in cell and _date_and_time(cell) is not None for cell in cells)


def revolution_shares(table: Table, columns: Columns) -> tuple[list[float], float]:
    """One share for each row, and the mean speed in rpm, or zero if the table does not say it.

    The shares sum to one, or are all zero if the rows are static cases.
    """
    meaning = share_meaning(columns)
    if meaning is None:
        table.reading.note("there is no share or time, so the rows are static cases: they give a safety and no life")
        if "speed" in columns:
            table.reading.pass_over(f"column {columns['speed'] + 1}", "a speed counts only with a time or a share")
        return [0.0] * len(table.rows), 0.0
    weights = _weights(table, columns, meaning)
    if not any(weights):
        raise table.error(table.header, "give some case a share, or remove the column", columns[meaning])
    mean_speed = 0.0
    if "speed" in columns:
        speeds, _ = _amounts(table, columns["speed"], "rotation")
        _enter(table, columns["speed"], "speed")
        if meaning == "turns":
            table.reading.note("the revolutions are given, so the speed does not weigh them again")
        else:
            table.reading.note("each case's share of the revolutions is its time × its speed")
            whole_time = sum(weights)
            weights = [weight * abs(speed) for weight, speed in zip(weights, speeds, strict=True)]
            mean_speed = sum(weights) / whole_time
    total = sum(weights)
    if not total:
        table.reading.note("the ring never turns, so the rows give a safety and no life")
    return [weight / (total or 1) for weight in weights], mean_speed


def swing_shares(table: Table, columns: Columns, angles: Sequence[float]) -> tuple[list[float], float]:
    """The same for a series with these slewing angles, in degrees: each row bears the travel to the next."""
    meaning = share_meaning(columns)
    seconds = 0.0
    if meaning is not None:
        times, sort = _amounts(table, columns[meaning], "time")
        if meaning != "time" or any(after <= before for before, after in pairwise(times)):
            problem = "a slewing angle belongs to a time series, whose time stamps rise; for load cases leave it out by"
            advice = table.hints.column_advice("ignore", [table.label(columns["slewing_angle"])])
            raise table.error(table.header, f"{problem} {advice}", columns[meaning])
        _enter(table, columns[meaning], "time stamp")
        seconds = times[-1] - times[0] if sort else 0.0
    if "speed" in columns:
        table.reading.pass_over(f"column {columns['speed'] + 1}", "the slewing angle says how far the ring turns")
    travels = [*(abs(after - before) for before, after in pairwise(angles)), 0.0]
    total = sum(travels)
    share = "each row's share is the travel to the next" if total else "the ring never turns, so there is no life"
    table.reading.note(f"this is a time series with its slewing angle: {share}")
    return [travel / (total or 1) for travel in travels], total / 360 / (seconds / 60) if seconds else 0.0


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
    total = sum(values)
    is_near_a_hundred = meaning == "share" and not sort and abs(total - 100) < _LIKE_PER_CENTS
    if (sort == "%" or is_near_a_hundred) and abs(total - 100) > PER_CENT_SLACK:
        table.reading.warn(f"the shares sum to {total:g} %, not to 100 %; they are scaled. Is a load case missing?")
    return values


def _amounts(table: Table, column: int, kind: str) -> tuple[list[float], str]:
    """The values of a column, which must all be of one sort."""
    found = [amount(table, row, column, kind) for row in table.rows]
    first_rows: dict[str, Row] = {}
    for row, (value, sort) in zip(table.rows, found, strict=True):
        if value:  # a zero is of every sort
            first_rows.setdefault(sort, row)
    if len(first_rows) > 1:
        first, other, *_ = first_rows.values()
        problem = f"'{other.cell(column)}' cannot be compared with '{first.cell(column)}'"
        raise table.error(other, f"{problem}; write all with %, all with their units, or all bare", column)
    values = [value for value, _ in found]
    return values, next(iter(first_rows), "")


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
    if is_said or "time" in table.hints.columns:
        return True
    verdict = _judge_rising_times(table, columns, times)
    as_stamps = table.hints.column_advice("time", [table.label(column)])
    if verdict == "either":
        problem = "the times rise, so they could be the stamps of a time series or the durations of load cases"
        raise table.error(table.header, f"{problem}; add {as_stamps} for stamps, or {as_durations}", column)
    if verdict == "durations":
        mend = f"if they are the stamps of a time series, add {as_stamps}"
        table.reading.note(f"the times are taken as durations; {mend}")
    return verdict == "stamps"


def _judge_rising_times(table: Table, columns: Columns, times: Sequence[float]) -> Verdict:
    """What rising times most likely are. A logger starts at zero, steps evenly, counts seconds and names no rows."""
    column = columns["time"]
    unit = table.heading(column).unit
    steps = [after - before for before, after in pairwise(times)]
    is_even = len(steps) > 1 and math.isclose(min(steps), max(steps), rel_tol=_EVEN_STEPS)
    is_in_seconds = "time" in kinds_of(unit) and table.factor(table.header, column, unit, "time") <= 1
    is_brief = is_in_seconds or ":" in table.rows[0].cell(column)
    starts_at_zero = times[0] == 0
    is_long = len(times) > _MANY_ROWS

    if _has_own_names(table, columns):
        if is_even and is_brief and (starts_at_zero or is_long):
            return "stamps"
        return "either" if starts_at_zero or is_long or (is_even and is_brief) else "durations"
    are_per_cents = not unit and math.isclose(sum(times), 100)
    if are_per_cents:
        return "either" if starts_at_zero or is_even else "durations"
    if starts_at_zero or is_long or (is_even and is_brief):
        return "stamps"
    return "either" if is_brief or is_even or len(times) >= _SEVERAL_ROWS else "durations"


def _has_own_names(table: Table, columns: Columns) -> bool:
    """Whether each row has a name that no other has."""
    return "name" in columns and len({row.cell(columns["name"]) for row in table.rows}) == len(table.rows)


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
