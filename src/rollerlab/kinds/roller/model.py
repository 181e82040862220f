"""A condensed roller that is kept for as long as its mesh resolves the loads put on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from rollerlab.arrays import Bools, Floats
from rollerlab.kinds.roller.keys import SIDES, RollerCase, Side
from rollerlab.contact.cache import ModelCache, body_key
from rollerlab.contact.half_space import half_space_model
from rollerlab.contact.model import ContactModel, Pressing, press
from rollerlab.errors import SolveError
from rollerlab.mesh.footprint import estimate_footprint
from rollerlab.mesh.plan import MeshPlan, plan_mesh, shared_plan
from rollerlab.post.coverage import review
from rollerlab.post.edges import EdgeResult, measure_edge
from rollerlab.post.generatrix import Generatrix, measure_generatrix
from rollerlab.progress import step

if TYPE_CHECKING:
    from rollerlab.contact.bodies import Bodies

MAX_MESHES = 7


@dataclass(frozen=True)
class Contact:
    """A solved contact on a mesh that resolves it. `remeshed` says why earlier meshes were dropped."""

    case: RollerCase
    model: ContactModel
    pressing: Pressing
    generatrix: Generatrix
    reused: bool = False
    remeshed: tuple[str, ...] = ()

    @cached_property
    def edges(self) -> dict[Side, EdgeResult]:
        return {side: measure_edge(self.case, self.generatrix, side) for side in SIDES}


def pressed(
    case: RollerCase, model: ContactModel, guess: Bools | None = None, form_error: Floats | float = 0.0
) -> Contact:
    """The contact on this very model, resolved or not."""
    with step("pressing"):
        pressing = press(model, case, guess=guess, form_error=form_error)
    return Contact(case, model, pressing, measure_generatrix(pressing))


class RollerModel:
    """Solves roller cases, and keeps the last condensed model for the next load, tilt or profile."""

    def __init__(self, cache: ModelCache | None = None) -> None:
        self.cache = cache
        self._key = ""
        self._model: ContactModel | None = None
        self._bodies: Bodies | None = None
        self._guess: Bools | None = None
        self.condensations = 0

    def prepare(self, cases: Sequence[RollerCase], any_profile: bool = False) -> ContactModel:
        """Condense one model for these loads on one roller; with `any_profile`, for other tilts and profiles too."""
        return self.hold(cases[0], shared_plan(cases, any_profile))

    def contact(self, case: RollerCase) -> Contact:
        """Press the model that is held if it resolves this case. Otherwise mesh until one does."""
        footprint = estimate_footprint(case)
        plan = plan_mesh(case, footprint)
        if self._model and self._key == body_key(case) and self._model.plan.is_as_fine_as(plan):
            found = pressed(case, self._model, self._guess)
            if not review(case, found.model, found.pressing, found.generatrix, footprint)[0]:
                self._guess = found.pressing.touching
                return replace(found, reused=True)
        reasons: list[str] = []
        for _ in range(MAX_MESHES):
            before = self.condensations
            found = pressed(case, self.hold(case, plan))
            faults, footprint = review(case, found.model, found.pressing, found.generatrix, footprint)
            if not faults:
                self._guess = found.pressing.touching
                return replace(found, reused=before == self.condensations, remeshed=tuple(reasons))
            reasons += faults
            plan = plan_mesh(case, footprint)
        raise SolveError(f"{MAX_MESHES} meshes did not resolve the contact: {faults[0]}; try a higher mesh.refinement")

    def bodies(self, contact: Contact) -> Bodies:
        """The factorised bodies of the last contact. The cache holds none: they are a hundred times its size."""
        if self._bodies is None or contact.model is not self._model:
            self._bodies = None
            self._bodies = _factorised(contact.case, contact.model.plan)
            self._key, self._model, self._guess = body_key(contact.case), contact.model, None
        return self._bodies

    def hold(self, case: RollerCase, plan: MeshPlan) -> ContactModel:
        """The model of this very plan: the one that is held, a cached one, or a new one."""
        if self._model and (self._key, self._model.plan) == (body_key(case), plan):
            return self._model
        self._model = self._bodies = self._guess = None  # frees the factors before the next ones are made
        cache = self.cache if case.solver.model == "fem" else None
        model = cache.load(case, plan) if cache else None
        if model is None:
            self.condensations += 1
            self._bodies = _factorised(case, plan) if case.solver.model == "fem" else None
            model = self._bodies.model if self._bodies else half_space_model(case, plan)
            if cache:
                cache.store(case, model)
        self._key, self._model = body_key(case), model
        return model


def _factorised(case: RollerCase, plan: MeshPlan) -> Bodies:
    from rollerlab.contact.bodies import Bodies  # scikit-fem and SciPy load only when a model is built

    return Bodies(case, plan)
