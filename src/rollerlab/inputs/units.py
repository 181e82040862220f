"""Quantities with units. Everything is converted here, once, to mm, N, MPa, N·mm and degrees."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

from rollerlab.inputs.numbers import decimal_mark, is_ambiguous, split_number, tidy, to_float
from rollerlab.inputs.spellings import GRADS, KILOGRAMS, TONNES, WORKING_UNITS, Factors, spellings

_LARGEST = 1e15
_SHOWN_LETTERS = 80
_SIGNS = str.maketrans({"μ": "µ", "Μ": "µ", "²": "2", "¹": "1", "⁻": "-"})
_LATIN_TWINS = str.maketrans("HMkcaT", "НМксаТ")
"""Latin letters that people type for their Cyrillic twins, as in "кH"."""
_PINT_NAME = r"[^\W\d]+(?:(?:\^|\*\*)?-?\d)?"
_DEGREES_AND_MINUTES = re.compile(r"""([-+]?)(\d+)°\s*(\d+)['′](?:\s*(\d+(?:\.\d+)?)(?:"|″|''))?""")
_KINDS_WITH_A_FORCE = ("force", "moment", "stress", "line load", "bending stiffness")


def quantity(value: object, kind: str) -> float:
    """A bare number, or a text such as "15 kN", in the working unit of `kind`. Raises ValueError."""
    number: Any
    if isinstance(value, str):
        number = _from_text(value, kind)
    elif isinstance(value, bool) or not hasattr(value, "__float__"):
        raise ValueError(f"expected {_expected(kind)}")
    else:
        number = value
    if not (number == 0 or 1 / _LARGEST <= abs(number) <= _LARGEST):
        raise ValueError(f"must be a finite number of a sensible size, not {str(value)[:_SHOWN_LETTERS]}")
    return float(number)


def unit_factor(unit: str, kind: str, any_case: bool = False) -> float:
    """What one `unit` is in the working unit of `kind`. Raises ValueError.

    Tables are often typed in one letter case, so their readers ask for `any_case`.
    """
    if not unit.strip():
        return 1.0
    spelling = known_spelling(unit, kind, any_case)
    if spelling:
        return spellings(kind)[spelling]
    factor = None if kind == "number" else _pint_factor(unit, WORKING_UNITS[kind][0])
    if factor is not None:
        return factor
    twin = _by_lower_case(kind).get(_compact(unit).lower())
    if twin:
        mend = f"letter case matters, so write '{twin}'"
    elif re.match(r"tons?\b", unit.lower()):
        mend = "a ton may be short, long or metric, so write t for 1000 kg, or use kip"
    else:
        mend = f"expected {_expected(kind)}"
    raise ValueError(f"'{unit}' is not a unit of {kind}; {mend}")


def known_spelling(unit: str, kind: str, any_case: bool = False) -> str | None:
    """The entry of our own table for this unit, if it has one."""
    compact = _compact(unit)
    candidates = [compact]
    if re.search("[а-яА-Я]", compact):
        candidates.append(compact.translate(_LATIN_TWINS))
    for candidate in candidates:
        if candidate in spellings(kind):
            return candidate
    is_millinewton = compact.startswith("mN")  # in mixed letter case it is meant as it stands
    if not any_case or is_millinewton:
        return None
    folded = (_by_lower_case(kind).get(candidate.lower()) for candidate in candidates)
    return next(filter(None, folded), None)


def kinds_of(unit: str) -> set[str]:
    """The kinds of quantity that this unit of our own table may measure, in any letter case."""
    return {kind for kind in WORKING_UNITS if known_spelling(unit, kind, any_case=True)}


def is_quantity(cell: str) -> bool:
    """Whether a cell holds a number, bare or with a unit that we know."""
    parts = split_number(cell)
    return parts is not None and (not parts[1] or bool(kinds_of(parts[1])))


def respelt(unit: str) -> str:
    """A table's unit in its proper letter case, if only one case is possible, for a key of any kind."""
    if any(known_spelling(unit, kind) for kind in WORKING_UNITS):
        return unit
    found = {known_spelling(unit, kind, any_case=True) or "" for kind in WORKING_UNITS} - {""}
    return found.pop() if len(found) == 1 else unit


def unit_remark(unit: str, kind: str) -> str | None:
    """What the user must be told about how we take this unit, if anything."""
    spelling = known_spelling(unit, kind, any_case=True) or ""
    if kind == "angle" and spelling in GRADS:
        return f"'{unit}' is taken as degrees; write gon for a four-hundredth of a turn"
    if kind not in _KINDS_WITH_A_FORCE:
        return None
    if "ton_force" in unit and not re.search("metric|long|short", unit):
        return f"'{unit}' is taken as the short ton, 8896 N; write t for the tonne"
    if _holds(spelling, TONNES):
        return f"'{unit}' is taken in tonnes-force: 1 t weighs 9806.65 N"
    if _holds(spelling, KILOGRAMS):
        return f"'{unit}' is taken in kilograms-force: 1 kg weighs 9.80665 N"
    return None


def thread_size(value: object) -> object:
    """The nominal diameter of a thread such as "M12", in mm. Anything else comes back as it is."""
    found = re.fullmatch(r"[MmМм]\s*(\d+)\s*([x×х].*)?", value.strip()) if isinstance(value, str) else None
    if not found:
        return value
    if found[2]:
        raise ValueError(f"only coarse threads are known, so leave the pitch out and write M{found[1]}")
    return int(found[1])


def degrees_and_minutes(text: str) -> float | None:
    """The degrees in a text such as 22°30', or None if it has another form."""
    angle = _DEGREES_AND_MINUTES.fullmatch(text[:_SHOWN_LETTERS])
    if not angle:
        return None
    degrees = int(angle[2]) + int(angle[3]) / 60 + float(angle[4] or 0) / 3600
    return -degrees if angle[1] == "-" else degrees


def _holds(spelling: str, masses: Factors) -> bool:
    """Whether one of these masses is the force in a spelling such as "t", "tm", "mt" or "kg/cm2"."""
    names = "|".join(masses)
    return re.fullmatch(rf"m?(?:{names})(?:/?(?:[cm]?m|[см]?м|in|ft)2?)?", spelling) is not None


def _compact(unit: str) -> str:
    """A unit as our table spells it: no powers' signs, and nothing between the factors of a product."""
    unit = unit.strip().translate(_SIGNS).replace("**", "").replace("^", "")
    unit = re.sub(r"(?<=\w)\s*[·⋅∙•×*._ -]\s*(?=[^\W\d])", "", unit)
    return re.sub(r"\s*/\s*", "/", unit).rstrip(".")


@cache
def _by_lower_case(kind: str) -> dict[str, str]:
    """The spellings of a kind by their lower case. Where two would fall together, the commoner order stands.

    "mn" is the meganewton, for no load of a crane is in millinewtons.
    """
    found: dict[str, str] = {}
    for spelling in spellings(kind):
        is_length_first = kind == "moment" and spelling.startswith("m")
        if not (is_length_first and spelling.endswith(("mN", "MN"))):
            found.setdefault(spelling.lower(), spelling)
    return found


def _expected(kind: str) -> str:
    if kind == "number":
        return "a plain number"
    working_unit, other_unit = WORKING_UNITS[kind]
    return f'a number in {working_unit}, or a text with its unit such as "2 {other_unit}"'


def _from_text(value: str, kind: str) -> float:
    text = tidy(value)
    if kind == "angle" and (degrees := degrees_and_minutes(text)) is not None:
        return degrees
    parts = split_number(text)
    if not parts:
        raise ValueError(f"'{value[:_SHOWN_LETTERS]}' is not a number; expected {_expected(kind)}")
    digits, unit = parts
    if "," in digits and is_ambiguous(digits):
        options = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
        raise ValueError(f"'{value}' is ambiguous; write {options}")
    return to_float(digits, decimal_mark(digits) or ".") * unit_factor(unit, kind)


@cache
def _registry() -> Any:
    """Pint takes half a second to load, so it reads only the units that our table lacks."""
    import pint

    return pint.UnitRegistry()


def _pint_factor(unit: str, working_unit: str) -> float | None:
    unit = unit.strip().replace("μ", "µ").replace("²", "^2")
    unit = re.sub(r"(?<=\w)\s*[·⋅×*. -]\s*(?=[^\W\d])", "*", unit)
    is_formula = re.fullmatch(rf"{_PINT_NAME}(?:\s*[*/]\s*{_PINT_NAME}){{0,3}}", unit)
    if not is_formula or "grad" in unit.lower():  # to Pint, "Grad" is a gigaradian
        return None
    registry = _registry()
    try:
        given = registry.Quantity(1.0, re.sub(r"(?<=[^\W\d])(\d)", r"^\1", unit))
        # Root units, not dimensions: an angle has no dimension, and neither has a percentage.
        if given.to_root_units().units == registry.Quantity(1.0, working_unit).to_root_units().units:
            return float(given.to(working_unit).magnitude)
    except Exception:  # Pint's parser raises many unrelated types
        pass
    return None
