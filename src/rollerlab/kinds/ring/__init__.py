"""A whole slewing ring: the load on each element, its ratings and bolts, and its worst rollers in 3D."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rollerlab.registry import Kind

if TYPE_CHECKING:
    from rollerlab.contact.cache import ModelCache
    from rollerlab.kinds.ring.keys import RingCase
    from rollerlab.kinds.roller.model import RollerModel
    from rollerlab.output.pictures import Picture
    from rollerlab.output.sheets import Sheet
    from rollerlab.results import Result


class RingKind(Kind):
    name = "ring"
    is_slow = True

    def keys(self) -> type[RingCase]:
        from rollerlab.kinds.ring.keys import RingCase

        return RingCase

    def values(self) -> type:
        from rollerlab.kinds.ring.values import RingValues

        return RingValues

    def starters(self) -> Mapping[str, Path]:
        others = ("three-row", "four-point", "eight-point")
        return {**super().starters(), **{name: Path(__file__).with_name(f"{name}.toml") for name in others}}

    def solve(self, case: RingCase, model: RollerModel | None, stress: bool) -> Result:
        from rollerlab.kinds.ring.solve import solve_ring

        return solve_ring(case, model, stress)

    def new_model(self, cache: ModelCache | None) -> RollerModel:
        from rollerlab.kinds.roller.model import RollerModel

        return RollerModel(cache)

    def input_labels(self) -> Mapping[str, tuple[str, str]]:
        from rollerlab.output.language import tr

        return {
            "load.axial": (tr("Axial force"), "kN"),
            "load.radial": (tr("Radial force"), "kN"),
            "load.moment": (tr("Moment"), "kN·m"),
        }

    def sheets(self, result: Result) -> list[Sheet]:
        from rollerlab.kinds.ring.sheets import load_case_sheet, stiffness_sheet, verdict_sheet

        verdicts = [verdict_sheet(result)] if result.get("verdict") else []
        return [*verdicts, load_case_sheet(result), stiffness_sheet(result)]

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.kinds.ring.figures import ring_pictures

        return ring_pictures(result)

    def compared_pictures(self, members: Mapping[str, Result], title: str) -> Iterable[Picture]:
        from rollerlab.kinds.ring.figures import compared_pictures

        return compared_pictures(members, title)

    def drawing(self, result: Result) -> str | None:
        """The drawing of the first worst roller, if any was solved."""
        from rollerlab.kinds.roller.drawing import roller_drawing

        for roller in result.parts.values():
            if "outline" in roller.tables:
                return roller_drawing(roller)
        return None

    def has_failed(self, result: Result) -> bool:
        return result.get("verdict.passed") is False

    def former_defaults(self) -> Mapping[str, Any]:
        return {"bolts.method": "thesis"}

    def as_baseline_was_made(self, case: RingCase, stored_case: Mapping[str, Any]) -> RingCase:
        from rollerlab.kinds.roller.corrections import by_its_own_method

        return by_its_own_method(case, stored_case)

    def why_corrected(self, key: str, result: Result, stored_case: Mapping[str, Any]) -> str | None:
        from rollerlab.kinds.ring.corrections import why_corrected

        return why_corrected(key, result, stored_case)
