"""Pressure along the roller, with a zoom on each end, for one result or several."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox, TransformedBbox

from rollerlab.arrays import Floats
from rollerlab.output.pictures import Picture
from rollerlab.output.style import (
    MESH_VALUE,
    REFERENCE,
    SHADE,
    label_axes,
    legend_below,
    new_figure,
    series,
    user_label,
)
from rollerlab.output.language import tr
from rollerlab.output.sheets import shown
from rollerlab.results import Result

_ZOOM_HALF_WIDTHS = 8
_SHOWN_PEAK = 2.5
"""Times the highest finite pressure. A singular peak beyond this is cut off, or it would flatten all the rest."""


def generatrix_picture(results: Mapping[str, Result], title: str) -> Picture:
    figure = new_figure(tr("Pressure along the generatrix"), title, 5.6 + 0.15 * len(results))
    panels = figure.subplot_mosaic([["whole", "whole"], ["left", "right"]], height_ratios=[1.15, 1])
    ceiling = max(map(ceiling_of, results.values()))
    for number, (label, result) in enumerate(results.items()):
        draw_generatrix(panels["whole"], result, user_label(label), ceiling, number)
        for side in ("left", "right"):
            _draw_end(panels[side], result, side, ceiling, number, alone=len(results) == 1)
    label_axes(panels["whole"], ("z", "mm"), (tr("Pressure"), "MPa"))
    for side in ("left", "right"):
        label_axes(panels[side], (tr("Distance from the corner"), "mm"), (tr("Pressure"), "MPa"))
        panels[side].set_title(tr("Left end") if side == "left" else tr("Right end"))
        reach = max(_reach(result, side) for result in results.values())
        panels[side].set_xlim((-0.15 * reach, reach) if side == "left" else (reach, -0.15 * reach))
    for axes in panels.values():
        axes.set_ylim(0, 1.14 * ceiling)
    legend_below(figure, 4 if len(results) == 1 else 2)
    caption = tr(
        "The edge mean is taken over the last full Hertz width before the corner. It does not depend on the mesh."
    )
    return Picture("generatrix", caption, figure)


def ceiling_of(result: Result) -> float:
    """The highest pressure that is drawn."""
    peak = min(result["peak_pressure_mpa"], _SHOWN_PEAK * result["finite_peak_pressure_mpa"])
    return max(peak, result["hertz.pressure_mpa"])


def draw_generatrix(axes: Axes, result: Result, label: str, ceiling: float, number: int = 0) -> None:
    table = result.tables["generatrix"]
    _draw_pressure(axes, np.asarray(table["z_mm"]), result, ceiling, label=label, **series(number))
    corners = [result[f"edges.{side}.corner_z_mm"] for side in ("left", "right")]
    axes.plot(corners, [result["hertz.pressure_mpa"]] * 2, label=tr("Hertz"), **REFERENCE)
    for side, edge in result["edges"].items():
        if edge["singular"]:
            peak, is_left = edge["peak_pressure_mpa"], side == "left"
            place = edge["peak_z_mm"], min(peak, ceiling)
            axes.plot(*place, label=tr("Singular peak: a value of the mesh"), **MESH_VALUE)
            if peak > ceiling:
                shift, alignment = (8 if is_left else -8, -3 - 11 * number), "left" if is_left else "right"
                colour = series(number)["color"]
                axes.annotate(f"↑ {shown(peak)}", place, shift, textcoords="offset points", ha=alignment, color=colour)


def _draw_pressure(axes: Axes, places: Floats, result: Result, ceiling: float, **style: Any) -> None:
    (line,) = axes.plot(places, result.tables["generatrix"]["pressure_mpa"], **style)
    below = TransformedBbox(Bbox.from_extents(0, 0, 1, 1.02 * ceiling), axes.get_yaxis_transform())
    line.set_clip_box(below)


def _reach(result: Result, side: str) -> float:
    """How far inwards the zoom goes: to where the contact starts, and some half-widths more."""
    corner, length = result[f"edges.{side}.corner_z_mm"], result["case.roller.length"]
    clear = max(result["contact.from_z_mm"] - corner if side == "left" else corner - result["contact.to_z_mm"], 0)
    return min(clear + _ZOOM_HALF_WIDTHS * result["hertz.half_width_mm"], max(0.3 * length, clear))


def _draw_end(axes: Axes, result: Result, side: str, ceiling: float, number: int, alone: bool) -> None:
    edge, table, inwards = result[f"edges.{side}"], result.tables["generatrix"], 1 if side == "left" else -1
    distance = inwards * (np.asarray(table["z_mm"]) - edge["corner_z_mm"])
    _draw_pressure(axes, distance, result, ceiling, marker="o" if alone else "", markersize=2, **series(number))
    width = 2 * result["hertz.half_width_mm"]
    axes.plot([0, distance.max()], [result["hertz.pressure_mpa"]] * 2, **REFERENCE)
    at_peak = inwards * (edge["peak_z_mm"] - edge["corner_z_mm"])
    if edge["singular"]:
        axes.plot(at_peak, min(edge["peak_pressure_mpa"], ceiling), **MESH_VALUE)
    bar: dict[str, Any] = {"linewidth": 2.6, "solid_capstyle": "butt"}
    axes.plot([0, width], [edge["mean_pressure_mpa"]] * 2, color="black" if alone else series(number)["color"], **bar)
    axes.plot([], [], color="black", label=tr("Edge mean"), **bar)
    if not alone:
        return
    axes.axvspan(0, width, **SHADE)
    peak = tr("peak {value} MPa", value=shown(edge["peak_pressure_mpa"]))
    notes = (
        [f"{peak} ({tr('mesh value')})" if edge["singular"] else peak]
        if edge["in_contact"]
        else [tr("edge lifted clear")]
    )
    notes.append(tr("edge mean {value} MPa", value=shown(edge["mean_pressure_mpa"])))
    is_high = result["hertz.pressure_mpa"] > 0.6 * ceiling
    place = (0.97 if side == "left" else 0.03, 0.05 if is_high else 0.95)
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1.5, "alpha": 0.85}
    alignment = {"ha": "right" if side == "left" else "left", "va": "bottom" if is_high else "top"}
    axes.text(*place, "\n".join(notes), transform=axes.transAxes, fontsize=8.5, bbox=box, **alignment)  # type: ignore[arg-type]
