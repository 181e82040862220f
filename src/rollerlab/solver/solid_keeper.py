"""A condensed solid model that is kept for as long as its mesh resolves the loads put on it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rollerlab.arrays import Bools
from rollerlab.contact.cache import ModelCache
from rollerlab.contact.half_space import half_space_model
from rollerlab.contact.job import Job
from rollerlab.contact.model import ContactModel, model_arrays, model_from_arrays
from rollerlab.errors import SolveError
from rollerlab.mesh.footprint import Footprint, estimate_footprint
from rollerlab.mesh.plan import MeshPlan, plan_mesh, shared_plan
from rollerlab.post.coverage import review
from rollerlab.solver.contact import Contact, pressed
from rollerlab.solver.features import find_features

if TYPE_CHECKING:
    from rollerlab.contact.bodies import Bodies

_LEAST_REFINEMENT = 0.499
MAX_MESHES = 7
"""Tried for one job before it is given up."""


class SolidKeeper:
    """`condensations` counts the models that were built, and so were neither held nor found in the cache."""

    def __init__(self) -> None:
        self.condensations = 0
        self._body_key = ""
        self._model: ContactModel | None = None
        self._bodies: Bodies | None = None
        self._last_touching: Bools | None = None

    def plan(self, jobs: Sequence[Job], any_profile: bool = False) -> MeshPlan:
        plan = shared_plan([(job.line, job.load) for job in jobs], jobs[0].density, any_profile)
        return with_features(plan, jobs)

    def contact(self, job: Job, cache: ModelCache | None) -> Contact:
        """Press the model that is held if it resolves this job. Otherwise mesh until one does."""
        footprint = estimate_footprint(job.line, job.load)
        contact = self._on_held_model(job, footprint) or self._on_own_mesh(job, footprint, cache)
        self._last_touching = contact.pressing.touching
        return contact

    def coarser(self, contact: Contact, cache: ModelCache | None) -> Contact | None:
        """The same job on a mesh that is √2 times coarser, or None if no such mesh can be made."""
        plan = contact.model.plan
        assert isinstance(plan, MeshPlan)
        refinement = plan.refinement / math.sqrt(2)
        if refinement < _LEAST_REFINEMENT:
            return None
        try:
            return pressed(contact.job, self.hold(contact.job, replace(plan, refinement=refinement), cache))
        except SolveError:  # so coarse a mesh may fold
            return None

    def faults(self, contact: Contact) -> list[str]:
        """Why the mesh does not resolve this contact; nothing if it does."""
        faults, _ = _review(contact, estimate_footprint(contact.line, contact.job.load))
        return faults

    def bodies(self, contact: Contact) -> Bodies:
        """The factorised bodies of a contact. The cache holds none: they are a hundred times its size."""
        assert isinstance(contact.model, ContactModel)
        if self._bodies is None or contact.model is not self._model:
            self._bodies = None  # frees the factors before the next ones are made
            self._bodies = _factorised(contact.job, contact.model.plan)
            self._body_key = contact.job.body_key
            self._model = contact.model
            self._last_touching = None
        return self._bodies

    def hold(self, job: Job, plan: MeshPlan, cache: ModelCache | None) -> ContactModel:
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
            model = self._solid_model(job, plan, cache)
        self._body_key = job.body_key
        self._model = model
        return model

    def _solid_model(self, job: Job, plan: MeshPlan, cache: ModelCache | None) -> ContactModel:
        cached = cache.load(job, plan, model_from_arrays) if cache else None
        if cached is not None:
            return cached
        self.condensations += 1
        self._bodies = _factorised(job, plan)
        if cache:
            cache.store(job, plan, model_arrays(self._bodies.model))
        return self._bodies.model

    def _on_held_model(self, job: Job, footprint: Footprint) -> Contact | None:
        """The contact on the model that is held, or None if that model does not resolve it."""
        if self._model is None or self._body_key != job.body_key:
            return None
        if not self._model.plan.is_as_fine_as(own_plan(job, footprint)):
            return None
        contact = pressed(job, self._model, self._last_touching)
        faults, _ = _review(contact, footprint)
        return None if faults else replace(contact, reused=True)

    def _on_own_mesh(self, job: Job, footprint: Footprint, cache: ModelCache | None) -> Contact:
        """Mesh for the footprint, press, and correct the footprint, until the review finds no fault."""
        earlier_faults: list[str] = []
        for _ in range(MAX_MESHES):
            condensations_before = self.condensations
            plan = own_plan(job, footprint)
            contact = pressed(job, self.hold(job, plan, cache))
            faults, footprint = _review(contact, footprint)
            if not faults:
                reused = self.condensations == condensations_before
                return replace(contact, reused=reused, remeshed=tuple(earlier_faults))
            earlier_faults += faults
        plan_mesh(job.line, job.load, job.density, footprint)  # blames the input if no mesh could ever do
        raise SolveError(f"{MAX_MESHES} meshes did not resolve the contact: {faults[0]}; try a higher mesh.refinement")


def own_plan(job: Job, footprint: Footprint) -> MeshPlan:
    return with_features(plan_mesh(job.line, job.load, job.density, footprint), [job])


def with_features(plan: MeshPlan, jobs: Sequence[Job]) -> MeshPlan:
    """With layers for the shoulders and kinks of all these jobs."""
    features = [feature for job in jobs for feature in find_features(job, plan.axial)]
    return replace(plan, features=tuple(dict.fromkeys(features)))


def _review(contact: Contact, planned: Footprint) -> tuple[list[str], Footprint]:
    assert isinstance(contact.model, ContactModel)
    return review(contact.job, contact.model, contact.pressing, contact.generatrix, planned)


def _factorised(job: Job, plan: MeshPlan) -> Bodies:
    from rollerlab.contact.bodies import Bodies  # scikit-fem and SciPy load only when a model is built

    return Bodies(job, plan)
