"""The reference life of ISO/TS 16281, by laminae along each roller.

A lamina's load is the line load that would give its solved pressure by Hertz, so the ends of the roller count. That
load hardly depends on the raceway's curvature, and one flat raceway serves for both.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.cache import ModelCache
from rollerlab.contact.job import Job
from rollerlab.kinds.ring import ratings
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.model import LoadedRing
from rollerlab.kinds.ring.rows import Row
from rollerlab.kinds.ring.slices import slice_forces
from rollerlab.kinds.ring.springs import SLICES
from rollerlab.kinds.roller.translate import job_of
from rollerlab.mesh.density import Density
from rollerlab.post.generatrix import mean_weights
from rollerlab.progress import announce
from rollerlab.solver.contact import Contact, pressed
from rollerlab.solver.keeper import ModelKeeper

SINGULAR = "a singular edge bears, and allows no such life"
UNSOLVED = "it needs the solved pressure, or the standard's own profile"
_FORCE_SHARES = np.array([0.15, 0.3, 0.45, 0.62, 0.8, 1])
"""Of the largest force. A lighter roller adds under a thousandth of its damage."""
_TILT_STEPS = 5
_LEAST_TILT = 1e-6
"""In degrees."""
_ELEMENTS_ACROSS = 5
_LEADERS = 3
_STILL = 4.5
_TURNING = 4.0
"""The powers of a lamina's mean load, on a raceway that stands still against the load and on one that turns."""

Laminae = Callable[[int], Floats]
"""The loads (roller, lamina) in N of a row's rollers, in the load case with this number."""


def reference_life(case: RingCase, loaded: LoadedRing, cache: ModelCache | None) -> tuple[float | None, str]:
    """L10r in million turns, or why there is none. The case must have a rating life."""
    of_rows = ratings.dynamic_ratings(case)
    assert of_rows is not None
    turning = [number for number, load in enumerate(loaded.loads) if load.share]
    is_solved = case.ring.solve_worst and case.solver.model == "fem"
    keeper = ModelKeeper(cache)
    risks = np.zeros(len(turning))
    for row in case.row_list:
        if not loaded.forces[turning][:, loaded.ring.model.layout.rows == row.number].any():
            continue
        if is_solved:
            laminae = _solved_laminae(case, loaded, row, turning, keeper)
        else:
            laminae = (
                standard_laminae(case, loaded, row) if case.roller_of(row.number).profile.kind == "iso16281" else None
            )
        if laminae is None:
            return None, SINGULAR if is_solved else UNSOLVED
        risks += [row_risk(case, row, of_rows[row.number], laminae(number)) for number in turning]
    shares = [loaded.loads[number].share for number in turning]
    return float(1 / np.dot(shares, risks ** (8 / 9))), ""


def row_risk(case: RingCase, row: Row, rating: float, loads: Floats) -> float:
    """Σ (qe/qc)^4.5 over the laminae of both raceways, for a row of this dynamic rating."""
    ratio = ratings.raceway_ratio(row.gamma) * (1.038 if row.is_radial else 1)
    share = 0.83 * 0.378 if row.is_radial else 0.73 * math.sin(row.contact_angle)
    risk = 0.0
    for raceway, own_ratio in (("inner", ratio), ("outer", 1 / ratio)):
        lamina_rating = rating * (1 + own_ratio**4.5) ** (2 / 9) / (share * row.count) * SLICES ** (-7 / 9)
        power = _STILL if raceway == case.ring.moving_ring else _TURNING
        risk += float((((loads / lamina_rating) ** power).mean(axis=0) ** (4.5 / power)).sum())
    return risk


def standard_laminae(case: RingCase, loaded: LoadedRing, row: Row) -> Laminae:
    """The slices, with the standard's stress riser, which holds only for its own profile."""
    from_middle = abs(2 * np.arange(1, SLICES + 1) - SLICES - 1) / (2 * SLICES - 2)
    risers = 1 - 0.01 / np.log(np.maximum(1.985 * from_middle, 1e-300))
    return lambda number: risers * slice_forces(case, loaded.ring.model.layout, row, loaded.distributions[number])


def _solved_laminae(
    case: RingCase, loaded: LoadedRing, row: Row, turning: list[int], keeper: ModelKeeper
) -> Laminae | None:
    """Interpolated between solves on a grid of forces and tilts. None if a singular edge bears in service."""
    in_row = loaded.ring.model.layout.rows == row.number
    forces = loaded.forces[:, in_row]
    tilts = np.array([found.contact_tilts_deg[in_row] for found in loaded.distributions])
    grid_forces = _FORCE_SHARES * forces[turning].max()
    counts = forces[turning] >= grid_forces[0]
    real_forces = forces[turning][counts]
    real_tilts = tilts[turning][counts]
    grid_tilts = np.linspace(real_tilts.min(), real_tilts.max(), _TILT_STEPS if np.ptp(real_tilts) > _LEAST_TILT else 1)

    job = job_of(case.nominal_roller(row.number))
    job = replace(job, method="sections", density=Density(_ELEMENTS_ACROSS, case.mesh.refinement, adapts=False))

    def under(force: float, tilt: float) -> Job:
        return replace(job, load=replace(job.load, force=float(force), tilt=float(tilt)))

    announce(f"solving the pressure along row {row.number} for its life")
    outermost = product(grid_forces[[0, -3, -1]], {grid_tilts[0], grid_tilts[-1]})
    model = keeper.prepare([under(force, tilt) for force, tilt in outermost])
    for measure in (real_forces, real_forces * real_tilts, -real_forces * real_tilts, abs(real_tilts)):
        for leader in np.argsort(-measure)[:_LEADERS]:
            if pressed(under(real_forces[leader], real_tilts[leader]), model).is_singular:
                return None
    shares = np.array([[_shares(pressed(under(force, tilt), model)) for tilt in grid_tilts] for force in grid_forces])

    def laminae(number: int) -> Floats:
        by_force = _hats(forces[number], grid_forces)
        by_tilt = _hats(tilts[number], grid_tilts)
        return forces[number][:, None] * np.einsum("rf,rt,ftl->rl", by_force, by_tilt, shares)

    return laminae


def _shares(contact: Contact) -> Floats:
    """Each lamina's load over the roller's. Within a lamina a short peak counts by the power of the risk."""
    line = contact.line
    generatrix = contact.generatrix
    line_loads = math.pi * line.radius * generatrix.pressure**2 / line.modulus
    borders = np.linspace(line.corner("left"), line.corner("right"), SLICES + 1)
    borders[[0, -1]] = generatrix.z[[0, -1]]  # the outer laminae take what bears on an edge radius
    weights = np.array([mean_weights(generatrix.z, start, stop) * (stop - start) for start, stop in pairwise(borders)])
    length = line.length / SLICES
    means = (np.maximum(weights @ line_loads**_STILL, 0) / length) ** (1 / _STILL)
    return means * length / contact.job.load.force


def _hats(places: Floats, grid: Floats) -> Floats:
    """(place, node): the weights of linear interpolation."""
    return np.array([np.interp(places, grid, unit) for unit in np.eye(len(grid))]).T
