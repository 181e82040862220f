"""The mesh of a job, without a solve."""

from __future__ import annotations

from rollerlab.contact.job import Job
from rollerlab.fem.mapping import reject_inverted
from rollerlab.mesh.assembly import Assembly, build_assembly
from rollerlab.mesh.footprint import estimate_footprint
from rollerlab.solver.solid_keeper import own_plan


def first_mesh(job: Job) -> Assembly:
    """The mesh with which a solve starts. The solve replaces it if it does not resolve the contact."""
    footprint = estimate_footprint(job.line, job.load)
    plan = own_plan(job, footprint)
    assembly = build_assembly(job.line, job.load.thrust, plan)
    for solid in assembly.solids:
        reject_inverted(solid)
    return assembly
