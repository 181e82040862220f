"""Each ring on its bed, condensed onto its two raceways and its mounting face.

A roller's spring law already holds the give of the raceway down to `raceway.depth`. So that it does not count
twice, the same depth is rigid here within the section, and waves shorter than two rollers of a row are left out.
The moving ring is the pair of half-rings, and the fixed one is the gear ring. Points are (r or z, point), in mm.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.errors import InputError
from rollerlab.fem.harmonics import RIGID, Revolved
from rollerlab.kinds.ring.keys import ROWS, RingCase
from rollerlab.mesh.ring_section import Groove, element_size, mesh_outline, outline

APPROACH_READINGS = np.array([0, 2])
TILT_READINGS = np.array([1, 3])
FACE_READING = 4
"""The readings are approach and tilt of row 0, the same of row 1, and the lift of the mounting face."""

_BEHIND_GROOVE = 2.0
"""The default metal behind the groove, in roller diameters."""
_BESIDE_GROOVE = 1.0
"""The same above and below the groove."""
_JOINT = 1.5
"""The default width of the joint between the half-rings, in roller diameters."""
_LEAST_WALL = 0.2
"""The least metal round the groove, in roller diameters."""
_LARGEST_SIZE = 50
"""Times the least. A section that is larger has a wrong unit."""
_WIDEST_INNER_RING = 0.9
"""Over the pitch radius. A wider one has no bore to speak of."""
_SLACK = 1e-7
"""In roller diameters. A node this near to a face lies on it."""
_FEWEST_WAVES = 2
"""The highest harmonic is at least that of a support which is out of flat."""


@dataclass(frozen=True)
class CondensedRing:
    """`compliance` is (harmonic, reading, load), and `bed` the whole bed's stiffness against a lift, in N/mm.

    `corners` outline the section, as (corner, r or z) from the rollers' centres.
    """

    compliance: Floats
    bed: float
    corners: Floats


@dataclass(frozen=True)
class _Raceway:
    """The raceway of one row, in a section whose rollers have their `centre` at this (r, z)."""

    groove: Groove
    row: int
    centre: Floats

    def depths(self, points: Floats) -> Floats:
        """How far the points lie under its plane."""
        return self.groove.normals[self.row] @ (points - self.centre[:, None]) - self.groove.diameter / 2

    def covers(self, points: Floats, depth: float) -> Bools:
        """Which points lie right under it, within this depth."""
        apex_to_lip = self.groove.lip(self.row) - self.groove.apex
        from_apex = points - (self.centre + self.groove.apex)[:, None]
        share_of_width = apex_to_lip @ from_apex / (apex_to_lip @ apex_to_lip)
        depths = self.depths(points)
        return (depths > 0) & (depths < depth) & (share_of_width > 0) & (share_of_width < 1)

    def holds(self, points: Floats) -> Bools:
        """Which points lie on it."""
        slack = _SLACK * self.groove.diameter
        lowest, highest = sorted((self.groove.apex[1], self.groove.lip(self.row)[1]))
        _, z = points
        return (abs(self.depths(points)) < slack) & (z > lowest - slack) & (z < highest + slack)

    def readings(self, solid: Revolved) -> Floats:
        """Its approach and its tilt under the middle of the roller, as (reading, unknown)."""
        normal = self.groove.normals[self.row]
        radial, axial = normal
        outwards = np.sign(axial) * np.array([axial, -radial])  # like the roller's axis
        middle = self.centre + normal * self.groove.diameter / 2
        return solid.line_readings(middle, normal, outwards, self.holds)


def groove_of(case: RingCase, is_moving: bool) -> Groove:
    is_inner = (case.ring.moving_ring == "inner") == is_moving
    side = -1 if is_inner else 1
    upwards = 1 if is_moving else -1  # row 0 holds the moving ring up
    angle_0, angle_1 = case.ring.angles
    normal_0 = (side * np.cos(angle_0), upwards * np.sin(angle_0))
    normal_1 = (side * np.cos(angle_1), -upwards * np.sin(angle_1))
    return Groove(case.roller.diameter, side, np.array([normal_0, normal_1]))


def section_corners(case: RingCase, is_moving: bool) -> Floats:
    """The outline of a section, as (corner, r or z). Its first two corners span the bottom."""
    groove = groove_of(case, is_moving)
    ring = "half_ring" if is_moving else "gear_ring"
    width = _size(case, f"{ring}_width", groove.depth, _BEHIND_GROOVE)
    halves = 1 if is_moving else 2  # the gear ring's key gives its whole height
    half_height = _size(case, f"{ring}_height", groove.half_opening, _BESIDE_GROOVE, halves)
    widest = _WIDEST_INNER_RING * case.pitch_diameter / 2
    if groove.side < 0 and width > widest:
        raise InputError(f"sections.{ring}_width", f"leaves no bore; make it at most {widest:.4g} mm")
    joint_width = case.sections.joint_width or _JOINT * case.roller.diameter
    return outline(groove, width, half_height, joint_width if is_moving else None)


def _size(case: RingCase, name: str, groove_size: float, default_metal: float, halves: int = 1) -> float:
    """The size in mm that this key of [sections] gives, over `halves`. By default, the groove and some metal."""
    diameter = case.roller.diameter
    given = getattr(case.sections, name)
    if given is None:
        return groove_size + default_metal * diameter
    least = halves * (groove_size + _LEAST_WALL * diameter)
    largest = _LARGEST_SIZE * least
    if not least <= given <= largest:
        problem = f"must lie between {least:.4g} mm, to hold the groove, and {largest:.4g} mm"
        raise InputError(f"sections.{name}", problem)
    return given / halves


def condense_ring(case: RingCase, is_moving: bool) -> CondensedRing:
    corners = section_corners(case, is_moving)
    centre = np.array([case.pitch_diameter / 2, 0])
    groove = groove_of(case, is_moving)
    raceways = [_Raceway(groove, row, centre) for row in ROWS]
    size = element_size(case.roller.diameter, case.mesh.refinement)
    rigid_depth = max(case.nominal_roller().depth, size)

    def is_rigid(points: Floats) -> Bools:
        return raceways[0].covers(points, rigid_depth) | raceways[1].covers(points, rigid_depth)

    material = case.raceway.material
    modulus = case.sections.youngs_modulus or material.youngs_modulus
    points, triangles = mesh_outline(corners, size)
    solid = Revolved(points + centre[:, None], triangles, modulus, material.poisson_ratio, is_rigid)

    # The platform lies on top of the half-rings, and the frame under the gear ring.
    face_z = corners[:, 1].max() if is_moving else corners[:, 1].min()
    support = case.platform if is_moving else case.support
    bed_stiffness = support.stiffness or RIGID * modulus
    slack = _SLACK * case.roller.diameter
    face_lift = solid.bed(lambda points: abs(points[1] - face_z) < slack, bed_stiffness)
    face_radius = centre[0] + corners[:2, 0].mean()

    readings = np.vstack([*(raceway.readings(solid) for raceway in raceways), face_lift])
    rollers_in_row = case.ring.rollers // 2
    highest_order = max((rollers_in_row - 1) // 2, _FEWEST_WAVES)
    compliance = np.array([solid.compliance(readings, order) for order in range(highest_order + 1)])
    return CondensedRing(compliance, bed_stiffness * 2 * np.pi * face_radius, corners)
