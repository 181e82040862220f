import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rollerlab import InputError, figures, solve
from rollerlab.kinds.roller.translate import line_of, trace_of
from support import PREVIEW, TRACES, needs_traces, roller

MEASURED = {"kind": "measured", "file": "trace.txt", "x_unit": "mm", "height_unit": "um"}
X = np.linspace(0, 20, 4001)
CROWN = 6 * ((X - 10) / 10) ** 2


def drop(profile, z, changes=None, **where):
    line = line_of(roller({"roller.profile": profile}, changes or {}, **where))
    return line.roller_profile.drop(np.array(z, dtype=float))


def test_iso_profile():
    assert drop("iso16281", [0, -8]) == pytest.approx([0, 0.007 * math.log(1 / 0.36)])
    assert drop("iso16281", [15, 35], {"roller.length": 80}) == pytest.approx([0, 0.01 * math.log(1 / 0.36)])


def test_logarithmic_profiles():
    scale = 20000 / (math.pi * 210000 / 1.82 * 20)
    half_width = math.sqrt(4 * 1000 * 10 * 1.82 / (math.pi * 210000))
    assert drop("logarithmic", [8, 10]) == pytest.approx(
        scale * np.array([-math.log(0.36), 1.1932 + math.log(10 / half_width)])
    )
    three = {"kind": "logarithmic", "load_factor": 2, "crowned_share": 0.5, "end_drop": 0.02}
    middle = -2 * scale * math.log(1 - (1 - math.exp(-0.01 / scale)) / 4)
    assert drop(three, [5, 7.5, -10]) == pytest.approx([0, middle, 0.02])


@given(st.floats(1e-3, 0.1), st.integers(0, 15))
def test_a_crown_reaches_its_drop_at_the_edge_breaks(size, flat):
    edge = {"roller.left_edge": {"kind": "radius", "radius": 2}}
    found = drop({"kind": "crown", "drop": size, "flat_length": flat}, [-8, 1 - flat / 2, 1 + flat / 2, 10], edge)
    assert found == pytest.approx([size, 0, 0, size], abs=1e-9)


def test_a_table_gives_the_profile_that_it_samples(tmp_path):
    crown, z = {"kind": "crown", "radius": 5000}, np.linspace(0, 10, 21)
    np.savetxt(tmp_path / "drop.csv", np.c_[z, drop(crown, z)], delimiter=",", header="z_mm,drop_mm", comments="")
    table = {"roller.profile": {"kind": "table", "file": "drop.csv"}}
    tabled, exact = solve(roller(PREVIEW, table, folder=tmp_path)), solve(roller(PREVIEW, {"roller.profile": crown}))
    assert tabled.centre_pressure_mpa == pytest.approx(exact.centre_pressure_mpa, rel=2e-3)
    with pytest.raises(InputError, match="extend it"):
        solve(roller(PREVIEW, table, {"roller.length": 30}, folder=tmp_path))


def used(folder, x, height, z, **keys):
    np.savetxt(folder / "trace.txt", np.c_[x, height])
    return 1e3 * drop(MEASURED | keys, z, folder=folder)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_trace_is_centred_levelled_turned_and_filtered(sense, tmp_path):
    run_outs = 300 * np.maximum(abs(X - 10) - 9.5, 0)
    height = 50 + 1.5 * X - CROWN - run_outs + 0.1 * np.random.default_rng(1).standard_normal(len(X))
    z = np.linspace(-9, 9, 19)
    assert used(tmp_path, X + 123, sense * height, z) == pytest.approx(0.06 * z**2, abs=0.06)
    assert used(tmp_path, X, sense * height, [9.9])[0] == pytest.approx(126, rel=0.05)


@pytest.mark.parametrize(("wavelength", "passed"), [(0.2, 0), (0.8, 0.5), (4, 1)])
def test_the_filter_passes_half_at_its_cut_off(wavelength, passed, tmp_path):
    found = used(tmp_path, X, 0.2 * np.cos(2 * np.pi * (X - 10) / wavelength), np.linspace(-4, 4, 801), sign="height")
    assert np.ptp(found) / 0.4 == pytest.approx(passed, abs=0.01)


@pytest.mark.parametrize(
    ("height", "keys", "key"),
    [
        (-CROWN, {"height_unit": None}, "height_unit"),
        (-CROWN, {"height_unit": "mm"}, "height_unit"),
        (-CROWN, {"x_unit": "in"}, "x_unit"),
        (np.sin(X * np.pi / 10), {}, "sign"),
    ],
)
def test_what_a_trace_does_not_show_is_asked_for(height, keys, key, tmp_path):
    with pytest.raises(InputError, match=key):
        used(tmp_path, X, height, [0], **keys)


@needs_traces
@pytest.mark.parametrize(("name", "length"), [("81212-RE", 10), ("NU206-RE", 10), ("NU206-IR", 12), ("NU2208-IR", 16)])
def test_real_traces(name, length, tmp_path):
    owner, text = "roller" if name.endswith("RE") else "raceway", (TRACES / f"{name}-1.txt").read_text()

    def case(content, encoding="utf-8"):
        (tmp_path / "trace.txt").write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        changes = {f"{owner}.profile": MEASURED, "roller.length": length, "load.force": 3000}
        return roller(PREVIEW, changes, folder=tmp_path)

    original = case((TRACES / f"{name}-1.txt").read_bytes())
    european = text.replace(".", ",").replace("\t", ";")
    for saved in (case(european), case(text, "utf-16"), case(f"Form tester 2\nSpeed: 0.5 mm/s\n\n{text}")):
        assert saved.resolved() == original.resolved()
    trace = trace_of(getattr(original, owner).profile, owner)
    assert np.median(abs(trace.raw - trace.used)) < 1e-4
    assert min(trace.used[0], trace.used[-1]) > 0.01
    result = solve(original)
    assert 1 < result.centre_pressure_mpa / result.hertz.pressure < 1.5 or name == "NU206-IR"
    assert f"{owner}_trace" in figures(result)
