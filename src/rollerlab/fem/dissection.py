"""A nested-dissection order for a swept mesh.

A part of the mesh is cut either between two layers or through its section, whichever cut has fewer nodes.
The section's cuts are found once and serve every layer, so this takes a fraction of a graph partitioner's time.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rollerlab.arrays import Ints
from rollerlab.mesh.solids import Solid

_LEAF_ELEMENTS = 12


@dataclass(frozen=True)
class Cut:
    """Nodes that are eliminated together, after the `children` subtrees that come just before in the list."""

    nodes: Ints
    children: int


class _Patch:
    """Some quadrilaterals of the section."""

    def __init__(self, quads: Ints) -> None:
        self.quads, self.nodes = quads, np.unique(quads)

    @cached_property
    def halves(self) -> tuple[_Patch, _Patch, Ints]:
        """Two parts and the nodes between them: the shortest fair cut along the Fiedler vector."""
        count = len(self.quads)
        incidence = np.zeros((count, len(self.nodes)), dtype=np.float32)
        incidence[np.arange(count)[:, None], np.searchsorted(self.nodes, self.quads)] = 1
        shared = incidence @ incidence.T
        order = np.argsort(np.linalg.eigh(np.diag(shared.sum(axis=1)) - shared)[1][:, 1], kind="stable")
        before = np.cumsum(incidence[order], axis=0)[:-1]
        is_cut = (before > 0) & (before < incidence.sum(axis=0))
        sizes = np.arange(1, count)
        best = int(np.argmin(is_cut.sum(axis=1) / (sizes * (count - sizes))))
        return (_Patch(self.quads[order[: best + 1]]), _Patch(self.quads[order[best + 1 :]]), self.nodes[is_cut[best]])


def dissect(solid: Solid) -> list[Cut]:
    """Every node once, children before their parent."""
    cuts: list[Cut] = []
    is_taken = np.zeros(len(solid.points), dtype=bool)

    def take(planes: Ints, section_nodes: Ints) -> Ints:
        nodes = solid.nodes(planes, section_nodes).ravel()
        nodes = nodes[~is_taken[nodes]]
        is_taken[nodes] = True
        return nodes

    def visit(patch: _Patch, first: int, last: int) -> None:
        planes = np.arange(2 * first, 2 * last + 1)
        if len(patch.quads) * (last - first) <= _LEAF_ELEMENTS:
            cuts.append(Cut(take(planes, patch.nodes), 0))
            return
        if len(patch.quads) > 1 and (last - first == 1 or len(patch.halves[2]) * len(planes) < len(patch.nodes)):
            nodes = take(planes, patch.halves[2])
            visit(patch.halves[0], first, last)
            visit(patch.halves[1], first, last)
        else:
            middle = (first + last) // 2
            nodes = take(np.array([2 * middle]), patch.nodes)
            visit(patch, first, middle)
            visit(patch, middle, last)
        cuts.append(Cut(nodes, 2))

    visit(_Patch(solid.section.quads), 0, solid.plane_count // 2)
    return cuts
