"""Which method solves a case, and the refusal of a mix that none covers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from rollerlab.errors import InputError
from rollerlab.geometry.bodies import SIDES

if TYPE_CHECKING:
    from rollerlab.kinds.roller.keys import RollerCase

_WITH_THRUST = ("raceway.width", "load.eccentricity")


def method_of(case: RollerCase) -> Literal["sections", "solid", "half-space"]:
    if case.solver.model == "half-space":
        return "half-space"
    return "sections" if case.solver.method == "auto" else case.solver.method


def keys_that_need_sections(case: RollerCase) -> list[str]:
    """Those of the case's keys that the solid mesh and the half-spaces cannot follow."""
    given = {
        "roller.bore": case.roller.bore,
        "roller.taper": case.roller.taper,
        "roller.barrel_radius": case.roller.barrel_radius,
        "raceway.width": case.raceway.width,
        "second_raceway": case.opposite_raceway,
        "load.eccentricity": case.load.eccentricity is not None,
    }
    return [name for name, content in given.items() if content]


def runs_onto_radius(case: RollerCase) -> bool:
    """Whether an end face bears in a line that ends in an edge radius."""
    roller = case.roller
    lines = [side for side in SIDES if roller.end_at(side).kind != "convex" and case.end_raceway_radius(side) > 0]
    return bool(case.load.end_thrust) and any(roller.edge_at(side).kind == "radius" for side in lines)


def check_method(case: RollerCase) -> None:
    method = method_of(case)
    needing = keys_that_need_sections(case)
    if case.load.end_thrust and method != "half-space":
        clashing = [name for name in needing if name not in _WITH_THRUST]
        if clashing:
            raise InputError(clashing[0], "no method covers this with load.end_thrust; solve the two in separate cases")
    if method == "sections" or not needing:
        return
    if method == "half-space":
        raise InputError(needing[0], 'half-spaces cannot follow this; remove it, or use solver.model = "fem"')
    raise InputError(needing[0], 'the solid mesh cannot follow this; remove it, or use solver.method = "sections"')
