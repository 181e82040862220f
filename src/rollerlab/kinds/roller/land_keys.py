"""The keys of a raceway's land, and the checks that it fits its roller."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rollerlab.case.base import Length, Section, key
from rollerlab.errors import InputError
from rollerlab.geometry.bodies import SIDES, SIGN, Land
from rollerlab.kinds.roller.roller_keys import Roller

if TYPE_CHECKING:
    from rollerlab.kinds.roller.raceway_keys import RacewayBlock

_LEAST_OVERLAP = 0.02
"""Of land and roller, over the roller's diameter."""
_WIDEST_LAND = 100
"""In roller diameters. Beyond this, its width has a wrong unit."""
_LONGEST_EDGE = 0.45
"""Share of the width that one edge break may take."""
_DEEPEST_CUT = 0.8
"""Share of the raceway's depth that an edge break or an undercut may take."""
_SMALLEST_CUT = 1e-4
"""Over the roller's diameter."""
_ROUNDING = 1e-9


class Undercut(Section):
    """A groove with 45° sides beside each edge of the land."""

    width: Length = key("At the top.", gt=0)
    depth: Length = key("Under the land.", gt=0)


def check_land(roller: Roller, raceway: RacewayBlock, depth: float, table: str) -> None:
    """Refuse a land that the roller cannot sit on. `table` names the raceway's keys, and `depth` is its own."""
    land = raceway.land()
    if land is None:
        stray = next((name for name in ("edge", "undercut", "offset") if getattr(raceway, name)), None)
        if stray:
            raise InputError(f"{table}.width", f"is missing; {table}.{stray} belongs to a land, so give its width")
        return
    if land.width > _WIDEST_LAND * roller.diameter:
        raise InputError(f"{table}.width", f"must be at most {_WIDEST_LAND} diameters; check its unit")
    edge = land.edge
    if edge.axial > _LONGEST_EDGE * land.width or edge.radial > _DEEPEST_CUT * depth:
        raise InputError(f"{table}.edge", "this edge break does not fit the land; make it smaller")
    if 0 < edge.axial < _SMALLEST_CUT * roller.diameter:
        raise InputError(f"{table}.edge", 'is too small to mesh; check its unit, or use kind = "sharp"')
    overlap = min(land.corner("right"), roller.corner("right")) - max(land.corner("left"), roller.corner("left"))
    if overlap < _LEAST_OVERLAP * roller.diameter:
        name = "offset" if land.offset else "width"
        raise InputError(
            f"{table}.{name}", "leaves next to nothing of the land under the roller; check it and its unit"
        )
    if land.undercut:
        _check_undercut(roller, land, depth, f"{table}.undercut")


def _check_undercut(roller: Roller, land: Land, raceway_depth: float, name: str) -> None:
    assert land.undercut is not None
    width, depth = land.undercut
    shallowest = max(land.edge.radial, _SMALLEST_CUT * roller.diameter)
    if not shallowest < depth <= _DEEPEST_CUT * raceway_depth:
        limits = f"{shallowest:.4g} and {_DEEPEST_CUT * raceway_depth:.4g} mm"
        raise InputError(f"{name}.depth", f"must lie between {limits}: under the edge break, and within the raceway")
    if width < 2 * depth:
        raise InputError(f"{name}.width", f"must be at least twice the depth, {2 * depth:g} mm, for its 45° sides")
    needed = max(SIGN[side] * (roller.corner(side) - land.offset) for side in SIDES) - land.width / 2
    if width < needed * (1 - _ROUNDING):
        problem = "the roller reaches beyond this groove and would bear on its far side too, which no method covers"
        raise InputError(f"{name}.width", f"{problem}; make it at least {needed:.4g} mm")
