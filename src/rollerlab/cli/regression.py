"""The command that guards results against change: check."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from rollerlab.cli import options
from rollerlab.errors import RollerlabError
from rollerlab.output.terminal import print_sheet, say

if TYPE_CHECKING:
    from rollerlab.studies.baselines import Outcome


@click.command()
@click.argument("paths", metavar="[CASE or FOLDER]...", nargs=-1, type=options.PATH)
@click.option(
    "--baselines",
    type=options.PATH,
    default="results/baselines",
    show_default=True,
    metavar="DIR",
    help="Folder of the baselines.",
)
@click.option("--update", is_flag=True, help="Store the new values as the baselines.")
@click.option("--junit", "--junit-xml", type=options.PATH, metavar="FILE", help="Also write JUnit XML.")
@options.overrides
def check(paths: list[Path], baselines: Path, update: bool, junit: Path | None, settings: list[str]) -> int:
    """Rerun cases against their baselines (default: the folder cases).

    Exits 1 on drift, on a changed case or mesh, and on a missing baseline.
    """
    from rollerlab.case.base import Case
    from rollerlab.cli.batch import for_each_case
    from rollerlab.output.atomic import write_text
    from rollerlab.studies.baselines import Outcome
    from rollerlab.studies.check import FAILED, case_files, check_case, has_passed, junit_text

    outcomes: list[Outcome] = []

    def job(file: Path, case: Case) -> int:
        try:
            outcomes.append(check_case(file.stem, case, baselines, update))
        except (RollerlabError, OSError, MemoryError) as error:
            outcomes.append(Outcome(file.stem, FAILED, str(error)))
            raise
        return 0 if has_passed(outcomes[-1]) else 1

    status = for_each_case(case_files(paths or [Path("cases")]), settings, baselines if update else None, Case, job)
    _print_outcomes(outcomes)
    if junit:
        write_text(junit, junit_text(outcomes))
    passed = sum(map(has_passed, outcomes))
    advice = "" if not status else " If the change is meant, run the same command with --update."
    say(f"{passed} of {len(outcomes)} cases {'updated' if update else 'passed'}.{advice}")
    return status


def _print_outcomes(outcomes: list[Outcome]) -> None:
    from rollerlab.output.sheets import Sheet, shown

    rows = [
        [
            outcome.name,
            each.key + (" (mesh value)" if each.is_mesh_value else ""),
            shown(each.stored, digits=5),
            shown(each.now, digits=5),
            f"{100 * each.change:+.2f}",
            f"{100 * each.tolerance:g}",
            each.status,
        ]
        for outcome in outcomes
        for each in outcome.differences
    ]
    if rows:
        print_sheet(
            Sheet(
                "Differences",
                ("Case", "Value", "Baseline", "Now", "Change, %", "Tolerance, %", "Status"),
                rows,
                range(2, 6),
            )
        )
    print_sheet(
        Sheet("Cases", ("Case", "Status", "Reason"), [[each.name, each.status, each.reason] for each in outcomes])
    )


COMMANDS = (check,)
