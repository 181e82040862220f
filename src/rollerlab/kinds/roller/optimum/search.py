"""The loads that matter, the search of one family for its best, and what grinding errors do to that best."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.gap import is_symmetric
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.optimum.families import Family, with_profile
from rollerlab.kinds.roller.optimum.judge import Judge
from rollerlab.kinds.roller.profile_keys import AnyProfile, Straight
from rollerlab.kinds.roller.translate import job_of
from rollerlab.progress import announce

_DROP_WEIGHT = 2e-4
"""On the logarithm of the end drop: of profiles that are equally good, the shallower one is easier to grind."""
_EVALUATIONS_PER_PARAMETER = 70
_LONGEST_STEP = 0.4
_FEWEST_STEPS = 5
"""The first step in each parameter is at most `_LONGEST_STEP`, and its range holds at least this many."""
_PARAMETER_TOLERANCE = 0.01
"""One per cent of a size, for the parameters are logarithms."""
_COST_TOLERANCE = 3e-4
"""On the logarithm of the pressure: well under the error of the mesh."""
_FORM_ERRORS = {"crown": 2, "ends": 12}
"""The power of z/a with which each error of grinding grows towards the ends."""
_WAVES = 3
"""Over the effective length, in the error that is called waviness."""


@dataclass(frozen=True)
class GrindingError:
    """A row of sensitivity.csv. `change` is that of the worst pressure, as a share."""

    error: str
    size_mm: float
    worst_pressure_mpa: float
    change: float
    singular: bool


def governing_loads(loads: list[RollerCase]) -> list[RollerCase]:
    """The pressure rises with the force, and with the tilt towards either end, so only the outer loads count."""
    bare = job_of(with_profile(loads[0], Straight()).with_keys(load={"tilt": 0.0}))
    if is_symmetric(bare.line, bare.load):
        loads = [case.with_load(case.load.force, abs(case.load.tilt)) for case in loads]
        senses = [1]
    else:
        senses = [1, -1]
    kept: dict[tuple[float, float], RollerCase] = {}
    for sense in senses:
        # From the heaviest load down, one counts only if it is tilted further than all heavier ones.
        steepest = -math.inf
        for case in sorted(loads, key=lambda case: (-case.load.force, -sense * case.load.tilt)):
            tilt = sense * case.load.tilt
            if tilt > steepest:
                steepest = tilt
                kept[case.load.force, case.load.tilt] = case
    return list(kept.values())


def search(judge: Judge, name: str, family: Family) -> AnyProfile:
    """Nelder and Mead's simplex from the best start: the worst of several peaks has kinks, and no gradient."""
    from scipy.optimize import minimize

    announce(f"searching the {name} profiles")

    def cost(parameters: Floats) -> float:
        log_drop = parameters[0]
        return math.log(judge.cost(family.profile(parameters))) + _DROP_WEIGHT * log_drop

    start = min(map(np.array, family.starts), key=cost)
    options = {
        "initial_simplex": _first_simplex(start, family.bounds),
        "xatol": _PARAMETER_TOLERANCE,
        "fatol": _COST_TOLERANCE,
        "maxfev": _EVALUATIONS_PER_PARAMETER * len(start),
    }
    best = minimize(cost, start, method="Nelder-Mead", bounds=family.bounds, options=options)
    return family.profile(best.x)


def grinding_sensitivity(judge: Judge, profile: AnyProfile, tolerance: float) -> list[GrindingError]:
    """Each error of form spans the tolerance, in mm, and is tried both ways."""
    roller = judge.loads[0].roller
    left = roller.corner("left")
    right = roller.corner("right")
    place = np.clip((2 * judge.model.z - left - right) / (right - left), -1, 1)
    shapes = {name: place**power for name, power in _FORM_ERRORS.items()}
    shapes["waviness"] = np.cos(_WAVES * np.pi * place) / 2

    nominal_peak = judge.worst(profile).peak
    errors = []
    for name, shape in shapes.items():
        for size in (tolerance, -tolerance):
            trial = judge.worst(profile, size * shape)
            change = trial.peak / nominal_peak - 1
            errors.append(GrindingError(name, size, trial.peak, change, trial.has_singular_edge))
    return errors


def _first_simplex(start: Floats, bounds: list[tuple[float, float]]) -> list[Floats]:
    """The start, and one step from it in each parameter: upwards, unless the upper bound is near."""
    corners = [start]
    for parameter, (low, high) in enumerate(bounds):
        step = min(_LONGEST_STEP, (high - low) / _FEWEST_STEPS)
        corner = start.copy()
        corner[parameter] += -step if start[parameter] + _LONGEST_STEP > high else step
        corners.append(corner)
    return corners
