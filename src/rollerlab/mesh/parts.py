"""Each body of an assembly: its section swept through its layers, bent to its true shape, and held."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.geometry.bodies import SIGN, Roller, Side
from rollerlab.geometry.lines import ContactLine
from rollerlab.geometry.meridian import end_scale, face_height, sag, shape_cylinder
from rollerlab.mesh.blocks import Section, grid_quads, oriented
from rollerlab.mesh.grading import UNLOADED_GROWTH, Zone, divide, with_midpoints
from rollerlab.mesh.solids import Solid, sweep

X, Y, Z = range(3)
"""The columns of a solid's points, and of its held displacements."""
_ON_PLANE = 1e-11
"""Distance from a plane, over the roller's radius, under which a node lies on it."""
_WIDEST_FIRST_RING = 0.25
"""In roller radii: the first ring of elements round the end face, which is otherwise as wide as the top layer."""


def roller_solid(roller: Roller, section: Section, layers: Floats, mirrored: bool) -> Solid:
    """The roller, held only across its planes of symmetry."""
    cylinder = sweep(section, with_midpoints(layers))
    fixed = _lie_at(cylinder, 0, roller)
    if not mirrored:
        # The two thrusts balance, so one node holds the roller along its axis and carries nothing.
        fixed[:, Z] = fixed.all(axis=1)
    return Solid("roller", section, shape_cylinder(roller, cylinder), fixed, roller.material)


def raceway_solid(line: ContactLine, section: Section, layers: Floats, mirrored: bool) -> Solid:
    """The raceway under the roller: clamped at its base, and held across its far side and its planes of symmetry."""
    roller = line.roller
    points = sweep(section, with_midpoints(layers))
    x, y, z = points.T
    fixed = np.zeros(points.shape, dtype=bool)
    fixed[_lie_at(y, y.min(), roller)] = True
    fixed[:, X] |= _lie_at(x, 0, roller) | _lie_at(x, x.max(), roller)
    if mirrored:
        fixed[:, Z] |= _lie_at(z, 0, roller)
    points[:, Y] -= roller.radius + sag(x, line.raceway.radius)
    return Solid("raceway", section, points, fixed, line.raceway.material)


def end_raceway_solid(
    line: ContactLine, side: Side, radius: float, disc: Section, layers: Floats, refinement: float
) -> Solid:
    """A round block of twice the roller's diameter, clamped at its back, that just touches an end face.

    Its surface is bent to `radius` along x, and its first nodes are those of the roller's section, `disc`.
    """
    roller = line.roller
    face = disc.points * end_scale(roller, side)
    top_layer = layers[1] * refinement
    section = _widened_face(roller, disc, face, top_layer, refinement)

    depths = with_midpoints(layers)
    points = sweep(section, depths if side == "right" else -np.flip(depths))
    fixed = _lie_at(points, 0, roller)
    fixed[:, Z] = False
    fixed[_lie_at(abs(points[:, Z]), line.raceway.depth, roller)] = True

    overlaps = face_height(roller, side, np.hypot(*face.T)) - sag(face[:, X], radius)
    points[:, Z] += SIGN[side] * (roller.length / 2 + overlaps.max() + sag(points[:, X], radius))
    return Solid(f"{side} end raceway", section, points, fixed, line.raceway.material)


def _widened_face(roller: Roller, disc: Section, face: Floats, first_size: float, refinement: float) -> Section:
    """The section of the end `face` (node, xy), with growing rings round it out to twice the roller's radius."""
    rim = _rim(disc, roller)
    rim_radius = float(np.hypot(*face[rim[0]]))
    first_ring = Zone(rim_radius, rim_radius, min(first_size, _WIDEST_FIRST_RING * roller.radius), UNLOADED_GROWTH)
    radii = with_midpoints(divide(rim_radius, roller.diameter, [first_ring], refinement))
    scales = radii[1:] / rim_radius
    ring_points = np.multiply.outer(scales, face[rim]).reshape(-1, 2)
    ring_nodes = len(face) + np.arange(len(ring_points)).reshape(len(scales), len(rim))
    ring_quads = grid_quads(np.vstack([rim, ring_nodes]))
    return oriented(np.vstack([face, ring_points]), np.vstack([disc.quads, ring_quads]))


def _rim(disc: Section, roller: Roller) -> Ints:
    """The nodes on the circumference, from the contact upwards."""
    x, y = disc.points.T
    nodes = np.flatnonzero(_lie_at(np.hypot(x, y), roller.radius, roller))
    angles = np.arctan2(x[nodes], -y[nodes])
    return nodes[np.argsort(angles)]


def _lie_at(coordinates: Floats, place: float, roller: Roller) -> Bools:
    return abs(coordinates - place) < _ON_PLANE * roller.radius
