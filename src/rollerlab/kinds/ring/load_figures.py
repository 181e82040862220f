"""The roller loads and the limit curve, of one ring without a label or of several by their labels."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from rollerlab.output.language import tr, with_unit
from rollerlab.output.pictures import Picture
from rollerlab.output.sheets import in_unit
from rollerlab.output.style import label_axes, legend_below, new_figure, series, user_label
from rollerlab.results import Result

_MOST_NUMBERED = 20
"""With more load cases their numbers would hide each other."""
_HEADROOM = 1.08
"""The rim of a polar plot, over the largest load."""
_HOLE = 0.45
"""The radius of its circle of zero load, over the largest load. Without it the light loads would crowd together."""
_SCALE_ANGLE = 100
"""Degrees. There the scale stands clear of the peaks at 0° and 180°."""


def columns_of(result: Result, table: str) -> dict[str, Any]:
    """A table with each column as an array. A stored result has lists."""
    return {name: np.asarray(column) for name, column in result.tables[table].items()}


def polar_picture(rings: Mapping[str, Result], title: str) -> Picture:
    """The load on each element, with a panel for each direction in which the rows bear."""
    figure = new_figure(tr("Load on each roller"), title, 4.3 + 0.1 * len(rings))
    largest = max(in_unit(ring["max_roller_load_n"], "kN") for ring in rings.values()) or 1
    row_titles = [tr("Bearing the platform"), tr("Holding it down")]
    if any(ring.get("case.rows.radial") for ring in rings.values()):
        row_titles.append(tr("Radial row"))
    has_levels = any(ring.get("case.ring.type") == "eight-point" for ring in rings.values())
    levels = (tr("upper balls"), tr("lower balls")) if has_levels else (None,)
    panels: Any = figure.subplots(1, len(row_titles), subplot_kw={"projection": "polar"})
    for row, axes in enumerate(panels):
        for number, (label, ring) in enumerate(rings.items()):
            rollers = columns_of(ring, "rollers")
            # The lower balls of an eight-point ring, rows 2 and 3, share the panels of the upper ones.
            own_rows = [row, row + 2] if ring.get("case.ball") and row < 2 else [] if ring.get("case.ball") else [row]
            for offset, own_row in enumerate(np.intersect1d(own_rows, rollers["row"])):
                in_row = np.flatnonzero(rollers["row"] == own_row)
                once_round = np.append(in_row, in_row[0])
                angles = np.radians(rollers["angle_deg"][once_round])
                loads = in_unit(rollers["load_n"][once_round], "kN")
                style = series(number if len(rings) > 1 else offset, marked=len(rings) == 1) | {"markersize": 2.5}
                axes.plot(angles, loads, label=user_label(label) or levels[offset], **style)
        axes.set_ylim(0, _HEADROOM * largest)
        axes.set_rorigin(-_HOLE * largest)
        axes.set_rlabel_position(_SCALE_ANGLE)
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.grid(color="0.8")
        axes.set_title(with_unit(row_titles[row], "kN"))
    if len(rings) > 1 or any(levels):
        legend_below(figure, 2)
    return Picture("roller_loads", tr("In the worst load case. A positive moment presses down at 0°."), figure)


def limit_picture(rings: Mapping[str, Result], title: str) -> Picture:
    """The limit curves with the load cases. Of several rings, each shows only its best curve of the raceways."""
    figure = new_figure(tr("Static limit curve"), title, 4.6)
    axes = figure.subplots()
    legends = {"iso76": tr("Raceways, ISO 76"), "rating": tr("Raceways, by their rating")}
    legends |= {"pressure": tr("Raceways, by our pressure"), "bolts": tr("Bolts")}
    for number, (label, ring) in enumerate(rings.items()):
        _draw_load_cases(axes, ring, may_number=not label)
        if "limit_curve" not in ring.tables:
            continue
        points = columns_of(ring, "limit_curve")
        curves = [curve for curve in legends if curve in points["curve"]]
        if len(rings) > 1:
            curves = [next(curve for curve in ("rating", "pressure", "iso76") if curve in curves)]
        for offset, curve in enumerate(curves):
            on_curve = points["curve"] == curve
            forces = in_unit(points["axial_n"][on_curve], "kN")
            moments = in_unit(points["moment_n_mm"][on_curve], "kN·m")
            legend = f"{label}: {legends[curve]}" if label else legends[curve]
            axes.plot(forces, moments, label=user_label(legend), **series(number + offset))
    label_axes(axes, (tr("Axial force"), "kN"), (tr("Moment"), "kN·m"))
    axes.set_ylim(bottom=0)
    axes.set_xlim(left=min(axes.dataLim.x0, 0))
    legend_below(figure, 4 if len(rings) == 1 else 2)
    caption = tr("At a safety of one, with no radial force. A load case must lie under every curve.")
    return Picture("limit_curve", caption, figure, leads=len(rings) == 1)


def _draw_load_cases(axes: Any, ring: Result, may_number: bool) -> None:
    load_cases = columns_of(ring, "load_cases")
    factor = ring.get("case.rating.load_factor", 1)
    forces = factor * in_unit(load_cases["axial_n"], "kN")
    moments = factor * abs(in_unit(load_cases["moment_n_mm"], "kN·m"))
    label = tr("Load cases") + ("" if factor == 1 else f" × {factor:g}")
    axes.plot(forces, moments, "ko", label=label, clip_on=False, markersize=4 if len(forces) <= _MOST_NUMBERED else 1.5)
    if may_number and 1 < len(forces) <= _MOST_NUMBERED:
        for index, force, moment in zip(load_cases["index"], forces, moments, strict=True):
            axes.annotate(f"{index:.0f}", (force, moment), xytext=(4, 3), textcoords="offset points", fontsize=8)
