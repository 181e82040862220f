"""The force at which a roller reaches a given pressure or stress."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.errors import InputError, SolveError
from rollerlab.progress import announce
from rollerlab.kinds.roller.model import Contact, RollerModel
from rollerlab.kinds.roller.stress import Stresses
from rollerlab.kinds.roller.summary import finite_peak

TOLERANCE = 1e-3
"""On the pressure or stress; about twice that on the force."""
_MAX_STEPS = 14
_LEAST_SHARE = 1e-3
"""Of the case's force. The mesh of a lighter load grows without end."""

_MESH_JUMP = 0.01
"""A new mesh moves a value by up to this much, so a limit inside such a jump is met as well as it can be."""
SINGULAR_NOTE = (
    "no such force exists for the peak, which is infinite at a singular edge under any load; "
    "this force is for the edge mean, or for the highest value clear of the edge"
)


@dataclass(frozen=True)
class Allowed:
    """`allowed_force_n` is None if the limit lies beyond the model's range."""

    allowed_force_n: float | None
    singular: bool
    note: str


def capacities(model: RollerModel, case: RollerCase) -> dict[str, Any]:
    """For the limits that the case names. Tilt and end thrust stay as they are."""
    limits, found = case.capacity, {}
    if limits.pressure:
        found["pressure"] = {"limit_mpa": limits.pressure, **asdict(force_at_pressure(model, case, limits.pressure))}
    for name, limit in (("von_mises", limits.von_mises), ("largest_shear", limits.largest_shear)):
        if limit:

            def share(contact: Contact, name: str = name, limit: float = limit) -> float:
                bodies = Stresses(model, contact).subsurface.values()
                return max(body.worst.peaks()[f"{name}_mpa"] for body in bodies) / limit

            found[name] = {"limit_mpa": limit, **asdict(_force_at(model, case, share))}
    return found


def force_at_pressure(model: RollerModel, case: RollerCase, limit: float, known: float | None = None) -> Allowed:
    """`known` is the highest finite pressure at the case's own force, which saves a solve."""
    start = (case.load.force, known / limit) if known else None
    return _force_at(model, case, lambda contact: finite_peak(contact) / limit, start)


def allowed_force(model: RollerModel, case: RollerCase, body: str, margin: float) -> Allowed:
    """The force at which the margin of this body, known at the case's own force, falls to one."""

    def share(contact: Contact) -> float:
        found = Stresses(model, contact).subsurface[body].margin
        assert found is not None
        return 1 / found.margin

    return _force_at(model, case, share, start=(case.load.force, 1 / margin))


def _force_at(
    model: RollerModel, case: RollerCase, share: Callable[[Contact], float], start: tuple[float, float] | None = None
) -> Allowed:
    """Secant steps on logarithmic axes, where a contact stress is nearly a straight line of slope 1/2."""
    force, value = start or (case.load.force, share(model.contact(case)))
    slope, below, above = 0.5, 0.0, math.inf
    for _ in range(_MAX_STEPS):
        trial = force * value ** (-1 / slope)
        trial = trial if below < trial < above else math.sqrt(below * above)
        if trial < _LEAST_SHARE * case.load.force:
            return Allowed(None, False, "under a thousandth of load.force; check the limit, or lower that force")
        announce(f"seeking the allowed force, {trial:.4g} N")
        try:
            contact = model.contact(case.with_load(trial))
        except InputError as error:
            return Allowed(None, False, f"not reached within the model's range: {error.problem.split(';')[0]}")
        reached = share(contact)
        below, above = (trial, above) if reached < 1 else (below, trial)
        if abs(reached - 1) < TOLERANCE or (above < below * (1 + _MESH_JUMP)):
            singular = any(edge.singular for edge in contact.edges.values())
            exact = trial * reached ** (-1 / slope) if abs(reached - 1) < TOLERANCE else below
            return Allowed(exact, singular, SINGULAR_NOTE if singular else "for the true peak")
        if abs(math.log(trial / force)) > 2 * _MESH_JUMP:
            slope = min(max(math.log(reached / value) / math.log(trial / force), 0.15), 1.2)
        force, value = trial, reached
    raise SolveError(f"the search for the allowed force did not settle in {_MAX_STEPS} steps")
