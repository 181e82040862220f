"""An elastic body, factorised once and condensed onto the unknowns that can carry load."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor

import numpy as np
from threadpoolctl import ThreadpoolController

from rollerlab.arrays import Floats, Ints
from rollerlab.errors import InputError, SolveError
from rollerlab.fem import pardiso
from rollerlab.fem.dissection import dissect
from rollerlab.fem.frontal import FrontalFactor
from rollerlab.fem.stiffness import stiffness
from rollerlab.mesh.solids import Solid
from rollerlab.mesh.ties import followed

RESIDUAL_LIMIT = 1e-5
"""Largest |K u - f| / |f|. Sound solves stay under 1e-9 unless elements are a million times longer than thick."""
_FLAT = 3
"""Nodes in a section over the square of the number of planes, from which a body counts as a slab."""
_LARGE = 120_000
"""Unknowns from which the factorisation fills the cores by itself, and a second body would only add memory."""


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
        self._has_row = np.repeat(~solid.is_tied, 3)
        rows = np.cumsum(self._has_row) - 1
        self.solid, self._loaded, self._upper = solid, rows[loaded], stiffness(solid)
        self._factor: pardiso.PardisoFactor | FrontalFactor
        if backend == "pardiso":
            is_flat = len(solid.section.points) > _FLAT * solid.plane_count**2
            self._factor = pardiso.PardisoFactor(self._upper, self._loaded, by_node=not is_flat)
        else:
            is_inner = solid.is_free.ravel()
            is_inner[loaded] = False
            cuts = dissect(solid)
            groups = [(3 * cut.nodes[:, None] + np.arange(3)).ravel() for cut in cuts]
            fronts = [(rows[group[is_inner[group]]], cut.children) for group, cut in zip(groups, cuts, strict=True)]
            self._factor = FrontalFactor(self._upper, fronts, self._loaded)
        self.compliance: Floats = np.linalg.inv(self._factor.schur)
        self.displace(np.ones(len(loaded)))  # proves factor and complement, through the residual

    def displace(self, forces: Floats) -> Floats:
        """Displacements (node, axis) under forces on the loaded unknowns."""
        solution = self._factor.expand(self.compliance @ forces)
        residual = self._upper @ solution + solution @ self._upper - self._upper.diagonal() * solution
        residual[self._loaded] -= forces
        if not np.linalg.norm(residual) <= RESIDUAL_LIMIT * np.linalg.norm(forces):
            share = np.linalg.norm(residual) / np.linalg.norm(forces)
            raise SolveError(f"the linear solve of the {self.solid.name} left a residual of {share:.1e}")
        whole = np.zeros(len(self._has_row))
        whole[self._has_row] = solution
        return followed(self.solid, whole.reshape(-1, 3))


def condense_all(jobs: list[tuple[Solid, Ints]], backend: str) -> list[ElasticBody]:
    """With PARDISO two small bodies go at once, for assembly and ordering use only one core each."""
    if backend != "pardiso" or max(solid.unknowns for solid, _ in jobs) > _LARGE:
        return [ElasticBody(*job, backend) for job in jobs]
    # numpy's idle threads would spin on the cores that PARDISO needs. MKL's own count must not be touched:
    # its two-level factor gives wrong answers if it is used with another number of threads than it was made with.
    with ThreadpoolController().select(internal_api="openblas").limit(limits=1), ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda job: ElasticBody(job[0], job[1], backend), jobs))
