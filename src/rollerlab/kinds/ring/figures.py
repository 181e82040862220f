"""The figures of a slewing ring. Those that can hold several rings stand in load_figures.py."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.load_figures import columns_of, limit_picture, polar_picture
from rollerlab.kinds.ring.rows import RACEWAYS, THREE_ROWS
from rollerlab.kinds.roller.figures.generatrix import generatrix_picture
from rollerlab.kinds.roller.figures.stress import subsurface_picture
from rollerlab.output.language import tr, with_unit
from rollerlab.output.pictures import Picture
from rollerlab.output.sheets import in_unit
from rollerlab.output.style import MAP, REFERENCE, label_axes, legend_below, new_figure, series
from rollerlab.results import Result

_SOLVE_MARKERS = {"inner": "*", "outer": "x", "supporting": "*", "retaining": "x", "radial": "+"}
_SOLVE_STYLE = {"color": "black", "linestyle": "none", "markersize": 8, "clip_on": False}
_HATCHES = {"gear ring": "///", "half-rings": "\\\\\\"}
_HEADROOM = 1.05
"""The top of the pressure axis over its highest value, which leaves room for a marker."""


def ring_pictures(result: Result) -> Iterator[Picture]:
    yield limit_picture({"": result}, result.title)
    if "sections" in result.tables:
        yield _section_picture(result)
    yield polar_picture({"": result}, result.title)
    yield _pressure_picture(result) if "slices" in result.tables else _ball_picture(result)
    if "bolts" in result.tables:
        yield _bolt_picture(result)
    if "support" in result.tables:
        yield _support_picture(result)
    if not result.parts:
        return
    worst_rollers = {}
    for name, roller in result.parts.items():
        index = result[f"worst.{name}.index"]
        worst_rollers[f"{tr(name)}, {tr('roller')} {index}"] = roller
    yield generatrix_picture(worst_rollers, result.title)
    if "subsurface" in _first_part(result).tables:
        yield subsurface_picture(_first_part(result))


def _first_part(result: Result) -> Result:
    """The worst roller on the inner raceway, or in the first row that bears."""
    return result.parts[next(name for name in (*RACEWAYS, *THREE_ROWS) if name in result.parts)]


def compared_pictures(rings: Mapping[str, Result], title: str) -> Iterator[Picture]:
    """The figures of several rings by their labels, with the worst roller on each inner raceway."""
    yield polar_picture(rings, title)
    yield limit_picture(rings, title)
    worst_rollers = {label: _first_part(ring) for label, ring in rings.items() if ring.parts}
    if worst_rollers:
        yield generatrix_picture(worst_rollers, title)


def _pressure_picture(result: Result) -> Picture:
    """Hertz's pressure round the ring, and under it a map of the pressure along the rollers of each row."""
    rollers = columns_of(result, "rollers")
    slices = columns_of(result, "slices")
    angles = (rollers["angle_deg"] + 180) % 360 - 180  # the peak of the moment stands in the middle
    by_angle = np.argsort(angles)
    z = slices["z_mm"].reshape(len(angles), -1)
    pressures = slices["inner_pressure_mpa"].reshape(z.shape)
    row_count = int(rollers["row"].max()) + 1
    shading = {"cmap": MAP, "vmin": 0, "vmax": pressures.max() or 1, "shading": "nearest", "rasterized": True}

    figure = new_figure(tr("Pressure over the ring"), result.title, 3 + 1.5 * row_count)
    curve_axes, *map_axes = figure.subplots(1 + row_count, sharex=True, height_ratios=[1.5, *[1] * row_count])
    for row, axes in enumerate(map_axes):
        in_row = by_angle[rollers["row"][by_angle] == row]
        label = f"{tr('Hertz')}, {tr('row {row}', row=row)}"
        curve_axes.plot(angles[in_row], rollers["hertz_inner_mpa"][in_row], label=label, **series(row))
        shaded = axes.pcolormesh(angles[in_row], z[in_row[0]], pressures[in_row].T, **shading)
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
        angle = angles[int(worst["index"])]
        label = f"{tr('3D solve')}, {tr(raceway)}"
        axes.plot(angle, worst["finite_peak_pressure_mpa"], label=label, marker=_SOLVE_MARKERS[raceway], **_SOLVE_STYLE)


def _ball_picture(result: Result) -> Picture:
    """Hertz's pressure on each diagonal round the ring, and under it the contact angle and the reach of the ellipse."""
    balls = columns_of(result, "rollers")
    angles = (balls["angle_deg"] + 180) % 360 - 180
    by_angle = np.argsort(angles)
    figure = new_figure(tr("Pressure over the ring"), result.title, 5.4)
    pressure_axes, angle_axes = figure.subplots(2, sharex=True)
    for row in range(int(balls["row"].max()) + 1):
        own = by_angle[balls["row"][by_angle] == row]
        label = f"{tr('Hertz')}, {tr('row {row}', row=row)}"
        pressure_axes.plot(angles[own], balls["hertz_inner_mpa"][own], label=label, **series(row))
        bears = np.where(balls["load_n"][own] > 0, 1, np.nan)
        contact_angles = bears * balls["contact_angle_deg"][own]
        angle_axes.plot(angles[own], contact_angles, **series(row))
        reaches = bears * balls["reach_deg"][own]
        angle_axes.fill_between(
            angles[own], 2 * contact_angles - reaches, reaches, color=series(row)["color"], alpha=0.15, linewidth=0
        )
    is_cut = balls["reach_deg"] > result["case.ball.shoulder_angle"]
    if is_cut.any():
        pressure_axes.plot(
            angles[is_cut], balls["hertz_inner_mpa"][is_cut], "rx", label=tr("over the shoulder: not true")
        )
    angle_axes.axhline(result["case.ball.shoulder_angle"], label=tr("Shoulder"), **REFERENCE)
    pressure_axes.set(ylabel=with_unit(tr("Pressure"), "MPa"), ylim=(0, None))
    label_axes(angle_axes, (tr("Angle"), "°"), (tr("Contact angle"), "°"))
    angle_axes.set(xlim=(-180, 180), xticks=range(-180, 181, 45), ylim=(0, 90))
    legend_below(figure, 3)
    return Picture(
        "ring_pressure", tr("On the inner raceway. The shading is the arc that each ellipse covers."), figure
    )


def _bolt_picture(result: Result) -> Picture:
    bolts = columns_of(result, "bolts")
    figure = new_figure(tr("Pull on each bolt"), result.title, 3.2)
    axes = figure.subplots()
    for number, ring in enumerate(RACEWAYS):
        own = bolts["ring"] == ring
        axes.plot(bolts["angle_deg"][own], in_unit(bolts["pull_n"][own], "kN"), label=tr(ring), **series(number, True))
    allowed = in_unit(result["bolts.allowed_force_n"], "kN")
    axes.axhline(allowed, label=tr("allowed for {thread}", thread=f"M{result['bolts.size_mm']}"), **REFERENCE)
    axes.set(xlim=(0, 360), xticks=range(0, 361, 45), ylim=(0, None))
    label_axes(axes, (tr("Angle"), "°"), (tr("Force"), "kN"))
    legend_below(figure)
    return Picture("bolts", tr("The largest in any load case, under the load factor."), figure)


def _section_picture(result: Result) -> Picture:
    figure = new_figure(tr("Section of the ring"), result.title, 3.6)
    axes = figure.subplots()
    corners = columns_of(result, "sections")
    for ring, hatch in _HATCHES.items():
        of_ring = corners["ring"] == ring
        style: dict[str, Any] = {"facecolor": "white", "edgecolor": "0.25", "hatch": hatch}
        axes.fill(corners["r_mm"][of_ring], corners["z_mm"][of_ring], label=tr(ring), **style)
    if "elements" in result.tables:
        elements = columns_of(result, "elements")
        for number in np.unique(elements["element"]):
            own = elements["element"] == number
            axes.fill(elements["r_mm"][own], elements["z_mm"][own], facecolor="#c6dbef", edgecolor="#08306b")
    axes.set_aspect("equal")
    axes.grid(False)
    label_axes(axes, (tr("Outwards from the pitch circle"), "mm"), (tr("Height"), "mm"))
    legend_below(figure, 2)
    is_flexible = "support" in result.tables
    caption = (
        tr("As it is solved.") if is_flexible else tr("The rings are rigid, and their outer sizes are only drawn.")
    )
    return Picture("ring_section", caption, figure)


def _support_picture(result: Result) -> Picture:
    figure = new_figure(tr("Rings and support"), result.title, 3.2)
    face_axes = figure.subplots()
    face = columns_of(result, "support")
    loaded_heights = face["height_mm"] + face["deflection_mm"]
    face_axes.plot(face["angle_deg"], face["height_mm"], label=tr("support, unloaded"), **series(1))
    face_axes.plot(face["angle_deg"], loaded_heights, label=tr("gear ring, loaded"), **series(0))
    face_axes.set(xlim=(0, 360), xticks=range(0, 361, 90))
    label_axes(face_axes, (tr("Angle"), "°"), (tr("Height"), "mm"))
    legend_below(figure, 4)
    return Picture("support", tr("The mounting face of the gear ring."), figure)
