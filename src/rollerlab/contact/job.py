"""All that the engine is told about one solve."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from rollerlab.geometry.lines import ContactLine, Load
from rollerlab.mesh.density import Density

Method = Literal["solid", "half-space"]


@dataclass(frozen=True)
class Job:
    """`penalty` is in MPa/mm, and is chosen from the mesh if it is None. `backend` names the linear solver."""

    line: ContactLine
    load: Load
    density: Density = field(default_factory=Density)
    method: Method = "solid"
    backend: str = "auto"
    penalty: float | None = None

    @property
    def body_key(self) -> str:
        """All that a condensed model takes from a job, besides its plan: not the force, the tilt or the profiles."""
        end_radii = self.load.thrust.radii if self.load.thrust else None
        return repr((self.line.roller, self.line.raceway, end_radii, self.density, self.method, self.backend))
