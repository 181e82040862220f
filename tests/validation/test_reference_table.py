"""The reference table

Seven rollers of Ø36 mm on a flat raceway, at default settings. The reference is an independent Fourier-harmonic
finite-element solution with exact contact, converged to about 0.2 %. These tolerances are the bounds that a result
states for itself.
"""

import pytest

import reference
from rollerlab.kinds.roller.summary import VALIDATED_BOUNDS
from support import SIDES, sample


@pytest.mark.parametrize("name", reference.CASES)
def test_row(name, ledger):
    result, values = sample(*reference.CASES[name]), reference.values(name)
    ledger.agrees(f"{name}: Hertz, MPa", result["hertz.pressure_mpa"], reference.HERTZ[name], within=0.05)
    shares = {"centre_pressure_mpa": 0.01, "approach_mm": 0.01, "peak_pressure_mpa": 0.05 if name == "radius" else 0.02}
    for key, value in values.items():
        ledger.agrees(f"{name}: {reference.COLUMNS[key]}", result[key], value, shares.get(key, 0.02))
    is_singular = "peak_pressure_mpa" not in values
    assert [result["peak_singular"], *(result[f"edges.{side}.singular"] for side in SIDES)] == [is_singular] * 3
    assert result["accuracy"] == {"grade": "validated", **VALIDATED_BOUNDS}
    assert result["mesh.elements_across_contact"] >= 6
    assert result["solver.force_balance"] < 1e-7
    assert not result.warnings


@pytest.mark.parametrize(("name", "z", "within"), [("radius", 17.01, 0.015), ("crowned", 0, 0.1), ("tilted", 8, 1.5)])
def test_place_of_the_peak(name, z, within, ledger):
    ledger.agrees(f"{name}: z of the peak, mm", sample(*reference.CASES[name])["peak_z_mm"], z, within=within)


def test_tenfold_penalty(ledger):
    before = sample("traditional")
    after = sample("traditional", {"solver.penalty": 10 * before["solver.penalty_mpa_per_mm"]})
    assert after["solver.penetration_mm"] == pytest.approx(before["solver.penetration_mm"] / 10, rel=0.01)
    for key in ("centre_pressure_mpa", "approach_mm", "edges.right.mean_pressure_mpa"):
        ledger.agrees(f"sharp, ten times the penalty: {reference.COLUMNS[key]}", after[key], before[key], 0.002)
    worst = max(sample(*case)["solver.tenfold_penalty_change"] for case in reference.CASES.values())
    ledger.agrees("all seven, ten times the penalty: largest change, %", 100 * worst, 0, within=0.2)


@pytest.mark.slow
def test_radius_peak_after_refinement(ledger):
    result = sample("radiused", {"mesh.refinement": 2**0.5})
    ledger.agrees("radius, refinement 1.41: true peak, MPa", result["peak_pressure_mpa"], 1691, 0.02)
