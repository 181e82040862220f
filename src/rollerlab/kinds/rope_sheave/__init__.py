"""Losses of a wire rope on its sheaves."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rollerlab.registry import Kind

if TYPE_CHECKING:
    from rollerlab.kinds.rope_sheave.keys import RopeSheaveCase
    from rollerlab.output.pictures import Picture
    from rollerlab.results import Result


class RopeSheaveKind(Kind):
    name = "rope-sheave"

    def keys(self) -> type[RopeSheaveCase]:
        from rollerlab.kinds.rope_sheave.keys import RopeSheaveCase

        return RopeSheaveCase

    def values(self) -> type:
        from rollerlab.kinds.rope_sheave.values import RopeSheaveValues

        return RopeSheaveValues

    def solve(self, case: RopeSheaveCase, model: None, stress: bool) -> Result:
        from rollerlab.kinds.rope_sheave.solve import solve_rope_sheave

        return solve_rope_sheave(case)

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.kinds.rope_sheave.figures import losses_picture

        return [losses_picture(result)]
