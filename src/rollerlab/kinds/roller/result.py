"""A roller's result with typed access, for notebooks."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from rollerlab.kinds.roller.keys import SIDES, Side
from rollerlab.post.edges import EdgeResult
from rollerlab.results import Result, Table
from rollerlab.kinds.roller.stress import Stresses
from rollerlab.theory.hertz import LineContact

if TYPE_CHECKING:
    from rollerlab.post.fields import BodyField


@dataclass(frozen=True)
class RollerResult(Result):
    """Pressures are in MPa and lengths in mm, as in the summary."""

    stresses: Stresses | None = field(default=None, repr=False, compare=False)

    @property
    def hertz(self) -> LineContact:
        return LineContact(self["hertz.pressure_mpa"], self["hertz.half_width_mm"])

    @property
    def centre_pressure_mpa(self) -> float:
        return self["centre_pressure_mpa"]

    @property
    def peak_pressure_mpa(self) -> float:
        """A value of the mesh if `peak_singular`."""
        return self["peak_pressure_mpa"]

    @property
    def peak_singular(self) -> bool:
        return self["peak_singular"]

    @property
    def peak_z_mm(self) -> float:
        return self["peak_z_mm"]

    @property
    def approach_mm(self) -> float:
        return self["approach_mm"]

    @property
    def edges(self) -> dict[Side, EdgeResult]:
        return {side: EdgeResult(**self[f"edges.{side}"]) for side in SIDES}

    @property
    def generatrix(self) -> Table:
        """The columns of generatrix.csv."""
        return self.tables["generatrix"]

    @property
    def fields(self) -> list[BodyField]:
        """Nodal fields of each body; empty if the stress was not solved."""
        return self.stresses.fields if self.stresses else []
