"""A solid of 27-node hexahedra, swept from a section."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.geometry.materials import Material
from rollerlab.mesh.blocks import Section

NODE_INDICES = np.array([(i, j, k) for k in range(3) for j in range(3) for i in range(3)])
"""Where each of an element's nodes lies on its 3 × 3 × 3 grid."""


@dataclass(frozen=True)
class Solid:
    """Nodes go plane by plane and elements layer by layer, each in the order of the section.

    `fixed` marks the held displacements, (node, axis). The `tied` nodes have no unknowns of their own.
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
        """(node, axis)."""
        return ~self.fixed & ~self.is_tied[:, None]

    @property
    def plane_count(self) -> int:
        return len(self.points) // len(self.section.points)

    @property
    def hexes(self) -> Ints:
        return self.swept(self.section.quads, np.arange(0, self.plane_count - 1, 2))

    def swept(self, quads: Ints, first_planes: Ints) -> Ints:
        """The elements of these quadrilaterals in the layers that start at these planes."""
        planes = first_planes[:, None] + np.arange(3)
        return (planes[:, None, :, None] * len(self.section.points) + quads[:, None]).reshape(-1, 27)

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
    """The points of a prism along z."""
    return np.column_stack([np.tile(section.points, (len(planes), 1)), np.repeat(planes, len(section.points))])


def node_order(indices: Floats | Ints) -> Ints:
    """Which of our 27 nodes stands at each of these grid places: another program's order of nodes."""
    return np.rint(indices).astype(int) @ np.array([1, 3, 9])


def _places(digits: str) -> Ints:
    return node_order(np.array([[int(digit) for digit in place] for place in digits.split()]))


_CORNERS = "000 200 220 020 002 202 222 022 "
VTK_ORDER = _places(_CORNERS + "100 210 120 010 102 212 122 012 001 201 221 021 011 211 101 121 110 112 111")
ABAQUS_ORDER = VTK_ORDER[:20]
