"""The first meshes of a case as files, without a solve."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.methods import keys_that_need_sections
from rollerlab.kinds.roller.translate import job_of
from rollerlab.mesh.solids import Cells
from rollerlab.output.atomic import replacing_file
from rollerlab.output.grids import write_msh, write_vtu
from rollerlab.sections.cells import middles
from rollerlab.sections.meshes import mesh_sections, placed_sections
from rollerlab.sections.plan import plan_sections
from rollerlab.solver.meshing import first_mesh


def write_meshes(case: RollerCase, folder: Path, stem: str) -> Iterator[str]:
    """The solid mesh, if it can follow the case, and the sections. Gives a line about each."""
    job = job_of(case)
    if not keys_that_need_sections(case):
        solids = first_mesh(job).solids
        _write(solids, folder, stem)
        elements = sum(solid.element_count for solid in solids)
        unknowns = sum(solid.unknowns for solid in solids)
        yield f"{elements:,} elements, {unknowns:,} unknowns. Written to {folder / stem}.msh and .vtu"

    from rollerlab.kinds.roller.figures.sections import sections_picture

    plan = plan_sections([job])
    sections = placed_sections(job, mesh_sections(job, plan))
    name = f"{stem}-sections"
    _write(sections, folder, name)
    borders = np.array(plan.borders)
    shortest = np.flatnonzero(np.diff(borders) <= np.diff(borders).min() * (1 + 1e-9))[-1]
    picture = sections_picture(sections, case.title, float(middles(borders)[shortest]), min(plan.cell_widths))
    with replacing_file(folder / f"{name}.png") as draft:
        draft.write_bytes(picture.encoded("png"))
    triangles = sum(len(section.cells) for section in sections)
    yield f"{triangles:,} triangles in the sections. Written to {folder / name}.msh, .vtu and .png"


def _write(bodies: Sequence[Cells], folder: Path, name: str) -> None:
    with replacing_file(folder / f"{name}.msh") as msh, replacing_file(folder / f"{name}.vtu") as vtu:
        write_msh(msh, bodies)
        write_vtu(vtu, bodies)
