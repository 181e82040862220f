"""Hardness as people write it, in Vickers."""

from __future__ import annotations

import re
from bisect import bisect_right

from rollerlab.inputs.numbers import split_number, tidy

_ROCKWELL_C = (20, 25, 30, 35, 40, 45, 50, 52, 55, 58, 60, 62, 65, 68)
_VICKERS = (238, 266, 302, 345, 392, 446, 513, 544, 595, 653, 697, 746, 832, 940)
"""The usual conversion for steel, as in ASTM E140."""
_VICKERS_PER_BRINELL = 1.05
_RANGES = {"hrc": (20, 68), "hb": (80, 650), "hv": (80, 1200)}
_SCALE = re.compile(r"(hrc|hb|hv)[wэ]?\s*[\d.,/]*")
"""A test load may follow, as in HV10."""


def vickers(value: object, scale: str = "") -> float:
    """Of "58 HRC", "650 HV" or "300 HB". A bare number is on this `scale`, or else HRC up to 68 and HV above."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = float(value)
    elif isinstance(value, str) and (parts := split_number(tidy(value))):
        number = float(str(parts[0]).replace(",", "."))
        scale = parts[1] or scale
    else:
        raise ValueError('must be a hardness, as in "58 HRC" or "650 HV"')
    scale = scale.strip().lower() or ("hrc" if number <= _ROCKWELL_C[-1] else "hv")
    known = _SCALE.fullmatch(scale)
    if not known:
        raise ValueError(f"'{scale}' is no scale of hardness; use HRC, HV or HB")
    lowest, highest = _RANGES[known[1]]
    if not lowest <= number <= highest:
        raise ValueError(f"must lie between {lowest} and {highest} {known[1].upper()}, not {number:g}")
    if known[1] == "hrc":
        return _between(number, _ROCKWELL_C, _VICKERS)
    return number * _VICKERS_PER_BRINELL if known[1] == "hb" else number


def rockwell_c(hardness: float) -> float:
    """Of a hardness in Vickers. The scale ends at 20, and is carried on in a straight line."""
    return max(_between(hardness, _VICKERS, _ROCKWELL_C), 1.0)


def _between(place: float, places: tuple[int, ...], values: tuple[int, ...]) -> float:
    upper = min(max(bisect_right(places, place), 1), len(places) - 1)
    share = (place - places[upper - 1]) / (places[upper] - places[upper - 1])
    return values[upper - 1] + share * (values[upper] - values[upper - 1])
