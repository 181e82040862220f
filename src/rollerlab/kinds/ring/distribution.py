"""The load on each rolling element of a ring, under one load case."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats


@dataclass(frozen=True)
class Distribution:
    """One equilibrium. `strain` is (strain, element) as the layout has it, and `loads` work on those strains.

    `movement` holds the five movements in mm and radians, and `state` all of the solver's unknowns. `balance` is the
    unbalanced load over the load. The other arrays are (element,), in N, mm and radians.
    """

    state: Floats
    movement: Floats
    strain: Floats
    loads: Floats
    forces: Floats
    approaches: Floats
    contact_angles: Floats
    balance: float
    iterations: int

    @property
    def moments(self) -> Floats:
        """Of rollers, as are the tilts."""
        return self.loads[1]

    @property
    def tilts(self) -> Floats:
        return self.strain[1]

    @property
    def contact_tilts_deg(self) -> Floats:
        """Each of a roller's two contacts takes half its tilt."""
        return np.degrees(self.tilts / 2)

    @property
    def largest(self) -> float:
        """The largest load on an element, in N."""
        return float(self.forces.max())
