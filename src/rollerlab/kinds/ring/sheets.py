"""The tables of a ring that are not lists of single values."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.listings import name_of
from rollerlab.output.sheets import ABSENT, Sheet, shown, table_sheet
from rollerlab.results import Result, rows_of, table_of

_MOST_LOAD_CASES = 40
"""About a page. A scatter of all three loads has 343."""
_LEAST_COUPLING = 1e-12
"""K_ij² over K_ii K_jj. Less than this is rounding, and is shown as 0."""


def verdict_sheet(result: Result) -> Sheet:
    """A line for each check: its demand, what is reached, the margin, the outcome and what governs."""
    names = {"raceway": tr("Raceway"), "core": tr("Core"), "bolts": tr("Bolts"), "life": tr("Life")}
    measures = {"raceway": tr("safety"), "core": tr("margin"), "bolts": tr("margin"), "life": tr("hours")}
    rows = []
    for name, label in names.items():
        check = result[f"verdict.{name}"]
        demand = ABSENT if check["demand"] is None else f"{measures[name]} ≥ {check['demand']:g}"
        load_case = check["load_case"] + (f" ({tr('radial force opposite')})" if check["is_opposite"] else "")
        note = tr(check["note"])
        if name == "bolts" and result.get("bolts"):
            note = f"M{result['bolts.size_mm']}: {note}"
        status = tr(check["status"]).upper() if check["status"] == "fail" else tr(check["status"])
        figures = [shown(check[key], digits=3) for key in ("reached", "margin")]
        rows.append([label, demand, *figures, status, load_case, note])
    header = [tr("Check"), tr("Demand"), tr("Reached"), tr("Margin"), tr("Verdict"), tr("Load case"), tr("Note")]
    factor = result["case.rating.load_factor"]
    note = "" if factor == 1 else tr("All but the life are under {factor} times the loads.", factor=f"{factor:g}")
    return Sheet(tr("Verdict"), header, rows, numeric=(2, 3), note=note, leads=True)


def load_case_sheet(result: Result) -> Sheet:
    """The load cases in their own order; of many, only those with the largest roller loads."""
    load_cases = rows_of(result.tables["load_cases"])
    title = tr("Load cases")
    if len(load_cases) > _MOST_LOAD_CASES:
        heaviest_first = sorted(load_cases, key=lambda row: -row["max_roller_load_n"])
        load_cases = sorted(heaviest_first[:_MOST_LOAD_CASES], key=lambda row: row["index"])
        title = tr("The {count} worst load cases", count=_MOST_LOAD_CASES)
    columns = [
        ("name", tr("Load case"), ""),
        ("axial_n", tr("Axial force"), "kN"),
        ("radial_n", tr("Radial force"), "kN"),
        ("moment_n_mm", tr("Moment"), "kN·m"),
        ("share", tr("Share"), "%"),
        ("max_roller_load_n", *name_of(result.kind, "max_roller_load_n")),
        ("static_safety", *name_of(result.kind, "static.safety")),
    ]
    return table_sheet(title, table_of(load_cases), columns, detail=True)


def stiffness_sheet(result: Result) -> Sheet:
    """The stiffness matrix, with a row for each load and a column for each movement."""
    names = [tr("Axial"), f"{tr('Radial')} 0°", f"{tr('Radial')} 90°", f"{tr('Tilt')} 0°", f"{tr('Tilt')} 90°"]
    matrix = result["stiffness.matrix"]
    rows = []
    for load, name in enumerate(names):
        cells = [name]
        for movement, stiffness in enumerate(matrix[load]):
            is_coupled = stiffness**2 > _LEAST_COUPLING * matrix[load][load] * matrix[movement][movement]
            cells.append(f"{stiffness:.3e}" if is_coupled else "0")
        rows.append(cells)
    title = tr("Stiffness at the worst load, in N, mm and radians")
    return Sheet(title, ["", *names], rows, numeric=range(1, len(names) + 1), detail=True)
