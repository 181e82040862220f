"""From a ring case to its result."""

from __future__ import annotations

from rollerlab.kinds.ring.bolts import size_bolts
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.model import LoadedRing, build_ring, distribute, rigid_slices
from rollerlab.kinds.ring.summary import ring_values, with_worst_rollers
from rollerlab.kinds.ring.tables import ring_tables
from rollerlab.kinds.ring.warnings import ring_warnings
from rollerlab.kinds.ring.worst import candidates, pressure_safety, solve_worst, worst_errors
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.warnings import profile_warnings
from rollerlab.progress import step, timing
from rollerlab.results import Result
from rollerlab.values.summaries import summary_of


def solve_ring(case: RingCase, model: RollerModel | None = None, stress: bool = True) -> Result:
    """The result's parts are its worst rollers, by their raceways. `model` and `stress` serve their 3D solves."""
    model = model or RollerModel()
    loads = case.load_cases()
    with timing() as seconds:
        # These two come first, because they refuse bad input before anything is meshed.
        bolts = size_bolts(case.bolts, loads) if case.bolts else None
        by_rigid_slices = max(each.largest for each in distribute(rigid_slices(case), loads))

        ring = build_ring(case, model.cache)
        with step("distribution"):
            loaded = LoadedRing(ring, loads, distribute(ring.model, loads))
        found = ring_values(case, loaded, by_rigid_slices, bolts)

        worst = {}
        if case.ring.solve_worst and found.max_roller_load_n:
            worst = solve_worst(case, candidates(case, loaded.distributions), model, stress)
            found = with_worst_rollers(found, case, loaded, worst, pressure_safety(worst, model))
        tables = ring_tables(case, loaded, found)

    warnings = profile_warnings(case.nominal_roller()) + ring_warnings(case, found)
    for roller in worst.values():
        warnings += roller.warnings()
    parts: dict[str, Result] = {raceway: roller.result for raceway, roller in worst.items()}
    return Result(summary_of(case, found, warnings, seconds, worst_errors(worst)), tables, parts)
