"""The static limit curve: the moment that the ring bears beside each axial force."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.errors import InputError
from rollerlab.kinds.ring.distribution import Distribution, RingModel

POINTS = 25
_TOLERANCE = 1e-6


def limit_curve(model: RingModel, allowed: Floats, sense: int = 1) -> tuple[Floats, Floats]:
    """Axial forces and moments at which the worst roller reaches its `allowed` force, with no radial load.

    With a `sense` of -1 the forces lift the ring.
    """
    last: Distribution | None = None

    def excess(axial: float, moment: float) -> float:
        nonlocal last
        try:
            last = model.solve(np.array([sense * axial, 0, 0, moment, 0]), last)
        except InputError:  # a trial so far out that it has no equilibrium
            return 1.0
        return float((last.loads[0] / allowed).max()) - 1

    layout = model.layout
    rating = float((allowed * np.sin(layout.contact_angles))[layout.rows == 0].sum())
    if excess(0, 0) >= 0:
        return np.zeros(1), np.zeros(1)  # the preload or the support has used up the rollers
    top = _root(lambda axial: excess(axial, 0), rating)
    forces, moments = np.linspace(0, top, POINTS), [rating * layout.radius / 2]
    for axial in forces[:-1]:
        moments.append(_root(partial(excess, axial), moments[-1]))
    return sense * forces, np.array([*moments[1:], 0.0])


def _root(excess: Callable[[float], float], guess: float) -> float:
    """Of a function that is negative at zero and rises in the end, by secants inside a bracket."""
    low, high, before = 0.0, math.inf, (0.0, -1.0)
    for _ in range(60):
        value = excess(guess)
        if abs(value) < _TOLERANCE or guess == before[0]:
            break
        low, high = (guess, high) if value < 0 else (low, guess)
        slope = (value - before[1]) / (guess - before[0])
        before, trial = (guess, value), guess - value / slope if slope > 0 else math.inf
        guess = trial if low < trial < min(high, 1.5 * guess) else min((low + high) / 2, 1.5 * guess)
    return guess
