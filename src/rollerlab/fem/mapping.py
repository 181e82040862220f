"""Derivatives inside curved 27-node hexahedra: their Jacobians and their stress."""

from __future__ import annotations

from functools import cache
from itertools import product

import numpy as np
from skfem import Basis, ElementHex2, MeshHex1
from skfem.models.elasticity import lame_parameters

from rollerlab.arrays import Floats, Ints
from rollerlab.errors import SolveError
from rollerlab.mesh.solids import Solid, node_order

SKFEM_ORDER = node_order(2 * ElementHex2.doflocs)
Places = tuple[float, ...]
NODES: Places = (0.0, 0.5, 1.0)
GAUSS_2: Places = (0.5 - 12**-0.5, 0.5 + 12**-0.5)
"""Where a quadratic element's stress is one order more accurate than elsewhere."""
_GAUSS_3X3X3 = 4
"""scikit-fem's order for 27 points; its default for this element has 343."""

_COMPONENTS = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2))


@cache
def _reference_gradients(in_section: Places, along: Places) -> Floats:
    """(node, point, axis) on a grid of points in the unit cube, the first axis fastest."""
    places, element = np.array(list(product(along, in_section, in_section))).T[::-1], ElementHex2()
    gradients = np.empty((27, places.shape[1], 3))
    gradients[SKFEM_ORDER] = [np.transpose(element.lbasis(places, i)[1]) for i in range(27)]
    return gradients


def _derivatives(values: Floats, gradients: Floats) -> Floats:
    """From (element, node, component) to (component, reference axis, element, point)."""
    centred = (values - values[:, 13:14]).transpose(2, 0, 1)
    return np.stack([centred @ np.ascontiguousarray(gradients[:, :, axis]) for axis in range(3)], axis=1)


def _cofactors(j: Floats) -> tuple[Floats, Floats]:
    """The cofactor matrices and determinants of (3, 3, ...)."""
    rows = [[j[a - 2, b - 2] * j[a - 1, b - 1] - j[a - 2, b - 1] * j[a - 1, b - 2] for b in range(3)] for a in range(3)]
    cofactors = np.array(rows)
    return cofactors, (j[0] * cofactors[0]).sum(axis=0)


@cache
def _quadrature() -> tuple[Floats, Floats]:
    """Gradients (node, point, axis) and weights of scikit-fem's basis on the unit cube."""
    basis = Basis(MeshHex1.init_refdom(), ElementHex2(), intorder=_GAUSS_3X3X3)
    gradients = np.empty((27, len(basis.W), 3))
    gradients[SKFEM_ORDER] = [shape[0].grad[:, 0].T for shape in basis.basis]
    return gradients, basis.W


def weighted_gradients(solid: Solid, hexes: Ints) -> Floats:
    """(element, node, axis, point): each shape function's gradient times the root of the point's volume.

    A basis on the whole mesh gives the same, but is far slower to build.
    """
    gradients, weights = _quadrature()
    cofactors, volumes = _checked_mapping(solid, hexes)
    scaled = (cofactors * np.sqrt(weights / volumes)).transpose(3, 2, 0, 1)
    mapped = scaled.reshape(len(weights), -1, 3) @ gradients.transpose(1, 2, 0)
    return mapped.reshape(len(weights), len(hexes), 3, 27).transpose(1, 3, 2, 0)


def reject_inverted(solid: Solid) -> None:
    _checked_mapping(solid, solid.hexes)


def _checked_mapping(solid: Solid, hexes: Ints) -> tuple[Floats, Floats]:
    """Cofactors and determinants at the quadrature points, of elements that are not inside out."""
    corners = solid.points[hexes]
    cofactors, volumes = _cofactors(_derivatives(corners, _quadrature()[0]))
    inverted = np.flatnonzero((volumes <= 0).any(axis=1))
    if len(inverted):
        x, y, z = corners[inverted[0], 13]
        where = f"the first near x = {x:.4g}, y = {y:.4g}, z = {z:.4g} mm"
        raise SolveError(f"the {solid.name} mesh has inverted elements, {where}; try a higher mesh.refinement")
    return cofactors, volumes


def element_stress(solid: Solid, hexes: Ints, displacement: Floats, in_section: Places) -> tuple[Floats, Floats]:
    """xx, yy, zz, xy, yz, xz as (component, element, point) on each element's three planes, and 1 where it counts.

    Where an edge radius passes from side to face, an element's corner is flat and its stress means nothing.
    """
    gradients = _reference_gradients(in_section, NODES)
    cofactors, volumes = _cofactors(_derivatives(solid.points[hexes], gradients))
    counts = abs(volumes) > 0.02 * abs(volumes).mean(axis=1, keepdims=True)
    gradient = np.einsum("irep,jrep->ijep", _derivatives(displacement[hexes], gradients), cofactors)
    gradient *= counts / np.where(counts, volumes, 1)
    first, second = lame_parameters(solid.material.youngs_modulus, solid.material.poisson_ratio)
    pressure = first * np.trace(gradient)
    stress = [second * (gradient[i, j] + gradient[j, i]) + (i == j) * pressure for i, j in _COMPONENTS]
    return np.array(stress), counts.astype(float)


def nodal_stress(solid: Solid, displacement: Floats) -> Floats:
    """(node, component): the mean over the elements that share the node."""
    hexes = solid.hexes
    stress, counts = element_stress(solid, hexes, displacement, NODES)
    shares = np.maximum(np.bincount(hexes.ravel(), counts.ravel()), 1)
    return np.column_stack([np.bincount(hexes.ravel(), part.ravel()) / shares for part in stress])
