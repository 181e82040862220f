"""The baselines that the first release stored for its samples, which only knew the solid mesh."""

import json

import pytest

from support import CASES, ROOT

STORED = ROOT / "tests/first-baselines"
QUICK = ("traditional", "ball-bearing")


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(file.stem, marks=() if file.stem in QUICK else pytest.mark.slow)
        for file in sorted(STORED.iterdir())
    ],
)
def test_they_still_pass(name, cli):
    assert "1 of 1" in cli("check", CASES / f"{name}.toml", "--baselines", STORED).out


def test_a_peak_that_the_first_release_missed_is_called_corrected(cli, tmp_path):
    """It gave 1921 MPa for this shoulder. Its other values were right, and are taken here from a new solve."""
    arguments = ("check", CASES / "shoulder.toml", "--baselines", tmp_path)
    cli(*arguments, "--update")
    file = tmp_path / "shoulder.json"
    stored = json.loads(file.read_text(encoding="utf-8"))
    del stored["case"]["solver"]["method"]
    stored["values"]["peak_pressure_mpa"]["value"] = 1921
    file.write_text(json.dumps(stored), encoding="utf-8")
    assert "corrected" in cli(*arguments).out
