"""Telling a total from a load case. A total must really sum the rows above it."""

from __future__ import annotations

from collections.abc import Sequence

from rollerlab.inputs.columns import Columns
from rollerlab.inputs.measures import Measure
from rollerlab.inputs.numbers import split_number
from rollerlab.inputs.other_rows import is_named_total, is_sum
from rollerlab.inputs.rows import Row
from rollerlab.inputs.shares import amount, share_meaning
from rollerlab.inputs.tables import Table

_TOTAL = "a total of the rows above"
_FEWEST_TO_BE_SURE = 3
"""Rows above an unnamed total. A third case may well be the sum of two, but hardly a fourth that of three."""
_ROUNDED_SHARES = 0.025
"""By this share of 100 may whole per cents miss it, as in 33 + 33 + 33."""

Figures = dict[str, float]
"""The numbers of one row by their meaning; the share is under "share", whichever kind it is."""


def pass_over_totals(table: Table, columns: Columns, measures: dict[str, Measure]) -> None:
    """Take out the last row if it is a total, and any other that both sums and is called one."""
    kept: list[Figures] = []
    since_last_total: list[Figures] = []
    totals = []
    for row in table.rows:
        figures = _figures(table, row, columns, measures)
        is_named = is_named_total(row)
        if is_named and any(_is_named_sum(row, figures, rows) for rows in (kept, since_last_total)):
            totals.append(row)
            since_last_total = []
            if "share" not in figures:
                table.reading.warn(
                    f"line {row.line} sums the rows above and is left out; if it is a load case, rename it."
                )
        elif row is table.rows[-1] and not is_named and _is_unnamed_total(table, row, figures, kept):
            totals.append(row)
        else:
            if is_named:
                _question_the_name(table, row, figures, kept)
            kept.append(figures)
            since_last_total.append(figures)
    table.pass_over(totals, _TOTAL)


def _figures(table: Table, row: Row, columns: Columns, measures: dict[str, Measure]) -> Figures:
    """The numbers of the cells that hold one. Whether the others may be empty is decided when the row is read."""
    figures = {}
    for meaning, measure in measures.items():
        if split_number(row.cell(columns[meaning])):
            figures[meaning] = measure.value(row)
    share = share_meaning(columns)
    if share and split_number(row.cell(columns[share])):
        figures["share"], _ = amount(table, row, columns[share], "time")
    return figures


def _is_named_sum(row: Row, figures: Figures, above: Sequence[Figures]) -> bool:
    """Whether a row whose name starts like a total is one. "Total load" may well repeat the one case above it."""
    if not is_named_total(row, word_alone=True):
        return len(above) > 1 and _sums(figures, above)
    loads = {meaning: value for meaning, value in figures.items() if meaning != "share"}
    shares = [each.get("share", 0.0) for each in above]
    closes_the_shares = _is_whole(figures.get("share", 0.0)) and is_sum(figures["share"], shares, _ROUNDED_SHARES)
    return _sums(figures, above) or (closes_the_shares and (not loads or _sums(loads, above)))


def _is_whole(share: float) -> bool:
    return any(is_sum(whole, [share]) for whole in (1, 100))


def _sums(figures: Figures, above: Sequence[Figures]) -> bool:
    """Whether each of a row's figures is the sum of those above it."""
    if not above or not any(figures.values()):
        return False
    return all(is_sum(value, [row.get(meaning, 0.0) for row in above]) for meaning, value in figures.items())


def _is_unnamed_total(table: Table, row: Row, figures: Figures, above: Sequence[Figures]) -> bool:
    """Whether a last row with no name, or one that we do not know, is a total. A case too can sum the others."""
    if len(above) < 2 or not _sums(figures, above):
        return False
    share = figures.get("share")
    if share is None:
        table.reading.warn(
            f"line {row.line} sums the rows above, and is kept as a load case; delete it if it is a total."
        )
        return False
    if _is_whole(share) or len(figures) == 1:
        return True
    if _is_whole(2 * share):  # with the rows above, it makes the whole
        return False
    if len(above) < _FEWEST_TO_BE_SURE:
        problem = "this row sums those above, so it could be a total or a load case"
        raise table.error(row, f"{problem}; call it Total, or move it up if it is a load case")
    table.reading.warn(f"line {row.line} sums the rows above and is left out; if it is a load case, move it up.")
    return True


def _question_the_name(table: Table, row: Row, figures: Figures, above: Sequence[Figures]) -> None:
    """Refuse, or warn of, a row that is called a total but is not the sum of those above."""
    share = {"share": figures["share"]} if "share" in figures else {}
    own_share = figures.get("share", 0.0)
    is_largest = bool(above) and all(own_share >= each.get("share", 0.0) for each in above)
    is_whole = is_largest and is_named_total(row, word_alone=True) and _is_whole(own_share)
    if (len(above) > 1 and _sums(share, above)) or is_whole:
        problem = "this row is called a total and has the share of one, but does not sum the rows above"
        raise table.error(row, f"{problem}; mend it or delete it, or rename it if it is a load case")
    table.reading.warn(
        f"line {row.line} is called a total, but does not sum the rows above; it is kept as a load case."
    )
