"""Judging profiles on a condensed roller, and searching one family for its best."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.kinds.roller.profile_keys import AnyProfile
from rollerlab.kinds.roller.keys import SIDES, RollerCase
from rollerlab.contact.model import ContactModel
from rollerlab.geometry.gap import is_symmetric
from rollerlab.geometry.profiles import lundberg_sizes
from rollerlab.mesh.footprint import estimate_footprint
from rollerlab.mesh.plan import MeshPlan, for_any_profile, plan_mesh
from rollerlab.post.coverage import review
from rollerlab.progress import announce
from rollerlab.kinds.roller.model import Contact, pressed
from rollerlab.kinds.roller.optimum.families import Family, rivals, with_profile

CORNER_WEIGHT = 0.5
"""On the pressure at a loaded corner, which a finer mesh would raise without bound. It drives the edges clear."""
_CORNER_MARGIN = 0.3
"""By this share of Lundberg's scale the corners are raised in the search, so that they stay clear on any mesh."""
_SINGULAR_HANDICAP = 1.01
"""In a near tie, a finite peak beats one that is a value of the mesh."""
_DROP_WEIGHT = 2e-4
"""On the logarithm of the end drop: of profiles that are equally good, the shallower one is easier to grind."""
_EVALUATIONS_PER_PARAMETER = 70
_FORM_ERRORS = {"crown": 2, "ends": 12}
"""The power of z/a with which each error of grinding grows towards the ends."""


class Judge:
    """The worst pressure of any profile under the loads, on one condensed model."""

    def __init__(self, loads: Sequence[RollerCase], model: ContactModel) -> None:
        self.loads, self.model = loads, model
        self._guesses: list[Bools | None] = [None] * len(loads)

    def contacts(self, profile: AnyProfile, form_error: Floats | float = 0.0) -> list[Contact]:
        pairs = zip(self.loads, self._guesses, strict=True)
        found = [pressed(with_profile(load, profile), self.model, guess, form_error) for load, guess in pairs]
        self._guesses = [contact.pressing.touching for contact in found]
        return found

    def worst(self, profile: AnyProfile, form_error: Floats | float = 0.0) -> Contact:
        return max(self.contacts(profile, form_error), key=peak_of)

    def cost(self, profile: AnyProfile) -> float:
        case, z = self.loads[0], self.model.z
        is_corner = (z <= case.roller.corner("left") + 1e-9) | (z >= case.roller.corner("right") - 1e-9)
        found = self.contacts(profile, -_CORNER_MARGIN * lundberg_sizes(case, case.load.force)[0] * is_corner)
        corners = [each.generatrix.pressure[[0, -1]].max() for each in found]
        return float(max(map(peak_of, found)) + CORNER_WEIGHT * max(corners))


def peak_of(contact: Contact) -> float:
    return contact.generatrix.peak()[0]


def has_singular_edge(contact: Contact) -> bool:
    return any(edge.singular for edge in contact.edges.values())


def rank(contact: Contact) -> float:
    return peak_of(contact) * (_SINGULAR_HANDICAP if has_singular_edge(contact) else 1)


def is_resolved(contact: Contact) -> bool:
    return not review(
        contact.case, contact.model, contact.pressing, contact.generatrix, estimate_footprint(contact.case)
    )[0]


def governing_loads(loads: list[RollerCase]) -> list[RollerCase]:
    """The pressure rises with the force, and with the tilt towards either end, so only the outer loads count."""
    if is_symmetric(loads[0].with_keys(roller={"profile": rivals(loads[0])["straight"]}, load={"tilt": 0.0})):
        loads = [load.with_load(load.load.force, abs(load.load.tilt)) for load in loads]
        senses = [1]
    else:
        senses = [1, -1]
    kept: dict[tuple[float, float], RollerCase] = {}
    for sense in senses:
        steepest = -math.inf
        for case in sorted(loads, key=lambda case: (-case.load.force, -sense * case.load.tilt)):
            if sense * case.load.tilt > steepest:
                steepest, kept[case.load.force, case.load.tilt] = sense * case.load.tilt, case
    return list(kept.values())


def plan_for(loads: Sequence[RollerCase], profiles: Sequence[AnyProfile]) -> MeshPlan:
    """With layers for any profile, and symmetry where no load has a tilt.

    The local width of a contact goes with its pressure, so elements that suit the heaviest load suit every peak
    that can be the worst. A good profile leaves an edge radius clear, so the radius gets no fine mesh here.
    """
    cases = [with_profile(load, profile) for load in loads for profile in profiles]
    heaviest, (left, right) = max(cases, key=lambda case: case.load.force), map(loads[0].roller.corner, SIDES)
    widest = max(estimate_footprint(case).widest for case in cases)
    footprint = replace(estimate_footprint(heaviest), widest=widest, span=(left, right), arcs=(0.0, 0.0))
    return for_any_profile(plan_mesh(heaviest, footprint, all(map(is_symmetric, cases))), right - left)


def search(judge: Judge, name: str, family: Family) -> AnyProfile:
    """Nelder and Mead's simplex from the best start: the worst of several peaks has kinks, and no gradient."""
    from scipy.optimize import minimize

    announce(f"searching the {name} profiles")

    def cost(x: Floats) -> float:
        return math.log(judge.cost(family.profile(x))) + _DROP_WEIGHT * x[0]

    start = min(map(np.array, family.starts), key=cost)
    steps = np.diag(
        [
            min(0.4, (high - low) / 5) * (-1 if x + 0.4 > high else 1)
            for x, (low, high) in zip(start, family.bounds, strict=True)
        ]
    )
    options = {
        "initial_simplex": [start, *(start + steps)],
        "xatol": 0.01,
        "fatol": 3e-4,
        "maxfev": _EVALUATIONS_PER_PARAMETER * len(start),
    }
    return family.profile(minimize(cost, start, method="Nelder-Mead", bounds=family.bounds, options=options).x)


def grinding_sensitivity(judge: Judge, profile: AnyProfile, tolerance: float) -> list[dict[str, Any]]:
    """Each error of form spans the tolerance, and is tried both ways."""
    left, right = map(judge.loads[0].roller.corner, SIDES)
    u = np.clip((2 * judge.model.z - left - right) / (right - left), -1, 1)
    shapes = {name: u**power for name, power in _FORM_ERRORS.items()} | {"waviness": np.cos(3 * np.pi * u) / 2}
    nominal, rows = peak_of(judge.worst(profile)), []
    for name, shape in shapes.items():
        for sign in (1, -1):
            contact = judge.worst(profile, sign * tolerance * shape)
            rows.append(
                {
                    "error": name,
                    "size_mm": sign * tolerance,
                    "worst_pressure_mpa": peak_of(contact),
                    "change": peak_of(contact) / nominal - 1,
                    "singular": has_singular_edge(contact),
                }
            )
    return rows
