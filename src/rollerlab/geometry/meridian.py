"""The roller's outline in a plane through its axis, and the map from a plain cylinder onto it.

The mesh is a section swept along the axis. The side of that cylinder takes a whole chamfer but only the
first 45° of an edge radius; the end face takes the rest, so that neither is ever tangent to the sweep.
"""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIDES, SIGN, Roller, Side

_ARC_SAG = 1 - math.sqrt(0.5)
"""Sag of a unit circle at 45°."""


def sag(distance: Floats, radius: float | None) -> Floats:
    """How far a circle falls away from its tangent; negative if concave, zero if flat."""
    if not radius:
        return np.zeros_like(distance)
    return distance**2 / (radius * (1 + np.sqrt(np.clip(1 - (distance / radius) ** 2, 0, None))))


def sweep_end(roller: Roller, side: Side) -> float:
    """z of the last section."""
    edge = roller.edge_at(side)
    return SIGN[side] * (roller.length / 2 - (_ARC_SAG * edge.radial if edge.kind == "radius" else 0))


def edge_drop(roller: Roller, z: Floats) -> Floats:
    """What the edge breaks take off the radius."""
    drop = np.zeros_like(z)
    for side in SIDES:
        edge = roller.edge_at(side)
        beyond = np.maximum(SIGN[side] * (z - roller.corner(side)), 0)
        if edge.kind == "chamfer":
            drop += beyond * edge.radial / edge.axial
        elif edge.kind == "radius":
            drop += sag(beyond, edge.radial)
    return drop


def end_scale(roller: Roller, side: Side) -> float:
    """Size of the last section, as a share of the full one."""
    return 1 - float(edge_drop(roller, np.array([sweep_end(roller, side)]))[0]) / roller.radius


def sphere_height(roller: Roller, side: Side, r: Floats) -> Floats:
    """How far a cap stands out of the end face; negative in a recess."""
    end, face = roller.end_at(side), roller.face_radius(side)
    if not (end.kind != "flat"):
        return np.zeros_like(r)
    radius = end.radius if end.kind == "convex" else -end.radius
    return end.height(face) - sag(np.minimum(r, end.rim_radius(face)), radius)


def rim_fall(roller: Roller, side: Side, r: Floats) -> Floats:
    """How far an edge radius falls back from the end face."""
    edge = roller.edge_at(side)
    beyond = np.maximum(r - roller.face_radius(side), 0)
    return sag(beyond, edge.radial if edge.kind == "radius" else None)


def face_height(roller: Roller, side: Side, r: Floats) -> Floats:
    return sphere_height(roller, side, r) - rim_fall(roller, side, r)


def recess_radius(roller: Roller, side: Side) -> float:
    end = roller.end_at(side)
    return end.rim_radius(roller.face_radius(side)) if end.kind == "concave" else 0.0


def face_circles(roller: Roller, side: Side) -> list[float]:
    """Radii at which the end face changes its form. Element borders must run along them."""
    end, face = roller.end_at(side), roller.face_radius(side)
    circles = {face} if roller.edge_at(side).kind == "radius" else set()
    if (end.kind != "flat") and end.rim_radius(face) < face * (1 - 1e-6):
        circles.add(end.rim_radius(face))
    return sorted(circles)


def shape_cylinder(roller: Roller, points: Floats) -> Floats:
    """Move points of the plain cylinder between the two `sweep_end`s onto the real roller."""
    x, y, z = points.T
    scale = 1 - edge_drop(roller, z) / roller.radius
    shaped = z.copy()
    ends = {side: sweep_end(roller, side) for side in SIDES}
    for side in SIDES:
        r = np.hypot(x, y) * end_scale(roller, side)
        share = 1 - abs(z - ends[side]) / (ends["right"] - ends["left"])
        shaped += SIGN[side] * share * sphere_height(roller, side, r)
        if (edge := roller.edge_at(side)).kind == "radius":
            share = np.clip((z - roller.corner(side)) / (ends[side] - roller.corner(side)), 0, 1)
            shaped += SIGN[side] * share * (_ARC_SAG * edge.radial - rim_fall(roller, side, r))
    return np.column_stack([x * scale, y * scale, shaped])


def corner_angle(roller: Roller, side: Side) -> float:
    """Inner angle in degrees at the end of the generatrix; 180 where it is smooth."""
    edge, end = roller.edge_at(side), roller.end_at(side)
    if edge.kind == "radius":
        return 180.0
    if edge.kind == "chamfer":
        return 180 - edge.angle
    if (end.kind != "flat") and not face_circles(roller, side):
        slope = math.degrees(math.asin(roller.radius / end.radius))
        return 90 + (slope if end.kind == "convex" else -slope)
    return 90.0


def outline(roller: Roller, samples: int = 40) -> tuple[Floats, Floats]:
    """z and r of the upper half of the outline, from the left pole to the right one."""
    halves = []
    for side in SIDES:
        face = roller.face_radius(side)
        r = np.union1d(np.linspace(0, face, samples), face_circles(roller, side))
        along = np.sin(np.linspace(np.pi / 2, 0, samples // 2)) * roller.edge_at(side).axial
        z_edge = roller.corner(side) + SIGN[side] * along
        z_face = SIGN[side] * (roller.length / 2 + sphere_height(roller, side, r))
        halves.append([np.r_[z_face, z_edge], np.r_[r, roller.radius - edge_drop(roller, z_edge)]])
    (z_left, r_left), (z_right, r_right) = halves
    return np.r_[z_left, z_right[::-1]], np.r_[r_left, r_right[::-1]]
