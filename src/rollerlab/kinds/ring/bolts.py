"""Bolts of a rigid ring that tips about its rim. Forces are in N, moments in N·mm and sizes in mm.

Bolt i lies li/2 from the rim, li = Do + Db cos φi, and carries RM li/(Do + Db) - Fa/Zb. The thesis sets the
bolts' moment about the rim equal to M. M is taken about the ring's centre, so balance would take Fa Do/2 off
it. The thesis's force is therefore too high under a downward load, and the balanced one stands beside it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from rollerlab.errors import InputError
from rollerlab.kinds.ring.bolt_values import BoltValues, Tightening
from rollerlab.kinds.ring.design_keys import Bolts
from rollerlab.kinds.ring.load_keys import LoadCase

PITCHES = {6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2, 16: 2, 18: 2.5, 20: 2.5, 22: 2.5, 24: 3, 27: 3, 30: 3.5}
PITCHES |= {33: 3.5, 36: 4, 39: 4, 42: 4.5, 45: 4.5, 48: 5, 52: 5, 56: 5.5, 60: 5.5, 64: 6, 72: 6, 80: 6}
"""The pitch of each metric coarse thread by its nominal size, in mm."""
_ROOT_DEPTH = 1.226869
"""The nominal size less the root diameter d3 of a metric thread, in pitches."""
_FLANK_DEPTH = 0.649519
"""The nominal size less the flank diameter d2, in pitches."""
_LEAST_SPACING = 1.75
"""Across the corners of a hexagon head, over the nominal size."""
_HEAD_DIAMETER = 1.3
"""Mean diameter of the face under the head, over the nominal size."""


def bolt_force(bolts: Bolts, axial: float, moment: float, method: str) -> float:
    """The force on the most loaded bolt, by the method "thesis" or "balanced"."""
    twice_the_moment = 2 * abs(moment) + _thesis_excess(bolts, axial, method)
    return max(twice_the_moment * _lever(bolts) - axial / bolts.count, 0.0)


def allowed_moment(bolts: Bolts, axial: float, force: float) -> float:
    """The moment under which the most loaded bolt carries `force`: the inverse of `bolt_force`."""
    twice_the_moment = (force + axial / bolts.count) / _lever(bolts)
    return max((twice_the_moment - _thesis_excess(bolts, axial, bolts.method)) / 2, 0.0)


def size_bolts(bolts: Bolts, loads: Sequence[LoadCase]) -> BoltValues:
    """The bolt force in the worst of these load cases, the size that it needs, and how to tighten that size."""
    if bolts.size is not None and bolts.size not in PITCHES:
        raise InputError("bolts.size", f"must be a metric coarse size: {', '.join(map(str, PITCHES))}")
    worst = max(loads, key=lambda load: bolt_force(bolts, load.axial, load.moment, bolts.method))
    force = bolt_force(bolts, worst.axial, worst.moment, bolts.method)
    allowed_stress = bolts.allowed_stress or bolts.yield_strength / 2
    required_root = math.sqrt(4 * bolts.torsion_factor * force / (math.pi * allowed_stress))
    strong_enough = [size for size in PITCHES if _root_diameter(size) >= required_root]
    required_size = min(strong_enough, default=None)
    size = int(bolts.size or required_size or max(PITCHES))
    allowed_force = allowed_stress * math.pi * _root_diameter(size) ** 2 / (4 * bolts.torsion_factor)
    return BoltValues(
        load_case=worst.name,
        largest_force_n=force,
        thesis_force_n=bolt_force(bolts, worst.axial, worst.moment, "thesis"),
        balanced_force_n=bolt_force(bolts, worst.axial, worst.moment, "balanced"),
        required_root_diameter_mm=required_root,
        required_size_mm=required_size,
        size_mm=size,
        allowed_force_n=allowed_force,
        allowed_moment_n_mm=allowed_moment(bolts, worst.axial, allowed_force),
        tightening=_tightening(bolts, size),
    )


def bolt_warnings(bolts: Bolts, found: BoltValues) -> list[str]:
    warnings = []
    thread = f"M{found.size_mm}"
    spacing = math.pi * bolts.circle_diameter / bolts.count
    if spacing < _LEAST_SPACING * found.size_mm:
        problem = f"Bolts {spacing:.0f} mm apart leave no room for the heads of {thread}."
        warnings.append(f"{problem} Use fewer, or a larger circle.")
    carried = f"The worst bolt carries {found.largest_force_n / 1e3:.1f} kN"
    if found.largest_force_n > found.allowed_force_n:
        warnings.append(f"{carried}, more than {thread} allows. Use more or larger bolts.")
    elif found.largest_force_n > found.tightening.lowest_preload_n:
        warnings.append(f"{carried}, more than its lowest preload, so the joint may open.")
    return warnings


def _lever(bolts: Bolts) -> float:
    """(Do + Db)/Σli², in 1/mm. For three evenly spaced bolts or more, Σli² = Zb (Do² + Db²/2)."""
    sum_of_squares = bolts.count * (bolts.rim_diameter**2 + bolts.circle_diameter**2 / 2)
    return (bolts.rim_diameter + bolts.circle_diameter) / sum_of_squares


def _thesis_excess(bolts: Bolts, axial: float, method: str) -> float:
    """Fa Do, which the thesis adds to 2M. A force that lifts the ring is always balanced, for this would relieve."""
    return max(axial, 0) * bolts.rim_diameter if method == "thesis" else 0


def _root_diameter(size: int) -> float:
    return size - _ROOT_DEPTH * PITCHES[size]


def _tightening(bolts: Bolts, size: int) -> Tightening:
    """The wrench is set so that the highest preload stays at its limit."""
    pitch = PITCHES[size]
    flank_diameter = size - _FLANK_DEPTH * pitch

    def torque_per_preload(friction_factor: float) -> float:
        """T/F = 0.16 P + 0.58 d2 μ + μ Dk/2, where μ is the case's friction times this factor."""
        friction = bolts.friction * friction_factor
        return 0.16 * pitch + friction * (0.58 * flank_diameter + _HEAD_DIAMETER * size / 2)

    stress_diameter = (flank_diameter + _root_diameter(size)) / 2
    highest = bolts.preload_share * bolts.yield_strength * math.pi * stress_diameter**2 / 4
    torque = highest * torque_per_preload(1 - bolts.friction_scatter) / (1 + bolts.wrench_scatter)
    lowest = torque * (1 - bolts.wrench_scatter) / torque_per_preload(1 + bolts.friction_scatter)
    return Tightening(
        tightening_torque_n_mm=torque,
        preload_n=torque / torque_per_preload(1),
        lowest_preload_n=lowest,
        highest_preload_n=highest,
        preload_scatter=(highest - lowest) / (highest + lowest),
    )
