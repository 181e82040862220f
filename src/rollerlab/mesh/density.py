"""How fine a mesh is to be."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Density:
    """`refinement` divides every size. The two sizes, in mm, replace the rules across the contact and at the edges."""

    elements_across_contact: int = 6
    refinement: float = 1.0
    element_size: float | None = None
    edge_element_size: float | None = None
    tolerance: float = 0.01
    adapts: bool = True
    """Whether the mesh is refined until the estimated error is under the `tolerance`."""
