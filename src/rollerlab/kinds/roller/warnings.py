"""Where a solved contact leaves the ground on which the model stands."""

from __future__ import annotations

from typing import Any

import numpy as np

from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.geometry.gap import crowning

YIELD_ONSET = 1.79
"""Line-contact pressure over yield strength at which von Mises yield begins, for ν = 0.3."""
HARDENED_STEEL_LIMIT = 4000.0
"""MPa. The pressure behind the static rating of ISO 76, and the limit where no strength is given."""
STEEL_MODULUS = 210000.0
WIDE_CONTACT = 0.2
"""Half-width over the roller's radius."""
PENALTY_LIMIT = 0.002
RULE_ELEMENTS = 5.99
"""Six across the contact, less rounding."""
DEEP_PROFILE = 0.01
"""Drop over diameter, in the contact. A profile enters only the gap, so it must be small."""


def elastic_warnings(case: RollerCase, pressure: float) -> list[str]:
    limit, reason = _elastic_limit(case)
    text = f"The pressure reaches {pressure:.0f} MPa, beyond the elastic range ({limit:.0f} MPa, {reason})."
    return [f"{text} The real bodies would yield; this model is elastic."] if pressure > limit else []


def contact_warnings(case: RollerCase, values: dict[str, Any]) -> list[str]:
    ends = values.get("ends", {}).values()
    pressures = [values["finite_peak_pressure_mpa"], *(end.get("middle_pressure_mpa", 0) for end in ends)]
    found = elastic_warnings(case, max(pressures))
    share = values["contact"]["half_width_mm"] / case.roller.radius
    if share > WIDE_CONTACT:
        found.append(f"The contact is {share:.0%} as wide as the roller. Hertz and small strains hold only roughly.")
    change = values["solver"]["tenfold_penalty_change"]
    if change > PENALTY_LIMIT:
        found.append(f"Ten times the penalty moves the results by {change:.2%}. Raise solver.penalty, or leave it out.")
    inside = np.linspace(values["contact"]["from_z_mm"], values["contact"]["to_z_mm"], 50)[1:-1]
    if abs(crowning(case, inside)).max() > DEEP_PROFILE * case.roller.diameter:
        found.append("The profile is deeper than 1 % of the diameter in the contact, which looks like a unit slip.")
    if values["mesh"]["elements_across_contact"] < RULE_ELEMENTS:
        count = values["mesh"]["elements_across_contact"]
        found.append(f"Only {count:.1f} elements lie across the contact; the stated accuracy needs 6.")
    if case.solver.model == "half-space":
        if any(edge["in_contact"] for edge in values["edges"].values()):
            found.append(
                "A half-space has no free end, so the values at a loaded edge are too high. Use solver.model = fem."
            )
        if case.load.end_thrust:
            found.append("The half-space model has no end faces: load.end_thrust is left out.")
    return found


def _elastic_limit(case: RollerCase) -> tuple[float, str]:
    limits = []
    for owner in ("roller", "raceway"):
        material = getattr(case, owner).material
        if material.yield_strength:
            limits.append((YIELD_ONSET * material.yield_strength, f"{YIELD_ONSET} times the {owner}'s yield strength"))
        else:
            limit = HARDENED_STEEL_LIMIT * min(material.youngs_modulus / STEEL_MODULUS / 0.9, 1)
            limits.append((limit, "about the strain at which hardened steel yields"))
    return min(limits)
