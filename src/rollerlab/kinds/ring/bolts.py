"""Bolts of a rigid ring that tips about its rim.

Bolt i lies li/2 from the rim, li = Do + Db cos φi, and carries RM li/(Do + Db) - Fa/Zb. The thesis sets the
bolts' moment about the rim equal to M. M is taken about the ring's centre, so balance would take Fa Do/2 off
it. The thesis's force is therefore too high under a downward load, and the balanced one stands beside it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from rollerlab.kinds.ring.keys import Bolts
from rollerlab.kinds.ring.load_keys import LoadCase
from rollerlab.errors import InputError

PITCHES = {6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2, 16: 2, 18: 2.5, 20: 2.5, 22: 2.5, 24: 3, 27: 3, 30: 3.5}
PITCHES |= {33: 3.5, 36: 4, 39: 4, 42: 4.5, 45: 4.5, 48: 5, 52: 5, 56: 5.5, 60: 5.5, 64: 6, 72: 6, 80: 6}
"""Metric coarse threads, in mm."""
_LEAST_SPACING = 1.75
"""Across the corners of a hexagon head, over the nominal size."""

_HEAD_DIAMETER = 1.3
"""Mean diameter of the face under the head, over the nominal size."""


def _lever(bolts: Bolts) -> float:
    """(Do + Db)/Σli². For three evenly spaced bolts or more, Σli² = Zb (Do² + Db²/2)."""
    rim, circle = bolts.rim_diameter, bolts.circle_diameter
    return (rim + circle) / (bolts.count * (rim**2 + circle**2 / 2))


def bolt_force(bolts: Bolts, axial: float, moment: float, method: str) -> float:
    """The largest. An axial force that lifts the ring is always balanced, for the thesis's form would relieve."""
    about_rim = 2 * abs(moment) + (max(axial, 0) * bolts.rim_diameter if method == "thesis" else 0)
    return max(about_rim * _lever(bolts) - axial / bolts.count, 0.0)


def allowed_moment(bolts: Bolts, axial: float, force: float) -> float:
    """The inverse of `bolt_force`."""
    relief = max(axial, 0) * bolts.rim_diameter if bolts.method == "thesis" else 0
    return max(((force + axial / bolts.count) / _lever(bolts) - relief) / 2, 0.0)


def _root_diameter(size: int) -> float:
    return size - 1.226869 * PITCHES[size]


def bolt_values(bolts: Bolts, loads: Sequence[LoadCase]) -> dict[str, Any]:
    worst = max(loads, key=lambda load: bolt_force(bolts, load.axial, load.moment, bolts.method))
    forces = {method: bolt_force(bolts, worst.axial, worst.moment, method) for method in ("thesis", "balanced")}
    force, stress = forces[bolts.method], bolts.allowed_stress or bolts.yield_strength / 2
    root = math.sqrt(4 * bolts.torsion_factor * force / (math.pi * stress))
    required = next((size for size in PITCHES if _root_diameter(size) >= root), None)
    if bolts.size is not None and bolts.size not in PITCHES:
        raise InputError("bolts.size", f"must be a metric coarse size: {', '.join(map(str, PITCHES))}")
    size = int(bolts.size or required or max(PITCHES))
    allowed = stress * math.pi * _root_diameter(size) ** 2 / (4 * bolts.torsion_factor)
    return {
        "load_case": worst.name,
        "largest_force_n": force,
        **{f"{method}_force_n": value for method, value in forces.items()},
        "required_root_diameter_mm": root,
        "required_size_mm": required,
        "size_mm": size,
        "allowed_force_n": allowed,
        "allowed_moment_n_mm": allowed_moment(bolts, worst.axial, allowed),
        **_tightening(bolts, size),
    }


def _tightening(bolts: Bolts, size: int) -> dict[str, float]:
    """T = F (0.16 P + 0.58 d2 μ + μ Dk/2). The wrench is set so that the highest preload stays at its limit."""
    pitch = PITCHES[size]
    flank = size - 0.649519 * pitch

    def arm(friction_share: float) -> float:
        return 0.16 * pitch + bolts.friction * friction_share * (0.58 * flank + _HEAD_DIAMETER * size / 2)

    highest = bolts.preload_share * bolts.yield_strength * math.pi * (flank + _root_diameter(size)) ** 2 / 16
    torque = highest * arm(1 - bolts.friction_scatter) / (1 + bolts.wrench_scatter)
    lowest = torque * (1 - bolts.wrench_scatter) / arm(1 + bolts.friction_scatter)
    return {
        "tightening_torque_n_mm": torque,
        "preload_n": torque / arm(1),
        "lowest_preload_n": lowest,
        "highest_preload_n": highest,
        "preload_scatter": (highest - lowest) / (highest + lowest),
    }


def bolt_warnings(bolts: Bolts, values: dict[str, Any]) -> list[str]:
    force, size = values["largest_force_n"], values["size_mm"]
    found = []
    if (spacing := math.pi * bolts.circle_diameter / bolts.count) < _LEAST_SPACING * size:
        found.append(
            f"Bolts {spacing:.0f} mm apart leave no room for the heads of M{size}. Use fewer, or a larger circle."
        )
    if force > values["allowed_force_n"]:
        found.append(
            f"The worst bolt carries {force / 1e3:.1f} kN, more than M{size} allows. Use more or larger bolts."
        )
    elif force > values["lowest_preload_n"]:
        found.append(
            f"The worst bolt carries {force / 1e3:.1f} kN, more than its lowest preload, so the joint may open."
        )
    return found
