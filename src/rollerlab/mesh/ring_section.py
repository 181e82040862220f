"""The section of one ring with its V-groove, as triangles in (r, z) about the rollers' centre."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.mesh.session import gmsh_session

RING_GAP = 0.06
"""Between the two rings, in roller diameters."""
_SLIT = 0.02
"""Between the half-rings where the bolts do not clamp them, in roller diameters."""
_ELEMENTS_PER_DIAMETER = 4
_GMSH_TRIANGLE = 2


@dataclass(frozen=True)
class Groove:
    """`side` is +1 for the outer ring. `normals` point from a roller of each row into this ring."""

    diameter: float
    side: int
    normals: Floats

    @property
    def face(self) -> float:
        return self.side * RING_GAP * self.diameter / 2

    @property
    def apex(self) -> Floats:
        return np.linalg.solve(self.normals, np.full(2, self.diameter / 2))

    def lip(self, row: int) -> Floats:
        """Where a row's raceway meets the face of the ring."""
        radial, axial = self.normals[row]
        return np.array([self.face, (self.diameter / 2 - radial * self.face) / axial])

    @property
    def depth(self) -> float:
        return abs(float(self.apex[0]) - self.face)

    @property
    def half_opening(self) -> float:
        return max(abs(float(self.lip(row)[1])) for row in range(2))


def outline(groove: Groove, width: float, half_height: float, joint: float | None = None) -> Floats:
    """With a `joint`, a slit runs from the groove to where the two half-rings are clamped together."""
    lower, upper = sorted(map(groove.lip, range(2)), key=lambda lip: lip[1])
    back, apex = groove.face + groove.side * width, groove.apex
    bottom = [apex]
    if joint is not None:
        near = [apex + (lip - apex) * _SLIT * groove.diameter / abs(lip[1] - apex[1]) for lip in (upper, lower)]
        root = back - groove.side * joint
        if groove.side * (root - apex[0]) > _SLIT * groove.diameter:
            bottom = [near[0], np.array([root, apex[1]]), near[1]]
    corners = [(groove.face, -half_height), (back, -half_height), (back, half_height), (groove.face, half_height)]
    return np.array([*corners, upper, *bottom, lower])


def mesh_outline(corners: Floats, size: float) -> tuple[Floats, Ints]:
    """Points (2, n) and triangles (3, m). Elements grow from `size` at the groove, which lies near the origin."""
    with gmsh_session() as gmsh:
        geo = gmsh.model.geo
        tags = [geo.addPoint(r, z, 0, max(size, math.hypot(r, z) / 6)) for r, z in corners]
        lines = [geo.addLine(tag, tags[(i + 1) % len(tags)]) for i, tag in enumerate(tags)]
        geo.addPlaneSurface([geo.addCurveLoop(lines)])
        geo.synchronize()
        gmsh.model.mesh.generate(2)
        numbers, points, _ = gmsh.model.mesh.getNodes()
        triangles = gmsh.model.mesh.getElementsByType(_GMSH_TRIANGLE)[1]
    order = np.argsort(numbers)
    places = np.ascontiguousarray(points.reshape(-1, 3)[order, :2].T)
    return places, np.ascontiguousarray(np.searchsorted(numbers[order], triangles).reshape(-1, 3).T)


def element_size(diameter: float, refinement: float) -> float:
    return diameter / (_ELEMENTS_PER_DIAMETER * min(refinement, 4))
