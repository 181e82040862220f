"""Hertz's pressure under each element of a ring, in MPa."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.balls import Ellipses
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.layout import Layout
from rollerlab.kinds.ring.rows import Row


def hertz_pressures(case: RingCase, layout: Layout, raceway: str, found: Distribution) -> Floats:
    """On the "inner" or the "outer" raceway. A roller's load is spread evenly along it."""
    if case.ball:
        return Ellipses(case, raceway).pressures(found.forces, found.contact_angles)
    under_one_newton = [line_pressure(case, row, raceway, 1 / case.contact_length(row.number)) for row in case.row_list]
    return np.array(under_one_newton)[layout.rows] * np.sqrt(found.forces)


def line_pressure(case: RingCase, row: Row, raceway: str, line_load: Floats | float) -> Floats:
    """Under a row's rollers, for line loads in N/mm."""
    curvature = 2 / row.diameter + 1 / (row.raceway_radius(raceway) or np.inf)
    return np.sqrt(line_load * case.modulus_of(row.number) * curvature / np.pi)
