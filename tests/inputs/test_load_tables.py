"""Every cell of a load table is used, is passed over for a reason that is told, or stops the run."""

import re
import tomllib

import pytest

from inputs.table_files import loads, told, write
from rollerlab import InputError
from rollerlab.inputs.load_table import read_load_table
from rollerlab.inputs.rows import Hints

HEADER = "name;Fa (kN);M (kNm);share (%)"
TWO_CASES = "Lift;320;450;70 / Idle;180;-60;30"
TWO_LOADS = [(320, 0, 450, 0.7), (180, 0, -60, 0.3)]


@pytest.mark.parametrize(
    "header",
    [
        "Load case;Vertical load (kN);Horizontal load (kN);Tilting moment (kNm);Time spent (%)",
        "case_id;axial_force_kn;radial_kN;moment_kN_m;share_pct",
        "LC;Thrust [kN];F_r [kN];Slewing bearing moment [kN m];Hours per year",
        "Load;Fz (kN);Fx (kN);Bending moment (kN*m);Load share",
        "Betriebszustand;Axiale Last in kN;Radiallast in kN;Kippmoment in kNm;Laufzeit [h]",
        "Випадок;Осьове навантаження, кН;Радіальна сила, кН;Перекидний момент, кН·м;Тривалість, год",
        "Режим;Fос, кН;Fрад, кН;Му, кНм;Частота, %",
    ],
)
def test_headings_in_four_languages(tmp_path, header):
    assert loads(write(tmp_path, f"{header} / Lift;320;15;450;100")) == [(320, 15, 450, 1)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Fz;My;Time / daN;kgf*m;% / 1000;1000;100", (10, 0, 9.8067, 1)),
        ("Thrust (lbf);Moment (ft-lbs) / 10000;10000", (44.4822, 0, 13.5582, 0)),
        ("Fa;M / 2 t;3 tm", (19.6133, 0, 29.4199, 0)),
        ("Fa (kN);Fr (kN);M (kNm) / 1.320;;4,5", (1320, 0, 4.5, 0)),
        ("Fa (kN);Fr (kN);M (kNm) / 320;–;450", (320, 0, 450, 0)),
        ("name   Fa (kN)   M (kNm) / Full load   1 320   450", (1320, 0, 450, 0)),
        ("name  Fa  Fr / t  kN / Lift  2  15 / Checked by JS", (19.6133, 15, 0, 0)),
        ("Fa (N)   M (Nm)   Remark / 21 000   450", (21, 0, 0.45, 0)),
        ("Fa, kN   M, kNm / 320,5   450.5", (320.5, 0, 450.5, 0)),
        ("name;Fa;M / #2;320 kN;450 kNm", (320, 0, 450, 0)),
    ],
)
def test_units_and_layouts(tmp_path, text, expected):
    (found,) = loads(write(tmp_path, text))
    assert found == pytest.approx(expected, abs=2e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Fa (kN);Swing moment (kNm) / 320;20", "drive torque"),
        ("Fa (kN);Fr (kN);Angle (deg) / 320;20;90", "direction of the radial force"),
        ("Fa (kN);Direction / 320;up", "'Direction'"),
        ("Fa (kN);Wind / 320;±40", "'Wind' holds data"),
        ("Fa (kN);% of max load / 320;80", "holds data"),
        ("Axial load per roller (kN);M (kNm) / 3;450", "looks like a load"),
        ("Fa (kN);Fz (kN) / 320;320", "two columns could hold the axial"),
        ("Fa x1000 (N);M (kNm) / 320;450", "a factor beside its unit"),
        ("Осевая сила, тыс. кг;M (kNm) / 32;450", "a factor beside its unit"),
        ("Fa (kN)\tM (kNm) / 1.320\t450", "line 2: '1.320' is ambiguous"),
        ("Fa (kN) / 1.320 / 200", "line 2: '1.320' is ambiguous"),
        ("name,Fa (kN),M (kNm) / Lift,320,5,450", "line 2: column 4: .* surplus cell"),
        (f"{HEADER} / Lift;320;;100", "line 2: column 3: the cell is empty"),
        (f"{HEADER} / {TWO_CASES} / LC 3: storm;tbd;tbd;tbd", "line 4: column 2"),
        (f"{HEADER} / {TWO_CASES} / Total;900;390;100", "does not sum the rows above"),
        (f"Old;400 kN;700 kNm;5 % / {HEADER} / {TWO_CASES}", "line 1: this looks like a row of data"),
        ("Fa (kN);time / 320;30 min / 180;2", "cannot be compared"),
        ("Fa (kN);time (h) / 1;5 / 2;11 / 3;15 / 4;22 / 5;26", "stamps of a time series or the durations"),
        ("Fa (kN);time / 1;0 / 2;30 / 3;70", "stamps of a time series or the durations"),
        ("Fa (kN);timestamp (s) / 1;0 / 2;2 / 3;1", "line 4: .* do not rise"),
    ],
)
def test_doubts_stop_the_run(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        loads(write(tmp_path, text))


def test_the_line_that_an_error_offers_can_be_pasted(tmp_path):
    path = write(tmp_path, "Fa (kN);Q7 (kNm) / 320;450")
    with pytest.raises(InputError, match=r"The headings are 'Fa \(kN\)', 'Q7 \(kNm\)'") as refusal:
        loads(path)
    naming, ignoring = (tomllib.loads(line) for line in re.findall(r"columns = \{.*?\}", str(refusal.value)))
    assert loads(path, **naming) == [(320, 0, 450, 0)]
    assert loads(path, **ignoring["columns"]) == [(320, 0, 0, 0)]


def test_naming_one_load_does_not_drop_the_next(tmp_path):
    with pytest.raises(InputError, match=r"'Q2 \(kNm\)' looks like a load"):
        loads(write(tmp_path, "Q1 (kN);Q2 (kNm) / 320;450"), columns={"axial": "Q1"})


def test_named_loads_are_picked_out_of_a_loggers_many_columns(tmp_path):
    header = ";".join(f"ch{number} (kN)" for number in range(10))
    path = write(tmp_path, f"{header} / {';'.join(map(str, range(10, 20)))}")
    (row,), reading = read_load_table(path, Hints(columns={"axial": "ch3"}))
    assert row.axial == 13e3
    assert "'ch9 (kN)'" in reading.warnings[0]


@pytest.mark.parametrize(("mark", "axial"), [(".", 1.32), (",", 1320)])
def test_the_key_decimal_settles_an_ambiguous_number(tmp_path, mark, axial):
    assert loads(write(tmp_path, "Fa (kN)\tM (kNm) / 1.320\t450"), decimal=mark) == [(axial, 0, 450, 0)]


@pytest.mark.parametrize("name", ["End", "EOF", "# 3 test", "#3", "Total", "Summe", "Gesamtlast", "// storm", "10 t"])
def test_no_row_is_dropped_for_its_name(tmp_path, name):
    rows, _ = read_load_table(write(tmp_path, f"{HEADER} / Lift;320;450;60 / Idle;180;-60;39 / {name};400;800;1"))
    assert (rows[-1].name, rows[-1].moment) == (name, 8e8)


def test_a_case_that_repeats_the_one_above_is_no_total(tmp_path):
    assert len(loads(write(tmp_path, f"{HEADER} / Lift;320;450;50 / Total load;320;450;50"))) == 2


@pytest.mark.parametrize("total", ["Summe;500;390;100", "Разом:;;;100", "Ogółem;500;390;100", ";;;100"])
def test_a_true_total_is_passed_over(tmp_path, total):
    path = write(tmp_path, f"{HEADER} / {TWO_CASES} / {total}")
    assert loads(path) == TWO_LOADS
    assert "line 4: a total" in told(read_load_table(path)[1])


def test_a_total_of_rounded_shares_under_the_running_number(tmp_path):
    text = "No;Fa (kN);share / 1;320;33.3 / 2;180;33.3 / 3;90;33.3 / Total;;100"
    assert [row[0] for row in loads(write(tmp_path, text))] == [320, 180, 90]


def test_all_that_is_passed_over_is_told(tmp_path):
    text = f"Crane 12 / Nr;{HEADER};Remark / 1;Lift;320;450;70;see 4.2 / 2;Idle;180;-60;30; / Checked: JS;12.03.2024"
    _, reading = read_load_table(write(tmp_path, text))
    account = reading.account()
    assert account["rows"] == 2
    assert [(each["column"], each["meaning"], each["unit"]) for each in account["columns"]] == [
        (2, "name", ""),
        (3, "axial", "kN"),
        (4, "moment", "kNm"),
        (5, "share", "%"),
    ]
    assert account["passed_over"] == [
        "line 1: a title",
        "line 5: a remark in words",
        "column 1, 'Nr': a running number",
        "column 6, 'Remark': remarks in words",
    ]


@pytest.mark.parametrize(
    ("text", "shares"),
    [
        ("Fa (kN);time / 320;45 min / 180;2,25 h", [0.25, 0.75]),
        ("Fa (kN);Stunden / 320;3 / 180;60 min", [0.75, 0.25]),
        ("Fa (kN);duration / 320;1:30 / 180;0:30", [0.75, 0.25]),
        ("Fa (kN);time (%);speed (rpm) / 320;20;3 / 180;40;0,5 / 90;40;0", [0.75, 0.25, 0]),
        ("Fa (kN);revolutions;n (1/min) / 320;300;1 / 180;100;5", [0.75, 0.25]),
        ("t (s);Fa (kN) / 0;320 / 1;180 / 3;90", [0.2, 0.4, 0.4]),
        ("Datum;Fa (kN) / 12.03.2024 23:59;320 / 13.03.2024 00:00;180", [0.5, 0.5]),
        ("name;Fa (kN);time (h) / A;320;100 / B;180;300 / C;90;600", [0.1, 0.3, 0.6]),
        ("name;Fa (kN) / A;320 / B;180", [0, 0]),
    ],
)
def test_shares_of_the_revolutions(tmp_path, text, shares):
    assert [row[-1] for row in loads(write(tmp_path, text))] == shares


def test_many_named_cases_sorted_by_their_hours_are_no_time_series(tmp_path):
    rows = " / ".join(f"LC{number};320;{number**2}" for number in range(1, 31))
    path = write(tmp_path, f"name;Fa (kN);time (h) / {rows}")
    with pytest.raises(InputError, match=r"columns = \{ duration ="):
        loads(path)
    assert loads(path, columns={"duration": "time"})[-1][-1] == round(900 / 9455, 4)


def test_components_are_turned_to_the_peak_of_the_moment(tmp_path):
    path = write(tmp_path, "Fx (kN);Fy (kN);Fz (kN);Mx (kNm);My (kNm) / 0;20;-320;-450;0")
    (row,), reading = read_load_table(path, fz_positive="up")
    assert (row.axial, row.radial, row.moment) == (320e3, 20e3, 450e6)
    assert row.radial_angle == pytest.approx(0)
    assert "Mx lifts the +y side" in told(reading)


def test_the_direction_of_the_radial_force(tmp_path):
    (row,), _ = read_load_table(write(tmp_path, "Fr (kN);Fr angle (rad) / 20;3.14159265"))
    assert row.radial_angle == pytest.approx(180)


@pytest.mark.parametrize(("unit", "words"), [("t", "tonnes-force"), ("кг", "kilograms-force")])
def test_a_mass_taken_as_a_force_is_told(tmp_path, unit, words):
    assert words in told(read_load_table(write(tmp_path, f"name;Fa ({unit}) / Lift;32"))[1])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{HEADER} / Lift;320;450;70 / Idle;180;-60;20", "sum to 90 %"),
        ("Fa (kN);share / 320;70 / 180;20", "sum to 90 %"),
        ("name;Fz (kN) / Lift;-320", 'fz_positive = "up"'),
        (f"{HEADER} / Lift;320;450;70 / Storm;;; / Idle;180;-60;30", "line 3, 'Storm'"),
    ],
)
def test_warnings(tmp_path, text, words):
    (warning,) = read_load_table(write(tmp_path, text))[1].warnings
    assert words in warning


@pytest.mark.parametrize("text", [f"{HEADER} / {TWO_CASES}", "Fa (kN);share / 320;3 / 180;1"])
def test_a_sound_table_gives_no_warning(tmp_path, text):
    assert not read_load_table(write(tmp_path, text))[1].warnings
