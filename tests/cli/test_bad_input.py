"""Bad input exits 2 and names the file, the key and the mend, before anything heavy is loaded."""

import subprocess
import sys

import pytest

from support import CASES, ROLLER_TEXT

ROLLER = [
    ("roller.diametre=5", "roller.diametre", "did you mean 'diameter'"),
    ("rolller.diameter=5", "rolller", "did you mean 'roller'"),
    ("roller.edge=chamfr", "roller.edge.kind", "did you mean 'chamfer'"),
    ("roller.edge=chamfer", "roller.edge.size", "missing"),
    ("kind=rign", "kind", "did you mean 'ring'"),
    ("load.force=5 mm", "load.force", "not a unit of force"),
    ("load.force=nan", "load.force", "finite"),
    ("roller.length=-3", "roller.length", "greater than 0"),
    ("roller.material.poisson_ratio=0.5", "roller.material.poisson_ratio", "at most"),
    ('roller.edge={kind="radius", radius=11}', "roller.edge.radius", "at most 6 mm"),
    ('roller.left_edge={kind="chamfer", size=9.5}', "roller.left_edge.size", "does not fit"),
    ('roller.right_end={kind="convex", radius=8}', "roller.right_end.radius", "at least 11.11"),
    ('roller.left_end={kind="concave", radius=60, diameter=25}', "roller.left_end.diameter", "does not fit"),
    ("raceway.radius=-9", "raceway.radius", "tighter"),
    ('roller.profile={kind="table", file="none.csv"}', "roller.profile.file", "no such file"),
    ("roller.profile=crown", "roller.profile.radius", "either its radius or its drop"),
    ("mesh.refinement=40", "mesh.refinement", "GB of memory"),
    ("mesh={elements_across_contact=200, refinement=9}", "mesh.refinement", "mesh.elements_across_contact"),
    ("load.force=1e9", "load.force", "check the units"),
]
OTHERS = [
    ("ring-45-traditional", "ring.rollers=140", "ring.rollers", "do not fit"),
    ("ring-45-traditional", "load.moment=1e13", "load", "no equilibrium"),
    ("ring-45-traditional", "ring.contact_angle=90", "ring.contact_angle", "no equilibrium"),
    ("ring-45-traditional", "bolts.size=13", "bolts.size", "metric coarse"),
    ("ring-flexible", "sections.gear_ring_width=5", "sections.gear_ring_width", "must lie between"),
    ("gear-misalignment", "support.flatness=100", "support.flatness", "from 0 to 3 degrees"),
    ("gear-geometry", "gears.tip_diameter=2000", "gears.tip_diameter", "from 3120 to 3180 mm"),
    ("ball-bearing", "bearing.balls=4", "bearing.balls", "from 6 to 100"),
    ("rope-sheave", "rope.tension=900 kN", "rope.tension", "from 50 to 800 MPa"),
    ("rope-sheave", "sheave.bearing_loss=0.03", "sheave.bearing_loss", "from 0.0015 to 0.004"),
    ("rope-sheave", "safety.clutch_force=1", "safety.clutch_force", "never stops"),
]


@pytest.mark.parametrize(("name", "setting", "key", "mend"), [("", *row) for row in ROLLER] + OTHERS)
def test_bad_key(name, setting, key, mend, cli, tmp_path):
    file = CASES / f"{name}.toml" if name else "case.toml"
    message = cli("run", file, "--set", setting, status=2).err.splitlines()[-1]
    assert message.startswith(f"error: {file}: {key}: ")
    assert mend in message
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "none.toml"], "no such file"),
        (["run", "case.toml", "--set", "force"], "key=value"),
        (["run", "case.toml", "--out", "case.toml"], "--out"),
        (["run", CASES / "modified.toml", CASES / "thesis/modified.toml"], "would overwrite"),
        (["mesh", CASES / "ring-duty.toml"], "needs a roller case"),
        (["export", "case.toml", "--model", "half-space"], "no elements"),
        (["report", "."], "holds no summary.json"),
        (["check", "nowhere"], "no case file"),
        (["converge", "case.toml", "--finest", "nan"], "--finest"),
        (["sweep", "case.toml"], "--vary"),
        (["sweep", "case.toml", "--vary", "load.froce=1,2"], "did you mean 'force'"),
        (["optimize", "case.toml", "--max-drop", "20"], "1 % of the diameter"),
        (["optimize", "case.toml", "--vary", "roller.length=20,21"], "cannot vary here"),
    ],
)
def test_bad_command(arguments, words, cli):
    assert words in cli(*arguments, status=2).err


def test_no_case_is_solved_before_all_are_read(cli, tmp_path):
    (tmp_path / "bad.toml").write_text("[roller]\n")
    assert "bad.toml" in cli("run", "case.toml", "bad.toml", status=2).err
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("arguments", "spared"),
    [(["--help"], {"numpy", "pydantic", "rich"}), (["run", "case.toml", "--set", "roller.lenght=1"], set())],
)
def test_quick_answers_load_nothing_heavy(arguments, spared, tmp_path):
    (tmp_path / "case.toml").write_text(ROLLER_TEXT)
    command = [sys.executable, "-X", "importtime", "-m", "rollerlab", *arguments]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stderr
    loaded = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "click" in loaded
    assert not loaded & {"scipy", "gmsh", "skfem", "matplotlib", "pyvista", "pint", *spared}
    assert "Traceback" not in log
