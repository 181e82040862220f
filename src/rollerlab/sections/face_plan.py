"""The rings and cells of an end face under a thrust.

An end contact is a strip along one diameter: a line, an ellipse, or two patches on the rim. The face is cut into
rings, and each ring into cells that cover the strip.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.job import Job
from rollerlab.geometry.bodies import SIDES, Roller, Side
from rollerlab.geometry.corners import ARC_REACH
from rollerlab.geometry.meridian import face_circles, recess_radius
from rollerlab.mesh.end_plan import EndFootprint, estimate_end
from rollerlab.post.ends import face_corners
from rollerlab.sections import cells

_MARGINS = {"point": 1.25, "line": 1.6, "rim": 1.5}
"""The cells reach this many times as far as the expected contact. A line flares where it ends."""
_RELIEFS = {"point": 0.95, "line": 0.78, "rim": 0.85}
"""The contact may be this much narrower than expected."""
_RING_SHARE = 0.3
"""The longest edge of the mesh over its radius. A cell widens outwards, yet must pass for a piece of the strip."""
_EDGES_ON_CONTACT = 7
_ARC_FACTOR = 2.3
"""A line runs onto an edge radius ρ by this times ((ρ p/E*)² b)^⅓, as the generatrix does."""
_EDGES_ON_ARC = 5


@dataclass(frozen=True)
class FacePlan:
    """Lengths in mm. `borders` are the radii of the mesh's vertices on the face.

    The strip runs `along_load`, which is y, or else along x. Its cells are `cell_width` wide, and cover its `zone`.
    """

    side: Side
    borders: tuple[float, ...]
    along_load: bool
    cell_width: float
    zone: float


@dataclass(frozen=True)
class FaceNeeds:
    """What a solve showed of one face: the strip's half-width, the zone to cover, and the radial borders."""

    half_width: float
    zone: float
    borders: Floats


def plan_faces(
    job: Job, z_borders: Floats, across: float, accuracy: float, mirrored: bool, needs: Sequence[FaceNeeds] = ()
) -> tuple[FacePlan, ...]:
    """With `across` cells in a half-width. There are none without a thrust.

    `z_borders` are those of the generatrix. If it is `mirrored`, only the right face is planned.
    """
    thrust = job.load.thrust
    if thrust is None:
        return ()
    roller = job.line.roller
    plans = []
    for number, side in enumerate(SIDES[1:] if mirrored else SIDES):
        expected = estimate_end(job.line, thrust, side)
        along_load = expected.form == "line" or (expected.form == "point" and expected.across <= expected.along)
        half_width = expected.across if along_load else expected.along
        at_corner = float(np.diff(z_borders)[0 if side == "left" else -1]) + roller.edge_at(side).radial
        borders = _first_borders(job, side, expected, half_width, math.sqrt(accuracy), at_corner)
        zone = _MARGINS[expected.form] * half_width
        if needs:
            half_width = needs[number].half_width
            zone = needs[number].zone
            borders = cells.finest([borders, needs[number].borders], face_breaks(roller, side))
        borders = cells.refined(borders, face_breaks(roller, side), job.density.refinement)
        cell_width = _RELIEFS[expected.form] * half_width / across
        plans.append(FacePlan(side, tuple(borders.tolist()), along_load, cell_width, zone))
    return tuple(plans)


def face_breaks(roller: Roller, side: Side) -> list[float]:
    """The radii that must be borders: where the face that can touch begins and ends, and where it changes its form."""
    edge = roller.edge_at(side)
    outermost = roller.face_radius(side) + (ARC_REACH * edge.radial if edge.kind == "radius" else 0)
    return sorted({recess_radius(roller, side), *face_circles(roller, side), outermost})


def _first_borders(
    job: Job, side: Side, expected: EndFootprint, half_width: float, scale: float, at_corner: float
) -> Floats:
    """All edges are shortened by `scale`. The outermost is `at_corner` long, to suit the generatrix beside it."""
    roller = job.line.roller
    face_radius = roller.face_radius(side)
    # Each zone is (first radius, last radius, longest edge).
    if expected.form == "point":
        reach = max(expected.across, expected.along)
        zones = [(0.0, 1.2 * reach, reach / _EDGES_ON_CONTACT)]
    elif expected.form == "rim":
        width = expected.full_width
        zones = [(face_radius - 1.4 * expected.across, face_radius + 1.4 * expected.arc, width / _EDGES_ON_CONTACT)]
        if not expected.arc:
            zones.append((face_radius, face_radius, width / (2 * _EDGES_ON_CONTACT)))
    else:
        zones = [(0.0, face_radius, math.inf)]
        zones += [(radius, radius, half_width / 6) for radius, _angle in face_corners(roller, side)]
        if arc := _arc(job, side, half_width):
            zones.append((face_radius - arc / 2, face_radius + 1.2 * arc, arc / _EDGES_ON_ARC))

    breaks = face_breaks(roller, side)
    zones.append((breaks[-1], breaks[-1], at_corner / scale))
    borders = cells.first_borders(breaks, breaks[-1])
    first_loaded, last_loaded, _ = zones[0]
    while True:
        inner = borders[:-1]
        outer = borders[1:]
        wanted = np.full(len(inner), np.inf)
        for start, stop, size in zones:
            distance = np.maximum(np.maximum(start - outer, inner - stop), 0)
            wanted = np.minimum(wanted, np.maximum(size, distance))
        is_loaded = (outer > first_loaded) & (inner < last_loaded)
        wanted[is_loaded] = np.minimum(wanted, np.maximum(half_width / 2, _RING_SHARE * outer))[is_loaded]
        is_long = outer - inner > 1.2 * scale * wanted
        if not is_long.any():
            return cells.balanced(borders)
        borders = cells.halved(borders, is_long)


def _arc(job: Job, side: Side, half_width: float) -> float:
    """How far a line of this half-width runs onto the edge radius; zero for any other edge."""
    edge = job.line.roller.edge_at(side)
    if edge.kind != "radius" or job.load.thrust is None:
        return 0.0
    strain = half_width / (2 * job.load.thrust.radius_at(side))
    return _ARC_FACTOR * ((edge.radial * strain) ** 2 * half_width) ** (1 / 3)
