"""Penalty contact under prescribed forces, by active set."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.errors import SolveError

MAX_ITERATIONS = 300


@dataclass(frozen=True)
class ContactProblem:
    """Node i belongs to contact `groups[i]`, and contact g carries `loads[g]`."""

    compliance: Floats
    gap: Floats
    areas: Floats
    groups: Ints
    loads: Floats


@dataclass(frozen=True)
class ContactState:
    forces: Floats
    approaches: Floats
    iterations: int


def solve_contact(problem: ContactProblem, penalty: float, guess: Bools | None = None) -> ContactState:
    """Find f = penalty · area · max(0, approach - gap - C f), where the forces of each contact sum to its load.

    The approaches are unknowns, so no body floats. The answer does not depend on the first `guess` of the
    touching nodes. Each step is exact for its set of nodes, so the solve ends when the set stands still.
    """
    members = (problem.groups[:, None] == np.arange(len(problem.loads))).astype(float)
    touching = np.ones(len(problem.gap), dtype=bool)
    if guess is not None and (guess @ members).all():
        touching = guess.copy()
    seen: set[bytes] = set()
    for iteration in range(1, MAX_ITERATIONS + 1):
        forces, approaches = _forces_on(problem, penalty, members, np.flatnonzero(touching))
        overlap = members @ approaches - problem.gap - problem.compliance @ forces
        wrong = np.flatnonzero(np.where(touching, forces < 0, overlap > 1e-12 * np.ptp(problem.gap[touching])))
        if not len(wrong):
            return ContactState(forces, approaches, iteration)
        if touching.tobytes() in seen:
            wrong = wrong[:1]  # changing one node at a time breaks a cycle
        seen.add(touching.tobytes())
        touching[wrong] ^= True
    raise SolveError(f"the contact did not converge in {MAX_ITERATIONS} iterations; try a lower solver.penalty")


def _forces_on(problem: ContactProblem, penalty: float, members: Floats, nodes: Ints) -> tuple[Floats, Floats]:
    matrix = problem.compliance.take(nodes, axis=0).take(nodes, axis=1)
    matrix[np.diag_indices(len(nodes))] += 1 / (penalty * problem.areas[nodes])
    try:
        solved = np.linalg.solve(matrix, np.column_stack([members[nodes], problem.gap[nodes]]))
        sums = members[nodes].T @ solved
        approaches = np.linalg.solve(sums[:, :-1], problem.loads + sums[:, -1])
    except np.linalg.LinAlgError:
        raise SolveError("the contact equations are singular; try a lower solver.penalty") from None
    forces = np.zeros(len(problem.gap))
    forces[nodes] = solved[:, :-1] @ approaches - solved[:, -1]
    if not np.isfinite(forces).all():
        raise SolveError("the contact forces are not finite; check the sizes and materials")
    return forces, approaches
