"""The one place where a column's heading is taken apart into its words and its unit."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from rollerlab.inputs import vocabulary
from rollerlab.inputs.units import kinds_of

_LONGEST = 200
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETS = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
_BEFORE_A_UNIT = re.compile(r"\s*[,/]\s*|\s+(?:in|в|у)\s+|[\s_]+|(?=%)", re.IGNORECASE)
_POWER_OF_TEN = re.compile(r"(?<![\d.,])(?:10\s*[\^*⁻²³⁴-⁹]|1e[-+]?\d|1?[ ,.']?0{2,}s?\b|0[.,]0*1\b|1/10)|[x×]\s*10+\b")
"""As in "10^3", "1e3", "1000", "0.001", "1/10" and "x 10"."""
_NO_UNIT = ("", "-", "--", "—", "1", "1/0", "0/1")
"""What people write for "this has no unit"."""


@dataclass(frozen=True)
class Heading:
    """`text` is the cell as it stands, `name` that without its unit, and `words` the name's, in lower case."""

    text: str
    name: str
    unit: str
    words: tuple[str, ...]

    @property
    def is_scaled(self) -> bool:
        """Whether a factor stands beside the unit, as in "Fa × 1000 (N)" or "Сила, тыс. кг"."""
        return vocabulary.SCALE.any_of(self.words) or _POWER_OF_TEN.search(self.name.lower()) is not None


@lru_cache(maxsize=4096)
def parse_heading(text: str) -> Heading:
    """A heading such as "Axial (kN)", "drop [µm]", "Момент, кН·м", "Fa in t" or "z_mm"."""
    text = " ".join(text[:_LONGEST].translate(_WIDE_BRACKETS).split())
    parts = _split_at_brackets(text) or _split_at_a_known_unit(text) or _split_at_a_comma(text)
    name, unit = parts or (text, "")
    name = name.strip(" ,:*")
    words = re.findall(r"[^\W\d_]+°?|\d+|[%#№∑]", name.lower())
    if len(words) > 1 and words[0] == "#":  # the header is written as a comment
        words = words[1:]
    return Heading(text, name, bare_unit(unit), tuple(words))


def bare_unit(text: str) -> str:
    """A unit without its brackets. It is empty if the text says that there is none."""
    unit = text.strip().strip("()[]").strip()
    unit = re.sub(r"^in\s+(?!lb|kip)", "", unit, flags=re.IGNORECASE)
    return "" if unit in _NO_UNIT else unit


def _split_at_brackets(text: str) -> tuple[str, str] | None:
    """Of several brackets, the one that holds a unit. Failing that the last, if it ends the heading."""
    brackets = list(_BRACKETS.finditer(text))
    with_unit = [bracket for bracket in brackets if kinds_of(bare_unit(bracket[1]))]
    if with_unit:
        chosen = with_unit[-1]
    elif brackets and brackets[-1].end() == len(text):
        chosen = brackets[-1]
    else:
        return None
    return text[: chosen.start()] + text[chosen.end() :], chosen[1]


def _split_at_a_known_unit(text: str) -> tuple[str, str] | None:
    """The longest end of the heading that is a unit, so that "moment kN m" is not in metres."""
    for gap in _BEFORE_A_UNIT.finditer(text):
        name = text[: gap.start()]
        unit = text[gap.end() :]
        if name.strip("# ") and kinds_of(unit):
            return name, unit
    return None


def _split_at_a_comma(text: str) -> tuple[str, str] | None:
    """A single word after a comma, a slash or "in" stands in the place of a unit, even one that we do not know."""
    found = re.fullmatch(r"(.{2,}?|[a-z])\s*(?:,|\s/|/(?=\S{3})| in )\s*(\S+)", text, re.IGNORECASE)
    return (found[1], found[2]) if found else None
