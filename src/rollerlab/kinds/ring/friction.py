"""The friction torque of a ring: by the thesis, by the catalogues, and from our sliding speeds."""

from __future__ import annotations

import math

from rollerlab.kinds.ring.friction_values import FrictionValues
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.kinematics import contact_sliding, own_sliding, slewing_speed
from rollerlab.kinds.ring.load_keys import LoadCase

RIG_RATIOS = (25.20 / 13.51, 30.52 / 17.78)
"""Breakaway torque with traditional over modified rollers, on Fedyk's dry rig."""
_MODIFIED_RECESS = 0.78
"""Recess over face diameter of the modified roller that is shown for comparison. The torque hardly feels it."""


def friction_values(case: RingCase, load: LoadCase, total_force: float) -> FrictionValues:
    """The torques under a load, for the sum of its roller loads in N.

    The sliding model equates torque × slewing speed to the lost power.
    """
    friction = case.friction
    rolling_torque = friction.rolling * case.pitch_diameter / 2 * total_force
    slip_torque = friction.sliding * total_force * math.sin(case.ring.angles[0]) * case.contact_length / 4
    torque_per_end_sliding = friction.sliding * friction.end_thrust_share * total_force / slewing_speed(case)

    def torque(end_sliding: float) -> float:
        return rolling_torque + slip_torque + torque_per_end_sliding * end_sliding

    recess_radius = _MODIFIED_RECESS * case.roller.face_radius("left")
    own = own_sliding(case, "left") + own_sliding(case, "right")
    traditional = contact_sliding(case, "left", "flat") + contact_sliding(case, "right", "flat")
    modified = contact_sliding(case, "left", "concave", recess_radius) + contact_sliding(case, "right", "convex")
    return FrictionValues(
        catalogue_torque_n_mm=_catalogue_torque(case, load),
        thesis_torque_n_mm=friction.coefficient * case.pitch_diameter / 2 * total_force,
        torque_n_mm=torque(own),
        rolling_torque_n_mm=rolling_torque,
        slip_torque_n_mm=slip_torque,
        end_face_torque_n_mm=torque_per_end_sliding * own,
        traditional_torque_n_mm=torque(traditional),
        modified_torque_n_mm=torque(modified),
        torque_ratio=torque(traditional) / torque(modified) if total_force else None,
        end_face_ratio=traditional / modified,
        rig_ratios=list(RIG_RATIOS),
    )


def _catalogue_torque(case: RingCase, load: LoadCase) -> float:
    """T = μ/2 (4.1 M + Fa D + 2.05 Fr D), in N·mm."""
    diameter = case.pitch_diameter
    weighted_loads = 4.1 * abs(load.moment) + abs(load.axial) * diameter + 2.05 * abs(load.radial) * diameter
    return case.friction.coefficient / 2 * weighted_loads
