"""What happens at each end of the generatrix, and whether its peak can be believed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.contact.job import Method
from rollerlab.geometry.bodies import SIGN, Side
from rollerlab.geometry.corners import Corner, end_corner, inner_corners
from rollerlab.geometry.lines import ContactLine
from rollerlab.post.generatrix import Generatrix, mean_weights
from rollerlab.theory.wedge import singular_exponent

MESH_VALUE = "a value of the mesh: the elastic pressure at this corner is infinite"
LOGARITHMIC = 0.0
"""The exponent at a kink beyond which the contact goes on: the pressure grows as the logarithm of the distance."""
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


@dataclass(frozen=True)
class KinkResult:
    """A sharp place that bears between the edges. Its mean pressure, in MPa, is over a Hertz width, as `zone` is."""

    z: float
    zone: tuple[float, float]
    mean_pressure: float


def peak_note(exponent: float | None) -> str:
    """What to tell the reader of a peak with this singular exponent, or with none."""
    return "a true, finite value" if exponent is None else MESH_VALUE


def edge_zone(line: ContactLine, force: float, side: Side) -> tuple[float, float]:
    """The z range, in mm, of the last full Hertz width before the corner."""
    corner = end_corner(line, side).z
    width = min(2 * line.hertz(force).half_width, line.length)
    inner_end = corner - SIGN[side] * width
    return min(corner, inner_end), max(corner, inner_end)


def corner_exponent(line: ContactLine, method: Method, corner: Corner) -> float | None:
    """The wedge theory's exponent for a corner at which the contact ends, or None if its pressure stays finite."""
    if not corner.is_sharp:
        return None
    if method == "half-space" or corner.is_kink:
        return _FLAT_PUNCH_EXPONENT
    modulus_ratio = line.roller.material.plane_modulus / line.raceway.material.plane_modulus
    return singular_exponent(
        corner.angle, modulus_ratio if corner.owner == "roller" else 1 / modulus_ratio, corner.other_angle
    )


def measure_kinks(line: ContactLine, force: float, generatrix: Generatrix) -> list[KinkResult]:
    """Those of the `inner_corners` that bear."""
    hertz = line.hertz(force)
    found = []
    for corner in inner_corners(line, hertz.pressure):
        if _bears(generatrix, corner.z):
            # The contact may end just beyond the kink, so the mean is also taken on each side of it alone.
            zones = [
                np.clip(corner.z + hertz.half_width * np.array(reach), generatrix.z[0], generatrix.z[-1])
                for reach in ((-1, 1), (-2, 0), (0, 2))
            ]
            means = [mean_weights(generatrix.z, *zone) @ generatrix.pressure for zone in zones if np.ptp(zone)]
            start, stop = zones[0].tolist()
            found.append(KinkResult(corner.z, (start, stop), float(max(means))))
    return found


def _bears(generatrix: Generatrix, z: float) -> bool:
    """Whether there is pressure at a border between elements, or in the middle of one beside it."""
    node = int(np.argmin(abs(generatrix.z - z)))
    return bool(generatrix.pressure[max(node - 1, 0) : node + 2].any())


def measure_edge(line: ContactLine, force: float, method: Method, generatrix: Generatrix, side: Side) -> EdgeResult:
    """The mean pressure over the edge zone, and the peak in that zone or beyond the corner."""
    corner = end_corner(line, side)
    corner_node = np.argmin(abs(generatrix.z - corner.z))
    in_contact = bool(generatrix.pressure[corner_node] > 0)
    if corner.is_kink or (corner.is_sharp and method == "sections"):
        in_contact = _bears(generatrix, corner.z)  # a loaded cell cannot show that its contact stops short
    exponent = corner_exponent(line, method, corner) if in_contact else None
    bears_beyond = generatrix.pressure[SIGN[side] * (generatrix.z - corner.z) > 0].any()
    if exponent is not None and corner.is_kink and bears_beyond:
        exponent = LOGARITHMIC
    start, stop = edge_zone(line, force, side)
    peak, peak_z = generatrix.peak(start=start) if side == "right" else generatrix.peak(stop=stop)
    inner_end = start if side == "right" else stop
    if method == "sections" and generatrix.pressure_at(inner_end) > peak:  # the cells are long where the edge is clear
        peak = generatrix.pressure_at(inner_end)
        peak_z = inner_end
    mean_pressure = float(mean_weights(generatrix.z, start, stop) @ generatrix.pressure)
    return EdgeResult(
        peak_pressure_mpa=peak,
        peak_z_mm=peak_z,
        singular=exponent is not None,
        exponent=exponent,
        mean_pressure_mpa=max(mean_pressure, 0.0),
        corner_z_mm=corner.z,
        corner_angle_deg=corner.angle,
        in_contact=in_contact,
        peak_note=peak_note(exponent),
    )
