"""Profile tables, surveys and instruments' traces."""

import sys

import pytest

from inputs.table_files import crown, profile, write
from rollerlab import InputError
from support import ROOT, ring, roller

INSTRUMENTS = ROOT.parent / "shared" / "instruments"
POINTS = crown()
PLACES = [place for place, _ in POINTS]
HEIGHTS = [height / 1e3 for _, height in POINTS]


def trace(path, **keys):
    return roller({"roller.profile": {"kind": "measured", "file": str(path), "cutoff": 2, **keys}}).roller.profile.curve


def lines(form):
    """The crown's points, each in a `form` with the fields number, x and z."""
    return " / ".join(form.format(number=number, x=x, z=z) for number, (x, z) in enumerate(POINTS, start=1))


@pytest.mark.parametrize(
    "text",
    [
        "z [mm]   drop [µm] / 0   0 / 9   2,5",
        "z,drop / 0 mm,0 / 0.9 cm,2.5 um",
        "x (mm);z (µm) / 0;0 / 9;2,5",
        "Absenkung (µm);Ort (mm) / 0;0 / 2,5;9",
        "№;Відстань, мм;Спад, мкм;Допуск, мкм / 1;0;0;1 / 2;9;2,5;1",
        "# z_mm drop_mm / 0 0 / 9 0.0025",
    ],
)
def test_profile_tables(tmp_path, text):
    curve = profile(write(tmp_path, text))
    assert curve.x == pytest.approx((0, 9))
    assert curve.y == pytest.approx((0, 0.0025))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("z (mm);drop on diameter (um) / 0;0 / 9;5", "not the drop on one side"),
        ("z (mm);Radius (mm) / 0;10 / 9;9,99", "not the drop on one side"),
        ("delta (µm);s (mm) / 0;0 / 2;9", "higher than it is long"),
        ("z (mm);drop 1/100 mm / 0;0 / 9;2", "a factor beside its unit"),
        ("z (mm);drop (um);other (um) / 0;0;1 / 9;2;3", "'other .um.' holds data"),
        ("z_mm,drop_mm / 0,0 / 9,0,002", "line 3: column 3: .* surplus cell"),
        ("z (mm);drop (um) / 0;0 / 9;2 / End;4", "line 4: column 1"),
    ],
)
def test_doubts_about_a_profile(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        profile(write(tmp_path, text))


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("Winkel [Grad];Höhe [mm]", "{angle};{height}"),
        ("Bolt;Кут, град;Висота, мм", "{number};{angle};{height}"),
        ("height (mm);angle", "{height};{angle}°00'"),
    ],
)
def test_surveys(tmp_path, header, form):
    rows = [form.format(number=step + 1, angle=30 * step, height=step / 50) for step in range(12)]
    path = write(tmp_path, " / ".join([header, *rows]))
    curve = ring({"ring.rings": "flexible", "support.survey.file": str(path)}).support.survey.curve
    assert curve.x == pytest.approx(range(0, 360, 30))
    assert curve.y == pytest.approx([step / 50 for step in range(12)])


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (f"Length;Profile / Date;01.02.2024 / Filter;0,8;0,0025 / X [mm];Z [µm] / {lines('{x};{z}')}", {}),
        (f"X;Z / mm;µm / {lines('{x};{z}')} / Ra;0,21;µm / Rz;1,4;µm / END", {}),
        (f"Index,x (mm),y (mm),z (um),Intensity / {lines('{number},{x},5,{z},80')}", {}),
        (f"Roller 7 / {lines('{x} {z}')}", {"x_unit": "mm", "height_unit": "um"}),
        (f"a (mm),b (um),c (um) / {lines('{x},7,{z}')}", {"columns": {"x": "a", "height": 3}}),
        (f"Height (µm) / {lines('{z}').replace('.', ',')}", {"step": "200 um"}),
    ],
    ids=["preamble", "footer", "channels", "no header", "named columns", "step"],
)
def test_traces(tmp_path, text, keys):
    curve = trace(write(tmp_path, text), **keys)
    assert curve.x == pytest.approx(PLACES)
    assert curve.y == pytest.approx(HEIGHTS)


@pytest.mark.parametrize(
    ("heading", "good", "bad"), [("valid", "1", "999;0"), ("Status", "OK", "999;invalid"), ("Note", "", "NaN;")]
)
def test_invalid_points_are_left_out(tmp_path, heading, good, bad):
    text = f"x (mm);z (um);{heading} / -0.2;{bad} / {lines('{x};{z};' + good)}"
    assert trace(write(tmp_path, text)).y == pytest.approx(HEIGHTS)


def test_an_invalid_point_keeps_its_step(tmp_path):
    text = f"z (um);valid / 999;0 / {lines('{z};1')}"
    assert trace(write(tmp_path, text), step=0.2).x[0] == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"x (mm);z (um);Not valid / {lines('{x};{z};0')} / 21;999;1", "'Not valid' holds data"),
        (f"Height (µm) / {lines('{z}')}", "step ="),
        (f"x (mm);z (um) / {lines('{x};{z}')} / #REF!;2", "line 103: column 1"),
    ],
    ids=["negated flag", "no step", "spoilt last point"],
)
def test_doubts_about_a_trace(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        trace(write(tmp_path, text))


@pytest.mark.skipif(not INSTRUMENTS.is_dir(), reason="the instruments' exports are not part of the project")
@pytest.mark.parametrize(
    ("name", "count", "length", "first_height"),
    [
        ("dektak-1.csv", 9600, 1.4998, -0.00933e-3),
        ("hfm-1.hfm", 9600, 4.7995, 106.606853),
        ("opdx-3.opdx", 3001, 0.04997, 1.3718e-6),
    ],
)
def test_real_exports(name, count, length, first_height):
    if name.endswith(".opdx"):
        pytest.importorskip("SurfaceTopography")
    curve = trace(INSTRUMENTS / name, cutoff=length / 10)
    assert len(curve.x) == count
    assert curve.x[-1] - curve.x[0] == pytest.approx(length, rel=1e-4)
    assert curve.y[0] == pytest.approx(first_height, rel=1e-4)


def test_a_vendors_file_names_the_missing_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "SurfaceTopography", None)
    path = tmp_path / "scan.opdx"
    path.write_bytes(bytes(range(64)))
    with pytest.raises(InputError, match=r"Bruker Dektak OPDx format, which needs SurfaceTopography.*\[instruments\]"):
        trace(path)


def test_a_damaged_vendors_file_is_refused(tmp_path):
    pytest.importorskip("SurfaceTopography")
    path = tmp_path / "scan.x3p"
    path.write_bytes(bytes(range(64)))
    with pytest.raises(InputError, match="cannot read this as a"):
        trace(path)
