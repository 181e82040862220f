"""The mesh of a case, without a solve."""

from __future__ import annotations

from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.translate import job_of
from rollerlab.mesh.assembly import Assembly
from rollerlab.solver import meshing


def first_mesh(case: RollerCase) -> Assembly:
    """The mesh with which a solve starts. The solve replaces it if it does not resolve the contact."""
    return meshing.first_mesh(job_of(case))
