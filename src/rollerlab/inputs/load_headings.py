"""What a heading of a load table means. A heading that could mean two things means nothing, and the user is asked."""

from __future__ import annotations

from itertools import pairwise

from rollerlab.inputs import vocabulary
from rollerlab.inputs.headings import Heading
from rollerlab.inputs.units import kinds_of
from rollerlab.inputs.vocabulary import Words

LOAD_KINDS = {
    "axial": "force",
    "radial": "force",
    "moment": "moment",
    "force_x": "force",
    "force_y": "force",
    "force_z": "force",
    "moment_x": "moment",
    "moment_y": "moment",
}
"""The kind of quantity of each load that a column may hold."""
_SLEWING_ANGLES = ("slewing angle", "slew angle", "schwenkwinkel", "drehwinkel", "кут повороту", "угол поворота")
SHARE_MEANINGS = ("share", "duration", "time", "turns")
"""A table may hold one of these."""


def meaning_of(heading: Heading) -> str | None:
    """The key of `duty.columns` that this heading stands for, or None."""
    words = heading.words
    if not words and heading.unit:
        words = (heading.unit.lower(),)
    if vocabulary.NOT_A_LOAD.any_of(words):
        return _service(words, heading.unit)
    return _direction(words, heading.unit) or _load(words, heading.unit) or _service(words, heading.unit)


def is_name(heading: Heading) -> bool:
    return vocabulary.NAME.any_of(heading.words) and not kinds_of(heading.unit)


def doubt_about(heading: Heading) -> tuple[str, str]:
    """For a column that we cannot name: a meaning that it might have, and why we do not simply take that."""
    kinds = kinds_of(heading.unit)
    if vocabulary.TORQUE.any_of(heading.words) and kinds <= {"moment", "length"}:
        doubt = f"'{heading.text}' looks like the drive torque about the slewing axis, not the overturning moment"
        return "moment", doubt
    if "angle" in kinds or (vocabulary.ANGLE | vocabulary.DIRECTION).any_of(heading.words):
        return "radial_angle", f"'{heading.text}' could be the direction of the radial force, or some other angle"
    if "force" in kinds or "moment" in kinds:
        meaning = "moment" if "moment" in kinds else "axial"
        return meaning, f"'{heading.text}' looks like a load, and we cannot tell which"
    return "share", ""


def _only(words: tuple[str, ...], own: Words, beside: Words) -> bool:
    """Whether some word is one of `own`, and every other leaves that meaning as it is."""
    return own.any_of(words) and all(word in own or word in beside for word in words)


def _direction(words: tuple[str, ...], unit: str) -> str | None:
    is_angle = vocabulary.ANGLE.any_of(words) or vocabulary.DIRECTION.any_of(words)
    is_in_degrees = not unit or "angle" in kinds_of(unit)
    if is_angle and is_in_degrees and vocabulary.RADIAL.any_of(words):
        return "radial_angle"
    return "slewing_angle" if is_in_degrees and " ".join(words) in _SLEWING_ANGLES else None


def _load(words: tuple[str, ...], unit: str) -> str | None:
    """The load that these words name, if they name just one and the unit can be that of a load."""
    words = _without_the_bearing(words)
    if vocabulary.TORQUE.any_of(words):
        return None
    is_moment = vocabulary.MOMENT.any_of(words)
    telling = [word for word in words if word not in vocabulary.PLAIN and word not in vocabulary.MOMENT]
    if len(telling) == 1:
        symbol = telling[0].translate(vocabulary.LATIN_TWINS)
        if symbol in ("x", "y", "z") and len(words) > 1:
            symbol = ("m" if is_moment else "f") + symbol
        if symbol in vocabulary.COMPONENTS:
            return vocabulary.COMPONENTS[symbol]
    if is_moment and telling in ([], ["k"], ["к"]):
        return "moment"
    is_subscript = words[:1] == ("f",)
    named = {
        "axial": vocabulary.AXIAL.any_of(words) or (is_subscript and telling == ["a"]),
        "radial": vocabulary.RADIAL.any_of(words) or (is_subscript and telling == ["r"]),
        "moment": vocabulary.OVERTURNING.any_of(words),
    }
    found = [meaning for meaning, is_named in named.items() if is_named]
    if len(found) != 1 or (is_moment and found != ["moment"]):
        return None
    kinds = kinds_of(unit)
    return found[0] if not kinds or kinds & {"force", "moment"} else None


def _without_the_bearing(words: tuple[str, ...]) -> tuple[str, ...]:
    """The words less the "slewing" of "slewing ring", which names the part and not the drive's torque."""
    pairs = pairwise([*words, ""])
    return tuple(word for word, after in pairs if not (word in ("slewing", "slew") and after in ("ring", "bearing")))


def _service(words: tuple[str, ...], unit: str) -> str | None:
    """The kind of share, or the speed, that these words name."""
    kinds = kinds_of(unit)
    beside = vocabulary.OF_SERVICE | vocabulary.SHARE | vocabulary.TIME
    if "rotation" in kinds:
        is_speed = _only(words, vocabulary.SPEED | vocabulary.TURNS | vocabulary.FREQUENCY, beside)
        return "speed" if is_speed or words == ("n",) else None
    if not unit and _only(words, vocabulary.SPEED, beside | vocabulary.FREQUENCY):
        return "speed"
    if _only(words, vocabulary.TURNS, beside | vocabulary.RUNNING_NUMBER):
        return "turns"
    if _only(words, vocabulary.STAMP, beside):
        return "time"
    if _only(words, vocabulary.DURATION, beside):
        return "duration"
    is_time = _only(words, vocabulary.TIME, beside) or (words == ("t",) and "time" in kinds)
    if unit == "%" and (is_time or _only(words, vocabulary.FREQUENCY, beside)):
        return "share"
    is_per_cent_of_a_load = vocabulary.LOAD.any_of(words) and _only(words, vocabulary.PER_CENT, vocabulary.PLAIN)
    if _only(words, vocabulary.SHARE, beside) and not is_per_cent_of_a_load:
        return "share"
    return "time" if is_time else None
