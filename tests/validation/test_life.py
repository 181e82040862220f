"""Life

The factors of ISO 281, the reference life of ISO/TS 16281, and the damage sum over raceway segments in its limits.
"""

import numpy as np
import pytest

from rollerlab import solve
from rollerlab.kinds.ring import duty, life
from support import FOUR_POINT, INA, TRACES, ring_of

LOAD = {"load": {"axial": 80e3, "radial": 40e3, "moment": 32e6, "radial_angle": 0}}
FAST = TRACES.parent / "instruments/FAST-Test13.out"


def series(folder, angles, axial=80.0, moment=32.0):
    columns = np.broadcast_arrays(np.arange(len(angles)), angles, axial, moment)
    header = "time (s),slewing angle (deg),axial (kN),moment (kNm)"
    np.savetxt(folder / "series.csv", np.column_stack(columns), "%.6f", ",", header=header, comments="")
    return solve(ring_of(INA, {"duty.file": "series.csv"}, folder=folder))


def swings(amplitude):
    return amplitude * np.array([-1, 1, -1, 1, -1.0])


def test_factors(ledger):
    for ratio, expected in ((1, 30.4), (0.6, 2.53), (0.4, 0.45)):
        found = life.lubrication_factor(ratio, np.array(5.0), is_ball=False, is_thrust=True)
        ledger.agrees(f"aISO of thrust rollers at eC Cu/P = 5, κ = {ratio}", found, expected, 0.01)
    for per_cent, expected in zip(range(95, 100), (0.64, 0.55, 0.47, 0.37, 0.25), strict=True):
        ledger.agrees(f"a1 at {per_cent} %", life.reliability_factor(per_cent), expected, within=0.005)


def test_aiso_stays_out_under_its_range():
    thin = solve(ring_of(INA, LOAD, {"rating.viscosity_ratio": 0.05}))
    assert thin.get("life.lubrication_factor") is None
    assert any("does not apply" in warning for warning in thin.warnings)
    assert 0.1 < solve(ring_of(INA, LOAD, {"rating.viscosity_ratio": 0.5}))["life.lubrication_factor"] < 1


def test_rumbargers_example(ledger):
    small = {"ring.balls": 7, "ring.pitch_diameter": 22, "ball.diameter": 5.953, "ring.contact_angle": 1}
    row = ring_of(FOUR_POINT, small, {"load.radial": 100}).row_list[0]
    ledger.agrees("7 balls: critical amplitude, outer, °", life.critical_amplitude(row), 70.5, 0.002)
    ledger.agrees("7 balls: critical amplitude, inner, °", life.critical_amplitude(row, "inner"), 40.5, 0.002)
    ledger.agrees("7 balls at ±30°: swings for each turn", 3 * life.stroke_factor(row, 30, 10 / 9), 2.75, 0.002)


def test_segments_tend_to_whole_turns(tmp_path, ledger):
    result = series(tmp_path, np.arange(0, 40 * 360, 40.0) % 360)
    ledger.agrees("40 turns: life by segments over that in whole turns", result["life.segment_factor"], 1, 0.002)
    assert result["life.hours"] == pytest.approx(1e6 * result["life.modified_million_turns"] * 9 / 3600)


@pytest.mark.parametrize(("name", "amplitude"), [("Harris", 60), ("Rumbarger", 1.5)])
def test_segments_tend_to_the_oscillation_factors(name, amplitude, tmp_path, ledger):
    by_segments = series(tmp_path, swings(amplitude), moment=0)["life.segment_factor"] * 90 / amplitude
    by_formula = solve(ring_of(INA, {"load.axial": 80e3, "duty.amplitude": amplitude}))["life.oscillation_factor"]
    assert (by_formula == pytest.approx(90 / amplitude)) == (name == "Harris")
    ledger.agrees(f"±{amplitude}°: swings for each turn, against {name}", by_segments, by_formula, 0.01)


def test_a_moment_that_stays_in_one_place_shortens_the_life(tmp_path):
    """Both raceways then stand still against the load, and have the mean of power 4.5."""
    result = series(tmp_path, swings(6.55))
    table = result.tables["rollers"]
    rows = [table["load_n"][table["row"] == row] for row in (0, 1)]
    still = [(loads**4.5).mean() for loads in rows]
    turning = [(loads**4).mean() ** 1.125 for loads in rows]
    ratios = [2 * own / (own + other) for own, other in zip(still, turning, strict=True)]
    expected = np.average(ratios, weights=np.array(still) ** (3.75 / 4.5)) ** (-8 / 9)
    assert result["life.segment_factor"] == pytest.approx(expected, rel=0.005)
    assert expected < 0.97


def test_bins_keep_life_and_safety(tmp_path, monkeypatch, ledger):
    random = np.random.default_rng(1)
    loads = np.cumsum(random.normal(0, 5, 900)), random.uniform(40, 120, 900), random.uniform(-10, 45, 900)
    whole = series(tmp_path, *loads)
    monkeypatch.setattr(duty, "MOST_UNBINNED", 100)
    monkeypatch.setattr(duty, "_MOST_BINS", 40)
    binned = series(tmp_path, *loads)
    key = "life.modified_million_turns"
    ledger.agrees("900 rows in 40 bins: life, million turns", binned[key], whole[key], 0.01)
    assert binned["static.safety"] == pytest.approx(whole["static.safety"])


@pytest.mark.skipif(not FAST.exists(), reason="the series is not part of the project")
def test_a_fast_output_file():
    columns = {"time": "Time", "moment_x": "YawBrMxn", "moment_y": "YawBrMyn"}
    case = ring_of(FOUR_POINT, {"duty": {"file": str(FAST), "columns": columns, "speed": 1}})
    assert len(case.load_cases()) == 801
    assert case.load_cases()[0].moment == pytest.approx(767e6, rel=1e-3)


@pytest.mark.parametrize(("angle", "expected"), [(0, 4.06), (180, 2.03)])
def test_reference_life_by_the_standards_riser(angle, expected, ledger):
    result = solve(ring_of(INA, LOAD, {"roller.profile": "iso16281", "load.radial_angle": angle}))
    ledger.agrees(
        f"INA's example at {angle}°: L10r, million turns", result["life.reference_million_turns"], expected, 0.05
    )


def test_a_better_profile_lives_longer(ledger):
    def life_with(profile, is_solved=True):
        return solve(ring_of(INA, LOAD, {"roller.profile": profile, "ring.solve_worst": is_solved}), stress=False)[
            "life"
        ]

    sharp = life_with("straight")
    assert sharp["reference_million_turns"] is None
    assert "singular edge" in sharp["reference_note"]
    profiles = ({"kind": "crown", "drop": 0.04}, "iso16281", {"kind": "logarithmic", "design_force": 11e3})
    deep, standard, fitting = (life_with(profile)["reference_million_turns"] for profile in profiles)
    assert deep < standard < fitting
    by_riser = life_with("iso16281", is_solved=False)["reference_million_turns"]
    why = "Slices let the middle of a crowned roller bear alone, where the solid shares its load."
    ledger.beside("ISO profile: L10r by our pressure, against the standard's riser", standard, by_riser, why)
