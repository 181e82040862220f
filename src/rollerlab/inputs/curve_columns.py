"""Which columns of a curve's file are its axes, and what becomes of the others."""

from __future__ import annotations

from collections.abc import Sequence

from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.columns import (
    Columns,
    assign_columns,
    counts_up,
    describe,
    other_columns,
    reason_to_pass_over,
    refusal,
)
from rollerlab.inputs.curve_formats import Axis, CurveFormat
from rollerlab.inputs.headings import Heading
from rollerlab.inputs.tables import Table
from rollerlab.inputs.units import kinds_of


def axis_columns(headings: Sequence[Heading], wanted: CurveFormat) -> Columns:
    """The columns whose headings name an axis. Two headings that do so equally well name none."""
    found: Columns = {}
    for axis in (wanted.x, wanted.y):
        free = {column: heading for column, heading in enumerate(headings) if column not in found.values()}
        matches = _matches(free, axis)
        if len(matches) == 1:
            found[axis.meaning] = matches[0]
    initials = [heading.words[:1] for heading in headings]
    if wanted.y.meaning not in found and "x" in wanted.x.letters and ("x",) in initials and ("z",) in initials:
        found[wanted.x.meaning] = initials.index(("x",))  # beside x, z is the value and not the place
    return found


def named_columns(table: Table, wanted: CurveFormat) -> tuple[Columns, set[int]]:
    """The columns that a key or a heading names, and those to ignore."""
    meanings = {table.headings[column]: meaning for meaning, column in axis_columns(table.headings, wanted).items()}
    if wanted.is_trace:
        meanings |= {heading: "valid" for column, heading in enumerate(table.headings) if _is_flag(table, column)}
    columns, ignored = assign_columns(table, meanings.get)
    if wanted.step is not None and wanted.x.meaning in columns:
        raise InputError("step", f"{table.path.name} has its own positions; remove this key")
    return columns, ignored


def settle_other_columns(table: Table, wanted: CurveFormat, columns: Columns, ignored: set[int]) -> None:
    """Give the axes that have no heading their columns by order, pass over what is certainly no data, or refuse."""
    others = other_columns(table, {*columns.values(), *ignored})
    reasons = {column: reason_to_pass_over(table, column) for column in others}
    missing = [axis.meaning for axis in wanted.axes if axis.meaning not in columns]
    if missing:
        columns.update(_by_order(table, wanted, missing, reasons))
    _refuse_a_size(table, wanted, columns[wanted.y.meaning])

    unknown = []
    for column in others:
        if column in columns.values():
            continue
        if reason := reasons[column] or _reason_to_pass_over_numbers(table, column, wanted):
            table.reading.pass_over(describe(table, column), reason)
        else:
            unknown.append(column)
    if unknown:
        raise refusal(table, unknown, wanted.y.meaning)


def _matches(headings: dict[int, Heading], axis: Axis) -> list[int]:
    """The columns that one of an axis's words names or, failing that, the first of its letters that is there."""
    if by_word := [column for column, heading in headings.items() if axis.words.any_of(heading.words)]:
        return by_word
    for letter in axis.letters:
        if by_letter := [column for column, heading in headings.items() if heading.words[:1] == (letter,)]:
            return by_letter
    return []


def _is_flag(table: Table, column: int) -> bool:
    """Whether a column says which points are valid: by its heading, or by words such as "invalid" in its cells."""
    heading = table.heading(column)
    if kinds_of(heading.unit) or vocabulary.NEGATION.any_of(heading.words):
        return False
    if vocabulary.VALID.any_of(heading.words):
        return True
    return vocabulary.STATUS.any_of(heading.words) and vocabulary.BAD.any_of(_lower_cells(table, column))


def _lower_cells(table: Table, column: int) -> set[str]:
    return {row.cell(column).lower() for row in table.rows}


def _by_order(table: Table, wanted: CurveFormat, missing: list[str], reasons: dict[int, str | None]) -> Columns:
    """The columns of the `missing` axes, if just so many columns of numbers are left."""
    numeric = [column for column, reason in reasons.items() if reason != "remarks in words"]
    if len(numeric) > len(missing):
        counters = [column for column in numeric if reasons[column] and table.heading(column).text]
        numeric = [column for column in numeric if column not in counters]
    if len(numeric) < len(missing):
        raise table.error(table.rows[0], f"found no column of numbers for the {missing[-1]}. {table.seen()}")
    if len(numeric) == len(missing):
        return dict(zip(missing, numeric, strict=True))
    surplus = [column for column in numeric if not table.rows[0].cell(column)]
    if surplus and not table.header:
        row = next(row for row in table.rows if row.cell(surplus[0]))
        raise table.error(row, "this row has a surplus cell; mend it", surplus[0])
    axes = f"{wanted.x.meaning} and {wanted.y.meaning}"
    doubt = f"found {len(numeric)} columns of numbers, and cannot tell which are {axes}"
    raise refusal(table, surplus or numeric[len(missing) :], missing[-1], doubt)


def _refuse_a_size(table: Table, wanted: CurveFormat, column: int) -> None:
    """Stop at values on the diameter, which are twice too large, and at radii in place of drops."""
    heading = table.heading(column)
    if wanted.y.meaning in table.hints.columns:
        return
    is_radius = vocabulary.RADIUS.any_of(heading.words) and not wanted.y.words.any_of(heading.words)
    if vocabulary.DIAMETER.any_of(heading.words) or (is_radius and not wanted.is_trace):
        problem = f"'{heading.text}' is not the {wanted.y.meaning} on one side; work that out"
        advice = table.hints.column_advice(wanted.y.meaning, [table.label(column)])
        raise table.error(table.header, f"{problem}, or add {advice} if it is", column)


def _reason_to_pass_over_numbers(table: Table, column: int, wanted: CurveFormat) -> str | None:
    """Why a column of numbers beside the two axes is certainly no part of the curve, if that is so."""
    heading = table.heading(column)
    if not heading.text:
        return None
    if wanted.y.meaning in table.hints.columns:
        return "the key columns names another"
    if vocabulary.TOLERANCE.any_of(heading.words):
        return "a tolerance"
    if column == 0 and not heading.unit and counts_up([row.cell(column) for row in table.rows]):
        return "a running number"
    if not wanted.is_trace:
        return None
    kinds = kinds_of(heading.unit)
    if vocabulary.OTHER_CHANNEL.any_of(heading.words) or (kinds and "length" not in kinds):
        return "another channel of the instrument"
    is_constant = len(_lower_cells(table, column)) == 1
    if is_constant and (heading.words[:1] == ("y",) or vocabulary.STATUS.any_of(heading.words)):
        return "it is the same at every point"
    return None
