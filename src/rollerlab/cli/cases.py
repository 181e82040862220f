"""The commands on single cases of any kind: new and run."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from rollerlab.cli import options
from rollerlab.errors import InputError
from rollerlab.output.terminal import say
from rollerlab.registry import DEFAULT_KIND, case_kinds

if TYPE_CHECKING:
    from rollerlab.output.publish import Presentation


@click.command()
@click.argument("file", default="case.toml", type=options.PATH)
@click.option(
    "--kind", type=click.Choice(sorted(case_kinds()), case_sensitive=False), default=DEFAULT_KIND, show_default=True
)
@click.option("--force", is_flag=True, help="Overwrite the file if it exists.")
def new(file: Path, kind: str, force: bool) -> None:
    """Write a commented starter case (default: case.toml)."""
    from rollerlab.output.atomic import write_text

    if file.is_dir():
        file = file / "case.toml"
    elif not file.suffix:
        file = file.with_suffix(".toml")
    if file.exists() and not force:
        raise InputError("", "exists already; choose another name, or add --force", file)
    write_text(file, case_kinds()[kind].starter())
    say(f"Written to {file}. Edit it, then solve it with: rollerlab run")


@click.command()
@options.case_files
@options.out("results")
@options.overrides
@options.presentation
@click.option(
    "--no-fields",
    is_flag=True,
    help="Contact only: no subsurface stress and no fields.vtu. A cached model then needs no factorisation.",
)
@options.no_cache
def run(
    files: list[Path], out: Path, settings: list[str], presentation: Presentation, no_fields: bool, no_cache: bool
) -> int:
    """Solve each case into DIR/<case stem>/."""
    from rollerlab.case.base import Case
    from rollerlab.cli.batch import deliver, for_each_case, solve_with_cache

    def job(file: Path, case: Case) -> None:
        result = solve_with_cache(case, no_cache, stress=not no_fields)
        deliver(result, out / file.stem, presentation, case.warnings())

    return for_each_case(files, settings, out, Case, job)


COMMANDS = (new, run)
