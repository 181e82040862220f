"""The tables that show how each input file was read."""

from __future__ import annotations

from typing import Any

from rollerlab.output.language import tr
from rollerlab.output.sheets import Sheet
from rollerlab.results import Result


def reading_sheets(result: Result) -> list[Sheet]:
    """One for each file. A result that an older release stored has none."""
    return [_sheet(account) for account in result.get("read", [])]


def _sheet(account: dict[str, Any]) -> Sheet:
    title = tr("Read from {file}", file=account["file"])
    if account["rows"] is not None:
        title += tr(", rows: {count}", count=account["rows"])
    header = (tr("Column"), tr("Heading"), tr("Read as"), tr("Unit"))
    rows = [[str(each["column"]), each["heading"], each["meaning"], each["unit"]] for each in account["columns"]]
    notes = [f"{tr('Passed over')}: {text}" for text in account["passed_over"]]
    notes += [f"{tr('Note')}: {text}" for text in account["notes"]]
    return Sheet(title, header, rows, note="\n".join(notes))
