"""Intel's PARDISO, asked for the Schur complement while it factorises."""

from __future__ import annotations

import ctypes
import os
import sys
import weakref
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from rollerlab.arrays import Floats, Ints
from rollerlab.errors import SolveError

_POSITIVE_DEFINITE = 2
_FACTORISE, _BACKWARD, _RELEASE = 12, 333, -1
_OUT_OF_MEMORY = -2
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
    """Eliminates all but the `kept` unknowns. pypardiso's own class has no room for the complement."""

    def __init__(self, upper: sparse.csr_array, kept: Ints, by_node: bool) -> None:
        handle, settings = np.zeros(64, dtype=np.intp), np.zeros(64, dtype=np.int32)
        chosen = _SETTINGS | (_NODE_BLOCKS if by_node else {})
        settings[list(chosen)] = list(chosen.values())
        is_kept = np.zeros(upper.shape[0], dtype=np.int32)
        is_kept[kept] = 1
        self._kept, self._state = kept, (handle, settings, is_kept, upper)
        weakref.finalize(self, _call, *self._state, _RELEASE, np.zeros(1), np.zeros(1)).atexit = False
        result = np.zeros(max(len(kept) ** 2, upper.shape[0]))
        _call(*self._state, _FACTORISE, np.zeros(upper.shape[0]), result)
        ranks = np.argsort(np.argsort(kept))  # PARDISO gives the complement in the order of the rows
        self.schur: Floats = result[: len(kept) ** 2].reshape(len(kept), -1)[np.ix_(ranks, ranks)]

    def expand(self, kept: Floats) -> Floats:
        """All displacements, from those of the kept unknowns, when only they carry load."""
        given, solution = np.zeros((2, len(self._state[2])))
        given[self._kept] = kept
        _call(*self._state, _BACKWARD, given, solution)
        return solution


def _call(
    handle: Ints, settings: Ints, is_kept: Ints, upper: sparse.csr_array, phase: int, given: Floats, result: Floats
) -> None:
    def whole(value: int) -> Ints:
        return np.array([value], dtype=np.int32)

    error, one = whole(0), whole(1)
    matrix = (upper.data, upper.indptr.astype(np.int32, copy=False), upper.indices.astype(np.int32, copy=False))
    arguments = (handle, one, one, whole(_POSITIVE_DEFINITE), whole(phase), whole(upper.shape[0]), *matrix)
    arguments += (is_kept, one, settings, whole(0), given, result, error)  # type: ignore[assignment]
    pardiso = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * 16)(("pardiso", library()))  # type: ignore[arg-type]
    pardiso(*(argument.ctypes.data for argument in arguments))
    if error[0] == _OUT_OF_MEMORY:
        raise MemoryError
    if error[0]:
        raise SolveError(f'PARDISO failed with error {error[0]}; try solver.backend = "scipy"')
