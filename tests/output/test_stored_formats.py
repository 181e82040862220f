"""Files that a release wrote must open in every later one. tests/stored keeps some of each format version."""

import json
import shutil

import pytest

from rollerlab import read_result
from support import ROOT

VERSIONS = sorted((ROOT / "tests/stored").iterdir())


@pytest.fixture(params=VERSIONS, ids=lambda path: path.name)
def stored(request, cli, tmp_path):
    return shutil.copytree(request.param, tmp_path / "stored")


def test_old_cases_meet_their_old_baselines(stored, cli):
    assert "2 of 2 cases passed" in cli("check", stored, "--baselines", stored / "baselines").out


@pytest.mark.parametrize(("name", "key"), [("roller", "edges.right.mean_pressure_mpa"), ("ring", "max_roller_load_n")])
def test_old_results_open_whole(name, key, stored, cli):
    cli("report", stored / name)
    baseline = json.loads((stored / f"baselines/{name}.json").read_text())
    assert read_result(stored / name)[key] == pytest.approx(baseline["values"][key]["value"])
    assert list((stored / name).glob("*.png"))


def test_a_result_that_a_spreadsheet_has_saved(stored):
    before, file = read_result(stored / "roller").tables["generatrix"], stored / "roller/generatrix.csv"
    file.write_text(file.read_text().replace(",", ";").replace(".", ","), encoding="utf-16", newline="\r\n")
    assert (
        read_result(stored / "roller").tables["generatrix"]["pressure_mpa"].tolist() == before["pressure_mpa"].tolist()
    )


@pytest.mark.parametrize(("change", "words"), [({"format_version": 99}, "upgrade"), ({"edges": 1}, "damaged")])
def test_a_newer_or_damaged_result_is_refused(change, words, stored, cli):
    file = stored / "roller/summary.json"
    file.write_text(json.dumps(json.loads(file.read_text(encoding="utf-8")) | change))
    assert words in cli("report", stored / "roller", status=2).err
