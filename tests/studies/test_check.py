import json
from xml.etree import ElementTree

import pytest

from rollerlab import solve
from rollerlab.sections import cells, condensing
from rollerlab.studies import check
from support import CASES, COARSE, ROLLER_TEXT, ROOT, settings

CHECK = ("check", ".", *settings(COARSE))


@pytest.fixture
def baseline(cli, tmp_path):
    assert "no baseline" in cli(*CHECK, status=1).out
    cli(*CHECK, "--update")
    return tmp_path / "results/baselines/case.json"


def edit(path, key, **factors):
    stored = json.loads(path.read_text())
    for name, factor in factors.items():
        stored["values"][key][name] *= factor
    path.write_text(json.dumps(stored))


def test_an_unchanged_case_passes_whatever_its_title_and_units(baseline, cli, tmp_path):
    (tmp_path / "case.toml").write_text('title = "New"\n' + ROLLER_TEXT.replace('"20 kN"', "20000"))
    assert "1 of 1 cases passed" in cli(*CHECK).out
    assert json.loads(baseline.read_text())["values"]["edges.left.peak_pressure_mpa"]["mesh_value"]


@pytest.mark.parametrize(
    "key", ["centre_pressure_mpa", "approach_mm", "edges.left.mean_pressure_mpa", "edges.right.peak_pressure_mpa"]
)
def test_five_per_cent_is_drift(key, baseline, cli):
    edit(baseline, key, value=1.05)
    cli(*CHECK, "--junit", "check.xml", status=1)
    (failure,) = ElementTree.parse("check.xml").iter("failure")
    assert failure.get("message") == f"drift: {key} -4.76%"


def test_a_solver_that_is_five_per_cent_off_is_caught(baseline, cli, monkeypatch):
    true = condensing.Condensed
    monkeypatch.setattr(condensing, "Condensed", lambda compliance, period: true(1.05 * compliance, period))
    assert "drift" in cli(*CHECK, status=1).out


@pytest.mark.parametrize(
    ("setting", "status"), [("load.force=21000", "case changed"), ("mesh.refinement=0.7", "mesh settings changed")]
)
def test_a_change_is_not_drift(setting, status, baseline, cli):
    out = cli(*CHECK, "--set", setting, status=1).out
    assert status in out
    assert setting.split("=")[0] in out
    assert "drift" not in out


def test_a_peak_that_moves_with_the_mesher_is_not_drift(baseline, cli, monkeypatch):
    for key in ("centre_pressure_mpa", "approach_mm", "edges.left.mean_pressure_mpa", "edges.right.mean_pressure_mpa"):
        edit(baseline, key, tolerance=3)
    monkeypatch.setattr(cells, "_CORNER_CELL", cells._CORNER_CELL / 4)
    out = cli(*CHECK, status=1).out
    assert "mesh changed" in out
    assert "drift" not in out


@pytest.fixture
def no_approach(baseline, monkeypatch):
    """A solver that has lost one guarded value since the baseline was written."""

    def forgetful(case, stress):
        result = solve(case, stress=stress)
        del result.summary["approach_mm"]
        return result

    monkeypatch.setattr(check, "solve", forgetful)


def test_a_guarded_value_that_is_missing_fails(no_approach, cli):
    assert "drift" not in cli(*CHECK, "--junit", "check.xml", status=1).out
    (failure,) = ElementTree.parse("check.xml").iter("failure")
    assert failure.get("message") == "value missing: the new result has no number for approach_mm"


def test_update_does_not_drop_a_guarded_value(no_approach, baseline, cli):
    before = baseline.read_text()
    assert "lacks approach_mm" in cli(*CHECK, "--update", status=1).err
    assert baseline.read_text() == before


def test_a_key_that_was_renamed_since_the_baseline_fails(baseline, cli):
    baseline.write_text(baseline.read_text().replace('"approach_mm"', '"closing_mm"'))
    out = cli(*CHECK, status=1).out
    assert "value missing" in out
    assert "no number for closing_mm" in out


def test_update_keeps_an_edited_tolerance(baseline, cli):
    edit(baseline, "approach_mm", value=1.05, tolerance=20)
    cli(*CHECK)
    cli(*CHECK, "--update")
    assert json.loads(baseline.read_text())["values"]["approach_mm"]["tolerance"] == pytest.approx(0.1)


def test_a_damaged_baseline_is_bad_input(baseline, cli):
    edit(baseline, "approach_mm", value=float("nan"))
    assert "values.approach_mm" in cli(*CHECK, "--junit", "check.xml", status=2).err
    assert ElementTree.parse("check.xml").find("testsuite").get("errors") == "1"


def test_every_sample_has_a_baseline():
    assert {path.stem for path in CASES.glob("*.toml")} == {
        path.stem for path in (ROOT / "results/baselines").iterdir()
    }
