"""Rolling losses of a ball bearing."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rollerlab.registry import Kind

if TYPE_CHECKING:
    from rollerlab.kinds.ball_bearing.keys import BallBearingCase
    from rollerlab.output.pictures import Picture
    from rollerlab.results import Result


class BallBearingKind(Kind):
    name = "ball-bearing"

    def keys(self) -> type[BallBearingCase]:
        from rollerlab.kinds.ball_bearing.keys import BallBearingCase

        return BallBearingCase

    def values(self) -> type:
        from rollerlab.kinds.ball_bearing.values import BallBearingValues

        return BallBearingValues

    def solve(self, case: BallBearingCase, model: None, stress: bool) -> Result:
        from rollerlab.kinds.ball_bearing.solve import solve_ball_bearing

        return solve_ball_bearing(case)

    def pictures(self, result: Result, fields: Path | None) -> Iterable[Picture]:
        from rollerlab.kinds.ball_bearing.figures import losses_picture

        return [losses_picture(result)]
