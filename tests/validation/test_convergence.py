"""Error estimates

`converge` against the reference table. The tolerance of each row is the error that `converge` states for its limit,
plus the reference's own 0.2 %. The rows marked "quick" stop at `--finest 1`.
"""

import pytest

import reference
from rollerlab import load_case
from rollerlab.kinds.roller.convergence.study import converge
from rollerlab.results import rows_of
from support import CASES

EXPONENTS = {"sharp": -0.226, "chamfer": -0.478, "modified": None}


def judge(name, ledger, label, **options):
    case, changes = reference.CASES[name]
    study = converge(load_case(CASES / f"{case}.toml", changes), **options)
    for key, value in reference.values(name).items():
        found = study["values"][key]
        error = found["error"] + reference.OWN_ERROR * value
        ledger.agrees(f"{label}: {reference.COLUMNS[key]}", found["extrapolated"], value, within=error)
        assert abs(found["value"] - value) <= found["value_error"] + reference.OWN_ERROR * value
        assert found["verdict"] == "converged" or options.get("finest") == 1
    peak = study["values"]["edges.right.peak_pressure_mpa"]
    assert (peak["verdict"] == "singular") == (name in EXPONENTS)
    if name in EXPONENTS:
        assert peak["extrapolated"] is None
        theory = EXPONENTS[name] or peak["theory_exponent"]
        ledger.agrees(f"{label}: fitted exponent, right edge", peak["exponent"], theory, within=0.03)
    return study


@pytest.mark.parametrize("name", ["sharp", "crowned"])
def test_quick_study(name, ledger):
    judge(name, ledger, f"{name}, quick", finest=1, across=False)


@pytest.mark.slow
@pytest.mark.parametrize("name", reference.CASES)
def test_error_estimate_covers_the_reference(name, ledger):
    study = judge(name, ledger, name, across=name == "sharp")
    for row in rows_of(study.tables.get("across", {})):
        count, errors = row["elements_across"], [abs(value) for key, value in row.items() if key.endswith(".error")]
        quantity = f"sharp, {count} elements across: worst error of five values, %"
        ledger.agrees(quantity, 100 * max(errors), 0, within=1 if count >= 6 else 10)
