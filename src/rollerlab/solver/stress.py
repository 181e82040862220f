"""The stress in the bodies under a solved contact."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from rollerlab.post.coverage import mean_half_width
from rollerlab.post.edges import edge_zone
from rollerlab.progress import step
from rollerlab.solver.contact import Contact
from rollerlab.solver.keeper import ModelKeeper

if TYPE_CHECKING:
    from rollerlab.post.fields import BodyField
    from rollerlab.post.subsurface import BodyStress


class Stresses:
    """Holds the displacements, but not the factors, and derives the stresses when they are asked for.

    The modules that derive them load scikit-fem, so they are imported on first use.
    """

    def __init__(self, keeper: ModelKeeper, contact: Contact) -> None:
        bodies = keeper.bodies(contact)
        with step("stress"):
            self._displacements = bodies.displacements(contact.pressing.forces)
        self._assembly = bodies.assembly
        self._contact = contact

    @cached_property
    def subsurface(self) -> dict[str, BodyStress]:
        """The stress against depth in the "roller" and in the "raceway"."""
        from rollerlab.post.subsurface import measure_subsurface

        job = self._contact.job
        singular_sides = [side for side, edge in self._contact.edges.items() if edge.singular]
        singular_zones = [edge_zone(job.line, job.load.force, side) for side in singular_sides]
        half_width = mean_half_width(self._contact.generatrix)
        with step("stress"):
            return measure_subsurface(self._assembly, self._displacements, singular_zones, half_width)

    @cached_property
    def fields(self) -> list[BodyField]:
        """The values at every node of every body, the roller first."""
        from rollerlab.post.fields import body_fields

        return body_fields(self._assembly, self._displacements, self._contact.pressing)
