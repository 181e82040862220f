"""Symmetry, scaling, reuse and remeshing of one roller."""

import dataclasses

import numpy as np
import pytest

from rollerlab import RollerModel, condense, solve
from rollerlab.kinds.roller.translate import job_of
from rollerlab.solver import section_keeper, solid_keeper
from support import COARSE, PREVIEW, SOLID, roller

KEYS = ("centre_pressure_mpa", "edges.right.mean_pressure_mpa")


@pytest.mark.parametrize(("diameter", "pressure"), [(3, 5000), (300, 50)])
def test_from_needle_to_wheel(diameter, pressure):
    force = pressure**2 * np.pi * diameter**2 / 4 / (210000 / 1.82)
    result = solve(
        roller({"roller.diameter": diameter, "roller.length": diameter / 2, "load.force": force}), stress=False
    )
    assert result.centre_pressure_mpa == pytest.approx(pressure, rel=0.04 if pressure > 1000 else 0.01)
    assert result["mesh.elements_across_contact"] >= 6
    assert any("elastic range" in warning for warning in result.warnings) == (pressure > 4000)


def test_similar_rollers_have_equal_pressures():
    small = solve(roller(COARSE, SOLID), stress=False)
    large = solve(
        roller(COARSE, SOLID, {"roller.diameter": 140, "roller.length": 140, "load.force": 49 * 20000}), stress=False
    )
    assert large.generatrix["pressure_mpa"] == pytest.approx(small.generatrix["pressure_mpa"], rel=1e-6)
    assert large.approach_mm == pytest.approx(7 * small.approach_mm)


def test_a_mirrored_case_gives_the_mirrored_result():
    edge = {"kind": "chamfer", "size": 1}
    right = solve(roller(COARSE, SOLID, {"roller.right_edge": edge, "load.tilt": 0.02}), stress=False)
    left = solve(roller(COARSE, SOLID, {"roller.left_edge": edge, "load.tilt": -0.02}), stress=False)
    assert right.generatrix["pressure_mpa"] == pytest.approx(left.generatrix["pressure_mpa"][::-1], rel=1e-3)
    assert right.peak_z_mm == -left.peak_z_mm == pytest.approx(9)
    assert right["contact.moment_n_mm"] > 0


def test_the_sections_are_alike_for_a_larger_and_mirrored_roller():
    """gmsh gives them other triangles, so they agree only within their errors."""
    edge = {"kind": "chamfer", "size": 1}
    small = solve(roller({"roller.right_edge": edge, "load.tilt": 0.02}), stress=False)
    sizes = {"roller.diameter": 140, "roller.length": 140, "load.force": 49 * 20000}
    large = solve(roller(sizes, {"roller.left_edge": edge | {"size": 7}, "load.tilt": -0.02}), stress=False)
    key = "edges.right.mean_pressure_mpa"
    assert large["edges.left.mean_pressure_mpa"] == pytest.approx(small[key], rel=small[f"errors.{key}"])
    assert large.approach_mm == pytest.approx(7 * small.approach_mm, rel=small["errors.approach_mm"])


@pytest.mark.parametrize(("method", "share"), [({}, 2e-3), (SOLID | COARSE, 1e-4)], ids=["sections", "solid"])
def test_the_eighth_model_agrees_with_the_quarter(method, share):
    """Only the solid mesh of a whole roller is that of its half, mirrored."""
    eighth, quarter = (solve(roller(method, {"load.tilt": tilt}), stress=False) for tilt in (0, 1e-9))
    assert (eighth["mesh.modelled_part"], quarter["mesh.modelled_part"]) == ("1/8", "1/4")
    for key in (*KEYS, "approach_mm"):
        assert eighth[key] == pytest.approx(quarter[key], rel=share)
    if method:
        assert eighth.generatrix["pressure_mpa"] == pytest.approx(quarter.generatrix["pressure_mpa"], rel=1e-4)


def test_one_model_serves_other_loads_tilts_and_profiles():
    short = {"roller.length": 5, "load.force": 12e3}
    model = condense(roller(short), forces=[15e3])
    for change in ({"load.force": 14e3}, {"load.tilt": 0.01}, {"roller.profile": "logarithmic"}):
        reused, fresh = solve(roller(short, change), model, stress=False), solve(roller(short, change), stress=False)
        assert reused.centre_pressure_mpa == pytest.approx(fresh.centre_pressure_mpa, rel=0.01)
        assert reused["mesh.reused"]
    assert model.condensations == 1


@pytest.mark.parametrize("force", [500, 150000])
def test_a_load_outside_the_range_of_the_mesh_remeshes(force):
    model = RollerModel()
    solve(roller(PREVIEW), model)
    result = solve(roller(PREVIEW, {"load.force": force}), model)
    assert not result["mesh.reused"]
    assert result.centre_pressure_mpa == solve(roller(PREVIEW, {"load.force": force})).centre_pressure_mpa


@pytest.mark.parametrize(("factor", "reason"), [(0.3, "border of the refined zone"), (4, "elements lay across")])
def test_a_wrong_first_guess_costs_a_mesh_but_no_accuracy(factor, reason, monkeypatch):
    case = roller(PREVIEW, {"roller.profile": "iso16281"})
    good = solve(case)
    job = job_of(case)
    estimate = solid_keeper.estimate_footprint(job.line, job.load)
    wrong = dataclasses.replace(estimate, half_width=factor * estimate.half_width, widest=factor * estimate.widest)
    monkeypatch.setattr(solid_keeper, "estimate_footprint", lambda line, load: wrong)
    found = solve(case)
    assert reason in found["mesh.remeshed_because"][0]
    assert found["mesh.elements_across_contact"] >= 6
    assert found.centre_pressure_mpa == pytest.approx(good.centre_pressure_mpa, rel=0.005)


def test_a_tighter_tolerance_is_met_and_moves_the_peak_within_the_first_error():
    shoulder = {"roller.profile": {"kind": "crown", "radius": 20, "flat_length": 14}}
    usual, tight = (solve(roller(shoulder, each), stress=False) for each in ({}, {"mesh.tolerance": 0.003}))
    assert usual["accuracy.largest"] > 0.003 >= tight["accuracy.largest"]
    assert usual.peak_pressure_mpa == pytest.approx(tight.peak_pressure_mpa, rel=usual["errors.peak_pressure_mpa"])


def test_a_tolerance_out_of_reach_is_said(monkeypatch):
    monkeypatch.setattr(section_keeper, "MOST_CELLS", 100)
    result = solve(roller({"mesh.tolerance": 0.001, "mesh.refinement": 0.5}), stress=False)
    assert (result["accuracy.grade"], result["accuracy.tolerance_reached"]) == ("rough", False)
    assert any("was not reached" in warning for warning in result.warnings)


def test_no_error_is_claimed_where_none_is_known():
    preview = solve(roller(PREVIEW))
    assert preview["errors.centre_pressure_mpa"] is None
    assert any("not estimated" in warning for warning in preview.warnings)
    sharp = solve(roller(), stress=False)
    assert sharp["errors.peak_pressure_mpa"] is None
    assert 0 < sharp["errors.edges.right.mean_pressure_mpa"] < 0.01


def test_a_soft_penalty_is_not_passed_off_as_accurate():
    result = solve(roller({"solver.penalty": 1e6}), stress=False)
    assert result["solver.penetration_mm"] == pytest.approx(result.peak_pressure_mpa / 1e6, rel=0.02)
    assert result["accuracy.grade"] == "rough"
    assert any("Ten times the penalty" in warning for warning in result.warnings)
