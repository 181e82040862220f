"""Surface compliance of two elastic half-spaces (Boussinesq, integrated over rectangles by Love)."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats

_TINY = 1e-30
"""Keeps a quotient finite where a point lies in line with a border. The whole term is zero there."""


def grid_compliance(
    x: Floats, x_borders: Floats, z: Floats, z_borders: Floats, modulus: float, mirror_z: bool
) -> Floats:
    """The mutual displacement at each point of a grid per unit force on each cell, in mm/N, as (point, cell).

    z is the slow index of both. The grid covers x ≥ 0, and every force acts at -x too; with `mirror_z` also at -z.
    """
    z_signs = (1, -1) if mirror_z else (1,)
    integrals = np.zeros((len(z), len(x), len(z), len(x)))  # (point's z, point's x, cell's z, cell's x)
    for x_sign in (1, -1):
        for z_sign in z_signs:
            x_offsets = x_borders - x_sign * x[:, None]
            z_offsets = z_borders - z_sign * z[:, None]
            at_corners = _primitive(x_offsets[None, :, None, :], z_offsets[:, None, :, None])
            integrals += np.diff(np.diff(at_corners, axis=2), axis=3)
    areas = np.outer(np.diff(z_borders), np.diff(x_borders)).ravel()
    return integrals.reshape(areas.size, areas.size) / (np.pi * modulus * areas)


def _primitive(x: Floats, z: Floats) -> Floats:
    """The integral of 1/sqrt(x² + z²) over both x and z."""
    return x * np.arcsinh(z / (abs(x) + _TINY)) + z * np.arcsinh(x / (abs(z) + _TINY))
