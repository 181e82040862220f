"""The commands on single cases: new, run, mesh and export."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from rollerlab.cli import options
from rollerlab.errors import InputError
from rollerlab.output.terminal import say

if TYPE_CHECKING:
    from rollerlab.output.publish import Presentation

_STARTERS = Path(__file__).parents[1] / "case" / "starters"


@click.command()
@click.argument("file", default="case.toml", type=options.PATH)
@click.option(
    "--kind",
    type=click.Choice(sorted(path.stem for path in _STARTERS.glob("*.toml")), case_sensitive=False),
    default="roller",
    show_default=True,
)
@click.option("--force", is_flag=True, help="Overwrite the file if it exists.")
def new(file: Path, kind: str, force: bool) -> None:
    """Write a commented starter case (default: case.toml)."""
    from rollerlab.output.atomic import write_text

    file = file / "case.toml" if file.is_dir() else file if file.suffix else file.with_suffix(".toml")
    if file.exists() and not force:
        raise InputError("", "exists already; choose another name, or add --force", file)
    write_text(file, (_STARTERS / f"{kind}.toml").read_text(encoding="utf-8"))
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
    from rollerlab.cli.batch import deliver, for_each_case, user_cache

    def job(file: Path, case: Case) -> None:
        from rollerlab.kinds.roller.model import RollerModel
        from rollerlab.solving import solve

        result = solve(case, RollerModel(user_cache(no_cache)), stress=not no_fields)
        deliver(result, out / file.stem, presentation, case.warnings())

    return for_each_case(files, settings, out, Case, job)


@click.command()
@options.case_files
@options.out("meshes")
@options.overrides
def mesh(files: list[Path], out: Path, settings: list[str]) -> int:
    """Mesh a roller case without solving it, as .msh and .vtu."""
    from rollerlab.kinds.roller.keys import RollerCase
    from rollerlab.cli.batch import for_each_case

    def job(file: Path, case: RollerCase) -> None:
        from rollerlab.output.atomic import replacing_file
        from rollerlab.output.grids import write_msh, write_vtu
        from rollerlab.kinds.roller.meshing import first_mesh

        solids = first_mesh(case).solids
        with replacing_file(out / f"{file.stem}.msh") as msh, replacing_file(out / f"{file.stem}.vtu") as vtu:
            write_msh(msh, solids)
            write_vtu(vtu, solids)
        elements, unknowns = (sum(solid.element_count for solid in solids), sum(solid.unknowns for solid in solids))
        say(f"{elements:,} elements, {unknowns:,} unknowns. Written to {out / file.stem}.msh and .vtu")

    return for_each_case(files, settings, out, RollerCase, job)


@click.command()
@options.case_files
@options.out("meshes")
@options.overrides
@options.no_cache
def export(files: list[Path], out: Path, settings: list[str], no_cache: bool) -> int:
    """Write a CalculiX/Abaqus deck of a roller case, as .inp."""
    from rollerlab.kinds.roller.keys import RollerCase
    from rollerlab.cli.batch import for_each_case, user_cache

    def job(file: Path, case: RollerCase) -> None:
        from rollerlab.mesh.assembly import build_assembly
        from rollerlab.output.atomic import write_text
        from rollerlab.kinds.roller.calculix import calculix_deck
        from rollerlab.kinds.roller.model import RollerModel

        if case.solver.model != "fem":
            raise InputError("solver.model", 'a half-space has no elements to export; use "fem"')
        contact = RollerModel(user_cache(no_cache)).contact(case)
        plan = contact.model.plan
        write_text(
            out / f"{file.stem}.inp", calculix_deck(case, build_assembly(case, plan), contact.pressing, plan.mirrored)
        )
        say(f"Written to {out / file.stem}.inp. Solve it there with: ccx, followed by its name without .inp")

    return for_each_case(files, settings, out, RollerCase, job)


COMMANDS = (new, run, mesh, export)
