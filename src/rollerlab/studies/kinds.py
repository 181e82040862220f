"""The results of the studies that take any kind of case: comparisons and sweeps."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from rollerlab.registry import ResultKind

if TYPE_CHECKING:
    from rollerlab.output.pictures import Picture
    from rollerlab.output.sheets import Sheet
    from rollerlab.results import Result


class ComparisonKind(ResultKind):
    name = "comparison"

    def sheets(self, result: Result) -> list[Sheet]:
        from rollerlab.studies.sheets import comparison_sheets

        return comparison_sheets(result)

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.studies.figures import comparison_pictures

        return comparison_pictures(result, self.members(result))

    def members(self, result: Result) -> Mapping[str, Result]:
        return dict(zip(result["members"], result.parts.values(), strict=True))


class SweepKind(ResultKind):
    name = "sweep"

    def sheets(self, result: Result) -> list[Sheet]:
        from rollerlab.studies.sheets import sweep_sheets

        return sweep_sheets(result)

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.studies.figures import sweep_pictures

        return sweep_pictures(result)
