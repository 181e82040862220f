"""Tables as spreadsheets and instruments save them: CSV with any separator, or xlsx."""

from __future__ import annotations

import csv
import io
import math
import re
import zipfile
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs.numbers import decimal_mark, is_number, tidy, to_float
from rollerlab.inputs.text import MAX_TABLE_BYTES, decode, read_bytes

MAX_ROWS = 200_000
MAX_COLUMNS = 200
MAX_UNPACKED_BYTES = 64_000_000
_SAMPLE_LINES = 400
_SEPARATORS = ("\t", ";", "|", ",", " ")
_FOOTER = re.compile(r"(grand )?total|sum\b|end\b|eof\b|разом|всього|итого", re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def number_count(self) -> int:
        return sum(map(is_number, self.cells))


@dataclass(frozen=True)
class Table:
    """The data rows of a file, and the title and header rows above them."""

    path: Path
    above: tuple[Row, ...]
    rows: tuple[Row, ...]
    separator: str

    def error(self, row: Row, problem: str) -> InputError:
        return InputError(f"line {row.line}", problem, self.path)

    @cached_property
    def mark(self) -> str:
        """The decimal mark of the file, proved by its own numbers."""
        if not self.separator:
            return "."
        marked = [(r, c) for r in self.rows for c in r.cells if ("," in c or "." in c) and is_number(c)]
        proofs = Counter(decimal_mark(cell) for _, cell in marked)
        if proofs["."] or proofs[","]:
            return "." if proofs["."] >= proofs[","] else ","
        for row, cell in marked:
            if "," in cell or self.separator == ";":
                whole = re.sub("[.,]", "", cell)
                raise self.error(row, f"'{cell}' is ambiguous; write {whole}, or {cell}0 for a fraction")
        return "."

    def number(self, row: Row, column: int) -> float:
        cell = row.cell(column)
        mark = self.mark
        try:
            value = to_float(cell, decimal_mark(cell) or mark) if is_number(cell) else math.nan
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            found = f"'{cell[:40]}' is not a number" if cell else "the cell is empty"
            raise self.error(row, f"column {column + 1}: {found}; write a number there or delete the row")
        return value


def read_table(path: Path, is_header: Callable[[Row], bool] | None = None, wanted: str = "") -> Table:
    """Read a table. Data start under the first row that `is_header`; without that, at the block of numbers.

    `wanted` describes the header for the error message.
    """
    data = read_bytes(path, MAX_TABLE_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("", "this is an old .xls or a protected workbook; save it as .xlsx or CSV", path)
    sheets, separator = (_sheets(data, path), "") if data.startswith(b"PK\x03\x04") else _text(data, path, is_header)
    for rows in sheets:
        start = _first_data_row(rows, is_header)
        if start is None:
            continue
        heads = {row.cells for row in rows[max(start - 1, 0) : start]}
        body = [row for row in rows[start:] if row.cells not in heads and not _is_comment(row)]
        while body and _is_footer(body[-1], numeric=is_header is None):
            body.pop()
        if body:
            return Table(path, tuple(rows[:start]), tuple(body), separator)
    expected = f"a header with {wanted} and rows under it" if is_header else "two columns of numbers"
    raise InputError("", f"found no data; expected {expected}", path)


def split_heading(heading: str) -> tuple[str, str]:
    """The name in lower case and the unit of a heading such as "Axial (kN)", "drop [µm]" or "z, mm"."""
    heading = heading[:200].translate({0xFF08: "(", 0xFF09: ")"})
    found = re.fullmatch(r"(.*?)\s*(?:[(\[](.*)[)\]]|(?:,|/| in )\s*(.*))", heading)
    name, unit = (found[1], found[2] or found[3] or "") if found else (heading, "")
    return re.sub(r"[\s-]+", "_", name.strip("#* ").lower()), unit.strip()


def _is_comment(row: Row) -> bool:
    return re.match(r"#(?![A-Z/0-9]+[!?]|N/A|\d)|//", row.cells[0]) is not None


def _is_footer(row: Row, numeric: bool) -> bool:
    filled = [cell for cell in row.cells if cell]
    is_note = row.number_count == 0 and (numeric or (len(filled) == 1 and len(row.cells) > 1))
    return is_note or _FOOTER.fullmatch(filled[0].strip(" :")) is not None


def _first_data_row(rows: list[Row], is_header: Callable[[Row], bool] | None) -> int | None:
    if is_header:
        return next((i + 1 for i, row in enumerate(rows[:_SAMPLE_LINES]) if is_header(row)), None)
    return next((i for i, row in enumerate(rows) if row.number_count >= 2), None)


def _row(line: int, cells: list[str], path: Path) -> Row:
    if len(cells) > MAX_COLUMNS and any(cells[MAX_COLUMNS:]):
        raise InputError(f"line {line}", f"more than the limit of {MAX_COLUMNS} columns", path)
    return Row(line, tuple(tidy(cell) for cell in cells[:MAX_COLUMNS]))


def _too_long(path: Path) -> InputError:
    return InputError("", f"more than the limit of {MAX_ROWS:,} rows; thin the data out", path)


def _text(data: bytes, path: Path, is_header: Callable[[Row], bool] | None) -> tuple[list[list[Row]], str]:
    text = decode(data)
    if text.count("\n") > MAX_ROWS:
        raise _too_long(path)
    lines = text.split("\n")
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE)
    try:
        separator = declared[1] if declared else _separator(lines, is_header)
        rows = [_row(line, cells, path) for line, cells in _records(lines, separator)]
    except csv.Error as error:
        raise InputError("", f"not a text table ({error}); save it as CSV", path) from None
    return [[row for row in rows if any(row.cells)]], separator


def _records(lines: list[str], separator: str) -> list[tuple[int, list[str]]]:
    """With their line numbers. A quoted cell may run over several lines, unless some quote is never closed."""
    if separator != " ":
        reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True, strict=True)
        with suppress(csv.Error):
            return [(reader.line_num, [cell.replace("\n", " ") for cell in cells]) for cells in reader]
    return [(number, _cells(line, separator)) for number, line in enumerate(lines, start=1)]


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        return line.split()
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _separator(lines: list[str], is_header: Callable[[Row], bool] | None) -> str:
    """Of the separators that bring the header out, if any does, the first that splits most lines into clean cells."""
    sample = [line[:2000] for line in lines if line.strip()][-_SAMPLE_LINES:]

    def score(separator: str) -> int:
        split = [[tidy(cell) for cell in _cells(line, separator)] for line in sample]
        others = [sign for sign in "\t;|" if sign != separator]
        clean = [c for c in split if len(c) > 1 and not any(sign in cell for cell in c for sign in others)]
        if separator in ", ":  # these also stand inside numbers and names, so ask for numbers between them
            clean = [c for c in clean if not any(re.fullmatch(r"\d+ +-?\d+", cell) for cell in c)]
            clean = [c for c in clean if separator == "," or sum(map(is_number, c)) >= 2]
        return len(clean)

    def shows_header(separator: str) -> bool:
        rows = (Row(0, tuple(map(tidy, _cells(line[:20_000], separator)))) for line in lines[:_SAMPLE_LINES])
        return is_header is not None and any(map(is_header, rows))

    candidates = list(filter(shows_header, _SEPARATORS)) or _SEPARATORS
    best = max(candidates, key=score)
    return best if score(best) or "," not in candidates else ","


def _sheets(data: bytes, path: Path) -> list[list[Row]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError("", f"unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB", path)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = []
        for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
            sheet.reset_dimensions()
            values = list(islice(sheet.iter_rows(values_only=True), MAX_ROWS + 1))
            if len(values) > MAX_ROWS:
                raise _too_long(path)
            texts = (["" if cell is None else str(cell) for cell in cells] for cells in values)
            rows = (_row(i + 1, cells, path) for i, cells in enumerate(texts))
            sheets.append([row for row in rows if any(row.cells)])
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in openpyxl
        raise InputError("", f"not a readable xlsx workbook ({error}); save it again", path) from None
    return sheets
