"""The tables of a slewing ring."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.kinds.roller.sheets import bound, peak_trust
from rollerlab.output.sheets import Lines, Sheet, shown, table_sheet
from rollerlab.results import Result

_MOST_LOAD_CASES = 40


def ring(result: Result) -> list[Sheet]:
    bolts = [_bolts(result)] if result.get("bolts") else []
    return [_headline(result), _friction(result), *bolts, _load_cases(result), _stiffness(result), _model(result)]


def _headline(result: Result) -> Sheet:
    lines = Lines(result, tr("Results"))
    if len(result.tables["load_cases"]["name"]) > 1:
        lines.add("load.name", tr("Worst load case"))
    for name, key in (("axial", "axial_n"), ("radial", "radial_n"), ("moment", "moment_n_mm")):
        lines.add(f"load.{key}", *name_of(f"load.{name}"), tr("input"))
    slices = shown(result["law.rigid_slices_max_roller_load_n"], "kN")
    lines.named("max_roller_load_n", tr("rigid rings on ISO 16281 slices give {value}", value=slices))
    lines.add("max_roller.angle_deg", tr("Its angle"), "°", tr("row {row}", row=result["max_roller.row"]))
    lines.add(
        "rollers_near_peak",
        tr("Rollers above 90 % of it"),
        "",
        tr("of {count} that bear", count=result["loaded_rollers"]),
    )
    for raceway, part in result.parts.items():
        key, name, found = f"worst.{raceway}", tr(raceway), result[f"worst.{raceway}"]
        where = tr("roller {index}, tilt {tilt} mrad", index=found["index"], tilt=shown(found["tilt_deg"], "mrad", 2))
        lines.add(f"{key}.load_n", f"{tr('Load on the worst roller')}, {name}", "kN", where)
        lines.named(f"{key}.centre_pressure_mpa", bound(part, "centre"))
        is_loaded = any(edge["in_contact"] for edge in found["edges"].values())
        trust = bound(part, "pressure") if is_loaded else tr("edge lifted clear")
        lines.add(f"{key}.edge_mean_pressure_mpa", f"{tr('Edge mean')}, {name}", "MPa", trust)
        lines.named(f"{key}.peak_pressure_mpa", peak_trust(part, found["peak_singular"], found["peak_z_mm"]))
    lines.named("static.safety", tr("formula; ignores the ends"), 3)
    lines.add(
        "static.safety_by_pressure",
        tr("Static safety, by our pressure"),
        "",
        tr("factor on the force, up to 4000 MPa"),
        3,
    )
    lines.add("static.yield_margin", tr("Margin against yield"), "", tr("least of case and core"), 3)
    has_life = result["life.million_turns"] is not None
    lines.named(
        "life.million_turns", tr("formula; ignores the ends") if has_life else tr("none: no load case turns"), 3
    )
    force = shown(result["neighbours.force_n"], digits=3)
    lines.add(
        "neighbours.pressure_mpa",
        tr("Pressure between neighbours"),
        "MPa",
        tr("Hertz, for an assumed {force} N", force=force),
    )
    lines.add("support.flatness_mm", tr("Support out of flat"), "mm", tr("input"), 3)
    lines.add(
        "support.deflection_mm", tr("Support waviness under load"), "mm", tr("as good as the support's stiffness"), 3
    )
    lines.add(
        "solver.force_balance",
        tr("Force balance"),
        "",
        tr("after {count} iterations", count=result["solver.iterations"]),
        2,
    )
    return lines.sheet


def _friction(result: Result) -> Sheet:
    lines, assumed = Lines(result, tr("Kinematics and friction")), tr("rests on assumed coefficients")
    lines.add(
        "kinematics.full_complement_diameter_mm", tr("Pitch diameter of a full complement"), "mm", tr("formula"), 7
    )
    lines.add("kinematics.geometric_slip", tr("Geometric slip"), "%", tr("formula"), 3)
    for side, label in (("left", tr("Sliding on the inner end face")), ("right", tr("Sliding on the outer end face"))):
        lines.add(f"kinematics.end_sliding.{side}", label, "", tr("times the roller's surface speed"), 3)
    published = tr("published: {value}", value=result["kinematics.published_rim_sliding"])
    lines.add("kinematics.largest_rim_sliding", tr("Largest sliding on a rim"), "", published, 3)
    lines.add("friction.catalogue_torque_n_mm", tr("Friction torque, catalogue"), "N·m", "±25 %")
    lines.add("friction.thesis_torque_n_mm", tr("Friction torque, sum of roller loads"), "N·m", assumed)
    lines.add("friction.torque_n_mm", tr("Friction torque, sliding model"), "N·m", assumed)
    lines.add("friction.traditional_torque_n_mm", tr("The same, traditional rollers"), "N·m", assumed)
    lines.add("friction.modified_torque_n_mm", tr("The same, modified rollers"), "N·m", assumed)
    rig = ", ".join(f"{ratio:.2f}" for ratio in result["friction.rig_ratios"])
    lines.add(
        "friction.torque_ratio",
        tr("Traditional over modified"),
        "",
        tr("published, on a dry rig: {value}", value=rig),
        3,
    )
    return lines.sheet


def _bolts(result: Result) -> Sheet:
    lines = Lines(result, tr("Bolts"))
    lines.add("bolts.thesis_force_n", tr("Largest bolt force, thesis"), "kN", tr("formula; errs on the safe side"))
    lines.add(
        "bolts.balanced_force_n", tr("Largest bolt force, balanced"), "kN", tr("rigid ring that tips about its rim")
    )
    lines.add(
        "bolts.required_size_mm",
        tr("Required size"),
        "mm",
        tr("for {force} kN", force=shown(result["bolts.largest_force_n"], "kN")),
    )
    size = f"M{result['bolts.size_mm']}"
    lines.add("bolts.allowed_moment_n_mm", tr("Allowed moment"), "kN·m", size)
    lines.add("bolts.tightening_torque_n_mm", tr("Tightening torque"), "N·m", size, 3)
    lines.add("bolts.preload_n", tr("Preload"), "kN", f"±{100 * result['bolts.preload_scatter']:.0f} %", 3)
    return lines.sheet


def _load_cases(result: Result) -> Sheet:
    table = result.tables["load_cases"]
    order = sorted(
        sorted(range(len(table["name"])), key=lambda row: -table["max_roller_load_n"][row])[:_MOST_LOAD_CASES]
    )
    title = (
        tr("Load cases") if len(order) == len(table["name"]) else tr("The {count} worst load cases", count=len(order))
    )
    columns = [
        ("name", tr("Load case"), ""),
        ("axial_n", tr("Axial force"), "kN"),
        ("radial_n", tr("Radial force"), "kN"),
    ]
    columns += [("moment_n_mm", tr("Moment"), "kN·m"), ("share", tr("Share"), "%")]
    columns += [
        ("max_roller_load_n", tr("Largest roller load"), "kN"),
        ("static_safety", tr("Static safety, ISO 76"), ""),
    ]
    return table_sheet(
        title, {name: [values[row] for row in order] for name, values in table.items()}, columns, detail=True
    )


def _stiffness(result: Result) -> Sheet:
    names = [tr("Axial"), f"{tr('Radial')} 0°", f"{tr('Radial')} 90°", f"{tr('Tilt')} 0°", f"{tr('Tilt')} 90°"]
    matrix = result["stiffness.matrix"]
    rows = [
        [
            names[i],
            *(f"{value:.3e}" if value**2 > 1e-12 * matrix[i][i] * matrix[j][j] else "0" for j, value in enumerate(row)),
        ]
        for i, row in enumerate(matrix)
    ]
    return Sheet(tr("Stiffness at the worst load, in N, mm and radians"), ["", *names], rows, range(1, 6), detail=True)


def _model(result: Result) -> Sheet:
    lines = Lines(result, tr("Ratings and spring law"), detail=True)
    lines.add("static.rating_n", tr("Static rating C0a"), "kN", tr("formula"))
    lines.add("life.rating_n", tr("Dynamic rating Ca"), "kN", tr("formula"))
    lines.add(
        "static.quick_rule_pressure_mpa",
        tr("Pressure by the thesis's quick rule"),
        "MPa",
        tr("formula; ignores the ends"),
    )
    lines.add("law.kind", tr("Spring law"))
    lines.add("law.fit_error", tr("Largest misfit of the spring law"), "%", "", 2)
    lines.add("law.approach_error", tr("Spring law against the 3D solve"), "%", "", 2)
    return lines.sheet
