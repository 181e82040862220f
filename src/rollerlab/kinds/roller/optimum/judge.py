"""Judging any profile under a set of loads, on one condensed roller."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.geometry.gap import is_symmetric
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.optimum.families import with_profile
from rollerlab.kinds.roller.profile_keys import AnyProfile
from rollerlab.kinds.roller.translate import job_of, lundberg_sizes
from rollerlab.mesh.footprint import estimate_footprint
from rollerlab.mesh.plan import for_any_profile, plan_mesh
from rollerlab.sections.plan import plan_sections
from rollerlab.solver.contact import Contact, pressed
from rollerlab.solver.keeper import ModelKeeper, Plan

CORNER_WEIGHT = 0.5
"""On the pressure at a loaded corner, which a finer mesh would raise without bound. It drives the edges clear."""
_CORNER_MARGIN = 0.3
"""By this share of Lundberg's scale the corners are raised in the search, so that they stay clear on any mesh."""
_SINGULAR_HANDICAP = 1.01
"""In a near tie, a finite peak beats one that is a value of the mesh."""
_ROUNDING_MM = 1e-9


@dataclass(frozen=True)
class Trial:
    """One profile under one load."""

    case: RollerCase
    contact: Contact

    @property
    def peak(self) -> float:
        """The highest pressure in MPa, singular or not."""
        return max(each.generatrix.peak()[0] for each in self.contact.each)

    @property
    def corner_pressure(self) -> float:
        """The highest pressure at the roller's two corners or beyond them, in MPa."""
        generatrix = self.contact.generatrix
        return float(generatrix.pressure[_at_corners(self.case, generatrix.z)].max(initial=0))

    @property
    def has_singular_edge(self) -> bool:
        return any(each.is_singular for each in self.contact.each)

    @property
    def rank(self) -> float:
        """The lower, the better the profile."""
        return self.peak * _SINGULAR_HANDICAP if self.has_singular_edge else self.peak

    def is_resolved(self) -> bool:
        """Whether a solve of this case alone would have accepted the mesh."""
        return not ModelKeeper().faults(self.contact)


def worst_of(trials: Iterable[Trial]) -> Trial:
    return max(trials, key=lambda trial: trial.peak)


class Judge:
    """The worst pressure of any profile under the loads. Its one model is meshed for the `expected` profiles."""

    def __init__(self, loads: Sequence[RollerCase], expected: Sequence[AnyProfile], holder: RollerModel) -> None:
        self.loads = loads
        self.model = holder.hold(loads[0], _plan_for(loads, expected))
        self._guesses: list[Bools | None] = [None] * len(loads)

    def trials(self, profile: AnyProfile, form_error: Floats | float = 0.0) -> list[Trial]:
        """One for each load. `form_error` is added to the gap: in mm, at each z of the model."""
        trials = []
        for load, guess in zip(self.loads, self._guesses, strict=True):
            case = with_profile(load, profile)
            trials.append(Trial(case, pressed(job_of(case), self.model, guess, form_error)))
        self._guesses = [trial.contact.pressing.touching for trial in trials]
        return trials

    def worst(self, profile: AnyProfile, form_error: Floats | float = 0.0) -> Trial:
        return worst_of(self.trials(profile, form_error))

    def cost(self, profile: AnyProfile) -> float:
        """What the search lowers, in MPa: the worst peak, and a penalty on a corner that bears or nearly does."""
        case = self.loads[0]
        lundberg_scale, _end_drop = lundberg_sizes(case, case.load.force)
        raised_corners = -_CORNER_MARGIN * lundberg_scale * _at_corners(case, self.model.z)
        trials = self.trials(profile, raised_corners)
        peak = max(trial.peak for trial in trials)
        corner_pressure = max(trial.corner_pressure for trial in trials)
        return float(peak + CORNER_WEIGHT * corner_pressure)


def _at_corners(case: RollerCase, z: Floats) -> Bools:
    """Which of these rising places are the last before a corner of roller or land, or lie beyond it."""
    left, right = case.corners_on(case.raceway)
    from_corner = np.minimum(z - left, right - z)
    return from_corner <= max(from_corner[from_corner > -_ROUNDING_MM].min(), 0) + _ROUNDING_MM


def _plan_for(loads: Sequence[RollerCase], profiles: Sequence[AnyProfile]) -> Plan:
    """With layers for any profile, and symmetry where no load has a tilt.

    The local width of a contact goes with its pressure, so elements that suit the heaviest load suit every peak
    that can be the worst. A good profile leaves an edge radius clear, so the radius gets no fine mesh here.
    """
    jobs = [job_of(with_profile(load, profile)) for load in loads for profile in profiles]
    if jobs[0].method == "sections":
        return plan_sections(jobs, any_profile=True)
    heaviest = max(jobs, key=lambda job: job.load.force)
    line = heaviest.line
    footprint = replace(
        estimate_footprint(line, heaviest.load),
        widest=max(estimate_footprint(job.line, job.load).widest for job in jobs),
        span=(line.corner("left"), line.corner("right")),
        arcs=(0.0, 0.0),
    )
    mirrored = all(is_symmetric(job.line, job.load) for job in jobs)
    return for_any_profile(plan_mesh(line, heaviest.load, heaviest.density, footprint, mirrored), line.length)
