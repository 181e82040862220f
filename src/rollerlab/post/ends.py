"""The pressure on an end face, along the diameter through its contact."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.keys import RollerCase, Side
from rollerlab.kinds.roller.shape_keys import Chamfer, RadiusEdge, SphericalEnd
from rollerlab.mesh.end_faces import EndPatch
from rollerlab.mesh.footprint import end_form, end_hertz
from rollerlab.post.edges import peak_note
from rollerlab.theory.hertz import LineContact, PointContact
from rollerlab.theory.wedge import singular_exponent

_STEP_OFF = 1e-6
"""Where the pressure is shown as zero beyond a loaded corner, in face radii."""


@dataclass(frozen=True)
class EndContact:
    """A line or a point is traced along the load, from the lower raceway to the upper; a rim across it."""

    position: Floats
    pressure: Floats
    values: dict[str, Any]


def measure_end(case: RollerCase, side: Side, patch: EndPatch, pressure: Floats) -> EndContact:
    form, end, face = end_form(case, side), case.roller.end_at(side), case.roller.face_radius(side)
    recess = end.rim_radius(face) if isinstance(end, SphericalEnd) and end.kind == "concave" else 0.0
    along, across = abs(patch.points.T) if form == "rim" else abs(patch.points.T[::-1])
    on_diameter = np.flatnonzero(across < 1e-9 * face)
    on_diameter = on_diameter[np.argsort(along[on_diameter])]
    r, values = along[on_diameter], pressure[on_diameter]

    exponents = [
        singular_exponent(angle, case.roller.material.plane_modulus / case.raceway.material.plane_modulus)
        for radius, angle in _corners(case, side, recess)
        if pressure[abs(np.hypot(*patch.points.T) - radius) < 1e-6 * face].any()
    ]
    exponent = min((found for found in exponents if found is not None), default=None)
    force = float(4 * pressure @ patch.areas)
    summary: dict[str, Any] = {
        "form": "lands" if recess and form == "line" else form,
        "force_n": force,
        "raceway_radius_mm": case.end_raceway_radius(side),
        "peak_pressure_mpa": float(pressure.max()),
        "peak_radius_mm": float(np.hypot(*patch.points[pressure.argmax()])),
        "singular": exponent is not None,
        "exponent": exponent,
        "peak_note": peak_note(exponent),
    }
    hertz = end_hertz(case, side)
    if isinstance(hertz, PointContact):
        summary["peak_pressure_mpa"] = summary["middle_pressure_mpa"] = _ellipsoid_top(patch, pressure)
        summary["hertz"] = {"pressure_mpa": hertz.pressure, "half_width_mm": hertz.semi_axes[0]}
        summary["hertz"]["half_length_mm"] = hertz.semi_axes[1]
    elif isinstance(hertz, LineContact):
        summary["middle_pressure_mpa"] = float(np.interp((recess + face) / 2 if recess else 0, r, values))
        summary["hertz"] = {"pressure_mpa": hertz.pressure, "half_width_mm": hertz.half_width}
    if summary["form"] == "lands":
        summary["land"] = {"inner_radius_mm": recess, "outer_radius_mm": face, "force_n": force / 2}

    before = [0.0, r[0] - _STEP_OFF * face] if r[0] > 1e-9 * face else []
    after = (
        sorted({r[-1] + _STEP_OFF * face, case.roller.radius})
        if r[-1] < case.roller.radius * (1 - 2 * _STEP_OFF)
        else []
    )
    r, values = np.r_[before, r, after], np.pad(values, (len(before), len(after)))
    position, values = np.r_[-r[:0:-1], 0, r[1:]], np.r_[values[:0:-1], values]
    return EndContact(position, values, summary)


def _corners(case: RollerCase, side: Side, recess: float) -> list[tuple[float, float]]:
    """Radius and inner angle of each corner that borders the flat of the face."""
    edge, end, corners = case.roller.edge_at(side), case.roller.end_at(side), []
    if not isinstance(edge, RadiusEdge):
        corners.append((case.roller.face_radius(side), 90 + (edge.angle if isinstance(edge, Chamfer) else 0)))
    if recess and isinstance(end, SphericalEnd):
        corners.append((recess, 180 - math.degrees(math.asin(recess / end.radius))))
    return corners


def _ellipsoid_top(patch: EndPatch, pressure: Floats) -> float:
    """Near its top the squared pressure is a paraboloid. A fit evens out the ripple between nodes."""
    top = pressure > 0.75 * pressure.max()
    if top.sum() < 6:
        return float(pressure.max())
    weights = np.sqrt(patch.areas[top])
    terms = np.column_stack([np.ones(top.sum()), patch.points[top] ** 2])
    return math.sqrt(np.linalg.lstsq(terms * weights[:, None], pressure[top] ** 2 * weights)[0][0])
