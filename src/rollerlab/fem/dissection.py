"""A nested-dissection order for a swept mesh.

A part of the mesh is cut either between two layers or through its section, whichever cut has fewer nodes.
The section's cuts are found once and serve every layer, so this takes a fraction of a graph partitioner's time.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.mesh.solids import Solid

_LEAF_ELEMENTS = 12
"""A part with no more elements is eliminated whole: cutting it would cost more in Python than it saves in LAPACK."""


@dataclass(frozen=True)
class Cut:
    """Nodes that are eliminated together, after the `children` subtrees that come just before in the list."""

    nodes: Ints
    children: int


class _Halves(NamedTuple):
    first: _Patch
    second: _Patch
    between: Ints
    """The nodes of the section that both halves share."""


class _Patch:
    """Some quadrilaterals of the section."""

    def __init__(self, quads: Ints) -> None:
        self.quads = quads
        self.nodes = np.unique(quads)

    @cached_property
    def halves(self) -> _Halves:
        """The shortest fair cut: that with the fewest nodes for the product of the two parts' sizes."""
        count = len(self.quads)
        has_node = np.zeros((count, len(self.nodes)), dtype=np.float32)  # (quadrilateral, node)
        has_node[np.arange(count)[:, None], np.searchsorted(self.nodes, self.quads)] = 1
        order = _fiedler_order(has_node)

        # Candidate k parts the first k + 1 quadrilaterals in that order from the others.
        users_in_first = np.cumsum(has_node[order], axis=0)[:-1]
        is_between = (users_in_first > 0) & (users_in_first < has_node.sum(axis=0))
        first_sizes = np.arange(1, count)
        costs = is_between.sum(axis=1) / (first_sizes * (count - first_sizes))
        best = int(np.argmin(costs))
        first, second = np.split(self.quads[order], [first_sizes[best]])
        return _Halves(_Patch(first), _Patch(second), self.nodes[is_between[best]])


def _fiedler_order(has_node: Floats) -> Ints:
    """The quadrilaterals along the second eigenvector of their graph's Laplacian, which keeps neighbours close."""
    shared_nodes = has_node @ has_node.T
    laplacian = np.diag(shared_nodes.sum(axis=1)) - shared_nodes
    _, eigenvectors = np.linalg.eigh(laplacian)
    return np.argsort(eigenvectors[:, 1], kind="stable")


def dissect(solid: Solid) -> list[Cut]:
    """Cuts that hold every node of the solid once, children before their parent."""
    cuts: list[Cut] = []
    is_taken = np.zeros(len(solid.points), dtype=bool)

    def take(planes: Ints, section_nodes: Ints) -> Ints:
        """Those of these nodes that no earlier cut has taken."""
        nodes = solid.nodes(planes, section_nodes).ravel()
        nodes = nodes[~is_taken[nodes]]
        is_taken[nodes] = True
        return nodes

    def visit(patch: _Patch, first: int, last: int) -> None:
        """Dissect a patch in the layers from `first` up to, but without, `last`."""
        layers = last - first
        planes = np.arange(2 * first, 2 * last + 1)
        if len(patch.quads) * layers <= _LEAF_ELEMENTS:
            cuts.append(Cut(take(planes, patch.nodes), children=0))
            return
        if _is_cut_through_section(patch, layers):
            nodes = take(planes, patch.halves.between)
            visit(patch.halves.first, first, last)
            visit(patch.halves.second, first, last)
        else:
            middle = (first + last) // 2
            nodes = take(np.array([2 * middle]), patch.nodes)
            visit(patch, first, middle)
            visit(patch, middle, last)
        cuts.append(Cut(nodes, children=2))

    visit(_Patch(solid.section.quads), 0, solid.plane_count // 2)
    return cuts


def _is_cut_through_section(patch: _Patch, layers: int) -> bool:
    """Whether a cut through the section, in all planes, has fewer nodes than one between two layers."""
    if len(patch.quads) == 1:
        return False
    if layers == 1:
        return True
    plane_count = 2 * layers + 1
    return len(patch.halves.between) * plane_count < len(patch.nodes)
