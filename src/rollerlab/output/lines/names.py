"""The label and the shown unit of the keys that several tables and figures share."""

from __future__ import annotations

from rollerlab.output.language import tr


def name_of(key: str) -> tuple[str, str]:
    """A key without a label, such as one that a user varies, stands for itself."""
    parts = key.split(".")
    owner = next((part for part in parts if part in ("left", "right")), None)
    owner = owner or (parts[1] if parts[0] in ("subsurface", "worst") else None)
    general = ".".join(part for part in parts if part != owner).removeprefix("worst.")
    label, unit = _names().get(general, (key, ""))
    return (f"{label}, {tr(owner)}" if owner and label != key else label), unit


def _names() -> dict[str, tuple[str, str]]:
    return {
        "load.force": (tr("Force"), "kN"),
        "load.tilt": (tr("Tilt"), "mrad"),
        "load.axial": (tr("Axial force"), "kN"),
        "load.radial": (tr("Radial force"), "kN"),
        "load.moment": (tr("Moment"), "kN·m"),
        "centre_pressure_mpa": (tr("Centre pressure"), "MPa"),
        "peak_pressure_mpa": (tr("Peak pressure"), "MPa"),
        "finite_peak_pressure_mpa": (tr("Highest finite pressure"), "MPa"),
        "shoulder_pressure_mpa": (tr("Pressure at 0.45 L"), "MPa"),
        "approach_mm": (tr("Approach"), "µm"),
        "contact.half_width_mm": (tr("Half-width"), "mm"),
        "edges.mean_pressure_mpa": (tr("Edge mean"), "MPa"),
        "edges.peak_pressure_mpa": (tr("Edge peak"), "MPa"),
        "ends.middle_pressure_mpa": (tr("End face, middle"), "MPa"),
        "ends.peak_pressure_mpa": (tr("End face, peak"), "MPa"),
        "subsurface.centre.largest_shear_mpa": (tr("Largest shear at the centre"), "MPa"),
        "subsurface.worst.von_mises_mpa": (tr("Worst von Mises stress"), "MPa"),
        "max_roller_load_n": (tr("Largest roller load"), "kN"),
        "static.safety": (tr("Static safety, ISO 76"), ""),
        "life.million_turns": (tr("Rating life, ISO 281"), "million turns"),
        "misalignment.total_deg": (tr("Misalignment in all"), "°"),
        "face_load_factor": (tr("Face-load factor after running in"), ""),
        "contact_stress_mpa": (tr("Tooth contact stress"), "MPa"),
        "bending_stress_mpa": (tr("Tooth bending stress"), "MPa"),
        "ratio": (tr("Ratio"), ""),
        "tip_shortening": (tr("Tip shortening k2"), ""),
        "pinion.least_shift": (tr("Least pinion shift"), ""),
        "pinion.largest_shift": (tr("Largest pinion shift"), ""),
        "braking_load_n": (tr("Design load while braking"), "kN"),
        "journal_friction": (tr("Friction at the journal"), ""),
        "efficiency": (tr("Efficiency"), "%"),
        "load_n": (tr("Load"), "kN"),
        "ball_radius_mm": (tr("Ball radius"), "mm"),
        "rope.loss": (tr("Loss in the rope"), "%"),
        "sheave_efficiency": (tr("Sheave efficiency"), "%"),
        "reeving_efficiency": (tr("Reeving efficiency"), "%"),
        "safety.stopping_distance_mm": (tr("Stopping distance"), "mm"),
    }
