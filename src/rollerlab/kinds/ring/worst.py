"""The worst rollers of all load cases, through the full 3D solve."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.keys import RACEWAYS, RingCase
from rollerlab.kinds.ring.ratings import STATIC_PRESSURE
from rollerlab.kinds.ring.slices import line_loads, slices_of
from rollerlab.kinds.ring.worst_values import WorstValues
from rollerlab.kinds.roller.capacity import force_at_pressure
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.result import RollerResult
from rollerlab.kinds.roller.solve import solve_roller
from rollerlab.progress import announce
from rollerlab.results import flatten
from rollerlab.values.catalogue import entries_of
from rollerlab.values.summaries import Errors

_LEADERS = 4
"""How many rollers become candidates by each measure."""
_CLOSE = 0.8
"""Share of the highest line load from which a roller may still turn out worst."""
_LIGHT_LOAD_CASE = 3
"""A load case whose largest roller load is this many times under the largest of all is passed over."""
_TIE_DIGITS = 7
"""Rollers that agree to so many digits are tied, and the first wins. Rounding then picks none."""
_LEAST_MEASURE = 1e-30
"""Keeps the shares finite where no roller bears at an end."""
_LEAST_TILT = 1e-10
"""In radians. A tilt that is only rounding would cost the mesh its symmetry."""


@dataclass(frozen=True)
class Candidate:
    """One roller in one load case, each by its number from 0. `tilt` is that of one contact, in degrees."""

    load_case: int
    index: int
    force: float
    tilt: float

    @property
    def row(self) -> int:
        return self.index % 2


@dataclass(frozen=True)
class WorstRoller:
    """The candidate that is worst on one raceway, as a roller case and solved."""

    candidate: Candidate
    case: RollerCase
    result: RollerResult

    @property
    def finite_peak(self) -> float:
        return self.result.declared.generatrix.finite_peak_pressure_mpa

    def warnings(self) -> list[str]:
        """Those of its result, less the slips of its force: nobody typed that, and the ring checks its own loads."""
        force_slips = set(self.case.warnings()) - set(self.case.body_warnings())
        return [warning for warning in self.result.warnings if warning not in force_slips]


def candidates(case: RingCase, distributions: Sequence[Distribution]) -> list[Candidate]:
    """The leaders in force, in line load, and in line load at either end. The first has the largest force."""
    largest = max(found.largest for found in distributions)
    slices = slices_of(case)
    rollers = []
    measures = []
    for number, found in enumerate(distributions):
        if found.largest <= largest / _LIGHT_LOAD_CASE:
            continue
        for index, (force, tilt) in enumerate(zip(found.forces, found.contact_tilts_deg, strict=True)):
            rollers.append(Candidate(number, index, float(force), float(tilt)))
        along = line_loads(case, slices, found)
        measures.append(np.array([found.forces, along.max(axis=1), along[:, 0], along[:, -1]]))

    table = np.hstack(measures)  # (measure, roller)
    highest = np.maximum(table.max(axis=1, keepdims=True), _LEAST_MEASURE)
    shares = np.round(table / highest, _TIE_DIGITS)
    line_load_shares = shares[1]
    ranking = np.argsort(-shares, axis=1, kind="stable")
    most_loaded, *others = dict.fromkeys(ranking[:, :_LEADERS].ravel())
    close = [leader for leader in others if line_load_shares[leader] >= _CLOSE]
    return [rollers[leader] for leader in (most_loaded, *close)]


def solve_worst(
    case: RingCase, chosen: Sequence[Candidate], model: RollerModel, stress: bool
) -> dict[str, WorstRoller]:
    """On each raceway, the candidate with the highest finite pressure."""
    worst = {}
    for raceway in RACEWAYS:
        announce(f"solving the worst rollers on the {raceway} raceway")
        by_radius: dict[float, list[Candidate]] = {}  # rows with different contact angles need a model each
        for candidate in chosen:
            by_radius.setdefault(case.raceway_radius(raceway, candidate.row), []).append(candidate)

        highest = 0.0
        for radius, group in by_radius.items():
            cases = [_roller_case(case, candidate, radius) for candidate in group]
            model.prepare(cases)
            peaks = np.array([model.contact(each).finite_peak for each in cases])
            leader = int(np.argmax(np.round(peaks / peaks.max(), _TIE_DIGITS)))
            if peaks[leader] > highest:
                highest = peaks[leader]
                result = solve_roller(cases[leader], model, stress, search=False)
                worst[raceway] = WorstRoller(group[leader], cases[leader], result)
    return worst


def pressure_safety(worst: Mapping[str, WorstRoller], model: RollerModel) -> float | None:
    """The factor on the worst roller's force at which it reaches the pressure of ISO 76, at its present tilt.

    It is None if that lies beyond the model's range.
    """
    roller = max(worst.values(), key=lambda each: each.finite_peak)
    allowed_force = force_at_pressure(model, roller.case, STATIC_PRESSURE, roller.finite_peak).allowed_force_n
    return allowed_force / roller.candidate.force if allowed_force else None


def worst_values(case: RingCase, raceway: str, roller: WorstRoller, load_case: str) -> WorstValues:
    candidate = roller.candidate
    solved = roller.result.declared
    return WorstValues(
        load_case=load_case,
        index=candidate.index,
        angle_deg=360 * candidate.index / case.ring.rollers,
        row=candidate.row,
        load_n=candidate.force,
        tilt_deg=candidate.tilt,
        raceway_radius_mm=case.raceway_radius(raceway, candidate.row),
        generatrix=solved.generatrix,
        edge_mean_pressure_mpa=max(edge.mean_pressure_mpa for edge in solved.generatrix.edges.values()),
        accuracy=solved.accuracy,
        strength=solved.strength,
    )


def _roller_case(case: RingCase, candidate: Candidate, raceway_radius: float) -> RollerCase:
    is_tilted = abs(math.radians(candidate.tilt)) > _LEAST_TILT
    return case.roller_case(candidate.force, candidate.tilt if is_tilted else 0.0, raceway_radius)


def worst_errors(worst: Mapping[str, WorstRoller]) -> Errors:
    """The errors of the worst rollers' own solves, by their keys in the ring's summary."""
    errors: Errors = {}
    for raceway, roller in worst.items():
        own = dict(flatten(roller.result["errors"]))
        edges = roller.result.declared.generatrix.edges
        higher = max(edges, key=lambda side: edges[side].mean_pressure_mpa)
        own["edge_mean_pressure_mpa"] = own[f"edges.{higher}.mean_pressure_mpa"]
        errors |= {f"worst.{raceway}.{key}": error for key, error in own.items() if key in entries_of(WorstValues)}
    return errors
