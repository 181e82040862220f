"""The force at which a roller reaches a given pressure or stress."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from rollerlab.errors import InputError, SolveError
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.stress_values import CapacityValues
from rollerlab.progress import announce
from rollerlab.solver.contact import Contact, governing
from rollerlab.solver.stress import stresses_of

TOLERANCE = 1e-3
"""On the pressure or stress; about twice that on the force."""
SINGULAR_NOTE = (
    "no such force exists for the peak, which is infinite at a singular edge under any load; "
    "this force is for the edge mean, or for the highest value clear of the edge"
)
_MAX_STEPS = 14
_LEAST_SHARE = 1e-3
"""Of the case's force. The mesh of a lighter load grows without end."""
_MESH_JUMP = 0.01
"""A new mesh moves a value by up to this much, so a limit inside such a jump is met as well as it can be."""
_HERTZ_SLOPE = 0.5
"""The stress of a line contact grows with this power of the force."""
_FLATTEST_SLOPE = 0.15
_STEEPEST_SLOPE = 1.2
"""A point contact has 1/3 and a flat punch 1. A slope far outside these comes from a change of mesh."""

Usage = Callable[[Contact], float]
"""The pressure or stress of a contact over its limit."""


@dataclass(frozen=True)
class Allowed:
    """`allowed_force_n` is None if the limit lies beyond the model's range."""

    allowed_force_n: float | None
    singular: bool
    note: str


def capacities(model: RollerModel, case: RollerCase) -> dict[str, CapacityValues]:
    """The force for each limit that the case names, by the limit's key. Tilt and end thrust stay as they are."""
    limits = case.capacity
    found = {}
    if limits.pressure:
        found["pressure"] = _capacity(limits.pressure, force_at_pressure(model, case, limits.pressure))
    for measure, limit in (("von_mises", limits.von_mises), ("largest_shear", limits.largest_shear)):
        if limit:
            found[measure] = _capacity(limit, _force_at_stress(model, case, measure, limit))
    return found


def force_at_pressure(model: RollerModel, case: RollerCase, limit: float, known: float | None = None) -> Allowed:
    """The force at which the highest finite pressure reaches `limit`, in MPa.

    `known` is that pressure at the case's own force, which saves a solve.
    """
    own_usage = known / limit if known else None
    return _force_at(model, case, lambda contact: governing(contact).finite_peak / limit, own_usage)


def allowed_force(model: RollerModel, case: RollerCase, body: str, margin: float) -> Allowed:
    """The force at which the margin of this body, known at the case's own force, falls to one."""

    def usage(contact: Contact) -> float:
        found = stresses_of(model.keeper, contact).subsurface[body].margin
        assert found is not None
        return 1 / found.margin

    return _force_at(model, case, usage, own_usage=1 / margin)


def _capacity(limit: float, allowed: Allowed) -> CapacityValues:
    return CapacityValues(
        limit_mpa=limit, allowed_force_n=allowed.allowed_force_n, singular=allowed.singular, note=allowed.note
    )


def _force_at_stress(model: RollerModel, case: RollerCase, measure: str, limit: float) -> Allowed:
    def usage(contact: Contact) -> float:
        bodies = stresses_of(model.keeper, contact).subsurface.values()
        peaks = [body.worst.peak(measure) for body in bodies]
        return max(stress for stress, _depth in peaks) / limit

    return _force_at(model, case, usage)


def _force_at(model: RollerModel, case: RollerCase, usage_of: Usage, own_usage: float | None = None) -> Allowed:
    """The force at which the usage is one. `own_usage` is that at the case's own force, if it is known.

    These are secant steps on logarithmic axes, where a contact stress is nearly a straight line. No root finder of
    SciPy's will do, for each trial may cost a new mesh, and the usage jumps when it does. Its bracketing methods
    need a solve on each side before they start, and the far one may lie beyond the model's range. Its secant method
    stops on the size of the step and not on the usage, which takes a solve more, and has no bracket to keep it
    from cycling round a jump.
    """
    force = case.load.force
    usage = usage_of(model.contact(case)) if own_usage is None else own_usage
    slope = _HERTZ_SLOPE
    too_light = 0.0
    too_heavy = math.inf
    for _ in range(_MAX_STEPS):
        trial_force = _extrapolated(force, usage, slope)
        if not too_light < trial_force < too_heavy:
            trial_force = math.sqrt(too_light * too_heavy)
        if trial_force < _LEAST_SHARE * case.load.force:
            return Allowed(None, False, "under a thousandth of load.force; check the limit, or lower that force")

        announce(f"seeking the allowed force, {trial_force:.4g} N")
        try:
            contact = model.contact(case.with_load(trial_force))
        except InputError as error:
            reason = error.problem.split(";")[0]
            return Allowed(None, False, f"not reached within the model's range: {reason}")
        trial_usage = usage_of(contact)
        if abs(trial_usage - 1) < TOLERANCE:
            return _allowed(_extrapolated(trial_force, trial_usage, slope), contact)

        if trial_usage < 1:
            too_light = trial_force
        else:
            too_heavy = trial_force
        if too_heavy < too_light * (1 + _MESH_JUMP):
            return _allowed(too_light, contact)

        step = math.log(trial_force / force)
        if abs(step) > 2 * _MESH_JUMP:  # over a shorter step, a jump would pass for a slope
            secant = math.log(trial_usage / usage) / step
            slope = min(max(secant, _FLATTEST_SLOPE), _STEEPEST_SLOPE)
        force = trial_force
        usage = trial_usage
    raise SolveError(f"the search for the allowed force did not settle in {_MAX_STEPS} steps")


def _extrapolated(force: float, usage: float, slope: float) -> float:
    """The force at which the usage would be one, if it grew as force**slope."""
    return force * usage ** (-1 / slope)


def _allowed(force: float, contact: Contact) -> Allowed:
    singular = any(each.is_singular for each in contact.each)
    return Allowed(force, singular, SINGULAR_NOTE if singular else "for the true peak")
