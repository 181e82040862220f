"""An xlsx workbook as sheets of rows, with what its values alone do not show: hidden rows and bare formulas."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from rollerlab.errors import InputError
from rollerlab.inputs.numbers import Stored, tidy
from rollerlab.inputs.rows import MAX_COLUMNS, MAX_ROWS, Row, checked_row, too_many_rows

MAX_UNPACKED_BYTES = 64_000_000
_ZIP_MAGIC = b"PK\x03\x04"
_OLD_OFFICE_MAGIC = b"\xd0\xcf\x11\xe0"
_TRUE = ("1", "true")


class BareFormula(str):
    """A cell whose formula was never worked out, so that the file holds no value for it."""


@dataclass(frozen=True)
class Sheet:
    name: str
    is_hidden: bool
    rows: list[Row]


@dataclass
class _Marks:
    """`formulas` holds the stored value of each formula by line and column, or None where it has none."""

    hidden_lines: set[int] = field(default_factory=set)
    formulas: dict[tuple[int, int], str | None] = field(default_factory=dict)


def is_workbook(data: bytes) -> bool:
    """Whether these bytes claim to be a spreadsheet's own file. Some instruments write zip archives too."""
    if data.startswith(_OLD_OFFICE_MAGIC):
        return True
    return data.startswith(_ZIP_MAGIC) and (b"xl/" in data or b"opendocument" in data)


def read_sheets(data: bytes, path: Path) -> list[Sheet]:
    if data.startswith(_OLD_OFFICE_MAGIC):
        raise InputError("", "this is an old .xls or a protected workbook; save it as .xlsx or CSV", path)
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError("", f"unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB", path)
            awaits_calculation = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")) is not None
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [_sheet(sheet, path, awaits_calculation) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in openpyxl
        raise InputError("", f"not a readable xlsx workbook ({error}); save it as .xlsx or CSV", path) from None


def _sheet(sheet: Any, path: Path, awaits_calculation: bool) -> Sheet:
    marks = _marks(sheet)
    # A program that cannot work formulas out may store a zero for each, and ask for a calculation on opening.
    has_placeholders = awaits_calculation and all(value in (None, "0") for value in marks.formulas.values())
    bare = {place for place, value in marks.formulas.items() if value is None or has_placeholders}
    sheet.reset_dimensions()
    rows = []
    for line, cells in enumerate(sheet.iter_rows(), start=1):
        texts = [BareFormula("=…") if (line, column) in bare else _text(cell) for column, cell in enumerate(cells)]
        if any(texts):
            rows.append(checked_row(line, texts, path, line in marks.hidden_lines))
        if len(rows) > MAX_ROWS:
            raise too_many_rows(path)
    width = min(max((row.filled[-1] + 1 for row in rows), default=0), MAX_COLUMNS)
    padded = [Row(row.line, row.cells + ("",) * (width - len(row.cells)), row.hidden) for row in rows]
    return Sheet(sheet.title, sheet.sheet_state != "visible", padded)


def _marks(sheet: Any) -> _Marks:
    """A sheet's hidden rows and formulas, from its XML, for openpyxl's quick mode shows neither."""
    from openpyxl.utils.cell import coordinate_to_tuple

    marks = _Marks()
    line = 0
    with sheet._get_source() as source:
        for _, element in ElementTree.iterparse(source):
            if not element.tag.endswith("}row"):
                continue
            line = int(element.get("r", line + 1))
            if element.get("hidden") in _TRUE or float(element.get("ht", 1)) == 0:
                marks.hidden_lines.add(line)
            for place, cell in enumerate(element):
                if cell.find("{*}f") is None:
                    continue
                column = coordinate_to_tuple(cell.attrib["r"])[1] - 1 if "r" in cell.attrib else place
                is_text = cell.get("t") == "str"  # a formula may well give an empty text
                marks.formulas[line, column] = cell.findtext("{*}v") or ("" if is_text else None)
            element.clear()
    return marks


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.timedelta):
        return Stored(f"{value.total_seconds()!r} s")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return tidy(str(value))
    shows_per_cent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    return Stored(f"{100 * value:.15g} %" if shows_per_cent else repr(value))
