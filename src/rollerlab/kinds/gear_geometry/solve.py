"""From a gear-geometry case to its result, with the design load while braking (after Andrianov and Ivanov)."""

from __future__ import annotations

from rollerlab.errors import InputError
from rollerlab.kinds.formulas import require_range
from rollerlab.kinds.gear_geometry.involute import (
    least_internal_tip_diameter,
    shift_range,
    tip_diameter,
    tip_shortening,
)
from rollerlab.kinds.gear_geometry.keys import TIP_SHORTENINGS, Braking, CutGears, GearGeometryCase
from rollerlab.kinds.gear_geometry.values import GearGeometryValues, Interference, PinionShift
from rollerlab.progress import timing
from rollerlab.results import Result
from rollerlab.values.summaries import summary_of

_LEAST_DIFFERENCE = 10
"""In teeth, at which an internal pair of standard teeth runs clear at its tips."""


def solve_gear_geometry(case: GearGeometryCase) -> Result:
    gears = case.gears
    with timing() as seconds:
        diameter = _gear_tip_diameter(gears)
        found = GearGeometryValues(
            ratio=gears.gear_teeth / gears.pinion_teeth,
            tip_diameter_mm=diameter,
            tip_shortening=tip_shortening(gears, diameter),
            pinion=_pinion_shift(gears),
            interference=_interference(gears, diameter) if gears.internal else None,
            braking_load_n=braking_load(case.braking) if case.braking else None,
        )
    warnings = _shift_warnings(gears, found.pinion)
    if found.interference:
        warnings += _internal_gear_warnings(gears, found.interference)
    return Result(summary_of(case, found, warnings, seconds))


def braking_load(braking: Braking) -> float:
    """The force on the teeth at the first swing, in N: Sp = 2 (St + Sc) δ Jp/(Jp + Jm) - Sc."""
    platform_share = braking.platform_inertia / (braking.platform_inertia + braking.motor_inertia)
    swing = 2 * (braking.brake_force + braking.resistance_force) * braking.decay * platform_share
    if swing <= braking.resistance_force:
        problem = "is so large against the platform's that the formula gives no load; it holds only while"
        raise InputError("braking.motor_inertia", f"{problem} 2 (St + Sc) δ Jp/(Jp + Jm) lies above Sc")
    return swing - braking.resistance_force


def _gear_tip_diameter(gears: CutGears) -> float:
    """In mm: the one that is given, or else the one that follows from the tip shortening."""
    if gears.tip_diameter is None:
        return tip_diameter(gears, gears.tip_shortening or 0)
    smallest, largest = sorted(tip_diameter(gears, shortening) for shortening in TIP_SHORTENINGS)
    require_range("gears.tip_diameter", "the tip diameter", gears.tip_diameter, smallest, largest, "mm")
    return gears.tip_diameter


def _pinion_shift(gears: CutGears) -> PinionShift:
    least, largest = shift_range(gears)
    return PinionShift(least_shift=least, largest_shift=largest, shift_allowed=least <= gears.pinion_shift <= largest)


def _interference(gears: CutGears, diameter: float) -> Interference:
    least = least_internal_tip_diameter(gears)
    return Interference(
        least_tip_diameter_mm=least, needed_tip_shortening=tip_shortening(gears, least), interferes=diameter < least
    )


def _shift_warnings(gears: CutGears, pinion: PinionShift) -> list[str]:
    if pinion.shift_allowed:
        return []
    fault = "is undercut" if gears.pinion_shift < pinion.least_shift else "has too thin a tip"
    return [f"The pinion {fault}: its shift must lie between {pinion.least_shift:.3f} and {pinion.largest_shift:.3f}."]


def _internal_gear_warnings(gears: CutGears, interference: Interference) -> list[str]:
    warnings = []
    if interference.interferes:
        least = interference.least_tip_diameter_mm
        warnings.append(f"The gear's tips meet the pinion's fillet; open its tip diameter to {least:.2f} mm.")
    if gears.gear_teeth - gears.pinion_teeth < _LEAST_DIFFERENCE:
        warnings.append(f"Within {_LEAST_DIFFERENCE} teeth of each other, the tips may collide. That is not checked.")
    if gears.pinion_shift or gears.gear_shift:
        warnings.append("The interference limit is that of gears without profile shift.")
    return warnings
