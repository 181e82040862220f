"""The sections of both rings for each type, and the seats on which the rows bear.

The moving ring is the pair of half-rings, and the fixed one is the gear ring. Points are (r, z) in mm, from the pitch
circle of row 0 in the middle of the ring.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.errors import InputError
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.rows import Row
from rollerlab.mesh.ring_section import RING_GAP, Groove, outline

_BEHIND_GROOVE = 2.0
"""The default metal behind the groove, in diameters of the elements of row 0."""
_BESIDE_GROOVE = 1.0
"""The same above and below the groove."""
_JOINT = 1.5
"""The same for the joint between the half-rings of crossed rollers."""
_LEAST_WALL = 0.2
"""The least metal round the groove."""
_LARGEST_SIZE = 50
"""Times the least. A section that is larger has a wrong unit."""
_WIDEST_INNER_RING = 0.9
"""Over the pitch radius. A wider one has no bore to speak of."""
_ARC_POINTS = 17
_BESIDE_ROLLERS = 0.15
"""Of a flat raceway beyond each end of its rollers, in their diameters."""


@dataclass(frozen=True)
class Seat:
    """Where a row bears on a ring: from `start` to `stop` under a roller, and round the `centre` of a ball.

    `normal` points from the element into the ring, and a roller's `axis` to its right end.
    """

    centre: Floats
    normal: Floats
    diameter: float
    axis: Floats
    start: Floats
    stop: Floats

    @property
    def middle(self) -> Floats:
        return self.centre + self.normal * self.diameter / 2


@dataclass(frozen=True)
class RingSection:
    """`corners` are (corner, 2), and the first two span the bottom. There is one of the `seats` for each row."""

    corners: Floats
    seats: list[Seat]


def ring_section(case: RingCase, is_moving: bool) -> RingSection:
    if case.rows:
        return _three_row_section(case, is_moving)
    return _ball_section(case, is_moving) if case.ball else _crossed_section(case, is_moving)


def element_outlines(case: RingCase) -> list[Floats]:
    """The corners of one element of each row, for a drawing."""
    outlines = []
    for row, seat in zip(case.row_list, ring_section(case, is_moving=False).seats, strict=True):
        if row.roller:
            signs = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
            outlines.append(seat.centre + signs @ [seat.axis * row.roller.length / 2, seat.normal * row.diameter / 2])
        elif row.sense > 0:
            angles = np.linspace(0, 2 * np.pi, 4 * _ARC_POINTS)
            outlines.append(seat.centre + row.diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)]))
    return outlines


def _side(case: RingCase, is_moving: bool) -> int:
    """1 for the outer ring, and -1 for the inner one."""
    return -1 if (case.ring.moving_ring == "inner") == is_moving else 1


def _normal(case: RingCase, row: Row, is_moving: bool) -> Floats:
    upwards = row.sense if is_moving else -row.sense
    return np.array([_side(case, is_moving) * math.cos(row.contact_angle), upwards * math.sin(row.contact_angle)])


def _crossed_section(case: RingCase, is_moving: bool) -> RingSection:
    rows = case.row_list
    diameter = rows[0].diameter
    groove = Groove(diameter, _side(case, is_moving), np.array([_normal(case, row, is_moving) for row in rows]))
    width, half_height = _sizes(case, is_moving, groove.depth, groove.half_opening)
    joint_width = case.sections.joint_width or _JOINT * diameter
    seats = []
    for row, (radial, axial) in enumerate(groove.normals):
        axis = np.sign(axial) * np.array([axial, -radial])
        seats.append(Seat(np.zeros(2), groove.normals[row], diameter, axis, groove.apex, groove.lip(row)))
    return RingSection(outline(groove, width, half_height, joint_width if is_moving else None), seats)


def _ball_section(case: RingCase, is_moving: bool) -> RingSection:
    """Each groove is drawn as the ball's own circle."""
    rows = case.row_list
    radius = rows[0].diameter / 2
    side = _side(case, is_moving)
    face = side * RING_GAP * radius
    width, half_height = _sizes(case, is_moving, radius, rows[0].height + radius)
    back = face + side * width
    angles = math.acos(RING_GAP) * np.linspace(1, -1, _ARC_POINTS)
    arc = radius * np.column_stack([side * np.cos(angles), np.sin(angles)])
    grooves = [arc + np.array([0, height]) for height in sorted({row.height for row in rows}, reverse=True)]
    corners = np.vstack(
        [[(face, -half_height), (back, -half_height), (back, half_height), (face, half_height)], *grooves]
    )
    seats = []
    for row in rows:
        centre = np.array([0, row.height])
        seats.append(Seat(centre, _normal(case, row, is_moving), row.diameter, np.zeros(2), centre, centre))
    return RingSection(corners, seats)


def _three_row_section(case: RingCase, is_moving: bool) -> RingSection:
    """The fixed ring has a nose between the axial rows, and the moving one reaches round it.

    The radial row stands at the tip of the nose, whatever its own pitch circle. Here s is r, towards the fixed ring.
    """
    supporting, retaining, *radial = rows = case.row_list
    to_fixed = _side(case, is_moving=False)
    gap = RING_GAP * supporting.diameter
    lengths = [case.roller_of(row.number).length for row in rows]
    middles = [to_fixed * (row.pitch_diameter - supporting.pitch_diameter) / 2 for row in (supporting, retaining)]
    reaches = [length / 2 + _BESIDE_ROLLERS * row.diameter for row, length in zip(rows, lengths, strict=True)]
    tip = min(middle - reach for middle, reach in zip(middles, reaches, strict=False))
    root = max(middle + reach for middle, reach in zip(middles, reaches, strict=False))
    half_nose = max(supporting.diameter, *reaches[2:], 0)
    wall = tip - (radial[0].diameter if radial else gap)
    top = half_nose + supporting.diameter
    bottom = -half_nose - retaining.diameter

    if is_moving:
        width, half_height = _sizes(case, True, root - wall, max(top, -bottom))
        face = root
        back = root - width
        inside = [(root, top), (wall, top), (wall, bottom), (root, bottom)]
    else:
        width, half_height = _sizes(case, False, 0, max(top, -bottom))
        face = root + gap
        back = face + width
        inside = [(face, half_nose), (tip, half_nose), (tip, -half_nose), (face, -half_nose)]
    corners = np.array([(face, -half_height), (back, -half_height), (back, half_height), (face, half_height), *inside])

    centres = [(middles[0], (half_nose + top) / 2), (middles[1], (bottom - half_nose) / 2), ((tip + wall) / 2, 0)]
    to_r = np.array([to_fixed, 1])
    seats = []
    for row, centre, length in zip(rows, to_r * np.array(centres), lengths, strict=False):
        normal = _normal(case, row, is_moving).round(12)
        axis = np.array([0.0, to_fixed]) if row.is_radial else np.array([1.0, 0])
        middle = centre + normal * row.diameter / 2
        seats.append(Seat(centre, normal, row.diameter, axis, middle - axis * length / 2, middle + axis * length / 2))
    return RingSection(to_r * corners, seats)


def _sizes(case: RingCase, is_moving: bool, groove_depth: float, half_opening: float) -> tuple[float, float]:
    """The width and half the height of a section."""
    ring = "half_ring" if is_moving else "gear_ring"
    width = _size(case, f"{ring}_width", groove_depth, _BEHIND_GROOVE)
    halves = 1 if is_moving else 2  # the gear ring's key gives its whole height
    widest = _WIDEST_INNER_RING * case.pitch_diameter / 2
    if _side(case, is_moving) < 0 and width > widest:
        raise InputError(f"sections.{ring}_width", f"leaves no bore; make it at most {widest:.4g} mm")
    return width, _size(case, f"{ring}_height", half_opening, _BESIDE_GROOVE, halves)


def _size(case: RingCase, name: str, groove_size: float, default_metal: float, halves: int = 1) -> float:
    """The size in mm that this key of [sections] gives, over `halves`. By default, the groove and some metal."""
    diameter = case.row_list[0].diameter
    given = getattr(case.sections, name)
    if given is None:
        return groove_size + default_metal * diameter
    least = halves * (groove_size + _LEAST_WALL * diameter)
    largest = _LARGEST_SIZE * max(least, diameter)
    if not least <= given <= largest:
        problem = f"must lie between {least:.4g} mm, to hold the groove, and {largest:.4g} mm"
        raise InputError(f"sections.{name}", problem)
    return given / halves
