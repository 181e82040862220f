"""Rolling losses of a ball bearing against its number of balls (after Bondarenko and Zinko)."""

from __future__ import annotations

import math

from rollerlab.kinds.ball_bearing.keys import FEWEST_BALLS, MOST_BALLS, BallBearing, BallBearingCase
from rollerlab.kinds.ball_bearing.values import BallBearingValues, Losses
from rollerlab.kinds.formulas import require_range
from rollerlab.progress import timing
from rollerlab.results import Result, Table, table_of
from rollerlab.theory.hertz import point_contact
from rollerlab.values.summaries import as_tree, summary_of

STRIBECK = 5
"""The most loaded ball takes this many times the mean."""
ROLLING_ARM = 3 / 16
"""The arm of the rolling resistance, over the contact's half-width in the rolling direction."""
_THICKEST_RING = 0.99
"""Over the inner raceway's radius. A thicker ring leaves no journal."""
_MOST_TABLED = 30
"""The table of losses runs up to this many balls, or to the case's own number."""
_SKIPPED_COUNTS = 2
"""The table starts this far above the fewest balls, where the journal is so thin that its friction dwarfs the rest."""


def solve_ball_bearing(case: BallBearingCase) -> Result:
    bearing = case.bearing
    with timing() as seconds:
        _require_fit(bearing)
        own = losses(bearing, bearing.balls)
        inner_turns = bearing.turning == "inner"
        found = BallBearingValues(
            losses=own,
            journal_friction=own.inner_turning_friction if inner_turns else own.outer_turning_friction,
            efficiency=own.inner_turning_efficiency if inner_turns else own.outer_turning_efficiency,
        )
        tables = {"balls": _losses_table(bearing)}
    return Result(summary_of(case, found, bearing.material.warnings("bearing"), seconds), tables)


def ball_radius(bearing: BallBearing, balls: int) -> float:
    """The radius r in mm of this many balls, from z = 180° K/asin(r/(r + Ri))."""
    sine = math.sin(math.pi * bearing.fill / balls)
    return bearing.inner_raceway_radius * sine / (1 - sine)


def losses(bearing: BallBearing, balls: int) -> Losses:
    """The losses under the load at which the most loaded ball reaches the allowed pressure on the inner raceway."""
    radius = ball_radius(bearing, balls)
    inner_radius = bearing.inner_raceway_radius
    outer_radius = inner_radius + 2 * radius
    thickness = bearing.ring_thickness or radius
    journal_radius = inner_radius - thickness

    modulus = bearing.material.plane_modulus / 2
    curvature_across = (1 - 1 / bearing.groove_ratio) / radius
    inner_curvatures = (1 / radius + 1 / inner_radius, curvature_across)
    outer_curvatures = (1 / radius - 1 / outer_radius, curvature_across)
    pressure_of_one_newton = point_contact(1, inner_curvatures, modulus).pressure
    ball_load = (bearing.allowed_pressure / pressure_of_one_newton) ** 3
    load = balls * ball_load / STRIBECK

    def rolling_resistance(curvatures: tuple[float, float]) -> float:
        half_width = point_contact(ball_load, curvatures, modulus).semi_axes[0]
        return ROLLING_ARM * half_width * load / radius

    inner_resistance = rolling_resistance(inner_curvatures)
    outer_resistance = rolling_resistance(outer_curvatures)
    torque = inner_resistance * (inner_radius - radius + thickness) + outer_resistance * outer_radius
    friction = torque / (load * journal_radius)
    # Times the radius of the raceway that turns, this is the lost work over the useful work.
    loss_per_radius = balls * (inner_resistance + outer_resistance) / (STRIBECK * load * (inner_radius + radius))
    return Losses(
        balls=balls,
        ball_radius_mm=radius,
        ball_load_n=ball_load,
        load_n=load,
        inner_resistance_n=inner_resistance,
        outer_resistance_n=outer_resistance,
        outer_work_ratio=outer_radius / inner_radius,
        inner_turning_friction=friction,
        outer_turning_friction=friction * outer_radius / inner_radius,
        inner_turning_efficiency=1 / (1 + loss_per_radius * inner_radius),
        outer_turning_efficiency=1 / (1 + loss_per_radius * outer_radius),
    )


def _fewest_balls(bearing: BallBearing) -> int:
    """With 6K balls or fewer, each takes 60° of the pitch circle and is as large as the inner raceway."""
    return max(math.floor(6 * bearing.fill) + 1, FEWEST_BALLS)


def _require_fit(bearing: BallBearing) -> None:
    require_range("bearing.balls", "the number of balls", bearing.balls, _fewest_balls(bearing), MOST_BALLS)
    if bearing.ring_thickness:
        thickest = _THICKEST_RING * bearing.inner_raceway_radius
        require_range("bearing.ring_thickness", "the thickness", bearing.ring_thickness, 0, thickest, "mm")


def _losses_table(bearing: BallBearing) -> Table:
    """One row for each number of balls."""
    first = min(_fewest_balls(bearing) + _SKIPPED_COUNTS, bearing.balls)
    last = max(_MOST_TABLED, bearing.balls)
    return table_of([as_tree(losses(bearing, balls)) for balls in range(first, last + 1)])
