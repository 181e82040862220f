"""A condensed model that is kept for as long as its mesh resolves the loads put on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rollerlab.arrays import Bools
from rollerlab.contact.cache import ModelCache
from rollerlab.contact.half_space import half_space_model
from rollerlab.contact.job import Job
from rollerlab.contact.model import ContactModel
from rollerlab.errors import SolveError
from rollerlab.mesh.footprint import Footprint, estimate_footprint
from rollerlab.mesh.plan import MeshPlan, plan_mesh, shared_plan
from rollerlab.post.coverage import review
from rollerlab.solver.contact import Contact, pressed

if TYPE_CHECKING:
    from rollerlab.contact.bodies import Bodies

MAX_MESHES = 7
"""Tried for one job before it is given up."""


class ModelKeeper:
    """Solves jobs, and keeps the last condensed model for the next force, tilt or profile.

    `condensations` counts the models that were built, and so were neither held nor found in the `cache`.
    """

    def __init__(self, cache: ModelCache | None = None) -> None:
        self.cache = cache
        self.condensations = 0
        self._body_key = ""
        self._model: ContactModel | None = None
        self._bodies: Bodies | None = None
        self._last_touching: Bools | None = None

    def prepare(self, jobs: Sequence[Job], any_profile: bool = False) -> ContactModel:
        """One model for these jobs on the same bodies; with `any_profile`, for other tilts and profiles too."""
        loaded = [(job.line, job.load) for job in jobs]
        return self.hold(jobs[0], shared_plan(loaded, jobs[0].density, any_profile))

    def contact(self, job: Job) -> Contact:
        """Press the model that is held if it resolves this job. Otherwise mesh until one does."""
        footprint = estimate_footprint(job.line, job.load)
        contact = self._on_held_model(job, footprint) or self._on_own_mesh(job, footprint)
        self._last_touching = contact.pressing.touching
        return contact

    def bodies(self, contact: Contact) -> Bodies:
        """The factorised bodies of a contact. The cache holds none: they are a hundred times its size."""
        if self._bodies is None or contact.model is not self._model:
            self._bodies = None  # frees the factors before the next ones are made
            self._bodies = _factorised(contact.job, contact.model.plan)
            self._body_key = contact.job.body_key
            self._model = contact.model
            self._last_touching = None
        return self._bodies

    def hold(self, job: Job, plan: MeshPlan) -> ContactModel:
        """The model of this very plan: the one that is held, a cached one, or a new one."""
        if self._model and self._body_key == job.body_key and self._model.plan == plan:
            return self._model
        self._model = None
        self._bodies = None  # frees the factors before the next ones are made
        self._last_touching = None
        if job.method == "half-space":
            self.condensations += 1
            model = half_space_model(job.line, plan)  # quicker to build than to read, so never cached
        else:
            model = self._solid_model(job, plan)
        self._body_key = job.body_key
        self._model = model
        return model

    def _solid_model(self, job: Job, plan: MeshPlan) -> ContactModel:
        cached = self.cache.load(job, plan) if self.cache else None
        if cached is not None:
            return cached
        self.condensations += 1
        self._bodies = _factorised(job, plan)
        if self.cache:
            self.cache.store(job, self._bodies.model)
        return self._bodies.model

    def _on_held_model(self, job: Job, footprint: Footprint) -> Contact | None:
        """The contact on the model that is held, or None if that model does not resolve it."""
        if self._model is None or self._body_key != job.body_key:
            return None
        if not self._model.plan.is_as_fine_as(plan_mesh(job.line, job.load, job.density, footprint)):
            return None
        contact = pressed(job, self._model, self._last_touching)
        faults, _ = review(job, contact.model, contact.pressing, contact.generatrix, footprint)
        return None if faults else replace(contact, reused=True)

    def _on_own_mesh(self, job: Job, footprint: Footprint) -> Contact:
        """Mesh for the footprint, press, and correct the footprint, until the review finds no fault."""
        earlier_faults: list[str] = []
        for _ in range(MAX_MESHES):
            condensations_before = self.condensations
            plan = plan_mesh(job.line, job.load, job.density, footprint)
            contact = pressed(job, self.hold(job, plan))
            faults, footprint = review(job, contact.model, contact.pressing, contact.generatrix, footprint)
            if not faults:
                reused = self.condensations == condensations_before
                return replace(contact, reused=reused, remeshed=tuple(earlier_faults))
            earlier_faults += faults
        plan_mesh(job.line, job.load, job.density, footprint)  # blames the input if no mesh could ever do
        raise SolveError(f"{MAX_MESHES} meshes did not resolve the contact: {faults[0]}; try a higher mesh.refinement")


def _factorised(job: Job, plan: MeshPlan) -> Bodies:
    from rollerlab.contact.bodies import Bodies  # scikit-fem and SciPy load only when a model is built

    return Bodies(job, plan)
