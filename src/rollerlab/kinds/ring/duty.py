"""The load cases of a ring: one load, a normal scatter, the rows of a table, or a long table in bins."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.inputs.load_table import LoadRow
from rollerlab.kinds.ring.load_keys import Duty, LoadCase, RingLoad

SCATTER_STEPS = range(-3, 4)
"""In standard deviations. Whole steps with normal weights keep the variance to half a per cent."""
MOST_UNBINNED = 2000
_MOST_BINS = 600
_FINEST_BIN = 1 / 200
"""Of the largest load."""
_BIN_GROWTH = 1.15
_MOMENT_FACTOR = 4.1
_RADIAL_FACTOR = 2.05
"""An axial force of these times M/D, or times a radial force, loads the worst roller alike."""
_DAMAGE_POWER = 10 / 3
_DIRECTION_STEPS = (-1, -0.4, 0, 0.4, 1)


@dataclass(frozen=True)
class DutyCases:
    """`case_of_row` gives the case that stands for each row of a table in the life. It is empty without a table."""

    cases: list[LoadCase]
    case_of_row: Ints


def has_open_direction(load: RingLoad, duty: Duty) -> bool:
    """Whether some radial force has no stated direction."""
    if "radial_angle" in load.model_fields_set:
        return False
    return bool(load.radial) or any(row.radial and row.radial_angle is None for row in duty.rows)


def duty_cases(load: RingLoad, duty: Duty, pitch_diameter: float, is_opposite: bool) -> DutyCases:
    """Beside a table, [load] counts for safety but not for life."""
    mean = (load.model_copy(update={"radial_angle": load.radial_angle + 180}) if is_opposite else load).total()
    if not duty.rows:
        return DutyCases(_scatter(mean, duty.deviations), np.zeros(0, dtype=int))
    default_angle = load.total().radial_angle + 180 * is_opposite
    if len(duty.rows) > MOST_UNBINNED:
        found = _binned(duty.rows, default_angle, pitch_diameter)
    else:
        found = DutyCases([_load_case(row, default_angle) for row in duty.rows], np.arange(len(duty.rows)))
    return found if mean.is_zero else replace(found, cases=[*found.cases, replace(mean, share=0.0)])


def _load_case(row: LoadRow, default_angle: float) -> LoadCase:
    angle = default_angle if row.radial_angle is None else row.radial_angle
    return LoadCase(row.name, row.axial, row.radial, row.moment, angle, row.share)


def _scatter(mean: LoadCase, deviations: tuple[float, float, float]) -> list[LoadCase]:
    """Every combination of whole steps in the three loads. With no deviation, that is the mean alone."""
    axial_deviation, radial_deviation, moment_deviation = deviations
    weighted = []
    for axial_step, radial_step, moment_step in product(*(SCATTER_STEPS if each else (0,) for each in deviations)):
        steps = {"Fa": axial_step, "Fr": radial_step, "M": moment_step}
        name = ", ".join(f"{symbol} {step:+d}σ" for symbol, step in steps.items() if step)
        load = LoadCase(
            name=name or mean.name,
            axial=mean.axial + axial_step * axial_deviation,
            radial=mean.radial + radial_step * radial_deviation,
            moment=mean.moment + moment_step * moment_deviation,
            radial_angle=mean.radial_angle,
            share=math.exp(-(axial_step**2 + radial_step**2 + moment_step**2) / 2),
        )
        weighted.append(load)
    total_weight = sum(load.share for load in weighted)
    return [replace(load, share=load.share / total_weight) for load in weighted]


def _binned(rows: Sequence[LoadRow], default_angle: float, pitch_diameter: float) -> DutyCases:
    """The bins carry the life. The rows that lie furthest out in any direction follow as they are, for the safety."""
    columns = [(row.axial, row.radial, row.moment, row.share, row.radial_angle) for row in rows]
    axial, radial, moment, shares, angles = np.array(columns, dtype=float).T
    angles = np.radians(np.nan_to_num(angles, nan=default_angle))
    scales = np.array([1, _RADIAL_FACTOR, _RADIAL_FACTOR, _MOMENT_FACTOR / pitch_diameter])
    loads = np.column_stack([axial, radial * np.cos(angles), radial * np.sin(angles), moment]) * scales

    bins = _bins(loads)
    weights = shares + 1e-12 * (shares.mean() or 1)  # a bin in which the ring never turns has a mean too
    totals = np.bincount(bins, weights)
    means = np.column_stack([np.bincount(bins, weights * column) for column in loads.T]) / totals[:, None]
    # Damage is convex in the load, so each mean is raised until it does what the rows of its bin do.
    damages = np.bincount(bins, weights * _sizes(loads) ** _DAMAGE_POWER) / totals
    means *= (damages ** (1 / _DAMAGE_POWER) / np.maximum(_sizes(means), 1e-30))[:, None]

    cases = []
    for number, (mean, share) in enumerate(zip((means / scales).tolist(), np.bincount(bins, shares), strict=True)):
        own_axial, along, across, own_moment = mean
        angle = math.degrees(math.atan2(across, along))
        cases.append(LoadCase(f"bin {number + 1}", own_axial, math.hypot(along, across), own_moment, angle, share))
    directions = product(_DIRECTION_STEPS, repeat=loads.shape[1])
    outermost = {int((loads @ direction).argmax()) for direction in directions if max(map(abs, direction)) == 1}
    cases += [replace(_load_case(rows[number], default_angle), share=0.0) for number in sorted(outermost)]
    return DutyCases(cases, bins)


def _sizes(loads: Floats) -> Floats:
    return abs(loads[:, 0]) + np.hypot(loads[:, 1], loads[:, 2]) + abs(loads[:, 3])


def _bins(loads: Floats) -> Ints:
    """Each row's bin, on the finest grid that gives few enough."""
    step = _FINEST_BIN * (abs(loads).max() or 1)
    while True:
        places = np.rint(loads / step).astype(np.int64)
        keys = places @ (round(4 / _FINEST_BIN) ** np.arange(loads.shape[1]))
        distinct, bins = np.unique(keys, return_inverse=True)
        if len(distinct) <= _MOST_BINS:
            return bins
        step *= _BIN_GROWTH
