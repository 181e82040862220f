"""Figures, drawn from a result's summary and tables alone, so that stored results can be redrawn."""

from __future__ import annotations

import io
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from rollerlab.output.lines import module_for
from rollerlab.results import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")


@dataclass(frozen=True)
class Picture:
    name: str
    caption: str
    figure: Figure

    def encoded(self, file_format: str) -> bytes:
        from rollerlab.output.figures.style import styled

        stream = io.BytesIO()
        with styled():
            self.figure.savefig(stream, format=file_format)
        return stream.getvalue()


def pictures(result: Result, fields: Path | None = None) -> list[Picture]:
    """Every figure of a result. With the file of its `fields`, the 3D view too."""
    from rollerlab.output.figures.style import styled

    with styled():
        found = list(_flat_pictures(result))
        if fields:
            from rollerlab.output.figures.cutaway import cutaway

            found += cutaway(result, fields)
    return found


def _flat_pictures(result: Result) -> Iterator[Picture]:
    return getattr(module_for("figures", result.kind), result.kind.replace("-", "_"))(result)
