"""The keys for a roller's edges and end faces."""

from __future__ import annotations

import math
from typing import Annotated, Literal

from pydantic import Field

from rollerlab.case.base import Angle, Length, Section, by_kind, key


class SharpEdge(Section):
    """A sharp corner."""

    kind: Literal["sharp"] = "sharp"

    @property
    def axial(self) -> float:
        return 0.0

    @property
    def radial(self) -> float:
        return 0.0


class Chamfer(Section):
    """A conical edge break."""

    kind: Literal["chamfer"] = "chamfer"
    size: Length = key("Length along the axis.", gt=0)
    angle: Angle = key("Angle to the generatrix.", 45.0, ge=5, le=75)

    @property
    def axial(self) -> float:
        return self.size

    @property
    def radial(self) -> float:
        return self.size * math.tan(math.radians(self.angle))


class RadiusEdge(Section):
    """A quarter circle, tangent to the generatrix."""

    kind: Literal["radius"] = "radius"
    radius: Length = key("Radius of the edge.", gt=0)

    @property
    def axial(self) -> float:
        return self.radius

    @property
    def radial(self) -> float:
        return self.radius


class FlatEnd(Section):
    """A flat end face."""

    kind: Literal["flat"] = "flat"


class SphericalEnd(Section):
    """A spherical cap that stands out beyond the length, or a spherical recess."""

    kind: Literal["convex", "concave"]
    radius: Length = key("Radius of the sphere.", gt=0)
    diameter: Length | None = key("Diameter of the cap or recess; the whole face if absent.", None, gt=0)

    def rim_radius(self, face_radius: float) -> float:
        return face_radius if self.diameter is None else min(self.diameter / 2, face_radius)

    def height(self, face_radius: float) -> float:
        """How far the pole stands out of the face; negative for a recess."""
        sag = self.radius - math.sqrt(self.radius**2 - self.rim_radius(face_radius) ** 2)
        return sag if self.kind == "convex" else -sag


Edge = Annotated[SharpEdge | Chamfer | RadiusEdge, Field(discriminator="kind"), by_kind("sharp")]
End = Annotated[FlatEnd | SphericalEnd, Field(discriminator="kind"), by_kind("flat")]
