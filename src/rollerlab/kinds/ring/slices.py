"""The load along each roller of a ring, by the slices of ISO/TS 16281. They know nothing of edges."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.springs import SLICES, SpringLaw, slice_law
from rollerlab.kinds.roller.translate import line_of

_MAX_STEPS = 40
_TOLERANCE = 1e-9
"""On each roller's force, over the largest."""
_FIRST_OVERLAP = 1e-6
"""In roller diameters. It makes every slice bear at the start."""
_LEAST_STIFFNESS = 1e-30
"""N/mm. Keeps the step of a roller that has lifted clear finite."""


def slices_of(case: RingCase) -> SpringLaw:
    """The slice law of the ring's rollers."""
    return slice_law(line_of(case.nominal_roller()))


def line_loads(case: RingCase, slices: SpringLaw, found: Distribution) -> Floats:
    """The line loads in N/mm, (roller, slice), at each roller's own force and tilt.

    The distribution may come from another law, so the approach at which the slices carry each force is sought
    anew. The force is convex in the approach, so Newton's steps close in on it from above.
    """
    bears = found.forces > 0
    widest_gap = abs(found.tilts) * case.roller.length + np.ptp(slices.gaps)
    approaches = np.maximum(found.approaches, slices.gaps.min()) + widest_gap + _FIRST_OVERLAP * case.roller.diameter
    for _ in range(_MAX_STEPS):
        loads, tangents = slices.response(np.array([approaches, found.tilts]))
        carried = loads[0]
        excess = carried - found.forces
        if (abs(excess[bears]) <= _TOLERANCE * found.largest).all():
            break
        stiffnesses = np.maximum(tangents[0, 0], _LEAST_STIFFNESS)
        approaches = approaches - excess / stiffnesses * (carried > 0)
    slice_forces = slices.spring_forces(np.array([approaches, found.tilts])) * bears[:, None]
    return slice_forces * SLICES / case.contact_length
