"""The load on each roller of a ring, under one load case."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats


@dataclass(frozen=True)
class Distribution:
    """One equilibrium. `strain` is (approach or tilt, roller) and `loads` (force or moment, roller).

    `movement` holds the five movements in mm and radians, and `state` all of the solver's unknowns.
    `balance` is the unbalanced load over the load.
    """

    state: Floats
    movement: Floats
    strain: Floats
    loads: Floats
    balance: float
    iterations: int

    @property
    def forces(self) -> Floats:
        return self.loads[0]

    @property
    def moments(self) -> Floats:
        return self.loads[1]

    @property
    def approaches(self) -> Floats:
        return self.strain[0]

    @property
    def tilts(self) -> Floats:
        return self.strain[1]

    @property
    def contact_tilts_deg(self) -> Floats:
        """Each of a roller's two contacts takes half its tilt."""
        return np.degrees(self.tilts / 2)

    @property
    def largest(self) -> float:
        """The largest roller load, in N."""
        return float(self.forces.max())
