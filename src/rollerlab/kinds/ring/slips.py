"""Loads that are allowed, but are some thousand times off for the sizes: N for kN, or mm for m."""

from __future__ import annotations

from collections.abc import Sequence

from rollerlab.kinds.ring.load_keys import LoadCase, RingLoad

_LEAST_SHARES = {"axial": 1 / 1500, "moment": 1 / 1500, "radial": 1 / 30_000}
"""Of the ring's static rating. A thousand times less than an everyday load falls under these."""
_LEAST_WEIGHT = 1 / 5000
_LEAST_ARM = 1 / 20
_LONGEST_ARM = 200
"""In pitch diameters. Cranes reach some 10 to 50."""


def ring_load_slips(load: RingLoad, cases: Sequence[LoadCase], rating: float, pitch_diameter: float) -> list[str]:
    """For a ring whose static axial `rating` is about this many N."""
    found = []
    scales = {"axial": rating, "radial": rating, "moment": rating * pitch_diameter / 4}
    for name, scale in scales.items():
        largest = max(abs(getattr(case, name)) for case in cases)
        is_moment = name == "moment"
        shown = f"moment is at most {largest:g} N·mm" if is_moment else f"{name} force is at most {largest:g} N"
        example = "500 kN*m" if is_moment else "300 kN"
        if 0 < largest < _LEAST_SHARES[name] * scale:
            found.append(
                f'The {shown}, tiny for this ring, which looks like a unit slip; give its unit, as in "{example}".'
            )
        elif largest > 2 * scale:
            found.append(f"The {shown}, far beyond this ring, which looks like a unit slip.")

    arms = {f"load.weights.{number}.radius": weight.radius for number, weight in enumerate(load.weights, start=1)}
    if load.wind:
        arms["load.wind.height"] = load.wind.height
    for key, arm in arms.items():
        if 0 < abs(arm) < _LEAST_ARM * pitch_diameter:
            found.append(f'{key} is {arm:g} mm, which looks like a unit slip; write "{arm:g} m" if you mean that.')
        elif abs(arm) > _LONGEST_ARM * pitch_diameter:
            found.append(f"{key} is {arm / 1e3:g} m, which looks like a unit slip.")
    for number, weight in enumerate(load.weights, start=1):
        if 0 < weight.force < _LEAST_WEIGHT * rating:
            mend = f'write "{weight.force:g} kN" or "{weight.force:g} t" if you mean that'
            found.append(f"load.weights.{number}.force is {weight.force:g} N, which looks like a unit slip; {mend}.")
    return found


