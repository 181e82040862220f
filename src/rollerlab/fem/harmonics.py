"""A solid of revolution or a prism under loads that vary along it, one Fourier harmonic at a time.

With u_r = U cos kφ, u_φ = V sin kφ and u_z = W cos kφ, the 3D problem falls apart into a 2D problem on the
section for each k, with the stiffness K0 + k K1 + k² K2. The strains of one harmonic are

    ε_rr = U,r    ε_φφ = (U + k V)/r    ε_zz = W,z    γ_rz = U,z + W,r    γ_rφ = V,r - (k U + V)/r    γ_zφ = V,z - k W/r

In a prism φ is a length, r is 1, and the two terms without k are absent. scikit-fem assembles the six scalar
products of ∂r, ∂z and 1/r, and each enters the stiffness with a 3 × 3 block.

Unknowns are numbered 3 × node + (0, 1, 2) for (U, V, W).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy import sparse
from skfem import Basis, BilinearForm, ElementTriP2, ElementTriP3, ElementTriP4, FacetBasis, MeshTri
from skfem.models.elasticity import lame_parameters

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.fem.bordered import BorderedFactors

RIGID = 1e4
"""How much stiffer than the material a rigid zone is, within the section."""
U, V, W = range(3)
_ELEMENTS = {2: ElementTriP2, 3: ElementTriP3, 4: ElementTriP4}
_BY_R, _BY_Z, _OVER_R = range(3)
"""What may be done to a displacement on its way into a strain."""

Region = Callable[[Floats], Bools]
"""Says which of some points (r or z, point) lie in it."""
Held = Callable[[float], Ints]
"""Gives the unknowns that are zero in a harmonic."""


class Revolved:
    """`points` are (r or z, point) in mm, with r from the axis, and `triangles` are (corner, triangle).

    The shape functions are polynomials of this `order`. Inside `rigid_zone` the section keeps its shape, but
    stretches and shears round the ring like the rest. Loads and readings are vectors on the unknowns.
    """

    def __init__(
        self,
        points: Floats,
        triangles: Ints,
        modulus: float,
        poisson_ratio: float,
        rigid_zone: Region | None = None,
        order: int = 2,
        is_prism: bool = False,
    ) -> None:
        self.mesh = MeshTri(points, triangles)
        self.basis = Basis(self.mesh, _ELEMENTS[order](), intorder=2 * order)
        self.is_prism = is_prism
        self.law = elastic_law(modulus, poisson_ratio)

        products = self._scalar_products()
        is_rigid = np.zeros(self.mesh.nelements, dtype=bool)
        if rigid_zone:
            is_rigid = rigid_zone(points[:, triangles].mean(axis=1))
        self._gather, self.node_rows, self.node_columns = _gathering(self.basis.element_dofs)
        self._terms = self._stiffness_terms(products * ~is_rigid[:, None, None, None, None], self.law)
        if is_rigid.any():
            rigid_law = _rigid_law(modulus, poisson_ratio)
            self._terms += self._stiffness_terms(products * is_rigid[:, None, None, None, None], rigid_law)

    @property
    def node_count(self) -> int:
        return int(self.basis.N)

    @property
    def nodes(self) -> Floats:
        """Their places, (r or z, node)."""
        return self.basis.doflocs

    def blocks(self, k: float) -> Floats:
        """The stiffness of harmonic k as (pair of nodes, 3, 3), for the pairs `node_rows` and `node_columns`."""
        return self._terms[0] + k * (self._terms[1] + k * self._terms[2])

    def bed(self, face: Region, stiffness: float) -> Floats:
        """Lay a face on springs, of `stiffness` per length of circumference. Gives the reading of its mean lift."""
        facets = self.mesh.facets_satisfying(face, boundaries_only=True)
        basis = FacetBasis(self.mesh, self.basis.elem, facets=facets)
        width = float(basis.dx.sum())
        overlaps = BilinearForm(lambda u, v, w: u * v * w.x[0]).assemble(basis).tocsr()
        springs = np.asarray(overlaps[self.node_rows, self.node_columns]).ravel()
        self._terms[0] += stiffness / width * springs[:, None, None] * np.eye(3)
        areas = overlaps @ np.ones(self.node_count)
        lift = np.zeros((self.node_count, 3))
        lift[:, W] = areas / areas.sum()
        return lift.ravel()

    def line_readings(self, place: Floats, normal: Floats, along: Floats, on_line: Region) -> Floats:
        """The displacement along `normal` at `place`, and its slope `along` a border, by a straight-line fit."""
        nodes = np.flatnonzero(on_line(self.nodes))
        distances = along @ (self.nodes[:, nodes] - place[:, None])
        fit = np.linalg.pinv(np.column_stack([np.ones(len(nodes)), distances]))
        readings = np.zeros((2, self.node_count, 3))
        readings[:, nodes, U] = normal[0] * fit
        readings[:, nodes, W] = normal[1] * fit
        return readings.reshape(2, -1)

    def factorised(
        self, readings: Floats | sparse.sparray, harmonics: Sequence[float] | Floats, held: Held | None, backend: str
    ) -> BorderedFactors:
        """These harmonics, condensed onto the `readings` (reading, unknown). A load is a reading reversed."""
        nothing = np.zeros(0, dtype=int)
        stiffnesses = ((self.blocks(k), held(k) if held else nothing) for k in harmonics)
        border = sparse.coo_array(readings)
        return BorderedFactors(self.node_rows, self.node_columns, border, stiffnesses, len(harmonics), backend)

    def compliance(self, readings: Floats, k: int) -> Floats:
        """(reading, load): the amplitude of harmonic k under a unit point load."""
        (compliance,) = self.factorised(readings, [k], None, "scipy").compliance
        return compliance / (np.pi if k else 2 * np.pi)

    def compliances(self, readings: Floats, highest: int) -> Floats:
        """(harmonic, reading, load): the same for all up to the `highest`. Readings may repeat, in either sign."""
        signs = np.sign(readings[np.arange(len(readings)), abs(readings).argmax(axis=1)])
        distinct, which = np.unique(signs[:, None] * readings + 0.0, axis=0, return_inverse=True)
        found = np.array([self.compliance(distinct, k) for k in range(highest + 1)])
        return found[:, which.ravel()][:, :, which.ravel()] * np.outer(signs, signs)

    def _scalar_products(self) -> Floats:
        """∫ (a Ni)(b Nj) r dA as (triangle, i, j, a, b), for a and b each of ∂r, ∂z and 1/r."""
        radius = np.ones_like(self.basis.dx) if self.is_prism else np.asarray(self.basis.global_coordinates())[0]

        def operand(shape: Any, which: int) -> Floats:
            return np.asarray(shape) / radius if which == _OVER_R else shape.grad[which]

        count = self.basis.Nbfun
        products = np.empty((self.mesh.nelements, count, count, 3, 3))
        for a in range(3):
            for b in range(a, 3):
                form = BilinearForm(lambda u, v, _, a=a, b=b: operand(u, a) * operand(v, b) * radius)
                products[..., a, b] = form.elemental(self.basis).tolocal()
                products[..., b, a] = products[..., a, b].transpose(0, 2, 1)
        return products

    def _stiffness_terms(self, products: Floats, law: Floats) -> Floats:
        """K0, K1 and K2 as (power of k, pair of nodes, 3, 3)."""
        plain, with_k = strain_operators(self.is_prism)

        def coupling(left: Floats, right: Floats) -> Floats:
            return np.einsum("sai,st,tbj->abij", left, law, right).reshape(9, 9)

        mixed = coupling(plain, with_k) + coupling(with_k, plain)
        summed = self._gather @ products.reshape(-1, 9)
        terms = [summed @ block for block in (coupling(plain, plain), mixed, coupling(with_k, with_k))]
        return np.array(terms).reshape(3, -1, 3, 3)


def strain_operators(is_prism: bool) -> tuple[Floats, Floats]:
    """The strains' terms without k and with k, each as (strain, ∂r or ∂z or 1/r, U or V or W).

    The strains are in the order rr, φφ, zz, rz, rφ, zφ. The last two go with sin kφ.
    """
    plain = np.zeros((6, 3, 3))
    with_k = np.zeros((6, 3, 3))
    hoop = 0 if is_prism else 1
    plain[0, _BY_R, U] = 1
    plain[1, _OVER_R, U] = hoop
    with_k[1, _OVER_R, V] = 1
    plain[2, _BY_Z, W] = 1
    plain[3, _BY_Z, U] = 1
    plain[3, _BY_R, W] = 1
    plain[4, _BY_R, V] = 1
    plain[4, _OVER_R, V] = -hoop
    with_k[4, _OVER_R, U] = -1
    plain[5, _BY_Z, V] = 1
    with_k[5, _OVER_R, W] = -1
    return plain, with_k


def elastic_law(modulus: float, poisson_ratio: float) -> Floats:
    """Stress against strain, (6, 6), with the three shears last."""
    lame_lambda, shear_modulus = lame_parameters(modulus, poisson_ratio)
    law = shear_modulus * np.diag([2.0, 2, 2, 1, 1, 1])
    law[:3, :3] += lame_lambda
    return law


def _rigid_law(modulus: float, poisson_ratio: float) -> Floats:
    """All but rigid within the section, and a plain bar round the ring."""
    _, shear_modulus = lame_parameters(modulus, poisson_ratio)
    in_plane = RIGID * modulus
    return np.diag([in_plane, modulus, in_plane, in_plane / 2, shear_modulus, shear_modulus])


def _gathering(element_nodes: Ints) -> tuple[sparse.csr_array, Ints, Ints]:
    """The matrix that adds entries (triangle, i, j) up by their pair of nodes, and the two nodes of each pair."""
    nodes = element_nodes.T.astype(np.int64)
    count = int(nodes.max()) + 1
    keys = (nodes[:, :, None] * count + nodes[:, None, :]).ravel()
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    gather = sparse.csr_array((np.ones(len(keys)), order, np.r_[starts, len(keys)]), shape=(len(starts), len(keys)))
    rows, columns = np.divmod(keys[order[starts]], count)
    return gather, rows, columns
