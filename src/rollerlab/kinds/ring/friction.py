"""The friction torque of a ring: by the thesis, by the catalogues, and from our sliding speeds."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.friction_values import FrictionValues
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.kinematics import contact_sliding, own_sliding, slewing_speed
from rollerlab.kinds.ring.layout import Layout
from rollerlab.kinds.ring.load_keys import LoadCase

RIG_RATIOS = (25.20 / 13.51, 30.52 / 17.78)
"""Breakaway torque with traditional over modified rollers, on Fedyk's dry rig."""
_MODIFIED_RECESS = 0.78
"""Recess over face diameter of the modified roller that is shown for comparison. The torque hardly feels it."""


def friction_values(case: RingCase, load: LoadCase, layout: Layout, forces: Floats) -> FrictionValues:
    """The torques under a load, for these forces on the elements.

    The sliding model equates torque × slewing speed to the lost power. Balls have none, and take μ D/2 ΣQ.
    """
    rows = case.row_list
    row_forces = np.bincount(layout.rows, forces)
    moment_of_forces = float(row_forces @ [row.pitch_diameter / 2 for row in rows])
    by_sum = case.friction_coefficient * moment_of_forces
    found = FrictionValues(
        catalogue_torque_n_mm=_catalogue_torque(case, load), thesis_torque_n_mm=by_sum, torque_n_mm=by_sum
    )
    if case.ball:
        return found
    rolling_torque = case.friction.rolling * moment_of_forces
    # Crossed rollers are taken at the angle of row 0.
    slips = [
        math.sin((row if case.rows else rows[0]).contact_angle) * case.contact_length(row.number) / 4 for row in rows
    ]
    slip_torque = case.friction.sliding * float(row_forces @ slips)
    found = replace(
        found,
        torque_n_mm=rolling_torque + slip_torque,
        rolling_torque_n_mm=rolling_torque,
        slip_torque_n_mm=slip_torque,
    )
    return _with_end_faces(case, found, float(forces.sum())) if case.roller else found


def _with_end_faces(case: RingCase, found: FrictionValues, total_force: float) -> FrictionValues:
    """Those of crossed rollers rub on the raceways of their neighbours."""
    friction = case.friction
    torque_per_end_sliding = friction.sliding * friction.end_thrust_share * total_force / slewing_speed(case)

    def torque(end_sliding: float) -> float:
        return found.torque_n_mm + torque_per_end_sliding * end_sliding

    recess_radius = _MODIFIED_RECESS * case.roller_of(0).face_radius("left")
    own = own_sliding(case, "left") + own_sliding(case, "right")
    traditional = contact_sliding(case, "left", "flat") + contact_sliding(case, "right", "flat")
    modified = contact_sliding(case, "left", "concave", recess_radius) + contact_sliding(case, "right", "convex")
    return replace(
        found,
        torque_n_mm=torque(own),
        end_face_torque_n_mm=torque_per_end_sliding * own,
        traditional_torque_n_mm=torque(traditional),
        modified_torque_n_mm=torque(modified),
        torque_ratio=torque(traditional) / torque(modified) if total_force else None,
        end_face_ratio=traditional / modified,
        rig_ratios=list(RIG_RATIOS),
    )


def _catalogue_torque(case: RingCase, load: LoadCase) -> float:
    """T = μ/2 (4.1 M + Fa D + 2.05 Fr D), in N·mm. Balls have 4.4 and 3.81."""
    diameter = case.pitch_diameter
    of_moment, of_radial = (4.4, 3.81) if case.ball else (4.1, 2.05)
    weighted_loads = of_moment * abs(load.moment) + (abs(load.axial) + of_radial * abs(load.radial)) * diameter
    return case.friction_coefficient / 2 * weighted_loads
