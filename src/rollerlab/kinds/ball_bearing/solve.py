"""Rolling losses of a ball bearing against its number of balls (after Bondarenko and Zinko)."""

from __future__ import annotations

import math

from rollerlab.case.crane import BallBearing, BallBearingCase
from rollerlab.crane.findings import Findings, require_range
from rollerlab.results import table_of
from rollerlab.theory.hertz import point_contact

STRIBECK = 5
"""The most loaded ball takes this many times the mean."""
ROLLING_ARM = 3 / 16
"""Over the contact's half-width in the rolling direction."""
_MOST_SHOWN = 30


def ball_radius(bearing: BallBearing, balls: int) -> float:
    """From z = 180° K/asin(r/(r + Ri))."""
    sine = math.sin(math.pi * bearing.fill / balls)
    return bearing.inner_raceway_radius * sine / (1 - sine)


def losses(bearing: BallBearing, balls: int) -> dict[str, float]:
    """At the load under which the most loaded ball reaches the allowed pressure on the inner raceway."""
    inner, ball = bearing.inner_raceway_radius, ball_radius(bearing, balls)
    outer, thickness = inner + 2 * ball, bearing.ring_thickness or ball
    across, modulus = (1 - 1 / bearing.groove_ratio) / ball, bearing.material.plane_modulus / 2
    curvatures = [(1 / ball + 1 / inner, across), (1 / ball - 1 / outer, across)]
    ball_load = (bearing.allowed_pressure / point_contact(1, curvatures[0], modulus).pressure) ** 3
    load = balls * ball_load / STRIBECK
    on_inner, on_outer = (
        ROLLING_ARM * point_contact(ball_load, each, modulus).semi_axes[0] * load / ball for each in curvatures
    )
    friction = (on_inner * (inner - ball + thickness) + on_outer * outer) / (load * (inner - thickness))
    lost = balls * (on_inner + on_outer) / (STRIBECK * load * (inner + ball))
    return {
        "balls": balls,
        "ball_radius_mm": ball,
        "ball_load_n": ball_load,
        "load_n": load,
        "inner_resistance_n": on_inner,
        "outer_resistance_n": on_outer,
        "outer_work_ratio": outer / inner,
        "inner_turning_friction": friction,
        "outer_turning_friction": friction * outer / inner,
        "inner_turning_efficiency": 1 / (1 + lost * inner),
        "outer_turning_efficiency": 1 / (1 + lost * outer),
    }


def check_ball_bearing(case: BallBearingCase) -> Findings:
    bearing = case.bearing
    fewest = max(math.floor(6 * bearing.fill) + 1, 4)  # with fewer, a ball is as large as the inner raceway
    require_range("bearing.balls", "the number of balls", bearing.balls, fewest, 100)
    if bearing.ring_thickness:
        require_range(
            "bearing.ring_thickness",
            "the thickness",
            bearing.ring_thickness,
            0,
            0.99 * bearing.inner_raceway_radius,
            "mm",
        )
    found = losses(bearing, bearing.balls)
    found |= {
        "journal_friction": found[f"{bearing.turning}_turning_friction"],
        "efficiency": found[f"{bearing.turning}_turning_efficiency"],
    }
    counts = range(min(fewest + 2, bearing.balls), max(_MOST_SHOWN, bearing.balls) + 1)
    return (
        dict(found),
        {"balls": table_of([losses(bearing, count) for count in counts])},
        bearing.material.warnings("bearing"),
    )
