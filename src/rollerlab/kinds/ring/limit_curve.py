"""The loads at which a ring reaches a limit: the static limit curve, and the factor on one load."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.errors import InputError
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.equilibrium import RingModel

POINTS = 25
_TOLERANCE = 1e-6
"""On the usage."""
_SMALLEST_BRACKET = 1e-7
_MAX_STEPS = 60
_LARGEST_GROWTH = 1.5
"""Of a guess in one step, which keeps it clear of loads that have no equilibrium."""

Usage = Callable[[Distribution], float]
"""How much of a limit an equilibrium uses up; one at the limit."""


class _Overload:
    """The usage less one under any load. Each solve starts from the last."""

    def __init__(self, model: RingModel, usage: Usage) -> None:
        self._model = model
        self._usage = usage
        self._last: Distribution | None = None

    def under(self, load: Floats) -> float:
        try:
            self._last = self._model.solve(load, start=self._last)
        except InputError:  # a trial so far out that it has no equilibrium
            return 1.0
        return self._usage(self._last) - 1

    def __call__(self, axial: float, moment: float) -> float:
        return self.under(np.array([axial, 0, 0, moment, 0]))


def limit_curve(model: RingModel, usage: Usage, rating: float, sense: int = 1) -> tuple[Floats, Floats]:
    """Axial forces in N and moments in N·mm at which the usage is one, with no radial load.

    The forces run from zero to the largest, which is about `rating`. With a `sense` of -1 they lift the ring.
    """
    overload = _Overload(model, usage)
    if overload(0, 0) >= 0:  # the preload or the support has used up the rollers
        return np.zeros(1), np.zeros(1)
    largest_force = _root(lambda axial: overload(sense * axial, 0), guess=rating)
    forces = sense * np.linspace(0, largest_force, POINTS)
    moments = allowed_moments(model, usage, forces[:-1], guess=rating * model.layout.radius / 2)
    return forces, np.r_[moments, 0]  # the largest force leaves room for no moment


def allowed_moments(model: RingModel, usage: Usage, forces: Floats, guess: float) -> Floats:
    """Beside each of these axial forces; zero where the force alone passes the limit. `guess` is for the first."""
    overload = _Overload(model, usage)
    moments: list[float] = []
    for axial in forces:
        if not (moments and moments[-1] and axial > 0) and overload(axial, 0) >= 0:
            moments.append(0.0)
            continue
        moments.append(_root(partial(overload, axial), guess))
        guess = moments[-1] if len(moments) < 2 else max(2 * moments[-1] - moments[-2], moments[-1] / 4)
    return np.array(moments)


def factor_at_limit(model: RingModel, usage: Usage, load: Floats) -> float:
    """On this `load_vector`, at which the usage is one."""
    overload = _Overload(model, usage)
    return 0.0 if overload.under(0 * load) >= 0 else _root(lambda factor: overload.under(factor * load), guess=1.0)


def _root(overload: Callable[[float], float], guess: float) -> float:
    """The load at which `overload` is zero, by secants inside a bracket. It is negative at zero and rises in the end.

    SciPy's searches are not used: importing scipy.optimize takes about as long as the whole run of a ring on
    slices, and they need the bracket first, where every trial is a solve of the ring.
    """
    below = 0.0
    above = math.inf
    last_guess = 0.0
    last_value = -1.0
    for _ in range(_MAX_STEPS):
        value = overload(guess)
        if abs(value) < _TOLERANCE or above - below < _SMALLEST_BRACKET * guess or guess == last_guess:
            break
        if value < 0:
            below = guess
        else:
            above = guess
        slope = (value - last_value) / (guess - last_guess)
        by_secant = guess - value / slope if slope > 0 else math.inf
        last_guess = guess
        last_value = value
        farthest = _LARGEST_GROWTH * guess
        is_in_bracket = below < by_secant < min(above, farthest)
        guess = by_secant if is_in_bracket else min((below + above) / 2, farthest)
    return guess
