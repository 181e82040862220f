"""Loads that are allowed, but are some thousand times off for the sizes: N for kN, or mm for m."""

from __future__ import annotations

from collections.abc import Sequence

from rollerlab.kinds.ring.load_keys import LoadCase, RingLoad

_LEAST_SHARES = {"axial": 1 / 1500, "moment": 1 / 1500, "radial": 1 / 30_000}
"""Of the ring's static rating. A thousand times less than an everyday load falls under these."""
_LARGEST_SHARE = 2
"""Of the static rating. No ring is designed for such a load."""
_LEAST_WEIGHT = 1 / 5000
"""Of the static rating. One weight may be a small part of the axial force."""
_LEAST_ARM = 1 / 20
_LONGEST_ARM = 200
"""In pitch diameters. Cranes reach some 10 to 50."""


def ring_load_slips(load: RingLoad, cases: Sequence[LoadCase], rating: float, pitch_diameter: float) -> list[str]:
    """The warnings for a ring whose static axial `rating` is about this many N."""
    return _total_slips(cases, rating, pitch_diameter) + _arm_slips(load, pitch_diameter) + _weight_slips(load, rating)


def _total_slips(cases: Sequence[LoadCase], rating: float, pitch_diameter: float) -> list[str]:
    found = []
    ratings = {"axial": rating, "radial": rating, "moment": rating * pitch_diameter / 4}
    for name, rated in ratings.items():
        largest = max(abs(getattr(case, name)) for case in cases)
        if name == "moment":
            statement = f"The moment is at most {largest:g} N·mm"
            mend = 'give its unit, as in "500 kN*m"'
        else:
            statement = f"The {name} force is at most {largest:g} N"
            mend = 'give its unit, as in "300 kN"'
        if 0 < largest < _LEAST_SHARES[name] * rated:
            found.append(f"{statement}, tiny for this ring, which looks like a unit slip; {mend}.")
        elif largest > _LARGEST_SHARE * rated:
            found.append(f"{statement}, far beyond this ring, which looks like a unit slip.")
    return found


def _arm_slips(load: RingLoad, pitch_diameter: float) -> list[str]:
    arms = {f"load.weights.{number}.radius": weight.radius for number, weight in enumerate(load.weights, start=1)}
    if load.wind:
        arms["load.wind.height"] = load.wind.height
    found = []
    for key, arm in arms.items():
        if 0 < abs(arm) < _LEAST_ARM * pitch_diameter:
            found.append(f'{key} is {arm:g} mm, which looks like a unit slip; write "{arm:g} m" if you mean that.')
        elif abs(arm) > _LONGEST_ARM * pitch_diameter:
            found.append(f"{key} is {arm / 1e3:g} m, which looks like a unit slip.")
    return found


def _weight_slips(load: RingLoad, rating: float) -> list[str]:
    found = []
    for number, weight in enumerate(load.weights, start=1):
        if 0 < weight.force < _LEAST_WEIGHT * rating:
            mend = f'write "{weight.force:g} kN" or "{weight.force:g} t" if you mean that'
            found.append(f"load.weights.{number}.force is {weight.force:g} N, which looks like a unit slip; {mend}.")
    return found
