"""A condensed roller that is kept for as long as its mesh resolves the loads put on it."""

from __future__ import annotations

from collections.abc import Sequence

from rollerlab.contact.cache import ModelCache
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.translate import job_of
from rollerlab.solver.contact import Contact, Model
from rollerlab.solver.keeper import ModelKeeper, Plan


class RollerModel:
    """Solves roller cases, and keeps the last condensed model for the next load, tilt or profile.

    It only translates each case into a job. Its `keeper` does the work.
    """

    def __init__(self, cache: ModelCache | None = None) -> None:
        self.keeper = ModelKeeper(cache)

    @property
    def cache(self) -> ModelCache | None:
        return self.keeper.cache

    @cache.setter
    def cache(self, cache: ModelCache | None) -> None:
        self.keeper.cache = cache

    @property
    def condensations(self) -> int:
        """How many models had to be built, as against held or found in the cache."""
        return self.keeper.condensations

    def prepare(self, cases: Sequence[RollerCase], any_profile: bool = False) -> Model:
        """Condense one model for these loads on one roller; with `any_profile`, for other tilts and profiles too."""
        return self.keeper.prepare([job_of(case) for case in cases], any_profile)

    def contact(self, case: RollerCase) -> Contact:
        """Press the model that is held if it resolves this case. Otherwise mesh until one does."""
        return self.keeper.contact(job_of(case))

    def hold(self, case: RollerCase, plan: Plan) -> Model:
        """The model of this very plan: the one that is held, a cached one, or a new one."""
        return self.keeper.hold(job_of(case), plan)
