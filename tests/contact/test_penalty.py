import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rollerlab.contact.active_set import ActiveSystem
from rollerlab.contact.penalty import ContactProblem, solve_contact


@given(st.integers(0, 10**6), st.integers(4, 40), st.floats(0, 6))
def test_the_answer_obeys_the_penalty_law_from_any_guess(seed, count, power):
    random, penalty = np.random.default_rng(seed), 10**power
    shapes, groups = random.standard_normal((count, count)), np.arange(count) % 2
    compliance = shapes @ shapes.T / count + 0.05 * np.eye(count)
    problem = ContactProblem(
        compliance, random.uniform(0, 3, count), random.uniform(0.1, 1, count), np.eye(2)[groups], np.array([1, 4])
    )
    state = solve_contact(problem, penalty)
    overlap = state.approaches[groups] - problem.gap - compliance @ state.forces
    assert state.forces == pytest.approx(penalty * problem.areas * np.maximum(overlap, 0), abs=1e-6)
    assert np.bincount(groups, state.forces) == pytest.approx([1, 4])
    assert solve_contact(problem, penalty, random.random(count) < 0.5).forces == pytest.approx(state.forces, abs=1e-9)
    system = ActiveSystem(compliance, 1 / (penalty * problem.areas))
    for _ in range(3):  # the later solves border the first one's factor
        guess = (state.forces > 0) ^ (random.random(count) < 0.1)
        assert solve_contact(problem, penalty, guess, system).forces == pytest.approx(state.forces, abs=1e-7)
