"""Solving the contact equations for one set of touching cells after another, with one factorisation for many.

A step of the contact iteration, or a slightly different load, changes the set only along the border of the contact.
The cells that were added or removed then border the factorised matrix, and only a small system is new.
"""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats, Ints

_MOST_CHANGED = 0.25
"""Share of the factorised cells. With more changes than this, a new factorisation is cheaper."""


class ActiveSystem:
    """The symmetric matrix `compliance` + diag(`softness`), of which `solve` takes any rows and the same columns."""

    def __init__(self, compliance: Floats, softness: Floats) -> None:
        self.compliance = compliance
        self.softness = softness
        self._base = np.zeros(0, dtype=int)
        self._factor = np.zeros((0, 0))
        self._place_in_base = np.full(len(softness), -1)
        self._borders: dict[int, Floats] = {}

    def solve(self, cells: Ints, given: Floats) -> Floats:
        """For these cells in rising order, and right-hand sides (cell, case). Raises LinAlgError."""
        is_wanted = np.zeros(len(self.softness), dtype=bool)
        is_wanted[cells] = True
        is_kept = self._place_in_base[cells] >= 0
        added = cells[~is_kept]
        removed = self._base[~is_wanted[self._base]]
        if len(added) + len(removed) > _MOST_CHANGED * len(self._base):
            self._factorise(cells)
            return self._backward(self._forward(given))

        kept_places = self._place_in_base[cells[is_kept]]
        on_base = np.zeros((len(self._base), given.shape[1]))
        on_base[kept_places] = given[is_kept]
        reduced = self._forward(on_base)
        solution = np.empty_like(given)
        if len(added) or len(removed):
            # An added cell brings its own equation. A removed one brings the condition that its force is zero.
            borders = self._border_rows(added, removed)
            small = -borders @ borders.T
            small[: len(added), : len(added)] += self._block(added)
            right_side = -borders @ reduced
            right_side[: len(added)] += given[~is_kept]
            scales = 1 / np.sqrt(abs(small.diagonal()))[:, None]
            extra = scales * np.linalg.solve(scales * small * scales.T, scales * right_side)
            reduced -= borders.T @ extra
            solution[~is_kept] = extra[: len(added)]
        solution[is_kept] = self._backward(reduced)[kept_places]
        return solution

    def _block(self, cells: Ints) -> Floats:
        block = self.compliance.take(cells, axis=0).take(cells, axis=1)
        block[np.diag_indices(len(cells))] += self.softness[cells]
        return block

    def _factorise(self, cells: Ints) -> None:
        from scipy.linalg import cholesky

        self._factor = cholesky(self._block(cells).T, lower=True, overwrite_a=True, check_finite=False)
        self._base = cells
        self._place_in_base[:] = -1
        self._place_in_base[cells] = np.arange(len(cells))
        self._borders.clear()

    def _border_rows(self, added: Ints, removed: Ints) -> Floats:
        """(changed cell, base cell): the bordering columns after the forward substitution, each worked out once."""
        changed = [*added.tolist(), *removed.tolist()]
        new = np.array([cell for cell in changed if cell not in self._borders], dtype=int)
        if len(new):
            columns = self.compliance.take(new, axis=0).take(self._base, axis=1)
            places = self._place_in_base[new]
            columns[places >= 0] = 0
            columns[places >= 0, places[places >= 0]] = 1
            self._borders.update(zip(new.tolist(), self._forward(columns.T).T, strict=True))
        return np.array([self._borders[cell] for cell in changed])

    def _forward(self, given: Floats) -> Floats:
        from scipy.linalg import solve_triangular

        return solve_triangular(self._factor, given, lower=True, check_finite=False)

    def _backward(self, given: Floats) -> Floats:
        from scipy.linalg import solve_triangular

        return solve_triangular(self._factor, given, lower=True, trans="T", check_finite=False)
