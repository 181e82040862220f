"""Reading the displacement and the stress of a section's harmonics at any point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.fem.harmonics import Revolved, strain_operators

_OUTSIDE = 0.05
"""By this share of its nearest triangle a point may lie outside: the straight edges cut a curved outline a little."""
_NEAR_THE_AXIS = 1e-9
"""Share of the largest radius under which a point lies on the axis."""


@dataclass(frozen=True)
class Probe:
    """Matrices (point, node) that give a nodal field's `value` at some points, and its `slopes` along r and z."""

    value: sparse.csr_array
    slopes: tuple[sparse.csr_array, sparse.csr_array]
    radius: Floats


def probe(solid: Revolved, points: Floats, triangles: Ints, is_inside: Bools | None = None) -> Probe:
    """For `points` (r or z, point), each in its own triangle. Those that are not inside read zero."""
    origins, inverses = _maps(solid)
    local = np.einsum("pij,jp->ip", inverses[triangles], points - origins[:, triangles])
    element = solid.basis.elem
    shapes = [element.lbasis(local, number) for number in range(solid.basis.Nbfun)]
    weights = 1.0 if is_inside is None else is_inside[:, None]
    values = np.array([value for value, _ in shapes]).T * weights
    local_slopes = np.array([slope for _, slope in shapes])
    slopes = np.einsum("nip,pij->jpn", local_slopes, inverses[triangles]) * weights

    nodes = solid.basis.element_dofs[:, triangles].T
    starts = np.arange(len(triangles) + 1) * nodes.shape[1]

    def matrix(entries: Floats) -> sparse.csr_array:
        return sparse.csr_array((entries.ravel(), nodes.ravel(), starts), shape=(len(triangles), solid.node_count))

    return Probe(matrix(values), (matrix(slopes[0]), matrix(slopes[1])), points[0])


def probe_rays(solid: Revolved, starts: Floats, directions: Floats, distances: Floats) -> Probe:
    """At these distances along each ray, ray by ray. `starts` and `directions` are (r or z, ray)."""
    origins, inverses = _maps(solid)
    at_start = _barycentric(np.einsum("tij,jrt->rti", inverses, starts[:, :, None] - origins[:, None, :]), 1)
    per_length = _barycentric(np.einsum("tij,jr->rti", inverses, directions), 0)

    # A ray is inside a triangle for as long as all three of its barycentric coordinates are positive.
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = -(at_start + _OUTSIDE) / per_length
    enters = np.where(per_length > 0, crossings, -np.inf).max(axis=2)
    leaves = np.where(per_length < 0, crossings, np.inf).min(axis=2)
    passes_by = ((per_length == 0) & (at_start < -_OUTSIDE)).any(axis=2)
    is_crossed = ~passes_by & (np.maximum(enters, distances[0]) <= np.minimum(leaves, distances[-1]))
    candidates = np.argsort(~is_crossed, axis=1, kind="stable")[:, : max(is_crossed.sum(axis=1).max(), 1)]

    rays = np.arange(len(candidates))[:, None]
    along = at_start[rays, candidates][:, None] + distances[:, None, None] * per_length[rays, candidates][:, None]
    insideness = along.min(axis=3)
    triangles = candidates[rays, insideness.argmax(axis=2)]
    points = starts[:, :, None] + directions[:, :, None] * distances
    return probe(solid, points.reshape(2, -1), triangles.ravel(), insideness.max(axis=2).ravel() >= -_OUTSIDE)


def edge_means(solid: Revolved, first: Ints, second: Ints, parts: int = 1, by_area: bool = False) -> sparse.csr_array:
    """(part, node): the mean of a nodal field over equal parts of the border edges from vertex `first` to `second`.

    It is taken along the edges or, `by_area`, over the rings that they sweep.
    """
    mesh = solid.mesh
    facet_keys = mesh.facets[0].astype(np.int64) * mesh.nvertices + mesh.facets[1]
    order = np.argsort(facet_keys)
    keys = np.minimum(first, second).astype(np.int64) * mesh.nvertices + np.maximum(first, second)
    triangles = mesh.f2t[0, order[np.searchsorted(facet_keys[order], keys)]]

    places, weights = np.polynomial.legendre.leggauss(3)
    shares = ((np.arange(parts)[:, None] + (places + 1) / 2) / parts).ravel()
    points = mesh.p[:, first, None] * (1 - shares) + mesh.p[:, second, None] * shares
    at_points = probe(solid, points.reshape(2, -1), triangles.repeat(len(shares))).value
    weights = weights * (points[0] if by_area else np.ones_like(points[0])).reshape(-1, len(weights))
    weights /= weights.sum(axis=1, keepdims=True)
    averaging = sparse.csr_array(
        (weights.ravel(), np.arange(weights.size), np.arange(0, weights.size + 1, len(places)))
    )
    means = sparse.csr_array(averaging @ at_points)
    means.data[abs(means.data) < 1e-7] = 0  # of the nodes that are not on the edge
    means.eliminate_zeros()
    return means


def stress_at(solid: Revolved, at: Probe, plain: Floats, with_k: Floats) -> Floats:
    """Stress (point, station, rr φφ zz rz rφ zφ) from sums over the harmonics, each (cos or sin, node, U V W, station).

    `plain` holds Σ u cos kφ and Σ u sin kφ at each station φ, and `with_k` the same sums of k u.
    """
    radius = np.ones_like(at.radius) if solid.is_prism else at.radius
    over_radius = sparse.diags_array(
        np.where(radius > _NEAR_THE_AXIS * radius.max(), 1 / np.maximum(radius, 1e-300), 0)
    )
    operators = (*at.slopes, over_radius @ at.value)
    strain = np.zeros((6, len(radius), plain.shape[-1]))
    for terms, sums in zip(strain_operators(solid.is_prism), (plain, with_k), strict=True):
        for which, operator, component in np.argwhere(terms):
            wave = int(which >= 4)
            strain[which] += terms[which, operator, component] * (operators[operator] @ sums[wave, :, component])
    return np.tensordot(strain, solid.law, (0, 0))


def _maps(solid: Revolved) -> tuple[Floats, Floats]:
    """Each triangle's first corner (r or z, triangle), and its map to local coordinates (triangle, local, r or z)."""
    corners = solid.mesh.p[:, solid.mesh.t]
    sides = (corners[:, 1:] - corners[:, :1]).transpose(2, 0, 1)
    return corners[:, 0], np.linalg.inv(sides)


def _barycentric(local: Floats, total: float) -> Floats:
    """Two local coordinates on the last axis, and the third that makes them sum to `total`."""
    return np.concatenate([local, total - local.sum(axis=-1, keepdims=True)], axis=-1)
