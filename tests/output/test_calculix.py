import re
import shutil
import subprocess

import pytest

from rollerlab import solve
from support import COARSE, SOLID, roller, settings


def test_the_deck_prescribes_our_approach(cli, tmp_path):
    cli("export", "case.toml", *settings(COARSE), "--set", 'title="a\\n*STEP"')
    deck, result = (
        (tmp_path / "meshes/case.inp").read_text(encoding="ascii"),
        solve(roller(COARSE, SOLID), stress=False),
    )
    assert deck.splitlines().count("*STEP") == 1
    assert float(re.search(r"ROLLER_HELD_Y, 2, 2, (.*)", deck)[1]) == pytest.approx(-result.approach_mm)
    elements = "".join(re.findall(r"TYPE=C3D20.*\n([^*]*)", deck))
    assert len(re.findall(r"\d+", elements)) == 21 * result["mesh.elements"]


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX")
def test_calculix_finds_our_force(cli, tmp_path):
    changes = {"roller.length": 4, "load.force": 8000, "load.tilt": 0.1, "mesh.refinement": 0.5}
    cli("export", "case.toml", *settings(changes))
    subprocess.run(["ccx", "case"], cwd=tmp_path / "meshes", capture_output=True, check=True)
    assert 2 * float((tmp_path / "meshes/case.dat").read_text().split()[-2]) == pytest.approx(8000, rel=0.01)
