"""Where a solved ring falls short of what its case asks, or of what its model can tell."""

from __future__ import annotations

from rollerlab.kinds.ring.bolts import bolt_warnings
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.ratings import life_warnings
from rollerlab.kinds.ring.values import RingValues

_LAW_LIMIT = 0.03
"""The relative error of the spring law from which it is worth a warning."""


def ring_warnings(case: RingCase, found: RingValues) -> list[str]:
    warnings = life_warnings(case)
    static = found.static
    required = case.rating.static_safety
    safeties = {"by ISO 76": static.safety, "by the solved pressure": static.safety_by_pressure}
    for method, safety in safeties.items():
        if safety and safety < required:
            warnings.append(f"The static safety {method} is {safety:.2f}, under {required:g}.")
    if static.yield_margin is not None and static.yield_margin < 1:
        warnings.append(f"The worst roller or its raceway yields: the margin is {static.yield_margin:.2f}.")
    law_error = max(found.law.fit_error or 0, found.law.approach_error or 0)
    if law_error > _LAW_LIMIT:
        departure = f"The spring law departs from the roller model by up to {law_error:.1%}"
        warnings.append(f"{departure}; the stiffness is that uncertain.")
    if case.bolts and found.bolts:
        warnings += bolt_warnings(case.bolts, found.bolts)
    return warnings
