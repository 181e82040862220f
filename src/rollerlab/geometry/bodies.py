"""The bodies that the engine presses together. Lengths are in mm and angles in degrees.

x is the rolling direction, y the line of the load, and z the roller's axis, from its middle. Left is -z.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from rollerlab.geometry.materials import Material

Side = Literal["left", "right"]
SIDES: tuple[Side, Side] = ("left", "right")
SIGN = {"left": -1.0, "right": 1.0}
"""The direction along z in which each side lies."""


@dataclass(frozen=True)
class EdgeBreak:
    """What is taken off a corner: `axial` along the generatrix and `radial` across it.

    A chamfer makes the `angle` with the generatrix. A radius is a quarter circle, so both its sizes are that radius.
    """

    kind: Literal["sharp", "chamfer", "radius"] = "sharp"
    axial: float = 0.0
    radial: float = 0.0
    angle: float = 0.0


@dataclass(frozen=True)
class EndFace:
    """Flat, or with a spherical cap or recess of this `radius`. Without a `diameter` it fills the face."""

    kind: Literal["flat", "convex", "concave"] = "flat"
    radius: float = math.inf
    diameter: float | None = None

    def rim_radius(self, face_radius: float) -> float:
        """How far from the axis the sphere meets the flat of the face."""
        return face_radius if self.diameter is None else min(self.diameter / 2, face_radius)

    def height(self, face_radius: float) -> float:
        """How far the pole stands out of the face; negative for a recess."""
        if self.kind == "flat":
            return 0.0
        sag = self.radius - math.sqrt(self.radius**2 - self.rim_radius(face_radius) ** 2)
        return sag if self.kind == "convex" else -sag


@dataclass(frozen=True)
class Roller:
    """A solid of revolution. `length` lies between the rims of the end faces; pairs are (left, right)."""

    diameter: float
    length: float
    material: Material
    edges: tuple[EdgeBreak, EdgeBreak] = (EdgeBreak(), EdgeBreak())
    ends: tuple[EndFace, EndFace] = (EndFace(), EndFace())

    @property
    def radius(self) -> float:
        return self.diameter / 2

    def edge_at(self, side: Side) -> EdgeBreak:
        return self.edges[SIDES.index(side)]

    def end_at(self, side: Side) -> EndFace:
        return self.ends[SIDES.index(side)]

    def face_radius(self, side: Side) -> float:
        """How far from the axis the end face meets the edge break."""
        return self.radius - self.edge_at(side).radial

    def corner(self, side: Side) -> float:
        """The z at which the generatrix ends and the edge break begins."""
        return SIGN[side] * (self.length / 2 - self.edge_at(side).axial)

    @property
    def effective_length(self) -> float:
        """The length between the two corners."""
        return self.corner("right") - self.corner("left")


@dataclass(frozen=True)
class Raceway:
    """A block that is clamped at `depth`, and reaches `overhang` beyond each end of the roller.

    `radius` is that in the rolling direction: positive if convex, negative if concave, and None if flat.
    """

    material: Material
    depth: float
    overhang: float
    radius: float | None = None
