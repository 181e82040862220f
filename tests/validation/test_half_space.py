"""The half-space model

Two half-spaces behind the same contact solver share no mesh and no matrix with the finite elements, which are the
reference here. They agree best where the contact is far from the ends, and within 3 % in the middle of a crowned
roller that bears almost to its ends. A half-space has no free end, so it errs near one.
"""

import numpy as np
import pytest

import reference
from rollerlab import solve
from support import PREVIEW, roller, sample


@pytest.mark.parametrize("name", ["crowned", "tilted"])
def test_crowned_rollers(name, ledger):
    preview, true = sample(name, PREVIEW), sample(name)
    for key in ("centre_pressure_mpa", "peak_pressure_mpa"):
        ledger.agrees(f"{name}: {reference.COLUMNS[key]}", preview[key], true[key], 0.03)
    ours, theirs = (result["shoulder_pressure_mpa.right"] for result in (preview, true))
    assert 0 < ours / theirs - 1 < 0.1
    why = f"{ours / theirs - 1:+.0%}. The free end is felt here, though the edge is clear."
    ledger.beside(f"{name}: at 0.45 L by half-spaces, MPa", ours, theirs, why)


def test_contact_far_from_the_ends(ledger):
    crown = {"roller.profile": {"kind": "crown", "radius": 800}, "load.force": 2000}
    ours, true = (sample("traditional", crown | model)["peak_pressure_mpa"] for model in (PREVIEW, {}))
    ledger.agrees("crown R 800, 2 kN: peak, MPa", ours, true, 0.01)


def test_lundberg_profile(ledger):
    line = solve(roller(PREVIEW, {"roller.profile": "logarithmic", "load.force": 5000})).generatrix
    middle = np.interp(np.linspace(-9, 9, 37), line["z_mm"], line["line_load_n_per_mm"])
    ledger.agrees(
        "Lundberg's profile: highest over lowest line load, within ±0.45 L", middle.max() / middle.min(), 1, 0.03
    )


@pytest.mark.parametrize(("name", "least"), [("sharp", 0.2), ("flush", 0.5), ("chamfer", -0.01)])
def test_error_at_a_free_end(name, least, ledger):
    case, changes = reference.CASES[name]
    preview, key = sample(case, changes | PREVIEW), "edges.right.mean_pressure_mpa"
    ours, true = preview[key], sample(case, changes)[key]
    assert least < ours / true - 1 < (0.1 if name == "chamfer" else 1)
    assert preview["accuracy.grade"] == "preview"
    assert any("no free end" in warning for warning in preview.warnings)
    why = "The metal behind a chamfer acts much like a half-space." if name == "chamfer" else "The free end gives way."
    ledger.beside(f"{name}: edge mean by half-spaces, MPa", ours, true, f"{ours / true - 1:+.0%}. {why}")
