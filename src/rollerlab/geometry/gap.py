"""The unloaded gap between the roller and each raceway, in mm.

x is the rolling direction, y the line of the load, and z the roller's axis.
"""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import Roller, Side
from rollerlab.geometry.lines import ContactLine, Load
from rollerlab.geometry.meridian import edge_drop, face_height, sag
from rollerlab.geometry.outlines import raceway_surface

_SYMMETRY_SAMPLES = 257
"""Places along half the line at which the profiles are compared with their mirror image."""


def axial_gap(line: ContactLine, tilt_deg: float, z: Floats) -> Floats:
    """The gap along the generatrix: both profiles, a barrel in its groove, the edge breaks and the tilt."""
    of_bodies = line.roller.barrel_drop(z) + edge_drop(line.roller, z) - raceway_surface(line.raceway, z)
    return line.crowning(z) + of_bodies - math.radians(tilt_deg) * z


def cross_gap(line: ContactLine, x: Floats) -> Floats:
    """The gap in the rolling direction, from the curvature of both bodies."""
    return sag(x, line.roller.radius) + sag(x, line.raceway.radius)


def end_gap(roller: Roller, side: Side, raceway_radius: float, points: Floats) -> Floats:
    """The gap at points (node, xy) of an end face, to a raceway that is straight along y. Its least value is zero."""
    x, y = points.T
    gap = sag(x, raceway_radius) - face_height(roller, side, np.hypot(x, y))
    return gap - gap.min()


def is_symmetric(line: ContactLine, load: Load) -> bool:
    """Whether bodies and load are mirror images about z = 0."""
    roller = line.roller
    land = line.raceway.land
    if load.tilt or load.eccentricity or roller.taper or (land and land.offset):
        return False
    if roller.edge_at("left") != roller.edge_at("right") or roller.end_at("left") != roller.end_at("right"):
        return False
    if load.thrust and load.thrust.radius_at("left") != load.thrust.radius_at("right"):
        return False
    z = np.linspace(0, line.corner("right"), _SYMMETRY_SAMPLES)
    return bool(np.allclose(line.crowning(-z), line.crowning(z), rtol=1e-9, atol=1e-12))
