"""The search for a roller's best profile."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rollerlab.registry import ResultKind

if TYPE_CHECKING:
    from rollerlab.output.pictures import Picture
    from rollerlab.output.sheets import Sheet
    from rollerlab.results import Result


class OptimumKind(ResultKind):
    name = "optimum"

    def values(self) -> type:
        from rollerlab.kinds.roller.optimum.values import OptimumValues

        return OptimumValues

    def sheets(self, result: Result) -> list[Sheet]:
        from rollerlab.kinds.roller.optimum.sheets import optimum_sheets

        return optimum_sheets(result)

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.kinds.roller.optimum.figures import optimum_pictures

        return optimum_pictures(result)

    def drawing(self, result: Result) -> str:
        from rollerlab.kinds.roller.drawing import roller_drawing

        return roller_drawing(result)
