"""The columns of a load table that are no plain load: the names, those that say a thing twice, and the unknown."""

from __future__ import annotations

from rollerlab.inputs import vocabulary
from rollerlab.inputs.columns import Columns, counts_up, describe, other_columns, reason_to_pass_over, refusal
from rollerlab.inputs.load_headings import LOAD_KINDS, SHARE_MEANINGS, doubt_about, is_name
from rollerlab.inputs.shares import holds_stamps, share_meaning
from rollerlab.inputs.tables import Table
from rollerlab.inputs.units import kinds_of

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
_FEW_COLUMNS = 6
"""So many unknown columns can be listed by hand. A logger or a simulation writes dozens."""


def refuse_rivals(table: Table, columns: Columns) -> None:
    """Stop if two columns say the same thing, as an axial force and Fz do."""
    for first, second in _RIVALS:
        if first in columns and second in columns:
            labels = [table.label(columns[first]), table.label(columns[second])]
            problem = f"two columns could hold the {first}, '{labels[0]}' and '{labels[1]}'"
            mend = f"remove one, or add {table.hints.column_advice('ignore', labels[1:])}"
            raise table.error(table.header, f"{problem}; {mend}", columns[second])


def account_for_other_columns(table: Table, columns: Columns, ignored: set[int]) -> None:
    """Add the columns of names and of dated stamps to `columns`, pass over what is no data, and refuse the rest."""
    others = other_columns(table, {*columns.values(), *ignored})
    stamps = [column for column in others if holds_stamps(table, column)]
    if len(stamps) == 1 and share_meaning(columns) is None:
        columns["time"] = stamps[0]
        others.remove(stamps[0])
    reasons = {column: reason_to_pass_over(table, column) for column in others}
    if "name" not in columns and (name := _name_column(table, reasons)) is not None:
        columns["name"] = name
        del reasons[name]
    if "name" in columns:
        table.reading.use(columns["name"], table.heading(columns["name"]).text, "name")

    unknown = []
    for column, reason in reasons.items():
        if reason and not _bears_on_the_loads(table, column):
            table.reading.pass_over(describe(table, column), reason)
        else:
            unknown.append(column)
    if unknown:
        _settle_unknown(table, columns, unknown)
    if not columns.keys() & LOAD_KINDS.keys():
        advice = table.hints.column_advice("axial", ["its heading"])
        raise table.error(table.header, f"no column is headed as a load; add a line such as {advice}. {table.seen()}")


def _bears_on_the_loads(table: Table, column: int) -> bool:
    """Whether a heading speaks of a load or of its direction, so that even words under it matter."""
    heading = table.heading(column)
    return bool(kinds_of(heading.unit) & {"force", "moment"}) or vocabulary.DIRECTION.any_of(heading.words)


def _settle_unknown(table: Table, columns: Columns, unknown: list[int]) -> None:
    """Refuse columns that we cannot name, unless the key `columns` picks the loads out of a wide table."""
    loads = columns.keys() & LOAD_KINDS.keys()
    are_all_stated = bool(loads) and loads <= table.hints.columns.keys()
    surplus = [column for column in unknown if not table.heading(column).text]
    is_complete = {"axial", "radial", "moment"} <= loads and share_meaning(columns) is not None
    if surplus or not are_all_stated or (len(unknown) <= _FEW_COLUMNS and not is_complete):
        asked = surplus or unknown
        raise refusal(table, asked, *doubt_about(table.heading(asked[0])))
    names = ", ".join(f"'{table.label(column)}'" for column in unknown)
    table.reading.pass_over(f"columns {names}", "the key columns names the loads, and not these")
    table.reading.warn(f"only the columns that the case names are read, and not {names}.")


def _name_column(table: Table, reasons: dict[int, str | None]) -> int | None:
    """The column that is headed as the names, words before numbers; failing that, the first that holds words."""
    worded = [column for column, reason in reasons.items() if reason == "remarks in words"]
    named = [column for column in reasons if is_name(table.heading(column)) and _holds_labels(table, column)]
    named_words = [column for column in named if column in worded]
    unnamed = [column for column in worded if _could_be_names(table, column)]
    counted = [column for column in reasons if _counts_the_loads(table, column)]
    return next(iter(named_words + named + unnamed + counted), None)


def _holds_labels(table: Table, column: int) -> bool:
    """Whether a column headed as names holds some. "Case weight" names more than a case, so it needs words."""
    labels = vocabulary.NAME | vocabulary.LOAD | vocabulary.RUNNING_NUMBER
    is_plain = all(word in labels for word in table.heading(column).words)
    return is_plain or reason_to_pass_over(table, column) is not None


def _could_be_names(table: Table, column: int) -> bool:
    heading = table.heading(column)
    is_something_else = (vocabulary.REMARK | vocabulary.DIRECTION).any_of(heading.words) or kinds_of(heading.unit)
    return column < len(table.headings) and not is_something_else


def _counts_the_loads(table: Table, column: int) -> bool:
    """Whether a column is headed "Load", and holds 1, 2, 3."""
    heading = table.heading(column)
    return heading.words == ("load",) and not heading.unit and counts_up([row.cell(column) for row in table.rows])
