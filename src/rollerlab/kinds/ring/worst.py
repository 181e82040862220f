"""The worst rollers of all load cases, through the full 3D solve."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.progress import announce
from rollerlab.results import Result
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.ratings import STATIC_PRESSURE
from rollerlab.kinds.ring.springs import SLICES, slice_law
from rollerlab.kinds.roller.capacity import force_at_pressure
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.kinds.roller.solve import solve_roller
from rollerlab.kinds.roller.summary import finite_peak

RACEWAYS = ("inner", "outer")
_CANDIDATES = 4
"""By each measure."""
_CLOSE = 0.8
"""Share of the highest line load from which a roller may still turn out worst."""


@dataclass(frozen=True)
class Candidate:
    """`tilt` is that of one contact, in degrees."""

    load_case: int
    index: int
    force: float
    tilt: float


Solved = dict[str, tuple[Candidate, Result]]


def line_loads(case: RingCase, found: Distribution) -> Floats:
    """(roller, slice), by slices at each roller's own force and tilt. They know nothing of edges."""
    law, forces, tilts = slice_law(case.roller_case(1)), found.loads[0], found.strain[1]
    reach = abs(tilts) * case.roller.length + np.ptp(law.gaps)
    strain = np.array([np.maximum(found.strain[0], law.gaps.min()) + reach + 1e-6 * case.roller.diameter, tilts])
    for _ in range(40):  # the force is convex in the approach, so Newton's steps close in from above
        loads, tangents = law.response(strain)
        if (abs(loads[0] - forces) <= 1e-9 * forces.max())[forces > 0].all():
            break
        strain[0] -= (loads[0] - forces) / np.maximum(tangents[0, 0], 1e-30) * (loads[0] > 0)
    return law.spring_forces(strain) * (forces > 0)[:, None] * SLICES / case.roller.effective_length


def candidates(case: RingCase, distributions: Sequence[Distribution]) -> list[Candidate]:
    """The leaders in force, in line load, and in line load at either end. The first has the largest force."""
    largest, rollers, measures = max(found.largest for found in distributions), [], []
    for number, found in enumerate(distributions):
        if found.largest > largest / 3:
            loads = line_loads(case, found)
            tilts = np.degrees(found.strain[1] / 2)
            rollers += [Candidate(number, i, float(found.loads[0, i]), float(tilts[i])) for i in range(len(tilts))]
            measures.append(np.column_stack([found.loads[0], loads.max(axis=1), loads[:, 0], loads[:, -1]]))
    table = np.vstack(measures)
    rounded = np.round(table / np.maximum(table.max(axis=0), 1e-30), 7)
    leaders = np.argsort(-rounded, axis=0, kind="stable")[:_CANDIDATES].T.ravel()
    return [rollers[i] for i in dict.fromkeys(leaders) if i == leaders[0] or rounded[i, 1] >= _CLOSE]


def solve_worst(case: RingCase, chosen: list[Candidate], model: RollerModel, stress: bool) -> Solved:
    """On each raceway, the candidate with the highest finite pressure."""
    found: Solved = {}
    for raceway in RACEWAYS:
        announce(f"solving the worst rollers on the {raceway} raceway")
        highest = 0.0
        radii = [case.raceway_radius(raceway, each.index % 2) for each in chosen]
        for radius in dict.fromkeys(radii):
            group = [each for each, own in zip(chosen, radii, strict=True) if own == radius]
            cases = [case.roller_case(each.force, _without_noise(each.tilt), radius) for each in group]
            model.prepare(cases)
            peaks = [finite_peak(model.contact(each)) for each in cases]
            top = int(np.argmax(np.round(np.array(peaks) / max(peaks), 7)))
            if peaks[top] > highest:
                highest, found[raceway] = (
                    peaks[top],
                    (group[top], solve_roller(cases[top], model, stress, search=False)),
                )
    return found


def pressure_safety(case: RingCase, worst: Solved, model: RollerModel) -> float | None:
    """The factor on the worst roller's force at which it reaches the pressure of ISO 76, at its present tilt."""
    key = "finite_peak_pressure_mpa"
    roller, result = max(worst.values(), key=lambda found: found[1][key])
    loaded = case.roller_case(roller.force, _without_noise(roller.tilt), result["case.raceway.radius"])
    allowed = force_at_pressure(model, loaded, STATIC_PRESSURE, result[key]).allowed_force_n
    return allowed and allowed / roller.force


def _without_noise(tilt: float) -> float:
    """A tilt that is only rounding would cost the mesh its symmetry."""
    return tilt if abs(math.radians(tilt)) > 1e-10 else 0.0


def worst_values(case: RingCase, raceway: str, roller: Candidate, result: Result, load_case: str) -> dict[str, Any]:
    shared = ["hertz", "centre_pressure_mpa", "peak_pressure_mpa", "peak_z_mm", "peak_singular", "peak_note"]
    shared += ["finite_peak_pressure_mpa", "approach_mm", "edges", "accuracy", "strength"]
    return {
        "load_case": load_case,
        "index": roller.index,
        "angle_deg": 360 * roller.index / case.ring.rollers,
        "row": roller.index % 2,
        "load_n": roller.force,
        "tilt_deg": roller.tilt,
        "raceway_radius_mm": case.raceway_radius(raceway, roller.index % 2),
        "edge_mean_pressure_mpa": max(edge["mean_pressure_mpa"] for edge in result["edges"].values()),
        **{name: result[name] for name in shared if name in result.summary},
    }
