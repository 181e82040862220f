"""The values that one key takes in a study, from a list or a range as it is typed after --vary."""

from __future__ import annotations

import re
from typing import Any

from rollerlab.case.loading import parse_value
from rollerlab.errors import InputError
from rollerlab.inputs.numbers import NUMBER, decimal_mark, to_float

MAX_POINTS = 100_000
_TABLE_OR_TEXT = r"{|(?<![\d'])[\"']"
"""A brace, or a quote that is not the sign of minutes or seconds. A colon beside these makes no range."""
_WITH_UNIT = rf"{NUMBER}\s*[^\W\deE].*"
_COUNT = r"[1-9]\d{0,8}"
_LONGEST_END = 80
"""Letters of a range's end that are read. It bounds the time that the pattern can take."""
_FIGURES = 12
"""Of a value in a range: few enough to turn 0.30000000000000004 into 0.3."""


def axis_values(key: str, text: str) -> list[Any]:
    """From a list such as "5 kN,10 kN", or a range such as "0:1 mrad:5"."""
    is_range = ":" in text and not re.search(_TABLE_OR_TEXT, text)
    return _range(key, text) if is_range else _list(key, text)


def require_few(count: int) -> None:
    if count > MAX_POINTS:
        raise InputError("--vary", f"{count:,} points are more than the limit of {MAX_POINTS:,}; use fewer")


def _list(key: str, text: str) -> list[Any]:
    """A TOML array if it parses as one. Otherwise, semicolons leave the commas free to be decimal ones."""
    values = parse_value(text if text.lstrip().startswith("[") else f"[{text}]")
    if not isinstance(values, list):
        separator = ";" if ";" in text else ","
        parts = text.strip(" []").split(separator)
        values = [parse_value(part) for part in parts if part.strip()]
    if not values:
        raise InputError(key, "has no values; write a list such as 1,2,3 or a range such as 1:3:5")
    bare = [value for value in values if not re.fullmatch(_WITH_UNIT, str(value))]
    some_have_units = len(bare) < len(values)
    if some_have_units and any(bare):  # zero needs no unit
        mend = "give every value its unit, and part them by ; if they hold decimal commas"
        raise InputError(key, f"'{text}' is ambiguous; {mend}")
    return values


def _range(key: str, text: str) -> list[Any]:
    """start:stop:count, in equal steps or, with :log, in equal ratios."""
    parts = [part.strip() for part in text.split(":")]
    is_logarithmic = parts[-1] == "log"
    if is_logarithmic:
        parts.pop()
    if len(parts) != 3 or not re.fullmatch(_COUNT, parts[-1]):
        raise _no_range(key, text)
    start_text, stop_text, count_text = parts
    start, stop, unit = _ends(key, text, (start_text, stop_text))
    if is_logarithmic and start * stop <= 0:
        raise InputError(key, "a logarithmic range cannot reach zero; change its ends, or drop :log")
    count = int(count_text)
    require_few(count)

    values: list[Any] = []
    for step in range(count):
        share = step / max(count - 1, 1)
        value = start * (stop / start) ** share if is_logarithmic else start + (stop - start) * share
        rounded = f"{value:.{_FIGURES}g}"
        values.append(f"{rounded} {unit}" if unit else float(rounded))
    return values


def _ends(key: str, text: str, ends: tuple[str, str]) -> tuple[float, float, str]:
    """The start and the stop of a range, and the unit that they share. A zero may leave the unit out."""
    numbers = []
    units = set()
    has_doubtful_comma = False
    for end in ends:
        found = re.fullmatch(rf"({NUMBER})\s*(.*)", end[:_LONGEST_END])
        if not found:
            raise _no_range(key, text)
        digits = found[1]
        unit = found[2]
        try:
            mark = decimal_mark(digits)
            number = to_float(digits, mark or ".")
        except ValueError:
            raise _no_range(key, text) from None
        numbers.append(number)
        if number or unit:
            units.add(unit)
        has_doubtful_comma |= "," in digits and not mark
    if len(units) > 1 or has_doubtful_comma:
        raise InputError(key, f"'{text}' is ambiguous; write both ends with the same unit and a decimal point")
    start, stop = numbers
    return start, stop, units.pop() if units else ""


def _no_range(key: str, text: str) -> InputError:
    mend = "write start:stop:count, as in 5kN:50kN:10, and add :log for equal ratios"
    return InputError(key, f"'{text}' is not a range; {mend}")
