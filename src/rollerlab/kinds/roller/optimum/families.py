"""The families of profiles that `optimize` searches, and the three standard profiles that it must not lose to."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.profile_keys import AnyProfile, Crown, Iso16281, Logarithmic, Straight
from rollerlab.kinds.roller.translate import lundberg_sizes, profile_of

FAMILIES = ("circular", "partial", "logarithmic")
DEEPEST = 0.01
"""Drop over diameter, where no limit is given. A profile enters only the gap, so it must stay small."""
_SHALLOWEST = 1e-3
"""Of the starting drop."""
_LENGTH_PER_DROP = 20
"""The effective length over the deepest drop, so that an arc always spans a short roller."""
_DROP_STARTS = (0.6, 1, 1.7)
"""Times the drop that the loads seem to need."""
_FLAT_STARTS = (0.3, 0.6)
_FLAT_BOUNDS = (0, 0.95)
"""Shares of the effective length that a partial crown leaves straight."""
_CROWNED_BOUNDS = (0.1, 1)
"""Of K2, the crowned share of a logarithmic profile."""
_LOG_FACTOR_BOUNDS = (-2, 6)
"""Of the logarithm of K1, its load factor."""
_LOG_FACTOR_START_BOUNDS = (-2, 5)
_FACTOR_RESERVE = 1.2
"""On the load factor that would just give the needed drop."""
_ISO_SCALE = 0.00035
"""The scale of the ISO profile over the diameter. One start takes the load factor that matches it."""


@dataclass(frozen=True)
class Family:
    """Parameters are logarithms of sizes, or shares, so that one step length suits them all.

    The first is always the logarithm of the end drop in mm.
    """

    profile: Callable[[Floats], AnyProfile]
    starts: list[list[float]]
    bounds: list[tuple[float, float]]

    def typical(self) -> AnyProfile:
        """A profile to mesh for, before the best is known: the second start, which is no extreme."""
        return self.profile(np.array(self.starts[1]))


def with_profile(case: RollerCase, profile: AnyProfile) -> RollerCase:
    return case.with_keys(roller={"profile": profile})


def heaviest_of(loads: list[RollerCase]) -> RollerCase:
    return max(loads, key=lambda case: case.load.force)


def end_drop(case: RollerCase) -> float:
    """The drop of the roller's profile at its corners, in mm."""
    corner = np.array([case.roller.corner("right")])
    return profile_of(case, "roller").drop(corner).item()


def rivals(heaviest: RollerCase) -> dict[str, AnyProfile]:
    """The standard profiles, by their names."""
    return {"straight": Straight(), "lundberg": Logarithmic(design_force=heaviest.load.force), "iso16281": Iso16281()}


def families(loads: list[RollerCase], largest_drop: float) -> dict[str, Family]:
    """Each starts from Lundberg's end drop, plus what the tilt takes at the end. `largest_drop` is in mm."""
    heaviest = heaviest_of(loads)
    force = heaviest.load.force
    length = heaviest.roller.effective_length
    lundberg_scale, lundberg_drop = lundberg_sizes(heaviest, force)
    steepest_tilt = max(abs(math.radians(case.load.tilt)) for case in loads)
    needed_drop = lundberg_drop + steepest_tilt * length / 2

    log_deepest = math.log(min(largest_drop, length / _LENGTH_PER_DROP))
    log_drops = [min(math.log(needed_drop * factor), log_deepest) for factor in _DROP_STARTS]
    drop_bounds = (min(log_drops) + math.log(_SHALLOWEST), log_deepest)
    deep_log_drops = [*log_drops[1:], log_deepest]

    log_needed_factor = math.log(_FACTOR_RESERVE * needed_drop / lundberg_drop)
    log_iso_factor = math.log(_ISO_SCALE * heaviest.roller.diameter / lundberg_scale)
    log_factors = [0.0, log_needed_factor, float(np.clip(log_iso_factor, *_LOG_FACTOR_START_BOUNDS))]

    def drop(log_drop: float) -> float:
        return min(_rounded(math.exp(log_drop)), largest_drop)

    def circular(parameters: Floats) -> AnyProfile:
        (log_drop,) = parameters
        return Crown(drop=drop(log_drop))

    def partial(parameters: Floats) -> AnyProfile:
        log_drop, flat_share = parameters
        return Crown(drop=drop(log_drop), flat_length=_rounded(flat_share * length))

    def logarithmic(parameters: Floats) -> AnyProfile:
        log_drop, log_factor, crowned_share = parameters
        return Logarithmic(
            design_force=force,
            end_drop=drop(log_drop),
            load_factor=_rounded(math.exp(log_factor)),
            crowned_share=_rounded(crowned_share),
        )

    return {
        "circular": Family(circular, starts=[[log_drop] for log_drop in log_drops], bounds=[drop_bounds]),
        "partial": Family(
            partial,
            starts=[[log_drop, flat_share] for log_drop in log_drops for flat_share in _FLAT_STARTS],
            bounds=[drop_bounds, _FLAT_BOUNDS],
        ),
        "logarithmic": Family(
            logarithmic,
            starts=[[log_drop, log_factor, 1.0] for log_drop in deep_log_drops for log_factor in log_factors],
            bounds=[drop_bounds, _LOG_FACTOR_BOUNDS, _CROWNED_BOUNDS],
        ),
    }


def _rounded(value: float) -> float:
    """To the figures that a drawing would carry, so that the profile that is written is the one that was solved."""
    return float(f"{value:.4g}")
