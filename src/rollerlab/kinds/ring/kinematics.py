"""Sliding in a crossed-roller ring, from rigid-body motion, and the friction torque.

Seen from the rollers' centres, a roller spins with the surface speed V, and each ring turns so that it rolls
without slip at the middle of the generatrix. The inner end face rubs the inner ring, the outer one the outer.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.load_keys import LoadCase
from rollerlab.geometry.bodies import SIDES, SIGN, Side
from rollerlab.kinds.roller.shape_keys import SphericalEnd

PUBLISHED_RIM_SLIDING = 2.24
"""Fedyk (2015), from the sum of two velocities; sliding is their difference."""
RIG_RATIOS = (25.20 / 13.51, 30.52 / 17.78)
"""Breakaway torque with traditional over modified rollers, on Fedyk's dry rig."""
_MODIFIED_RECESS = 0.78
"""Recess over face diameter of the modified roller that is shown for comparison. The torque hardly feels it."""


def geometric_slip(diameter: float, pitch_diameter: float, angle: float) -> float:
    """The thesis's d cos α/(D + d cos α)."""
    return diameter * math.cos(angle) / (pitch_diameter + diameter * math.cos(angle))


def _ring_speeds(case: RingCase) -> dict[Side, float]:
    """Angular speeds of the inner (left) and the outer (right) ring for V = 1."""
    offset = case.roller.radius * math.cos(case.ring.angles[0])
    return {side: -SIGN[side] / (case.pitch_diameter / 2 + SIGN[side] * offset) for side in SIDES}


def end_sliding(case: RingCase, side: Side, x: Floats, y: Floats) -> Floats:
    """Sliding speed over V on an end face. x is the rolling direction, and y points to the inner raceway."""
    alpha, roller = case.ring.angles[0], case.roller
    axis, to_inner = (np.array([math.sin(alpha), 0, math.cos(alpha)]), np.array([-math.cos(alpha), 0, math.sin(alpha)]))
    arm = SIGN[side] * roller.length / 2 * axis + np.outer(x, [0, 1, 0]) + np.outer(y, to_inner)
    of_roller = np.cross(-axis / roller.radius, arm)
    of_ring = np.cross([0, 0, _ring_speeds(case)[side]], arm + np.array([case.pitch_diameter / 2, 0, 0]))
    sliding = of_roller - of_ring
    return np.linalg.norm(sliding - np.outer(sliding @ axis, axis), axis=1)


def contact_sliding(case: RingCase, side: Side, form: str, recess: float = 0.0) -> float:
    """Mean sliding over V where an end touches: a point, a line or lands on the inner cone, a rim on the outer."""
    face = case.roller.face_radius(side)
    if form == "convex":
        x, y = np.zeros(1), np.zeros(1)
    elif side == "right":
        x, y = np.array([-face, face]), np.zeros(2)
    else:
        half = np.linspace(recess, face, 21)
        x, y = np.zeros(42), np.r_[-half, half]
    return float(end_sliding(case, side, x, y).mean())


def _own_sliding(case: RingCase, side: Side) -> float:
    end = case.roller.end_at(side)
    recess = end.rim_radius(case.roller.face_radius(side)) if isinstance(end, SphericalEnd) else 0.0
    return contact_sliding(case, side, end.kind, recess)


def kinematic_values(case: RingCase) -> dict[str, Any]:
    roller, speeds, turn = case.roller, _ring_speeds(case), np.linspace(0, 2 * np.pi, 360, endpoint=False)
    face = roller.face_radius("right")
    return {
        "pitch_diameter_mm": case.pitch_diameter,
        "full_complement_diameter_mm": case.ring.full_pitch_diameter(roller.diameter),
        "geometric_slip": geometric_slip(roller.diameter, case.pitch_diameter, case.ring.angles[0]),
        "slip_at_generatrix_end": speeds["left"] * roller.effective_length / 2 * math.sin(case.ring.angles[0]),
        "roller_turns_per_ring_turn": 1 / roller.radius / (speeds["left"] - speeds["right"]),
        "end_sliding": {side: _own_sliding(case, side) for side in SIDES},
        "largest_rim_sliding": float(end_sliding(case, "right", face * np.cos(turn), face * np.sin(turn)).max()),
        "published_rim_sliding": PUBLISHED_RIM_SLIDING,
    }


def friction_values(case: RingCase, load: LoadCase, total_force: float) -> dict[str, Any]:
    """Torques for the sum of the roller loads. The sliding model equates torque × ring speed to the lost power."""
    friction, diameter, speeds = case.friction, case.pitch_diameter, _ring_speeds(case)
    rolling = friction.rolling * diameter / 2 * total_force
    slip = friction.sliding * total_force * math.sin(case.ring.angles[0]) * case.roller.effective_length / 4
    per_sliding = friction.sliding * friction.end_thrust_share * total_force / (speeds["left"] - speeds["right"])
    recess = _MODIFIED_RECESS * case.roller.face_radius("left")
    own = sum(_own_sliding(case, side) for side in SIDES)
    traditional = sum(contact_sliding(case, side, "flat") for side in SIDES)
    modified = contact_sliding(case, "left", "concave", recess) + contact_sliding(case, "right", "convex")
    torques = [rolling + slip + per_sliding * sliding for sliding in (own, traditional, modified)]
    loads = 4.1 * abs(load.moment) + abs(load.axial) * diameter + 2.05 * abs(load.radial) * diameter
    return {
        "thesis_torque_n_mm": friction.coefficient * diameter / 2 * total_force,
        "catalogue_torque_n_mm": friction.coefficient / 2 * loads,
        "torque_n_mm": torques[0],
        "rolling_torque_n_mm": rolling,
        "slip_torque_n_mm": slip,
        "end_face_torque_n_mm": per_sliding * own,
        "traditional_torque_n_mm": torques[1],
        "modified_torque_n_mm": torques[2],
        "torque_ratio": torques[1] / torques[2] if total_force else None,
        "end_face_ratio": traditional / modified,
        "rig_ratios": list(RIG_RATIOS),
    }
