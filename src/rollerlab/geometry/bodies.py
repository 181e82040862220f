"""The bodies that the engine presses together. Lengths are in mm and angles in degrees.

x is the rolling direction, y the line of the load, and z the roller's axis, from its middle. Left is -z.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rollerlab.arrays import Floats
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
    """A solid of revolution. `length` lies between the rims of the end faces; pairs are (left, right).

    `diameter` is that of the middle, and `bore` that of a hole along the axis. The generatrix rises to the right by
    the half angle `taper`, or is an arc of the `barrel_radius`.
    """

    diameter: float
    length: float
    material: Material
    edges: tuple[EdgeBreak, EdgeBreak] = (EdgeBreak(), EdgeBreak())
    ends: tuple[EndFace, EndFace] = (EndFace(), EndFace())
    bore: float = 0.0
    taper: float = 0.0
    barrel_radius: float | None = None

    @property
    def radius(self) -> float:
        return self.diameter / 2

    def edge_at(self, side: Side) -> EdgeBreak:
        return self.edges[SIDES.index(side)]

    def end_at(self, side: Side) -> EndFace:
        return self.ends[SIDES.index(side)]

    def face_radius(self, side: Side) -> float:
        """How far from the axis the end face meets the edge break."""
        return float(self.generatrix(SIGN[side] * self.length / 2)) - self.edge_at(side).radial

    def generatrix(self, z: Floats | float) -> Floats:
        """The radius at z, without the edge breaks."""
        return self.radius + math.tan(math.radians(self.taper)) * np.asarray(z) - self.barrel_drop(z)

    def barrel_drop(self, z: Floats | float) -> Floats:
        if self.barrel_radius is None:
            return np.zeros_like(z, dtype=float)
        return np.square(z) / (self.barrel_radius + np.sqrt(self.barrel_radius**2 - np.square(z)))

    def slope(self, z: Floats | float) -> Floats:
        """The derivative of the `generatrix`."""
        of_cone = np.full_like(z, math.tan(math.radians(self.taper)), dtype=float)
        return of_cone - z / np.sqrt(self.barrel_radius**2 - np.square(z)) if self.barrel_radius else of_cone

    def corner(self, side: Side) -> float:
        """The z at which the generatrix ends and the edge break begins."""
        return SIGN[side] * (self.length / 2 - self.edge_at(side).axial)

    @property
    def effective_length(self) -> float:
        """The length between the two corners."""
        return self.corner("right") - self.corner("left")


@dataclass(frozen=True)
class Land:
    """The part of a raceway that can bear: so wide with its edge breaks, and with its middle at z = `offset`.

    Without an `undercut` the body ends with the land. With one, a groove of this (width, depth) with 45° sides lies
    beside each edge, and the body goes on.
    """

    width: float
    offset: float = 0.0
    edge: EdgeBreak = EdgeBreak()
    undercut: tuple[float, float] | None = None

    def corner(self, side: Side) -> float:
        """The z at which the land ends and its edge break begins."""
        return self.offset + SIGN[side] * (self.width / 2 - self.edge.axial)


@dataclass(frozen=True)
class Raceway:
    """A block that is clamped at `depth`, and reaches `overhang` beyond each end of the roller.

    `radius` is that in the rolling direction: positive if convex, negative if concave, and None if flat.
    `groove_radius` makes it concave across that direction, and a `land` gives it edges of its own.
    """

    material: Material
    depth: float
    overhang: float
    radius: float | None = None
    groove_radius: float | None = None
    land: Land | None = None


def relative_radius(roller_radius: float, raceway_radius: float | None) -> float:
    """R, from 1/R = 1/R1 + 1/R2. A flat raceway has no radius, and a concave one has a negative one."""
    raceway_curvature = 1 / raceway_radius if raceway_radius else 0
    return 1 / (1 / roller_radius + raceway_curvature)
