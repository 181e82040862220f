"""A quiet gmsh session."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rollerlab.errors import SolveError

APT_PACKAGES = (
    "libglu1-mesa libgl1 libx11-6 libxext6 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 "
    "libfontconfig1 libgomp1"
)
"""The system libraries that gmsh loads, even when it draws nothing."""
_ONE_AT_A_TIME = threading.Lock()
"""gmsh has one state for the whole process."""


@contextmanager
def gmsh_session() -> Iterator[Any]:
    """gmsh with an empty model. A session that the caller already has open is left as it was."""
    try:
        import gmsh
    except OSError as error:
        mend = f"on Debian or Ubuntu run: sudo apt-get install {APT_PACKAGES}"
        raise SolveError(f"gmsh lacks a system library ({error}); {mend}") from None
    with _ONE_AT_A_TIME:
        is_ours = not gmsh.isInitialized()
        if is_ours:
            gmsh.initialize(readConfigFiles=False, interruptible=False)
            gmsh.option.setNumber("General.Terminal", 0)
        gmsh.model.add("rollerlab")
        try:
            yield gmsh
        finally:
            gmsh.model.remove()
            if is_ours:
                gmsh.finalize()
