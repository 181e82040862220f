"""The load along a misaligned tooth, and its stresses (after Bagautdinov and Shestakov).

A face-load factor is the highest line load over the mean one.
"""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.formulas import require_range
from rollerlab.kinds.gear_misalignment.keys import LoadedGears
from rollerlab.theory.hertz import line_contact

TRIANGLE_FACTOR = 2
"""The face-load factor at which one end of the tooth lifts clear, and the trapezium of load becomes a triangle."""
_FORM_FACTOR_RANGE = (2.5, 6)
"""Where the fit of the tooth's form factor holds."""


def face_load_factor(gears: LoadedGears, angle: float) -> float:
    """The factor of new teeth on a bed of springs, misaligned by `angle` in degrees."""
    slope = math.tan(math.radians(angle))
    unevenness = gears.mesh_stiffness * slope * gears.face_width**2 / (2 * gears.tangential_force)
    if 1 + unevenness <= TRIANGLE_FACTOR:
        return 1 + unevenness
    return 2 * math.sqrt(unevenness)


def after_running_in(factor: float, remaining: float) -> float:
    """K = 1 + (k - 1) q, where q is the share of the unevenness that is `remaining`."""
    return 1 + (factor - 1) * remaining


def load_over_mean(factor: float, places: Floats) -> Floats:
    """The line load over its mean, at places from 0 to 1 along the face."""
    slope = 2 * (factor - 1) if factor <= TRIANGLE_FACTOR else factor**2 / 2
    return np.maximum(factor - slope * places, 0)


def contact_stress(gears: LoadedGears, factor: float) -> float:
    """Hertz's pressure at the pitch point in MPa, with one pair of teeth carrying."""
    pressure_angle = math.radians(gears.pressure_angle)
    pinion_flank_radius = gears.module * gears.pinion_teeth / 2 * math.sin(pressure_angle)
    pinion_over_gear = gears.pinion_teeth / gears.gear_teeth
    radius = pinion_flank_radius / (1 - pinion_over_gear if gears.internal else 1 + pinion_over_gear)
    line_load = factor * gears.tangential_force / math.cos(pressure_angle) / gears.face_width
    contact_modulus = gears.material.plane_modulus / 2
    return line_contact(line_load, radius, contact_modulus).pressure


def bending_stress(gears: LoadedGears, factor: float) -> float:
    """The stress at the pinion's root in MPa, with the usual fit of the form factor for a 20° rack."""
    teeth = gears.pinion_teeth
    shift = gears.pinion_shift
    form_factor = 3.47 + 13.2 / teeth - 29.7 * shift / teeth + 0.092 * shift**2
    require_range("gears.pinion_shift", "the tooth's form factor", form_factor, *_FORM_FACTOR_RANGE)
    return factor * form_factor * gears.tangential_force / (gears.face_width * gears.module)
