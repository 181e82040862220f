"""The compliance B K⁻¹ Bᵀ of a section's harmonics, each from one factorisation with no solve for each load.

The readings B border the stiffness K, and are eliminated last:

    [K  Bᵀ]
    [B  0 ]

What is left of the last block is then -B K⁻¹ Bᵀ. All harmonics of a section share one pattern and one order.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy import sparse

from rollerlab.arrays import Floats, Ints
from rollerlab.errors import SolveError
from rollerlab.fem.pardiso import PardisoSeries

_HOLDING = 1e10
"""A held unknown has its own stiffness multiplied by this, which keeps the pattern the same for all harmonics."""
_NO_PIVOTING = {"diag_pivot_thresh": 0.0, "relax": 4, "panel_size": 4, "options": {"SymmetricMode": True}}

Stiffness = tuple[Floats, Ints]
"""The 3 × 3 blocks of one harmonic, (pair of nodes, 3, 3), and the unknowns that are held at zero in it."""


class BorderedFactors:
    """`count` harmonics, factorised. `compliance` is (harmonic, reading, load).

    The blocks stand at the pairs `node_rows` and `node_columns`. `readings` is (reading, unknown).
    """

    def __init__(
        self,
        node_rows: Ints,
        node_columns: Ints,
        readings: sparse.coo_array,
        stiffnesses: Iterable[Stiffness],
        count: int,
        backend: str,
    ) -> None:
        is_pardiso = backend == "pardiso"
        own_blocks = np.flatnonzero(node_rows == node_columns)
        node_ranks = np.arange(len(own_blocks)) if is_pardiso else _elimination_ranks(node_rows, node_columns)
        self._ranks = (3 * node_ranks[:, None] + np.arange(3)).ravel()
        numbered = _numbered(node_ranks[node_rows], node_ranks[node_columns], readings, self._ranks, is_pardiso)
        border = np.r_[readings.data, readings.data, np.zeros(readings.shape[0])]
        self._series = (
            PardisoSeries(numbered, readings.shape[0], count)
            if is_pardiso
            else _SuperLuSeries(numbered, readings.shape[0])
        )

        complements = []
        for blocks, held in stiffnesses:
            nodes, components = np.divmod(held, 3)
            blocks[own_blocks[nodes], components, components] *= _HOLDING
            complements.append(self._series.add(np.concatenate([blocks.ravel(), border])[numbered.data]))
        self.compliance: Floats = -np.array(complements)

    def displacements(self, loads: Floats) -> Floats:
        """(node, U or V or W, harmonic × case) under these loads (harmonic, reading, case)."""
        solutions = [self._series.expand(number, -own) for number, own in enumerate(loads)]
        return np.hstack(solutions)[self._ranks].reshape(len(self._ranks) // 3, 3, -1)


class _SuperLuSeries:
    """What `PardisoSeries` does, by SciPy. It keeps both triangles, and takes three times as long."""

    def __init__(self, pattern: sparse.csr_array, kept_count: int) -> None:
        self._pattern = pattern
        self._first_kept = pattern.shape[0] - kept_count
        self._factors: list[Any] = []
        self._complements: list[Floats] = []

    def add(self, entries: Floats) -> Floats:
        from scipy.sparse.linalg import splu

        pattern = self._pattern
        first = self._first_kept
        try:
            matrix = sparse.csc_array((entries, pattern.indices, pattern.indptr), shape=pattern.shape)
            factor = splu(matrix, permc_spec="NATURAL", **_NO_PIVOTING)
        except RuntimeError as error:
            raise SolveError(f"the stiffness of a section is singular ({error})") from None
        places = factor.perm_c[first:] - first
        if places.min() < 0 or (factor.perm_r != factor.perm_c).any():
            raise SolveError("the stiffness of a section is not positive definite")
        self._factors.append(factor)
        # Without pivoting, a symmetric matrix has U = D Lᵀ, so its last block is Uᵀ D⁻¹ U.
        upper = factor.U[:, first:][first:].toarray()
        self._complements.append(((upper.T / upper.diagonal()) @ upper)[np.ix_(places, places)])
        return self._complements[-1]

    def expand(self, number: int, kept: Floats) -> Floats:
        given = np.zeros((self._pattern.shape[0], kept.shape[1]))
        given[self._first_kept :] = self._complements[number] @ kept
        return self._factors[number].solve(given)[: self._first_kept]


def _numbered(
    row_nodes: Ints, column_nodes: Ints, readings: sparse.coo_array, ranks: Ints, upper: bool
) -> sparse.csr_array:
    """The bordered matrix, or its `upper` triangle, holding each entry's place in the list of blocks and borders."""
    components = np.arange(3)
    shape = (len(row_nodes), 3, 3)
    block_rows = np.broadcast_to(3 * row_nodes[:, None, None] + components[:, None], shape).ravel()
    block_columns = np.broadcast_to(3 * column_nodes[:, None, None] + components, shape).ravel()
    reading_places = len(ranks) + readings.row
    read_unknowns = ranks[readings.col]
    corner = len(ranks) + np.arange(readings.shape[0])
    rows = np.concatenate([block_rows, reading_places, read_unknowns, corner]).astype(np.int32)
    columns = np.concatenate([block_columns, read_unknowns, reading_places, corner]).astype(np.int32)
    kept = np.flatnonzero(rows <= columns) if upper else np.arange(len(rows))
    return sparse.csr_array((kept, (rows[kept], columns[kept])), shape=(corner[-1] + 1, corner[-1] + 1))


def _elimination_ranks(node_rows: Ints, node_columns: Ints) -> Ints:
    """Each node's turn by minimum degree. SciPy gives that order only with a factorisation, so a small one is made."""
    from scipy.sparse.linalg import splu

    degrees = np.bincount(node_rows)
    entries = np.where(node_rows == node_columns, degrees[node_rows], -1.0)
    graph = sparse.csc_array((entries, (node_rows.astype(np.int32), node_columns.astype(np.int32))))
    return splu(graph, permc_spec="MMD_AT_PLUS_A", **_NO_PIVOTING).perm_c.astype(np.int64)
