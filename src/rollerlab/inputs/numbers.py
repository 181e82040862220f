"""Numbers written with a decimal point or a decimal comma, with or without thousands groups."""

from __future__ import annotations

import re

_SPACES = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
NUMBER = r"[-+]?(?:\d+(?:[ ']\d{3}(?!\d)|[.,]\d*)*|[.,]\d+)(?:[eE][-+]?\d+)?"
_NUMBER = re.compile(NUMBER)
_MAX_DIGITS = 60


def tidy(text: str) -> str:
    """`text` with typographic minus signs and spaces made plain."""
    return text.translate(_SPACES).strip()


def is_number(text: str) -> bool:
    return len(text) <= _MAX_DIGITS and _NUMBER.fullmatch(text) is not None


def decimal_mark(text: str) -> str | None:
    """The decimal mark that this number proves, or None: "1,234" and "12" prove nothing."""
    marks = [sign for sign in text if sign in ".,"]
    if not marks or re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", text):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1]


def to_float(text: str, mark: str) -> float:
    """The value of a number whose decimal mark is known. Raises ValueError if it does not fit that mark."""
    whole, _, fraction = text.partition(mark)
    group = "[ ',]" if mark == "." else "[ '.]"
    if re.search(group, whole) and not re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(?:{group}\d{{3}})+", whole):
        raise ValueError(text)
    whole = re.sub(group, "", whole)
    return float(f"{whole}.{fraction}" if fraction else whole)
