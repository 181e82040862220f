"""The force under which a roller reaches a given approach."""

from __future__ import annotations

import math

from rollerlab.errors import InputError, SolveError
from rollerlab.geometry.ellipses import hertz_of
from rollerlab.kinds.roller.keys import ANY_ERROR, RollerCase
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.translate import job_of
from rollerlab.theory.hertz import PointContact

_TOLERANCE = 1e-6
"""On the approach, as a share of how far the bodies are pressed in."""
_MESH_JUMP = 2e-3
"""A new mesh moves the approach by up to this much, so a wanted one inside such a jump is met as well as it can be."""
_MAX_STEPS = 25
_LINE_POWER = 0.9
_POINT_POWER = 2 / 3
"""The approach grows with about these powers of the force."""
_FLATTEST_POWER = 0.2
_STEEPEST_POWER = 1.2
"""A secant outside these comes from a change of mesh."""
_LONGEST_STEP = 3.0
"""In the logarithm of the force."""


def under_its_force(model: RollerModel, case: RollerCase) -> RollerCase:
    """The case with a force in place of `load.approach`. One that has a force comes back as it is."""
    wanted = case.load.approach
    if wanted is None:
        return case
    force = case.load.force
    power = _LINE_POWER
    job = job_of(case)
    if isinstance(hertz_of(job.line, job.load), PointContact) or case.roller.barrel_radius:
        power = _POINT_POWER
        force *= _ellipse_factor(case, wanted)

    # The approach needs no fine mesh, so the refinement waits until the force is nearly known.
    unrefined = case.with_keys(mesh={"tolerance": ANY_ERROR})
    try:
        force, power = _search(model, unrefined, force, power, _MESH_JUMP)
        force, power = _search(model, case, force, power, _TOLERANCE)
    except InputError as error:
        raise InputError("load.approach", f"under the force that this needs, {error.problem}") from None
    return case.with_load(force)


def _search(model: RollerModel, case: RollerCase, force: float, power: float, tolerance: float) -> tuple[float, float]:
    """Secant steps on logarithmic axes, from this force and this `power` of it. Gives the last of both."""
    # Under a tilt one end touches before the middle has moved at all, and the force grows from there.
    first_touch = -abs(math.radians(case.load.tilt)) * case.roller.length / 2
    wanted = (case.load.approach or 0) - first_touch

    def shortfall(trial: float) -> float:
        return math.log(wanted / (model.contact(case.with_load(trial)).pressing.approach - first_touch))

    missing = shortfall(force)
    for count in range(_MAX_STEPS):
        if abs(missing) < (tolerance if count < _MAX_STEPS / 2 else _MESH_JUMP):
            return force, power
        step = min(max(missing / power, -_LONGEST_STEP), _LONGEST_STEP)
        force *= math.exp(step)
        missing_before = missing
        missing = shortfall(force)
        power = min(max((missing_before - missing) / step, _FLATTEST_POWER), _STEEPEST_POWER)
    raise SolveError(f"the search for the force at this approach did not settle in {_MAX_STEPS} steps")


def _ellipse_factor(case: RollerCase, wanted: float) -> float:
    """From the force that a line contact would need to that of Hertz's ellipse, where there is one."""
    light = job_of(case.with_load(1e-6 * case.load.force))
    hertz = hertz_of(light.line, light.load)
    if not isinstance(hertz, PointContact):
        return 1.0
    return min(1e-6 * (wanted / hertz.approach) ** (1 / _POINT_POWER), 1)
