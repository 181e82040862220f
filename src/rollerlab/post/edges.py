"""What happens at each end of the generatrix, and whether its peak can be believed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.kinds.roller.keys import SIGN, RollerCase, Side
from rollerlab.kinds.roller.shape_keys import SharpEdge
from rollerlab.geometry.meridian import corner_angle
from rollerlab.mesh.footprint import nominal_hertz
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


def edge_zone(case: RollerCase, side: Side) -> tuple[float, float]:
    """The last full Hertz width before the corner."""
    corner = case.roller.corner(side)
    width = min(2 * nominal_hertz(case).half_width, case.roller.effective_length)
    start, stop = sorted((corner, corner - SIGN[side] * width))
    return start, stop


def corner_exponent(case: RollerCase, side: Side) -> float | None:
    """The wedge theory's exponent for this corner, when it is loaded."""
    angle = corner_angle(case.roller, side)
    if angle == 180:
        return None
    if case.solver.model == "half-space":
        return -0.5  # a half-space has no free end: every corner is that of a flat punch
    is_flush = not case.overhang and isinstance(case.roller.edge_at(side), SharpEdge)
    ratio = case.roller.material.plane_modulus / case.raceway.material.plane_modulus
    return singular_exponent(angle, ratio, 90 if is_flush else 180)


def measure_edge(case: RollerCase, generatrix: Generatrix, side: Side) -> EdgeResult:
    corner, (start, stop) = case.roller.corner(side), edge_zone(case, side)
    in_contact = bool(generatrix.pressure[np.argmin(abs(generatrix.z - corner))] > 0)
    exponent = corner_exponent(case, side) if in_contact else None
    peak, peak_z = generatrix.peak(start=start) if side == "right" else generatrix.peak(stop=stop)
    return EdgeResult(
        peak_pressure_mpa=peak,
        peak_z_mm=peak_z,
        singular=exponent is not None,
        exponent=exponent,
        mean_pressure_mpa=max(float(mean_weights(generatrix.z, start, stop) @ generatrix.pressure), 0.0),
        corner_z_mm=corner,
        corner_angle_deg=corner_angle(case.roller, side),
        in_contact=in_contact,
        peak_note=peak_note(exponent),
    )
