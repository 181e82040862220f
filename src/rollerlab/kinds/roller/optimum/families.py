"""The families of profiles that `optimize` searches, and the three standard profiles that it must not lose to."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.profile_keys import AnyProfile, Crown, Iso16281, Logarithmic, Straight
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.geometry.profiles import lundberg_sizes, profile_drop

FAMILIES = ("circular", "partial", "logarithmic")
DEEPEST = 0.01
"""Drop over diameter, where no limit is given. A profile enters only the gap, so it must stay small."""
_SHALLOWEST = 1e-3
"""Of the starting drop."""


@dataclass(frozen=True)
class Family:
    """Parameters are logarithms of sizes, or shares, so that one step length suits them all."""

    profile: Callable[[Floats], AnyProfile]
    starts: list[list[float]]
    bounds: list[tuple[float, float]]


def with_profile(case: RollerCase, profile: AnyProfile) -> RollerCase:
    return case.with_keys(roller={"profile": profile})


def end_drop(case: RollerCase, profile: AnyProfile) -> float:
    return float(profile_drop(with_profile(case, profile), "roller", np.array([case.roller.corner("right")]))[0])


def rivals(heaviest: RollerCase) -> dict[str, AnyProfile]:
    return {"straight": Straight(), "lundberg": Logarithmic(design_force=heaviest.load.force), "iso16281": Iso16281()}


def families(loads: list[RollerCase], largest_drop: float) -> dict[str, Family]:
    """Each starts from Lundberg's end drop, plus what the tilt takes at the end."""
    heaviest = max(loads, key=lambda case: case.load.force)
    force, length = heaviest.load.force, heaviest.roller.effective_length
    scale, lundberg = lundberg_sizes(heaviest, force)
    needed = lundberg + max(abs(math.radians(case.load.tilt)) for case in loads) * length / 2
    top = math.log(min(largest_drop, length / 20))
    drops = [min(math.log(needed * factor), top) for factor in (0.6, 1, 1.7)]
    reach = (drops[0] + math.log(_SHALLOWEST), top)

    def drop(logarithm: float) -> float:
        return min(_rounded(math.exp(logarithm)), largest_drop)

    def logarithmic(x: Floats) -> AnyProfile:
        return Logarithmic(
            design_force=force, end_drop=drop(x[0]), load_factor=_rounded(math.exp(x[1])), crowned_share=_rounded(x[2])
        )

    factors = [
        0.0,
        math.log(1.2 * needed / lundberg),
        float(np.clip(math.log(0.00035 * heaviest.roller.diameter / scale), -2, 5)),
    ]
    return {
        "circular": Family(lambda x: Crown(drop=drop(x[0])), [[each] for each in drops], [reach]),
        "partial": Family(
            lambda x: Crown(drop=drop(x[0]), flat_length=_rounded(x[1] * length)),
            [[each, share] for each in drops for share in (0.3, 0.6)],
            [reach, (0, 0.95)],
        ),
        "logarithmic": Family(
            logarithmic,
            [[each, factor, 1.0] for each in (*drops[1:], top) for factor in factors],
            [reach, (-2, 6), (0.1, 1)],
        ),
    }


def _rounded(value: float) -> float:
    """To the figures that a drawing would carry, so that the profile that is written is the one that was solved."""
    return float(f"{value:.4g}")
