"""The axial sections of roller and raceway, as closed polygons of (height, z) in mm.

A roller's height is its radius. A raceway's is measured from the middle of its surface, towards the roller.
Each polygon starts with the points of the contact line, at rising z. With `mirrored` it is the half at z ≥ 0.
"""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIGN, EdgeBreak, Raceway, Roller, Side
from rollerlab.geometry.meridian import edge_drop, face_height, sag, sphere_height

_ARC_STEP = math.radians(11.25)
"""The most by which an edge radius turns from one point to the next."""
_FACE_STEP = math.radians(4)
"""The same for spherical ends, barrels and grooves, whose chords take more material away."""
_CORNER_STEPS = np.array([16.0, 8.0, 4.0, 2.0])
_GROOVE_REACH = 0.9
"""Share of its radius to which a groove rises, if the raceway is that wide. Beyond it the surface is level."""
_CLOSEST = 1e-7
"""Points of an outline that are nearer to each other than this share of its size are one."""


def roller_surface(roller: Roller, z: Floats) -> Floats:
    """The radius at z, edge breaks included."""
    return roller.generatrix(z) - edge_drop(roller, z)


def raceway_surface(raceway: Raceway, z: Floats) -> Floats:
    """The height of the land at z, with its groove and its edge breaks."""
    return _groove(raceway, z) - land_drop(raceway, z)


def land_drop(raceway: Raceway, z: Floats) -> Floats:
    """What the land's edge breaks take off its height."""
    land = raceway.land
    if land is None or land.edge.kind == "sharp":
        return np.zeros_like(z)
    beyond = np.maximum(np.maximum(z - land.corner("right"), land.corner("left") - z), 0)
    return sag(beyond, land.edge.radial) if land.edge.kind == "radius" else beyond * land.edge.radial / land.edge.axial


def roller_section(roller: Roller, line: Floats, mirrored: bool, faces: Mapping[Side, Floats] | None = None) -> Floats:
    """(point, radius or z), for a contact line with its points at these z. The `faces` give theirs by the radius."""
    ends = {"left": [(roller.bore / 2, 0.0)], "right": _roller_end(roller, "right", line[-1])}
    if not mirrored:
        ends["left"] = _roller_end(roller, "left", line[0])
    for side, radii in (faces or {}).items():
        slack = _CLOSEST * roller.diameter
        outside = [point for point in ends[side] if point[0] > radii[-1] + slack]
        inside = [point for point in ends[side] if point[0] < radii[0] - slack]
        ends[side] = [*outside, *map(tuple, face_points(roller, side, radii)[::-1]), *inside]
    return _closed(np.column_stack([roller_surface(roller, line), line]), [*ends["right"], *ends["left"][::-1]])


def face_points(roller: Roller, side: Side, radii: Floats) -> Floats:
    """(point, radius or z) on an end face, or on its edge radius."""
    return np.column_stack([radii, SIGN[side] * (roller.length / 2 + face_height(roller, side, radii))])


def end_raceway_section(roller: Roller, side: Side, depth: float, radii: Floats) -> Floats:
    """(point, radius or z) of a round block, twice as wide as the roller, that just touches an end face."""
    surface = SIGN[side] * abs(face_points(roller, side, radii)[:, 1]).max()
    back = surface + SIGN[side] * depth
    rest = [(roller.diameter, surface), (roller.diameter, back), (0.0, back), (0.0, surface)]
    return _closed(np.column_stack([radii, np.full(len(radii), surface)]), rest)


def raceway_section(raceway: Raceway, roller_length: float, line: Floats, mirrored: bool) -> Floats:
    """(point, height or z), for a contact line with its points at these z."""
    right = _raceway_end(raceway, roller_length, "right", line[-1])
    left = [(-raceway.depth, 0.0)] if mirrored else _raceway_end(raceway, roller_length, "left", line[0])[::-1]
    return _closed(np.column_stack([raceway_surface(raceway, line), line]), [*right, *left])


def _roller_end(roller: Roller, side: Side, line_end: float) -> list[tuple[float, float]]:
    """From the end of the contact line, over the edge break and down the face to the axis or the bore."""
    corner = roller.corner(side)
    along = _places(line_end, corner, roller.barrel_radius) + _edge_places(roller.edge_at(side), corner, side)
    z = np.array([place for place in along if SIGN[side] * (place - line_end) > 0])
    points = list(zip(roller_surface(roller, z), z, strict=True))

    end = roller.end_at(side)
    face_radius = roller.face_radius(side)
    inner_radius = roller.bore / 2
    rim_radius = max(end.rim_radius(face_radius), inner_radius)
    radii = np.array([rim_radius, inner_radius])
    if end.kind != "flat":
        first_step, *steps = _places(rim_radius, inner_radius, end.radius)
        # The angle of the corner decides the edge pressure, so the steps towards it shrink.
        towards_corner = rim_radius + (first_step - rim_radius) / _CORNER_STEPS
        radii = np.array([rim_radius, *towards_corner, first_step, *steps])
    face = SIGN[side] * (roller.length / 2 + sphere_height(roller, side, radii))
    return points + list(zip(radii, face, strict=True))


def _raceway_end(raceway: Raceway, roller_length: float, side: Side, line_end: float) -> list[tuple[float, float]]:
    """From the end of the contact line, over the land's edge and any undercut, and down to the base."""
    outwards = SIGN[side]
    land = raceway.land
    body_end = outwards * (roller_length / 2 + raceway.overhang)
    if land is None:
        along = _places(line_end, body_end, raceway.groove_radius)
    else:
        along = _places(line_end, land.corner(side), raceway.groove_radius)
        along += _edge_places(land.edge, land.corner(side), side)
    z = np.array([place for place in along if outwards * (place - line_end) > 0])
    points = list(zip(raceway_surface(raceway, z), z, strict=True))
    if land is None:
        return [*points, (-raceway.depth, body_end)]

    land_end = land.offset + outwards * land.width / 2
    if land.undercut is None:
        return [*points, (-raceway.depth, land_end)]
    width, depth = land.undercut
    top = float(_groove(raceway, np.array([land_end]))[0])
    far_side = land_end + outwards * width
    body_end = outwards * max(outwards * body_end, outwards * far_side + depth)
    floor = [
        (top - depth, land_end + outwards * (depth - land.edge.radial)),
        (top - depth, far_side - outwards * depth),
    ]
    return [*points, *floor, (top, far_side), (top, body_end), (-raceway.depth, body_end)]


def _groove(raceway: Raceway, z: Floats) -> Floats:
    radius = raceway.groove_radius
    return sag(np.minimum(abs(z), _GROOVE_REACH * radius), radius) if radius else np.zeros_like(z)


def _places(start: float, stop: float, radius: float | None) -> list[float]:
    """From after `start` to `stop`, in steps that follow a surface of this radius."""
    count = math.ceil(abs(stop - start) / (radius * _FACE_STEP)) if radius else 1
    return np.linspace(start, stop, max(count, 1) + 1)[1:].tolist()


def _edge_places(edge: EdgeBreak, corner: float, side: Side) -> list[float]:
    """The z of the points on an edge break, after its corner."""
    count = math.ceil(math.pi / 2 / _ARC_STEP) if edge.kind == "radius" else 1
    shares = np.sin(np.linspace(0, math.pi / 2, count + 1)[1:])
    return (corner + SIGN[side] * edge.axial * shares).tolist()


def _closed(line: Floats, rest: list[tuple[float, float]]) -> Floats:
    """The line and the rest of the polygon, without the points of the rest that repeat a neighbour."""
    size = np.ptp(np.vstack([line, rest]), axis=0).max()
    shortest = _CLOSEST * size
    kept = [line[-1]]
    for point in np.array(rest):
        if min(np.linalg.norm(point - kept[-1]), np.linalg.norm(point - line[0])) > shortest:
            kept.append(point)
    return np.vstack([line, kept[1:]])
