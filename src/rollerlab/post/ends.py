"""The pressure on an end face, along the diameter through its contact."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import Roller, Side
from rollerlab.geometry.lines import ContactLine, EndThrust
from rollerlab.geometry.meridian import recess_radius
from rollerlab.mesh.end_faces import EndPatch
from rollerlab.mesh.end_plan import EndForm, end_form, end_hertz
from rollerlab.theory.hertz import LineContact, PointContact
from rollerlab.theory.wedge import singular_exponent

_STEP_OFF = 1e-6
"""Where the pressure is shown as zero beyond a loaded corner, in face radii."""
_ON_DIAMETER = 1e-9
"""Distance in face radii within which a node lies on the traced diameter, or on the axis."""
_ON_CORNER = 1e-6
"""Distance in face radii within which a node lies on the circle of a corner."""
_FLAT_PUNCH = 179.9
"""The inner angle, in degrees, of a corner that is none."""
_TOP_SHARE = 0.75
"""Nodes above this share of the highest pressure make the top of an ellipsoid."""
_FEWEST_ON_TOP = 6
"""Twice the terms of the fit. With fewer nodes it would follow their ripple."""


@dataclass(frozen=True)
class EndContact:
    """The contact of one end face, in mm, N and MPa.

    `pressure` is given at each `position` on a diameter. A line or a point is traced along the load, from the lower
    raceway to the upper; a rim across it. "lands" are the two pieces of a line that a recess leaves, between the
    (inner, outer) `land_radii`. The peak lies `peak_radius` from the axis. It is a value of the mesh unless
    `exponent`, that of the strongest loaded corner, is None. A rim has neither `hertz` nor `middle_pressure`.
    """

    position: Floats
    pressure: Floats
    form: EndForm | Literal["lands"]
    force: float
    raceway_radius: float
    peak_pressure: float
    peak_radius: float
    exponent: float | None
    middle_pressure: float | None
    hertz: LineContact | PointContact | None
    land_radii: tuple[float, float] | None
    elements_across: float


def measure_end(
    line: ContactLine, thrust: EndThrust, side: Side, patch: EndPatch, pressure: Floats, elements_across: float
) -> EndContact:
    """The contact of an end face, from the `pressure` at each node of its patch, which is a quarter of the face."""
    form = end_form(line.roller, thrust, side)
    face_radius = line.roller.face_radius(side)
    recess = recess_radius(line.roller, side)
    has_lands = form == "line" and recess > 0
    radii, traced = _along_radius(patch, pressure, form, face_radius)

    hertz = end_hertz(line, thrust, side)
    peak_pressure = float(pressure.max())
    middle_pressure = None
    if isinstance(hertz, PointContact):
        peak_pressure = _ellipsoid_top(patch, pressure)
        middle_pressure = peak_pressure
    elif isinstance(hertz, LineContact):
        middle_radius = (recess + face_radius) / 2 if has_lands else 0
        middle_pressure = float(np.interp(middle_radius, radii, traced))

    position, on_diameter = _whole_diameter(radii, traced, face_radius, line.roller.radius)
    return EndContact(
        position=position,
        pressure=on_diameter,
        form="lands" if has_lands else form,
        force=float(4 * pressure @ patch.areas),
        raceway_radius=thrust.radius_at(side),
        peak_pressure=peak_pressure,
        peak_radius=float(patch.radii[pressure.argmax()]),
        exponent=_strongest_exponent(line, side, patch, pressure),
        middle_pressure=middle_pressure,
        hertz=hertz,
        land_radii=(recess, face_radius) if has_lands else None,
        elements_across=elements_across,
    )


def _along_radius(patch: EndPatch, pressure: Floats, form: EndForm, face_radius: float) -> tuple[Floats, Floats]:
    """The rising distances from the axis, and the pressures, of the nodes on the traced diameter."""
    x, y = abs(patch.points.T)
    along = x if form == "rim" else y
    across = y if form == "rim" else x
    nodes = np.flatnonzero(across < _ON_DIAMETER * face_radius)
    nodes = nodes[np.argsort(along[nodes])]
    return along[nodes], pressure[nodes]


def _whole_diameter(radii: Floats, pressure: Floats, face_radius: float, radius: float) -> tuple[Floats, Floats]:
    """Positions and pressures: those on one radius, padded with zeros to the axis and the outside, and mirrored."""
    step_off = _STEP_OFF * face_radius
    inside = []
    if radii[0] > _ON_DIAMETER * face_radius:
        inside = [0.0, radii[0] - step_off]
    outside = []
    if radii[-1] < radius * (1 - 2 * _STEP_OFF):
        outside = sorted({radii[-1] + step_off, radius})
    padded = np.pad(pressure, (len(inside), len(outside)))
    off_axis = np.r_[inside, radii, outside][1:]
    return np.r_[-np.flip(off_axis), 0, off_axis], np.r_[np.flip(padded[1:]), padded]


def _strongest_exponent(line: ContactLine, side: Side, patch: EndPatch, pressure: Floats) -> float | None:
    """The lowest exponent among the loaded corners of the face, or None if none of them is singular."""
    modulus_ratio = line.roller.material.plane_modulus / line.raceway.material.plane_modulus
    exponents = []
    corners = face_corners(line.roller, side)
    if stops_at_the_flat(line.roller, side, patch):
        corners.append((line.roller.face_radius(side), _FLAT_PUNCH))
    for radius, angle in corners:
        on_corner = abs(patch.radii - radius) < _ON_CORNER * line.roller.face_radius(side)
        if pressure[on_corner].any():
            exponents.append(singular_exponent(angle, modulus_ratio))
    return min((exponent for exponent in exponents if exponent is not None), default=None)


def stops_at_the_flat(roller: Roller, side: Side, patch: EndPatch) -> bool:
    """Whether the patch leaves out an edge radius, as the solid mesh's does under a line. That makes a false corner."""
    return roller.edge_at(side).kind == "radius" and patch.radii.max() < roller.face_radius(side) * (1 + _ON_CORNER)


def face_corners(roller: Roller, side: Side) -> list[tuple[float, float]]:
    """Radius, and inner angle in degrees, of each corner that borders the flat of the face."""
    corners = []
    edge = roller.edge_at(side)
    if edge.kind != "radius":
        corners.append((roller.face_radius(side), 90 + edge.angle))
    recess = recess_radius(roller, side)
    if recess:
        slope = math.degrees(math.asin(recess / roller.end_at(side).radius))
        corners.append((recess, 180 - slope))
    return corners


def _ellipsoid_top(patch: EndPatch, pressure: Floats) -> float:
    """The peak of a point contact. Near it p² = p0² - a x² - b y², and a fit evens out the ripple between nodes."""
    is_top = pressure > _TOP_SHARE * pressure.max()
    if is_top.sum() < _FEWEST_ON_TOP:
        return float(pressure.max())
    weights = np.sqrt(patch.areas[is_top])
    terms = np.column_stack([np.ones(is_top.sum()), patch.points[is_top] ** 2])
    coefficients, *_ = np.linalg.lstsq(terms * weights[:, None], pressure[is_top] ** 2 * weights)
    return math.sqrt(coefficients[0])
