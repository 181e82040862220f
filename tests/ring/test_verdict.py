import pytest

from support import CASES, ROOT

QUICK = ("--no-plots", "--set", "ring.solve_worst=false", "--set", "ring.law=slices")


def test_the_verdict_comes_first_and_can_set_the_exit_status(cli, tmp_path):
    case = CASES / "ring-catalogue.toml"
    out = cli("run", case, *QUICK, "--strict").out
    assert out.index("verdict") < out.index("Largest roller load")
    assert "dry rig" not in out
    page = (tmp_path / "results/ring-catalogue/report.html").read_text(encoding="utf-8")
    assert page.index("Verdict") < page.index("Largest roller load") < page.index("dry rig")
    overloaded = ("--set", "rating.hours=1e5")
    assert "FAIL" in cli("run", case, *QUICK, *overloaded).out
    cli("run", case, *QUICK, *overloaded, "--strict", status=1)


@pytest.mark.slow
def test_the_thesis_bolt_force_of_an_old_baseline_is_corrected(cli):
    out = cli("check", CASES / "ring-45-traditional.toml", "--baselines", ROOT / "tests/first-baselines").out
    (line,) = (line for line in out.splitlines() if "corrected" in line and "stored values" not in line)
    assert "bolts.largest_force_n" in line
