"""A section model that is refined until it meets the tolerance, and kept for as long as it does."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rollerlab.contact.cache import ModelCache
from rollerlab.contact.job import Job
from rollerlab.errors import SolveError
from rollerlab.sections.model import SectionModel, cell_count, model_from_arrays
from rollerlab.sections.plan import SectionPlan, plan_sections
from rollerlab.sections.review import review, suits
from rollerlab.solver.contact import Contact, pressed_on_both_levels
from rollerlab.solver.errors import largest_error

if TYPE_CHECKING:
    from rollerlab.sections.condensing import FactorisedSections

MAX_MESHES = 8
"""Tried for one job before it is given up."""
MOST_CELLS = 9000
"""The refinement stops short of the tolerance rather than pass this many cells: some 2 GB and half a minute."""
_AIM = 0.6
"""Share of the tolerance at which a refinement aims."""
_STRONGEST_STEP = 0.3
"""The least factor on the accuracy in one refinement."""


class SectionKeeper:
    """`condensations` counts the models that were built, and so were neither held nor found in the cache."""

    def __init__(self) -> None:
        self.condensations = 0
        self._body_key = ""
        self._model: SectionModel | None = None
        self._factorised: FactorisedSections | None = None
        self._finest: SectionPlan | None = None
        """The last plan at which the refinement had to stop short. Starting anew would only lead to it again."""

    def plan(self, jobs: Sequence[Job], any_profile: bool = False) -> SectionPlan:
        return plan_sections(jobs, any_profile=any_profile, any_tilt=any_profile)

    def hold(self, job: Job, plan: SectionPlan, cache: ModelCache | None) -> SectionModel:
        """The model of this very plan: the one that is held, a cached one, or a new one."""
        if self._model and self._body_key == job.body_key and self._model.plan == plan:
            return self._model
        self._model = None
        self._factorised = None  # frees the factors before the next ones are made
        model = cache.load(job, plan, model_from_arrays) if cache else None
        if model is None:
            self.condensations += 1
            self._factorised = _factorised(job, plan)
            model = self._factorised.model
            if cache:
                cache.store(job, plan, model.arrays())
        self._body_key = job.body_key
        self._model = model
        return model

    def contact(self, job: Job, cache: ModelCache | None) -> Contact:
        """Press the model that is held if it meets the tolerance for this job. Otherwise refine until one does."""
        held = self._model
        if held and self._body_key == job.body_key and suits(held.plan, job):
            contact = pressed_on_both_levels(job, held)
            if not self.faults(contact) and (held.plan == self._finest or not _wants_refining(contact)):
                return replace(contact, reused=True)
        return self._on_own_mesh(job, cache)

    def faults(self, contact: Contact) -> list[str]:
        """Why the cells do not resolve this contact; nothing if they do."""
        assert isinstance(contact.model, SectionModel)
        return review(contact.job, contact.model.fine, contact.cell_pressings).faults

    def factorised(self, contact: Contact) -> FactorisedSections:
        """The cache holds no factors: they are a hundred times its size."""
        model = contact.model
        assert isinstance(model, SectionModel)
        if self._factorised is None or model is not self._model:
            self._factorised = None
            self._factorised = _factorised(contact.job, model.plan)
            self._body_key = contact.job.body_key
            self._model = model
        return self._factorised

    def _on_own_mesh(self, job: Job, cache: ModelCache | None) -> Contact:
        accuracy = 1.0
        plan = plan_sections([job])
        reasons: list[str] = []
        resolved = None
        for _ in range(MAX_MESHES):
            condensations_before = self.condensations
            model = self.hold(job, plan, cache)
            contact = pressed_on_both_levels(job, model)
            contact = replace(contact, reused=self.condensations == condensations_before, remeshed=tuple(reasons))
            found = review(job, model.fine, contact.cell_pressings)
            if found.faults:
                reasons += found.faults
            elif _wants_refining(contact):
                resolved = contact
                error = largest_error(contact) or 0.0
                reasons.append(f"the estimated error was {error:.2%}")
                accuracy *= max(_AIM * job.density.tolerance / error, _STRONGEST_STEP)
            else:
                return contact
            plan = plan_sections([job], accuracy, found.widths, found.borders, found.faces)
            if resolved and cell_count(job, plan) > MOST_CELLS:
                break
        if resolved is None:
            raise SolveError(
                f"{MAX_MESHES} meshes did not resolve the contact: {reasons[-1]}; try a higher mesh.refinement"
            )
        assert isinstance(resolved.model, SectionModel)
        self._finest = resolved.model.plan
        return resolved


def _wants_refining(contact: Contact) -> bool:
    density = contact.job.density
    return density.adapts and (largest_error(contact) or 0.0) > density.tolerance


def _factorised(job: Job, plan: SectionPlan) -> FactorisedSections:
    from rollerlab.sections.condensing import FactorisedSections  # scikit-fem and gmsh load only when a model is built

    return FactorisedSections(job, plan)
