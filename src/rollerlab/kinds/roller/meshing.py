"""The mesh of a case, without a solve."""

from __future__ import annotations

from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.fem.mapping import reject_inverted
from rollerlab.mesh.assembly import Assembly, build_assembly
from rollerlab.mesh.footprint import estimate_footprint
from rollerlab.mesh.plan import plan_mesh


def first_mesh(case: RollerCase) -> Assembly:
    """The mesh with which a solve starts. The solve replaces it if it does not resolve the contact."""
    assembly = build_assembly(case, plan_mesh(case, estimate_footprint(case)))
    for solid in assembly.solids:
        reject_inverted(solid)
    return assembly
