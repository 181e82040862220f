"""The static limit curve: the moment that the ring bears beside each axial force."""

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
"""On the worst roller's load over its allowed load."""
_MAX_STEPS = 60
_LARGEST_GROWTH = 1.5
"""Of a guess in one step, which keeps it clear of loads that have no equilibrium."""


def limit_curve(model: RingModel, allowed: Floats, sense: int = 1) -> tuple[Floats, Floats]:
    """Axial forces in N and moments in N·mm at which a roller reaches its `allowed` force, with no radial load.

    `allowed` is (roller,). The forces run from zero to the largest; with a `sense` of -1 they lift the ring.
    """
    last: Distribution | None = None

    def overload(axial: float, moment: float) -> float:
        """The worst roller's load over its allowed load, less one."""
        nonlocal last
        try:
            last = model.solve(np.array([sense * axial, 0, 0, moment, 0]), start=last)
        except InputError:  # a trial so far out that it has no equilibrium
            return 1.0
        return float((last.forces / allowed).max()) - 1

    if overload(0, 0) >= 0:  # the preload or the support has used up the rollers
        return np.zeros(1), np.zeros(1)

    layout = model.layout
    axial_shares = allowed * np.sin(layout.contact_angles)
    rigid_rating = float(axial_shares[layout.rows == 0].sum())
    largest_force = _root(lambda axial: overload(axial, 0), guess=rigid_rating)
    forces = np.linspace(0, largest_force, POINTS)

    moments = []
    moment = rigid_rating * layout.radius / 2
    for axial in forces[:-1]:
        moment = _root(partial(overload, axial), guess=moment)
        moments.append(moment)
    moments.append(0.0)  # the largest force leaves room for no moment
    return sense * forces, np.array(moments)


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
        if abs(value) < _TOLERANCE or guess == last_guess:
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
