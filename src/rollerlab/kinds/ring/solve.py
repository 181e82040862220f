"""From a ring case to its result."""

from __future__ import annotations

from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.roller.warnings import profile_warnings
from rollerlab.progress import step, timing
from rollerlab.results import Result, heading
from rollerlab.kinds.ring import tables
from rollerlab.kinds.ring.bolts import bolt_values
from rollerlab.kinds.ring.model import build_ring, distribute, rigid_slices
from rollerlab.kinds.ring.summary import add_worst_values, distribution_values, rating_values, ring_warnings
from rollerlab.kinds.ring.worst import candidates, pressure_safety, solve_worst
from rollerlab.kinds.roller.model import RollerModel


def solve_ring(case: RingCase, model: RollerModel | None = None, stress: bool = True) -> Result:
    model, loads = model or RollerModel(), case.load_cases()
    with timing() as seconds:
        bolts = bolt_values(case.bolts, loads) if case.bolts else None
        # The slices are the cross-check, and they refuse a load with no equilibrium before anything is meshed.
        by_slices = max(found.largest for found in distribute(rigid_slices(case), loads))
        ring = build_ring(case, model.cache)
        with step("distribution"):
            found = distribute(ring.model, loads)
        load, top = max(zip(loads, found, strict=True), key=lambda pair: pair[1].largest)
        values = distribution_values(case, ring, load, top) | rating_values(case, ring, loads, found)
        values["law"]["rigid_slices_max_roller_load_n"] = by_slices
        values |= {"bolts": bolts} if bolts else {}
        worst = {}
        if case.ring.solve_worst and top.largest:
            worst = solve_worst(case, candidates(case, found), model, stress)
            add_worst_values(values, case, loads, found, worst)
            if safety := pressure_safety(case, worst, model):
                values["static"] |= {"safety_by_pressure": safety, "allowed_roller_load_n": safety * top.largest}

        stored = tables.roller_tables(case, ring.model.layout, top)
        stored["load_cases"] = tables.load_case_table(case, ring.model.layout, loads, found)
        stored["limit_curve"] = tables.limit_table(
            case, ring.model, values["static"].get("allowed_roller_load_n"), bolts
        )
        stored["stiffness"] = tables.stiffness_table(ring.model.stiffness(top))
        stored |= tables.support_tables(ring.rings, top) if ring.rings else {}
    parts = {raceway: result for raceway, (_, result) in worst.items()}
    warnings = (
        case.warnings()
        + profile_warnings(case.roller_case(1))
        + ring_warnings(case, values)
        + [text for part in parts.values() for text in part.warnings if not text.startswith("load.force")]
    )
    return Result(
        heading("ring", case.title, case.resolved(), warnings, case.readings.accounts())
        | values
        | {"timings": seconds},
        stored,
        parts,
    )
