"""The tables of comparisons, convergence studies, sweeps and optima."""

from __future__ import annotations

from dataclasses import replace

from rollerlab.output.language import tr, with_unit
from rollerlab.output.listings import sheets
from rollerlab.output.lines.names import name_of
from rollerlab.output.sheets import Lines, Sheet, shown, table_sheet
from rollerlab.results import Result, rows_of

_TERMINAL_ROWS, _REPORT_ROWS = 12, 200
MARK = "*"


def comparison(result: Result) -> list[Sheet]:
    """The members' own tables, joined by their labels."""
    joined: dict[str, dict[tuple[str, str], list[str]]] = {}
    count, mesh_value = len(result.parts), tr("mesh value: singular edge")
    for number, member in enumerate(result.parts.values()):
        for sheet in (sheet for sheet in sheets(member) if not sheet.detail):
            for label, value, unit, trust in sheet.rows:
                cells = joined.setdefault(sheet.title, {}).setdefault((label, unit), ["–"] * count)
                cells[number] = value + (MARK if trust.startswith(mesh_value) else "")
    header, found = [tr("Quantity"), tr("Unit"), *result["members"]], []
    for title, rows in joined.items():
        is_marked = any(cell.endswith(MARK) for cells in rows.values() for cell in cells)
        found.append(
            Sheet(
                title,
                header,
                [[*key, *cells] for key, cells in rows.items()],
                range(2, 2 + count),
                note=_mark_note(is_marked),
            )
        )
    return found


def _mark_note(is_marked: bool) -> str:
    return f"{MARK} {tr('Singular peak: a value of the mesh')}" if is_marked else ""


def convergence(result: Result) -> list[Sheet]:
    header = [tr("Quantity"), tr("Unit"), tr("Own mesh"), tr("Finest mesh"), tr("Limit"), tr("Error"), tr("Verdict")]
    sheet = Sheet(tr("Convergence"), header, numeric=range(2, 6), note=tr("The error is that of the limit."))
    for key, found in result["values"].items():
        label, unit = name_of(key)
        verdict = tr(found["verdict"])
        if found["exponent"] is not None or found["theory_exponent"] is not None:
            exponents = {
                name: shown(found[key], digits=3)
                for name, key in (("fitted", "exponent"), ("theory", "theory_exponent"))
            }
            verdict += tr(", exponent {fitted}; wedge theory {theory}", **exponents)
        numbers = [shown(found[name], unit, 5) for name in ("value", "finest", "extrapolated")]
        error = "–" if found["error"] is None else f"±{shown(found['error'], unit, 2)}"
        sheet.rows.append([label, tr(unit), *numbers, error, verdict])
    if "across" not in result.tables:
        return [sheet]
    table = result.tables["across"]
    errors = [name for name in table if name.endswith(".error")]
    header = [
        tr("Elements across the contact"),
        tr("Unknowns"),
        *(name_of(name.removesuffix(".error"))[0] for name in errors),
    ]
    rows = [
        [f"{row['elements_across']:.0f}", f"{row['unknowns']:.0f}", *(f"{100 * row[name]:+.2f}" for name in errors)]
        for row in rows_of(table)
    ]
    return [sheet, Sheet(tr("Error in % against the elements across the contact"), header, rows, range(len(header)))]


def sweep(result: Result) -> list[Sheet]:
    table = result.tables["sweep"]
    columns = [
        ("index", "", ""),
        *((key, *name_of(key)) for key in (*result["varied"], *result["shown"])),
        ("status", tr("Status"), ""),
    ]
    whole = table_sheet(tr("Sweep"), table, columns)
    flags = table.get("peak_singular", [])
    for row, flag in zip(whole.rows, flags, strict=False):
        row[[name for name, _, _ in columns].index("peak_pressure_mpa")] += MARK if flag else ""
    for row in whole.rows:
        row[-1] = tr(row[-1])

    def first(count: int, detail: bool) -> Sheet:
        note = tr("The first {count} of {points} points; all are in sweep.csv.", count=count, points=len(whole.rows))
        notes = [note if count < len(whole.rows) else "", _mark_note(any(flags))]
        return replace(whole, rows=whole.rows[:count], detail=detail, note=" ".join(notes).strip())

    return [first(_TERMINAL_ROWS, False), *([first(_REPORT_ROWS, True)] if len(whole.rows) > _TERMINAL_ROWS else [])]


def profile_name(name: str) -> str:
    names = {"circular": tr("Circular"), "partial": tr("Partly crowned"), "logarithmic": tr("Logarithmic")}
    return (names | {"straight": tr("Straight"), "lundberg": tr("Lundberg"), "iso16281": "ISO 16281"})[name]


def optimum(result: Result) -> list[Sheet]:
    lines = Lines(result, tr("Results"))
    lines.sheet.rows.append([tr("Profile"), profile_name(result["family"]), "", tr("best found; the search is local")])
    limit = shown(result["largest_drop_mm"], "µm", 3)
    lines.add("end_drop_mm", tr("Drop at the ends"), "µm", tr("limit {value}", value=limit))
    lines.add("profile.flat_length", tr("Straight middle"), "mm")
    lines.add("profile.design_force", tr("Design force"), "kN")
    lines.add("profile.load_factor", tr("Load factor K1"))
    lines.add("profile.crowned_share", tr("Crowned share K2"))
    trust = tr("fresh, finer mesh; the search gave {value}", value=shown(result["search_pressure_mpa"]))
    lines.add(
        "worst_pressure_mpa",
        tr("Worst pressure"),
        "MPa",
        tr("mesh value: singular edge") if result["singular"] else trust,
    )
    lines.add("worst_load.force_n", tr("At the force"), "kN")
    lines.add("worst_load.tilt_deg", tr("At the tilt"), "mrad")
    tolerance = shown(result["sensitivity.tolerance_mm"], "µm", 2)
    trust = tr("for a tolerance of {value} µm", value=tolerance)
    trust = f"{tr('mesh value: singular edge')}; {trust}" if result["sensitivity.singular"] else trust
    lines.add("sensitivity.largest_rise", tr("Rise from grinding errors"), "%", trust, 2)

    header = [
        tr("Profile"),
        with_unit(tr("Worst pressure"), "MPa"),
        with_unit(tr("Drop at the ends"), "µm"),
        tr("How far to believe it"),
    ]
    profiles = Sheet(tr("Profiles, on the same mesh"), header, numeric=(1, 2))
    for row in rows_of(result.tables["profiles"]):
        notes = [
            tr("mesh value: singular edge") if row["singular"] else "" if row["resolved"] else tr("rough on this mesh")
        ]
        notes += [
            "" if row["within_limit"] else tr("over the limit on the drop"),
            tr("chosen") if row["chosen"] else "",
        ]
        numbers = shown(row["worst_pressure_mpa"]), shown(row["end_drop_mm"], "µm", 3)
        profiles.rows.append([profile_name(row["profile"]), *numbers, "; ".join(filter(None, notes))])

    errors = dict(result.tables["sensitivity"])
    errors["error"] = [tr(name) for name in errors["error"]]
    columns = [
        ("error", tr("Error of form"), ""),
        ("size_mm", tr("Size"), "µm"),
        ("worst_pressure_mpa", tr("Worst pressure"), "MPa"),
    ]
    columns += [("change", tr("Change"), "%"), ("singular", tr("mesh value: singular edge").capitalize(), "")]
    half = {name: values[len(values) // 2 :: 2] for name, values in result.tables["profile"].items()}
    drawing = table_sheet(
        tr("Table for the drawing, right half"), half, [("z_mm", "z", "mm"), ("drop_mm", tr("Drop"), "µm")], True
    )
    return [lines.sheet, profiles, table_sheet(tr("Sensitivity to grinding"), errors, columns, True), drawing]
