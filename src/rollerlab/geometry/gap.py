"""The unloaded gap between the roller and each raceway.

x is the rolling direction, y the line of the load, and z the roller's axis.
"""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.keys import SIDES, RollerCase, Side
from rollerlab.geometry.meridian import edge_drop, rim_fall, sag, sphere_height
from rollerlab.geometry.profiles import profile_drop


def crowning(case: RollerCase, z: Floats) -> Floats:
    """The drops of roller and raceway together."""
    return profile_drop(case, "roller", z) + profile_drop(case, "raceway", z)


def axial_gap(case: RollerCase, z: Floats) -> Floats:
    return crowning(case, z) + edge_drop(case.roller, z) - math.radians(case.load.tilt) * z


def cross_gap(case: RollerCase, x: Floats) -> Floats:
    return sag(x, case.roller.radius) + sag(x, case.raceway.radius)


def end_gap(case: RollerCase, side: Side, x: Floats, y: Floats) -> Floats:
    """Between an end face and the neighbouring raceway, which is straight along y."""
    r = np.hypot(x, y)
    face = sphere_height(case.roller, side, r) - rim_fall(case.roller, side, r)
    gap = sag(x, case.end_raceway_radius(side)) - face
    return gap - gap.min()


def is_symmetric(case: RollerCase) -> bool:
    """Whether bodies and load are mirror images about z = 0."""
    roller = case.roller
    left, right = (
        (roller.edge_at(side), roller.end_at(side), case.load.end_thrust and case.end_raceway_radius(side))
        for side in SIDES
    )
    if left != right or case.load.tilt:
        return False
    z = np.linspace(0, roller.corner("right"), 257)
    return bool(np.allclose(crowning(case, -z), crowning(case, z), rtol=1e-9, atol=1e-12))
