"""The package works outside the checkout. Its libraries are borrowed from the environment of the tests."""

import shutil
import subprocess
import sys
import sysconfig

import pytest

from rollerlab import read_result
from support import COARSE, ROOT, posix_only, settings

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


@posix_only
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_new_and_run(source, tmp_path):
    def run(*command, **options):
        return subprocess.run(
            command, check=True, stdout=subprocess.PIPE, text=True, **{"cwd": tmp_path} | options
        ).stdout

    project, site = tmp_path / "project", tmp_path / "site"
    shutil.copytree(ROOT / "src/rollerlab", project / "src/rollerlab", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, project)
    if source == "wheel":
        run(*PIP, "wheel", *OFFLINE, project)
        (package,) = tmp_path.glob("*.whl")
    else:
        for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message", "test"]):
            run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", *step, cwd=project)
        package = f"git+{project.as_uri()}"
    run(*PIP, "install", *OFFLINE, "--target", site, package)
    shutil.rmtree(project)
    alone = {"PYTHONPATH": f"{site}:{sysconfig.get_path('purelib')}", "ROLLERLAB_CACHE": str(tmp_path / "cache")}
    command = [sys.executable, "-S", site / "bin/rollerlab"]  # without site, the editable install is out of sight
    run(*command, "new", env=alone)
    options = settings(COARSE, {"solver.backend": "scipy"})
    assert "Edge mean" in run(*command, "run", "case.toml", "--no-plots", "--lang", "uk", *options, env=alone)
    assert read_result(tmp_path / "results/case")["centre_pressure_mpa"] == pytest.approx(528, rel=0.03)
