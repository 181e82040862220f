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
"""Samples in depth within each row of elements."""
_STEPS_ACROSS = 41
"""Samples from the middle of the contact to the border of the refined zone."""
_COMPONENTS = 6
_XY = 3
"""The place of the orthogonal shear among the components xx, yy, zz, xy, yz, xz."""
_PARITY = np.array([1, 1, 1, -1, 1, -1])
"""How each component changes sign at -x."""
_HUMP = 0.6
"""A maximum is fitted over this much of the logarithm of depth to either side."""
_HUMP_SAMPLES = 601
"""They place the maximum to 0.2 % of its depth."""
_HUMP_FITS = 2
"""The second fit is centred on the maximum of the first."""
_LARGEST_MISFIT = 0.04
"""Over the peak. A curve that leaves its cubic by more is not one smooth hump."""


@dataclass(frozen=True)
class Strip:
    """`stress` is (plane, depth, x, component) in MPa. `depth` and `x` are in mm, and both start at 0."""

    depth: Floats
    x: Floats
    stress: Floats

    def measures(self) -> dict[str, Floats]:
        """Each measure as (plane, depth): the largest orthogonal shear across the width, the others at its middle."""
        under_middle = self.stress[:, :, 0]
        return {
            "von_mises": von_mises(under_middle),
            "largest_shear": largest_shear_on_symmetry_plane(under_middle),
            "orthogonal_shear": abs(self.stress[..., _XY]).max(axis=2),
        }


def sample_strip(solid: Solid, displacement: Floats, planes: Ints, deepest: float) -> Strip:
    """The stress on these consecutive planes of nodes, down to `deepest` in mm or to the end of the strip."""
    strip = solid.section.strip
    node_x = solid.section.points[strip, 0]  # (row, column), as is node_y
    node_y = solid.section.points[strip, 1]
    node_depths = abs(node_y[:, 0] - node_y[0, 0])
    rows = strip.shape[0] // 2
    columns = strip.shape[1] // 2
    at_gauss_points = _gauss_point_stress(solid, displacement, planes)
    to_gauss_rows = _to_gauss_points(rows)
    gauss_x = to_gauss_rows @ node_x @ _to_gauss_points(columns).T
    gauss_depths = to_gauss_rows @ node_depths

    # Across each row, together with its mirror image, so that the spline holds the symmetry at x = 0.
    zone_width = node_x[0, -1]
    x = np.linspace(0, zone_width, _STEPS_ACROSS)
    mirror_image = np.flip(at_gauss_points, axis=2) * _PARITY
    whole_width = np.concatenate([mirror_image, at_gauss_points], axis=2)
    to_x = np.array([_spline(np.r_[-np.flip(row), row], x) for row in gauss_x])
    by_row = (to_x @ whole_width).reshape(len(planes), len(gauss_depths), -1)

    # Then downwards. Far down the stress falls as 1/depth, which is gentle on a logarithmic scale.
    depth = along(node_depths[::2], np.arange(rows * _STEPS_PER_ROW + 1) / _STEPS_PER_ROW)
    depth = depth[: np.searchsorted(depth, deepest) + 1]
    to_depth = _spline(np.arcsinh(gauss_depths / zone_width), np.arcsinh(depth / zone_width))
    stress = (to_depth @ by_row).reshape(len(planes), len(depth), len(x), _COMPONENTS)
    return Strip(depth, x, stress)


def _gauss_point_stress(solid: Solid, displacement: Floats, planes: Ints) -> Floats:
    """The stress as (plane, Gauss row, Gauss column, component). A plane between two layers gets their mean."""
    strip = solid.section.strip
    rows = strip.shape[0] // 2
    columns = strip.shape[1] // 2
    first_planes = planes[:-1:2]
    layers = len(first_planes)
    stress, _ = element_stress(solid, solid.swept(grid_quads(strip), first_planes), displacement, GAUSS_2)
    # Components s, of elements in layers l, rows r and columns c, each with three planes p of 2 × 2 points i, j.
    by_element = stress.reshape(_COMPONENTS, layers, rows, columns, 3, 2, 2)
    by_layer = np.einsum("slrcpij->plricjs", by_element).reshape(3, layers, 2 * rows, 2 * columns, _COMPONENTS)
    at_start, at_middle, at_end = by_layer

    by_plane = np.zeros((len(planes), 2 * rows, 2 * columns, _COMPONENTS))
    by_plane[1::2] = at_middle
    by_plane[:-1:2] += at_start
    by_plane[2::2] += at_end
    by_plane[2:-1:2] /= 2
    return by_plane


def _to_gauss_points(elements: int) -> Floats:
    """The weights (Gauss point, node) that interpolate along a line of so many quadratic elements."""
    nodes = np.arange(2 * elements + 1) / 2
    gauss_points = np.add.outer(np.arange(elements), GAUSS_2).ravel()
    return interpolation_weights(nodes, gauss_points)


def _spline(known: Floats, wanted: Floats) -> Floats:
    """The weights (wanted, known) of the not-a-knot cubic spline. scipy.interpolate takes 0.2 s to import."""
    count = len(known)
    steps = np.diff(known)
    unit_values = np.eye(count)
    slopes = np.diff(unit_values, axis=0) / steps[:, None]

    # A bend is a sixth of the second derivative at a knot. The slope is continuous at every inner knot,
    # and so is the third derivative at the second and at the last but one.
    matrix = np.zeros((count, count))
    inner = np.arange(1, count - 1)
    matrix[inner, inner - 1] = steps[:-1]
    matrix[inner, inner] = 2 * (steps[:-1] + steps[1:])
    matrix[inner, inner + 1] = steps[1:]
    matrix[0, :3] = [steps[1], -steps[0] - steps[1], steps[0]]
    matrix[-1, -3:] = [steps[-1], -steps[-2] - steps[-1], steps[-2]]
    slope_changes = np.zeros((count, count))
    slope_changes[inner] = np.diff(slopes, axis=0)
    bends = np.linalg.solve(matrix, slope_changes)

    piece = np.clip(np.searchsorted(known, wanted) - 1, 0, count - 2)
    share = ((wanted - known[piece]) / steps[piece])[:, None]
    rest = 1 - share
    straight = rest * unit_values[piece] + share * unit_values[piece + 1]
    curved = (rest**3 - rest) * bends[piece] + (share**3 - share) * bends[piece + 1]
    return straight + steps[piece, None] ** 2 * curved


def depth_peak(depth: Floats, values: Floats) -> tuple[float, float]:
    """Height and depth of the maximum of a stress.

    The maximum is so flat that a ripple of 0.1 % moves it by 4 %, so it is read from a cubic fitted to the
    whole hump, against the logarithm of depth.
    """
    peak = float(values.max())
    peak_depth = float(depth[values.argmax()])
    log_ratios = np.linspace(-_HUMP, _HUMP, _HUMP_SAMPLES)
    for _ in range(_HUMP_FITS):
        if peak_depth <= 0 or peak_depth * np.exp(_HUMP) > depth[-1]:
            break
        hump = np.interp(peak_depth * np.exp(log_ratios), depth, values)
        fitted = np.polyval(np.polyfit(log_ratios, hump, 3), log_ratios)
        top = fitted.argmax()
        if abs(fitted - hump).max() > _LARGEST_MISFIT * peak or top in (0, _HUMP_SAMPLES - 1):
            break
        peak = float(fitted[top])
        peak_depth *= float(np.exp(log_ratios[top]))
    return peak, peak_depth
