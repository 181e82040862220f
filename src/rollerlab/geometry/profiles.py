"""The radial drop of each kind of profile, against z. All lengths are in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIDES, Side
from rollerlab.geometry.meridian import sag
from rollerlab.geometry.traces import Trace
from rollerlab.theory.hertz import line_contact

LUNDBERG_END = 1.1932
"""1/2 + ln 2, in Lundberg's end drop A (1.1932 + ln(a/b))."""
_ISO_LONG_ROLLER = 2.5
"""Length over diameter beyond which ISO/TS 16281 leaves the middle straight."""
_ISO_SCALES = {"short": 0.00035, "long": 0.0005}
"""Of its drop, over the diameter."""
_ISO_FLOOR = 1e-9
"""Keeps the ISO drop finite at the very end, at twenty times its scale: far out of any contact."""
_CORNER_REACH = 0.005
"""Share of a trace's length over which the slopes on both sides of its corner are taken."""
_LEAST_TURN = 1e-4
"""In radians. A run-out is not filtered, so it is a corner even where its roughness hides the turn."""
_TINY = 1e-300
"""Keeps a logarithm finite."""


@dataclass(frozen=True)
class Kink:
    """A place where a profile turns away from the other body by this angle, in radians."""

    z: float
    turn: float


@dataclass(frozen=True)
class Profile:
    """A straight generatrix, and the base of all others."""

    def drop(self, z: Floats) -> Floats:
        return np.zeros_like(z)

    @property
    def is_straight(self) -> bool:
        return type(self) is Profile

    @property
    def bends_inside(self) -> bool:
        """Whether its curvature changes abruptly somewhere between the ends, so that a mesh needs short layers."""
        return False

    @property
    def shortest_wave(self) -> float:
        """The length of the shortest ripple that it can hold."""
        return math.inf

    @property
    def step(self) -> float:
        """The distance between the points of a trace, under which it tells nothing; zero for a formula."""
        return 0.0

    def joints(self) -> list[float]:
        """The z at which one formula gives way to another."""
        return []

    def kinks(self) -> list[Kink]:
        return []

    def run_out(self, side: Side) -> Kink | None:
        """The corner of a trace on this side, where its working part ends."""
        return None


@dataclass(frozen=True)
class Symmetric(Profile):
    """A profile that falls away alike on both sides of `middle`, and ends at `half_length` from it."""

    middle: float
    half_length: float

    def from_middle(self, z: Floats) -> Floats:
        return np.minimum(abs(z - self.middle), self.half_length)


@dataclass(frozen=True)
class Arcs(Symmetric):
    """Two arcs of this `radius`, tangent to a straight middle."""

    radius: float
    flat_length: float = 0.0

    def drop(self, z: Floats) -> Floats:
        along_arc = np.maximum(self.from_middle(z) - self.flat_length / 2, 0)
        return sag(along_arc, self.radius)

    @property
    def bends_inside(self) -> bool:
        return self.flat_length > 0

    def joints(self) -> list[float]:
        return [self.middle - self.flat_length / 2, self.middle + self.flat_length / 2] if self.flat_length else []


@dataclass(frozen=True)
class Iso16281(Symmetric):
    """Logarithmic over the whole length, or over 1.25 diameters at each end of a long roller."""

    diameter: float

    def drop(self, z: Floats) -> Floats:
        is_long = 2 * self.half_length > _ISO_LONG_ROLLER * self.diameter
        crowned_length = _ISO_LONG_ROLLER * self.diameter / 2 if is_long else self.half_length
        straight_length = self.half_length - crowned_length
        share = np.maximum(self.from_middle(z) - straight_length, 0) / crowned_length
        scale = _ISO_SCALES["long" if is_long else "short"] * self.diameter
        return -scale * np.log(np.maximum(1 - share**2, _ISO_FLOOR))


@dataclass(frozen=True)
class Logarithmic(Symmetric):
    """A ln[1/(1 - u²)] with A the `scale`, and u running from 0 to 1 over the `crowned_share` of each half.

    Lundberg's is cut off at `end_drop`. One that `is_eased` is scaled inside the logarithm so as to end there.
    """

    scale: float
    end_drop: float
    crowned_share: float = 1.0
    is_eased: bool = False

    def drop(self, z: Floats) -> Floats:
        crowned_length = self.crowned_share * self.half_length
        share = np.maximum((self.from_middle(z) - self.half_length) / crowned_length + 1, 0)
        remainder = 1 - share**2
        if self.is_eased:
            remainder += share**2 * math.exp(-self.end_drop / self.scale)
        return np.minimum(-self.scale * np.log(np.maximum(remainder, _TINY)), self.end_drop)

    @property
    def bends_inside(self) -> bool:
        return self.crowned_share < 1


@dataclass(frozen=True)
class Tabled(Profile):
    """Drops at rising `places`, joined by a monotone cubic or, unless it `is_smooth`, by straight lines."""

    places: tuple[float, ...]
    drops: tuple[float, ...]
    is_smooth: bool

    def drop(self, z: Floats) -> Floats:
        inside = np.clip(z, self.places[0], self.places[-1])
        if not self.is_smooth:
            return np.interp(inside, self.places, self.drops)
        from scipy.interpolate import PchipInterpolator

        return PchipInterpolator(self.places, self.drops)(inside)

    @property
    def bends_inside(self) -> bool:
        return True

    def kinks(self) -> list[Kink]:
        if self.is_smooth:
            return []
        turns = np.diff(np.arctan(np.diff(self.drops) / np.diff(self.places)))
        return [Kink(z, turn) for z, turn in zip(self.places[1:-1], turns.tolist(), strict=True) if turn > 0]


@dataclass(frozen=True)
class Traced(Profile):
    """A measured trace, from which waves shorter than `cutoff` have been filtered."""

    trace: Trace
    cutoff: float

    def drop(self, z: Floats) -> Floats:
        return self.trace.drop(z)

    @property
    def shortest_wave(self) -> float:
        return self.cutoff

    @property
    def step(self) -> float:
        return float(self.trace.z[1] - self.trace.z[0])

    def run_out(self, side: Side) -> Kink | None:
        trace = self.trace
        z = trace.working[SIDES.index(side)]
        outer_end = trace.z[0] if side == "left" else trace.z[-1]
        reach = min(_CORNER_REACH * np.ptp(trace.z), abs(outer_end - z))
        if reach < self.step / 2:
            return None
        before, at, after = self.drop(z + reach * np.array([-1.0, 0, 1]))
        turn = math.atan((after - at) / reach) - math.atan((at - before) / reach)
        return Kink(float(z), max(turn, _LEAST_TURN))


def lundberg_sizes(force: float, length: float, radius: float, modulus: float) -> tuple[float, float]:
    """Lundberg's scale A = F/(πE*L) and his end drop, for a design force in N and a contact modulus in MPa."""
    scale = force / (math.pi * modulus * length)
    half_width = line_contact(force / length, radius, modulus).half_width
    slenderness = max(math.log(length / 2 / half_width), 0)
    return scale, scale * (LUNDBERG_END + slenderness)
