"""The keys of the roller itself, and the checks that its edges, ends and crown fit it."""

from __future__ import annotations

from typing import Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Length, Section, key
from rollerlab.errors import InputError
from rollerlab.geometry import bodies
from rollerlab.geometry.bodies import SIDES, SIGN, EdgeBreak, EndFace, Side
from rollerlab.kinds.roller.material_keys import Material
from rollerlab.kinds.roller.profile_keys import Profile, Straight, check_crown
from rollerlab.kinds.roller.shape_keys import Edge, End, FlatEnd, SharpEdge

STEEPEST_SPHERE = 0.9
"""Rim radius over sphere radius (64°). The swept mesh cannot follow a steeper face."""
_SHORTEST = 0.02
_LONGEST = 50
"""Length over diameter, from a disc to a needle. Beyond them, one of the two has a wrong unit."""
_LONGEST_EDGE = 0.45
"""Share of the length that one edge break may take, so that two leave a generatrix between them."""
_DEEPEST_EDGE = 0.6
"""Share of the radius that an edge break may take, so that it leaves an end face to mesh."""
_SMALLEST_EDGE = 1e-4
"""Over the diameter."""
_SMALLEST_SPHERE = 0.1
"""The diameter of a cap or recess over the radius of its face."""
_DEEPEST_RECESSES = 0.8
"""Share of the effective length that both recesses together may take."""
_STEEPEST_BARREL = 0.98
"""Half the length over the radius of a barrel. A ball is cut off there."""
_SMALLEST_FACE = 0.1
"""The radius of a cone's or a barrel's end face over that of its middle."""
_THINNEST_WALL = 0.005
_SMALLEST_BORE = 0.01
"""Both over the diameter."""
_ROUNDING = 1 + 1e-9


class Roller(Section):
    """The roller."""

    diameter: Length = key("Diameter.", gt=0)
    length: Length = key("Between the end faces at their rims, edge breaks included.", gt=0)
    edge: Edge = key("Edge break at both ends.", SharpEdge.model_construct())
    left_edge: Edge | None = key("Edge break at the left end, in place of edge.", None)
    right_edge: Edge | None = key("Edge break at the right end, in place of edge.", None)
    profile: Profile = key("Crowning, over the length between the edge breaks.", Straight.model_construct())
    left_end: End = key("End face at -z.", FlatEnd.model_construct())
    right_end: End = key("End face at +z.", FlatEnd.model_construct())
    material: Material = key("Material.", Material.model_construct())
    bore: Length | None = key("Diameter of a hole along the axis.", None, gt=0)
    taper: Angle | None = key(
        "Half angle of a cone; diameter is that of the middle, and the right end is larger.", None, ge=0, le=30
    )
    barrel_radius: Length | None = key("Makes the generatrix a true arc, in the mesh.", None, gt=0)

    @property
    def radius(self) -> float:
        return self.diameter / 2

    def body(self) -> bodies.Roller:
        """The roller as the engine takes it, without its profile."""
        edges = self.edge_at("left"), self.edge_at("right")
        ends = self.end_at("left"), self.end_at("right")
        return bodies.Roller(
            self.diameter,
            self.length,
            self.material.elastic(),
            edges,
            ends,
            self.bore or 0.0,
            self.taper or 0.0,
            self.barrel_radius,
        )

    def edge_at(self, side: Side) -> EdgeBreak:
        own = self.left_edge if side == "left" else self.right_edge
        return (own or self.edge).edge_break()

    def end_at(self, side: Side) -> EndFace:
        return (self.left_end if side == "left" else self.right_end).end_face()

    def face_radius(self, side: Side) -> float:
        return self.body().face_radius(side)

    def corner(self, side: Side) -> float:
        """The z at which the generatrix ends and the edge break begins."""
        return SIGN[side] * (self.length / 2 - self.edge_at(side).axial)

    @property
    def effective_length(self) -> float:
        return self.corner("right") - self.corner("left")

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        if not _SHORTEST <= self.length / self.diameter <= _LONGEST:
            raise InputError("length", f"must be between {_SHORTEST} and {_LONGEST} diameters; check the units of both")
        self._generatrix_fits()
        for side in SIDES:
            self._edge_fits(side)
            self._end_fits(side)
        self._recesses_fit()
        self._bore_fits()
        check_crown(self.profile, self.effective_length, "profile")
        return self

    def _generatrix_fits(self) -> None:
        if self.taper and self.barrel_radius:
            raise InputError(
                "barrel_radius", "no method covers a barrel with a taper; give a cone a crown as its profile"
            )
        least_radius = self.length / 2 / _STEEPEST_BARREL
        if self.barrel_radius and self.barrel_radius < least_radius:
            raise InputError(
                "barrel_radius", f"this arc does not span the roller; make it at least {least_radius:.4g} mm"
            )
        for side in SIDES:
            end_radius = self.face_radius(side) + self.edge_at(side).radial
            if (self.taper or self.barrel_radius) and self.face_radius(side) < _SMALLEST_FACE * self.radius:
                problem = f"leaves the {side} end a radius of {end_radius:.3g} mm, too little for a face"
                raise InputError("taper" if self.taper else "barrel_radius", f"{problem}; check it and the length")

    def _bore_fits(self) -> None:
        widest = 2 * min(map(self.face_radius, SIDES)) - 2 * _THINNEST_WALL * self.diameter
        narrowest = _SMALLEST_BORE * self.diameter
        if self.bore and not narrowest <= self.bore <= widest * _ROUNDING:
            problem = (
                f"must lie between {narrowest:.4g} and {widest:.4g} mm, to leave a wall at the ends; check its unit"
            )
            raise InputError("bore", problem)

    def _edge_fits(self, side: Side) -> None:
        edge = self.edge_at(side)
        table = f"{side}_edge" if getattr(self, f"{side}_edge") else "edge"
        name = f"{table}.size" if edge.kind == "chamfer" else f"{table}.radius"
        longest = _LONGEST_EDGE * self.length
        deepest = _DEEPEST_EDGE * self.radius
        if edge.axial > longest or edge.radial > deepest:
            largest = min(longest, deepest * edge.axial / edge.radial)
            raise InputError(name, f"this edge break does not fit the roller; make it at most {largest:.4g} mm")
        if 0 < edge.axial < _SMALLEST_EDGE * self.diameter:
            raise InputError(name, 'is too small to mesh; check its unit, or use kind = "sharp"')

    def _end_fits(self, side: Side) -> None:
        end = self.end_at(side)
        if end.kind == "flat":
            return
        face_radius = self.face_radius(side)
        narrowest = _SMALLEST_SPHERE * face_radius
        widest = 2 * face_radius
        if end.diameter is not None and not narrowest <= end.diameter <= widest * _ROUNDING:
            problem = f"does not fit the end face; make it between {narrowest:.4g} and {widest:.4g} mm"
            raise InputError(f"{side}_end.diameter", problem)
        least_radius = end.rim_radius(face_radius) / STEEPEST_SPHERE
        if end.radius < least_radius:
            problem = f"this sphere does not fit the end face; make its radius at least {least_radius:.4g} mm"
            raise InputError(f"{side}_end.radius", problem)

    def _recesses_fit(self) -> None:
        recessed = [side for side in SIDES if self.end_at(side).kind == "concave"]
        depths = [-self.end_at(side).height(self.face_radius(side)) for side in recessed]
        if sum(depths) > _DEEPEST_RECESSES * self.effective_length:
            problem = "the recess leaves too little of the roller; use a larger radius or a smaller diameter"
            raise InputError(f"{recessed[0]}_end.radius", problem)
