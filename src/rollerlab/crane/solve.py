"""From the case of a closed-form check to its result."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rollerlab.case.base import Case
from rollerlab.case.crane import BallBearingCase, GearGeometryCase, GearMisalignmentCase, RopeSheaveCase
from rollerlab.kinds.ball_bearing.solve import check_ball_bearing
from rollerlab.kinds.gear_geometry.solve import check_gear_geometry
from rollerlab.kinds.gear_misalignment.solve import check_misalignment
from rollerlab.kinds.rope_sheave.solve import check_rope
from rollerlab.progress import timing
from rollerlab.results import Result, heading

if TYPE_CHECKING:
    from rollerlab.kinds.roller.model import RollerModel


def solve_check(case: Case, model: RollerModel | None = None) -> Result:
    with timing() as seconds:
        match case:
            case GearMisalignmentCase():
                values, tables, warnings = check_misalignment(case, _ring_support(case, model))
            case GearGeometryCase():
                values, tables, warnings = check_gear_geometry(case)
            case BallBearingCase():
                values, tables, warnings = check_ball_bearing(case)
            case RopeSheaveCase():
                values, tables, warnings = check_rope(case)
            case _:
                raise TypeError(f"{case.kind} is not a closed-form check")
    return Result(
        heading(case.kind, case.title, case.resolved(), case.warnings() + warnings, case.readings.accounts())
        | values
        | {"timings": seconds},
        tables,
    )


def _ring_support(case: GearMisalignmentCase, model: RollerModel | None) -> dict[str, float]:
    """Radius, flatness and deflection of the gear ring's mounting face, in the worst of its load cases."""
    if not (ring := case.support.ring):
        return {}
    from rollerlab.kinds.ring.flexible import waviness
    from rollerlab.kinds.ring.model import build_ring, distribute

    built = build_ring(ring, model.cache if model else None)
    assert built.rings is not None
    gear = built.rings.gear_ring
    deflection = max(waviness(gear.deflection(found.loads)) for found in distribute(built.model, ring.load_cases()))
    return {"radius": ring.pitch_diameter / 2, "flatness": waviness(gear.heights), "deflection": deflection}
