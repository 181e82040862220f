"""From a ring case to its result."""

from __future__ import annotations

from rollerlab.kinds.ring.assessment import assess, with_common_bolts, with_contact_solves
from rollerlab.kinds.ring.duty import has_open_direction
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.model import build_ring, distribute, rigid_slices
from rollerlab.kinds.ring.summary import ring_values
from rollerlab.kinds.ring.tables import ring_tables
from rollerlab.kinds.ring.warnings import ring_warnings
from rollerlab.kinds.ring.worst import worst_errors
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.progress import announce, timing
from rollerlab.results import Result
from rollerlab.values.summaries import summary_of


def solve_ring(case: RingCase, model: RollerModel | None = None, stress: bool = True) -> Result:
    """The result's parts are its worst rollers. `model` and `stress` serve their 3D solves."""
    model = model or RollerModel()
    with timing() as seconds:
        # This comes first, because it refuses a load without an equilibrium before anything is meshed.
        by_rigid_slices = max(each.largest for each in distribute(rigid_slices(case), case.load_cases()))
        ring = build_ring(case, model.cache)
        given = with_contact_solves(case, assess(case, ring), model, stress)
        opposite = None
        if has_open_direction(case.load, case.duty):
            announce("turning the radial force round")
            given, opposite = with_common_bolts(case, given, assess(case, ring, is_opposite=True))
            if opposite.is_worse_than(given):
                opposite = with_contact_solves(case, opposite, model, stress)
        found = ring_values(case, given, opposite, by_rigid_slices)
        tables = ring_tables(case, given, found)

    warnings = ring_warnings(case, found)
    for roller in given.worst.values():
        warnings += roller.warnings()
    parts: dict[str, Result] = {name: roller.result for name, roller in given.worst.items()}
    return Result(summary_of(case, found, warnings, seconds, worst_errors(given.worst)), tables, parts)
