"""A ball between two grooves: Hertz's ellipses, and the spring along one diagonal. Units are mm, N, MPa and radians."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.rows import RACEWAYS
from rollerlab.theory.hertz import PointContact, point_contact

_COSINES = np.array([0, 0.5, 1])
"""Of the contact angles between which the ellipses are interpolated. They hardly depend on it."""


@dataclass(frozen=True)
class BallLaw:
    """The centres of a diagonal's two arcs lie `distance` apart at the free `angle`. Q = stiffness · squeeze^1.5."""

    distance: float
    angle: float
    stiffness: float

    def response(self, strain: Floats) -> tuple[Floats, Floats]:
        """The axial and the radial forces, and their derivatives as (force, strain, element)."""
        between, length = self._between_centres(strain)
        squeeze = np.maximum(length - self.distance, 0)
        direction = between / length
        force = self.stiffness * squeeze**1.5
        along = direction[:, None] * direction
        across = np.eye(2)[:, :, None] - along
        return force * direction, 1.5 * self.stiffness * np.sqrt(squeeze) * along + force / length * across

    def contacts(self, strain: Floats, loads: Floats, _free_angles: Floats) -> tuple[Floats, Floats, Floats]:
        """Each element's force, approach and contact angle."""
        between, length = self._between_centres(strain)
        return np.hypot(*loads), length - self.distance, np.arctan2(*between)

    def bearing_strain(self, approaches: Floats) -> Floats:
        """A strain under which every element bears, by these approaches."""
        return np.outer([math.sin(self.angle), math.cos(self.angle)], approaches)

    def lengths(self, strain: Floats) -> Floats:
        """Those of the strains that are lengths."""
        return strain

    def _between_centres(self, strain: Floats) -> tuple[Floats, Floats]:
        between = strain + self.bearing_strain(np.array([self.distance]))
        return between, np.maximum(np.hypot(*between), 1e-30)


def ball_law(case: RingCase) -> BallLaw:
    assert case.ball is not None
    angle = case.ring.angles[0]
    unit_approach = sum(ellipse(case, raceway, 1, angle).approach for raceway in RACEWAYS)
    return BallLaw((2 * case.ball.groove_ratio - 1) * case.ball.diameter, angle, unit_approach**-1.5)


def ellipse(case: RingCase, raceway: str, force: float, angle: float) -> PointContact:
    """On the "inner" or the "outer" ring. Its semi-axes lie in the rolling direction and across it."""
    assert case.ball is not None
    diameter = case.ball.diameter
    gamma = diameter * math.cos(angle) / case.pitch_diameter
    rolling = 2 / diameter / (1 - gamma if raceway == "inner" else 1 + gamma)
    across = (2 - 1 / case.ball.groove_ratio) / diameter
    return point_contact(force, (rolling, across), case.modulus_of(0))


class Ellipses:
    """Those of many balls on one raceway, each under its own force and contact angle."""

    def __init__(self, case: RingCase, raceway: str) -> None:
        units = [ellipse(case, raceway, 1, math.acos(cosine)) for cosine in _COSINES]
        self._pressures = [unit.pressure for unit in units]
        self._half_lengths = [unit.semi_axes[1] for unit in units]
        self._radius = case.row_list[0].diameter / 2

    def pressures(self, forces: Floats, angles: Floats) -> Floats:
        return np.interp(np.cos(angles), _COSINES, self._pressures) * np.cbrt(forces)

    def reaches(self, forces: Floats, angles: Floats) -> Floats:
        """The contact angle of each ellipse's upper end; zero for a ball that bears nothing."""
        half_lengths = np.interp(np.cos(angles), _COSINES, self._half_lengths) * np.cbrt(forces)
        return (angles + np.arcsin(np.minimum(half_lengths / self._radius, 1))) * (forces > 0)
