"""Refusing a mesh that would not fit in memory, before it is built."""

from __future__ import annotations

from pathlib import Path

from rollerlab.errors import InputError

_START_BYTES = 0.3e9
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def estimate_bytes(bodies: list[tuple[int, int]], contact_nodes: int) -> float:
    """Peak memory for bodies of (elements in the section, layers).

    Nested dissection fills in proportion to the unknowns times the side of the largest cut. The constants
    follow the peaks that scripts/benchmark.py reports beside this estimate.
    """
    total = _START_BYTES + 40.0 * contact_nodes**2
    for quads, layers in bodies:
        unknowns = 15.0 * quads * layers
        total += unknowns * (3500 + 230 * min(unknowns ** (1 / 3), (35.0 * quads) ** 0.5))
    return total


def machine_bytes() -> float:
    import psutil

    limits = [psutil.virtual_memory().total]
    for path in map(Path, _CONTAINER_LIMITS):
        if path.exists() and (text := path.read_text().strip()).isdigit():
            limits.append(int(text))
    return float(min(limits))


def require_memory(bodies: list[tuple[int, int]], contact_nodes: int, key: str = "mesh.refinement") -> None:
    needed = estimate_bytes(bodies, contact_nodes)
    if needed > 1e9 and needed > 0.9 * (have := machine_bytes()):
        elements = sum(quads * layers for quads, layers in bodies)
        problem = f"this mesh of {elements:,} elements needs about {needed / 1e9:,.0f} GB of memory"
        mend = "lower this key or mesh.elements_across_contact"
        raise InputError(key, f"{problem}, and the machine has {have / 1e9:.0f} GB; {mend}")
