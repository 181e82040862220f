"""Time and peak memory, as ratios measured in one run. Run it on an idle machine.

Every figure is for a whole process with no cache, unless its line says otherwise. The sections "calculix" and
"sweep" need `ccx`, from Debian's calculix-ccx.
"""

import argparse
import multiprocessing
import os
import platform
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import astuple, dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

import psutil

import rollerlab
from rollerlab.mesh.memory import estimate_bytes
from rollerlab.kinds.ring.layout import load_vector
from rollerlab.kinds.ring.model import build_ring
from rollerlab.kinds.roller.meshing import first_mesh
from rollerlab.studies.workers import cores

CASES = Path(__file__).resolve().parents[1] / "cases"
TRADITIONAL = CASES / "traditional.toml"
BARE = ("--no-plots", "--no-cache")
SECONDS_BETWEEN_PAUSES = 4


@dataclass(frozen=True)
class Cost:
    seconds: float
    gigabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s {self.gigabytes:5.2f} GB"


def measure(*command: object, in_pauses: Callable[[], None] | None = None) -> Cost:
    """The memory is the peak of the process, or of the sum over it and its workers.

    With `in_pauses`, the process and its clock are stopped every few seconds for that call.
    """
    environment = os.environ | {"OMP_NUM_THREADS": str(cores())} if command[0] == "ccx" else None
    with tempfile.TemporaryFile() as log:
        start = resumed = time.perf_counter()
        process, together = psutil.Popen([*map(str, command)], stdout=log, stderr=log, env=environment), 0
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            together = max(together, _family_bytes(process)) if "sweep" in command else 0
            time.sleep(0.1 if together else 0.005)
            if in_pauses and (stopped := time.perf_counter()) > resumed + SECONDS_BETWEEN_PAUSES:
                process.suspend()
                in_pauses()
                process.resume()
                resumed = time.perf_counter()
                start += resumed - stopped
        seconds, (_, status, usage) = time.perf_counter() - start, ended
        if status:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read().decode()}")
    return Cost(seconds, max(usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), together) / 1e9)


def _family_bytes(process: psutil.Process) -> int:
    try:
        return sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
    except psutil.Error:
        return 0


def ours(*arguments: object, repeats: int = 1) -> Cost:
    """The median run."""
    costs = [measure(sys.executable, "-m", "rollerlab", *arguments) for _ in range(repeats)]
    return sorted(costs, key=lambda cost: cost.seconds)[repeats // 2]


def apart(job: Callable[..., Any], *arguments: object) -> Any:
    """Keeps this process small, for a child's peak memory starts at that of its parent."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(job, *arguments).result()


def milliseconds(jobs: list[Callable[[], Any]]) -> str:
    times = []
    for job in jobs:
        start = time.perf_counter()
        job()
        times.append(1e3 * (time.perf_counter() - start))
    return f"{statistics.median(times):7.1f} ms, slowest {max(times):.1f} ms"


def show(label: str, *figures: object) -> None:
    print(f"{label:<46}", *figures, sep="  ", flush=True)


@cache
def baseline() -> Cost:
    return ours("run", TRADITIONAL, *BARE, repeats=5)


@cache
def race() -> tuple[Cost, dict[str, Cost]]:
    """CalculiX, and the mean of our runs in its pauses. A shared machine's speed drifts, and so hits both alike."""
    if not shutil.which("ccx"):
        sys.exit("this section needs CalculiX; on Debian or Ubuntu run: sudo apt-get install calculix-ccx")
    runs: dict[str, list[Cost]] = {"auto": [], "scipy": []}

    def our_turn() -> None:
        for backend, costs in runs.items():
            costs.append(ours("run", TRADITIONAL, *BARE, "--set", f"solver.backend={backend}"))

    ours("export", TRADITIONAL, "--out", ".", "--no-cache")
    our_turn()
    theirs = measure("ccx", TRADITIONAL.stem, in_pauses=our_turn)
    return theirs, {
        name: Cost(*map(statistics.mean, zip(*map(astuple, costs), strict=True))) for name, costs in runs.items()
    }


def calculix() -> None:
    theirs, own = race()
    force = 4 * float(Path(f"{TRADITIONAL.stem}.dat").read_text().split()[-2])
    error = force / rollerlab.roller_case(TRADITIONAL).load.force - 1
    show("CalculiX", theirs, f"force at our approach {force:.1f} N, {error:+.2%}")
    for backend, cost in own.items():
        show(f"rollerlab, solver.backend = {backend}", cost, f"{theirs.seconds / cost.seconds:.1f} times faster")
    if abs(error) > 0.01:
        sys.exit("the two programs disagree by more than 1 %")


def samples() -> None:
    show("--help", ours("--help", repeats=5))
    show("traditional, with figures", ours("run", TRADITIONAL, "--no-cache"))
    show("traditional, --model half-space", ours("run", TRADITIONAL, *BARE, "--model", "half-space", repeats=5))
    for case in sorted(CASES.glob("*.toml")):
        cost = ours("run", case, *BARE)
        show(case.stem, cost, f"{cost.seconds / baseline().seconds:.1f} times traditional")


def scaling() -> None:
    first = 0
    for refinement in (1, 1.25, 1.6, 2, 2.3):
        cost = ours("run", TRADITIONAL, *BARE, "--set", f"mesh.refinement={refinement}")
        unknowns = rollerlab.read_result("results/traditional")["mesh.unknowns"]
        first, ratio = first or unknowns, f"{cost.seconds / baseline().seconds:.1f} times the time"
        label = f"{unknowns:,} unknowns ({unknowns / first:.1f} times)"
        show(label, cost, ratio, f"estimated {apart(_estimate, refinement) / 1e9:.2f} GB")


def _estimate(refinement: float) -> float:
    mesh = first_mesh(rollerlab.roller_case(TRADITIONAL, {"mesh.refinement": refinement}))
    bodies = [(len(solid.section.quads), solid.plane_count // 2) for solid in mesh.solids]
    return estimate_bytes(bodies, len(mesh.pairings[0].roller_nodes))


def reuse() -> None:
    apart(_other_loads)
    show("traditional, cached, --no-fields", ours("run", TRADITIONAL, "--no-plots", "--no-fields", repeats=5))


def _other_loads() -> None:
    case = partial(rollerlab.roller_case, CASES / "crowned.toml")
    model = rollerlab.condense(case(), forces=[80e3, 120e3])
    changes = {
        "load": [{"load.force": 80e3 + 4e3 * step} for step in range(11)],
        "tilt": [{"load.tilt": f"{0.05 * step} mrad"} for step in range(11)],
        "profile": [{"roller.profile": {"kind": "logarithmic", "load_factor": 1 + step / 20}} for step in range(11)],
    }
    for name, each in changes.items():
        jobs = [partial(rollerlab.solve_roller, case(change), model, stress=False) for change in each]
        show(f"another {name}, in process", milliseconds(jobs), f"{model.condensations} condensation")


def sweep() -> None:
    cost = ours("sweep", TRADITIONAL, *BARE, "--vary", "load.force=5kN:50kN:20", "--vary", "load.tilt=0:0.2mrad:10")
    models = rollerlab.read_result("results/traditional-sweep")["condensations"]
    show(f"200 points on {models} models", cost, f"{cost.seconds / race()[0].seconds:.2f} of CalculiX's time for one")


def optimize() -> None:
    for label, points in (("one load", ()), ("four loads", ("--rows", CASES / "data/points.csv"))):
        cost = ours("optimize", CASES / "design.toml", *BARE, *points)
        show(f"optimize, {label}", cost, f"{cost.seconds / baseline().seconds:.1f} times traditional")


def ring() -> None:
    for name in ("ring-45-traditional", "ring-flexible"):
        show(f"{name}, one load case, in process", apart(_load_cases, name))


def _load_cases(name: str) -> str:
    case = rollerlab.load_case(CASES / f"{name}.toml")
    model, load = build_ring(case).model, load_vector(case.load.total())
    return milliseconds([partial(model.solve, load * (1, 1, 1, step / 10, 1)) for step in range(21)])


SECTIONS = {section.__name__: section for section in (calculix, sweep, samples, scaling, reuse, optimize, ring)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(SECTIONS)}; default: all")
    chosen = parser.parse_args().sections or list(SECTIONS)
    if unknown := set(chosen) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    print(f"{platform.machine()}, {cores()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ["ROLLERLAB_CACHE"] = str(Path(scratch, "cache"))
        for name in chosen:
            print(f"\n{name}")
            SECTIONS[name]()
