"""What a workbook holds beside its values: sheets, hidden rows, formulas and formats."""

import datetime

import pytest

from inputs.table_files import loads, profile, saved, workbook
from rollerlab import InputError

HEADER = ["name", "Fa (kN)", "M (kNm)", "share"]
LIFT = ["Lift", 320, 450, 3]
IDLE = ["Idle", 180, -60, 1]


def test_two_sheets_that_fit_need_the_key_sheet(tmp_path):
    path = saved(workbook(Draft=[HEADER, IDLE], Final=[HEADER, LIFT], Notes=[["By JS"]]), tmp_path)
    with pytest.raises(InputError, match=r'sheet = "Draft" or sheet = "Final"$'):
        loads(path)
    assert loads(path, sheet="final") == [(320, 0, 450, 1)]
    with pytest.raises(InputError, match="has no sheet 'Last'"):
        loads(path, sheet="Last")


def test_a_hidden_sheet_is_no_rival(tmp_path):
    book = workbook(Final=[HEADER, LIFT], Draft=[HEADER, IDLE])
    book["Draft"].sheet_state = "hidden"
    assert loads(saved(book, tmp_path)) == [(320, 0, 450, 1)]


def test_hidden_rows_need_a_key(tmp_path):
    book = workbook(Duty=[HEADER, LIFT, IDLE])
    book["Duty"].row_dimensions[2].hidden = True
    path = saved(book, tmp_path)
    with pytest.raises(InputError, match="line 2: this row is hidden"):
        loads(path)
    assert len(loads(path, hidden_rows="read")) == 2
    assert loads(path, hidden_rows="skip") == [(180, 0, -60, 1)]


def test_formulas_with_no_stored_value(tmp_path):
    path = saved(workbook(Duty=[HEADER, LIFT, ["Test", "=B2*1.25", "=C2*1.25", "=D2/100"]]), tmp_path)
    with pytest.raises(InputError, match="line 3: column 2: the formula has no stored value"):
        loads(path)


def test_numbers_typed_as_text_beside_stored_ones(tmp_path):
    assert loads(saved(workbook(Duty=[HEADER, ["Lift", "1.320", "4,5", 1]]), tmp_path)) == [(1320, 0, 4.5, 1)]
    assert loads(saved(workbook(Duty=[HEADER, ["Lift", 1.325, "4,5", 1]]), tmp_path)) == [(1.325, 0, 4.5, 1)]
    with pytest.raises(InputError, match="ambiguous"):
        loads(saved(workbook(Duty=[HEADER, ["Lift", "1.320", 4.5, 1]]), tmp_path))


def test_a_formatted_cell_far_below_is_no_row(tmp_path):
    book = workbook(Duty=[HEADER, LIFT])
    book["Duty"]["A300000"].number_format = "0.00"
    assert loads(saved(book, tmp_path)) == [(320, 0, 450, 1)]


def test_cells_formatted_as_per_cent_or_as_times(tmp_path):
    book = workbook(Duty=[["Fa (kN)", "share"], [320, 0.75], [180, "25 %"]])
    book["Duty"]["B2"].number_format = "0%"
    assert [row[-1] for row in loads(saved(book, tmp_path))] == [0.75, 0.25]
    book = workbook(Duty=[["Fa (kN)", "duration"], [320, datetime.timedelta(hours=30)], [180, datetime.time(10)]])
    assert [row[-1] for row in loads(saved(book, tmp_path))] == [0.75, 0.25]


def test_a_number_that_the_spreadsheet_made_a_date(tmp_path):
    path = saved(workbook(Duty=[HEADER, ["Lift", 320, datetime.datetime(2024, 5, 10), 1]]), tmp_path)
    with pytest.raises(InputError, match="line 2: column 3"):
        loads(path)


def test_a_profile_away_from_the_corner_of_its_sheet(tmp_path):
    rows = [["Roller 20 × 20"], [], [None, "z", "drop"], [None, "mm", "µm"], [None, 0, 0], [None, 9.125, 4]]
    curve = profile(saved(workbook(Drawing=rows), tmp_path))
    assert (curve.x, curve.y) == ((0, 9.125), (0, 0.004))
