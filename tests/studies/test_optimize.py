import pytest

from rollerlab import load_case, read_result, solve
from rollerlab.kinds.roller.optimum.search import governing_loads
from rollerlab.kinds.roller.optimum.study import Goal, optimize
from rollerlab.results import rows_of
from support import PREVIEW, roller, settings

QUICK = {"mesh.elements_across_contact": 4, "mesh.refinement": 0.5}


def test_the_optimum_beats_the_standard_profiles_and_runs(cli, tmp_path):
    cli("optimize", "case.toml", *settings(QUICK), "--vary", "load.tilt=0,0.5 mrad", "--family", "logarithmic")
    folder = tmp_path / "results/case-optimum"
    result = read_result(folder)
    worst = result["worst_pressure_mpa"]
    assert not result["singular"]
    assert 0 < result["sensitivity.largest_rise"] < 0.3
    assert (folder / "optimum.png").exists()
    for profile in ("straight", "logarithmic", "iso16281"):
        rival = solve(roller(QUICK, {"roller.profile": profile, "load.tilt": "0.5 mrad"}), stress=False)
        assert worst < rival.peak_pressure_mpa
    for changes in ({}, {"roller.profile": {"kind": "table", "file": "profile.csv"}}):
        again = solve(load_case(folder / "optimum.toml", changes), stress=False)
        assert again.peak_pressure_mpa == pytest.approx(worst, rel=0.02)


def test_on_half_spaces_the_optimum_is_nearly_even():
    result, _ = optimize([roller(PREVIEW)], Goal(("logarithmic",)))
    assert 1 < result["worst_pressure_mpa"] / solve(roller(PREVIEW)).hertz.pressure < 1.03


def test_the_limit_on_the_drop_holds():
    result, cases = optimize([roller(PREVIEW, QUICK)], Goal(("circular", "partial"), largest_drop=0.005))
    assert result["end_drop_mm"] <= 0.005 * (1 + 1e-9)
    assert cases["circular"].roller.profile.drop <= 0.005
    assert result["singular"]
    assert any("breaks the limit" in warning for warning in result.warnings)


def test_a_standard_profile_that_wins_is_chosen():
    result, _ = optimize([roller(PREVIEW, QUICK)], Goal(("circular",)))
    rows = rows_of(result.tables["profiles"])
    assert result["family"] in ("lundberg", "iso16281")
    assert result["worst_pressure_mpa"] == min(row["worst_pressure_mpa"] for row in rows if not row["singular"])


def test_only_loads_that_can_be_worst_are_kept():
    loads = [roller().with_load(force, tilt) for force, tilt in ((1e4, 0.02), (1e4, 0), (2e4, -0.01), (2e4, 0))]
    assert [(each.load.force, each.load.tilt) for each in governing_loads(loads)] == [(2e4, 0.01), (1e4, 0.02)]
