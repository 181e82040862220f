"""The stiffness matrix of 27-node hexahedra."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from skfem.models.elasticity import lame_parameters

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.fem.mapping import weighted_gradients
from rollerlab.mesh.solids import Solid
from rollerlab.mesh.ties import WEIGHTS

_CHUNK = 2000
"""Elements handled at once, which bounds the memory of assembly."""
_CACHED = 16
"""Elements whose full matrices fit in the processor's cache together."""

_UPPER = np.triu_indices(27)


def stiffness(solid: Solid) -> sparse.csr_array:
    """Upper triangle of the stiffness matrix, with three rows for each node that is not tied, in their order.

    A held unknown keeps only its diagonal.
    K[a i, b j] = λ G[a i, b j] + μ G[a j, b i] + μ δij G[a k, b k], with G[a i, b j] = ∫ ∂i Na ∂j Nb. G is one
    batched product of scalar gradients, some fifty times faster than a vector form.
    """
    hexes, is_tied, pieces = solid.hexes, solid.is_tied, []
    for start in range(0, len(hexes), _CHUNK):
        nodes = hexes[start : start + _CHUNK]
        pieces.append(_node_blocks(nodes, _handed_on(weighted_gradients(solid, nodes), is_tied[nodes]), is_tied))
    pairs, products = map(np.concatenate, zip(*pieces, strict=True))
    if len(pieces) > 1:
        pairs, products = _summed(pairs, products, np.arange(len(pairs)))
    first, second = lame_parameters(solid.material.youngs_modulus, solid.material.poisson_ratio)
    unit = np.eye(3)
    law = first * np.einsum("ki,lj->klij", unit, unit) + second * np.einsum("kj,li->klij", unit, unit)
    law += second * np.einsum("kl,ij->klij", unit, unit)
    blocks = (products @ law.reshape(9, 9)).reshape(-1, 3, 3)

    ranks, fixed = np.cumsum(~is_tied, dtype=np.int32) - 1, solid.fixed[~is_tied]
    (a, b), count = (ranks[nodes] for nodes in np.divmod(pairs, len(ranks))), len(fixed)
    starts = np.searchsorted(a, np.arange(count + 1)).astype(np.int32)
    own, is_held = starts[:-1], np.asarray(fixed.any(axis=1))
    diagonal, held = blocks[own][:, range(3), range(3)], np.flatnonzero(is_held[a] | is_held[b])
    blocks[held] *= ~fixed[a[held], :, None] & ~fixed[b[held], None, :]
    blocks[own] = np.triu(blocks[own], 1) + diagonal[:, None] * unit
    matrix = sparse.bsr_array((blocks, b, starts), shape=(3 * count, 3 * count)).tocsr()
    matrix.eliminate_zeros()
    return matrix


def _handed_on(gradients: Floats, is_tied: Bools) -> Floats:
    """The shape function of a tied node goes to the nodes that it follows."""
    shares = np.tile(np.eye(27), (len(is_tied), 1, 1))
    for node, weights in WEIGHTS.items():
        shares[is_tied[:, node], node] = weights @ shares[is_tied[:, node]]
    return shares.transpose(0, 2, 1) @ gradients.reshape(len(is_tied), 27, -1)


def _node_blocks(nodes: Ints, gradients: Floats, is_tied: Bools) -> tuple[Ints, Floats]:
    """G for each pair of nodes a ≤ b, keyed a·count + b. `gradients` is (element, node, axis × point)."""
    order = np.argsort(nodes, axis=1)
    elements = np.arange(len(nodes))[:, None]
    nodes, rows = nodes[elements, order], gradients[elements, order].reshape(-1, 81, 27)
    a, b = _UPPER
    entries = ((3 * a[:, None, None] + np.arange(3)[:, None]) * 81 + 3 * b[:, None, None] + np.arange(3)).ravel()
    products = np.empty((len(nodes), len(entries)))
    for start in range(0, len(nodes), _CACHED):
        part = rows[start : start + _CACHED]
        full = (part @ np.ascontiguousarray(part.transpose(0, 2, 1))).reshape(len(part), -1)
        full.take(entries, axis=1, out=products[start : start + _CACHED], mode="clip")
    is_free = ~is_tied[nodes]
    wanted = np.flatnonzero(is_free[:, a] & is_free[:, b])
    return _summed((nodes[:, a] * len(is_tied) + nodes[:, b]).ravel(), products.reshape(-1, 9), wanted)


def _summed(keys: Ints, values: Floats, wanted: Ints) -> tuple[Ints, Floats]:
    """The `wanted` rows of `values`, added up by their keys."""
    order = wanted[np.argsort(keys[wanted])]
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    adder = sparse.csr_array((np.ones(len(order)), order, np.r_[starts, len(order)]), (len(starts), len(keys)))
    return keys[order[starts]], adder @ values
