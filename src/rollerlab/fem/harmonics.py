"""A solid of revolution under loads that vary round it, one Fourier harmonic at a time.

With u_r = U cos kφ, u_φ = V sin kφ and u_z = W cos kφ, the 3D problem falls apart into a 2D problem on the
section for each k, with the stiffness K0 + k K1 + k² K2.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementTriP2, ElementVector, FacetBasis, LinearForm, MeshTri
from skfem.models.elasticity import lame_parameters

from rollerlab.arrays import Bools, Floats, Ints

RIGID = 1e4
"""How much stiffer than the material a rigid zone is, within the section."""
Region = Callable[[Floats], Bools]


class Revolved:
    """`points` are (r, z), r from the axis. Loads and readings are vectors on the unknowns (U, V, W).

    Inside `rigid_zone` the section keeps its shape, but stretches and shears round the ring like the rest.
    """

    def __init__(
        self, points: Floats, triangles: Ints, modulus: float, poisson_ratio: float, rigid_zone: Region | None = None
    ) -> None:
        self._mesh = MeshTri(points, triangles)
        self._element = ElementVector(ElementTriP2(), 3)
        self.basis = Basis(self._mesh, self._element)
        first, shear = lame_parameters(modulus, poisson_ratio)
        centres = points[:, triangles].mean(axis=1)
        is_rigid = (rigid_zone(centres) if rigid_zone else np.zeros(centres.shape[1], dtype=bool))[:, None]
        coupling = np.where(is_rigid, 0, first)
        in_plane, hoop = (np.where(is_rigid, RIGID * modulus, 2 * shear), np.where(is_rigid, modulus, 2 * shear))

        def energy(k: int) -> Any:
            def form(u: Any, v: Any, w: Any) -> Floats:
                a, b = _strains(u, w.x[0], k), _strains(v, w.x[0], k)
                products = [left * right for left, right in zip(a, b, strict=True)]
                density = coupling * sum(a[:3]) * sum(b[:3]) + hoop * products[1] + shear * (products[4] + products[5])
                return (density + in_plane * (products[0] + products[2] + products[3] / 2)) * w.x[0]

            return BilinearForm(form).assemble(self.basis)

        minus, zero, plus = map(energy, (-1, 0, 1))
        self._terms = [zero, (plus - minus) / 2, (plus + minus) / 2 - zero]

    def bed(self, face: Region, stiffness: float) -> Floats:
        """Lay a face on springs, of `stiffness` per length of circumference. Gives the reading of its mean lift."""
        basis = FacetBasis(self._mesh, self._element, facets=self._mesh.facets_satisfying(face, boundaries_only=True))
        width = float(basis.dx.sum())
        springs = BilinearForm(lambda u, v, w: (u * v).sum(axis=0) * w.x[0]).assemble(basis)
        self._terms[0] = self._terms[0] + stiffness / width * springs
        lift = LinearForm(lambda v, w: v[2] * w.x[0]).assemble(basis)
        return lift / lift.sum()

    def line_readings(self, place: Floats, normal: Floats, along: Floats, on_line: Region) -> Floats:
        """The displacement along `normal` at `place`, and its slope `along` a border, by a straight-line fit."""
        radial, _, axial = self.basis.split_indices()
        points = self.basis.doflocs[:, radial]
        nodes = np.flatnonzero(on_line(points))
        fit = np.linalg.pinv(np.column_stack([np.ones(len(nodes)), along @ (points[:, nodes] - place[:, None])]))
        readings = np.zeros((2, self.basis.N))
        readings[:, radial[nodes]], readings[:, axial[nodes]] = normal[0] * fit, normal[1] * fit
        return readings

    def compliance(self, readings: Floats, k: int) -> Floats:
        """(reading, load): the amplitude of harmonic k under a unit point load, which is a reading reversed."""
        stiffness = (self._terms[0] + k * self._terms[1] + k**2 * self._terms[2]).tocsc()
        factor = splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        found = readings @ factor.solve(readings.T) / (np.pi if k else 2 * np.pi)
        return (found + found.T) / 2


def _strains(u: Any, r: Floats, k: int) -> list[Floats]:
    """rr, φφ, zz, and the shears rz, rφ, zφ."""
    (radial, round_, axial), slope = np.asarray(u), u.grad
    return [
        slope[0, 0],
        (radial + k * round_) / r,
        slope[2, 1],
        slope[0, 1] + slope[2, 0],
        slope[1, 0] - (k * radial + round_) / r,
        slope[1, 1] - k * axial / r,
    ]
