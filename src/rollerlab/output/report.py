"""One self-contained page for a result."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from rollerlab.kinds.roller.drawing import roller_drawing
from rollerlab.output.language import current_language, tr
from rollerlab.output.listings import sheets
from rollerlab.output.readings import reading_sheets
from rollerlab.output.sheets import Sheet
from rollerlab.results import Result, flatten

REPORT = "report.html"


@cache
def _template() -> Any:
    import jinja2

    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(Path(__file__).with_name("report.html").read_text(encoding="utf-8"))


def report_page(result: Result, images: Sequence[tuple[str, bytes]]) -> str:
    """`images` are captions with their PNG data."""
    is_comparison = result.kind == "comparison"
    members = dict(zip(result["members"], result.parts.values(), strict=True)) if is_comparison else {"": result}
    drawn = {label: _with_outline(member) for label, member in members.items()}
    tables = sheets(result)
    return _template().render(
        tr=tr,
        language=current_language(),
        title=result.title or tr("Results"),
        warnings=result.warnings,
        drawings=[(label, roller_drawing(roller)) for label, roller in drawn.items() if roller],
        headline=[sheet for sheet in tables if not sheet.detail],
        details=[*(sheet for sheet in tables if sheet.detail), *reading_sheets(result), _inputs(members)],
        images=[(caption, base64.b64encode(data).decode()) for caption, data in images],
        versions=", ".join(f"{name} {version}" for name, version in result["versions"].items()),
    )


def _with_outline(result: Result) -> Result | None:
    return next((found for found in (result, *result.parts.values()) if "outline" in found.tables), None)


def _inputs(members: dict[str, Result]) -> Sheet:
    def text(value: Any) -> str:
        if isinstance(value, list):
            return "; ".join(map(text, value))
        if isinstance(value, dict):
            return ", ".join(f"{name} = {text(member)}" for name, member in value.items())
        return f"{value:.10g}" if isinstance(value, float) else str(value)

    cases = [dict(flatten(member["case"])) for member in members.values()]
    keys = [
        key for key in dict.fromkeys(key for case in cases for key in case) if key not in ("format_version", "title")
    ]
    rows = [[key, *(text(case.get(key, "–")) for case in cases)] for key in keys]
    return Sheet(
        tr("Inputs, in mm, N, MPa, N·mm and degrees"), [tr("Key"), *(label or tr("Value") for label in members)], rows
    )
