"""Accurate stress in the strip of elements under the contact.

Nodal stress is too rough to place the flat maximum of the shear. The strip is a regular grid, so stress is
read at its Gauss points, where it is most accurate, and interpolated between them by splines.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.fem.mapping import GAUSS_2, element_stress
from rollerlab.mesh.blocks import along, grid_quads
from rollerlab.mesh.solids import Solid
from rollerlab.post.generatrix import interpolation_weights
from rollerlab.theory.stress import largest_shear_on_symmetry_plane, von_mises

_STEPS_PER_ROW = 12
_STEPS_ACROSS = 41
_HUMP = 0.6
_PARITY = np.array([1, 1, 1, -1, 1, -1])
"""How each component changes sign at -x."""


@dataclass(frozen=True)
class Strip:
    """`stress` is (plane, depth, x, component); x starts at 0."""

    depth: Floats
    x: Floats
    stress: Floats

    def measures(self) -> dict[str, Floats]:
        """(plane, depth). Orthogonal shear is the largest across the width; the others are under the middle."""
        return {
            "von_mises": von_mises(self.stress[:, :, 0]),
            "largest_shear": largest_shear_on_symmetry_plane(self.stress[:, :, 0]),
            "orthogonal_shear": abs(self.stress[..., 3]).max(axis=2),
        }


def sample_strip(solid: Solid, displacement: Floats, planes: Ints, deepest: float) -> Strip:
    """On these consecutive planes, down to `deepest` or the end of the strip."""
    strip = solid.section.strip
    x, y = solid.section.points[strip].transpose(2, 0, 1)
    node_depths = abs(y[:, 0] - y[0, 0])
    rows, columns = len(strip) // 2, strip.shape[1] // 2
    hexes = solid.swept(grid_quads(strip), planes[:-1:2])
    stress, _ = element_stress(solid, hexes, displacement, GAUSS_2)
    by_layer = stress.reshape(6, -1, rows, columns, 3, 2, 2).transpose(1, 4, 2, 5, 3, 6, 0)
    by_layer = by_layer.reshape(-1, 3, 2 * rows, 2 * columns, 6)
    by_plane = np.zeros((len(planes), *by_layer.shape[2:]))
    by_plane[1::2] = by_layer[:, 1]
    by_plane[:-1:2] += by_layer[:, 0]
    by_plane[2::2] += by_layer[:, 2]
    by_plane[2:-1:2] /= 2

    to_rows, to_columns = (
        interpolation_weights(np.arange(2 * count + 1) / 2, np.add.outer(np.arange(count), GAUSS_2).ravel())
        for count in (rows, columns)
    )
    across = np.linspace(0, x[0, -1], _STEPS_ACROSS)
    mirrored = np.concatenate([by_plane[:, :, ::-1] * _PARITY, by_plane], axis=2)
    to_across = np.array([_spline(np.r_[-row[::-1], row], across) for row in to_rows @ x @ to_columns.T])
    depth = along(node_depths[::2], np.arange(rows * _STEPS_PER_ROW + 1) / _STEPS_PER_ROW)
    depth = depth[: np.searchsorted(depth, deepest) + 1]
    # Far down the stress falls as 1/depth, which is gentle on a logarithmic scale.
    to_depth = _spline(*(np.arcsinh(t / x[0, -1]) for t in (to_rows @ node_depths, depth)))
    by_row = (to_across @ mirrored).reshape(len(planes), 2 * rows, -1)
    return Strip(depth, across, (to_depth @ by_row).reshape(len(planes), len(depth), len(across), 6))


def _spline(known: Floats, wanted: Floats) -> Floats:
    """(wanted, known): weights of the not-a-knot cubic spline. scipy.interpolate takes 0.2 s to import."""
    count, steps = len(known), np.diff(known)
    slopes = np.diff(np.eye(count), axis=0) / steps[:, None]
    matrix, inner = np.zeros((count, count)), np.arange(1, count - 1)
    matrix[inner, inner - 1], matrix[inner, inner + 1] = steps[:-1], steps[1:]
    matrix[inner, inner] = 2 * (steps[:-1] + steps[1:])
    matrix[0, :3] = steps[1], -steps[0] - steps[1], steps[0]
    matrix[-1, -3:] = steps[-1], -steps[-2] - steps[-1], steps[-2]
    bends = np.linalg.solve(matrix, np.pad(np.diff(slopes, axis=0), ((1, 1), (0, 0))))
    i = np.clip(np.searchsorted(known, wanted) - 1, 0, count - 2)
    t = ((wanted - known[i]) / steps[i])[:, None]
    curved = ((1 - t) ** 3 - (1 - t)) * bends[i] + (t**3 - t) * bends[i + 1]
    return (1 - t) * np.eye(count)[i] + t * np.eye(count)[i + 1] + steps[i, None] ** 2 * curved


def depth_peak(depth: Floats, values: Floats) -> tuple[float, float]:
    """Height and depth of the maximum of a stress.

    The maximum is so flat that a ripple of 0.1 % moves it by 4 %, so it is read from a cubic fitted to the
    whole hump, against the logarithm of depth.
    """
    top = int(np.argmax(values))
    peak, place = float(values[top]), float(depth[top])
    for _ in range(2):
        if place <= 0 or place * np.exp(_HUMP) > depth[-1]:
            break
        spread = np.linspace(-_HUMP, _HUMP, 601)
        hump = np.interp(place * np.exp(spread), depth, values)
        fitted = np.polyval(np.polyfit(spread, hump, 3), spread)
        if abs(fitted - hump).max() > 0.04 * peak or fitted.argmax() in (0, len(spread) - 1):
            break  # not one smooth hump
        peak, place = float(fitted.max()), place * float(np.exp(spread[fitted.argmax()]))
    return peak, place
