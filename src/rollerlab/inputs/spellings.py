"""How units are spelt: the one table for case files, the command line and every table that we read.

Each factor leads to the working unit of its kind. Moments, stresses and the like are not listed but
multiplied out, so that every force goes with every length.
"""

from __future__ import annotations

import math
from functools import cache
from itertools import product

GRAVITY = 9.80665
"""Newtons in one kilogram-force."""
_POUND_FORCE = 4.4482216152605
_INCH = 25.4
_RADIAN = 180 / math.pi

Factors = dict[str, float]


def _spelt(*groups: tuple[float, str]) -> Factors:
    """A table from pairs of a factor and its spellings, which are parted by spaces."""
    return {spelling: factor for factor, spellings in groups for spelling in spellings.split()}


TONNES = _spelt((1e3 * GRAVITY, "t to tonne tonnes Tonne Tonnen т тонн тонна тонни тонны"))
KILOGRAMS = _spelt((GRAVITY, "kg Kg кг"))
_FORCES = (
    TONNES
    | KILOGRAMS
    | _spelt(
        (1, "N newton newtons Н"),
        (10, "daN даН"),
        (1e3, "kN KN кН КН"),
        (1e6, "MN МН"),
        (GRAVITY, "kgf kp kG кгс кГ"),
        (1e3 * GRAVITY, "tf Mp тс"),
        (_POUND_FORCE, "lbf lb lbs"),
        (1e3 * _POUND_FORCE, "kip kips klbf"),
    )
)
_ARMS = _spelt((1, "mm мм"), (10, "cm см"), (1e3, "m м"), (_INCH, "in"), (12 * _INCH, "ft"))
"""The lengths that stand in compound units."""
_LENGTHS = _ARMS | _spelt(
    (1e-3, "µm um micron microns micrometer micrometre micrometers micrometres Mikrometer мкм"),
    (1e-6, "nm nanometer nanometre нм"),
    (1, "millimeter millimetre millimeters millimetres"),
    (_INCH, 'inch inches "'),
    (1e-3 * _INCH, "mil mils thou"),
    (1e-6 * _INCH, "µin uin"),
)
_TIMES = _spelt(
    (1e-3, "ms мс"),
    (1, "s sec secs second seconds Sek Sekunden с сек"),
    (60, "min mins minute minutes Minuten хв мин"),
    (3600, "h hr hrs hour hours Std Stunden год годин години ч час часов часы"),
    (86400, "d day days Tage діб днів сут дней"),
)
"""To seconds. "год" is the Ukrainian hour."""
GRADS = _spelt((1, "Grad grad"))
_ANGLES = GRADS | _spelt(
    (1, "deg degree degrees ° º град градус градусів градусы градусов"),
    (_RADIAN, "rad рад"),
    (1e-3 * _RADIAN, "mrad мрад"),
    (1e-6 * _RADIAN, "µrad urad мкрад"),
    (1 / 60, "arcmin ' ′"),
    (1 / 3600, "arcsec \" '' ″"),
    (0.9, "gon"),
)
_STRESSES = _spelt(
    (1e-6, "Pa Па"),
    (1e-3, "kPa кПа"),
    (1, "MPa Mpa МПа Мпа"),
    (1e3, "GPa ГПа"),
    (_POUND_FORCE / _INCH**2, "psi"),
    (1e3 * _POUND_FORCE / _INCH**2, "ksi"),
)
_TURNS = _spelt((1, "1 r rev U об"))

WORKING_UNITS = {
    "length": ("mm", "in"),
    "force": ("N", "kN"),
    "stress": ("MPa", "GPa"),
    "moment": ("N*mm", "kN*m"),
    "angle": ("deg", "mrad"),
    "line load": ("N/mm", "kN/mm"),
    "bending stiffness": ("N*mm^2", "N*m^2"),
    "speed": ("mm/s", "m/s"),
    "inertia": ("kg*m^2", "t*m^2"),
    "time": ("s", "h"),
    "rotation": ("rpm", "deg/s"),
    "number": ("", "%"),
}
"""For each kind of quantity, the unit of a bare number, and another one for the examples in messages."""


@cache
def spellings(kind: str) -> Factors:
    """Every unit of a kind, with no sign between the factors of a product: "kNm", "N/mm2"."""
    match kind:
        case "length":
            return _LENGTHS
        case "force":
            return _FORCES
        case "stress":
            return _STRESSES | _quotients(_FORCES, _squares(_ARMS))
        case "moment":
            return _products(_length_first(), _FORCES) | _products(_FORCES, _ARMS)
        case "angle":
            slopes = _quotients(_LENGTHS, _ARMS)  # at such small angles the slope is the angle in radians
            return _ANGLES | {name: slope * _RADIAN for name, slope in slopes.items()}
        case "line load":
            return _quotients(_FORCES, _ARMS)
        case "bending stiffness":
            return _products(_FORCES, _squares(_ARMS))
        case "speed":
            return _quotients(_ARMS, _TIMES)
        case "inertia":
            masses = _spelt((1, "kg кг"), (1e3, "t т"))
            return _products(masses, _spelt((1, "m2 м2"), (1e-6, "mm2 мм2")))
        case "time":
            return _TIMES
        case "rotation":
            turns = _TURNS | {name: degrees / 360 for name, degrees in _ANGLES.items()}
            minutes = {name: seconds / 60 for name, seconds in _TIMES.items()}
            return _spelt((1, "rpm min-1 хв-1 мин-1")) | _quotients(turns, minutes)
    return {"%": 0.01}


def _length_first() -> Factors:
    """The lengths that a trade writes before the force, as in ft·lb, m·daN and m·t."""
    return {name: _ARMS[name] for name in ("ft", "in", "m")}


def _products(first: Factors, second: Factors) -> Factors:
    return {one + other: first[one] * second[other] for one, other in product(first, second)}


def _quotients(upper: Factors, lower: Factors) -> Factors:
    return {f"{one}/{other}": upper[one] / lower[other] for one, other in product(upper, lower)}


def _squares(lengths: Factors) -> Factors:
    return {f"{name}2": factor**2 for name, factor in lengths.items()}
