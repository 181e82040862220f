"""The error of a value, from its distance to the same value on a coarser level.

Each level of the section method halves the cells along the contact and raises the order of the elements, so its
errors fall some fourfold. The solid mesh's two levels lie only √2 apart. The two levels can agree by chance, so each
class of value also has a floor. docs/validation.md counts how often the estimates hold.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np

from rollerlab.post.generatrix import Generatrix
from rollerlab.solver.contact import Contact, elements_across, end_contacts

ErrorClass = Literal[
    "approach", "pressure", "peak", "width", "largest width", "stress", "shear", "depth", "shear depth", "end face"
]

_SHARES = {"sections": 0.45, "solid": 1.25}
"""Of the distance between the levels. Both hold Roache's safety factor of 1.25 on an error of second order."""
_ERRATIC: tuple[ErrorClass, ...] = ("largest width", "shear", "depth", "shear depth")
"""These are read where something else is highest. That place jumps, so their whole distance counts."""
_FLOORS: dict[str, dict[ErrorClass, float]] = {
    "sections": {
        "approach": 0.001,
        "pressure": 0.002,
        "peak": 0.003,
        "width": 0.004,
        "largest width": 0.03,
        "stress": 0.011,
        "shear": 0.03,
        "depth": 0.05,
        "shear depth": 0.12,
        "end face": 0.006,
    },
    "solid": {
        "approach": 0.003,
        "pressure": 0.004,
        "peak": 0.008,
        "width": 0.01,
        "largest width": 0.03,
        "stress": 0.01,
        "shear": 0.02,
        "depth": 0.03,
        "shear depth": 0.12,
        "end face": 0.02,
    },
}
"""With six elements across the contact."""
_RULE = 6
_END_LENIENCY = 2
"""An end face is held to this many times the tolerance, for its refinement takes all else with it."""
_BORDER_NODES = 8
"""Four cells."""
_FLOOR_ORDER = 1.5
_MINOR_PRESSURE = 0.25
"""Share of the highest finite pressure. A lower one, at a lightly loaded edge, is held to the tolerance of this."""


def relative_error(contact: Contact, fine: float, coarse: float, sort: ErrorClass) -> float:
    """Of a value of this contact, which the coarser level gives as `coarse`. A zero has no error if both find it."""
    if not fine:
        return 1.0 if coarse else 0.0
    method = contact.job.method
    resolution = min(elements_across(each) for each in contact.each) / _RULE
    share = max(_SHARES[method], 1) if sort in _ERRATIC else _SHARES[method]
    return share * abs(coarse / fine - 1) + _FLOORS[method][sort] / resolution**_FLOOR_ORDER


def border_error(generatrix: Generatrix, z: float) -> float:
    """What a pressure at z may be wrong by, relatively, if the contact ends close by; otherwise zero.

    The pressure falls steeply there, and the place where it ends is known only to within an element.
    """
    node = int(np.argmin(abs(generatrix.z - z)))
    is_loaded = generatrix.pressure[max(node - _BORDER_NODES, 0) : node + _BORDER_NODES + 1] > 0
    if is_loaded.all() or not is_loaded.any():
        return 0.0
    pressure = generatrix.pressure_at(z)
    beside = generatrix.pressure[max(node - 1, 0) : node + 2]
    return float(np.ptp(beside)) / pressure if pressure else 1.0


def partial_mean_error(generatrix: Generatrix, zone: tuple[float, float], mean: float) -> float:
    """The same for the `mean` pressure over a zone in which the contact ends: what its last cell adds to the mean."""
    start, stop = zone
    loaded = np.flatnonzero(generatrix.pressure[1::2])
    ends = [2 * cell + 1 for cell in (loaded[0], loaded[-1]) if 0 < cell < len(generatrix.z) // 2 - 1]
    error = 0.0
    for node in ends:
        length = generatrix.z[node + 1] - generatrix.z[node - 1]
        if start - 2 * length < generatrix.z[node] < stop + length:
            error += generatrix.pressure[node] * length / (stop - start) / 2 / mean if mean else 1.0
    return float(error)


def largest_error(contact: Contact) -> float | None:
    """Of what `mesh.tolerance` holds: the approach, and the finite pressures at centre, peak and loaded edges.

    A pressure on the very border of the contact is not held. It is low, and no mesh gives it a small relative error.
    """
    if contact.coarser is None:
        return None
    pairs = zip(contact.each, contact.coarser.each, strict=True)
    errors = [error for fine, coarse in pairs for error in _held_errors(fine, coarse)]
    if contact.job.method == "sections":
        errors += _end_errors(contact, contact.coarser)
    return max(errors)


def _end_errors(fine: Contact, coarse: Contact) -> Iterator[float]:
    """Of the true peak on each end face, scaled to the tolerance of the generatrix."""
    for own, other in zip(end_contacts(fine).values(), end_contacts(coarse).values(), strict=True):
        if own.exponent is None:
            yield relative_error(fine, own.peak_pressure, other.peak_pressure, "end face") / _END_LENIENCY


def _held_errors(fine: Contact, coarse: Contact) -> Iterator[float]:
    def error(own: float, other: float, sort: ErrorClass, least: float) -> float:
        """Over the value, or over `least` if that is larger."""
        scale = max(abs(own), least)
        return relative_error(fine, scale, scale + abs(other - own), sort)

    # A strong tilt can bring the approach at z = 0 near zero, though the loaded end is pressed in deeply.
    by_tilt = abs(math.radians(fine.pressing.tilt)) * fine.line.length / 2
    yield error(fine.pressing.approach, coarse.pressing.approach, "approach", by_tilt)
    highest = fine.finite_peak
    least = _MINOR_PRESSURE * highest
    yield error(highest, coarse.finite_peak, "peak", least)
    if not border_error(fine.generatrix, 0):
        yield error(fine.generatrix.pressure_at(0), coarse.generatrix.pressure_at(0), "pressure", least)
    for side, edge in fine.edges.items():
        if edge.in_contact:
            yield error(edge.mean_pressure_mpa, coarse.edges[side].mean_pressure_mpa, "pressure", least)
