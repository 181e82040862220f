"""The outside pull on the bolts of a ring, before the preload shares it. Forces are in N and moments in N·mm."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.design_keys import BoltCircle
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.layout import Layout


@dataclass(frozen=True)
class Circle:
    """The bolts of the "inner" or the "outer" `ring`. Sizes are in mm, and a rim that is not given is None."""

    ring: str
    count: int
    diameter: float
    rim_diameter: float | None

    @property
    def rim_distance(self) -> float | None:
        return None if self.rim_diameter is None else abs(self.rim_diameter - self.diameter) / 2


def bolt_circles(case: RingCase) -> list[Circle]:
    """The one that [bolts] gives, and then that of the other ring."""
    bolts = case.bolts
    assert bolts is not None
    pitch_diameter = case.pitch_diameter
    own, other = ("outer", "inner") if bolts.circle_diameter >= pitch_diameter else ("inner", "outer")

    def circle(ring: str, keys: BoltCircle) -> Circle:
        return Circle(ring, keys.count, keys.circle_diameter, keys.rim_diameter)

    if bolts.other_ring:
        return [circle(own, bolts), circle(other, bolts.other_ring)]
    mirrored_rim = None if bolts.rim_diameter is None else 2 * pitch_diameter - bolts.rim_diameter
    return [circle(own, bolts), Circle(other, bolts.count, 2 * pitch_diameter - bolts.circle_diameter, mirrored_rim)]


class HoldingDown:
    """The rows that hold the moving ring down. Each bolt takes the pull of the elements beside it."""

    def __init__(self, case: RingCase, layout: Layout) -> None:
        rows = [row for row in case.row_list if row.sense < 0]
        self._members = [layout.rows == row.number for row in rows]
        self._angles = rows[0].angles

    def pulls(self, found: Distribution) -> Floats:
        """At each element's place: the pull on the whole ring, were it as high all round."""
        axial_forces = found.forces * np.sin(found.contact_angles)
        return len(self._angles) * np.sum([axial_forces[members] for members in self._members], axis=0)

    def largest(self, found: Distribution, circle: Circle) -> float:
        """As the ring slews, some bolt meets the highest pull."""
        return float(self.pulls(found).max()) / circle.count

    def on_each_bolt(self, found: Distribution, circle: Circle) -> tuple[Floats, Floats]:
        """The bolts' angles in radians, from angle 0, and their pulls."""
        angles = 2 * np.pi * np.arange(circle.count) / circle.count
        return angles, np.interp(angles, self._angles, self.pulls(found), period=2 * np.pi) / circle.count


def formula_terms(circle: Circle, axial: float, method: str) -> tuple[float, float]:
    """The pull is the first times |M|, plus the second, by the method "tube", "thesis" or "balanced".

    The thesis tips a rigid ring about its rim Do. Bolt i lies li/2 from it, li = Do + Db cos φi, and for three bolts or
    more Σli² = Zb (Do² + Db²/2). It sets the bolts' moment about the rim equal to M, and so leaves out Fa Do/2.
    """
    relief = -axial / circle.count
    if method == "tube":
        return 4 / (circle.count * circle.diameter), relief
    rim = max(circle.rim_diameter or 0, circle.diameter)
    lever = (rim + circle.diameter) / (circle.count * (rim**2 + circle.diameter**2 / 2))
    left_out = max(axial, 0) * rim if method == "thesis" else 0
    return 2 * lever, left_out * lever + relief


def formula_pull(circle: Circle, axial: float, moment: float, method: str) -> float:
    per_moment, rest = formula_terms(circle, axial, method)
    return max(per_moment * abs(moment) + rest, 0.0)
