"""The load along each roller of a ring, by the slices of ISO/TS 16281. They know nothing of edges."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.layout import Layout
from rollerlab.kinds.ring.rows import Row
from rollerlab.kinds.ring.springs import SpringLaw, slice_law
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.translate import line_of

_MAX_STEPS = 40
_TOLERANCE = 1e-9
"""On each roller's force, over the largest."""
_FIRST_OVERLAP = 1e-6
"""In roller diameters. It makes every slice bear at the start."""
_LEAST_STIFFNESS = 1e-30
"""N/mm. Keeps the step of a roller that has lifted clear finite."""


def slices_of(case: RingCase, row: int = 0) -> SpringLaw:
    """The slice law of a row's rollers. Rows with the same roller get the very same law."""
    return _slice_law(case.nominal_roller(row))


@lru_cache(maxsize=8)
def _slice_law(roller: RollerCase) -> SpringLaw:
    return slice_law(line_of(roller))


def slice_forces(case: RingCase, layout: Layout, row: Row, found: Distribution) -> Floats:
    """The forces in N, (roller of the row, slice), at each roller's own force and tilt.

    The distribution may come from another law, so the approach at which the slices carry each force is sought
    anew. The force is convex in the approach, so Newton's steps close in on it from above.
    """
    slices = slices_of(case, row.number)
    in_row = layout.rows == row.number
    forces = found.forces[in_row]
    tilts = found.tilts[in_row]
    bears = forces > 0
    widest_gap = abs(tilts) * case.roller_of(row.number).length + np.ptp(slices.gaps)
    approaches = np.maximum(found.approaches[in_row], slices.gaps.min()) + widest_gap + _FIRST_OVERLAP * row.diameter
    for _ in range(_MAX_STEPS):
        loads, tangents = slices.response(np.array([approaches, tilts]))
        carried = loads[0]
        excess = carried - forces
        if (abs(excess[bears]) <= _TOLERANCE * found.largest).all():
            break
        stiffnesses = np.maximum(tangents[0, 0], _LEAST_STIFFNESS)
        approaches = approaches - excess / stiffnesses * (carried > 0)
    return slices.spring_forces(np.array([approaches, tilts])) * bears[:, None]
