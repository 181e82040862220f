"""A force that is allowed, but is some thousand times off for the roller: N for kN."""

from __future__ import annotations

import math

_STEEL_MODULUS = 115_385
"""E* of steel on steel, in MPa."""
LIGHTEST_STRAIN = 110 / _STEEL_MODULUS
"""Hertz pressure over contact modulus: 110 MPa in steel. A thousand times that force gives an everyday 3500 MPa."""
HEAVIEST_STRAIN = 10_000 / _STEEL_MODULUS
"""10,000 MPa in steel. A thousandth of that force gives an everyday 300 MPa."""


def roller_force_slips(force: float, strain: float) -> list[str]:
    """For a force in N, under which Hertz's pressure is `strain` times the contact modulus."""
    if strain < LIGHTEST_STRAIN:
        problem = f"load.force is {force:g} N, tiny for this roller, which looks like a unit slip"
        return [f'{problem}; is "{force:g} kN" meant?']
    if strain > HEAVIEST_STRAIN:
        return [f"load.force is {force / 1e3:g} kN, far beyond this roller, which looks like a unit slip."]
    return []


def line_strain(force: float, length: float, radius: float, modulus: float) -> float:
    """Hertz's pressure over the contact modulus, sqrt(F/(π L R E*))."""
    return math.sqrt(force / (math.pi * length * radius * modulus))
