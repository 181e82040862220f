"""The gap over the cells of a contact line, and the rigid movements that close it."""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.gap import axial_gap
from rollerlab.geometry.lines import ContactLine, Load
from rollerlab.geometry.meridian import sag
from rollerlab.sections.cells import middles

_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


def cell_means(borders: Floats) -> tuple[Floats, Floats]:
    """Places (cell, point) and weights (point) that give the mean of a function over each cell."""
    return middles(borders)[:, None] + np.diff(borders)[:, None] * _PLACES / 2, _WEIGHTS / 2


def normal_angles(line: ContactLine, z: Floats) -> Floats:
    """Between the contact's normal and the line of the load, in radians. Only a barrel has any."""
    return np.arctan(line.roller.slope(z)) - math.radians(line.roller.taper)


def gap_along(line: ContactLine, tilt_deg: float, borders: Floats) -> Floats:
    """The mean gap of each cell along its normal, in mm."""
    places, weights = cell_means(borders)
    gap = axial_gap(line, tilt_deg, places.ravel()).reshape(places.shape) @ weights
    return gap * np.cos(normal_angles(line, middles(borders)))


def gap_across(line: ContactLine, z: Floats, x_borders: Floats) -> Floats:
    """(z, cell): what the curvature of both bodies in the rolling direction adds, in mm."""
    places, weights = cell_means(x_borders)
    radius = line.roller.generatrix(z)[:, None, None]
    of_roller = (radius - np.sqrt(np.maximum(radius**2 - places**2, 0))) @ weights
    of_raceway = sag(places, line.raceway.radius) @ weights
    roller_cosine = np.cos(np.arctan(line.roller.slope(z)))
    return roller_cosine[:, None] * of_roller + np.cos(normal_angles(line, z))[:, None] * of_raceway


def movements(line: ContactLine, load: Load, z: Floats) -> tuple[Floats, Floats]:
    """By how much each free movement closes the gap, (z, movement), and the load that goes with each.

    The approach carries the force. Under an eccentric force the tilt is free too, and carries its moment.
    """
    closing = np.cos(normal_angles(line, z))
    if load.eccentricity is None:
        return closing[:, None], np.array([load.force])
    return np.column_stack([closing, closing * z]), np.array([load.force, load.force * load.eccentricity])
