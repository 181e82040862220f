"""What several test files share."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from rollerlab import Result, load_case, make_case, solve

ROOT = Path(__file__).parents[1]
CASES = ROOT / "cases"
TRACES = ROOT.parent / "shared" / "profiles"
SIDES = ("left", "right")
COMMAND = [sys.executable, "-m", "rollerlab"]

ROLLER_TEXT = '[roller]\ndiameter = 20\nlength = 20\n\n[load]\nforce = "20 kN"\n'
COARSE = {"mesh.elements_across_contact": 3, "mesh.refinement": 0.5}
"""A finite-element solve in a fraction of a second, for tests that are not about accuracy."""
SOLID = {"solver.method": "solid"}
PREVIEW = {"solver.model": "half-space"}

needs_traces = pytest.mark.skipif(not TRACES.is_dir(), reason="the real traces are not part of the project")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")

INA = {"roller": {"diameter": 14, "length": 13}, "ring.rollers": 112, "ring.pitch_diameter": 544}
SKF = {"roller": {"diameter": 14, "length": 12.8}, "ring.rollers": 216, "ring.pitch_diameter": 1094}
FOUR_POINT = {"ring.type": "four-point", "ring.balls": 100, "ring.pitch_diameter": 744, "ball.diameter": 20}
AXIAL_ROW = {"pitch_diameter": 2000, "count": 130, "roller": {"diameter": 40, "length": 40}}
THREE_ROW = {"ring.type": "three-row", "rows": {"supporting": AXIAL_ROW, "retaining": AXIAL_ROW}}
RADIAL_ROW = {"rows.radial": {"pitch_diameter": 1920, "count": 240, "roller": {"diameter": 20, "length": 20}}}


def roller(*changes, folder=Path()):
    """A Ø20 × 20 mm roller under 20 kN, with the dotted keys of each dictionary changed."""
    base = {"roller": {"diameter": 20, "length": 20}, "load": {"force": 20000}}
    return make_case(base, {key: value for each in changes for key, value in each.items()}, folder)


def ring(changes=None, folder=Path()):
    """The sample ring of 134 rollers on the slice law, without the 3D solve."""
    base = {
        "kind": "ring",
        "roller": {"diameter": 30, "length": 30},
        "ring": {"rollers": 134, "law": "slices", "solve_worst": False},
        "load": {"axial": 3e5, "moment": 5e8},
    }
    return make_case(base, changes, folder)


def ring_of(*changes, folder=Path()):
    """A ring of any type on the slice law, without the 3D solve."""
    base = {"kind": "ring", "ring": {"law": "slices", "solve_worst": False}}
    return make_case(base, {key: value for each in changes for key, value in each.items()}, folder)


def sample(name, changes=None):
    """The result of a sample case, solved once for all tests."""
    return _solved(load_case(CASES / f"{name}.toml", {**(changes or {}), "title": ""}))


@cache
def _solved(case):
    result = solve(case)
    return Result(result.summary, result.tables, result.parts)


def settings(*changes):
    """The same changes as command-line options."""
    return [word for each in changes for key, value in each.items() for word in ("--set", f"{key}={value}")]


def spawn(*arguments, **options):
    """The real command, in a process of its own."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([*COMMAND, *map(str, arguments)], text=True, **pipes, **options)


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
