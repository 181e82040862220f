"""A whole crossed-roller slewing ring: the load on each roller, its ratings, and its worst rollers in 3D."""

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
        from rollerlab.kinds.ring.sheets import load_case_sheet, stiffness_sheet

        return [load_case_sheet(result), stiffness_sheet(result)]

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

    def as_baseline_was_made(self, case: RingCase, stored_case: Mapping[str, Any]) -> RingCase:
        from rollerlab.kinds.roller.corrections import by_its_own_method

        return by_its_own_method(case, stored_case)

    def why_corrected(self, key: str, result: Result, stored_case: Mapping[str, Any]) -> str | None:
        from rollerlab.kinds.roller.corrections import is_from_the_first_release, why_corrected

        if not key.startswith("worst.") or not is_from_the_first_release(stored_case):
            return None
        _, raceway, own_key = key.split(".", 2)
        return why_corrected(own_key, result.parts[raceway])
