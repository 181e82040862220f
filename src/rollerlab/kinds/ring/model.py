"""A ring case as a model that any load can be put on."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING

from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.load_keys import LoadCase
from rollerlab.contact.cache import ModelCache
from rollerlab.errors import InputError
from rollerlab.progress import step
from rollerlab.kinds.ring.distribution import Distribution, RingModel
from rollerlab.kinds.ring.fitted_law import FittedLaw, fit_law
from rollerlab.kinds.ring.layout import lay_out, load_vector
from rollerlab.kinds.ring.springs import slice_law

if TYPE_CHECKING:
    from rollerlab.kinds.ring.flexible import FlexibleRings

_KEPT_LAWS = 16
_laws: dict[str, FittedLaw] = {}


@dataclass(frozen=True)
class BuiltRing:
    model: RingModel
    fitted: FittedLaw | None
    rings: FlexibleRings | None


def build_ring(case: RingCase, cache: ModelCache | None = None) -> BuiltRing:
    layout, rings, fitted = lay_out(case), None, None
    if case.ring.rings == "flexible":
        from rollerlab.kinds.ring.flexible import flexible_rings

        with step("condensing", "the rings"):
            rings = flexible_rings(case, layout)
    if case.ring.law == "fem" and case.solver.model == "fem":
        with step("law"):
            fitted = _law(case, cache)
    law = fitted.law if fitted else slice_law(case.roller_case(1))
    return BuiltRing(RingModel(layout, law, case.roller.diameter, rings.flexibility if rings else None), fitted, rings)


def rigid_slices(case: RingCase) -> RingModel:
    return RingModel(lay_out(case), slice_law(case.roller_case(1)), case.roller.diameter)


def distribute(model: RingModel, loads: list[LoadCase]) -> list[Distribution]:
    found = []
    for load in loads:
        try:
            found.append(model.solve(load_vector(load)))
        except InputError as error:
            raise (InputError("duty", f"'{load.name}': {error.problem}") if len(loads) > 1 else error) from None
    return found


def _law(case: RingCase, cache: ModelCache | None) -> FittedLaw:
    """On a flat raceway: the inner and the outer cone change the approach by equal and opposite amounts."""
    roller = case.roller_case(1)
    name = json.dumps(roller.resolved() | {"title": ""})
    if (found := _laws.get(name)) is None:
        if len(_laws) >= _KEPT_LAWS:
            _laws.clear()
        found = _laws[name] = fit_law(roller, cache)
    return found
