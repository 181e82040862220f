"""Tables whose rows are the points of a sweep."""

import pytest

from inputs.table_files import write
from rollerlab import InputError
from rollerlab.studies.points import table_rows
from support import roller


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("load.force;roller.length / kN;cm / 12;2,2 / 15;2,4", [(12e3, 22), (15e3, 24)]),
        ("load.force,roller.length / 12 kN,22 / 15 kN, / ,24", [(12e3, 22), (15e3, 20), (20e3, 24)]),
        ("№;load.force, кН;Примітка / 1;12;перша / 2;15;", [(12e3, 20), (15e3, 20)]),
        ("load.force (kN);title / 12;First / 12;Total", [(12e3, 20), (12e3, 20)]),
        ("name;load.force (kN) / A;12 / B;15 / Total;27", [(12e3, 20), (15e3, 20)]),
    ],
)
def test_points(tmp_path, text, expected):
    changes, _ = table_rows(write(tmp_path, text))
    cases = [roller(each) for each in changes]
    assert [(case.load.force, case.roller.length) for case in cases] == expected


def test_a_first_row_of_words_is_no_row_of_units(tmp_path):
    changes, _ = table_rows(write(tmp_path, "title;roller.profile / M;straight / L;iso16281"))
    assert [each["title"] for each in changes] == ["M", "L"]


def test_a_doubt_is_answered_by_an_option(tmp_path):
    with pytest.raises(InputError, match="--columns ignore=Mass"):
        table_rows(write(tmp_path, "load.force (kN);Mass / 12;3"))


def test_the_options_of_sweep(cli, tmp_path):
    write(tmp_path, "Kraft (kN);Mass / 12.500;3", "cp1252")
    options = ["--columns", "load.force=Kraft", "--columns", "ignore=Mass", "--decimal", ",", "--encoding", "cp1252"]
    changes = ["--set", "roller.diameter=400", "--set", "roller.length=900"]
    run = cli("sweep", "case.toml", "--rows", "table.csv", *options, *changes, "--model", "half-space", "--no-plots")
    assert "Read from table.csv" in run.out
    (table,) = tmp_path.rglob("sweep.csv")
    assert "12500000" in table.read_text(encoding="utf-8")
