"""A roller and its raceways, condensed to their candidate contact nodes, and pressing them together."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.contact.job import Job
from rollerlab.contact.penalty import ContactProblem, solve_contact
from rollerlab.geometry.bodies import Side
from rollerlab.geometry.gap import axial_gap, cross_gap, end_gap
from rollerlab.mesh.end_faces import EndPatch
from rollerlab.mesh.grading import simpson_weights
from rollerlab.mesh.plan import MeshPlan

PENALTY_FACTOR = 1e4
"""Penalty over E*/h of the smallest element. The condensed problem stays well conditioned at any value."""


@dataclass(frozen=True)
class ContactModel:
    """The compliance covers the side's grid (z slow, x fast) and then the nodes of each end patch."""

    plan: MeshPlan
    x: Floats
    z: Floats
    patches: dict[Side, EndPatch]
    compliance: Floats
    elements: int
    unknowns: int
    backend: str


@dataclass(frozen=True)
class Pressing:
    """A solved contact. `pressure` is (z, x) over the whole length, whatever the model's symmetry."""

    x: Floats
    z: Floats
    pressure: Floats
    end_pressures: dict[Side, Floats]
    approach: float
    end_approaches: Floats
    forces: Floats
    penalty: float
    iterations: int

    @property
    def touching(self) -> Bools:
        return self.forces > 0


def press(
    model: ContactModel,
    job: Job,
    penalty: float | None = None,
    guess: Bools | None = None,
    form_error: Floats | float = 0.0,
) -> Pressing:
    """Apply the load, tilt and profiles of `case`. A `form_error` is a further drop at each z of the model."""
    side_share = 0.25 if model.plan.mirrored else 0.5
    gaps = [
        np.add.outer(axial_gap(job.line, job.load.tilt, model.z) + form_error, cross_gap(job.line, model.x)).ravel()
    ]
    gaps += [
        end_gap(job.line.roller, side, job.load.thrust.radius_at(side), patch.points)
        for side, patch in model.patches.items()
    ]
    areas = [np.outer(simpson_weights(model.z), simpson_weights(model.x)).ravel()]
    areas += [patch.areas for patch in model.patches.values()]
    counts = [len(gap) for gap in gaps]
    problem = ContactProblem(
        model.compliance,
        np.concatenate(gaps),
        np.concatenate(areas),
        np.repeat(np.arange(len(counts)), counts),
        np.array([side_share * job.load.force] + [job.load.thrust.force / 4 for _ in model.patches]),
    )
    smallest = min(model.plan.element, *model.plan.edge_sizes) / model.plan.refinement
    penalty = penalty or job.penalty or PENALTY_FACTOR * job.line.modulus / smallest
    state = solve_contact(problem, penalty, guess)
    side, *ends = np.split(state.forces / problem.areas, np.cumsum(counts)[:-1])
    z, pressure = model.z, side.reshape(len(model.z), len(model.x))
    if model.plan.mirrored:
        z, pressure = np.r_[-z[:0:-1], z], np.vstack([pressure[:0:-1], pressure])
    by_side: dict[Side, Floats] = dict(zip(model.patches, ends, strict=True))
    approaches = float(state.approaches[0]), state.approaches[1:]
    return Pressing(model.x, z, pressure, by_side, *approaches, state.forces, penalty, state.iterations)
