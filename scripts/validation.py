"""Writes docs/validation.md from what the tests in tests/validation compare. It takes some ten minutes."""

import ast
import math
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

import pytest

from rollerlab.output.atomic import write_text

ROOT = Path(__file__).parents[1]
TESTS = ROOT / "tests/validation"
ORDER = "reference_table closed_forms convergence end_faces half_space thesis ring flexible_ring crane"

OPENING = """# Validation

<!-- Written by scripts/validation.py from the tests in tests/validation. -->

Every reference value and published figure stands here beside ours, with the test that compares them. No mesh,
constant or tolerance was tuned towards a published figure. `scripts/test` runs these tests, except those marked †,
which need `scripts/test --slow`. `.venv/bin/python scripts/validation.py` runs them all and writes this page.

The errors are those of the computation. For what the model itself leaves out, see [theory](theory.md#limits).
"""


class Recorder:
    def __init__(self) -> None:
        self.rows: dict[tuple[str, str], list[dict[str, Any]]] = defaultdict(list)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        file, test = report.nodeid.split("[")[0].split("::")
        for kind, row in report.user_properties if report.when == "call" else ():
            self.rows[Path(file).stem, kind].append(row | {"test": f"`{test}`{' †' * ('slow' in report.keywords)}"})


def figure(value: Any, digits: int = 5) -> str:
    if isinstance(value, str):
        return value
    return f"{value:.{max(digits, math.ceil(math.log10(abs(value) + 1)))}g}"


def agreement(row: dict[str, Any]) -> list[str]:
    ours, reference = row["ours"], row["reference"]
    if row["share"]:
        gap = [f"{round(100 * (ours / reference - 1), 2) + 0:+.2f} %", f"{100 * row['share']:g} %"]
        return [row["quantity"], figure(reference), figure(ours), *gap, row["test"]]
    digits = 7 if row["within"] < 1e-5 * abs(reference) else 5
    gap = [f"{ours - reference:+.2g}", f"{row['within']:.2g}"]
    return [row["quantity"], figure(reference, digits), figure(ours, digits), *gap, row["test"]]


def difference(row: dict[str, Any]) -> list[str]:
    return [row["quantity"], figure(row["reference"], 4), figure(row["ours"], 4), row["why"], row["test"]]


def table(header: str, rows: list[list[str]]) -> list[str]:
    cells = [header.split(","), ["---"] * (header.count(",") + 1), *rows]
    return [*(f"| {' | '.join(row)} |" for row in cells), ""] if rows else []


def page(recorder: Recorder) -> str:
    lines = [OPENING]
    for name in dict.fromkeys([*(f"test_{name}" for name in ORDER.split()), *(name for name, _ in recorder.rows)]):
        title, text = (ast.get_docstring(ast.parse((TESTS / f"{name}.py").read_bytes())) or "").split("\n\n", 1)
        lines += [f"## {title}", "", text, "", f"Tests: [{name}.py](../tests/validation/{name}.py).", ""]
        lines += table("Where we differ,Reference,Ours,Why,Test", [*map(difference, recorder.rows[name, "beside"])])
        header = "Quantity,Reference,Ours,Difference,Tolerance,Test"
        lines += table(header, [*map(agreement, recorder.rows[name, "agrees"])])
    return "\n".join(lines)


if __name__ == "__main__":
    recorder = Recorder()
    if status := pytest.main([str(TESTS), "--slow", "--quiet"], [recorder]):
        sys.exit(status)
    write_text(ROOT / "docs/validation.md", page(recorder))
