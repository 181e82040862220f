"""From a ring's assessments to its declared values."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.assessment import Assessment
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.face import waviness
from rollerlab.kinds.ring.friction import friction_values
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.kinematics import kinematic_values
from rollerlab.kinds.ring.model import BuiltRing
from rollerlab.kinds.ring.pressures import hertz_pressures
from rollerlab.kinds.ring.rating_values import LawValues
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
from rollerlab.kinds.ring.verdict import verdict_on
from rollerlab.kinds.ring.verdict_values import OppositeValues
from rollerlab.kinds.ring.worst import worst_values
from rollerlab.theory.hertz import point_contact

GATHERED = 0.9
"""Share of the largest load from which a roller counts as carrying the peak."""
_BEARING = 1e-9
"""Share of the largest load from which a roller counts as bearing at all."""
_TIE = 1e-7
"""Loads this close to the largest are tied, and the first roller wins. Rounding then picks none."""


def ring_values(case: RingCase, given: Assessment, opposite: Assessment | None, by_rigid_slices: float) -> RingValues:
    """`by_rigid_slices` is the largest roller load of the cross-check, in N."""
    loaded = given.service
    ring = loaded.ring
    layout = ring.model.layout
    load = loaded.loads[loaded.heaviest]
    found = loaded.distributions[loaded.heaviest]
    forces = found.forces
    most_loaded = int(np.argmax(forces >= found.largest * (1 - _TIE)))
    neighbour_force = case.ring.neighbour_force or case.friction.coefficient * found.largest
    row_loads = [float(loaded.forces[:, layout.rows == row.number].max()) for row in case.row_list]
    worst = {
        name: worst_values(roller, given.design.loads[roller.candidate.load_case].name)
        for name, roller in given.worst.items()
    }
    return RingValues(
        verdict=verdict_on(case, given, opposite),
        load=WorstLoad(name=load.name, axial_n=load.axial, radial_n=load.radial, moment_n_mm=load.moment),
        max_roller_load_n=found.largest,
        max_roller=RollerPlace(
            index=int(layout.numbers[most_loaded]),
            angle_deg=round(math.degrees(layout.angles[most_loaded]), 10),
            row=int(layout.rows[most_loaded]),
            contact_angle_deg=math.degrees(found.contact_angles[most_loaded]),
            pressure_mpa=float(hertz_pressures(case, layout, "inner", found)[most_loaded]),
        ),
        max_row_loads_n=row_loads,
        loaded_rollers=len(np.unique(layout.numbers[forces > _BEARING * found.largest])),
        rollers_near_peak=len(np.unique(layout.numbers[forces > GATHERED * found.largest])),
        movement=_movement(found),
        stiffness=_stiffness(ring.model.stiffness(found)),
        worst=worst or None,
        ball=given.ball,
        static=given.static,
        life=given.life,
        law=_law(case, given, by_rigid_slices),
        neighbours=neighbour_contact(case, neighbour_force) if case.roller else None,
        support=_support(ring, found),
        solver=BalanceValues(force_balance=found.balance, iterations=found.iterations),
        opposite=_opposite(given, opposite) if opposite else None,
        kinematics=kinematic_values(case) if case.roller else None,
        friction=friction_values(case, load, layout, forces),
        bolts=given.bolts,
    )


def neighbour_contact(case: RingCase, force: float) -> NeighbourContact:
    """Hertz for two cylinders whose axes cross at the sum of the contact angles, under a force in N."""
    if not force:
        return NeighbourContact(force_n=force, pressure_mpa=0.0)
    roller = case.roller_of(0)
    skew = abs(math.cos(sum(case.ring.angles)))
    curvatures = ((1 - skew) / roller.radius, (1 + skew) / roller.radius)
    modulus = roller.material.plane_modulus / 2
    return NeighbourContact(force_n=force, pressure_mpa=point_contact(force, curvatures, modulus).pressure)


def _opposite(given: Assessment, opposite: Assessment) -> OppositeValues:
    return OppositeValues(
        max_roller_load_n=float(opposite.service.forces.max()),
        static_safety=opposite.static.safety,
        million_turns=opposite.life.million_turns,
        hours=opposite.life.hours,
        bolt_force_n=opposite.bolts.largest_force_n if opposite.bolts else None,
        is_worse=opposite.is_worse_than(given),
    )


def _movement(found: Distribution) -> Movement:
    axial, radial_0, radial_90, tilt_0, tilt_90 = found.movement.tolist()
    return Movement(
        axial_mm=axial, radial_0_mm=radial_0, radial_90_mm=radial_90, tilt_0_rad=tilt_0, tilt_90_rad=tilt_90
    )


def _stiffness(matrix: Floats) -> Stiffness:
    axial, radial_0, _, tilt_0, _ = matrix.diagonal().tolist()
    return Stiffness(axial_n_per_mm=axial, radial_n_per_mm=radial_0, tilt_n_mm_per_rad=tilt_0, matrix=matrix.tolist())


def _law(case: RingCase, given: Assessment, by_rigid_slices: float) -> LawValues:
    law = LawValues(kind="hertz" if case.ball else "slices", rigid_slices_max_roller_load_n=by_rigid_slices)
    fitted = given.service.ring.fitted
    if not fitted:
        return law
    return replace(
        law,
        kind="fem",
        fit_error=max(each.error for each in fitted),
        from_force_n=fitted[0].least_force,
        to_force_n=fitted[0].largest_force,
        approach_error=_approach_error(given) if given.worst else None,
    )


def _support(ring: BuiltRing, found: Distribution) -> SupportValues | None:
    if ring.rings is None:
        return None
    gear_ring = ring.rings.gear_ring
    return SupportValues(
        flatness_mm=waviness(gear_ring.heights), deflection_mm=waviness(gear_ring.deflection(found.loads))
    )


def _approach_error(given: Assessment) -> float:
    """The relative difference between the worst rollers' approaches by the spring law and by their 3D solves."""
    by_law = 0.0
    by_solves = 0.0
    for roller in given.worst.values():
        distribution = given.design.distributions[roller.candidate.load_case]
        by_law += float(distribution.approaches[roller.candidate.index])
        by_solves += 2 * roller.result.approach_mm  # a solve gives that of one contact
    return abs(by_law / by_solves - 1)
