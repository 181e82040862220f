import numpy as np
import pytest

from rollerlab import solve
from rollerlab.theory.hertz import stresses_under_line
from support import COARSE, PREVIEW, roller

PLANE = {"roller.material.poisson_ratio": 0, "raceway.material.poisson_ratio": 0, "raceway.overhang": 0}
PLANE |= {"roller.length": 2, "load.force": 2000}


def hertz_force(pressure):
    return pressure**2 * np.pi * 10 * 2 / 105000


def test_capacities_of_plane_hertz():
    found = solve(roller(PLANE, {"capacity.pressure": 2200}))["capacity.pressure"]
    assert found["allowed_force_n"] == pytest.approx(hertz_force(2200), rel=0.02)
    assert not found["singular"]


def test_the_force_brings_the_stress_to_its_limit():
    crowned = {"roller.profile": "iso16281"}
    force = solve(roller(COARSE, crowned, {"capacity.largest_shear": 700}))["capacity.largest_shear.allowed_force_n"]
    bodies = solve(roller(COARSE, crowned, {"load.force": force}))["subsurface"].values()
    assert max(body["worst"]["largest_shear_mpa"] for body in bodies) == pytest.approx(700, rel=0.02)


def test_a_singular_edge_has_a_capacity_for_its_mean_only():
    found = solve(roller(PREVIEW, {"capacity.pressure": 2500}))["capacity.pressure"]
    assert found["singular"]
    assert "no such force exists for the peak" in found["note"]
    loaded = solve(roller(PREVIEW, {"load.force": found["allowed_force_n"]}))
    assert loaded.edges["left"].mean_pressure_mpa == pytest.approx(2500, rel=0.01)


def test_a_limit_beyond_the_model_has_no_force():
    assert solve(roller(PREVIEW, {"capacity.pressure": 1e6}))["capacity.pressure.allowed_force_n"] is None


def test_a_soft_core_governs_at_the_case_depth():
    material = {"poisson_ratio": 0, "yield_strength": 3000, "case_depth": 0.8, "core_strength": 700}
    result = solve(roller(PLANE, {"raceway.material": material}))
    found = result["strength.raceway"]
    stress = result.hertz.pressure * stresses_under_line(np.array(0.8 / result.hertz.half_width), 0)[0]
    assert (found["zone"], found["depth_mm"]) == ("core", 0.8)
    assert found["margin"] == pytest.approx(700 / stress, rel=0.02)
    again = solve(roller(PLANE, {"raceway.material": material, "load.force": found["allowed_force_n"]}))
    assert again["strength.raceway.margin"] == pytest.approx(1, abs=0.01)
