"""Pressure along the roller, with a zoom on each end, for one result or several."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from rollerlab.output.figures import Picture
from rollerlab.output.figures.style import (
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
from rollerlab.output.lines.sheet import shown
from rollerlab.results import Result

_ZOOM_HALF_WIDTHS = 8


def generatrix_picture(results: Mapping[str, Result], title: str) -> Picture:
    figure = new_figure(tr("Pressure along the generatrix"), title, 5.6 + 0.15 * len(results))
    panels = figure.subplot_mosaic([["whole", "whole"], ["left", "right"]], height_ratios=[1.15, 1])
    for number, (label, result) in enumerate(results.items()):
        draw_generatrix(panels["whole"], result, user_label(label), number)
        for side in ("left", "right"):
            _draw_end(panels[side], result, side, number, alone=len(results) == 1)
    label_axes(panels["whole"], ("z", "mm"), (tr("Pressure"), "MPa"))
    for side in ("left", "right"):
        label_axes(panels[side], (tr("Distance from the corner"), "mm"), (tr("Pressure"), "MPa"))
        panels[side].set_title(tr("Left end") if side == "left" else tr("Right end"))
        reach = max(_reach(result, side) for result in results.values())
        panels[side].set_xlim((-0.15 * reach, reach) if side == "left" else (reach, -0.15 * reach))
    top = 1.14 * max(max(result["peak_pressure_mpa"], result["hertz.pressure_mpa"]) for result in results.values())
    for axes in panels.values():
        axes.set_ylim(0, top)
    legend_below(figure, 4 if len(results) == 1 else 2)
    caption = tr(
        "The edge mean is taken over the last full Hertz width before the corner. It does not depend on the mesh."
    )
    return Picture("generatrix", caption, figure)


def draw_generatrix(axes: Axes, result: Result, label: str, number: int = 0) -> None:
    table = result.tables["generatrix"]
    axes.plot(table["z_mm"], table["pressure_mpa"], label=label, **series(number))
    corners = [result[f"edges.{side}.corner_z_mm"] for side in ("left", "right")]
    axes.plot(corners, [result["hertz.pressure_mpa"]] * 2, label=tr("Hertz"), **REFERENCE)
    for edge in result["edges"].values():
        if edge["singular"]:
            axes.plot(
                edge["peak_z_mm"],
                edge["peak_pressure_mpa"],
                label=tr("Singular peak: a value of the mesh"),
                **MESH_VALUE,
            )


def _reach(result: Result, side: str) -> float:
    """How far inwards the zoom goes: to where the contact starts, and some half-widths more."""
    corner, length = result[f"edges.{side}.corner_z_mm"], result["case.roller.length"]
    clear = max(result["contact.from_z_mm"] - corner if side == "left" else corner - result["contact.to_z_mm"], 0)
    return min(clear + _ZOOM_HALF_WIDTHS * result["hertz.half_width_mm"], max(0.3 * length, clear))


def _draw_end(axes: Axes, result: Result, side: str, number: int, alone: bool) -> None:
    edge, table, inwards = result[f"edges.{side}"], result.tables["generatrix"], 1 if side == "left" else -1
    distance = inwards * (np.asarray(table["z_mm"]) - edge["corner_z_mm"])
    axes.plot(distance, table["pressure_mpa"], marker="o" if alone else "", markersize=2, **series(number))
    width = 2 * result["hertz.half_width_mm"]
    axes.plot([0, distance.max()], [result["hertz.pressure_mpa"]] * 2, **REFERENCE)
    at_peak = inwards * (edge["peak_z_mm"] - edge["corner_z_mm"])
    if edge["singular"]:
        axes.plot(at_peak, edge["peak_pressure_mpa"], **MESH_VALUE)
    if not alone:
        return
    axes.axvspan(0, width, **SHADE)
    axes.plot(
        [0, width],
        [edge["mean_pressure_mpa"]] * 2,
        color="black",
        linewidth=2.6,
        solid_capstyle="butt",
        label=tr("Edge mean"),
    )
    peak = tr("peak {value} MPa", value=shown(edge["peak_pressure_mpa"]))
    notes = (
        [f"{peak} ({tr('mesh value')})" if edge["singular"] else peak]
        if edge["in_contact"]
        else [tr("edge lifted clear")]
    )
    notes.append(tr("edge mean {value} MPa", value=shown(edge["mean_pressure_mpa"])))
    is_high = result["hertz.pressure_mpa"] > 0.6 * result["peak_pressure_mpa"]
    place = (0.97 if side == "left" else 0.03, 0.05 if is_high else 0.95)
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1.5, "alpha": 0.85}
    alignment = {"ha": "right" if side == "left" else "left", "va": "bottom" if is_high else "top"}
    axes.text(*place, "\n".join(notes), transform=axes.transAxes, fontsize=8.5, bbox=box, **alignment)  # type: ignore[arg-type]
