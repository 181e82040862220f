"""The sections swept into 3D wedges, with their displacement, stress and contact pressure, for ParaView."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rollerlab.arrays import Floats, Ints
from rollerlab.contact.job import Job
from rollerlab.fem.harmonics import Revolved
from rollerlab.fem.probes import Probe, probe
from rollerlab.geometry.meridian import sag
from rollerlab.post.fields import BodyField
from rollerlab.sections.faces import QUARTER, FaceGrid
from rollerlab.sections.meshes import raceway_frame
from rollerlab.sections.pressing import CellPressing
from rollerlab.sections.stress import LoadedBody

_NEAR_STATIONS = np.array([0.0, 0.35, 0.65, 0.9, 1.2])
"""In half-widths. Further out, each station lies `_STATION_RATIO` times as far as the last."""
_STATION_RATIO = 2.2
_LARGEST_TURN = math.radians(15)
_INWARDS = 1e-4
_INWARDS_ON_THE_AXIS = 0.5
"""Each node is read this share of the way to its triangle's centre. On the axis, the strain is 0/0."""
_QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]])
"""A triangle as four, by its corners and then the middles of its sides 01, 12 and 02."""
_TENSOR = np.array([[0, 4, 3], [4, 1, 5], [3, 5, 2]])
"""Where each entry of the tensor in (r, φ, z) stands among rr, φφ, zz, rz, rφ, zφ."""
_ROWS = [0, 1, 2, 0, 1, 0]
_COLUMNS = [0, 1, 2, 1, 2, 2]


@dataclass(frozen=True)
class Wedges:
    """A body as `points` (node, xyz) and `cells` (wedge, 6), each a triangle and the same at the next station."""

    name: str
    points: Floats
    cells: Ints
    cell_type: str = "wedge"


def section_fields(job: Job, bodies: Sequence[LoadedBody], pressings: Sequence[CellPressing]) -> list[BodyField]:
    """Of the roller and each raceway, at x ≥ 0. The first raceway lies under the roller, at -y."""
    return [_field(job, number, body, pressings) for number, body in enumerate(bodies)]


def _field(job: Job, number: int, body: LoadedBody, pressings: Sequence[CellPressing]) -> BodyField:
    at, places, triangles = _nodes(body.solid)
    half_width = max(float(pressing.generatrix.half_width.max()) for pressing in pressings)
    faces = [face for face in pressings[0].faces if face.plan.side in body.section.faces]
    if not body.section.is_prism:
        stations = _roller_stations(half_width / job.line.roller.radius, body.section.period / 2, len(pressings))
        stations = _with_faces(stations, faces)
        points, frames = _round_the_axis(places, stations)
    else:
        stations = _stations(half_width, body.section.period / 2, math.inf)
        points, frames = _along_the_raceway(job, number - 1, places, stations)

    displacement = np.einsum("sij,psj->spi", frames, body.displacement(at, stations))
    # The base of the first raceway stands still. The roller sinks by one approach, and the second raceway by two.
    displacement[..., 1] -= (2 * (number - 1) if body.section.is_prism else 1) * pressings[0].approach
    local = body.stress(at, stations)[..., _TENSOR].transpose(1, 0, 2, 3)
    turning = (frames[:, _ROWS, :, None] * frames[:, _COLUMNS, None, :]).reshape(len(stations), 6, 9)
    stress = local.reshape(len(stations), -1, 9) @ turning.transpose(0, 2, 1)

    pressure = np.zeros(points.shape[:2])
    z = places[1] * (math.cos(math.radians(job.line.roller.taper)) if number else 1)
    on_line = _on_line(body, np.arange(body.section.line_count))
    for contact, pressing in enumerate(pressings):
        if number in (0, contact + 1) and body.section.line_count:
            x = stations if number else job.line.roller.radius * abs(stations - contact * math.pi)
            pressure[:, on_line] += _pressure_at(pressing, x, z[on_line])

    for face in faces:
        on_face = _on_line(body, body.section.faces[face.plan.side])
        on_cells = pressings[0].end_pressures[face.plan.side]
        pressure[:, on_face] += face.values_at(on_cells, stations, places[0, on_face])

    layers = np.arange(len(stations) - 1)[:, None, None] * places.shape[1]
    cells = (layers + np.hstack([triangles, triangles + places.shape[1]])).reshape(-1, 6)
    wedges = Wedges(body.section.name, points.reshape(-1, 3), _right_way_out(points.reshape(-1, 3), cells))
    return BodyField(wedges, displacement.reshape(-1, 3), stress.reshape(-1, 6), pressure.ravel())


def _nodes(solid: Revolved) -> tuple[Probe, Floats, Ints]:
    """The corners and the middles of the sides: a probe that takes the mean over their triangles, their places
    (r or z, node), and the quarters of the triangles."""
    mesh = solid.mesh
    places = np.hstack([mesh.p, mesh.p[:, mesh.facets].mean(axis=1)])
    nodes = np.vstack([mesh.t, mesh.nvertices + mesh.t2f]).T
    centres = mesh.p[:, mesh.t].mean(axis=1)[:, :, None]
    is_on_axis = (places[0, nodes] == 0) & (not solid.is_prism)
    inwards = np.where(is_on_axis, _INWARDS_ON_THE_AXIS, _INWARDS)
    inside = (1 - inwards) * places[:, nodes] + inwards * centres
    each = probe(solid, inside.reshape(2, -1), np.arange(mesh.nelements).repeat(6))
    counts = np.bincount(nodes.ravel())
    mean = sparse.csr_array((1 / counts[nodes.ravel()], (nodes.ravel(), np.arange(nodes.size))))
    at = Probe(mean @ each.value, (mean @ each.slopes[0], mean @ each.slopes[1]), mean @ each.radius)
    return at, places, nodes[:, _QUARTERS].reshape(-1, 3)


def _on_line(body: LoadedBody, vertices: Ints) -> Ints:
    """Those of `_nodes` that lie on the contact line through these vertices."""
    mesh = body.solid.mesh
    sides = np.flatnonzero(np.isin(mesh.facets, vertices).all(axis=0))
    return np.r_[vertices, mesh.nvertices + sides]


def _with_faces(stations: Floats, faces: Sequence[FaceGrid]) -> Floats:
    """With stations across the strip of each end face, where those of the generatrix are too far apart."""
    for face in faces:
        angles = np.minimum(np.linspace(0, face.plan.zone / face.radii[-1], len(_NEAR_STATIONS)), QUARTER)
        wanted = face.turned(np.unique(angles))
        distances = abs(wanted[:, None] - stations).min(axis=1)
        stations = np.sort(np.r_[stations, wanted[distances > angles[1] / 3]])
    return stations


def _stations(half_width: float, last: float, longest_step: float) -> Floats:
    stations = [station for station in half_width * _NEAR_STATIONS if station < last / 1.2]
    latest = last / 1.05 if math.isinf(longest_step) else last - longest_step / 3
    while (following := min(_STATION_RATIO * stations[-1], stations[-1] + longest_step)) < latest:
        stations.append(following)
    return np.array([*stations, last])


def _roller_stations(half_angle: float, last: float, contact_count: int) -> Floats:
    if contact_count == 1:
        return _stations(half_angle, last, _LARGEST_TURN)
    quarter = _stations(half_angle, last / 2, _LARGEST_TURN)
    return np.r_[quarter, last - quarter[-2::-1]]


def _round_the_axis(places: Floats, angles: Floats) -> tuple[Floats, Floats]:
    """Points (station, node, xyz), and at each station the directions (xyz, r or φ or z)."""
    frames = np.zeros((len(angles), 3, 3))
    frames[:, 0, 0] = frames[:, 1, 1] = np.sin(angles)
    frames[:, 0, 1] = np.cos(angles)
    frames[:, 1, 0] = -np.cos(angles)
    frames[:, 2, 2] = 1
    return (frames[:, :, [0, 2]] @ places).transpose(0, 2, 1), frames


def _along_the_raceway(job: Job, contact: int, places: Floats, x: Floats) -> tuple[Floats, Floats]:
    """The same for a raceway, which is bent to its radius."""
    origin, frame = raceway_frame(job, contact)
    along_x = np.outer(x, frame[:, 1]) - np.outer(sag(x, job.lines[contact].raceway.radius), frame[:, 0])
    points = origin + (frame[:, [0, 2]] @ places).T + along_x[:, None]
    return points, np.repeat(frame[None], len(x), axis=0)


def _pressure_at(pressing: CellPressing, x: Floats, z: Floats) -> Floats:
    """(x, z), in MPa."""
    along = np.array([np.interp(z, pressing.z, column, left=0, right=0) for column in pressing.pressure.T])
    return np.array([np.interp(x, pressing.x, row, right=0) for row in along.T]).T


def _right_way_out(points: Floats, cells: Ints) -> Ints:
    """With each first triangle running clockwise as seen from the second. meshio turns it round for VTK."""
    corners = points[cells]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    rise = (corners[:, 3:] - corners[:, :3]).sum(axis=1)
    return np.where((normals * rise).sum(axis=1, keepdims=True) > 0, cells[:, [0, 2, 1, 3, 5, 4]], cells)
