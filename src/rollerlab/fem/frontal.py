"""The SciPy solver: a multifrontal Cholesky factorisation on dense LAPACK blocks.

SciPy's own SuperLU keeps both triangles, runs on one core and gives no Schur complement, which makes it
several times slower on these meshes.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack, solve_triangular

from rollerlab.arrays import Floats, Ints
from rollerlab.errors import SolveError


class FrontalFactor:
    """Eliminates the unknowns of each front in turn and leaves the Schur complement on the rest.

    `fronts` gives, children before parents, the unknowns that each one eliminates and how many children it has.
    Unknowns that are neither in a front nor `kept` stay zero.
    """

    def __init__(self, upper: sparse.csr_array, fronts: list[tuple[Ints, int]], kept: Ints) -> None:
        self._order, self._whole = np.concatenate([*(own for own, _ in fronts), kept]), upper.shape[0]
        upper = _renumbered(upper, self._order)
        self._steps: list[tuple[slice, Ints, Floats, Floats]] = []
        pending: list[tuple[Ints, Floats]] = []
        start = 0
        for own, children in fronts:
            count = len(own)
            updates = [pending.pop() for _ in range(children)]
            rest, pivots, coupling, update = _gathered(upper, start, start + count, updates)
            if count:
                pivots, failed = lapack.dpotrf(pivots, lower=True, overwrite_a=True, clean=False)
                if failed:
                    raise SolveError("the stiffness matrix is not positive definite")
                if len(rest):
                    coupling = blas.dtrsm(1.0, pivots, coupling, side=1, lower=True, trans_a=1, overwrite_b=True)
                    update = blas.dsyrk(-1.0, coupling, beta=1.0, c=update, lower=True, overwrite_c=True)
                self._steps.append((slice(start, start + count), rest, pivots, coupling))
            pending.append((rest, update))
            start += count
        lower = np.tril(_gathered(upper, start, len(self._order), pending)[1])
        self.schur: Floats = lower + np.tril(lower, -1).T

    def expand(self, kept: Floats) -> Floats:
        """All displacements, from those of the kept unknowns, when only they carry load."""
        solution = np.zeros(len(self._order))
        solution[-len(kept) :] = kept
        for own, rest, pivots, coupling in reversed(self._steps):
            load = solution[rest] @ coupling
            solution[own] = -solve_triangular(pivots, load, lower=True, trans="T", check_finite=False)
        whole = np.zeros(self._whole)
        whole[self._order] = solution
        return whole


def _renumbered(upper: sparse.csr_array, order: Ints) -> sparse.csr_array:
    numbers = np.full(upper.shape[0], -1, dtype=np.int32)
    numbers[order] = np.arange(len(order))
    rows, columns = np.repeat(numbers, np.diff(upper.indptr)), numbers[upper.indices]
    low, high = np.minimum(rows, columns), np.maximum(rows, columns)
    return sparse.csr_array((upper.data[low >= 0], (low[low >= 0], high[low >= 0])), shape=(len(order), len(order)))


def _gathered(
    upper: sparse.csr_array, start: int, stop: int, updates: list[tuple[Ints, Floats]]
) -> tuple[Ints, Floats, Floats, Floats]:
    """One front: its later unknowns, and the lower triangle in blocks (own, later × own, later × later)."""
    entries = slice(upper.indptr[start], upper.indptr[stop])
    columns, values, count = upper.indices[entries], upper.data[entries], stop - start
    is_later = np.zeros(upper.shape[0], dtype=bool)
    for unknowns in (columns, *(unknowns for unknowns, _ in updates)):
        is_later[unknowns] = True
    rest = stop + np.flatnonzero(is_later[stop:])
    place = np.empty(upper.shape[0], dtype=np.intp)
    place[start:stop], place[rest] = np.arange(count), count + np.arange(len(rest))

    panel = np.zeros((count + len(rest), count), order="F")
    panel[place[columns], np.repeat(np.arange(count), np.diff(upper.indptr[start : stop + 1]))] = values
    later = np.zeros((len(rest), len(rest)), order="F")
    for unknowns, update in updates:
        _add(place[unknowns], update, panel, later)
    return rest, np.asfortranarray(panel[:count]), np.asfortranarray(panel[count:]), later


def _add(places: Ints, update: Floats, panel: Floats, later: Floats) -> None:
    """Add a child's lower triangle, in blocks of consecutive places: slices are far faster than index arrays."""
    if not len(places):
        return
    count = panel.shape[1]
    borders = [0, *(1 + np.flatnonzero((np.diff(places) != 1) | (places[1:] == count))).tolist(), len(places)]
    runs = [(a, b, int(places[a])) for a, b in pairwise(borders)]
    for number, (a, b, column) in enumerate(runs):
        target, shift = (panel, 0) if column < count else (later, count)
        strip, source = target[:, column - shift : column - shift + b - a], update[:, a:b]
        if (b - a) * (len(places) - a) < 400 * (len(runs) - number):
            strip[places[a:] - shift] += source[a:]
            continue
        for c, d, row in runs[number:]:
            strip[row - shift : row - shift + d - c] += source[c:d]
