"""Whether the cells of a section model resolved the contact that they found, and what to plan for if not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.job import Job
from rollerlab.geometry.gap import is_symmetric
from rollerlab.post.coverage import mean_half_width
from rollerlab.sections import cells
from rollerlab.sections.face_plan import FaceNeeds
from rollerlab.sections.face_review import review_face
from rollerlab.sections.model import LevelModel
from rollerlab.sections.plan import FINE, MARGIN, SectionPlan, Widths, cells_in_half_width
from rollerlab.sections.pressing import CellPressing
from rollerlab.sections.search import demands, sharp_places

_SLACK = 2.1
"""The cells were laid out for two half-spaces, so the real pressure may ask for this much shorter ones unheard."""
_GROW = 1.4
"""For a contact that reached the border of its zone, and so did not show its true size."""
_SAME_PLACE = 1e-6
"""Share of the roller's length."""


@dataclass(frozen=True)
class Review:
    """The `faults` in words, the `widths` of each contact, and the `borders` and `faces` that would mend them."""

    faults: list[str]
    widths: list[Widths]
    borders: Floats
    faces: list[FaceNeeds]


def suits(plan: SectionPlan, job: Job) -> bool:
    """Whether a plan that was made for another load or profile has this job's symmetry, and a border at each corner."""
    if plan.mirrored and not all(is_symmetric(line, job.load) for line in job.lines):
        return False
    corners = np.array([place for line in job.lines for place in sharp_places(job, line)])
    corners = abs(corners) if plan.mirrored else corners
    distances = abs(corners[:, None] - np.array(plan.borders)).min(axis=1)
    return bool((distances < _SAME_PLACE * job.line.roller.length).all())


def review(job: Job, model: LevelModel, pressings: Sequence[CellPressing]) -> Review:
    """Of the fine level's pressings."""
    plan = model.plan
    slack = _SLACK / min(job.density.refinement, 1) ** 2
    faults = []
    widths = []
    layouts = []
    for contact, (line, pressing) in enumerate(zip(job.lines, pressings, strict=True)):
        half_width = mean_half_width(pressing.generatrix)
        widest = float(pressing.generatrix.half_width.max())
        if pressing.cell_pressure[:, -1].any():
            faults.append("the contact reached the border of the refined zone")
            widest = _GROW * max(widest, plan.zones[contact] / MARGIN)
        across = half_width / plan.cell_widths[contact]
        is_held_to_count = not job.density.element_size and job.density.elements_across_contact > 2
        if is_held_to_count and across < cells_in_half_width(job):
            faults.append(f"only {across:.1f} elements lay across the contact")
        widths.append(Widths(half_width, widest))

        borders = pressing.z_borders[:: FINE.cells_per_edge]
        pressure = pressing.generatrix.pressure[1::2].reshape(-1, FINE.cells_per_edge).mean(axis=1)
        wanted = demands(job, line, half_width)
        is_long = cells.too_long(borders, pressure, wanted, slack)
        if is_long.any():
            place = cells.middles(borders)[is_long][-1]
            faults.append(f"the cells near z = {place:.4g} mm were too long for the pressure there")
            borders = cells.halved(borders, cells.too_long(borders, pressure, wanted))
        layouts.append(borders)
    face_needs = []
    for face in model.faces:
        own_faults, needs = review_face(job, face, pressings[0].end_pressures[face.plan.side], slack)
        faults += own_faults
        face_needs.append(needs)
    # The next plan applies the refinement to these borders again, so it is taken out of them.
    borders = cells.thinned(cells.merged(np.concatenate(layouts)), job.density.refinement)
    return Review(faults, widths, borders, face_needs)
