"""The keys of the raceways, and the checks that they fit a roller."""

from __future__ import annotations

from rollerlab.case.base import Length, Section, key
from rollerlab.errors import InputError
from rollerlab.geometry.bodies import Side
from rollerlab.kinds.roller.material_keys import Material
from rollerlab.kinds.roller.profile_keys import RacewayProfile, Straight
from rollerlab.kinds.roller.roller_keys import Roller

_TIGHTEST_CONCAVE = 1.02
"""Times the roller's radius. In a closer fit the contact wraps round the roller."""
_CONVEX_RATIO = 10
"""The roller's radius over that of the tightest convex raceway."""
_THINNEST_BLOCK = 0.01
_SHORTEST_OVERHANG = 0.0001
_LARGEST_BLOCK = 100
"""In roller diameters. Beyond these, a size has a wrong unit."""
_ROUNDING = 1 + 1e-12
_WIDEST_RECESS = 0.98
"""Share of the face's radius. A wider recess leaves no land to mesh."""
_TIGHTEST_END_FIT = 1.05
"""The radius of a concave raceway over that of the convex end in it."""


class RacewayBlock(Section):
    """The piece of raceway under a roller."""

    overhang: Length | None = key("Beyond each roller end; 0 is flush. Half the diameter if absent.", None, ge=0)
    depth: Length | None = key("To the clamped base. One diameter if absent.", None, gt=0)
    profile: RacewayProfile = key("Crowning of the raceway.", Straight.model_construct())
    material: Material = key("Material.", Material.model_construct())


class Raceway(RacewayBlock):
    """The two raceways that squeeze the roller, and the two that its end faces meet."""

    radius: Length | None = key("In the rolling direction: + convex, - concave. Flat if absent.", None)
    left_end_radius: Length | None = key("Raceway at the left end face. 25 diameters, convex, if absent.", None)
    right_end_radius: Length | None = key("Raceway at the right end face. 25 diameters, concave, if absent.", None)


def check_raceway(roller: Roller, radius: float | None, depth: float, overhang: float) -> None:
    """Refuse a raceway under this roller that cannot be meshed. Sizes are in mm; a flat one has no `radius`."""
    tightest_concave = -_TIGHTEST_CONCAVE * roller.radius
    tightest_convex = roller.radius / _CONVEX_RATIO
    if radius is not None and tightest_concave < radius < 0:
        problem = f"this concave raceway is as tight as the roller, or tighter; use {tightest_concave:g} mm or beyond"
        raise InputError("raceway.radius", problem)
    if radius is not None and 0 <= radius < tightest_convex:
        raise InputError("raceway.radius", f"must be at least {tightest_convex:g} mm; leave it out for a flat raceway")
    largest = _LARGEST_BLOCK * roller.diameter
    if not _THINNEST_BLOCK * roller.diameter / _ROUNDING <= depth <= largest:
        problem = f"must be between {_THINNEST_BLOCK} and {_LARGEST_BLOCK} diameters; check its unit"
        raise InputError("raceway.depth", problem)
    if overhang and not _SHORTEST_OVERHANG * roller.diameter / _ROUNDING <= overhang <= largest:
        problem = f"must be 0, or between {_SHORTEST_OVERHANG} and {_LARGEST_BLOCK} diameters"
        raise InputError("raceway.overhang", problem)


def check_end_raceway(roller: Roller, side: Side, radius: float) -> None:
    """Refuse a raceway of this radius, in mm, that the end face on this side cannot bear on."""
    name = f"raceway.{side}_end_radius"
    if abs(radius) < 2 * roller.diameter:
        raise InputError(name, f"must be at least two diameters, {2 * roller.diameter:g} mm, in size")
    end = roller.end_at(side)
    face_radius = roller.face_radius(side)
    widest_rim = _WIDEST_RECESS * face_radius
    if end.kind == "concave" and end.rim_radius(face_radius) > widest_rim:
        problem = f"the recess leaves no land to carry load.end_thrust; make it at most {2 * widest_rim:.4g} mm"
        raise InputError(f"roller.{side}_end.diameter", problem)
    if end.kind == "convex" and radius < 0:
        tightest = -_TIGHTEST_END_FIT * end.radius
        if radius > tightest:
            raise InputError(name, f"is as tight as the convex end; use {tightest:g} mm or beyond")
        raceway_sag = face_radius**2 / (2 * abs(radius))
        if end.height(face_radius) < raceway_sag:
            problem = "the cap is so low that the rim touches the concave raceway first; make it larger"
            raise InputError(f"roller.{side}_end.diameter", problem)
