"""Surface compliance of two elastic half-spaces (Boussinesq, integrated over rectangles by Love)."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats


def grid_compliance(
    x: Floats, x_borders: Floats, z: Floats, z_borders: Floats, modulus: float, mirror_z: bool
) -> Floats:
    """Mutual displacement at each point of a grid per unit force on each cell; z is the slow index.

    The grid covers x ≥ 0, and every force acts at -x too; with `mirror_z` also at -z.
    """
    total = np.zeros((len(z), len(x), len(z), len(x)))
    for x_sign in (1, -1):
        for z_sign in (1, -1) if mirror_z else (1,):
            u = (x_borders - x_sign * x[:, None])[None, :, None, :]
            v = (z_borders - z_sign * z[:, None])[:, None, :, None]
            tiny = 1e-30  # where u or v is zero, so is its term
            primitive = u * np.arcsinh(v / (abs(u) + tiny)) + v * np.arcsinh(u / (abs(v) + tiny))
            total += np.diff(np.diff(primitive, axis=2), axis=3)
    area = np.outer(np.diff(z_borders), np.diff(x_borders)).ravel()
    return total.reshape(area.size, area.size) / (np.pi * modulus * area)
