"""An elastic body, factorised once and condensed onto the unknowns that can carry load."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.errors import InputError, SolveError
from rollerlab.fem import pardiso
from rollerlab.fem.dissection import dissect
from rollerlab.fem.stiffness import stiffness
from rollerlab.fem.frontal import FrontalFactor
from rollerlab.mesh.solids import Solid

RESIDUAL_LIMIT = 1e-5
"""Largest |K u - f| / |f|. Sound solves stay under 1e-9 unless elements are a million times longer than thick."""


def choose_backend(wish: str) -> str:
    if wish == "scipy":
        return wish
    if pardiso.library():
        return "pardiso"
    if wish == "pardiso":
        raise InputError("solver.backend", 'PARDISO is not installed here; use "auto" or "scipy"')
    return "scipy"


class ElasticBody:
    """`loaded` lists unknowns as 3 × node + axis; `compliance` is their displacement per unit force."""

    def __init__(self, solid: Solid, loaded: Ints, backend: str) -> None:
        self.solid = solid
        is_inner = ~solid.fixed.ravel()
        is_inner[loaded] = False
        self._factor: pardiso.PardisoFactor | FrontalFactor
        if backend == "pardiso":
            self._number([np.flatnonzero(is_inner), loaded])
            self._factor = pardiso.PardisoFactor(self._upper, len(loaded))
        else:
            cuts = dissect(solid)
            groups = [(3 * cut.nodes[:, None] + np.arange(3)).ravel() for cut in cuts]
            groups = [group[is_inner[group]] for group in groups]
            self._number([*groups, loaded])
            fronts = [(len(group), cut.children) for group, cut in zip(groups, cuts, strict=True)]
            self._factor = FrontalFactor(self._upper, fronts)
        self.compliance: Floats = np.linalg.inv(self._factor.schur)
        self.displace(np.ones(len(loaded)))  # proves factor and complement, through the residual

    def _number(self, groups: list[Ints]) -> None:
        self._order = np.concatenate(groups)
        numbers = np.full(self.solid.fixed.size, -1)
        numbers[self._order] = np.arange(len(self._order))
        self._upper = stiffness(self.solid, numbers.reshape(-1, 3))

    def displace(self, forces: Floats) -> Floats:
        """Displacements (node, axis) under forces on the loaded unknowns."""
        solution = self._factor.expand(self.compliance @ forces)
        residual = self._upper @ solution + solution @ self._upper - self._upper.diagonal() * solution
        residual[-len(forces) :] -= forces
        if not np.linalg.norm(residual) <= RESIDUAL_LIMIT * np.linalg.norm(forces):
            share = np.linalg.norm(residual) / np.linalg.norm(forces)
            raise SolveError(f"the linear solve of the {self.solid.name} left a residual of {share:.1e}")
        displacement = np.zeros(self.solid.fixed.size)
        displacement[self._order] = solution
        return displacement.reshape(-1, 3)
