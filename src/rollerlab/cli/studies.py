"""The commands that solve a case many times: converge, sweep and optimize."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rollerlab.cli import options
from rollerlab.errors import InputError
from rollerlab.output.terminal import warn

if TYPE_CHECKING:
    from rollerlab.case.base import Case
    from rollerlab.inputs.readings import Reading
    from rollerlab.inputs.rows import Hints
    from rollerlab.output.publish import Presentation
    from rollerlab.results import Result
    from rollerlab.studies.points import Point


class _Points:
    """The points of each case file. A file need not be a whole case without them, so the first stands for it."""

    def __init__(self, vary: list[str], rows: Path | None, hints: Hints) -> None:
        from rollerlab.studies.points import combined, table_rows

        changes: list[dict[str, Any]] = []
        self._rows_reading: Reading | None = None
        if rows:
            changes, self._rows_reading = table_rows(rows, hints)
        self._changes = combined(changes, vary)
        self.of: dict[Path, list[Point]] = {}
        warn(self._rows_reading.warnings if self._rows_reading else [])

    def load(self, file: Path, fixed: dict[str, Any]) -> Case:
        from rollerlab.inputs.documents import read_toml
        from rollerlab.inputs.readings import Reading
        from rollerlab.studies.points import make_points

        reading = Reading(file.name)
        self.of[file] = make_points(read_toml(file, reading), fixed, self._changes, file.parent, reading)
        return next(point.case for point in self.of[file] if point.case)

    def enter_rows(self, result: Result) -> None:
        """Add to a study's result how the table of its points was read."""
        if self._rows_reading:
            result["read"].append(self._rows_reading.account())


@click.command()
@options.case_files
@options.out("results")
@options.overrides
@click.option(
    "--finest",
    type=float,
    metavar="R",
    help="The last mesh.refinement.  [default: 1.41 times the case's, if that is affordable]",
)
@click.option("--no-across", is_flag=True, help="Leave out the study of 2 to 12 elements across the contact.")
@options.presentation
def converge(
    files: list[Path], out: Path, settings: list[str], finest: float | None, no_across: bool, presentation: Presentation
) -> int:
    """Refine a roller's mesh step by step, and judge each value.

    Writes DIR/<case stem>-converge/.
    """
    from rollerlab.kinds.roller.keys import RollerCase
    from rollerlab.cli.batch import deliver, for_each_case

    def job(file: Path, case: RollerCase) -> None:
        from rollerlab.kinds.roller.convergence.study import converge as study

        deliver(study(case, finest, not no_across), out / f"{file.stem}-converge", presentation, case.warnings())

    return for_each_case(files, settings, out, RollerCase, job)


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

    if not vary and not rows:
        raise InputError(
            "--vary", 'is missing; say what to vary, as in --vary "load.force=5kN:50kN:10", or give --rows'
        )

    varied = _Points(vary, rows, hints)

    def job(file: Path, case: Case) -> int:
        from rollerlab.studies.sweep import Execution
        from rollerlab.studies.sweep import sweep as study

        journal = out / f"{file.stem}-sweep.journal"
        result = study(
            varied.of[file], fields, Execution(workers, scheduler, user_cache(no_cache) is not None, journal)
        )
        varied.enter_rows(result)
        deliver(result, out / f"{file.stem}-sweep", presentation)
        journal.unlink(missing_ok=True)
        return 1 if result["failed"] else 0

    return for_each_case(files, settings, out, Case, job, varied.load)


@click.command()
@options.case_files
@options.points
@click.option(
    "--family",
    "families",
    multiple=True,
    type=click.Choice(["circular", "partial", "logarithmic"], case_sensitive=False),
    help="Of the profiles to search; may be repeated.  [default: all]",
)
@click.option("--max-drop", metavar="LENGTH", help='Limit on the drop at the ends, as in "30 um".')
@click.option(
    "--tolerance", metavar="LENGTH", default="1 um", show_default=True, help="Of grinding, for the sensitivity."
)
@options.out("results")
@options.overrides
@options.presentation
@options.no_cache
def optimize(
    files: list[Path],
    vary: list[str],
    rows: Path | None,
    hints: Hints,
    families: tuple[str, ...],
    max_drop: str | None,
    tolerance: str,
    out: Path,
    settings: list[str],
    presentation: Presentation,
    no_cache: bool,
) -> int:
    """Find the profile with the lowest worst pressure.

    --vary and --rows give the set of load.force and load.tilt. Writes DIR/<case stem>-optimum/.
    """
    from rollerlab.case.loading import require_kind
    from rollerlab.kinds.roller.keys import RollerCase
    from rollerlab.cli.batch import deliver, for_each_case, user_cache

    sizes = (
        None if max_drop is None else options.length("--max-drop", max_drop),
        options.length("--tolerance", tolerance),
    )

    varied = _Points(vary, rows, hints)

    def job(file: Path, case: RollerCase) -> None:
        points = varied.of[file]
        if others := set(points[0].inputs) - {"load.force", "load.tilt"}:
            raise InputError(min(others), "cannot vary here; only load.force and load.tilt can, so use --set")
        if failed := next((point for point in points if not point.case), None):
            raise InputError("", failed.error)
        from rollerlab.output.case_files import case_text
        from rollerlab.kinds.roller.optimum.families import FAMILIES
        from rollerlab.kinds.roller.optimum.study import Goal
        from rollerlab.kinds.roller.optimum.study import optimize as study

        loads = [require_kind(point.case, RollerCase) for point in points if point.case]
        result, cases = study(loads, Goal(tuple(dict.fromkeys(families)) or FAMILIES, *sizes), user_cache(no_cache))
        folder = out / f"{file.stem}-optimum"
        texts = {f"{name}.toml": case_text(each, file.parent, folder) for name, each in cases.items()}
        varied.enter_rows(result)
        deliver(result, folder, presentation, case.warnings(), texts)

    return for_each_case(files, settings, out, RollerCase, job, varied.load)


COMMANDS = (converge, sweep, optimize)
