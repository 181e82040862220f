"""Each ring on its bed, condensed onto its two raceways and its mounting face.

A roller's spring law already holds the give of the raceway down to `raceway.depth`. So that it does not count
twice, the same depth is rigid here within the section, and waves shorter than two rollers of a row are left out.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.errors import InputError
from rollerlab.fem.harmonics import RIGID, Revolved
from rollerlab.mesh.ring_section import Groove, element_size, mesh_outline, outline

FACE = 4
"""The readings are approach and tilt of row 0, the same of row 1, and the lift of the mounting face."""
_BEHIND_GROOVE, _BESIDE_GROOVE, _JOINT = 2.0, 1.0, 1.5
"""Default metal behind the groove, above and below it, and in the joint, in roller diameters."""
_LEAST_WALL = 0.2


@dataclass(frozen=True)
class CondensedRing:
    """`compliance` is (harmonic, reading, load). `bed` is the whole bed's stiffness against a lift."""

    compliance: Floats
    bed: float
    corners: Floats


def groove_of(case: RingCase, is_moving: bool) -> Groove:
    side = -1 if (case.ring.moving_ring == "inner") == is_moving else 1
    first, second = case.ring.angles
    upwards = 1 if is_moving else -1  # row 0 holds the moving ring up
    normals = [(side * np.cos(first), upwards * np.sin(first)), (side * np.cos(second), -upwards * np.sin(second))]
    return Groove(case.roller.diameter, side, np.array(normals))


def section_corners(case: RingCase, is_moving: bool) -> Floats:
    groove, sizes, diameter = groove_of(case, is_moving), case.sections, case.roller.diameter

    def size(name: str, taken: float, spare: float, halves: int = 1) -> float:
        given, least = getattr(sizes, name), halves * (taken + _LEAST_WALL * diameter)
        if given is not None and not least <= given <= 50 * least:
            raise InputError(
                f"sections.{name}", f"must lie between {least:.4g} mm, to hold the groove, and {50 * least:.4g} mm"
            )
        return given / halves if given else taken + spare * diameter

    name = "half_ring" if is_moving else "gear_ring"
    width = size(f"{name}_width", groove.depth, _BEHIND_GROOVE)
    height = size(f"{name}_height", groove.half_opening, _BESIDE_GROOVE, 1 if is_moving else 2)
    if groove.side < 0 and width > 0.9 * case.pitch_diameter / 2:
        raise InputError(
            f"sections.{name}_width", f"leaves no bore; make it at most {0.45 * case.pitch_diameter:.4g} mm"
        )
    return outline(groove, width, height, (sizes.joint_width or _JOINT * diameter) if is_moving else None)


def condense_ring(case: RingCase, is_moving: bool) -> CondensedRing:
    groove, corners = groove_of(case, is_moving), section_corners(case, is_moving)
    diameter, centre = case.roller.diameter, np.array([case.pitch_diameter / 2, 0])
    size, material, slack = (element_size(diameter, case.mesh.refinement), case.raceway.material, 1e-7 * diameter)
    block = max(case.roller_case(1).depth, size)

    def under_raceway(points: Floats, row: int) -> Floats:
        return groove.normals[row] @ (points - centre[:, None]) - diameter / 2

    def is_in_block(points: Floats) -> Bools:
        found = np.zeros(points.shape[1], dtype=bool)
        for row in range(2):
            along = groove.lip(row) - groove.apex
            share = along @ (points - (centre + groove.apex)[:, None]) / (along @ along)
            depth = under_raceway(points, row)
            found |= (depth > 0) & (depth < block) & (share > 0) & (share < 1)
        return found

    points, triangles = mesh_outline(corners, size)
    modulus = case.sections.youngs_modulus or material.youngs_modulus
    solid = Revolved(points + centre[:, None], triangles, modulus, material.poisson_ratio, is_in_block)
    face = corners[2 if is_moving else 0, 1]
    stiffness = (case.platform if is_moving else case.support).stiffness or RIGID * modulus
    lift = solid.bed(lambda points: abs(points[1] - face) < slack, stiffness)

    readings = []
    for row, normal in enumerate(groove.normals):
        along = np.sign(normal[1]) * np.array([normal[1], -normal[0]])  # outwards, like the roller's axis
        low, high = sorted((groove.apex[1], groove.lip(row)[1]))

        def on_raceway(points: Floats, row: int = row, low: float = low, high: float = high) -> Bools:
            return (abs(under_raceway(points, row)) < slack) & (points[1] > low - slack) & (points[1] < high + slack)

        readings.append(solid.line_readings(centre + normal * diameter / 2, normal, along, on_raceway))
    harmonics = range(max((case.ring.rollers // 2 - 1) // 2, 2) + 1)
    compliance = np.array([solid.compliance(np.vstack([*readings, lift]), k) for k in harmonics])
    return CondensedRing(compliance, stiffness * 2 * np.pi * (centre[0] + corners[:2, 0].mean()), corners)
