"""Whether the keys of a ring belong to its type, and whether its parts fit."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from rollerlab.errors import InputError
from rollerlab.kinds.ring.rows import THREE_ROWS, Row
from rollerlab.kinds.roller.profile_keys import Logarithmic

if TYPE_CHECKING:
    from rollerlab.kinds.ring.keys import RingCase

PITCH_SHORTFALL = 0.0025
"""Share by which a pitch diameter may fall short of the full complement's: a rounded figure, not a misfit."""
_LARGEST_SIZES = {"axial_clearance": 0.1, "radial_clearance": 0.1, "diameter_scatter": 0.01}
"""In diameters of the elements. More than this has a wrong unit."""
_CLOSEST_BALL_ROWS = 1.05
"""In ball diameters."""
_WIDEST_ROW_OFFSET = 10
"""In roller diameters, between the pitch radii of two rows."""
_BALL_KEYS = ("ball", "ring.balls", "ring.pitch_diameter")
_NEEDED = {
    "crossed-roller": ("roller", "ring.rollers"),
    "three-row": ("rows",),
    "four-point": _BALL_KEYS,
    "eight-point": _BALL_KEYS,
}
_ALLOWED = {
    "crossed-roller": ("ring.pitch_diameter", "ring.second_contact_angle", "ring.neighbour_force"),
    "eight-point": ("ring.row_spacing",),
}
_OF_ROLLERS = ("overhang", "depth", "width", "edge", "undercut", "offset")


def check_type(case: RingCase) -> None:
    own_type = case.ring.type
    for name in dict.fromkeys(name for names in (*_NEEDED.values(), *_ALLOWED.values()) for name in names):
        owners = [each for each in _NEEDED if name in (*_NEEDED[each], *_ALLOWED.get(each, ()))]
        if _given(case, name) is not None and own_type not in owners:
            problem = f"belongs to a {' or '.join(owners)} ring, and this one is {own_type}"
            raise InputError(name, f"{problem}; remove it, or change ring.type")
    for name in _NEEDED[own_type]:
        if _given(case, name) is None:
            raise InputError(name, f"is missing; a {own_type} ring needs it")
    if case.rows and "contact_angle" in case.ring.model_fields_set:
        raise InputError("ring.contact_angle", "the rows of a three-row ring have 90° and 0°; remove this key")
    if case.ball:
        stray = [name for name in _OF_ROLLERS if getattr(case.raceway, name) is not None]
        stray += ["profile"] * (case.raceway.profile.kind != "straight")
        if stray:
            raise InputError(f"raceway.{stray[0]}", "belongs to a roller's raceway, not to a ball's groove; remove it")


def check_parts(case: RingCase) -> None:
    rows = case.row_list
    for row in rows:
        if row.roller:
            _check_roller(case, row)
    if case.rows:
        _check_three_rows(rows)
    elif case.ball:
        _check_balls(case, rows[0])
    else:
        _check_crossed_rollers(case, rows[0].diameter)
    smallest = min(row.diameter for row in rows)
    for name, limit in _LARGEST_SIZES.items():
        if abs(getattr(case.ring, name)) > limit * smallest:
            raise InputError(f"ring.{name}", f"must be at most {limit * smallest:g} mm in size; check its unit")


def _given(case: RingCase, name: str) -> object:
    return getattr(case.ring, name.removeprefix("ring.")) if name.startswith("ring.") else getattr(case, name)


def _check_roller(case: RingCase, row: Row) -> None:
    roller = row.roller
    assert roller is not None
    table = f"rows.{THREE_ROWS[row.number]}.roller" if case.rows else "roller"
    for name in ("taper", "barrel_radius"):
        if getattr(roller, name):
            raise InputError(f"{table}.{name}", "the rollers of a ring are cylinders; remove this key")
    if roller.bore:
        problem = "the ratings and the slice law of a ring hold for solid rollers"
        raise InputError(f"{table}.bore", f"{problem}; remove it, and solve the hollow roller as a roller case")
    if isinstance(roller.profile, Logarithmic) and roller.profile.design_force is None:
        problem = "is missing; in a ring each roller has another load, so add it"
        raise InputError(f"{table}.profile.design_force", problem)
    case.nominal_roller(row.number).check_raceways()


def _check_crossed_rollers(case: RingCase, diameter: float) -> None:
    full = case.ring.full_pitch_diameter(diameter)
    if case.pitch_diameter < full * (1 - PITCH_SHORTFALL):
        problem = (
            f"{case.ring.rollers} rollers of Ø{diameter:g} do not fit on the pitch circle Ø{case.pitch_diameter:g}"
        )
        raise InputError("ring.rollers", f"{problem}; use fewer, or a ring.pitch_diameter of {full:.3f} mm")


def _check_three_rows(rows: list[Row]) -> None:
    for name, row in zip(THREE_ROWS, rows, strict=False):
        assert row.roller is not None
        # The inner ends of axial rollers meet first.
        _check_count(f"rows.{name}.count", row, row.pitch_diameter - (0 if row.is_radial else row.roller.length))
        if abs(row.pitch_diameter - rows[0].pitch_diameter) / 2 > _WIDEST_ROW_OFFSET * rows[0].diameter:
            raise InputError(
                f"rows.{name}.pitch_diameter", "is too far from that of the supporting row; check its unit"
            )


def _check_balls(case: RingCase, row: Row) -> None:
    assert case.ball is not None
    _check_count("ring.balls", row, row.pitch_diameter)
    if case.ball.shoulder_angle <= case.ring.contact_angle:
        raise InputError("ball.shoulder_angle", f"must be above the contact angle, {case.ring.contact_angle:g}°")
    closest = _CLOSEST_BALL_ROWS * row.diameter
    if 0 < (case.ring.row_spacing or 0) < closest:
        raise InputError("ring.row_spacing", f"the two rows of balls do not fit; make it at least {closest:g} mm")


def _check_count(name: str, row: Row, circle_diameter: float) -> None:
    most = math.floor(math.pi / math.asin(row.diameter / circle_diameter)) if circle_diameter > row.diameter else 0
    if row.count > most:
        problem = f"{row.count} of Ø{row.diameter:g} do not fit on the pitch circle Ø{row.pitch_diameter:g}"
        raise InputError(name, f"{problem}; use at most {most}")
