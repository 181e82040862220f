"""Tooth stress of the slewing drive on a support that is out of flat (after Bagautdinov and Shestakov)."""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.case.crane import GearMisalignmentCase, LoadedGears, PinionShaft
from rollerlab.crane.findings import Findings, require_range
from rollerlab.errors import InputError
from rollerlab.theory.hertz import line_contact

BEARING_TILT_FACTOR = 1.25
LARGEST_ANGLE = 3.0
"""Degrees. Beyond this the teeth jam in their backlash."""
_SHORT_CONTACT = 0.25


def wave_angle(height: float, radius: float) -> float:
    """atan(Δ/(2πR/8)) in degrees, for a support with two waves."""
    return math.degrees(math.atan(height / (2 * math.pi * radius / 8)))


def shaft_slope(shaft: PinionShaft, force: float, modulus: float) -> float:
    """Of a beam on two pins under the pinion, in degrees."""
    a, span, rigidity = shaft.distance, shaft.span, modulus * math.pi * shaft.diameter**4 / 64
    if shaft.mounting == "overhung":
        return math.degrees(force * a * (2 * span + 3 * a) / (6 * rigidity))
    return math.degrees(force * a * (span - a) * abs(span - 2 * a) / (3 * rigidity * span))


def face_load_factor(gears: LoadedGears, angle: float) -> float:
    """Highest over mean line load on a bed of springs: a trapezium up to 2, then a triangle on part of the face."""
    wedge = gears.mesh_stiffness * math.tan(math.radians(angle)) * gears.face_width**2 / (2 * gears.tangential_force)
    return 1 + wedge if wedge <= 1 else 2 * math.sqrt(wedge)


def after_running_in(factor: float, remaining: float) -> float:
    """K = 1 + (k - 1) q."""
    return 1 + (factor - 1) * remaining


def contact_stress(gears: LoadedGears, factor: float) -> float:
    """Hertz at the pitch point, with one pair of teeth carrying."""
    alpha, ratio = math.radians(gears.pressure_angle), gears.pinion_teeth / gears.gear_teeth
    radius = gears.module * gears.pinion_teeth / 2 * math.sin(alpha) / (1 - ratio if gears.internal else 1 + ratio)
    line_load = factor * gears.tangential_force / math.cos(alpha) / gears.face_width
    return line_contact(line_load, radius, gears.material.plane_modulus / 2).pressure


def bending_stress(gears: LoadedGears, factor: float) -> float:
    """At the pinion's root, with the usual fit of the form factor for a 20° rack."""
    teeth, shift = gears.pinion_teeth, gears.pinion_shift
    form = 3.47 + 13.2 / teeth - 29.7 * shift / teeth + 0.092 * shift**2
    require_range("gears.pinion_shift", "the tooth's form factor", form, 2.5, 6)
    return factor * form * gears.tangential_force / (gears.face_width * gears.module)


def _spread(factor: float, place: Floats) -> Floats:
    """Line load over its mean, at places from 0 to 1 along the face."""
    slope = 2 * (factor - 1) if factor <= 2 else factor**2 / 2
    return np.maximum(factor - slope * place, 0)


def check_misalignment(case: GearMisalignmentCase, from_ring: dict[str, float]) -> Findings:
    gears, shaft = case.gears, case.shaft
    given = {name: getattr(case.support, name) for name in ("radius", "flatness", "deflection")}
    sizes = {name: from_ring.get(name, 0.0) if value is None else value for name, value in given.items()}
    angles = {f"{name}_deg": wave_angle(sizes[name], sizes["radius"]) for name in ("flatness", "deflection")}
    force = gears.tangential_force / math.cos(math.radians(gears.pressure_angle))
    angles["shaft_deg"] = shaft_slope(shaft, force, gears.material.youngs_modulus) if shaft else 0.0
    angles["bearings_deg"] = BEARING_TILT_FACTOR * shaft.bearing_tilt if shaft else 0.0
    total, keys = (
        sum(angles.values()),
        ("support.flatness", "support.deflection", "shaft.diameter", "shaft.bearing_tilt"),
    )
    require_range(keys[int(np.argmax(list(angles.values())))], "the misalignment", total, 0, LARGEST_ANGLE, "degrees")
    if abs(gears.pressure_angle - 20) > 2.5:
        raise InputError("gears.pressure_angle", "the tooth's form factor holds only from 17.5 to 22.5 degrees")
    new = gears.face_load_factor or face_load_factor(gears, total)
    worn = after_running_in(new, gears.running_in)
    values = {
        "support": {f"{name}_mm": value for name, value in sizes.items()},
        "misalignment": angles | {"total_deg": total},
        "initial_face_load_factor": new,
        "face_load_factor": worn,
        "loaded_face_share": min(2 / new, 1.0),
        "contact_stress_mpa": contact_stress(gears, worn),
        "bending_stress_mpa": bending_stress(gears, worn),
        "aligned": {"contact_stress_mpa": contact_stress(gears, 1), "bending_stress_mpa": bending_stress(gears, 1)},
    }
    place, mean = np.linspace(0, 1, 201), gears.tangential_force / gears.face_width
    face = {"position_mm": place * gears.face_width, "new_n_per_mm": mean * _spread(new, place)}
    face["run_in_n_per_mm"] = mean * _spread(worn, place)
    warnings = gears.material.warnings("gears")
    if 2 / new < _SHORT_CONTACT:
        warnings.append(f"Only {2 / new:.0%} of the face carries. The bed of springs is rough for so short a contact.")
    return values, {"face": face}, warnings
