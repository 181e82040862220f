"""Quantities with units. Everything is converted here, once, to mm, N, MPa, N·mm and degrees."""

from __future__ import annotations

import math
import re
from functools import cache
from typing import Any

from rollerlab.inputs.numbers import NUMBER, decimal_mark, is_number, tidy, to_float

UNITS: dict[str, dict[str, float]] = {
    "length": {"mm": 1, "m": 1e3, "cm": 10, "um": 1e-3, "µm": 1e-3, "nm": 1e-6, "in": 25.4},
    "force": {"N": 1, "kN": 1e3, "MN": 1e6},
    "stress": {"MPa": 1, "GPa": 1e3, "Pa": 1e-6},
    "moment": {"N*mm": 1, "N*m": 1e3, "kN*m": 1e6, "MN*m": 1e9},
    "angle": {"deg": 1, "°": 1, "rad": 180 / math.pi, "mrad": 0.18 / math.pi},
    "line load": {"N/mm": 1, "kN/mm": 1e3},
    "bending stiffness": {"N*mm^2": 1, "N*m^2": 1e6},
    "speed": {"mm/s": 1, "m/s": 1e3},
    "inertia": {"kg*m^2": 1},
    "number": {"": 1, "%": 0.01},
}
"""The usual units of each kind; a bare number is in the first. Pint, which takes half a second to load,
reads all the others."""

_SPELLINGS = {"Nm": "N*m", "Nmm": "N*mm", "kNm": "kN*m", "KNm": "kN*m", "MNm": "MN*m", "KN": "kN", "Mpa": "MPa"}
_LARGEST = 1e15
_MAX_TEXT = 80


def quantity(value: object, kind: str) -> float:
    """A bare number, or a text such as "15 kN", in the working unit of `kind`. Raises ValueError."""
    if isinstance(value, str):
        number = _from_text(value, kind)
    elif isinstance(value, bool) or not hasattr(value, "__float__"):
        raise ValueError(f"expected {_expected(kind)}")
    else:
        number = value
    if not (number == 0 or 1 / _LARGEST <= abs(number) <= _LARGEST):
        raise ValueError(f"must be a finite number of a sensible size, not {str(value)[:_MAX_TEXT]}")
    return float(number)


def unit_factor(unit: str, kind: str) -> float:
    """What one `unit` is in the working unit of `kind`. Raises ValueError."""
    unit = unit.strip().replace("μ", "µ").replace("²", "^2")
    unit = re.sub(r"(?<=\w)\s*[·⋅×*. -]\s*(?=[^\W\d])", "*", _SPELLINGS.get(unit, unit))
    if not unit:
        return 1.0
    if unit in UNITS[kind]:
        return UNITS[kind][unit]
    name = r"[^\W\d]+(?:(?:\^|\*\*)?-?\d)?"
    if kind != "number" and re.fullmatch(rf"{name}(?:\s*[*/]\s*{name}){{0,3}}", unit):
        factor = _pint_factor(re.sub(r"(?<=[^\W\d])(\d)", r"^\1", unit), next(iter(UNITS[kind])))
        if factor is not None:
            return factor
    twin = next((known for known in UNITS[kind] if known.lower() == unit.lower()), None)
    mend = f"letter case matters, so write '{twin}'" if twin else f"expected {_expected(kind)}"
    raise ValueError(f"'{unit}' is not a unit of {kind}; {mend}")


def _expected(kind: str) -> str:
    if kind == "number":
        return "a plain number"
    units = list(UNITS[kind])
    return f'a number in {units[0]}, or a text with its unit such as "2 {units[-1]}"'


def _from_text(value: str, kind: str) -> Any:
    found = re.fullmatch(rf"({NUMBER})\s*(.*)", tidy(value)) if len(value) <= _MAX_TEXT else None
    if not found or not is_number(found[1]):
        raise ValueError(f"'{value[:_MAX_TEXT]}' is not a number; expected {_expected(kind)}")
    digits, mark = found[1], decimal_mark(found[1])
    if mark is None and "," in digits:
        options = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
        raise ValueError(f"'{value}' is ambiguous; write {options}")
    try:
        number = to_float(digits, mark or ".")
    except ValueError:
        raise ValueError(f"'{value}' is not a number; expected {_expected(kind)}") from None
    return number * unit_factor(found[2], kind)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _pint_factor(unit: str, working_unit: str) -> float | None:
    registry = _registry()
    try:
        given = registry.Quantity(1.0, unit)
        # Root units, not dimensions: an angle has no dimension, and neither has a percentage.
        if given.to_root_units().units == registry.Quantity(1.0, working_unit).to_root_units().units:
            return float(given.to(working_unit).magnitude)
    except Exception:  # Pint's parser raises many unrelated types
        pass
    return None
