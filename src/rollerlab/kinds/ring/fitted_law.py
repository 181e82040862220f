"""A roller's spring law from our finite-element model.

The condensed roller is pressed at many forces and tilts, and a few springs are chosen from a large family,
by non-negative least squares, to give the same force and moment. The fit's largest error is reported.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.keys import MeshSettings, RollerCase
from rollerlab.contact.cache import ModelCache
from rollerlab.errors import InputError, SolveError
from rollerlab.kinds.roller.translate import line_of
from rollerlab.mesh.plan import MeshPlan, shared_plan
from rollerlab.progress import announce
from rollerlab.kinds.ring.springs import SpringLaw, slice_law, slice_places
from rollerlab.kinds.roller.model import RollerModel, pressed

HIGHEST_STRAIN = 0.038
"""Hertz pressure over contact modulus at the top of the sampled range: 4400 MPa in steel."""
BAND = 12
"""Highest over lowest force on one mesh."""
BANDS = 2
"""Together they reach down to 370 MPa in steel. Below that the fitted powers carry on."""
_FORCES_PER_BAND = 5
_TILT_SHARES = (0.0, 0.15, 0.4, 0.9, -0.15, -0.4, -0.9)
"""What the tilt adds at one end, as a share of the approach."""
_FEWEST_ACROSS = 2
"""The approach is an integral over the contact, and needs fewer elements than a pressure."""
_MOST_LAYERS = 24
_STATIONS = 17
_EXPONENTS = (1.0, 10 / 9, 1.3)
_DROP_SHARES = (0.0, 0.5, 1.0, 1.5)
"""A crowned end is helped by its neighbours, so it acts as if its drop were another."""


@dataclass(frozen=True)
class FittedLaw:
    """`error` is the largest misfit: of a force, or of a moment over force × half the length."""

    law: SpringLaw
    error: float
    forces: tuple[float, float]


def fit_law(roller: RollerCase, cache: ModelCache | None = None) -> FittedLaw:
    """It does not depend on the load of `roller`, so one law serves every load case."""
    from scipy.optimize import nnls

    try:
        strain, loads = sample_roller(roller, cache)
    except InputError as error:
        raise InputError("ring.law", f'the roller cannot be sampled ({error}); use "slices"') from None
    family, half = _family(roller), roller.roller.effective_length / 2
    forces = family.spring_forces(strain) / loads[0][:, None]
    terms = np.vstack([forces, forces * family.z / half])
    wanted = np.r_[np.ones(len(forces)), loads[1] / loads[0] / half]
    norms = np.linalg.norm(terms, axis=0)
    norms[norms == 0] = 1
    weights = nnls(terms / norms, wanted, maxiter=50 * terms.shape[1])[0] / norms
    used = weights > 0
    law = SpringLaw(family.z[used], family.gaps[used], family.exponents[used], weights[used])
    return FittedLaw(law, float(abs(terms @ weights - wanted).max()), (float(loads[0].min()), float(loads[0].max())))


def sample_roller(roller: RollerCase, cache: ModelCache | None = None) -> tuple[Floats, Floats]:
    """(approach or tilt, sample) of both contacts together, and (force or moment, sample)."""
    top = (HIGHEST_STRAIN * roller.contact_modulus / line_of(roller).hertz(1).pressure) ** 2
    settings = MeshSettings.model_construct(elements_across_contact=_FEWEST_ACROSS, refinement=roller.mesh.refinement)
    roller, model, samples = roller.model_copy(update={"mesh": settings}), RollerModel(cache), []
    for band in range(BANDS):
        announce(f"sampling the roller's spring law, part {band + 1} of {BANDS}")
        forces = np.geomspace(top / BAND**band, top / BAND ** (band + 1), _FORCES_PER_BAND)
        cases = [roller.with_load(force, _tilt(roller, force, share)) for force in forces for share in _TILT_SHARES]
        held, guess = model.hold(roller, _plan(cases)), None
        for case in cases:
            contact = pressed(case, held, guess)
            line, guess, pressure = contact.generatrix, contact.pressing.touching, contact.pressing.pressure
            if line.weights @ pressure[:, -1] > 0.05 * line.weights @ pressure[:, 0]:
                raise SolveError('the mesh for the spring law did not hold the contact; use ring.law = "slices"')
            moment = float(line.weights @ (line.line_load * line.z))
            samples.append((2 * contact.pressing.approach, 2 * math.radians(case.load.tilt), case.load.force, moment))
    found = np.array(samples).T
    return found[:2], found[2:]


def _plan(cases: list[RollerCase]) -> MeshPlan:
    """Without the fine corners, which the approach does not feel."""
    plan, roller = shared_plan(cases), cases[0].roller
    layer = roller.effective_length / _MOST_LAYERS
    return replace(
        plan,
        edge_sizes=(plan.element, plan.element),
        arcs=(0.0, 0.0),
        span=(roller.corner("left"), roller.corner("right")),
        axial=max(plan.axial, layer),
        shoulder=max(plan.shoulder, layer),
    )


def _tilt(roller: RollerCase, force: float, share: float) -> float:
    """In degrees, from the approach that the slices give."""
    law, approaches = slice_law(roller), np.geomspace(1e-7, 0.1, 60) * roller.roller.diameter
    carried = law.response(np.array([approaches + law.gaps.min(), 0 * approaches]))[0][0]
    return math.degrees(share * float(np.interp(force, carried, approaches)) / roller.roller.effective_length)


def _family(roller: RollerCase) -> SpringLaw:
    places = slice_places(roller, _STATIONS)
    ends = np.array([roller.roller.corner("left"), roller.roller.corner("right")])
    drops = 2 * line_of(roller).crowning(places)
    lowest = 2 * line_of(roller).crowning(slice_places(roller, 501)).min()
    places, drops = np.r_[ends, places], np.r_[drops[[0, -1]], drops]
    springs = {
        (z, lowest + share * (drop - lowest), exponent)
        for z, drop in zip(places, drops, strict=True)
        for share in _DROP_SHARES
        for exponent in _EXPONENTS
    }
    z, gaps, exponents = np.array(sorted(springs)).T
    return SpringLaw(z, gaps, exponents, np.ones(len(z)))
