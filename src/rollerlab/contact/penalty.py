"""Penalty contact under prescribed forces, by active set."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.contact.active_set import ActiveSystem
from rollerlab.errors import SolveError

MAX_ITERATIONS = 300
_ROUNDING = 1e-12
"""Share of the gap's range by which a node may overlap and still count as clear."""


@dataclass(frozen=True)
class ContactProblem:
    """`compliance` is (node, node) in mm/N; `gap`, in mm, and `areas`, in mm², have one entry for each node.

    The bodies are free to make some rigid movements. `closing` is (node, movement): by how much each closes the gap.
    Each carries one of the `loads`. The plainest is the approach of one contact, which carries its force.
    """

    compliance: Floats
    gap: Floats
    areas: Floats
    closing: Floats
    loads: Floats


@dataclass(frozen=True)
class ContactState:
    """`forces` on the nodes, in N, and the size of each movement."""

    forces: Floats
    approaches: Floats
    iterations: int


def solve_contact(
    problem: ContactProblem, penalty: float, guess: Bools | None = None, system: ActiveSystem | None = None
) -> ContactState:
    """Find f = penalty · area · max(0, closing · approaches - gap - C f), where the forces balance the loads.

    The approaches are unknowns, so no body floats. The answer does not depend on the first `guess` of the
    touching nodes. Each step is exact for its set of nodes, so the solve ends when the set stands still.
    A `system` for this compliance and penalty spares most of the steps their factorisation.
    """
    touching = np.ones(len(problem.gap), dtype=bool)
    if guess is not None and problem.closing[guess].any(axis=0).all():
        touching = guess.copy()
    seen: set[bytes] = set()
    for iteration in range(1, MAX_ITERATIONS + 1):
        forces, approaches = _forces_on(problem, penalty, np.flatnonzero(touching), system)
        overlap = problem.closing @ approaches - problem.gap - problem.compliance @ forces
        overlaps = overlap > _ROUNDING * np.ptp(problem.gap[touching])
        wrong = np.flatnonzero(np.where(touching, forces < 0, overlaps))
        if not len(wrong):
            return ContactState(forces, approaches, iteration)
        if touching.tobytes() in seen:
            wrong = wrong[:1]  # changing one node at a time breaks a cycle
        seen.add(touching.tobytes())
        touching[wrong] ^= True
    raise SolveError(f"the contact did not converge in {MAX_ITERATIONS} iterations; try a lower solver.penalty")


def _forces_on(
    problem: ContactProblem, penalty: float, nodes: Ints, system: ActiveSystem | None
) -> tuple[Floats, Floats]:
    """The forces and approaches at which exactly these nodes touch. Some forces may come out negative."""
    closing = problem.closing[nodes]
    given = np.column_stack([closing, problem.gap[nodes]])
    try:
        if system:
            solved = system.solve(nodes, given)
        else:
            matrix = problem.compliance.take(nodes, axis=0).take(nodes, axis=1)
            matrix[np.diag_indices(len(nodes))] += 1 / (penalty * problem.areas[nodes])
            solved = np.linalg.solve(matrix, given)
        sums = closing.T @ solved
        approaches = np.linalg.solve(sums[:, :-1], problem.loads + sums[:, -1])
    except np.linalg.LinAlgError:
        raise SolveError("the contact equations are singular; try a lower solver.penalty") from None
    forces = np.zeros(len(problem.gap))
    forces[nodes] = solved[:, :-1] @ approaches - solved[:, -1]
    if not np.isfinite(forces).all():
        raise SolveError("the contact forces are not finite; check the sizes and materials")
    return forces, approaches
