"""The values of each kind of result that studies follow."""

from __future__ import annotations

from rollerlab.results import Result

_SIDES = ("left", "right")
_ROLLER = {
    "centre_pressure_mpa": 0.005,
    "approach_mm": 0.005,
    "peak_pressure_mpa": 0.02,
    **{f"edges.{side}.mean_pressure_mpa": 0.01 for side in _SIDES},
    **{f"edges.{side}.peak_pressure_mpa": 0.02 for side in _SIDES},
}
_TOLERANCES = {
    "roller": {
        **_ROLLER,
        **{f"ends.{side}.{name}_pressure_mpa": 0.02 for side in _SIDES for name in ("peak", "middle")},
        **{f"capacity.{name}.allowed_force_n": 0.02 for name in ("pressure", "von_mises", "largest_shear")},
    },
    "ring": {
        "max_roller_load_n": 0.005,
        "static.safety": 0.005,
        "life.million_turns": 0.02,
        "stiffness.tilt_n_mm_per_rad": 0.01,
        "friction.torque_n_mm": 0.01,
        "bolts.largest_force_n": 0.001,
        **{f"worst.{raceway}.{key}": share for raceway in ("inner", "outer") for key, share in _ROLLER.items()},
    },
}
"""Each is about half the stated accuracy: above the noise between machines, below what would matter."""
_FORMULA_TOLERANCE = 0.002
_HEADLINES = {
    "roller": (
        "centre_pressure_mpa",
        "finite_peak_pressure_mpa",
        "edges.left.mean_pressure_mpa",
        "edges.right.mean_pressure_mpa",
        "peak_pressure_mpa",
        "approach_mm",
    ),
    "ring": ("max_roller_load_n", "static.safety", "life.million_turns", "worst.inner.finite_peak_pressure_mpa"),
    "gear-misalignment": ("misalignment.total_deg", "face_load_factor", "contact_stress_mpa", "bending_stress_mpa"),
    "gear-geometry": ("ratio", "tip_shortening", "pinion.least_shift", "pinion.largest_shift", "braking_load_n"),
    "ball-bearing": ("journal_friction", "efficiency", "load_n", "ball_radius_mm"),
    "rope-sheave": ("rope.loss", "sheave_efficiency", "reeving_efficiency", "safety.stopping_distance_mm"),
}
_NOT_TABLED = {"accuracy", "peak_note", "note", "corner_z_mm", "corner_angle_deg", "reused", "iterations"}


def tolerances(result: Result) -> dict[str, float]:
    """The values that a baseline guards, each with its relative tolerance."""
    numbers = [key for key, value in result.values().items() if isinstance(value, int | float)]
    if result.kind not in _TOLERANCES:
        return dict.fromkeys(numbers, _FORMULA_TOLERANCE)
    return {key: share for key, share in _TOLERANCES[result.kind].items() if key in numbers}


def headline_keys(kind: str) -> tuple[str, ...]:
    return _HEADLINES.get(kind, ())


def tabled_values(result: Result) -> dict[str, object]:
    """One row of a tidy table, the headline values first."""
    values = {key: value for key, value in result.values().items() if not _NOT_TABLED & set(key.split("."))}
    return {key: values[key] for key in headline_keys(result.kind) if key in values} | values


def is_singular(result: Result, key: str) -> bool:
    """Whether this value is a singular peak, and so a value of the mesh."""
    *parents, name = key.split(".")
    flags = (".".join([*parents, flag]) for flag in ("singular", "peak_singular"))
    return name == "peak_pressure_mpa" and any(result.get(flag) for flag in flags)
