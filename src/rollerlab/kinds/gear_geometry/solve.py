"""Geometry of the slewing drive, and its design load while braking (after Andrianov and Ivanov).

Lengths are in modules and angles in radians unless a name says otherwise.
"""

from __future__ import annotations

import math
from typing import Any

from rollerlab.case.crane import Braking, CutGears, GearGeometryCase
from rollerlab.crane.findings import Findings, require_range
from rollerlab.errors import InputError
from rollerlab.theory.roots import bisect

_LEAST_DIFFERENCE = 10
"""In teeth, at which an internal pair of standard teeth runs clear at its tips."""


def tip_diameter(gears: CutGears, shortening: float) -> float:
    """da2 = m (z2 ± (2ha + 2x2 + 2k2)) in mm, with minus for an internal gear."""
    sign = -1 if gears.internal else 1
    return gears.module * (gears.gear_teeth + 2 * sign * (gears.addendum + gears.gear_shift + shortening))


def tip_shortening(gears: CutGears, diameter: float) -> float:
    """The inverse of `tip_diameter`."""
    return (diameter - tip_diameter(gears, 0)) / (tip_diameter(gears, 1) - tip_diameter(gears, 0))


def least_internal_tip_radius(teeth: int, addendum: float, alpha: float) -> float:
    """Inside this, the tips of an internal gear meet the fillet of a rack-cut pinion."""
    require_range(
        "gears.gear_teeth", "the number of teeth", teeth, math.ceil(2 * addendum / math.sin(alpha) ** 2), 10000
    )
    return math.hypot(teeth / 2 * math.cos(alpha), teeth / 2 * math.sin(alpha) - addendum / math.sin(alpha))


def tip_thickness(teeth: int, shift: float, addendum: float, alpha: float) -> float:
    diameter = teeth + 2 * (addendum + shift)
    at_tip = math.acos(teeth * math.cos(alpha) / diameter)
    turn = (math.tan(alpha) - alpha) - (math.tan(at_tip) - at_tip)
    return diameter * ((math.pi / 2 + 2 * shift * math.tan(alpha)) / teeth + turn)


def shift_range(gears: CutGears) -> tuple[float, float]:
    """From undercut to the least tip thickness."""
    alpha, teeth = math.radians(gears.pressure_angle), gears.pinion_teeth

    def spare(shift: float) -> float:
        return tip_thickness(teeth, shift, gears.addendum, alpha) - gears.least_tip_thickness

    thickest = -gears.addendum  # the tip lies on the pitch circle
    if spare(thickest) <= 0:
        raise InputError(
            "gears.least_tip_thickness",
            f"must lie from 0 to {spare(thickest) + gears.least_tip_thickness:.3f} for these teeth",
        )
    return gears.addendum - teeth * math.sin(alpha) ** 2 / 2, bisect(spare, thickest, teeth)


def braking_load(braking: Braking) -> float:
    """Sp = 2 (St + Sc) δ Jp/(Jp + Jm) - Sc."""
    share = braking.platform_inertia / (braking.platform_inertia + braking.motor_inertia)
    return 2 * (braking.brake_force + braking.resistance_force) * braking.decay * share - braking.resistance_force


def check_gear_geometry(case: GearGeometryCase) -> Findings:
    gears, warnings = case.gears, []
    diameter = gears.tip_diameter or tip_diameter(gears, gears.tip_shortening or 0)
    if gears.tip_diameter:
        smallest, largest = sorted(tip_diameter(gears, shortening) for shortening in (-1, 0.5))
        require_range("gears.tip_diameter", "the tip diameter", diameter, smallest, largest, "mm")
    low, high = shift_range(gears)
    values: dict[str, Any] = {
        "ratio": gears.gear_teeth / gears.pinion_teeth,
        "tip_diameter_mm": diameter,
        "tip_shortening": tip_shortening(gears, diameter),
        "pinion": {"least_shift": low, "largest_shift": high, "shift_allowed": low <= gears.pinion_shift <= high},
    }
    if not low <= gears.pinion_shift <= high:
        fault = "is undercut" if gears.pinion_shift < low else "has too thin a tip"
        warnings.append(f"The pinion {fault}: its shift must lie between {low:.3f} and {high:.3f}.")
    if gears.internal:
        least = (
            2
            * gears.module
            * least_internal_tip_radius(gears.gear_teeth, gears.addendum, math.radians(gears.pressure_angle))
        )
        values["interference"] = {
            "least_tip_diameter_mm": least,
            "needed_tip_shortening": tip_shortening(gears, least),
            "interferes": diameter < least,
        }
        if diameter < least:
            warnings.append(f"The gear's tips meet the pinion's fillet; open its tip diameter to {least:.2f} mm.")
        if gears.gear_teeth - gears.pinion_teeth < _LEAST_DIFFERENCE:
            warnings.append(
                f"Within {_LEAST_DIFFERENCE} teeth of each other, the tips may collide. That is not checked."
            )
        if gears.pinion_shift or gears.gear_shift:
            warnings.append("The interference limit is that of gears without profile shift.")
    if case.braking:
        load = braking_load(case.braking)
        if load <= 0:
            problem = "is so large against the platform's that the formula gives no load; it holds only while"
            raise InputError("braking.motor_inertia", f"{problem} 2 (St + Sc) δ Jp/(Jp + Jm) lies above Sc")
        values["braking_load_n"] = load
    return values, {}, warnings
