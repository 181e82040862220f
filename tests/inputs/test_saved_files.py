"""Every reader takes a file as Windows and spreadsheets save it, or names the ambiguity."""

import json
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from inputs.table_files import profile as curve
from rollerlab import InputError, load_case
from rollerlab.inputs.documents import MAX_CASE_BYTES, MAX_JSON_BYTES
from rollerlab.inputs.load_table import read_load_table
from rollerlab.inputs.rows import MAX_ROWS, MAX_TABLE_BYTES, Hints
from rollerlab.inputs.workbooks import MAX_UNPACKED_BYTES
from rollerlab.studies.baselines import read_baseline
from rollerlab.studies.points import table_rows
from support import ROLLER_TEXT

ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp1251"])
LINE_ENDS = st.sampled_from(["\n", "\r\n", "\r"])
DIALECTS = st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", ".")])
TITLES = st.sampled_from(["", "Drawing 12-345\n\n", "Bearing works\nDate: 01.02.2020\n"])
BASELINE = {"format_version": 1, "case": {"kind": "roller"}, "mesh": {}, "values": {"a": {"value": 1, "tolerance": 0}}}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("saved") / "file.csv"


def save(path, content, encoding="utf-8", line_end="\n"):
    path.write_bytes(content.replace("\n", line_end).encode(encoding))
    return path


def table_text(rows, dialect):
    cells = ([c if isinstance(c, str) else f"{c:.4f}".replace(".", dialect[1]) for c in row] for row in rows)
    return "".join(dialect[0].join(row) + "\n" for row in cells)


def sweep_rows(path):
    changes, _ = table_rows(path)
    return changes


def duty(path):
    rows, _ = read_load_table(path)
    return rows


@given(
    st.dictionaries(st.integers(-9999, 9999), st.integers(0, 99999), min_size=2, max_size=12),
    st.sampled_from([("z_mm", "drop_um"), ("Z (mm)", "Drop (µm)"), ("Z [MM]", "DROP [UM]")]),
    *(ENCODINGS, LINE_ENDS, DIALECTS, TITLES),
)
def test_curves(path, points, header, encoding, line_end, dialect, title):
    rows = [header, *((z / 100, drop / 100) for z, drop in points.items())]
    found = curve(save(path, title + table_text(rows, dialect), encoding, line_end))
    assert found.x == pytest.approx([z / 100 for z in sorted(points)])
    assert found.y == pytest.approx([points[z] / 1e5 for z in sorted(points)])


@given(st.sampled_from([str, str.upper, str.lower]), ENCODINGS, LINE_ENDS, DIALECTS, TITLES)
def test_load_tables(path, letter_case, encoding, line_end, dialect, title):
    header = map(letter_case, ("Moment (kN·m)", "Name", "Axial (kN)", "Hours"))
    rows = [list(header), (500.5, "Lift", 300, 100), (-90, "Empty", 200.25, 300), ("", "Total", "", 400)]
    found = duty(save(path, title + table_text(rows, dialect), encoding, line_end))
    values = [(row.name, row.axial, row.radial, row.moment, row.share) for row in found]
    assert values == [("Lift", 3e5, 0, 500.5e6, 0.25), ("Empty", 200250, 0, -9e7, 0.75)]


@given(ENCODINGS, LINE_ENDS, DIALECTS, TITLES)
def test_sweep_rows(path, encoding, line_end, dialect, title):
    content = title + table_text([("Roller.Length", "load.tilt"), (20.5, 0.25), (21, "")], dialect)
    rows = sweep_rows(save(path, content, encoding, line_end))
    assert rows == [{"roller.length": 20.5, "load.tilt": 0.25}, {"roller.length": 21}]


@given(ENCODINGS, LINE_ENDS)
def test_case_files_and_baselines(path, encoding, line_end):
    clean = load_case(save(path, ROLLER_TEXT))
    assert load_case(save(path, "# 5 µm\n" + ROLLER_TEXT.title().replace("Kn", "kN"), encoding, line_end)) == clean
    assert read_baseline(save(path, json.dumps(BASELINE, indent=1), encoding, line_end)) == BASELINE


def test_cells_over_two_lines_exponents_and_stray_quotes(path):
    (row,) = duty(save(path, 'name,axial (kN),share\n-,-,-\n"Lift;\nslew",3.0E+02,1\n'))
    assert (row.name, row.axial) == ("Lift; slew", 3e5)
    assert curve(save(path, '"Unclosed title\nz_mm,drop_mm\n0,0\n1,2\n')).y == (0, 2)
    assert sweep_rows(save(path, "LOAD.TILT (MRAD)\n2\n"))[0]["load.tilt"].endswith(" mrad")


@pytest.mark.parametrize(("name", "page"), [("Підйом стріли", "cp1251"), ("Größte Ausladung", "cp1252")])
def test_a_code_page_is_found_and_named(path, name, page):
    (row,), reading = read_load_table(save(path, f"name,axial (kN)\n{name},300\n", page))
    assert row.name == name
    assert any(f"read as {page}" in note for note in reading.notes)


def test_a_stated_code_page_stands(path):
    save(path, "name,axial (kN)\nŁadunek,300\n", "cp1250")
    (row,), _ = read_load_table(path, Hints(encoding="cp1250"))
    assert row.name == "Ładunek"
    with pytest.raises(InputError, match='encoding = "utf-8"'):
        read_load_table(path, Hints(encoding="utf-8"))


def test_a_case_file_in_a_code_page(path):
    assert load_case(save(path, ROLLER_TEXT.replace("20 kN", "2 тс"), "cp1251")).load.force == pytest.approx(19613.3)


def test_a_stray_byte_does_not_spoil_the_rest_of_utf8(path):
    path.write_bytes("name;Осьова сила, кН\nCaf?;300\n".encode().replace(b"?", b"\xe9"))
    (row,) = duty(path)
    assert (row.name, row.axial) == ("Café", 3e5)


def test_a_table_pasted_from_markdown(path):
    (row,) = duty(save(path, "```csv\nname,axial (kN)\nLift,３００．５\n```\n"))
    assert row.axial == 300500


def test_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in (["Crane 7"], [], [None, "Випадок name", "Fa", "M", "Share"], [None, None, "kN", "kNm", "%"]):
        sheet.append(row)
    sheet.append([None, "Підйом", 300, 500.125, 100])
    book.save(tmp_path / "duty.xlsx")
    (row,) = duty(tmp_path / "duty.xlsx")
    assert (row.name, row.axial, row.moment, row.share) == ("Підйом", 3e5, 500.125e6, 1)


@pytest.mark.parametrize(
    ("reader", "content", "encoding", "words"),
    [
        (curve, "0,1\n1,2\n", "utf-8", "does not say the unit"),
        (curve, "z_mm;drop_um\n0;1,250\n1;2,500\n", "utf-8", "line 2: '1,250' is ambiguous"),
        (curve, "z_mm,drop_mm\n0,0\n1,n/a\n2,1\n", "utf-8", "line 3: column 2"),
        (curve, "z_mm,drop_mm\n0,0\n1,1\n1,2\n", "utf-8", "stands twice"),
        (curve, "z_mm,drop_mm\n0,\n1,1\n2,1\n", "utf-8", "line 2: column 2: the cell is empty"),
        (table_rows, "load.force,edge\n1,a\n", "utf-8", "'edge' is not a case key"),
        (curve, "", "utf-8", "found no data"),
        (duty, "name,axial (kN),share\nIdle,,10%\nLift,300,90%\n", "utf-8", "line 2: column 2: the cell is empty"),
        (duty, "axial,share\n300,1\n", "utf-8", "force_unit"),
        (duty, "axial (kN),momnet (kNm),share\n300,5,1\n", "utf-8", "looks like a load"),
        (load_case, "[roller]\ndiameter = 3,5\n", "utf-8", "decimal point"),
        (load_case, "[load]\nforce = 5 kN\n", "utf-8", "in quotes"),
        (load_case, '[roller.profile]\nfile = "D:\\data\\p.csv"\n', "utf-8", "backslashes"),
        (load_case, ROLLER_TEXT + '[roller.profile]\nkind = "table"\nfile = "D:\\tables"', "utf-8", "backslashes"),
        (load_case, "[roller]\ndiameter = 9\nlength = 9\n[ring]\nrollers = 80\n", "utf-8", 'kind = "ring"'),
        (read_baseline, '{"format_version": "1"}', "utf-8", "not a whole number"),
    ],
)
def test_ambiguities_are_named(path, reader, content, encoding, words):
    with pytest.raises(InputError, match=words):
        reader(save(path, content, encoding))


@pytest.mark.parametrize(
    ("reader", "content"),
    [
        (load_case, lambda: "#" * (MAX_CASE_BYTES + 1)),
        (load_case, lambda: "a = " + "[" * 100_000),
        (load_case, lambda: "a." * 100_000 + "a = 1"),
        (load_case, lambda: "a = " + "{a = " * 30 + "1" + "}" * 30),
        (read_baseline, lambda: "[" * 1_000_000),
        (read_baseline, lambda: " " * (MAX_JSON_BYTES + 1)),
        (curve, lambda: "1" * (MAX_TABLE_BYTES + 1)),
        (curve, lambda: "1,2\n" * (MAX_ROWS + 1)),
        (curve, lambda: "1," * 500 + "1"),
    ],
)
def test_limits(path, reader, content):
    with pytest.raises(InputError, match="the limit of"):
        reader(save(path, content()))


def test_workbook_that_unpacks_too_far(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sheet.xml", bytes(MAX_UNPACKED_BYTES + 1))
    with pytest.raises(InputError, match="unpacks to more"):
        duty(path)


@given(st.binary(max_size=60), st.sampled_from([curve, duty, load_case, read_baseline, table_rows]))
def test_noise_is_refused_without_a_crash(path, data, reader):
    path.write_bytes(data)
    with pytest.raises(InputError):
        reader(path)
