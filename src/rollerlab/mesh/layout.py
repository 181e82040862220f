"""Every element border of a roller model, worked out from the plan before anything large is built."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.bodies import SIDES, SIGN
from rollerlab.geometry.lines import ContactLine
from rollerlab.geometry.meridian import end_scale, face_circles, sweep_end
from rollerlab.mesh.grading import UNLOADED_GROWTH, Zone, divide, wanted_size, with_midpoints
from rollerlab.mesh.plan import SHOULDER, ZONE_DEPTH, MeshPlan
from rollerlab.mesh.sections import Disc, Grid

CORE_SHARE = 0.5
"""Size of the square core, as a share of the smallest circle that the mesh must follow."""
SMALLEST_FAN = 1.8
"""A fan that magnifies the box less than this would hold slivers; a plain graded grid is used instead."""


@dataclass(frozen=True)
class Layout:
    """`contact_x` and `contact_z` are the nodes of the side contact's candidates."""

    disc: Disc
    roller_grid: Grid
    raceway_grid: Grid
    roller_layers: Floats
    raceway_layers: Floats
    contact_x: Floats
    contact_z: Floats


def lay_out(line: ContactLine, plan: MeshPlan) -> Layout:
    roller = line.roller
    circles = [r / end_scale(roller, side) for side in SIDES for r in face_circles(roller, side)]
    last_circle = min([roller.radius, *circles])
    disc = Disc(roller.radius, last_circle, CORE_SHARE * last_circle)
    roller_grid = _roller_grid(line, plan, disc, [roller.radius - r for r in circles])
    box_x = roller.radius * np.sin(roller_grid.box_columns / roller.radius)
    layers = _roller_layers(line, plan)
    reach = [roller.corner(side) + SIGN[side] * arc for side, arc in zip(SIDES, plan.arcs, strict=True)]
    first, last = (int(np.argmin(abs(layers - z))) for z in reach)
    return Layout(
        disc,
        roller_grid,
        _raceway_grid(line, plan, box_x),
        layers,
        _raceway_layers(line, plan, layers[first : last + 1]),
        roller.radius * np.sin(with_midpoints(roller_grid.box_columns) / roller.radius),
        with_midpoints(layers[first : last + 1]),
    )


def _box_rows(plan: MeshPlan, zones: list[Zone], breaks: list[float]) -> Floats:
    """A skin as thin as the edge elements are short, so that a corner is refined in depth too."""
    skin = min(*plan.edge_sizes, plan.element, plan.zone_depth / 2)
    zones = [*zones, Zone(0, skin, skin), Zone(0, plan.zone_depth, 1.6 * plan.element)]
    return divide(0, plan.zone_depth, zones, plan.refinement, [skin / plan.refinement, *breaks])


def _end_zones(line: ContactLine, plan: MeshPlan, disc: Disc) -> tuple[list[Zone], list[Zone]]:
    """What the end contacts ask of the columns and of the rows."""
    roller, quarter = line.roller, 2 * disc.eighth
    columns, rows = [Zone(0, quarter, disc.eighth)], [Zone(0, disc.radius, disc.radius / 2)]
    for side, end in zip(SIDES, plan.ends, strict=False):
        scale = end_scale(roller, side)
        rim = disc.radius - roller.face_radius(side) / scale
        if end.form == "rim":
            columns.append(Zone(quarter - end.along / scale, quarter, end.along_size))
            rows.append(Zone(rim - end.arc / scale, rim + end.across / scale, end.across_size))
            continue
        # The core is a sixth wider at the axis than at its border.
        size = end.across_size / (1.17 if end.form == "point" or disc.last_circle == disc.radius else 1)
        columns.append(Zone(0, max(disc.reach(end.across / scale), min(end.across, quarter)), size))
        if end.form == "point":
            columns.append(Zone(quarter - disc.reach(end.along / scale), quarter, end.along_size / 1.17))
            rows.append(Zone(disc.radius - end.along / scale, disc.radius, end.along_size))
        else:
            corners = [rim, *(disc.radius - r / scale for r in face_circles(roller, side))]
            rows += [Zone(t, t, end.across_size / 2) for t in corners]
    return columns, rows


def _roller_grid(line: ContactLine, plan: MeshPlan, disc: Disc, circle_depths: list[float]) -> Grid:
    column_zones, row_zones = _end_zones(line, plan, disc)
    if (squeeze := disc.radius / disc.core) > math.e:
        # Round a small core the columns crowd towards the diagonal, and a wide one would fold over.
        size = disc.eighth / (squeeze - 1) * min(plan.refinement, 1)
        column_zones += [Zone(s, s, size, min(plan.refinement, 1)) for s in (0, 2 * disc.eighth)]
    deepest = disc.radius - disc.core
    box_columns = divide(0, plan.zone, [*column_zones, Zone(0, plan.zone, plan.element)], plan.refinement)
    box_rows = _box_rows(plan, row_zones, circle_depths)

    def room(box: Floats, zones: list[Zone], limit: float) -> float:
        """How far the box's count of elements may be spread without being too coarse for the zones."""
        count = (len(box) - 1) / plan.refinement
        extents = np.geomspace(box[-1], max(limit, box[-1]), 60)
        finest = np.minimum.accumulate(wanted_size(zones, np.r_[0, extents]))[1:]
        return float(extents[extents <= count * finest].max(initial=box[-1]))

    width = room(box_columns, column_zones, disc.eighth)
    depth = room(box_rows, row_zones, min([deepest, *circle_depths]))
    width, depth = min(width, 2.5 * depth), min(depth, 2.5 * width)
    if min(width / box_columns[-1], depth / box_rows[-1]) < SMALLEST_FAN:
        columns, rows = box_columns, box_rows
    else:
        columns, rows = np.linspace(0, width, len(box_columns)), np.linspace(0, depth, len(box_rows))
    columns = _continued(columns, 2 * disc.eighth, column_zones, plan, [disc.eighth])
    rows = _continued(rows, deepest, row_zones, plan, circle_depths)
    return Grid(box_columns, box_rows, columns, rows, plan.refinement)


def _raceway_grid(line: ContactLine, plan: MeshPlan, box_columns: Floats) -> Grid:
    box_rows = _box_rows(plan, [], [])
    half_length = min(line.roller.diameter, 0.85 * abs(line.raceway.radius or math.inf))
    half_length = max(half_length, box_columns[-1])
    width, depth = min(half_length, 2.5 * line.raceway.depth), min(line.raceway.depth, 2.5 * half_length)
    columns, rows = box_columns, box_rows
    if min(width / columns[-1], depth / rows[-1]) >= SMALLEST_FAN:
        columns, rows = np.linspace(0, width, len(columns)), np.linspace(0, depth, len(rows))
    columns, rows = _continued(columns, half_length, [], plan, []), _continued(rows, line.raceway.depth, [], plan, [])
    return Grid(box_columns, box_rows, columns, rows, plan.refinement)


def _continued(borders: Floats, stop: float, zones: list[Zone], plan: MeshPlan, breaks: list[float]) -> Floats:
    """`borders`, graded on to `stop`."""
    start = float(borders[-1])
    zones = [*zones, Zone(start, start, (start - borders[-2]) * plan.refinement)]
    return np.r_[borders[:-1], divide(start, stop, zones, plan.refinement, breaks)]


def _corner_zones(line: ContactLine, plan: MeshPlan) -> list[Zone]:
    """Even elements on either side of each corner, and over the loaded part of an edge radius."""
    zones = []
    for side, size, arc in zip(SIDES, plan.edge_sizes, plan.arcs, strict=True):
        corner, outwards = line.roller.corner(side), SIGN[side]
        size = min(size, line.roller.effective_length / 8)
        start, stop = sorted((corner - outwards * size, corner + outwards * (arc or size)))
        zones.append(Zone(start, stop, size))
    return zones


def _roller_layers(line: ContactLine, plan: MeshPlan) -> Floats:
    roller, zones = line.roller, _corner_zones(line, plan)
    ends = {side: sweep_end(roller, side) for side in SIDES}
    breaks = [0.0, *map(roller.corner, SIDES)]
    breaks += [
        roller.corner(side) - SIGN[side] * zone.size / plan.refinement for side, zone in zip(SIDES, zones, strict=True)
    ]
    breaks += [z for z, arc in zip((zones[0].start, zones[1].stop), plan.arcs, strict=True) if arc]
    zones.append(Zone(*plan.span, plan.axial))
    shoulder = SHOULDER * roller.effective_length
    zones.append(Zone(roller.corner("left"), roller.corner("left") + shoulder, plan.shoulder))
    zones.append(Zone(roller.corner("right") - shoulder, roller.corner("right"), plan.shoulder))
    for side, end in zip(SIDES, plan.ends, strict=False):
        depth = ZONE_DEPTH * end.across / 3
        zones.append(Zone(ends[side] - depth, ends[side] + depth, end.across_size))
    return divide(0 if plan.mirrored else ends["left"], ends["right"], zones, plan.refinement, breaks)


def _raceway_layers(line: ContactLine, plan: MeshPlan, contact: Floats) -> Floats:
    """The layers of the contact, then the overhang."""
    zones = [replace(zone, growth=UNLOADED_GROWTH) for zone in _corner_zones(line, plan)]
    end = line.roller.length / 2 + line.raceway.overhang
    left = divide(contact[0] if plan.mirrored else -end, contact[0], zones, plan.refinement)
    return np.r_[left[:-1], contact, divide(contact[-1], end, zones, plan.refinement)[1:]]
