"""Numbers written with a decimal point or a decimal comma, with or without thousands groups."""

from __future__ import annotations

import re

NUMBER = r"[-+]?(?:\d+(?:[ ']\d{3}(?!\d)|[.,]\d*)*|[.,]\d+)(?:[eE][-+]?\d+)?"
"""The pattern of anything that looks like a number. `is_number` also checks its groups."""

_NUMBER = re.compile(NUMBER)
_PLAIN_NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?")
_NUMBER_AND_REST = re.compile(rf"({NUMBER})\s*(.*)")
_GROUP_OR_FRACTION = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_TYPOGRAPHY = str.maketrans("−–\u00a0\u202f\u2009’０１２３４５６７８９．－", "--   '0123456789.-")
_LONGEST_NUMBER = 60
_LONGEST_QUANTITY = 80
"""Letters. The two limits keep the patterns quick on a cell of any size."""


class Stored(str):
    """A cell that a workbook holds as a number. Its text has a decimal point, whatever the sheet shows."""


def tidy(text: str) -> str:
    """`text` with typographic signs, spaces and digits made plain, and with no space round it."""
    plain = text if text.isascii() else text.translate(_TYPOGRAPHY)
    return plain.strip()


def is_number(text: str) -> bool:
    """Whether the text is a number with one decimal mark or the other. A date such as 12.03.2024 is none."""
    if len(text) > _LONGEST_NUMBER:
        return False
    if _PLAIN_NUMBER.fullmatch(text):
        return True
    if not _NUMBER.fullmatch(text):
        return False
    try:
        to_float(text, decimal_mark(text) or ".")
    except ValueError:
        return False
    return True


def split_number(text: str) -> tuple[str, str] | None:
    """The number with which a text starts and the rest, as ("15", "kN"), or None if it starts with no number."""
    if len(text) > _LONGEST_QUANTITY:
        return None
    if len(text) <= _LONGEST_NUMBER and _PLAIN_NUMBER.fullmatch(text):  # as nearly every cell of a long trace is
        return str(text), ""
    found = _NUMBER_AND_REST.fullmatch(text)
    if not found or not is_number(found[1]):
        return None
    return found[1], found[2]


def is_ambiguous(number: str) -> bool:
    """Whether the one mark in a number could part thousands as well as decimals, as in 1,234."""
    return _GROUP_OR_FRACTION.fullmatch(number) is not None


def decimal_mark(number: str) -> str | None:
    """The decimal mark that this number proves, or None: "1,234" and "12" prove nothing."""
    marks = [sign for sign in number if sign in ".,"]
    if not marks or is_ambiguous(number):
        return None
    is_repeated = len(marks) > 1 and len(set(marks)) == 1
    if is_repeated:
        return "," if marks[0] == "." else "."
    return marks[-1]


def to_float(number: str, mark: str) -> float:
    """The value of a number whose decimal mark is known. Raises ValueError if it does not fit that mark."""
    whole, _, fraction = number.partition(mark)
    group = "[ ',]" if mark == "." else "[ '.]"
    is_grouped = re.search(group, whole)
    if is_grouped and not re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(?:{group}\d{{3}})+", whole):
        raise ValueError(number)
    if is_grouped:
        whole = re.sub(group, "", whole)
    return float(f"{whole}.{fraction}" if fraction else whole)
