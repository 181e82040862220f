"""The tables of the closed-form checks."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.lines.sheet import Lines, Sheet, shown
from rollerlab.results import Result


def gear_misalignment(result: Result) -> list[Sheet]:
    lines, formula = Lines(result, tr("Results")), tr("formula")
    for name, label in (
        ("flatness", tr("Misalignment from flatness")),
        ("deflection", tr("Misalignment from deflection")),
    ):
        lines.add(
            f"misalignment.{name}_deg", label, "°", f"{shown(result[f'support.{name}_mm'], digits=3)} {tr('mm')}", 3
        )
    lines.add("misalignment.shaft_deg", tr("Misalignment from the shaft"), "°", tr("beam theory"), 3)
    lines.add("misalignment.bearings_deg", tr("Misalignment from the bearings"), "°", formula, 3)
    lines.named("misalignment.total_deg", tr("all in one sense: the worst case"), 3)
    is_given = result.get("case.gears.face_load_factor") is not None
    lines.add(
        "initial_face_load_factor",
        tr("Face-load factor when new"),
        "",
        tr("input") if is_given else tr("tooth as a bed of springs"),
    )
    lines.named("face_load_factor", formula)
    for name in ("contact", "bending"):
        lines.named(f"{name}_stress_mpa", tr("{value} when aligned", value=shown(result[f"aligned.{name}_stress_mpa"])))
    return [lines.sheet]


def gear_geometry(result: Result) -> list[Sheet]:
    lines, exact = Lines(result, tr("Results")), tr("exact geometry")
    lines.named("ratio", tr("also for a pinion that travels round"))
    lines.add("tip_diameter_mm", tr("Tip diameter of the gear"), "mm", exact, 6)
    lines.named("tip_shortening", exact, 3)
    lines.named("pinion.least_shift", tr("undercut"), 3)
    lines.named("pinion.largest_shift", tr("thin tip"), 3)
    lines.add("pinion.shift_allowed", tr("The pinion's shift is allowed"))
    lines.add("interference.least_tip_diameter_mm", tr("Least tip diameter"), "mm", tr("against a rack-cut pinion"), 6)
    lines.add("interference.needed_tip_shortening", tr("Tip shortening that this needs"), "", exact, 3)
    lines.add("interference.interferes", tr("Interference at the fillet"))
    lines.named("braking_load_n", tr("two masses, no backlash"))
    return [lines.sheet]


def ball_bearing(result: Result) -> list[Sheet]:
    lines, trust = Lines(result, tr("Results")), tr("rolling alone: no cage, seal or grease")
    lines.named("ball_radius_mm", tr("exact geometry"))
    lines.named("load_n", tr("at the allowed pressure"))
    lines.add("inner_resistance_n", tr("Rolling resistance, inner raceway"), "N", trust)
    lines.add("outer_resistance_n", tr("Rolling resistance, outer raceway"), "N", trust)
    lines.named("journal_friction", trust, 3)
    lines.named("efficiency", tr("referred to the most loaded ball"))
    lines.add("outer_work_ratio", tr("Work with the outer ring turning, over the inner"), "", tr("formula"))
    return [lines.sheet]


def rope_sheave(result: Result) -> list[Sheet]:
    lines, error = Lines(result, tr("Results")), result.get("rope.fit_error")
    source = tr("input") if error is None else tr("fits the measurements within {error} %", error=f"{100 * error:.1f}")
    lines.add("rope.stress_mpa", tr("Stress in the rope"), "MPa", tr("formula"))
    lines.add("rope.a1", "a1", "", source)
    lines.add("rope.a2_mpa", "a2", "MPa", source)
    lines.named("rope.loss", tr("as good as a1 and a2"), 3)
    lines.add("bearing_loss", tr("Loss in the bearing"), "%", tr("assumed"), 3)
    lines.named("sheave_efficiency", tr("formula"))
    lines.named("reeving_efficiency", tr("formula"))
    lines.named("safety.stopping_distance_mm", tr("energy balance, free fall included"))
    lines.add("safety.clutch_slip_mm", tr("Of which the clutch slips"), "mm", tr("formula"))
    lines.add("safety.largest_force_n", tr("Largest force on the load"), "kN", tr("formula"))
    return [lines.sheet]
