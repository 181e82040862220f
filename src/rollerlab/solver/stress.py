"""The stress in the bodies under a solved contact."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from rollerlab.post.coverage import mean_half_width
from rollerlab.progress import step
from rollerlab.sections.model import SectionModel
from rollerlab.solver.contact import Contact
from rollerlab.solver.keeper import ModelKeeper

if TYPE_CHECKING:
    from rollerlab.post.fields import BodyField
    from rollerlab.post.subsurface import BodyStress

RACEWAYS = ("raceway", "second_raceway")


class Stresses:
    """Holds the displacements, but not the factors, and derives the stresses when they are asked for.

    The modules that derive them load scikit-fem, so they are imported on first use.
    """

    @cached_property
    def subsurface(self) -> dict[str, BodyStress]:
        """The stress against depth in the "roller", the "raceway" and any "second_raceway"."""
        with step("stress"):
            return self._subsurface()

    @cached_property
    def fields(self) -> list[BodyField]:
        """The values at every node of every body, the roller first."""
        return self._fields()

    def _subsurface(self) -> dict[str, BodyStress]:
        raise NotImplementedError

    def _fields(self) -> list[BodyField]:
        raise NotImplementedError


def stresses_of(keeper: ModelKeeper, contact: Contact, is_coarser: bool = False) -> Stresses:
    """Under a contact or, if it `is_coarser`, under the coarser level of one."""
    if contact.job.method == "sections":
        return _SectionStresses(keeper, contact, is_coarser)
    return _SolidStresses(keeper, contact, is_coarser)


class _SolidStresses(Stresses):
    def __init__(self, keeper: ModelKeeper, contact: Contact, is_coarser: bool) -> None:
        bodies = (keeper.coarser_solids if is_coarser else keeper.solids).bodies(contact)
        with step("stress"):
            self._displacements = bodies.displacements(contact.pressing.forces)
        self._assembly = bodies.assembly
        self._contact = contact

    def _subsurface(self) -> dict[str, BodyStress]:
        from rollerlab.post.subsurface import measure_subsurface

        half_width = mean_half_width(self._contact.generatrix)
        return measure_subsurface(self._assembly, self._displacements, self._contact.singular_zones, half_width)

    def _fields(self) -> list[BodyField]:
        from rollerlab.post.fields import body_fields

        return body_fields(self._assembly, self._displacements, self._contact.pressing)


class _SectionStresses(Stresses):
    def __init__(self, keeper: ModelKeeper, contact: Contact, is_coarser: bool) -> None:
        from rollerlab.sections.stress import LoadedBody

        assert isinstance(contact.model, SectionModel)
        level_model = contact.model.coarse if is_coarser else contact.model.fine
        bodies = keeper.sections.factorised(contact).bodies[level_model.level]
        forces = contact.pressing.forces
        with step("stress"):
            self._bodies = [LoadedBody(body, number, level_model, forces) for number, body in enumerate(bodies)]
        self._contact = contact

    def _subsurface(self) -> dict[str, BodyStress]:
        from rollerlab.sections.subsurface import section_stress, with_bore

        contact = self._contact
        job = contact.job
        mirrored = contact.model.plan.mirrored
        roller, *raceways = self._bodies
        in_roller = []
        in_raceways = {}
        for each, pressing, raceway in zip(contact.each, contact.cell_pressings, raceways, strict=False):
            in_roller.append(section_stress(roller, each.number, pressing, each.singular_zones, mirrored))
            in_raceways[RACEWAYS[each.number]] = section_stress(
                raceway, each.number, pressing, each.singular_zones, mirrored
            )
        worse = max(in_roller, key=lambda stress: stress.worst.peak("von_mises")[0])
        if job.line.roller.bore and not job.load.through_bore:
            worse = with_bore(worse, roller, job.line.roller, mirrored)
        return {"roller": worse, **in_raceways}

    def _fields(self) -> list[BodyField]:
        from rollerlab.sections.fields import section_fields

        return section_fields(self._contact.job, self._bodies, self._contact.cell_pressings)
