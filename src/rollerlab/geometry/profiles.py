"""The radial drop of each kind of profile. Drops are microns, so they enter the gap and not the mesh."""

from __future__ import annotations

import math

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.case.profiles import AnyProfile, Crown, Iso16281, Logarithmic, MeasuredProfile, TableProfile
from rollerlab.case.roller import RollerCase
from rollerlab.errors import InputError
from rollerlab.geometry.meridian import sag
from rollerlab.geometry.traces import prepare_trace
from rollerlab.theory.hertz import line_contact

LUNDBERG_END = 1.1932
"""1/2 + ln 2, in Lundberg's end drop A (1.1932 + ln(a/b))."""
_LOG_FLOOR = 1e-9
"""Keeps the ISO drop finite at the very end, at twenty times its scale: far out of any contact."""
_TABLE_SHORTFALL = 0.01
"""Share of the length by which a table may stop short of a corner, for rounded figures."""
_END_SHARE = 0.02
"""Share of the length inside each corner at which a profile's end is judged, clear of a trace's run-out."""
_LEAST_RISE = 5e-6
"""Over the diameter. Ends that stand out by less are the noise of a measurement."""


def profile_drop(case: RollerCase, owner: str, z: Floats) -> Floats:
    """Drop of the "roller" or the "raceway" at z."""
    roller = case.roller
    profile: AnyProfile = getattr(case, owner).profile
    half = roller.effective_length / 2
    from_middle = np.minimum(abs(z - (roller.corner("left") + half)), half)
    match profile:
        case Crown():
            arc = half - profile.flat_length / 2
            radius = profile.radius or (arc**2 / (2 * profile.drop) + profile.drop / 2 if profile.drop else None)
            return sag(np.maximum(from_middle - profile.flat_length / 2, 0), radius)
        case Iso16281():
            return iso_drop(from_middle, roller.diameter, 2 * half)
        case Logarithmic():
            return _logarithmic_drop(case, profile, from_middle)
        case TableProfile():
            return _table_drop(case, profile, owner, z)
        case MeasuredProfile():
            return prepare_trace(profile, owner).drop(z, roller.effective_length)
    return np.zeros_like(z)


def profile_warnings(case: RollerCase) -> list[str]:
    """Of a table or a trace whose ends stand out above its middle, which is most often a wrong sign."""
    found = []
    left = case.roller.corner("left")
    z = left + case.roller.effective_length * np.linspace(_END_SHARE, 1 - _END_SHARE, 101)
    for owner in ("roller", "raceway"):
        profile = getattr(case, owner).profile
        if not isinstance(profile, TableProfile | MeasuredProfile):
            continue
        drop = profile_drop(case, owner, z)
        rise = drop[len(z) // 2] - (drop[0] + drop[-1]) / 2
        if rise > _LEAST_RISE * case.roller.diameter:
            is_table = isinstance(profile, TableProfile)
            mend = "a drop is positive where material is taken off" if is_table else f"see {owner}.profile.sign"
            problem = f"The ends of the {owner}'s profile stand out by {1e3 * rise:.3g} µm above its middle."
            found.append(f"{problem} Check the sign in {profile.file}: {mend}.")
    return found


def iso_drop(from_middle: Floats, diameter: float, length: float) -> Floats:
    """ISO/TS 16281: logarithmic over the whole length, or over 1.25 d at each end of a long roller."""
    scale, crowned = (0.00035, length / 2) if length <= 2.5 * diameter else (0.0005, 1.25 * diameter)
    u = np.maximum(from_middle - (length / 2 - crowned), 0) / crowned
    return -scale * diameter * np.log(np.maximum(1 - u**2, _LOG_FLOOR))


def lundberg_sizes(case: RollerCase, force: float) -> tuple[float, float]:
    """Lundberg's scale A = F/(πE*L) and end drop for a design force."""
    length = case.roller.effective_length
    scale = force / (math.pi * case.contact_modulus * length)
    half_width = line_contact(force / length, case.contact_radius, case.contact_modulus).half_width
    return scale, scale * (LUNDBERG_END + max(math.log(length / 2 / half_width), 0))


def _logarithmic_drop(case: RollerCase, profile: Logarithmic, from_middle: Floats) -> Floats:
    half = case.roller.effective_length / 2
    scale, end_drop = lundberg_sizes(case, profile.load_factor * (profile.design_force or case.load.force))
    u = np.maximum((from_middle - half) / (profile.crowned_share * half) + 1, 0)
    if profile.end_drop is None:
        return np.minimum(-scale * np.log(np.maximum(1 - u**2, 1e-300)), end_drop)
    remainder = 1 - u**2 + u**2 * math.exp(-profile.end_drop / scale)
    return np.minimum(-scale * np.log(np.maximum(remainder, 1e-300)), profile.end_drop)


def _table_drop(case: RollerCase, profile: TableProfile, owner: str, z: Floats) -> Floats:
    places, drops = np.array(profile.curve.x), np.array(profile.curve.y)
    roller, name = case.roller, f"{owner}.profile.file"
    span = f"{profile.file} runs from z = {places[0]:g} to {places[-1]:g} mm"
    if places[0] == 0:
        if owner == "roller" and places[-1] > 0.75 * roller.length:
            raise InputError(name, f"{span}; measure z from the middle of the roller, not from its end")
        places, drops = np.r_[-places[:0:-1], places], np.r_[drops[:0:-1], drops]
    left, right, slack = roller.corner("left"), roller.corner("right"), _TABLE_SHORTFALL * roller.length
    if places[0] > left + slack or places[-1] < right - slack:
        raise InputError(name, f"{span}; extend it to cover {left:g} to {right:g} mm")
    inside = np.clip(z, places[0], places[-1])
    if profile.interpolation == "linear":
        return np.interp(inside, places, drops)
    from scipy.interpolate import PchipInterpolator

    return PchipInterpolator(places, drops)(inside)
