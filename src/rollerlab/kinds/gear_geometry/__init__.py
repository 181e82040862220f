"""Geometry of the slewing drive. Its few numbers need no figure."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rollerlab.registry import Kind

if TYPE_CHECKING:
    from rollerlab.kinds.gear_geometry.keys import GearGeometryCase
    from rollerlab.results import Result


class GearGeometryKind(Kind):
    name = "gear-geometry"

    def keys(self) -> type[GearGeometryCase]:
        from rollerlab.kinds.gear_geometry.keys import GearGeometryCase

        return GearGeometryCase

    def values(self) -> type:
        from rollerlab.kinds.gear_geometry.values import GearGeometryValues

        return GearGeometryValues

    def solve(self, case: GearGeometryCase, model: None, stress: bool) -> Result:
        from rollerlab.kinds.gear_geometry.solve import solve_gear_geometry

        return solve_gear_geometry(case)
