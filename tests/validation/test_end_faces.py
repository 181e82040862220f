"""End faces

A Ø20 × 20 mm roller under 20 kN, squeezed along its axis as well. A line or a land is short against its width, so
its middle stays under Hertz's endless line, and its corners take the rest.
"""

import numpy as np
import pytest

from rollerlab import solve
from support import SIDES, roller, sample

CAP = {"kind": "convex", "radius": 40}
RECESS = {"kind": "concave", "radius": 40, "diameter": 14}
ROUGH = {"mesh.elements_across_contact": 3, "mesh.refinement": 0.7}


def both_ends(end, radius, thrust):
    changes = {"load.end_thrust": thrust}
    for side in SIDES:
        changes |= {f"roller.{side}_end": end, f"raceway.{side}_end_radius": radius}
    return changes


def test_convex_end(ledger):
    end = solve(roller(both_ends(CAP, -500, 8000)), stress=False)["ends.right"]
    ledger.agrees("convex end: force, N", end["force_n"], 8000, 1e-7)
    ledger.agrees("convex end: peak against Hertz, MPa", end["peak_pressure_mpa"], end["hertz"]["pressure_mpa"], 0.02)
    assert end["elements_across_contact"] >= 6
    assert (end["form"], end["singular"]) == ("point", False)


def test_flat_ends(ledger):
    result = solve(roller(ROUGH, {"load.end_thrust": 8000}), stress=False)
    for side, form in zip(SIDES, ("line", "rim"), strict=True):
        assert result[f"ends.{side}.form"] == form
        assert result[f"ends.{side}.singular"]
        ledger.agrees(f"flat end, {form} contact: force, N", result[f"ends.{side}.force_n"], 8000, 1e-7)
    line, rim = (result.tables[f"end_{side}"] for side in SIDES)
    assert (line["pressure_mpa"][abs(line["position_mm"]) < 9.9] > 0).all()
    assert not rim["pressure_mpa"][abs(rim["position_mm"]) < 5].any()
    assert rim["pressure_mpa"].max() > 0
    middle, hertz = result["ends.left.middle_pressure_mpa"], result["ends.left.hertz.pressure_mpa"]
    ledger.agrees("flat end: middle of the line against Hertz, MPa", middle, hertz, 0.12)


def test_recessed_end(ledger):
    result = solve(roller(ROUGH, both_ends(RECESS, 500, 3000)), stress=False)
    table = result.tables["end_left"]
    ledger.agrees("recessed end: force, N", result["ends.left.force_n"], 3000, 1e-7)
    assert result["ends.left.form"] == "lands"
    assert not table["pressure_mpa"][abs(table["position_mm"]) < 7 - 1e-9].any()
    assert (np.interp([-8.5, 8.5], table["position_mm"], table["pressure_mpa"]) > 0).all()


def test_side_and_ends_act_on_one_body():
    """A small thrust leaves the side as it was. A large one swells the roller, which lowers the approach."""
    free = solve(roller(ROUGH, both_ends(CAP, 500, 0)), stress=False)
    light, heavy = (solve(roller(ROUGH, both_ends(CAP, 500, thrust)), stress=False) for thrust in (100, 10000))
    assert free.get("ends") is None
    for key in ("centre_pressure_mpa", "approach_mm", "edges.right.mean_pressure_mpa"):
        assert light[key] == pytest.approx(free[key], rel=0.015)
    swelling = 0.3 * 10000 / (np.pi * 10**2) / 210000 * 10
    assert light.approach_mm - heavy.approach_mm == pytest.approx(swelling, rel=0.4)


@pytest.mark.slow
def test_modified_roller_under_thrust(ledger):
    result = sample("end-thrust")
    for side in SIDES:
        ledger.agrees(f"sample end-thrust: {side} force, N", result[f"ends.{side}.force_n"], 1500, 1e-7)
        assert result[f"ends.{side}.elements_across_contact"] >= 6
    cap, land = result["ends.right"], result["ends.left"]
    ledger.agrees("sample end-thrust: convex end, MPa", cap["peak_pressure_mpa"], cap["hertz"]["pressure_mpa"], 0.02)
    ledger.agrees("sample end-thrust: land, MPa", land["middle_pressure_mpa"], land["hertz"]["pressure_mpa"], 0.12)
