"""The tips and the profile shift of involute teeth (after Andrianov and Ivanov).

Shifts, shortenings and the addendum are in modules.
"""

from __future__ import annotations

import math

from rollerlab.errors import InputError
from rollerlab.kinds.formulas import require_range
from rollerlab.kinds.gear_geometry.keys import CutGears
from rollerlab.kinds.gear_keys import MOST_GEAR_TEETH
from rollerlab.theory.roots import bisect


def tip_diameter(gears: CutGears, shortening: float) -> float:
    """The gear's da2 = m (z2 ± (2ha + 2x2 + 2k2)) in mm, with minus for an internal gear."""
    sign = -1 if gears.internal else 1
    tip_height = gears.addendum + gears.gear_shift + shortening
    return gears.module * (gears.gear_teeth + 2 * sign * tip_height)


def tip_shortening(gears: CutGears, diameter: float) -> float:
    """The shortening k2 that gives the gear this tip diameter, in mm: the inverse of `tip_diameter`."""
    unshortened = tip_diameter(gears, 0)
    change_per_module = tip_diameter(gears, 1) - unshortened
    return (diameter - unshortened) / change_per_module


def least_internal_tip_diameter(gears: CutGears) -> float:
    """The diameter in mm inside which the tips of an internal gear meet the fillet of a rack-cut pinion."""
    angle = math.radians(gears.pressure_angle)
    fewest_teeth = math.ceil(2 * gears.addendum / math.sin(angle) ** 2)
    require_range("gears.gear_teeth", "the number of teeth", gears.gear_teeth, fewest_teeth, MOST_GEAR_TEETH)
    pitch_radius = gears.gear_teeth / 2
    base_radius = pitch_radius * math.cos(angle)
    along_line_of_action = pitch_radius * math.sin(angle) - gears.addendum / math.sin(angle)
    return 2 * gears.module * math.hypot(base_radius, along_line_of_action)


def pinion_tip_thickness(gears: CutGears, shift: float) -> float:
    """The thickness in modules of the pinion's teeth on their tip circle, at this profile shift."""
    teeth = gears.pinion_teeth
    angle = math.radians(gears.pressure_angle)
    diameter = teeth + 2 * (gears.addendum + shift)
    angle_at_tip = math.acos(teeth * math.cos(angle) / diameter)
    half_tooth_at_pitch = (math.pi / 2 + 2 * shift * math.tan(angle)) / teeth
    narrowing = _involute(angle_at_tip) - _involute(angle)
    return diameter * (half_tooth_at_pitch - narrowing)


def shift_range(gears: CutGears) -> tuple[float, float]:
    """The pinion's least shift, against undercut, and its largest, at the least tip thickness.

    The root is found by our own bisection: importing scipy.optimize takes as long as this whole check does.
    """

    def spare_thickness(shift: float) -> float:
        return pinion_tip_thickness(gears, shift) - gears.least_tip_thickness

    shift_of_thickest_tip = -gears.addendum  # the tip lies on the pitch circle
    if spare_thickness(shift_of_thickest_tip) <= 0:
        thickest = pinion_tip_thickness(gears, shift_of_thickest_tip)
        raise InputError("gears.least_tip_thickness", f"must lie from 0 to {thickest:.3f} for these teeth")
    angle = math.radians(gears.pressure_angle)
    least = gears.addendum - gears.pinion_teeth * math.sin(angle) ** 2 / 2
    surely_pointed = gears.pinion_teeth
    return least, bisect(spare_thickness, shift_of_thickest_tip, surely_pointed)


def _involute(angle: float) -> float:
    """inv α = tan α - α, in radians."""
    return math.tan(angle) - angle
