"""Where the rolling elements stand, and how a movement of the moving ring strains each of them.

The five movements are: down, towards angle 0, towards 90°, and the tilts that lower angle 0 and 90°. An element has
two strains, each of both its contacts together. A roller's are its approach and its tilt, its right end pointing
outwards. A ball diagonal's are the axial and the radial shift of its grooves.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.load_keys import LoadCase
from rollerlab.kinds.ring.rows import Row

MOVEMENTS = ("axial", "radial_0", "radial_90", "tilt_0", "tilt_90")
_SEEDS = 2**32
"""How many seeds the generator takes."""


@dataclass(frozen=True)
class Layout:
    """Angles are in radians and lengths in mm. `radius` is that of the pitch circle of row 0.

    `strains` is (strain, element, movement), and `gaps` (strain, element) the play before any load. The other arrays
    are (element,), in the order of the elements' `numbers`.
    """

    numbers: Ints
    angles: Floats
    rows: Ints
    contact_angles: Floats
    diameters: Floats
    strains: Floats
    gaps: Floats
    radius: float


def lay_out(case: RingCase) -> Layout:
    rows = case.row_list
    counts = [row.count for row in rows]
    numbers = np.concatenate([row.numbers for row in rows])
    order = np.argsort(numbers, kind="stable")
    generator = np.random.RandomState(case.ring.seed % _SEEDS)  # numpy keeps this stream the same in every release
    oversizes = case.ring.diameter_scatter * generator.standard_normal(numbers.max() + 1)
    return Layout(
        numbers=numbers[order],
        angles=np.concatenate([row.angles for row in rows])[order],
        rows=np.repeat([row.number for row in rows], counts)[order],
        contact_angles=np.repeat([row.contact_angle for row in rows], counts)[order],
        diameters=np.repeat([row.diameter for row in rows], counts)[order],
        strains=np.concatenate([_strains(case, row) for row in rows], axis=1)[:, order],
        gaps=np.concatenate([_gaps(case, row, oversizes[row.numbers]) for row in rows], axis=1)[:, order],
        radius=case.pitch_diameter / 2,
    )


def _strains(case: RingCase, row: Row) -> Floats:
    """An inner ring squeezes the elements that it moves towards."""
    radial_sign = 1 if case.ring.moving_ring == "inner" else -1
    sine = math.sin(row.contact_angle)
    cosine = math.cos(row.contact_angle)
    # A ball's strains are those at the centre of the moving ring's groove, which lies just beyond its own.
    beyond = (case.ball.groove_ratio - 0.5) * row.diameter if case.ball else 0.0
    radius = row.pitch_diameter / 2 + radial_sign * beyond * cosine
    height = row.height - row.sense * beyond * sine

    directions = np.column_stack([np.cos(row.angles), np.sin(row.angles)])
    ones = np.ones((row.count, 1))
    axial = row.sense * np.hstack([ones, 0 * directions, radius * directions])
    radial = radial_sign * np.hstack([0 * ones, directions, height * directions])
    if case.ball:
        return np.array([axial, radial])
    tilts = row.sense * np.hstack([0 * ones, 0 * directions, directions])
    return np.array([sine * axial + cosine * radial, tilts])


def _gaps(case: RingCase, row: Row, oversizes: Floats) -> Floats:
    normal = np.array([math.sin(row.contact_angle), math.cos(row.contact_angle)])
    play = np.array([case.ring.axial_clearance, case.ring.radial_clearance]) / 2
    if case.ball:
        return play[:, None] - np.outer(normal, oversizes)
    return np.array([play @ normal - oversizes, 0 * oversizes])


def load_vector(load: LoadCase) -> Floats:
    """The forces and moments that work on the five movements, in N and N·mm."""
    angle = math.radians(load.radial_angle)
    return np.array([load.axial, load.radial * math.cos(angle), load.radial * math.sin(angle), load.moment, 0.0])
