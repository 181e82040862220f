"""From a ring's load distributions and its worst rollers to its declared values."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring import ratings
from rollerlab.kinds.ring.bolt_values import BoltValues
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.face import waviness
from rollerlab.kinds.ring.friction import friction_values
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.kinematics import kinematic_values
from rollerlab.kinds.ring.model import BuiltRing, LoadedRing
from rollerlab.kinds.ring.rating_values import LawValues, LifeValues, StaticValues
from rollerlab.kinds.ring.values import (
    BalanceValues,
    Movement,
    NeighbourContact,
    RingValues,
    RollerPlace,
    Stiffness,
    SupportValues,
    WorstLoad,
)
from rollerlab.kinds.ring.worst import WorstRoller, worst_values
from rollerlab.theory.hertz import point_contact

GATHERED = 0.9
"""Share of the largest load from which a roller counts as carrying the peak."""
_BEARING = 1e-9
"""Share of the largest load from which a roller counts as bearing at all."""
_TIE = 1e-7
"""Loads this close to the largest are tied, and the first roller wins. Rounding then picks none."""


def ring_values(case: RingCase, loaded: LoadedRing, by_rigid_slices: float, bolts: BoltValues | None) -> RingValues:
    """All that needs no 3D solve. `by_rigid_slices` is the largest roller load of the cross-check, in N."""
    ring = loaded.ring
    load = loaded.loads[loaded.heaviest]
    found = loaded.distributions[loaded.heaviest]
    forces = found.forces
    most_loaded = int(np.argmax(forces >= found.largest * (1 - _TIE)))
    neighbour_force = case.ring.neighbour_force or case.friction.coefficient * found.largest
    return RingValues(
        load=WorstLoad(name=load.name, axial_n=load.axial, radial_n=load.radial, moment_n_mm=load.moment),
        max_roller_load_n=found.largest,
        max_roller=RollerPlace(
            index=most_loaded, angle_deg=360 * most_loaded / len(forces), row=int(ring.model.layout.rows[most_loaded])
        ),
        loaded_rollers=int((forces > _BEARING * found.largest).sum()),
        rollers_near_peak=int((forces > GATHERED * found.largest).sum()),
        movement=_movement(found),
        stiffness=_stiffness(ring.model.stiffness(found)),
        static=_static(case, loaded),
        life=_life(case, loaded),
        law=_law(ring, by_rigid_slices),
        neighbours=neighbour_contact(case, neighbour_force),
        support=_support(ring, found),
        solver=BalanceValues(force_balance=found.balance, iterations=found.iterations),
        kinematics=kinematic_values(case),
        friction=friction_values(case, load, float(forces.sum())),
        bolts=bolts,
    )


def with_worst_rollers(
    found: RingValues, case: RingCase, loaded: LoadedRing, worst: Mapping[str, WorstRoller], safety: float | None
) -> RingValues:
    """The values with those of the 3D solves added. `safety` is the factor up to the pressure of ISO 76."""
    by_raceway = {}
    margins = []
    for raceway, roller in worst.items():
        load = loaded.loads[roller.candidate.load_case]
        by_raceway[raceway] = worst_values(case, raceway, roller, load.name)
        strengths = by_raceway[raceway].strength or {}
        margins += [strength.margin for strength in strengths.values()]
    static = replace(
        found.static,
        safety_by_pressure=safety,
        allowed_roller_load_n=safety * found.max_roller_load_n if safety else None,
        yield_margin=min(margins, default=None),
    )
    law = replace(found.law, approach_error=_approach_error(loaded, worst) if loaded.ring.fitted else None)
    return replace(found, worst=by_raceway, static=static, law=law)


def neighbour_contact(case: RingCase, force: float) -> NeighbourContact:
    """Hertz for two cylinders whose axes cross at the sum of the contact angles, under a force in N."""
    if not force:
        return NeighbourContact(force_n=force, pressure_mpa=0.0)
    skew = abs(math.cos(sum(case.ring.angles)))
    curvatures = ((1 - skew) / case.roller.radius, (1 + skew) / case.roller.radius)
    modulus = case.roller.material.plane_modulus / 2
    return NeighbourContact(force_n=force, pressure_mpa=point_contact(force, curvatures, modulus).pressure)


def _movement(found: Distribution) -> Movement:
    axial, radial_0, radial_90, tilt_0, tilt_90 = found.movement.tolist()
    return Movement(
        axial_mm=axial, radial_0_mm=radial_0, radial_90_mm=radial_90, tilt_0_rad=tilt_0, tilt_90_rad=tilt_90
    )


def _stiffness(matrix: Floats) -> Stiffness:
    axial, radial_0, _, tilt_0, _ = matrix.diagonal().tolist()
    return Stiffness(axial_n_per_mm=axial, radial_n_per_mm=radial_0, tilt_n_mm_per_rad=tilt_0, matrix=matrix.tolist())


def _static(case: RingCase, loaded: LoadedRing) -> StaticValues:
    allowed = ratings.static_loads(case, loaded.ring.model.layout)
    quick_rule = ratings.quick_rule_factor(case.roller.diameter, case.pitch_diameter, case.ring.angles[0])
    return StaticValues(
        rating_n=ratings.static_rating(case),
        safety=ratings.static_safety(loaded.forces, allowed),
        quick_rule_pressure_mpa=quick_rule * math.sqrt(loaded.forces.max()),
    )


def _life(case: RingCase, loaded: LoadedRing) -> LifeValues:
    shares = [load.share for load in loaded.loads]
    life = ratings.rating_life(case, loaded.ring.model.layout, loaded.forces, shares)
    return LifeValues(rating_n=ratings.dynamic_rating(case), million_turns=life)


def _law(ring: BuiltRing, by_rigid_slices: float) -> LawValues:
    if ring.fitted is None:
        return LawValues(kind="slices", rigid_slices_max_roller_load_n=by_rigid_slices)
    return LawValues(
        kind="fem",
        fit_error=ring.fitted.error,
        from_force_n=ring.fitted.least_force,
        to_force_n=ring.fitted.largest_force,
        rigid_slices_max_roller_load_n=by_rigid_slices,
    )


def _support(ring: BuiltRing, found: Distribution) -> SupportValues | None:
    if ring.rings is None:
        return None
    gear_ring = ring.rings.gear_ring
    return SupportValues(
        flatness_mm=waviness(gear_ring.heights), deflection_mm=waviness(gear_ring.deflection(found.loads))
    )


def _approach_error(loaded: LoadedRing, worst: Mapping[str, WorstRoller]) -> float:
    """The relative difference between the worst rollers' approaches by the spring law and by their 3D solves."""
    by_law = 0.0
    by_solves = 0.0
    for roller in worst.values():
        distribution = loaded.distributions[roller.candidate.load_case]
        by_law += float(distribution.approaches[roller.candidate.index])
        by_solves += 2 * roller.result.approach_mm  # a solve gives that of one contact
    return abs(by_law / by_solves - 1)
