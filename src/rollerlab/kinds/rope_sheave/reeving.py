"""The efficiency of a reeving, and the stop of a safety reeving (after Mobilo)."""

from __future__ import annotations

import math

from rollerlab.kinds.rope_sheave.keys import SafetyReeving
from rollerlab.kinds.rope_sheave.values import Stop

GRAVITY = 9806.65
"""mm/s²."""


def reeving_efficiency(sheave_efficiency: float, falls: int, guide_sheaves: int) -> float:
    """The mean tension of the falls over that at the drum. Each sheave on the way takes its share."""
    mean_of_falls = sum(sheave_efficiency**fall for fall in range(falls)) / falls
    return mean_of_falls * sheave_efficiency**guide_sheaves


def stopping(safety: SafetyReeving) -> Stop:
    """The load's energy goes into the rope's stretch and then into the slipping clutch."""
    weight = safety.weight
    energy = weight * (safety.speed**2 / (2 * GRAVITY) + safety.free_fall)
    force = safety.clutch_force
    stretch = force / safety.stiffness if safety.stiffness else 0.0
    distance = (energy + force * stretch / 2) / (force - weight)
    if safety.stiffness and distance < stretch:  # the rope alone stops the load, before the clutch slips
        force = weight + math.sqrt(weight**2 + 2 * safety.stiffness * energy)
        stretch = force / safety.stiffness
        distance = stretch
    return Stop(
        stopping_distance_mm=distance + safety.free_fall, clutch_slip_mm=distance - stretch, largest_force_n=force
    )
