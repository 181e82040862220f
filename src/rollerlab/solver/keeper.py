"""Solving jobs by their method, and keeping the last condensed model for the next force, tilt or profile."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rollerlab.contact.cache import ModelCache
from rollerlab.contact.job import Job
from rollerlab.mesh.plan import MeshPlan
from rollerlab.sections.plan import SectionPlan
from rollerlab.solver.contact import Contact, Model
from rollerlab.solver.section_keeper import SectionKeeper
from rollerlab.solver.solid_keeper import SolidKeeper

Plan = MeshPlan | SectionPlan


class ModelKeeper:
    """Each method has a keeper of its own. The half-spaces use the solid mesh's grid, and so its keeper."""

    def __init__(self, cache: ModelCache | None = None) -> None:
        self.cache = cache
        self.sections = SectionKeeper()
        self.solids = SolidKeeper()
        self.coarser_solids = SolidKeeper()

    @property
    def condensations(self) -> int:
        """How many models were built, and so were neither held nor found in the `cache`. Both levels are one."""
        return self.sections.condensations + self.solids.condensations

    def plan(self, jobs: Sequence[Job], any_profile: bool = False) -> Plan:
        """One plan for these jobs on the same bodies; with `any_profile`, for other tilts and profiles too."""
        return self._keeper(jobs[0]).plan(jobs, any_profile)

    def prepare(self, jobs: Sequence[Job], any_profile: bool = False) -> Model:
        """Condense the model of that plan."""
        return self.hold(jobs[0], self.plan(jobs, any_profile))

    def hold(self, job: Job, plan: Plan) -> Model:
        """The model of this very plan: the one that is held, a cached one, or a new one."""
        if isinstance(plan, SectionPlan):
            return self.sections.hold(job, plan, self.cache)
        return self.solids.hold(job, plan, self.cache)

    def contact(self, job: Job) -> Contact:
        """Press the model that is held if it resolves this job. Otherwise mesh until one does."""
        return self._keeper(job).contact(job, self.cache)

    def with_coarser(self, contact: Contact) -> Contact:
        """The same with its coarser level, where there can be one. On the solid mesh that is a further solve."""
        if contact.job.method != "solid" or contact.coarser:
            return contact
        return replace(contact, coarser=self.coarser_solids.coarser(contact, self.cache))

    def faults(self, contact: Contact) -> list[str]:
        """Why its mesh does not resolve this contact; nothing if it does."""
        return self._keeper(contact.job).faults(contact)

    def _keeper(self, job: Job) -> SectionKeeper | SolidKeeper:
        return self.sections if job.method == "sections" else self.solids
