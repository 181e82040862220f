"""The rows of a table that are not data: titles, remarks and totals. A row's name alone never makes it one."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Sequence

from rollerlab.inputs import vocabulary
from rollerlab.inputs.columns import is_total_word
from rollerlab.inputs.delimited import SEPARATORS, split_line
from rollerlab.inputs.headings import parse_heading
from rollerlab.inputs.numbers import is_number, split_number
from rollerlab.inputs.rows import Row
from rollerlab.inputs.tables import SHOWN_LETTERS, Table
from rollerlab.inputs.units import is_quantity

_COMMENT = re.compile(r"#(?![A-Z/0-9]+[!?]|N/A)|//")
"""A comment sign, but not the start of a spreadsheet's error value."""
_ROUNDING = 1e-3
"""Share of the summed sizes by which a total of rounded figures may be off."""


def pass_over_titles(table: Table, above: Sequence[Row], numeric: Collection[int]) -> None:
    """The rows above the header are its title, unless one is filled like a row of data."""
    for row in above:
        if len(numeric) > 1 and all(is_quantity(row.cell(column)) for column in numeric):
            raise table.error(row, "this looks like a row of data, but stands above the header; move it or delete it")
        table.reading.pass_over_line(row.line, "a title")


def pass_over_remarks(table: Table, numeric: Collection[int]) -> None:
    """Take out the rows that hold only words, and those that a comment sign takes out of a column of numbers."""
    remarks = []
    comments = []
    for row in table.rows:
        if is_number(row.cell(min(numeric))):
            continue
        if is_commented_out(row, numeric):
            comments.append(row)
        elif is_remark(row, numeric):
            remarks.append(row)
    table.pass_over(remarks, "a remark in words")
    table.pass_over(comments, "a comment")
    for row in remarks:
        is_among_data = bool(table.rows) and table.rows[0].line < row.line < table.rows[-1].line
        if is_among_data:
            words = row.cells[row.filled[0]][:SHOWN_LETTERS]
            table.reading.warn(f"line {row.line}, '{words}', stands among the data with no numbers, and is left out.")
    for row in comments:
        if any(map(is_quantity, row.cells)):
            table.reading.warn(f"line {row.line} holds numbers, but starts with a comment sign and is left out.")


def is_commented_out(row: Row, numeric: Collection[int]) -> bool:
    """Where the first column holds names, "#3" is a name, and only a row without numbers is a comment."""
    if not _COMMENT.match(row.cells[0]):
        return False
    has_figures = any(split_number(cell) for cell in row.cells)
    return 0 in numeric or not (has_figures or _is_data_in_one_cell(row.cells[0], numeric))


def is_remark(row: Row, numeric: Collection[int]) -> bool:
    """Whether a row holds words alone, and not in the places of a case's numbers."""
    cells = [row.cells[column] for column in row.filled]
    if len(cells) == 1:
        starts_with_word = re.match(r"[^\W\d]|[-=*_(]{2}|[*(©]", cells[0]) is not None
        is_in_place_of_a_number = row.filled[0] in numeric and row.filled[0] > 0
        return starts_with_word and not is_in_place_of_a_number and not _is_data_in_one_cell(cells[0], numeric)
    if any(split_number(cell) for cell in cells):
        return False
    is_ruler = all(re.fullmatch(r"[-=_:]{3,}", cell) for cell in cells)
    is_signature = len(cells) == 2 and ":" in cells[0]  # as in "Checked by: JS", with a date beside it
    return is_ruler or is_signature or not any(column in numeric for column in row.filled)


def is_named_total(row: Row, word_alone: bool = False) -> bool:
    """Whether a cell is just a word for a total or, unless `word_alone`, the row's name starts with one."""
    texts = [cell[:SHOWN_LETTERS] for cell in row.cells if cell and not split_number(cell)]
    if any(map(is_total_word, texts)):
        return True
    return not word_alone and bool(texts) and vocabulary.TOTAL.any_of(parse_heading(texts[0]).words[:1])


def is_sum(value: float, parts: Sequence[float], rounding: float = _ROUNDING) -> bool:
    """Whether `value` is the sum of the parts, to within the share `rounding` of their summed sizes."""
    return abs(value - math.fsum(parts)) <= rounding * math.fsum(map(abs, parts))


def _is_data_in_one_cell(cell: str, numeric: Collection[int]) -> bool:
    """Whether this is a row of data that was typed with another separator than the rest."""
    for separator in SEPARATORS:
        cells = split_line(cell, separator)
        count = sum(map(is_number, cells))
        if count >= min(len(numeric), 2) and (count > len(cells) / 2 or count >= len(numeric) > 2):
            return True
    return False
