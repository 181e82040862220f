"""Whether the cells of an end face resolved its contact, and what to plan for if not."""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.job import Job
from rollerlab.mesh.end_plan import end_form
from rollerlab.post.ends import face_corners
from rollerlab.sections import cells
from rollerlab.sections.cells import Demands
from rollerlab.sections.face_plan import FaceNeeds
from rollerlab.sections.faces import FaceGrid
from rollerlab.sections.plan import FINE, cells_in_half_width

_GROW = 1.4
_FACE_SLACK = 1.6
"""A face shows only its peak, whose error is estimated anyway. Its rings may be so much wider than other cells."""
_SEMI_ELLIPSE = 4
_SEMI_ELLIPSOID = 5
"""The square of a semi-axis over the second moment of a pressure of that shape."""


def strip_half_width(job: Job, grid: FaceGrid, pressure: Floats) -> float:
    """In mm, from the second moment of the `pressure` in the cells."""
    assert job.load.thrust is not None
    is_line = end_form(job.line.roller, job.load.thrust, grid.plan.side) == "line"
    mean_sine_squared = 0.5 - (np.sin(2 * grid.stops) - np.sin(2 * grid.starts)) / (4 * (grid.stops - grid.starts))
    squares = cells.middles(grid.radii**2)[grid.ring] * mean_sine_squared
    second_moment = np.average(squares, weights=pressure * grid.quarter_areas)
    return math.sqrt((_SEMI_ELLIPSE if is_line else _SEMI_ELLIPSOID) * second_moment)


def elements_across_face(job: Job, grid: FaceGrid, pressure: Floats) -> float:
    """Across the strip or, where those are fewer, along it. An element is two cells, or two rings."""
    across = strip_half_width(job, grid, pressure) / grid.plan.cell_width
    loaded_rings = len(np.unique(grid.ring[pressure > 0]))
    return min(across, loaded_rings if pressure[0] and not grid.radii[0] else loaded_rings / 2)


def review_face(job: Job, grid: FaceGrid, pressure: Floats, slack: float) -> tuple[list[str], FaceNeeds]:
    """Of the fine level. The rings may be `slack` times as wide as the pressure asks for."""
    roller = job.line.roller
    plan = grid.plan
    face = f"the {plan.side} end face"
    faults = []
    zone = plan.zone
    if pressure[grid.patch(roller).border].any():
        faults.append(f"the contact on {face} reached the border of its zone")
        zone *= _GROW
    half_width = strip_half_width(job, grid, pressure)
    if half_width < cells_in_half_width(job) * plan.cell_width and job.density.elements_across_contact > 2:
        faults.append(f"too few elements lay across the contact on {face}")

    borders = np.array(plan.borders)
    tops = np.maximum.reduceat(pressure, grid.firsts).reshape(-1, FINE.cells_per_edge).mean(axis=1)
    loaded_length = float(np.diff(borders)[tops > 0].sum())
    demands = Demands(min(half_width, loaded_length), [radius for radius, _ in face_corners(roller, plan.side)], [])
    if cells.too_long(borders, tops, demands, _FACE_SLACK * slack).any():
        faults.append(f"the rings on {face} were too wide for the pressure there")
        borders = cells.halved(borders, cells.too_long(borders, tops, demands))
    return faults, FaceNeeds(half_width, zone, cells.thinned(borders, job.density.refinement))
