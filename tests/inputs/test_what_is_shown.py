"""A run shows how its files were read, and warns of what looks like a slip."""

import codecs
import json
import re

import pytest

from inputs.table_files import RING_TEXT, write
from rollerlab import read_result, solve
from support import PREVIEW, ring, roller


@pytest.fixture
def run_duty(cli, tmp_path):
    """Runs a ring on a table, and gives the run and its result folder."""

    def run(text):
        write(tmp_path, text)
        write(tmp_path, RING_TEXT, name="ring.toml")
        return cli("run", "ring.toml", "--set", "duty.file=table.csv", "--no-plots"), tmp_path / "results" / "ring"

    return run


def test_terminal_report_and_summary_state_what_was_read(run_duty):
    run, folder = run_duty("Кран 12 / Назва;Осьова сила, т;Момент, кН·м;Частка, % / Підйом;32;450;100")
    report = re.sub("<[^>]+>", " ", (folder / "report.html").read_text(encoding="utf-8"))
    for text in (run.out, report):
        assert "Read from table.csv, rows: 1" in text
        assert re.search(r"3\W+Момент, кН·м\W+moment\W+кН·м", text)
        assert "line 1: a title" in text
        assert "tonnes-force" in text
    (account,) = json.loads((folder / "summary.json").read_text(encoding="utf-8"))["read"]
    assert account["columns"][1] == {"column": 2, "heading": "Осьова сила, т", "meaning": "axial", "unit": "т"}


def test_written_cyrillic_gets_the_mark_that_excel_needs(run_duty):
    _, folder = run_duty("name;Fa (kN);share / Підйом;320;1")
    assert (folder / "load_cases.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert not (folder / "rollers.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert list(read_result(folder).tables["load_cases"]["name"]) == ["Підйом"]


def test_static_cases_give_a_safety_and_no_life(run_duty):
    with_share, _ = run_duty("name;Fa (kN);M (kNm);share / Lift;320;450;1")
    static, _ = run_duty("name;Fa (kN);M (kNm) / Lift;320;450")
    safety = re.compile(r"Static safety\s+([\d.]+)")
    assert safety.search(static.out)[1] == safety.search(with_share.out)[1]
    assert re.search(r"\d\s+million turns", with_share.out)
    assert not re.search(r"\d\s+million turns", static.out)


def slips(case):
    return [warning for warning in solve(case).summary["warnings"] if re.search("slip|stand out|shares sum", warning)]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"load.axial": 300}, "axial force is at most 300 N"),
        ({"load.moment": 500e3}, "moment is at most 500000 N·mm"),
        ({"load.weights": [{"force": "50 kN", "radius": 12}]}, 'write "12 m"'),
        ({"load.weights": [{"force": 50, "radius": "12 m"}]}, 'write "50 kN"'),
    ],
)
def test_slips_of_a_ring(changes, words):
    (warning,) = slips(ring(changes))
    assert words in warning


def test_a_force_in_newtons_for_kilonewtons():
    (warning,) = slips(roller(PREVIEW, {"load.force": 20}))
    assert '"20 kN"' in warning


def test_shares_that_miss_a_hundred(tmp_path):
    path = write(tmp_path, "Fa (kN);share (%) / 320;60 / 180;25")
    (warning,) = slips(ring({"duty.file": str(path)}))
    assert "85 %" in warning


@pytest.mark.parametrize(("end_drop", "count"), [(-8, 1), (8, 0)])
def test_a_profile_whose_ends_stand_out(tmp_path, end_drop, count):
    path = write(tmp_path, f"z (mm);drop (um) / 0;0 / 5;0 / 10;{end_drop}")
    found = slips(roller(PREVIEW, {"roller.profile": {"kind": "table", "file": str(path)}}))
    assert ["Check the sign" in warning for warning in found] == [True] * count


def test_everyday_loads_are_no_slip():
    assert not slips(ring({"load.weights": [{"force": "5 t", "radius": "4 m"}]}))
