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


@dataclass(frozen=True)
class Layout:
    """`strains` is (approach or tilt, roller, movement). `gaps` is each roller's play before any load."""

    angles: Floats
    rows: Ints
    contact_angles: Floats
    strains: Floats
    gaps: Floats
    radius: float


def lay_out(case: RingCase) -> Layout:
    ring, radius = case.ring, case.pitch_diameter / 2
    index = np.arange(ring.rollers)
    angles, rows = 2 * np.pi * index / ring.rollers, index % 2
    alpha, down = np.array(ring.angles)[rows], 1 - 2 * rows
    outwards = 1 if ring.moving_ring == "inner" else -1
    turn = np.column_stack([np.cos(angles), np.sin(angles)])
    axial, radial = (down * np.sin(alpha))[:, None], (outwards * np.cos(alpha))[:, None]
    approach = np.hstack([axial, radial * turn, axial * radius * turn])
    tilt = np.hstack([np.zeros((ring.rollers, 3)), down[:, None] * turn])
    sample = np.random.RandomState(ring.seed % 2**32)  # numpy keeps this stream the same in every release
    gaps = ring.axial_clearance / 2 * np.sin(alpha) - ring.diameter_scatter * sample.standard_normal(ring.rollers)
    return Layout(angles, rows, alpha, np.array([approach, tilt]), gaps, radius)


def load_vector(load: LoadCase) -> Floats:
    angle = math.radians(load.radial_angle)
    return np.array([load.axial, load.radial * math.cos(angle), load.radial * math.sin(angle), load.moment, 0.0])
