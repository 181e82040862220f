"""From a roller case to its result."""

from __future__ import annotations

from dataclasses import asdict

from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.geometry.profiles import profile_warnings
from rollerlab.progress import step, timing
from rollerlab.results import heading
from rollerlab.kinds.roller.capacity import allowed_force, capacities
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.result import RollerResult
from rollerlab.kinds.roller.stress import Stresses, stress_tables, stress_values
from rollerlab.kinds.roller.summary import contact_values, end_contacts
from rollerlab.kinds.roller.tables import contact_tables
from rollerlab.kinds.roller.warnings import contact_warnings


def solve_roller(
    case: RollerCase, model: RollerModel | None = None, stress: bool = True, search: bool = True
) -> RollerResult:
    """Without `stress` only the contact is solved, which takes milliseconds on a model that is held or cached.

    Without `search`, the allowed forces are left out; each takes further solves.
    """
    model = model or RollerModel()
    is_fem = case.solver.model == "fem"
    solved = case if is_fem else case.with_keys(load={"end_thrust": 0.0})
    with timing() as seconds:
        contact = model.contact(solved)
        with step("measuring"):
            ends = end_contacts(contact)
            values, tables = contact_values(contact, ends), contact_tables(contact, ends)
        warnings = case.warnings() + profile_warnings(case) + contact_warnings(case, values)
        stresses = Stresses(model, contact) if stress and is_fem else None
        if not stresses and (case.roller.material.has_strength or case.raceway.material.has_strength):
            warnings.append("The margin against yield is left out, for the stress under the surface was not solved.")
        if stresses:
            values["subsurface"] = stress_values(stresses.subsurface)
            tables |= stress_tables(stresses.subsurface)
            for name, body in stresses.subsurface.items():
                if body.margin:
                    allowed = asdict(allowed_force(model, solved, name, body.margin.margin)) if search else {}
                    values.setdefault("strength", {})[name] = asdict(body.margin) | allowed
        if search and (found := capacities(model, solved)):
            values["capacity"] = found
    summary = (
        heading("roller", case.title, case.resolved(), warnings, case.readings.accounts())
        | values
        | {"timings": seconds}
    )
    return RollerResult(summary, tables, stresses=stresses)
