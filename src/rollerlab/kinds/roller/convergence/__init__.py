"""The study of how a roller's values change with its mesh."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rollerlab.registry import ResultKind

if TYPE_CHECKING:
    from rollerlab.output.pictures import Picture
    from rollerlab.output.sheets import Sheet
    from rollerlab.results import Result


class ConvergenceKind(ResultKind):
    name = "convergence"

    def sheets(self, result: Result) -> list[Sheet]:
        from rollerlab.kinds.roller.convergence.sheets import convergence_sheets

        return convergence_sheets(result)

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.kinds.roller.convergence.figures import convergence_pictures

        return convergence_pictures(result)

    def drawing(self, result: Result) -> str:
        from rollerlab.kinds.roller.drawing import roller_drawing

        return roller_drawing(result)
