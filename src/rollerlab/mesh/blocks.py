"""All-quad sections: gmsh meshes a layout of four-sided blocks, and each block's own map places the nodes.

Structured blocks, unlike recombined triangles, never leave a triangle behind, and they refine smoothly,
which the error estimates rely on.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.mesh.session import gmsh_session

_GMSH_QUAD9 = 10
_TENSOR_ORDER = [0, 4, 1, 7, 8, 5, 3, 6, 2]


@dataclass(frozen=True)
class Block:
    """`counts` elements along u and v. `place` maps element indices, halves included, to points (..., 2)."""

    counts: tuple[int, int]
    place: Callable[[Floats, Floats], Floats]
    in_strip: bool = False


@dataclass(frozen=True)
class Section:
    """Nine-node quadrilaterals, their nodes in rows of three, counter-clockwise.

    `strip` is the grid of nodes under the contact: rows from the surface down, columns from x = 0 outwards.
    """

    points: Floats
    quads: Ints
    strip: Ints = field(default_factory=lambda: np.zeros((0, 0), dtype=int))


def mesh_blocks(blocks: Sequence[Block]) -> Section:
    """Blocks must meet side to side, with equal counts. Empty ones are passed over."""
    blocks = [block for block in blocks if min(block.counts)]
    with gmsh_session() as gmsh:
        surfaces = _draw(gmsh.model.geo, blocks)
        gmsh.model.geo.synchronize()
        gmsh.model.mesh.generate(2)
        gmsh.model.mesh.setOrder(2)
        points = np.zeros((gmsh.model.mesh.getMaxNodeTag() + 1, 2))
        strip: list[Ints] = []
        for block, surface in zip(blocks, surfaces, strict=True):
            tags, _, parameters = gmsh.model.mesh.getNodes(2, surface, includeBoundary=True)
            indices = np.round(2 * parameters.reshape(-1, 2) * block.counts) / 2
            points[tags] = block.place(*indices.T)
            if block.in_strip:
                grid = np.zeros((2 * block.counts[1] + 1, 2 * block.counts[0] + 1), dtype=int)
                grid[tuple((2 * indices.T[::-1]).astype(int))] = tags
                strip.append(grid[1:] if strip else grid)
        _, tags = gmsh.model.mesh.getElementsByType(_GMSH_QUAD9)
    used, quads = np.unique(tags.astype(int), return_inverse=True)
    section = oriented(points[used], quads.reshape(-1, 9)[:, _TENSOR_ORDER])
    return replace(section, strip=np.searchsorted(used, np.vstack(strip))) if strip else section


def oriented(points: Floats, quads: Ints) -> Section:
    u, v = points[quads[:, 5]] - points[quads[:, 3]], points[quads[:, 7]] - points[quads[:, 1]]
    is_clockwise = u[:, 0] * v[:, 1] < u[:, 1] * v[:, 0]
    return Section(points, np.where(is_clockwise[:, None], quads[:, [2, 1, 0, 5, 4, 3, 8, 7, 6]], quads))


def grid_quads(nodes: Ints) -> Ints:
    """The nine-node quadrilaterals of a grid of node numbers with odd sides."""
    return np.lib.stride_tricks.sliding_window_view(nodes, (3, 3))[::2, ::2].reshape(-1, 9)


def along(borders: Floats, index: Floats) -> Floats:
    """The place of an element index, or a fraction of one, among `borders`."""
    return np.interp(index, np.arange(len(borders)), borders)


def _draw(geo: Any, blocks: Sequence[Block]) -> list[int]:
    corners: list[Floats] = []
    lines: dict[tuple[int, int], int] = {}

    def point(place: Floats) -> int:
        for number, known in enumerate(corners, start=1):
            if np.allclose(known, place, rtol=1e-11, atol=1e-11):
                return number
        corners.append(place)
        return geo.addPoint(*place, 0, tag=len(corners))

    def line(start: int, stop: int, count: int) -> int:
        if (stop, start) in lines:
            return -lines[stop, start]
        if (start, stop) not in lines:
            lines[start, stop] = geo.addLine(start, stop)
            geo.mesh.setTransfiniteCurve(lines[start, stop], count + 1)
        return lines[start, stop]

    surfaces = []
    for block in blocks:
        u, v = block.counts
        tags = [point(place) for place in block.place(np.array([0.0, u, u, 0]), np.array([0.0, 0, v, v]))]
        sides = [line(tags[i], tags[(i + 1) % 4], block.counts[i % 2]) for i in range(4)]
        surfaces.append(geo.addSurfaceFilling([geo.addCurveLoop(sides)]))
        geo.mesh.setTransfiniteSurface(surfaces[-1], cornerTags=tags)
        geo.mesh.setRecombine(2, surfaces[-1])
    return surfaces
