"""From a roller case to its result."""

from __future__ import annotations

from dataclasses import asdict, replace

from rollerlab.kinds.roller.capacity import allowed_force, capacities
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.result import RollerResult
from rollerlab.kinds.roller.stress_values import Strength, YieldForce
from rollerlab.kinds.roller.summary import subsurface_values, surface_values
from rollerlab.kinds.roller.tables import contact_tables, shape_tables, stress_tables
from rollerlab.kinds.roller.warnings import contact_warnings, profile_warnings
from rollerlab.progress import step, timing
from rollerlab.solver.contact import end_contacts
from rollerlab.solver.stress import Stresses
from rollerlab.values.summaries import summary_of


def solve_roller(
    case: RollerCase, model: RollerModel | None = None, stress: bool = True, search: bool = True
) -> RollerResult:
    """Without `stress` only the contact is solved, which takes milliseconds on a model that is held or cached.

    Without `search`, the allowed forces are left out; each takes further solves.
    """
    model = model or RollerModel()
    has_bodies = case.solver.model == "fem"
    modelled = case if has_bodies else case.without_end_thrust()
    with timing() as seconds:
        contact = model.contact(modelled)
        with step("measuring"):
            ends = end_contacts(contact)
            found = surface_values(modelled, contact, ends)
            tables = contact_tables(contact, ends) | shape_tables(modelled)
        warnings = profile_warnings(case) + contact_warnings(case, found)

        stresses = Stresses(model.keeper, contact) if stress and has_bodies else None
        if stresses:
            tables |= stress_tables(stresses.subsurface)
            strength = _strengths(model, modelled, stresses, search)
            found = replace(found, subsurface=subsurface_values(stresses.subsurface), strength=strength or None)
        elif case.roller.material.has_strength or case.raceway.material.has_strength:
            warnings.append("The margin against yield is left out, for the stress under the surface was not solved.")

        if search:
            found = replace(found, capacity=capacities(model, modelled) or None)
    return RollerResult(summary_of(case, found, warnings, seconds), tables, stresses=stresses)


def _strengths(model: RollerModel, case: RollerCase, stresses: Stresses, search: bool) -> dict[str, Strength]:
    """The margin of each body that has a yield strength and, with `search`, the force that uses it up."""
    found = {}
    for name, body in stresses.subsurface.items():
        if body.margin is None:
            continue
        allowed = None
        if search:
            allowed = YieldForce(**asdict(allowed_force(model, case, name, body.margin.margin)))
        found[name] = Strength(**asdict(body.margin), allowed=allowed)
    return found
