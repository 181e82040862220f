"""A ring case as a model that any load can be put on."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.cache import ModelCache
from rollerlab.errors import InputError
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.equilibrium import RingModel
from rollerlab.kinds.ring.fitted_law import FittedLaw, fit_law
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.layout import lay_out, load_vector
from rollerlab.kinds.ring.load_keys import LoadCase
from rollerlab.kinds.ring.slices import slices_of
from rollerlab.progress import step

if TYPE_CHECKING:
    from rollerlab.kinds.ring.flexible import FlexibleRings

_KEPT_LAWS = 16
_laws: dict[str, FittedLaw] = {}
"""The laws fitted in this process by the keys of their rollers, so that a sweep of loads fits only once."""


@dataclass(frozen=True)
class BuiltRing:
    """`fitted` is None under the slice law, and `rings` is None if they are rigid."""

    model: RingModel
    fitted: FittedLaw | None
    rings: FlexibleRings | None


@dataclass(frozen=True)
class LoadedRing:
    """A ring with its equilibrium under each of its load cases."""

    ring: BuiltRing
    loads: Sequence[LoadCase]
    distributions: Sequence[Distribution]

    @cached_property
    def forces(self) -> Floats:
        """The roller loads in N, (load case, roller)."""
        return np.array([found.forces for found in self.distributions])

    @property
    def heaviest(self) -> int:
        """The number, from 0, of the load case with the largest roller load."""
        return int(np.argmax(self.forces.max(axis=1)))


def build_ring(case: RingCase, cache: ModelCache | None = None) -> BuiltRing:
    """The ring with the spring law and the flexibility that the case asks for."""
    layout = lay_out(case)
    rings = None
    if case.ring.rings == "flexible":
        from rollerlab.kinds.ring.flexible import flexible_rings  # it loads gmsh and scikit-fem

        with step("condensing", "the rings"):
            rings = flexible_rings(case, layout)
    fitted = None
    if case.ring.law == "fem" and case.solver.model == "fem":
        with step("law"):
            fitted = _fitted_law(case, cache)
    law = fitted.law if fitted else slices_of(case)
    flexibility = rings.flexibility if rings else None
    return BuiltRing(RingModel(layout, law, case.roller.diameter, flexibility), fitted, rings)


def rigid_slices(case: RingCase) -> RingModel:
    """The same ring with rigid rings and the slice law, which needs no mesh."""
    return RingModel(lay_out(case), slices_of(case), case.roller.diameter)


def distribute(model: RingModel, loads: Sequence[LoadCase]) -> list[Distribution]:
    """The equilibrium under each load case. Among several, one that has none is named."""
    distributions = []
    for load in loads:
        try:
            distributions.append(model.solve(load_vector(load)))
        except InputError as error:
            if len(loads) == 1:
                raise
            raise InputError("duty", f"'{load.name}': {error.problem}") from None
    return distributions


def _fitted_law(case: RingCase, cache: ModelCache | None) -> FittedLaw:
    """The law on a flat raceway: the inner and the outer cone change the approach by equal and opposite amounts."""
    roller = case.nominal_roller()
    roller_keys = json.dumps(roller.resolved() | {"title": ""})
    fitted = _laws.get(roller_keys)
    if fitted is None:
        if len(_laws) >= _KEPT_LAWS:
            _laws.clear()
        fitted = fit_law(roller, cache)
        _laws[roller_keys] = fitted
    return fitted
