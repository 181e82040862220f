"""The tables of a convergence study."""

from __future__ import annotations

from rollerlab.kinds.roller.convergence.followed import error_labels
from rollerlab.output.language import tr
from rollerlab.output.listings import name_of
from rollerlab.output.sheets import Sheet, in_unit, shown
from rollerlab.results import Result, Table, rows_of


def convergence_sheets(result: Result) -> list[Sheet]:
    sheets = [_limits_sheet(result)]
    if "across" in result.tables:
        sheets.append(_across_sheet(result.tables["across"]))
    return sheets


def _limits_sheet(result: Result) -> Sheet:
    header = [tr("Quantity"), tr("Unit"), tr("Own mesh"), tr("Finest mesh"), tr("Limit"), tr("Error"), tr("Verdict")]
    rows = []
    for key, found in result["values"].items():
        label, unit = name_of("roller", key)
        numbers = [shown(found[name], unit, digits=5) for name in ("value", "finest", "extrapolated")]
        error = "–" if found["error"] is None else f"±{shown(found['error'], unit, digits=2)}"
        verdict = tr(found["verdict"])
        if found["exponent"] is not None or found["theory_exponent"] is not None:
            fitted = shown(found["exponent"], digits=3)
            theory = shown(found["theory_exponent"], digits=3)
            verdict += tr(", exponent {fitted}; wedge theory {theory}", fitted=fitted, theory=theory)
        rows.append([label, tr(unit), *numbers, error, verdict])
    return Sheet(tr("Convergence"), header, rows, numeric=range(2, 6), note=tr("The error is that of the limit."))


def _across_sheet(table: Table) -> Sheet:
    labels = error_labels(list(table))
    header = [tr("Elements across the contact"), tr("Unknowns"), *labels.values()]
    rows = []
    for row in rows_of(table):
        errors = [f"{in_unit(row[column], '%'):+.2f}" for column in labels]
        rows.append([f"{row['elements_across']:.0f}", f"{row['unknowns']:.0f}", *errors])
    return Sheet(tr("Error in % against the elements across the contact"), header, rows, numeric=range(len(header)))
