"""Each ring on its bed, condensed onto the seats of its rows and its mounting face.

An element's spring law already holds the give of the raceway under it: a roller's down to `raceway.depth`. So that it
does not count twice, that part is rigid here within the section, and waves shorter than two elements of a row are left
out. Points are (r or z, point), in mm.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.fem.harmonics import RIGID, Revolved, U, W
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.outlines import Seat, ring_section
from rollerlab.mesh.ring_section import element_size, mesh_outline

FACE_READING = -1
"""The readings are the two strains of each row in turn, and then the lift of the mounting face."""
MOST_WAVES = 64
"""The loads on a large ring have next to no shorter waves, and each would cost a factorisation."""
_FEWEST_WAVES = 2
"""The highest harmonic is at least that of a support which is out of flat."""
_SLACK = 1e-7
"""In diameters of the elements. A node this near to a face lies on it."""


@dataclass(frozen=True)
class CondensedRing:
    """`compliance` is (harmonic, reading, load), and `bed` the whole bed's stiffness against a lift, in N/mm.

    `corners` outline the section, as (corner, r or z) from the pitch circle.
    """

    compliance: Floats
    bed: float
    corners: Floats


def condense_ring(case: RingCase, is_moving: bool) -> CondensedRing:
    section = ring_section(case, is_moving)
    corners = section.corners
    rows = case.row_list
    origin = np.array([case.pitch_diameter / 2, 0])
    size = element_size(min(row.diameter for row in rows), case.mesh.refinement)
    depths = [row.diameter / 2 if case.ball else max(case.nominal_roller(row.number).depth, size) for row in rows]

    def is_rigid(points: Floats) -> Bools:
        own = points - origin[:, None]
        return np.any(
            [_lies_under(seat, depth, own) for seat, depth in zip(section.seats, depths, strict=True)], axis=0
        )

    material = case.raceway.material
    modulus = case.sections.youngs_modulus or material.youngs_modulus
    points, triangles = mesh_outline(corners, size, np.array([seat.centre for seat in section.seats]))
    solid = Revolved(points + origin[:, None], triangles, modulus, material.poisson_ratio, is_rigid)

    # The platform lies on top of the half-rings, and the frame under the gear ring.
    face_z = corners[:, 1].max() if is_moving else corners[:, 1].min()
    support = case.platform if is_moving else case.support
    bed_stiffness = support.stiffness or RIGID * modulus
    slack = _SLACK * rows[0].diameter
    face_lift = solid.bed(lambda points: abs(points[1] - face_z) < slack, bed_stiffness)
    face_radius = origin[0] + corners[:2, 0].mean()

    read = _ball_readings if case.ball else _roller_readings
    readings = np.vstack([*(read(solid, seat, origin) for seat in section.seats), face_lift])
    highest_order = int(np.clip((min(row.count for row in rows) - 1) // 2, _FEWEST_WAVES, MOST_WAVES))
    return CondensedRing(solid.compliances(readings, highest_order), bed_stiffness * 2 * np.pi * face_radius, corners)


def _depths(seat: Seat, points: Floats) -> Floats:
    """How far the points lie under a roller's raceway, or outside a ball."""
    from_centre = points - seat.centre[:, None]
    return (seat.normal @ from_centre if seat.axis.any() else np.hypot(*from_centre)) - seat.diameter / 2


def _is_along(seat: Seat, points: Floats, slack: float = 0.0) -> Bools:
    """Which points lie between the two ends of a roller's raceway. Round a ball, all do."""
    span = seat.stop - seat.start
    shares = span @ (points - seat.start[:, None]) / (span @ span) if seat.axis.any() else np.full(points.shape[1], 0.5)
    return (shares > -slack) & (shares < 1 + slack)


def _lies_under(seat: Seat, depth: float, points: Floats) -> Bools:
    depths = _depths(seat, points)
    return (depths > 0) & (depths < depth) & _is_along(seat, points)


def _lies_on(seat: Seat, origin: Floats, points: Floats) -> Bools:
    own = points - origin[:, None]
    return (abs(_depths(seat, own)) < _SLACK * seat.diameter) & _is_along(seat, own, _SLACK)


def _roller_readings(solid: Revolved, seat: Seat, origin: Floats) -> Floats:
    """The raceway's approach and tilt under the middle of the roller, as (reading, unknown)."""
    return solid.line_readings(origin + seat.middle, seat.normal, seat.axis, partial(_lies_on, seat, origin))


def _ball_readings(solid: Revolved, seat: Seat, origin: Floats) -> Floats:
    """The axial and the radial shift of the groove's centre, from the rigid movement that fits the groove best."""
    nodes = np.flatnonzero(_lies_on(seat, origin, solid.nodes))
    r, z = solid.nodes[:, nodes] - (origin + seat.centre)[:, None]
    ones = np.ones(len(nodes))
    of_movements = np.vstack([np.column_stack([ones, 0 * ones, -z]), np.column_stack([0 * ones, ones, r])])
    radial, axial, _turn = np.linalg.pinv(of_movements)
    readings = np.zeros((2, solid.node_count, 3))
    for reading, fit, sign in zip(readings, (axial, radial), np.sign(seat.normal[::-1]), strict=True):
        reading[nodes, U], reading[nodes, W] = np.split(sign * fit, 2)
    return readings.reshape(2, -1)
