"""A roller as a spring: force and moment against approach and tilt.

Every law here is a sum of one-sided power springs along the roller. Its energy is then convex, so the load
distribution has one answer and Newton's method finds it from any start.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.translate import line_of

SLICES = 41
SLICE_EXPONENT = 10 / 9
_ISO_STIFFNESS = 35948
"""N/mm², of ISO/TS 16281, for steel on steel."""
_STEEL_CONTACT_MODULUS = 210000 / (2 * (1 - 0.3**2))


@dataclass(frozen=True)
class SpringLaw:
    """Spring j carries stiffness · (approach + tilt · z - gap)^exponent, or nothing."""

    z: Floats
    gaps: Floats
    exponents: Floats
    stiffnesses: Floats

    def spring_forces(self, strain: Floats) -> Floats:
        """(roller, spring), for a `strain` of (approach or tilt, roller)."""
        return self.stiffnesses * self._overlaps(strain) ** self.exponents

    def response(self, strain: Floats) -> tuple[Floats, Floats]:
        """(force or moment, roller), and their derivatives (2, 2, roller)."""
        overlaps = self._overlaps(strain)
        secants = np.power(overlaps, self.exponents - 1, out=np.zeros_like(overlaps), where=overlaps > 0)
        arms = self.stiffnesses * self.z ** np.arange(3)[:, None]
        tangents = (arms * self.exponents) @ secants.T
        return arms[:2] @ (secants * overlaps).T, tangents[np.array([[0, 1], [1, 2]])]

    def _overlaps(self, strain: Floats) -> Floats:
        return np.maximum(strain[0][:, None] + strain[1][:, None] * self.z - self.gaps, 0)


def slice_places(roller: RollerCase, count: int = SLICES) -> Floats:
    borders = np.linspace(roller.roller.corner("left"), roller.roller.corner("right"), count + 1)
    return (borders[1:] + borders[:-1]) / 2


def slice_law(roller: RollerCase) -> SpringLaw:
    """ISO/TS 16281. Other materials than steel scale it by their contact modulus."""
    z, material = slice_places(roller), roller.contact_modulus / _STEEL_CONTACT_MODULUS
    stiffness = material * _ISO_STIFFNESS * roller.roller.effective_length ** (8 / 9) / SLICES
    return SpringLaw(z, 2 * line_of(roller).crowning(z), np.full(SLICES, SLICE_EXPONENT), np.full(SLICES, stiffness))
