"""A solid of 27-node hexahedra, swept from a section."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.geometry.materials import Material
from rollerlab.mesh.blocks import Section

NODE_INDICES = np.array([(i, j, k) for k in range(3) for j in range(3) for i in range(3)])
"""Where each of an element's nodes lies on its 3 × 3 × 3 grid."""
CENTRE_NODE = 13
"""The node at (1, 1, 1)."""


class Cells(Protocol):
    """A body as it is written to a file: `points` (node, xyz), and `cells` of one of meshio's types."""

    @property
    def name(self) -> str: ...
    @property
    def points(self) -> Floats: ...
    @property
    def cells(self) -> Ints: ...
    @property
    def cell_type(self) -> str: ...


@dataclass(frozen=True)
class Solid:
    """A meshed body. Nodes go plane by plane and elements layer by layer, each in the order of the section.

    `points` is (node, axis), in mm. `fixed` marks the held displacements, in the same shape.
    The `tied` nodes have no unknowns of their own.
    """

    name: str
    section: Section
    points: Floats
    fixed: Bools
    material: Material
    tied: Ints = field(default_factory=lambda: np.zeros(0, dtype=int))

    @property
    def is_tied(self) -> Bools:
        return np.bincount(self.tied, minlength=len(self.points)) > 0

    @property
    def is_free(self) -> Bools:
        """Which displacements are unknowns, (node, axis)."""
        return ~self.fixed & ~self.is_tied[:, None]

    @property
    def plane_count(self) -> int:
        return len(self.points) // len(self.section.points)

    @property
    def hexes(self) -> Ints:
        """The nodes of each element, (element, 27)."""
        first_planes = np.arange(0, self.plane_count - 1, 2)
        return self.swept(self.section.quads, first_planes)

    @property
    def cells(self) -> Ints:
        return self.hexes[:, VTK_ORDER]

    @property
    def cell_type(self) -> str:
        return "hexahedron27"

    def swept(self, quads: Ints, first_planes: Ints) -> Ints:
        """The elements of these quadrilaterals in the layers that start at these planes."""
        planes = first_planes[:, None] + np.arange(3)
        first_nodes = planes * len(self.section.points)
        nodes = first_nodes[:, None, :, None] + quads[:, None]  # (layer, quadrilateral, plane, node in the plane)
        return nodes.reshape(-1, 27)

    @property
    def element_count(self) -> int:
        return len(self.section.quads) * (self.plane_count // 2)

    @property
    def unknowns(self) -> int:
        return int(np.count_nonzero(self.is_free))

    def nodes(self, planes: Ints, section_nodes: Ints) -> Ints:
        """Node numbers, one row for each plane."""
        return np.add.outer(planes * len(self.section.points), section_nodes)


def sweep(section: Section, planes: Floats) -> Floats:
    """The points (node, axis) of a prism whose `planes` stand at these z."""
    xy = np.tile(section.points, (len(planes), 1))
    z = np.repeat(planes, len(section.points))
    return np.column_stack([xy, z])


def node_order(indices: Floats | Ints) -> Ints:
    """Which of our 27 nodes stands at each of these grid places: another program's order of nodes."""
    strides = np.array([1, 3, 9])
    return np.rint(indices).astype(int) @ strides


def _nodes_at(places: str) -> Ints:
    """The nodes at grid places that are written as three digits each."""
    indices = [[int(digit) for digit in place] for place in places.split()]
    return node_order(np.array(indices))


_CORNERS = _nodes_at("000 200 220 020 002 202 222 022")
_EDGES = _nodes_at("100 210 120 010 102 212 122 012 001 201 221 021")
_FACES = _nodes_at("011 211 101 121 110 112")
VTK_ORDER = np.concatenate([_CORNERS, _EDGES, _FACES, [CENTRE_NODE]])
ABAQUS_ORDER = np.concatenate([_CORNERS, _EDGES])
