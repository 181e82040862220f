"""The angles by which the support, the shaft and its bearings misalign the teeth (after Bagautdinov and Shestakov)."""

from __future__ import annotations

import math

from rollerlab.kinds.formulas import require_range
from rollerlab.kinds.gear_misalignment.keys import GearMisalignmentCase, PinionShaft
from rollerlab.kinds.gear_misalignment.values import Misalignment, SupportFace

BEARING_TILT_FACTOR = 1.25
"""The misalignment of the teeth over the slope that the shaft's bearings allow."""
LARGEST_ANGLE = 3.0
"""Degrees. Beyond this the teeth jam in their backlash."""


def wave_angle(height: float, radius: float) -> float:
    """atan(Δ/(2πR/8)) in degrees, for a support with two waves of the `height` Δ, in mm like the radius."""
    quarter_wave = 2 * math.pi * radius / 8
    return math.degrees(math.atan(height / quarter_wave))


def shaft_slope(shaft: PinionShaft, force: float, modulus: float) -> float:
    """The slope in degrees under the pinion of a beam on two pins, for a force in N and a modulus in MPa."""
    distance = shaft.distance
    span = shaft.span
    rigidity = modulus * math.pi * shaft.diameter**4 / 64
    if shaft.mounting == "overhung":
        slope = force * distance * (2 * span + 3 * distance) / (6 * rigidity)
    else:
        slope = force * distance * (span - distance) * abs(span - 2 * distance) / (3 * rigidity * span)
    return math.degrees(slope)


def misalignment_of(case: GearMisalignmentCase, support: SupportFace) -> Misalignment:
    """Each cause and their sum. A sum that is too large is blamed on the key of its largest cause."""
    gears = case.gears
    from_flatness = wave_angle(support.flatness_mm, support.radius_mm)
    from_deflection = wave_angle(support.deflection_mm, support.radius_mm)
    from_shaft = 0.0
    from_bearings = 0.0
    if case.shaft:
        normal_force = gears.tangential_force / math.cos(math.radians(gears.pressure_angle))
        from_shaft = shaft_slope(case.shaft, normal_force, gears.material.youngs_modulus)
        from_bearings = BEARING_TILT_FACTOR * case.shaft.bearing_tilt

    angle_by_key = {
        "support.flatness": from_flatness,
        "support.deflection": from_deflection,
        "shaft.diameter": from_shaft,
        "shaft.bearing_tilt": from_bearings,
    }
    total = sum(angle_by_key.values())
    largest_cause = max(angle_by_key, key=lambda key: angle_by_key[key])
    require_range(largest_cause, "the misalignment", total, 0, LARGEST_ANGLE, "degrees")
    return Misalignment(
        flatness_deg=from_flatness,
        deflection_deg=from_deflection,
        shaft_deg=from_shaft,
        bearings_deg=from_bearings,
        total_deg=total,
    )
