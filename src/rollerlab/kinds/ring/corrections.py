"""Which values of a ring's baseline were wrong in the release that stored it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from rollerlab.kinds.roller import corrections as of_rollers
from rollerlab.results import Result

_TABLED_ANGLE = 60
_TABLED_GAMMAS = (0.01, 0.1)
"""The first release took fc from the column under 60°, and had it only for these γ."""


def why_corrected(key: str, result: Result, stored_case: Mapping[str, Any]) -> str | None:
    if "load_factor" in stored_case.get("rating", {}):  # the first release had no such key
        return None
    if key.startswith("bolts.") and result["bolts.method"] == "rollers":
        return "the thesis's bolt force is unsafe under a moment, and now comes from the solved rollers"
    if key in ("static.safety", "life.million_turns") and result.get(key) is None:
        return "another material than steel no longer gets steel's rating"
    if key == "life.million_turns" and _was_off_the_table(result):
        return "fc now follows the closed form of ISO 281"
    if key.startswith("worst.") and of_rollers.is_from_the_first_release(stored_case) and result.get(key) is not None:
        _, raceway, own_key = key.split(".", 2)
        return of_rollers.why_corrected(own_key, result.parts[raceway])
    return None


def _was_off_the_table(result: Result) -> bool:
    ring = result["case.ring"]
    slip = result["kinematics.geometric_slip"]
    gamma = slip / (1 - slip)
    is_steep = max(ring["contact_angle"], ring.get("second_contact_angle", 0)) >= _TABLED_ANGLE
    return is_steep or not _TABLED_GAMMAS[0] <= gamma <= _TABLED_GAMMAS[1]
