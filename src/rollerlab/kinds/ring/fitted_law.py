"""A roller's spring law from our finite-element model.

The condensed roller is pressed at many forces and tilts, and a few springs are chosen from a large family,
by non-negative least squares, to give the same force and moment. The fit's largest error is reported.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from rollerlab.contact.cache import ModelCache
from rollerlab.errors import InputError
from rollerlab.geometry.lines import ContactLine
from rollerlab.kinds.ring.sampling import sample_roller
from rollerlab.kinds.ring.springs import SLICE_EXPONENT, SpringLaw, slice_places
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.translate import job_of

_STATIONS = 17
"""Places along the roller at which the family has springs, besides its two corners."""
_EXPONENTS = (1.0, SLICE_EXPONENT, 1.3)
"""Linear, that of a line contact, and one on the way to the 3/2 of a point contact."""
_DROP_SHARES = (0.0, 0.5, 1.0, 1.5)
"""A crowned end is helped by its neighbours, so it acts as if its drop were another."""
_CREST_SEARCH_POINTS = 501
_STEPS_PER_SPRING = 50
"""For the least squares. The springs are much alike, so it takes more steps than SciPy allows by default."""


@dataclass(frozen=True)
class FittedLaw:
    """`error` is the largest relative misfit: of a force, or of a moment over force × half the length.

    It holds between the sampled `least_force` and `largest_force`, in N.
    """

    law: SpringLaw
    error: float
    least_force: float
    largest_force: float


def fit_law(roller: RollerCase, cache: ModelCache | None = None) -> FittedLaw:
    """The law of this roller. It does not depend on the roller's load, so one law serves every load case."""
    from scipy.optimize import nnls  # slow to import, and a ring on slices does without it

    job = job_of(roller)
    try:
        samples = sample_roller(job, cache)
    except InputError as error:
        raise InputError("ring.law", f'the roller cannot be sampled ({error}); use "slices"') from None

    # Each sample gives one equation for its force and one for its moment, both over its force.
    family = _family(job.line)
    half_length = job.line.length / 2
    force_terms = family.spring_forces(np.array([samples.approaches, samples.tilts])) / samples.forces[:, None]
    moment_terms = force_terms * family.z / half_length
    terms = np.vstack([force_terms, moment_terms])
    wanted = np.concatenate([np.ones_like(samples.forces), samples.moments / samples.forces / half_length])

    norms = np.linalg.norm(terms, axis=0)
    norms[norms == 0] = 1  # of a spring that bears in no sample
    scaled_stiffnesses, _ = nnls(terms / norms, wanted, maxiter=_STEPS_PER_SPRING * len(family.z))
    stiffnesses = scaled_stiffnesses / norms
    used = stiffnesses > 0
    return FittedLaw(
        law=SpringLaw(family.z[used], family.gaps[used], family.exponents[used], stiffnesses[used]),
        error=float(abs(terms @ stiffnesses - wanted).max()),
        least_force=float(samples.forces.min()),
        largest_force=float(samples.forces.max()),
    )


def _family(line: ContactLine) -> SpringLaw:
    """Every spring that the fit may use, each with a stiffness of one."""
    stations = slice_places(line, _STATIONS)
    station_gaps = 2 * line.crowning(stations)
    least_gap = 2 * line.crowning(slice_places(line, _CREST_SEARCH_POINTS)).min()
    gap_at = dict(zip(stations, station_gaps, strict=True))
    gap_at[line.corner("left")] = station_gaps[0]  # a corner takes the gap of the station next to it
    gap_at[line.corner("right")] = station_gaps[-1]

    springs = set()  # where the profile has no drop, all the shares give one spring
    for place, share, exponent in product(gap_at, _DROP_SHARES, _EXPONENTS):
        gap = least_gap + share * (gap_at[place] - least_gap)
        springs.add((place, gap, exponent))
    z, gaps, exponents = np.array(sorted(springs)).T
    return SpringLaw(z, gaps, exponents, np.ones(len(z)))
