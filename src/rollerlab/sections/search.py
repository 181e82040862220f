"""Finding the peaks, shoulders and ends of a contact before anything is meshed.

The line load on two half-spaces takes milliseconds. It is solved on finer and finer cells until it asks for no more.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.contact.job import Job
from rollerlab.contact.penalty import ContactProblem, solve_contact
from rollerlab.errors import SolveError
from rollerlab.geometry.bodies import SIDES
from rollerlab.geometry.corners import body_corners, end_corner, inner_corners, span
from rollerlab.geometry.lines import ContactLine
from rollerlab.post.edges import edge_zone
from rollerlab.sections import cells
from rollerlab.sections.cells import Demands
from rollerlab.sections.gaps import gap_along, movements

_STRIP = math.exp(0.5) / 2
"""Half-width of the evenly loaded strip that sinks as deep as a semi-ellipse, over that of the semi-ellipse."""
_FIRST_CELLS = 8
_MOST_ROUNDS = 40
_MOST_CELLS = 600
_CELLS_IN_A_WAVE = 2.5
_STIFF = 1e6
"""Penalty over E*/b."""


@dataclass(frozen=True)
class Sketch:
    """Cells for one contact line, with the line load in N/mm and the half-width in each, and the mean half-width."""

    borders: Floats
    line_load: Floats
    half_widths: Floats
    half_width: float


def breaks(job: Job, line: ContactLine) -> list[float]:
    """The places that must be borders of cells, the two ends of the `span` among them."""
    start, stop = span(line)
    places = [0.0, *(corner.z for side in SIDES for corner in body_corners(line, side))]
    places += sharp_places(job, line)
    places += [place for profile in line.profiles for place in profile.joints()]
    return [start, *sorted(place for place in places if start < place < stop), stop]


def sharp_places(job: Job, line: ContactLine) -> list[float]:
    corners = [*(end_corner(line, side) for side in SIDES), *inner_corners(line, line.hertz(job.load.force).pressure)]
    return [corner.z for corner in corners if corner.is_sharp]


def demands(job: Job, line: ContactLine, half_width: float, accuracy: float = 1.0) -> Demands:
    return Demands(
        half_width=half_width,
        corners=sharp_places(job, line),
        watched=[edge_zone(line, job.load.force, side) for side in SIDES],
        accuracy=accuracy,
        longest=min(profile.shortest_wave for profile in line.profiles) / _CELLS_IN_A_WAVE,
        shortest=min((profile.step for profile in line.profiles if profile.step), default=0.0),
        corner_cell=job.density.edge_element_size,
    )


def sketch(job: Job, line: ContactLine, accuracy: float = 1.0) -> Sketch:
    """An `accuracy` under one asks for cells whose errors are that much smaller."""
    stops = breaks(job, line)
    borders = cells.first_borders(stops, (stops[-1] - stops[0]) / _FIRST_CELLS)
    half_width = line.hertz(job.load.force).half_width
    touching = None
    for _ in range(_MOST_ROUNDS):
        line_load = _line_load(job, line, borders, half_width, touching)
        half_widths = _half_widths(line, borders, line_load, half_width)
        earlier_width = half_width
        half_width = float(np.average(half_widths, weights=line_load * np.diff(borders)))
        is_long = cells.too_long(borders, line_load, demands(job, line, half_width, accuracy))
        is_settled = not is_long.any() and math.isclose(half_width, earlier_width, rel_tol=0.03)
        if is_settled or len(borders) > _MOST_CELLS or half_width > line.roller.radius:
            break
        finer = cells.balanced(cells.halved(borders, is_long))
        touching = line_load[np.searchsorted(borders, cells.middles(finer)) - 1] > 0
        borders = finer
    else:
        raise SolveError("the search for the peaks of the pressure did not settle; check the profile")
    return Sketch(borders, line_load, half_widths, half_width)


def _line_load(job: Job, line: ContactLine, borders: Floats, half_width: float, guess: Bools | None) -> Floats:
    """In N/mm, on strips of one width. The middle of a strip sinks by Love's formula for a rectangle."""
    z = cells.middles(borders)
    lengths = np.diff(borders)
    reach = (borders - z[:, None]) / (_STRIP * half_width)
    primitive = np.arcsinh(reach) + reach * np.arcsinh(1 / abs(reach))
    compliance = np.diff(primitive, axis=1) / (math.pi * line.modulus * lengths)
    modes, loads = movements(line, job.load, z)
    gap = gap_along(line, job.load.tilt, borders)
    problem = ContactProblem(compliance, gap, 2 * half_width * lengths, modes, loads)
    return solve_contact(problem, _STIFF * line.modulus / half_width, guess).forces / lengths


def _half_widths(line: ContactLine, borders: Floats, line_load: Floats, half_width: float) -> Floats:
    """Hertz's, for the line load's mean over a half-width to either side: a narrow peak does not widen the contact."""
    z = cells.middles(borders)
    carried = np.r_[0, np.cumsum(line_load * np.diff(borders))]
    loaded = np.flatnonzero(line_load)
    start = np.maximum(z - half_width, borders[loaded[0]])
    stop = np.minimum(z + half_width, borders[loaded[-1] + 1])
    mean_load = (np.interp(stop, borders, carried) - np.interp(start, borders, carried)) / np.maximum(
        stop - start, 1e-30
    )
    return np.sqrt(4 * np.maximum(mean_load, 0) * (line_load > 0) * line.radius / (math.pi * line.modulus))
