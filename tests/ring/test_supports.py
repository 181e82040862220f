import numpy as np
import pytest

from rollerlab import load_case, solve
from support import CASES, ring

SMALL = {"ring.rings": "flexible", "ring.rollers": 48, "load": {"axial": 8e5}}


def loads(changes, **where):
    table = solve(ring(SMALL | changes, **where)).tables["rollers"]
    return np.radians(table["angle_deg"][::2]), table["load_n"][::2]


def test_the_crests_of_a_support_take_the_load(tmp_path):
    angles, waved = loads({"support": {"flatness": 0.02, "crest": 30}})
    wave = np.cos(2 * (angles - np.radians(30)))
    assert np.corrcoef(waved, wave)[0, 1] > 0.999
    survey = np.arange(0, 360, 15)
    heights = 10 * np.cos(2 * np.radians(survey - 30)) + 500 + 80 * np.sin(np.radians(survey))
    np.savetxt(tmp_path / "face.csv", np.c_[survey, heights], delimiter=";", header="angle_deg;height_um", comments="")
    assert loads({"support.survey.file": "face.csv"}, folder=tmp_path)[1] == pytest.approx(waved, rel=1e-4)


def test_a_bed_is_a_spring_in_series():
    rigid, soft = (solve(ring(SMALL | {"support": bed})) for bed in ({}, {"stiffness": 200}))
    section = soft.tables["sections"]
    radius = ring(SMALL).pitch_diameter / 2 + np.mean(section["r_mm"][:2])
    sinking = soft["movement.axial_mm"] - rigid["movement.axial_mm"]
    assert sinking == pytest.approx(8e5 / (200 * 2 * np.pi * radius), rel=0.05)
    assert abs(soft.tables["rollers"]["tilt_deg"][0]) > 2 * abs(rigid.tables["rollers"]["tilt_deg"][0]) > 0


def test_the_gear_check_takes_its_support_from_a_ring_case(tmp_path):
    import tomli_w

    case = ring(SMALL | {"support": {"stiffness": 500, "flatness": 0.1}, "load.moment": 1e8})
    (tmp_path / "ring.toml").write_text(tomli_w.dumps(case.resolved()))
    gear = solve(load_case(CASES / "gear-misalignment.toml", {"support": {"ring_case": str(tmp_path / "ring.toml")}}))
    assert gear["support"] == pytest.approx(solve(case)["support"] | {"radius_mm": case.pitch_diameter / 2})
    assert gear["support.flatness_mm"] == pytest.approx(0.1)
    assert gear["misalignment.deflection_deg"] > 0
