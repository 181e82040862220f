"""Penalty contact under prescribed forces, by active set."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.errors import SolveError

MAX_ITERATIONS = 300
_ROUNDING = 1e-12
"""Over the range of the touching gaps. A free node that overlaps by less stays free."""


@dataclass(frozen=True)
class ContactProblem:
    """Node i belongs to contact `groups[i]`, and contact g carries `loads[g]` in N.

    `compliance` is (node, node) in mm/N. Each node has an unloaded `gap` in mm, and stands for an area in mm².
    """

    compliance: Floats
    gap: Floats
    areas: Floats
    groups: Ints
    loads: Floats


@dataclass(frozen=True)
class ContactState:
    """The force at each node in N, and the approach of each contact in mm."""

    forces: Floats
    approaches: Floats
    iterations: int


def solve_contact(problem: ContactProblem, penalty: float, guess: Bools | None = None) -> ContactState:
    """Find f = penalty · area · max(0, approach - gap - C f), where the forces of each contact sum to its load.

    The approaches are unknowns, so no body floats. The answer does not depend on the first `guess` of the
    touching nodes. Each step is exact for its set of nodes, so the solve ends when the set stands still.
    """
    # (node, contact): one where the node belongs to the contact.
    members = (problem.groups[:, None] == np.arange(len(problem.loads))).astype(float)
    touching = np.ones(len(problem.gap), dtype=bool)
    if guess is not None and (guess @ members).all():
        touching = guess.copy()
    seen: set[bytes] = set()
    for iteration in range(1, MAX_ITERATIONS + 1):
        forces, approaches = _forces_on(problem, penalty, members, np.flatnonzero(touching))
        overlap = members @ approaches - problem.gap - problem.compliance @ forces
        pulls = touching & (forces < 0)
        penetrates = ~touching & (overlap > _ROUNDING * np.ptp(problem.gap[touching]))
        wrong = np.flatnonzero(pulls | penetrates)
        if not len(wrong):
            return ContactState(forces, approaches, iteration)
        if touching.tobytes() in seen:
            wrong = wrong[:1]  # changing one node at a time breaks a cycle
        seen.add(touching.tobytes())
        touching[wrong] = ~touching[wrong]
    raise SolveError(f"the contact did not converge in {MAX_ITERATIONS} iterations; try a lower solver.penalty")


def _forces_on(problem: ContactProblem, penalty: float, members: Floats, nodes: Ints) -> tuple[Floats, Floats]:
    """The forces at all nodes, and the approaches, if just these `nodes` touch.

    The forces are linear in the approaches. One solve gives them for a unit approach of each contact and, in its last
    column, for the gap. The loads then fix the approaches.
    """
    matrix = problem.compliance.take(nodes, axis=0).take(nodes, axis=1)
    matrix[np.diag_indices(len(nodes))] += 1 / (penalty * problem.areas[nodes])
    try:
        responses = np.linalg.solve(matrix, np.column_stack([members[nodes], problem.gap[nodes]]))
        totals = members[nodes].T @ responses
        stiffness = totals[:, :-1]
        load_to_close_gap = totals[:, -1]
        approaches = np.linalg.solve(stiffness, problem.loads + load_to_close_gap)
    except np.linalg.LinAlgError:
        raise SolveError("the contact equations are singular; try a lower solver.penalty") from None
    forces = np.zeros(len(problem.gap))
    forces[nodes] = responses[:, :-1] @ approaches - responses[:, -1]
    if not np.isfinite(forces).all():
        raise SolveError("the contact forces are not finite; check the sizes and materials")
    return forces, approaches
