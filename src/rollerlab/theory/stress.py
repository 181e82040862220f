"""Equivalent stresses. The last axis holds xx, yy, zz, xy, yz, xz."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats


def von_mises(stress: Floats) -> Floats:
    normal, shear = stress[..., :3], stress[..., 3:]
    return np.sqrt(((normal - np.roll(normal, 1, axis=-1)) ** 2).sum(axis=-1) / 2 + 3 * (shear**2).sum(axis=-1))


def largest_shear_on_symmetry_plane(stress: Floats) -> Floats:
    """Half the range of the principal stresses, where xx is one of them."""
    xx, yy, zz, _, yz, _ = np.moveaxis(stress, -1, 0)
    centre, radius = (yy + zz) / 2, np.hypot((yy - zz) / 2, yz)
    return (np.maximum(xx, centre + radius) - np.minimum(xx, centre - radius)) / 2
