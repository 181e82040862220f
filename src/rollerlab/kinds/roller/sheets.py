"""The tables of a roller."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.sheets import Lines, Sheet, shown
from rollerlab.results import Result

SIDES = ("left", "right")


def roller(result: Result) -> list[Sheet]:
    return [_headline(result), *([_subsurface(result)] if result.get("subsurface") else []), _model(result)]


def bound(result: Result, name: str) -> str:
    """The error of one class of values."""
    grade = result["accuracy.grade"]
    if grade == "validated":
        return f"±{100 * result[f'accuracy.{name}']:g} %"
    return tr("half-space preview") if grade == "preview" else tr("rough settings: run converge")


def peak_trust(result: Result, singular: bool, z: float) -> str:
    if singular:
        return tr("mesh value: singular edge")
    reach = 2 * result["hertz.half_width_mm"]
    edges = [result[f"edges.{side}"] for side in SIDES]
    is_at_edge = any(edge["in_contact"] and abs(edge["corner_z_mm"] - z) <= reach for edge in edges)
    return bound(result, "radius_peak" if is_at_edge else "pressure")


def _headline(result: Result) -> Sheet:
    lines = Lines(result, tr("Results"))
    lines.add("hertz.pressure_mpa", tr("Hertz pressure"), "MPa", tr("formula; ignores the ends"))
    lines.add("hertz.half_width_mm", tr("Hertz half-width"), "mm", tr("formula; ignores the ends"))
    lines.add("centre_pressure_mpa", tr("Centre pressure"), "MPa", bound(result, "centre"))
    lines.add(
        "peak_pressure_mpa",
        tr("Peak pressure"),
        "MPa",
        peak_trust(result, result["peak_singular"], result["peak_z_mm"]),
    )
    lines.add("peak_z_mm", tr("Peak at z"), "mm")
    is_fem = result["model"] == "fem"
    lines.add(
        "approach_mm",
        tr("Approach"),
        "µm",
        bound(result, "approach") if is_fem else tr("of two half-spaces, not of the block"),
    )
    for side in SIDES:
        edge, name = result[f"edges.{side}"], tr(side)
        trust = (
            peak_trust(result, edge["singular"], edge["peak_z_mm"]) if edge["in_contact"] else tr("edge lifted clear")
        )
        if edge["singular"]:
            trust += tr(", exponent {exponent}", exponent=shown(edge["exponent"], digits=3))
        lines.add(f"edges.{side}.peak_pressure_mpa", f"{tr('Edge peak')}, {name}", "MPa", trust)
        trust = bound(result, "pressure") if edge["in_contact"] else tr("edge lifted clear")
        lines.add(f"edges.{side}.mean_pressure_mpa", f"{tr('Edge mean')}, {name}", "MPa", trust)
    for side in result.get("ends", {}):
        end, name = f"ends.{side}", tr("End face, {side}", side=tr(side))
        lines.add(f"{end}.force_n", f"{name}: {tr('force')}", "N", tr("equilibrium"))
        is_point = result[f"{end}.form"] == "point"
        trust = tr("mesh value: singular edge") if result[f"{end}.singular"] else tr("finite; run converge")
        lines.add(
            f"{end}.peak_pressure_mpa", f"{name}: {tr('peak')}", "MPa", bound(result, "pressure") if is_point else trust
        )
        if not is_point:
            lines.add(
                f"{end}.middle_pressure_mpa", f"{name}: {tr('middle of the line')}", "MPa", tr("finite; run converge")
            )
        lines.add(f"{end}.hertz.pressure_mpa", f"{name}: {tr('Hertz')}", "MPa", tr("formula"))
    for body, places in result.get("subsurface", {}).items():
        trust = tr("mean over the edge zone") if places["worst"]["edge_mean"] else bound(result, "stress")
        lines.add(f"subsurface.{body}.worst.von_mises_mpa", f"{tr('Worst von Mises stress')}, {tr(body)}", "MPa", trust)
    for body, found in result.get("strength", {}).items():
        where = tr("{zone}, {depth} mm deep", zone=tr(found["zone"]), depth=shown(found["depth_mm"], digits=3))
        lines.add(f"strength.{body}.margin", f"{tr('Margin against yield')}, {tr(body)}", "", where, digits=3)
        lines.add(f"strength.{body}.allowed_force_n", f"{tr('Allowed force')}, {tr(body)}", "kN", _force_trust(found))
    names = {"pressure": tr("pressure"), "von_mises": tr("von Mises"), "largest_shear": tr("largest shear")}
    for name, found in result.get("capacity", {}).items():
        label = tr("Force at {limit} MPa {measure}", limit=f"{found['limit_mpa']:g}", measure=names[name])
        lines.add(f"capacity.{name}.allowed_force_n", label, "kN", _force_trust(found))
    lines.add(
        "solver.penetration_mm",
        tr("Penetration"),
        "µm",
        tr(
            "tenfold penalty moves results by {change} %", change=f"{100 * result['solver.tenfold_penalty_change']:.3f}"
        ),
        2,
    )
    lines.add(
        "solver.force_balance",
        tr("Force balance"),
        "",
        tr("after {count} iterations", count=result["solver.iterations"]),
        2,
    )
    return lines.sheet


def _force_trust(found: dict[str, object]) -> str:
    if found.get("allowed_force_n") is None:
        return tr("beyond the model's range")
    return (
        tr("for the edge mean; no such force exists for the singular peak")
        if found["singular"]
        else tr("twice the error of the stress")
    )


def _subsurface(result: Result) -> Sheet:
    measures = {
        "von_mises": tr("von Mises"),
        "largest_shear": tr("largest shear"),
        "orthogonal_shear": tr("orthogonal shear"),
    }
    header = [tr("Body"), tr("Place"), f"z, {tr('mm')}"]
    for name in measures.values():
        header += [f"{name}, {tr('MPa')}", f"{tr('depth')}, {tr('mm')}"]
    sheet = Sheet(tr("Stress under the surface"), header, numeric=range(2, 9), detail=True)
    for body, places in result["subsurface"].items():
        for place, found in places.items():
            name = tr("worst (edge mean)") if found["edge_mean"] else tr(place)
            numbers = [shown(found[f"{measure}{end}"]) for measure in measures for end in ("_mpa", "_depth_mm")]
            sheet.rows.append([tr(body), name, shown(found["z_mm"]), *numbers])
    return sheet


def _model(result: Result) -> Sheet:
    lines = Lines(result, tr("Mesh and solver"), detail=True)
    lines.add("mesh.modelled_part", tr("Part of the roller in the model"))
    lines.add("mesh.elements", tr("Elements, 27 nodes each"))
    lines.add("mesh.unknowns", tr("Unknowns"))
    lines.add("mesh.contact_nodes", tr("Contact nodes"))
    lines.add("mesh.elements_across_contact", tr("Elements across the contact"), digits=2)
    for side in SIDES:
        lines.add(f"mesh.{side}_edge_element_mm", f"{tr('Edge element length')}, {tr(side)}", "mm", digits=3)
    lines.add("solver.penalty_mpa_per_mm", tr("Penalty"), "MPa/mm")
    lines.add("solver.backend", tr("Linear solver"))
    return lines.sheet
