"""The cross-sections of roller and raceway.

Both are grids in (s, t): s along the surface from the middle of the contact, t the depth. The contact
lies on a fine box in the corner. Round it stands a fan of L-shaped rings that grow geometrically until
they meet the coarse grid, so the far field costs a few elements per doubling of distance.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.mesh.blocks import Block, along

RING_RATIO = 2.3
"""Size of a ring over that of the one inside it, at most. The rings carry most of the approach."""

Placement = Callable[[Floats, Floats], Floats]


@dataclass(frozen=True)
class Grid:
    """The fine box stands in for the first `box_columns` × `box_rows` cells of the coarse grid."""

    box_columns: Floats
    box_rows: Floats
    columns: Floats
    rows: Floats
    refinement: float

    @property
    def box_counts(self) -> tuple[int, int]:
        return len(self.box_columns) - 1, len(self.box_rows) - 1

    @property
    def magnification(self) -> float:
        nx, ny = self.box_counts
        return max(self.columns[nx] / self.box_columns[-1], self.rows[ny] / self.box_rows[-1])

    @property
    def rings(self) -> int:
        return math.ceil(self.refinement * math.log(self.magnification) / math.log(RING_RATIO) - 1e-9)


def grid_blocks(grid: Grid, place: Placement, split: int | None = None) -> list[Block]:
    """Box, fan and coarse grid. `split` is a column at which blocks must also be divided."""
    nx, ny = grid.box_counts

    def fan(i: Floats, j: Floats, ring: Floats) -> Floats:
        radii = grid.magnification ** np.linspace(0, 1, grid.rings + 1) - 1
        share = along(radii / (radii[-1] or 1), ring)
        s = (1 - share) * along(grid.box_columns, i) + share * along(grid.columns, i)
        t = (1 - share) * along(grid.box_rows, j) + share * along(grid.rows, j)
        return place(s, t)

    def coarse(i: Floats, j: Floats, first: tuple[int, int]) -> Floats:
        return place(along(grid.columns, first[0] + i), along(grid.rows, first[1] + j))

    blocks = [
        Block((nx, ny), lambda i, j: fan(i, j, 0 * i), in_strip=True),
        Block((nx, grid.rings), lambda i, ring: fan(i, 0 * i + ny, ring), in_strip=True),
        Block((grid.rings, ny), lambda ring, j: fan(0 * j + nx, j, ring)),
    ]
    for i0, i1 in pairwise(sorted({0, nx, split or 0, len(grid.columns) - 1})):
        for j0, j1 in pairwise((0, ny, len(grid.rows) - 1)):
            if (i0, j0) != (0, 0):
                blocks.append(Block((i1 - i0, j1 - j0), partial(coarse, first=(i0, j0)), in_strip=i0 == 0))
    return blocks


@dataclass(frozen=True)
class Disc:
    """A quarter disc, x ≥ 0 and y ≤ 0: rows that are true circles down to `last_circle`, then a square core."""

    radius: float
    last_circle: float
    core: float

    @property
    def eighth(self) -> float:
        """s at 45°."""
        return math.pi * self.radius / 4

    def place(self, s: Floats, t: Floats) -> Floats:
        r = self.radius - t
        # Columns near either symmetry plane run parallel to it, so a strip keeps its element size.
        near, squeeze = 1 - abs(s / self.eighth - 1), self.radius / r
        angle = math.pi / 4 * squeeze * near / (1 + (squeeze - 1) * near)
        squareness = np.clip((self.last_circle - r) / (self.last_circle - self.core), 0, 1) / 2
        r = r * (1 + squareness * (1 / np.cos(angle) - 1))
        small, large, is_lower = r * np.sin(angle), r * np.cos(angle), s <= self.eighth
        return np.stack([np.where(is_lower, small, large), -np.where(is_lower, large, small)], axis=-1)

    def reach(self, distance: float) -> float:
        """The s of the column that stays `distance` from its symmetry plane all the way to the core."""
        share, squeeze = min(distance / self.core / (math.pi / 4), 1), self.radius / self.core
        return self.eighth * share / (squeeze - (squeeze - 1) * share)

    def blocks(self, grid: Grid) -> list[Block]:
        diagonal = int(np.argmin(abs(grid.columns - self.eighth)))
        last = len(grid.columns) - 1

        def border(index: Floats) -> Floats:
            return self.place(along(grid.columns, index), 0 * index + grid.rows[-1])

        def core(i: Floats, j: Floats, first: int) -> Floats:
            """A Coons patch between the two symmetry planes and the inner border of the rows."""
            bottom, right, corner = border(first + i), border(last - j), border(np.array([float(diagonal)]))
            a, b = bottom[:, :1] / corner[0, 0], right[:, 1:] / corner[0, 1]
            return b * bottom + a * right - a * b * corner

        spans = pairwise(sorted({0, grid.box_counts[0], diagonal}))
        cores = [Block((i1 - i0, last - diagonal), partial(core, first=i0)) for i0, i1 in spans]
        return grid_blocks(grid, self.place, diagonal) + cores
