"""Intel's PARDISO, asked for the Schur complement while it factorises."""

from __future__ import annotations

import ctypes
import os
import sys
import weakref
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from rollerlab.arrays import Floats, Ints
from rollerlab.errors import SolveError

# PARDISO's own codes for the type of matrix, for its phases, and for one of its errors.
_POSITIVE_DEFINITE = 2
_FACTORISE = 12
_BACKWARD = 333
_RELEASE = -1
_OUT_OF_MEMORY = -2

_SLOTS = 64
"""The length of PARDISO's handle, and of its array of settings."""
_SETTINGS = {
    0: 1,  # the settings below, not the defaults
    1: 2,  # METIS ordering
    23: 1,  # two-level factorisation, which the Schur complement needs to run in parallel
    34: 1,  # indices start at zero
    35: 2,  # give the Schur complement and keep the factor
}
_NODE_BLOCKS = {36: -90}
"""Treat the three rows of a node as one. The ordering gets three times faster, but a wide, flat body then
takes three times the memory."""


@cache
def library() -> Any | None:
    """The MKL that pypardiso finds, or None where it is not installed."""
    os.environ.setdefault("KMP_BLOCKTIME", "0")  # idle threads sleep, and leave the cores to the other body
    # Left to itself, pypardiso starts compilers and walks the whole environment to find this file.
    for path in Path(sys.prefix).glob("lib/libmkl_rt.so*"):
        os.environ.setdefault("PYPARDISO_MKL_RT", str(path))
    try:
        import pypardiso
    except (ImportError, OSError):
        return None
    return pypardiso.ps.libmkl


class PardisoFactor:
    """Eliminates all but the `kept` unknowns, and leaves their Schur complement in `schur`.

    pypardiso's own class has no room for the complement.
    """

    def __init__(self, upper: sparse.csr_array, kept: Ints, by_node: bool) -> None:
        row_count = upper.shape[0]
        settings = np.zeros(_SLOTS, dtype=np.int32)
        for slot, setting in (_SETTINGS | _NODE_BLOCKS if by_node else _SETTINGS).items():
            settings[slot] = setting
        is_kept = np.zeros(row_count, dtype=np.int32)
        is_kept[kept] = 1
        self._kept = kept
        self._problem = _Problem(np.zeros(_SLOTS, dtype=np.intp), settings, is_kept, upper)
        release = weakref.finalize(self, self._problem.run, _RELEASE, np.zeros(1), np.zeros(1))
        release.atexit = False  # the end of the process frees the factor sooner

        entry_count = len(kept) ** 2
        result = np.zeros(max(entry_count, row_count))
        self._problem.run(_FACTORISE, np.zeros(row_count), result)
        complement = result[:entry_count].reshape(len(kept), -1)
        ranks = np.argsort(np.argsort(kept))  # PARDISO gives the complement in the order of the rows
        self.schur: Floats = complement[np.ix_(ranks, ranks)]

    def expand(self, kept: Floats) -> Floats:
        """All displacements, from those of the kept unknowns, when only they carry load."""
        row_count = self._problem.upper.shape[0]
        given = np.zeros(row_count)
        given[self._kept] = kept
        solution = np.zeros(row_count)
        self._problem.run(_BACKWARD, given, solution)
        return solution


@dataclass(frozen=True)
class _Problem:
    """The arrays that PARDISO is given in every phase. They must outlive the factor, to release it."""

    handle: Ints
    settings: Ints
    is_kept: Ints
    upper: sparse.csr_array

    def run(self, phase: int, given: Floats, result: Floats) -> None:
        error = _integer(0)
        arguments: list[np.ndarray] = [
            self.handle,
            _integer(1),  # factors that the handle holds
            _integer(1),  # the factor to use
            _integer(_POSITIVE_DEFINITE),
            _integer(phase),
            _integer(self.upper.shape[0]),
            self.upper.data,
            self.upper.indptr.astype(np.int32, copy=False),
            self.upper.indices.astype(np.int32, copy=False),
            self.is_kept,
            _integer(1),  # right-hand sides
            self.settings,
            _integer(0),  # print nothing
            given,
            result,
            error,
        ]
        signature = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * len(arguments))
        pardiso = signature(("pardiso", library()))  # type: ignore[arg-type]
        pardiso(*(argument.ctypes.data for argument in arguments))
        code = error.item()
        if code == _OUT_OF_MEMORY:
            raise MemoryError
        if code:
            raise SolveError(f'PARDISO failed with error {code}; try solver.backend = "scipy"')


def _integer(value: int) -> Ints:
    """An integer that can be passed by its address, as Fortran takes it."""
    return np.array([value], dtype=np.int32)
