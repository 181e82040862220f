"""The keys for a roller's edges and end faces."""

from __future__ import annotations

import math
from typing import Annotated, Literal

from pydantic import Field

from rollerlab.case.base import Angle, Length, Section, by_kind, key
from rollerlab.geometry.bodies import EdgeBreak, EndFace


class SharpEdge(Section):
    """A sharp corner."""

    kind: Literal["sharp"] = "sharp"

    def edge_break(self) -> EdgeBreak:
        return EdgeBreak()


class Chamfer(Section):
    """A conical edge break."""

    kind: Literal["chamfer"] = "chamfer"
    size: Length = key("Length along the axis.", gt=0)
    angle: Angle = key("Angle to the generatrix.", 45.0, ge=5, le=75)

    def edge_break(self) -> EdgeBreak:
        return EdgeBreak("chamfer", self.size, self.size * math.tan(math.radians(self.angle)), self.angle)


class RadiusEdge(Section):
    """A quarter circle, tangent to the generatrix."""

    kind: Literal["radius"] = "radius"
    radius: Length = key("Radius of the edge.", gt=0)

    def edge_break(self) -> EdgeBreak:
        return EdgeBreak("radius", self.radius, self.radius)


class FlatEnd(Section):
    """A flat end face."""

    kind: Literal["flat"] = "flat"

    def end_face(self) -> EndFace:
        return EndFace()


class SphericalEnd(Section):
    """A spherical cap that stands out beyond the length, or a spherical recess."""

    kind: Literal["convex", "concave"]
    radius: Length = key("Radius of the sphere.", gt=0)
    diameter: Length | None = key("Diameter of the cap or recess; the whole face if absent.", None, gt=0)

    def end_face(self) -> EndFace:
        return EndFace(self.kind, self.radius, self.diameter)


Edge = Annotated[SharpEdge | Chamfer | RadiusEdge, Field(discriminator="kind"), by_kind("sharp")]
End = Annotated[FlatEnd | SphericalEnd, Field(discriminator="kind"), by_kind("flat")]
