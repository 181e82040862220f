"""Where the rollers stand, and how a movement of the moving ring squeezes and tilts each of them.

The five movements are: down, towards angle 0, towards 90°, and the tilts that lower angle 0 and 90°.
A roller's right end points outwards. Its approach and tilt are those of both its contacts together.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.load_keys import LoadCase

MOVEMENTS = ("axial", "radial_0", "radial_90", "tilt_0", "tilt_90")
_SEEDS = 2**32
"""How many seeds the generator takes."""


@dataclass(frozen=True)
class Layout:
    """Angles are in radians and lengths in mm. `radius` is that of the pitch circle.

    `strains` is (approach or tilt, roller, movement). The other arrays are (roller,); `gaps` is the play before
    any load.
    """

    angles: Floats
    rows: Ints
    contact_angles: Floats
    strains: Floats
    gaps: Floats
    radius: float


def lay_out(case: RingCase) -> Layout:
    ring = case.ring
    radius = case.pitch_diameter / 2
    index = np.arange(ring.rollers)
    angles = 2 * np.pi * index / ring.rollers
    rows = index % 2
    contact_angles = np.array(ring.angles)[rows]

    # Row 0 is squeezed as the moving ring sinks. An inner ring squeezes the rollers that it moves towards.
    sinking_sign = np.where(rows == 0, 1, -1)
    radial_sign = 1 if ring.moving_ring == "inner" else -1
    per_sinking = (sinking_sign * np.sin(contact_angles))[:, None]
    per_radial = (radial_sign * np.cos(contact_angles))[:, None]
    directions = np.column_stack([np.cos(angles), np.sin(angles)])
    approaches = np.hstack([per_sinking, per_radial * directions, per_sinking * radius * directions])
    tilts_by_translations = np.zeros((ring.rollers, 3))
    tilts = np.hstack([tilts_by_translations, sinking_sign[:, None] * directions])

    generator = np.random.RandomState(ring.seed % _SEEDS)  # numpy keeps this stream the same in every release
    oversizes = ring.diameter_scatter * generator.standard_normal(ring.rollers)
    gaps = ring.axial_clearance / 2 * np.sin(contact_angles) - oversizes
    return Layout(angles, rows, contact_angles, np.array([approaches, tilts]), gaps, radius)


def load_vector(load: LoadCase) -> Floats:
    """The forces and moments that work on the five movements, in N and N·mm."""
    angle = math.radians(load.radial_angle)
    return np.array([load.axial, load.radial * math.cos(angle), load.radial * math.sin(angle), load.moment, 0.0])
