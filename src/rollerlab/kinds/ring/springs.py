"""A roller as a spring: force and moment against approach and tilt.

Every law here is a sum of one-sided power springs along the roller. Its energy is then convex, so the load
distribution has one answer and Newton's method finds it from any start.

A `strain` is (approach or tilt, roller), in mm and radians, of both contacts together. `loads` are
(force or moment, roller), in N and N·mm.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.geometry.lines import ContactLine

SLICES = 41
"""Odd, so that one slice lies in the middle."""
SLICE_EXPONENT = 10 / 9
_ISO_STIFFNESS = 35948
"""N/mm², of ISO/TS 16281, for steel on steel."""
_STEEL_CONTACT_MODULUS = 210000 / (2 * (1 - 0.3**2))


@dataclass(frozen=True)
class SpringLaw:
    """Spring j carries stiffness · (approach + tilt · z - gap)^exponent, or nothing. Each array is (spring,)."""

    z: Floats
    gaps: Floats
    exponents: Floats
    stiffnesses: Floats

    def spring_forces(self, strain: Floats) -> Floats:
        """The force in every spring, (roller, spring)."""
        return self.stiffnesses * self._overlaps(strain) ** self.exponents

    def response(self, strain: Floats) -> tuple[Floats, Floats]:
        """The loads, and their derivatives as (force or moment, approach or tilt, roller)."""
        overlaps = self._overlaps(strain)
        secants = np.power(overlaps, self.exponents - 1, out=np.zeros_like(overlaps), where=overlaps > 0)
        weights = self.stiffnesses * self.z ** np.arange(3)[:, None]  # k, k z and k z²
        loads = weights[:2] @ (secants * overlaps).T
        direct, coupled, tilting = (weights * self.exponents) @ secants.T
        return loads, np.array([[direct, coupled], [coupled, tilting]])

    def _overlaps(self, strain: Floats) -> Floats:
        """How far every spring is squeezed, (roller, spring)."""
        approaches, tilts = strain
        return np.maximum(approaches[:, None] + tilts[:, None] * self.z - self.gaps, 0)


class RollerLaws:
    """The rollers of a whole ring, each under the law of its row. `rows` holds each roller's row."""

    def __init__(self, laws: Sequence[SpringLaw], rows: Ints) -> None:
        self._count = len(rows)
        self._groups = []
        for law in {id(law): law for law in laws}.values():
            own_rows = [number for number, each in enumerate(laws) if each is law]
            self._groups.append((law, np.flatnonzero(np.isin(rows, own_rows))))

    def response(self, strain: Floats) -> tuple[Floats, Floats]:
        loads = np.empty((2, self._count))
        tangents = np.empty((2, 2, self._count))
        for law, members in self._groups:
            loads[:, members], tangents[:, :, members] = law.response(strain[:, members])
        return loads, tangents

    def contacts(self, strain: Floats, loads: Floats, free_angles: Floats) -> tuple[Floats, Floats, Floats]:
        """Each element's force, approach and contact angle."""
        return loads[0], strain[0], free_angles

    def bearing_strain(self, approaches: Floats) -> Floats:
        """A strain under which every element bears, by these approaches."""
        strain = np.array([approaches, 0 * approaches])
        for law, members in self._groups:
            strain[0, members] += law.gaps.min()
        return strain

    def lengths(self, strain: Floats) -> Floats:
        """Those of the strains that are lengths."""
        return strain[:1]


def slice_places(line: ContactLine, count: int = SLICES) -> Floats:
    """The z of the middles of so many equal slices between the corners."""
    borders = np.linspace(line.corner("left"), line.corner("right"), count + 1)
    return (borders[1:] + borders[:-1]) / 2


def slice_law(line: ContactLine) -> SpringLaw:
    """The law of ISO/TS 16281 for a roller between two such lines. Other materials scale it by their modulus."""
    z = slice_places(line)
    over_steel = line.modulus / _STEEL_CONTACT_MODULUS
    stiffness = over_steel * _ISO_STIFFNESS * line.length ** (8 / 9) / SLICES
    return SpringLaw(z, 2 * line.crowning(z), np.full(SLICES, SLICE_EXPONENT), np.full(SLICES, stiffness))
