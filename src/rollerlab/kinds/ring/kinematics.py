"""Sliding in a crossed-roller ring, from rigid-body motion.

Seen from the rollers' centres, a roller spins with the surface speed V, and each ring turns so that it rolls
without slip at the middle of the generatrix. The inner (left) end face rubs the inner ring, the outer one the outer.
"""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIGN, Side
from rollerlab.kinds.ring.friction_values import EndSliding, Kinematics
from rollerlab.kinds.ring.keys import RingCase

PUBLISHED_RIM_SLIDING = 2.24
"""Fedyk (2015), from the sum of two velocities; sliding is their difference."""
_LINE_POINTS = 21
"""On each half of a line of contact, for its mean sliding."""
_RIM_POINTS = 360


def geometric_slip(diameter: float, pitch_diameter: float, angle: float) -> float:
    """The thesis's slip, d cos α/(D + d cos α), for a contact angle in radians."""
    return diameter * math.cos(angle) / (pitch_diameter + diameter * math.cos(angle))


def ring_speed(case: RingCase, side: Side) -> float:
    """The angular speed for V = 1, in 1/mm, of the ring that this end face rubs."""
    offset = case.roller_of(0).radius * math.cos(case.ring.angles[0])
    rolling_radius = case.pitch_diameter / 2 + SIGN[side] * offset
    return -SIGN[side] / rolling_radius


def slewing_speed(case: RingCase) -> float:
    """The angular speed of the inner ring against the outer one for V = 1, in 1/mm."""
    return ring_speed(case, "left") - ring_speed(case, "right")


def end_sliding(case: RingCase, side: Side, x: Floats, y: Floats) -> Floats:
    """The sliding speed over V at points of an end face. x is the rolling direction, and y points to the inner raceway.

    The vectors inside are (outwards, round the ring, up).
    """
    roller = case.roller_of(0)
    angle = case.ring.angles[0]
    axis = np.array([math.sin(angle), 0, math.cos(angle)])
    rolling_direction = np.array([0, 1, 0])
    to_inner_raceway = np.array([-math.cos(angle), 0, math.sin(angle)])
    face_centre = SIGN[side] * roller.length / 2 * axis
    from_roller_centre = face_centre + np.outer(x, rolling_direction) + np.outer(y, to_inner_raceway)
    from_ring_centre = from_roller_centre + np.array([case.pitch_diameter / 2, 0, 0])

    roller_velocity = np.cross(-axis / roller.radius, from_roller_centre)
    ring_velocity = np.cross([0, 0, ring_speed(case, side)], from_ring_centre)
    difference = roller_velocity - ring_velocity
    within_face = difference - np.outer(difference @ axis, axis)
    return np.linalg.norm(within_face, axis=1)


def contact_sliding(case: RingCase, side: Side, form: str, recess_radius: float = 0.0) -> float:
    """The mean sliding over V where an end face of this form ("flat", "convex" or "concave") touches."""
    face_radius = case.roller_of(0).face_radius(side)
    if form == "convex":  # at its pole
        x = np.zeros(1)
        y = np.zeros(1)
    elif side == "right":  # the outer cone is concave, and meets the leading and the trailing rim
        x = np.array([-face_radius, face_radius])
        y = np.zeros(2)
    else:  # the inner cone meets a diameter, or the two lands beside a recess
        half_line = np.linspace(recess_radius, face_radius, _LINE_POINTS)
        y = np.concatenate([-half_line, half_line])
        x = np.zeros_like(y)
    return float(end_sliding(case, side, x, y).mean())


def own_sliding(case: RingCase, side: Side) -> float:
    """`contact_sliding` for the end face that the case's roller has."""
    end = case.roller_of(0).end_at(side)
    recess_radius = end.rim_radius(case.roller_of(0).face_radius(side)) if end.kind == "concave" else 0.0
    return contact_sliding(case, side, end.kind, recess_radius)


def kinematic_values(case: RingCase) -> Kinematics:
    roller = case.roller_of(0)
    angle = case.ring.angles[0]
    rim_radius = roller.face_radius("right")
    round_the_rim = np.linspace(0, 2 * np.pi, _RIM_POINTS, endpoint=False)
    rim_sliding = end_sliding(case, "right", rim_radius * np.cos(round_the_rim), rim_radius * np.sin(round_the_rim))
    return Kinematics(
        pitch_diameter_mm=case.pitch_diameter,
        full_complement_diameter_mm=case.ring.full_pitch_diameter(roller.diameter),
        geometric_slip=geometric_slip(roller.diameter, case.pitch_diameter, angle),
        slip_at_generatrix_end=ring_speed(case, "left") * case.contact_length() / 2 * math.sin(angle),
        roller_turns_per_ring_turn=1 / roller.radius / slewing_speed(case),
        end_sliding=EndSliding(left=own_sliding(case, "left"), right=own_sliding(case, "right")),
        largest_rim_sliding=float(rim_sliding.max()),
        published_rim_sliding=PUBLISHED_RIM_SLIDING,
    )
