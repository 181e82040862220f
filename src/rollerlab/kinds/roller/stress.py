"""The stress in the bodies under a solved contact."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from rollerlab.post.coverage import mean_half_width
from rollerlab.progress import step
from rollerlab.results import Table
from rollerlab.kinds.roller.model import Contact, RollerModel

if TYPE_CHECKING:
    from rollerlab.post.fields import BodyField
    from rollerlab.post.subsurface import BodyStress

_SECTION_STEP = 2
"""Every second sample is enough to draw a section."""


class Stresses:
    """Holds the displacements, but not the factors, and derives the stresses when they are asked for."""

    def __init__(self, model: RollerModel, contact: Contact) -> None:
        bodies = model.bodies(contact)
        with step("stress"):
            self._displacements = bodies.displacements(contact.pressing.forces)
        self._assembly, self._contact = bodies.assembly, contact

    @cached_property
    def subsurface(self) -> dict[str, BodyStress]:
        from rollerlab.post.subsurface import measure_subsurface

        contact = self._contact
        singular = [side for side, edge in contact.edges.items() if edge.singular]
        width = mean_half_width(contact.generatrix)
        with step("stress"):
            return measure_subsurface(contact.case, self._assembly, self._displacements, singular, width)

    @cached_property
    def fields(self) -> list[BodyField]:
        from rollerlab.post.fields import body_fields

        return body_fields(self._assembly, self._displacements, self._contact.pressing)


def stress_values(bodies: dict[str, BodyStress]) -> dict[str, Any]:
    return {name: {"centre": body.centre.peaks(), "worst": body.worst.peaks()} for name, body in bodies.items()}


def stress_tables(bodies: dict[str, BodyStress]) -> dict[str, Table]:
    curves, sections = [], []
    for name, body in bodies.items():
        for place, found in (("centre", body.centre), ("worst", body.worst)):
            count = len(found.depth)
            curves.append({"body": [name] * count, "place": [place] * count, "depth_mm": found.depth})
            curves[-1] |= {f"{measure}_mpa": values for measure, values in found.measures.items()}
        x, depth = np.meshgrid(body.worst.x[::_SECTION_STEP], body.worst.depth[::_SECTION_STEP])
        stress = body.worst.section[::_SECTION_STEP, ::_SECTION_STEP].ravel()
        sections.append(
            {"body": [name] * x.size, "depth_mm": depth.ravel(), "x_mm": x.ravel(), "von_mises_mpa": stress}
        )
    return {"subsurface": _stacked(curves), "stress_section": _stacked(sections)}


def _stacked(tables: list[Table]) -> Table:
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
