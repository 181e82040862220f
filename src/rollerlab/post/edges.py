"""What happens at each end of the generatrix, and whether its peak can be believed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.contact.job import Job
from rollerlab.geometry.bodies import SIGN, Side
from rollerlab.geometry.lines import ContactLine
from rollerlab.geometry.meridian import corner_angle
from rollerlab.post.generatrix import Generatrix, mean_weights
from rollerlab.theory.wedge import singular_exponent

MESH_VALUE = "a value of the mesh: the elastic pressure at this corner is infinite"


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
    return "a true, finite value" if exponent is None else MESH_VALUE


def edge_zone(line: ContactLine, force: float, side: Side) -> tuple[float, float]:
    """The last full Hertz width before the corner."""
    corner = line.corner(side)
    width = min(2 * line.hertz(force).half_width, line.length)
    start, stop = sorted((corner, corner - SIGN[side] * width))
    return start, stop


def corner_exponent(job: Job, side: Side) -> float | None:
    """The wedge theory's exponent for this corner, when it is loaded."""
    angle = corner_angle(job.line.roller, side)
    if angle == 180:
        return None
    if job.method == "half-space":
        return -0.5  # a half-space has no free end: every corner is that of a flat punch
    is_flush = not job.line.raceway.overhang and job.line.roller.edge_at(side).kind == "sharp"
    ratio = job.line.roller.material.plane_modulus / job.line.raceway.material.plane_modulus
    return singular_exponent(angle, ratio, 90 if is_flush else 180)


def measure_edge(job: Job, generatrix: Generatrix, side: Side) -> EdgeResult:
    corner, (start, stop) = job.line.roller.corner(side), edge_zone(job.line, job.load.force, side)
    in_contact = bool(generatrix.pressure[np.argmin(abs(generatrix.z - corner))] > 0)
    exponent = corner_exponent(job, side) if in_contact else None
    peak, peak_z = generatrix.peak(start=start) if side == "right" else generatrix.peak(stop=stop)
    return EdgeResult(
        peak_pressure_mpa=peak,
        peak_z_mm=peak_z,
        singular=exponent is not None,
        exponent=exponent,
        mean_pressure_mpa=max(float(mean_weights(generatrix.z, start, stop) @ generatrix.pressure), 0.0),
        corner_z_mm=corner,
        corner_angle_deg=corner_angle(job.line.roller, side),
        in_contact=in_contact,
        peak_note=peak_note(exponent),
    )
