"""The two tables of a ring's report that are not lists of single values."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.listings import name_of
from rollerlab.output.sheets import Sheet, table_sheet
from rollerlab.results import Result, rows_of, table_of

_MOST_LOAD_CASES = 40
"""About a page. A scatter of all three loads has 343."""
_LEAST_COUPLING = 1e-12
"""K_ij² over K_ii K_jj. Less than this is rounding, and is shown as 0."""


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
