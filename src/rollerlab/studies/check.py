"""Rerunning cases against their baselines."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from rollerlab.case.base import Case
from rollerlab.errors import InputError
from rollerlab.solving import solve
from rollerlab.studies.baselines import (
    MISSING,
    OK,
    Outcome,
    changed_keys,
    is_other_case,
    judge,
    read_baseline,
    write_baseline,
)

UPDATED, FAILED = "updated", "error"


def case_files(paths: Sequence[Path]) -> list[Path]:
    """A folder stands for the case files directly in it."""
    files = []
    for path in paths:
        found = [path]
        if path.is_dir():
            found = sorted(
                file for file in path.iterdir() if file.suffix.lower() == ".toml" and file.name[0] not in ".~"
            )
            found = [file for file in found if file.name != "pyproject.toml"]
        if not found or not path.exists():
            raise InputError("", "there is no case file here; name your case files, or their folder", path)
        files += found
    return files


def check_case(name: str, case: Case, folder: Path, update: bool = False) -> Outcome:
    """The cache is never used: it would answer for the code that is being checked."""
    path = folder / f"{name}.json"
    if update:
        result = solve(case, stress=False)
        write_baseline(path, result)
        return Outcome(name, UPDATED, str(path), seconds=result["timings.total_s"])
    if not path.exists():
        return Outcome(name, MISSING, f"{path} does not exist")
    baseline = read_baseline(path)
    return judge(
        name, baseline, case, None if is_other_case(changed_keys(baseline, case)) else solve(case, stress=False)
    )


def has_passed(outcome: Outcome) -> bool:
    return outcome.status in (OK, UPDATED)


def junit_text(outcomes: Sequence[Outcome]) -> str:
    """One test for each case."""

    def legal(text: str) -> str:
        return re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)

    errors = sum(outcome.status == FAILED for outcome in outcomes)
    failures = sum(not has_passed(outcome) for outcome in outcomes) - errors
    root = ElementTree.Element("testsuites")
    counts = {"tests": str(len(outcomes)), "failures": str(failures), "errors": str(errors)}
    suite = ElementTree.SubElement(root, "testsuite", counts, name="rollerlab check")
    for outcome in outcomes:
        test = ElementTree.SubElement(
            suite, "testcase", classname="rollerlab.check", name=legal(outcome.name), time=f"{outcome.seconds:.3f}"
        )
        if not has_passed(outcome):
            tag = "error" if outcome.status == FAILED else "failure"
            ElementTree.SubElement(test, tag, type=outcome.status, message=legal(f"{outcome.status}: {outcome.reason}"))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, encoding="unicode")}\n'
