"""The command that solves a case of any kind many times: sweep."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from rollerlab.cli import options
from rollerlab.errors import InputError

if TYPE_CHECKING:
    from rollerlab.inputs.rows import Hints
    from rollerlab.output.publish import Presentation


@click.command()
@options.case_files
@options.points
@options.out("results")
@options.overrides
@click.option("--fields", is_flag=True, help="Also solve the subsurface stress and the margins, which is slower.")
@click.option(
    "--workers",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="Local processes.  [default: as cores and memory allow]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster with this scheduler.")
@options.presentation
@options.no_cache
def sweep(
    files: list[Path],
    vary: list[str],
    rows: Path | None,
    hints: Hints,
    out: Path,
    settings: list[str],
    fields: bool,
    workers: int | None,
    scheduler: str | None,
    presentation: Presentation,
    no_cache: bool,
) -> int:
    """Solve a case for many values of its keys, into one table.

    Writes DIR/<case stem>-sweep/. After an interruption, the same command resumes. Exits 1 if a point failed.
    """
    from rollerlab.case.base import Case
    from rollerlab.cli.batch import deliver, for_each_case, user_cache
    from rollerlab.cli.points import StudyPoints

    if not vary and not rows:
        problem = 'is missing; say what to vary, as in --vary "load.force=5kN:50kN:10", or give --rows'
        raise InputError("--vary", problem)
    varied = StudyPoints(vary, rows, hints)

    def job(file: Path, case: Case) -> int:
        from rollerlab.studies.sweep import Execution
        from rollerlab.studies.sweep import sweep as study

        journal = out / f"{file.stem}-sweep.journal"
        how = Execution(workers, scheduler, cached=user_cache(no_cache) is not None, journal=journal)
        result = study(varied.of[file], fields, how)
        varied.enter_rows(result)
        deliver(result, out / f"{file.stem}-sweep", presentation)
        journal.unlink(missing_ok=True)
        return 1 if result["failed"] else 0

    return for_each_case(files, settings, out, Case, job, varied.load)


COMMANDS = (sweep,)
