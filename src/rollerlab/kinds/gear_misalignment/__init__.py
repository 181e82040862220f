"""Tooth stress of the slewing drive on a support that is out of flat."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rollerlab.registry import Kind

if TYPE_CHECKING:
    from rollerlab.contact.cache import ModelCache
    from rollerlab.kinds.gear_misalignment.keys import GearMisalignmentCase
    from rollerlab.kinds.roller.model import RollerModel
    from rollerlab.output.pictures import Picture
    from rollerlab.results import Result


class GearMisalignmentKind(Kind):
    name = "gear-misalignment"

    def keys(self) -> type[GearMisalignmentCase]:
        from rollerlab.kinds.gear_misalignment.keys import GearMisalignmentCase

        return GearMisalignmentCase

    def values(self) -> type:
        from rollerlab.kinds.gear_misalignment.values import GearMisalignmentValues

        return GearMisalignmentValues

    def solve(self, case: GearMisalignmentCase, model: RollerModel | None, stress: bool) -> Result:
        from rollerlab.kinds.gear_misalignment.solve import solve_gear_misalignment

        return solve_gear_misalignment(case, model.cache if model else None)

    def new_model(self, cache: ModelCache | None) -> RollerModel:
        """Its cache holds the condensed rollers behind the spring law of `support.ring_case`."""
        from rollerlab.kinds.roller.model import RollerModel

        return RollerModel(cache)

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.kinds.gear_misalignment.figures import face_load_picture

        return [face_load_picture(result)]
