"""All that the engine is told about one solve."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from rollerlab.geometry.lines import ContactLine, Load
from rollerlab.mesh.density import Density

Method = Literal["sections", "solid", "half-space"]


@dataclass(frozen=True)
class Job:
    """`penalty` is in MPa/mm, and is chosen from the mesh if it is None. `backend` names the linear solver."""

    line: ContactLine
    load: Load
    density: Density = field(default_factory=Density)
    method: Method = "solid"
    backend: str = "auto"
    penalty: float | None = None
    second_line: ContactLine | None = None
    """The opposite contact, if its raceway differs."""

    @property
    def lines(self) -> tuple[ContactLine, ...]:
        return (self.line, self.second_line) if self.second_line else (self.line,)

    @property
    def body_key(self) -> str:
        """All that a condensed model takes from a job, besides its plan: not the force, the tilt or the profiles."""
        end_radii = self.load.thrust.radii if self.load.thrust else None
        bodies = self.line.roller, [line.raceway for line in self.lines]
        return repr((bodies, end_radii, self.load.through_bore, self.density, self.method, self.backend))
