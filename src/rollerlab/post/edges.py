"""What happens at each end of the generatrix, and whether its peak can be believed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.contact.job import Job, Method
from rollerlab.geometry.bodies import SIGN, Side
from rollerlab.geometry.lines import ContactLine
from rollerlab.geometry.meridian import corner_angle
from rollerlab.post.generatrix import Generatrix, mean_weights
from rollerlab.theory.wedge import singular_exponent

MESH_VALUE = "a value of the mesh: the elastic pressure at this corner is infinite"
_FLAT_PUNCH_EXPONENT = -0.5
"""A half-space has no free end, so every corner on it is that of a flat punch."""


@dataclass(frozen=True)
class EdgeResult:
    """If `singular`, the pressure grows as distance**`exponent` and the peak is a value of the mesh.

    The mean, over the last full Hertz width before the corner, is a property of the roller either way.
    """

    peak_pressure_mpa: float
    peak_z_mm: float
    singular: bool
    exponent: float | None
    mean_pressure_mpa: float
    corner_z_mm: float
    corner_angle_deg: float
    in_contact: bool
    peak_note: str


def peak_note(exponent: float | None) -> str:
    """What to tell the reader of a peak with this singular exponent, or with none."""
    return "a true, finite value" if exponent is None else MESH_VALUE


def edge_zone(line: ContactLine, force: float, side: Side) -> tuple[float, float]:
    """The z range, in mm, of the last full Hertz width before the corner."""
    corner = line.corner(side)
    width = min(2 * line.hertz(force).half_width, line.length)
    inner_end = corner - SIGN[side] * width
    return min(corner, inner_end), max(corner, inner_end)


def corner_exponent(line: ContactLine, method: Method, side: Side) -> float | None:
    """The wedge theory's exponent for this corner when it is loaded, or None if its pressure stays finite."""
    angle = corner_angle(line.roller, side)
    if angle == 180:
        return None
    if method == "half-space":
        return _FLAT_PUNCH_EXPONENT
    is_flush = not line.raceway.overhang and line.roller.edge_at(side).kind == "sharp"
    raceway_angle = 90 if is_flush else 180
    modulus_ratio = line.roller.material.plane_modulus / line.raceway.material.plane_modulus
    return singular_exponent(angle, modulus_ratio, raceway_angle)


def measure_edge(job: Job, generatrix: Generatrix, side: Side) -> EdgeResult:
    """The mean pressure over the edge zone, and the peak in that zone or beyond the corner."""
    line = job.line
    corner = line.corner(side)
    corner_node = np.argmin(abs(generatrix.z - corner))
    in_contact = bool(generatrix.pressure[corner_node] > 0)
    exponent = corner_exponent(line, job.method, side) if in_contact else None
    start, stop = edge_zone(line, job.load.force, side)
    peak, peak_z = generatrix.peak(start=start) if side == "right" else generatrix.peak(stop=stop)
    mean_pressure = float(mean_weights(generatrix.z, start, stop) @ generatrix.pressure)
    return EdgeResult(
        peak_pressure_mpa=peak,
        peak_z_mm=peak_z,
        singular=exponent is not None,
        exponent=exponent,
        mean_pressure_mpa=max(mean_pressure, 0.0),
        corner_z_mm=corner,
        corner_angle_deg=corner_angle(line.roller, side),
        in_contact=in_contact,
        peak_note=peak_note(exponent),
    )
