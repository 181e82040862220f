"""Equivalent stresses. The last axis of a `stress` holds xx, yy, zz, xy, yz, xz, and the results lack that axis."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats


def von_mises(stress: Floats) -> Floats:
    """The von Mises stress, sqrt(3 J2)."""
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    normal_part = ((xx - zz) ** 2 + (yy - xx) ** 2 + (zz - yy) ** 2) / 2
    shear_part = 3 * (xy**2 + yz**2 + xz**2)
    return np.sqrt(normal_part + shear_part)


def largest_shear_on_symmetry_plane(stress: Floats) -> Floats:
    """Half the range of the principal stresses, where xx is one of them and Mohr's circle gives the others."""
    xx, yy, zz, _, yz, _ = np.moveaxis(stress, -1, 0)
    centre = (yy + zz) / 2
    radius = np.hypot((yy - zz) / 2, yz)
    highest = np.maximum(xx, centre + radius)
    lowest = np.minimum(xx, centre - radius)
    return (highest - lowest) / 2
