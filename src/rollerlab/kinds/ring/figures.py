"""The figures of a slewing ring. Those that can hold several rings stand in load_figures.py."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import ROWS
from rollerlab.kinds.ring.load_figures import columns_of, limit_picture, polar_picture
from rollerlab.kinds.roller.figures.generatrix import generatrix_picture
from rollerlab.kinds.roller.figures.stress import subsurface_picture
from rollerlab.output.language import tr, with_unit
from rollerlab.output.pictures import Picture
from rollerlab.output.style import MAP, label_axes, legend_below, new_figure, series
from rollerlab.results import Result

_SOLVE_MARKERS = {"inner": "*", "outer": "x"}
_SOLVE_STYLE = {"color": "black", "linestyle": "none", "markersize": 8, "clip_on": False}
_HATCHES = {"gear ring": "///", "half-rings": "\\\\\\"}
_HEADROOM = 1.05
"""The top of the pressure axis over its highest value, which leaves room for a marker."""


def ring_pictures(result: Result) -> Iterator[Picture]:
    yield polar_picture({"": result}, result.title)
    yield _pressure_picture(result)
    yield limit_picture({"": result}, result.title)
    if "support" in result.tables:
        yield _support_picture(result)
    if not result.parts:
        return
    worst_rollers = {}
    for raceway, roller in result.parts.items():
        index = result[f"worst.{raceway}.index"]
        worst_rollers[f"{tr(raceway)}, {tr('roller')} {index}"] = roller
    yield generatrix_picture(worst_rollers, result.title)
    if "subsurface" in result.parts["inner"].tables:
        yield subsurface_picture(result.parts["inner"])


def compared_pictures(rings: Mapping[str, Result], title: str) -> Iterator[Picture]:
    """The figures of several rings by their labels, with the worst roller on each inner raceway."""
    yield polar_picture(rings, title)
    yield limit_picture(rings, title)
    worst_rollers = {label: ring.parts["inner"] for label, ring in rings.items() if ring.parts}
    if worst_rollers:
        yield generatrix_picture(worst_rollers, title)


def _pressure_picture(result: Result) -> Picture:
    """Hertz's pressure round the ring, and under it a map of the pressure along the rollers of each row."""
    rollers = columns_of(result, "rollers")
    slices = columns_of(result, "slices")
    angles = (rollers["angle_deg"] + 180) % 360 - 180  # the peak of the moment stands in the middle
    by_angle = np.argsort(angles)
    z = np.unique(slices["z_mm"])
    pressures = slices["inner_pressure_mpa"].reshape(len(angles), len(z))
    shading = {"cmap": MAP, "vmin": 0, "vmax": pressures.max() or 1, "shading": "nearest", "rasterized": True}

    figure = new_figure(tr("Pressure over the ring"), result.title, 6)
    curve_axes, *map_axes = figure.subplots(3, sharex=True, height_ratios=[1.5, 1, 1])
    for row, axes in zip(ROWS, map_axes, strict=True):
        in_row = by_angle[rollers["row"][by_angle] == row]
        label = f"{tr('Hertz')}, {tr('row {row}', row=row)}"
        curve_axes.plot(angles[in_row], rollers["hertz_inner_mpa"][in_row], label=label, **series(row))
        shaded = axes.pcolormesh(angles[in_row], z, pressures[in_row].T, **shading)
        axes.set_title(tr("Along the rollers of row {row}, by slices", row=row))
        axes.set_ylabel(with_unit("z", "mm"))
        axes.grid(False)
    _mark_worst_rollers(curve_axes, result, angles)

    pressure_label = with_unit(tr("Pressure"), "MPa")
    _, top = curve_axes.get_ylim()
    curve_axes.set_ylabel(pressure_label)
    curve_axes.set(xlim=(-180, 180), xticks=range(-180, 181, 45), ylim=(0, _HEADROOM * top))
    map_axes[-1].set_xlabel(with_unit(tr("Angle"), "°"))
    figure.colorbar(shaded, ax=map_axes, label=pressure_label, pad=0.02)
    legend_below(figure, 4)
    caption = tr(
        "Hertz and the slices are for the inner raceway and know nothing of edges. "
        "The 3D solve gives the highest finite pressure."
    )
    return Picture("ring_pressure", caption, figure)


def _mark_worst_rollers(axes: Any, result: Result, angles: Floats) -> None:
    for raceway, worst in result.get("worst", {}).items():
        angle = angles[worst["index"]]
        label = f"{tr('3D solve')}, {tr(raceway)}"
        axes.plot(angle, worst["finite_peak_pressure_mpa"], label=label, marker=_SOLVE_MARKERS[raceway], **_SOLVE_STYLE)


def _support_picture(result: Result) -> Picture:
    figure = new_figure(tr("Rings and support"), result.title, 3.5)
    section_axes, face_axes = figure.subplots(1, 2, width_ratios=[1, 1.4])

    corners = columns_of(result, "sections")
    for ring, hatch in _HATCHES.items():
        of_ring = corners["ring"] == ring
        style = {"facecolor": "white", "edgecolor": "0.25", "hatch": hatch}
        section_axes.fill(corners["r_mm"][of_ring], corners["z_mm"][of_ring], label=tr(ring), **style)
    section_axes.set_aspect("equal")
    section_axes.grid(False)
    label_axes(section_axes, (tr("Outwards from the pitch circle"), "mm"), (tr("Height"), "mm"))

    face = columns_of(result, "support")
    loaded_heights = face["height_mm"] + face["deflection_mm"]
    face_axes.plot(face["angle_deg"], face["height_mm"], label=tr("support, unloaded"), **series(1))
    face_axes.plot(face["angle_deg"], loaded_heights, label=tr("gear ring, loaded"), **series(0))
    face_axes.set(xlim=(0, 360), xticks=range(0, 361, 90))
    label_axes(face_axes, (tr("Angle"), "°"), (tr("Height"), "mm"))
    legend_below(figure, 4)
    return Picture("support", tr("The sections of the rings, and the mounting face of the gear ring."), figure)
