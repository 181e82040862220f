"""The roller's outline in a plane through its axis, and the map from a plain cylinder onto it.

The mesh is a section swept along the axis. The side of that cylinder takes a whole chamfer but only the
first 45° of an edge radius; the end face takes the rest, so that neither is ever tangent to the sweep.

All lengths are in mm. z runs along the axis, and r is the distance from it.
"""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIDES, SIGN, Roller, Side

_ARC_SAG = 1 - math.sqrt(0.5)
"""Sag of a unit circle at 45°."""
_NARROWEST_LAND = 1e-6
"""In face radii. A sphere that leaves less flat than this fills the face."""


def sag(distance: Floats, radius: float | None) -> Floats:
    """How far a circle falls away from its tangent; negative if concave, zero if flat."""
    if not radius:
        return np.zeros_like(distance)
    cosine = np.sqrt(np.clip(1 - (distance / radius) ** 2, 0, None))
    return distance**2 / (radius * (1 + cosine))  # R (1 - cos), without its loss of digits


def sweep_end(roller: Roller, side: Side) -> float:
    """The z of the last section of the swept cylinder."""
    edge = roller.edge_at(side)
    left_to_face = _ARC_SAG * edge.axial if edge.kind == "radius" else 0
    return SIGN[side] * (roller.length / 2 - left_to_face)


def edge_drop(roller: Roller, z: Floats) -> Floats:
    """What the edge breaks take off the roller's radius at each z."""
    drop = np.zeros_like(z)
    for side in SIDES:
        edge = roller.edge_at(side)
        beyond_corner = np.maximum(SIGN[side] * (z - roller.corner(side)), 0)
        if edge.kind == "chamfer":
            drop += beyond_corner * edge.radial / edge.axial
        elif edge.kind == "radius":
            drop += sag(beyond_corner, edge.radial)
    return drop


def end_scale(roller: Roller, side: Side) -> float:
    """The size of the last section, as a share of the full one."""
    drop = edge_drop(roller, np.array([sweep_end(roller, side)])).item()
    return 1 - drop / roller.radius


def sphere_height(roller: Roller, side: Side, r: Floats) -> Floats:
    """How far a cap stands out of the end face at each r; negative in a recess."""
    end = roller.end_at(side)
    if end.kind == "flat":
        return np.zeros_like(r)
    face_radius = roller.face_radius(side)
    signed_radius = end.radius if end.kind == "convex" else -end.radius
    on_sphere = np.minimum(r, end.rim_radius(face_radius))
    return end.height(face_radius) - sag(on_sphere, signed_radius)


def rim_fall(roller: Roller, side: Side, r: Floats) -> Floats:
    """How far an edge radius falls back from the end face at each r."""
    edge = roller.edge_at(side)
    if edge.kind != "radius":
        return np.zeros_like(r)
    beyond_face = np.maximum(r - roller.face_radius(side), 0)
    return sag(beyond_face, edge.radial)


def face_height(roller: Roller, side: Side, r: Floats) -> Floats:
    """How far the end stands out beyond the roller's length at each r, with its sphere and its edge radius."""
    return sphere_height(roller, side, r) - rim_fall(roller, side, r)


def recess_radius(roller: Roller, side: Side) -> float:
    """The r of the rim of a recess; zero if the end has none."""
    end = roller.end_at(side)
    return end.rim_radius(roller.face_radius(side)) if end.kind == "concave" else 0.0


def face_circles(roller: Roller, side: Side) -> list[float]:
    """The rising radii at which the end face changes its form. Element borders must run along them."""
    end = roller.end_at(side)
    face_radius = roller.face_radius(side)
    circles = []
    if end.kind != "flat" and end.rim_radius(face_radius) < face_radius * (1 - _NARROWEST_LAND):
        circles.append(end.rim_radius(face_radius))
    if roller.edge_at(side).kind == "radius":
        circles.append(face_radius)
    return circles


def shape_cylinder(roller: Roller, points: Floats) -> Floats:
    """Move points (node, xyz) of the plain cylinder between the two `sweep_end`s onto the real roller.

    A sphere's height fades over the whole length, and the rest of an edge radius over that edge alone.
    """
    x, y, z = points.T
    swept_length = sweep_end(roller, "right") - sweep_end(roller, "left")
    shaped_z = z.copy()
    for side in SIDES:
        end_z = sweep_end(roller, side)
        r_on_face = np.hypot(x, y) * end_scale(roller, side)
        sphere_share = 1 - abs(z - end_z) / swept_length
        shaped_z += SIGN[side] * sphere_share * sphere_height(roller, side, r_on_face)
        edge = roller.edge_at(side)
        if edge.kind == "radius":
            corner = roller.corner(side)
            edge_share = np.clip((z - corner) / (end_z - corner), 0, 1)
            shaped_z += SIGN[side] * edge_share * (_ARC_SAG * edge.axial - rim_fall(roller, side, r_on_face))
    scale = 1 - edge_drop(roller, z) / roller.radius
    return np.column_stack([x * scale, y * scale, shaped_z])


def corner_angle(roller: Roller, side: Side) -> float:
    """The inner angle in degrees at the end of the generatrix; 180 where it is smooth."""
    edge = roller.edge_at(side)
    if edge.kind == "radius":
        return 180.0
    if edge.kind == "chamfer":
        return 180 - edge.angle
    end = roller.end_at(side)
    sphere_fills_face = end.kind != "flat" and not face_circles(roller, side)
    if sphere_fills_face:
        slope = math.degrees(math.asin(roller.face_radius(side) / end.radius))
        return 90 + slope if end.kind == "convex" else 90 - slope
    return 90.0


def outline(roller: Roller, samples: int = 40) -> tuple[Floats, Floats]:
    """z and r of the upper half of the outline, from the left pole to the right one, with `samples` on each face."""
    left_z, left_r = _end_outline(roller, "left", samples)
    right_z, right_r = _end_outline(roller, "right", samples)
    between = np.linspace(roller.corner("left"), roller.corner("right"), samples if roller.barrel_radius else 0)[1:-1]
    return np.r_[left_z, between, np.flip(right_z)], np.r_[left_r, roller.generatrix(between), np.flip(right_r)]


def _end_outline(roller: Roller, side: Side, samples: int) -> tuple[Floats, Floats]:
    """z and r from the pole of one end, over its face and its edge break, to the corner."""
    face_r = np.union1d(np.linspace(roller.bore / 2, roller.face_radius(side), samples), face_circles(roller, side))
    face_r = face_r[face_r >= roller.bore / 2]
    face_z = SIGN[side] * (roller.length / 2 + sphere_height(roller, side, face_r))
    beyond_corner = np.sin(np.linspace(np.pi / 2, 0, samples // 2)) * roller.edge_at(side).axial
    edge_z = roller.corner(side) + SIGN[side] * beyond_corner
    edge_r = roller.generatrix(edge_z) - edge_drop(roller, edge_z)
    return np.r_[face_z, edge_z], np.r_[face_r, edge_r]
