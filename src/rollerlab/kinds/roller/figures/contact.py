"""The figures of one roller: its contact, its profile and its end faces."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rollerlab.output.pictures import Picture
from rollerlab.kinds.roller.figures.generatrix import ceiling_of, draw_generatrix, generatrix_picture
from rollerlab.kinds.roller.figures.stress import section_picture, subsurface_picture
from rollerlab.output.style import (
    MAP,
    MESH_VALUE,
    REFERENCE,
    SHADE,
    label_axes,
    legend_below,
    new_figure,
    series,
)
from rollerlab.output.language import tr, with_unit
from rollerlab.output.sheets import in_unit
from rollerlab.results import Result
from rollerlab.theory.hertz import semi_ellipse


def roller(result: Result) -> Iterator[Picture]:
    yield generatrix_picture({_model_name(result): result}, result.title)
    yield _cross(result)
    yield _patch(result)
    if result.get("ends"):
        yield _end_faces(result)
    if "profile" in result.tables:
        yield _profile(result)
    for owner in ("roller", "raceway"):
        if f"{owner}_trace" in result.tables:
            yield _trace(result, owner)
    if "subsurface" in result.tables:
        yield subsurface_picture(result)
        yield section_picture(result)


def _model_name(result: Result) -> str:
    return tr("Finite elements") if result["model"] == "fem" else tr("Half-space")


def _cross(result: Result) -> Picture:
    table, figure = result.tables["cross"], new_figure(tr("Pressure across the contact"), result.title, 3.7)
    axes = figure.subplots()
    x = np.linspace(-1, 1, 301) * result["hertz.half_width_mm"]
    axes.plot(
        x, semi_ellipse(x, result["hertz.pressure_mpa"], result["hertz.half_width_mm"]), label=tr("Hertz"), **REFERENCE
    )
    axes.plot(table["x_mm"], table["pressure_mpa"], label=tr("At the centre"), **series(0, marked=True))
    if result["peak_pressure_mpa"] > 1.02 * result["centre_pressure_mpa"]:
        label = tr("At the peak, z = {z} mm", z=f"{result['peak_z_mm']:.4g}")
        label += f" ({tr('mesh value')})" if result["peak_singular"] else ""
        axes.plot(table["x_mm"], table["pressure_at_peak_mpa"], label=label, **series(3, marked=True))
    label_axes(axes, (tr("x, in the rolling direction"), "mm"), (tr("Pressure"), "MPa"))
    axes.set_ylim(bottom=0)
    legend_below(figure)
    return Picture("cross", tr("Each marker is a node. The border of the contact falls inside an element."), figure)


def _patch(result: Result) -> Picture:
    table, figure = result.tables["patch"], new_figure(tr("Contact patch"), result.title, 3.5)
    axes = figure.subplots()
    x = np.unique(table["x_mm"])
    pressure = np.reshape(table["pressure_mpa"], (-1, len(x))).T
    top = result["finite_peak_pressure_mpa"]
    levels = np.array(MaxNLocator(10).tick_values(0, top))
    levels[0] = 0.02 * top
    extend = "max" if pressure.max() > levels[-1] else "neither"
    filled = axes.contourf(np.asarray(table["z_mm"])[:: len(x)], x, pressure, levels, cmap=MAP, extend=extend)
    figure.colorbar(filled, label=with_unit(tr("Pressure"), "MPa"), ticks=levels[1:], pad=0.02)
    line = result.tables["generatrix"]
    for sign in (-1, 1):
        axes.plot(
            line["z_mm"],
            sign * np.asarray(line["half_width_mm"]),
            color="black",
            linewidth=0.9,
            label=tr("Border of the contact"),
        )
        axes.axhline(sign * result["hertz.half_width_mm"], label=tr("Hertz"), **REFERENCE)
    for edge in result["edges"].values():
        if edge["singular"]:
            axes.plot(edge["peak_z_mm"], 0, label=tr("Singular peak: a value of the mesh"), **MESH_VALUE)
    label_axes(axes, ("z", "mm"), ("x", "mm"))
    axes.set_xlim(np.array([-0.52, 0.52]) * result["case.roller.length"])
    axes.grid(False)
    legend_below(figure)
    return Picture("patch", tr("The width is stretched against the length."), figure)


def _end_faces(result: Result) -> Picture:
    figure = new_figure(tr("Contact on the generatrix and the end faces"), result.title, 7.2)
    rows: list[Any] = [
        [f"{side} lower", f"{side} upper"] if end["form"] in ("lands", "rim") else [side] * 2
        for side, end in result["ends"].items()
    ]
    panels = figure.subplot_mosaic([["side", "side"], *rows])
    draw_generatrix(panels["side"], result, _model_name(result), ceiling_of(result))
    panels["side"].set_ylim(0, 1.08 * ceiling_of(result))
    panels["side"].set_title(tr("Generatrix"))
    label_axes(panels["side"], ("z", "mm"), (tr("Pressure"), "MPa"))
    for name, axes in panels.items():
        if name != "side":
            _draw_end_face(axes, result, *name.split())
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    legend_below(figure)
    return Picture(
        "end_faces", tr("Position is measured from the roller's axis, along the diameter through the contact."), figure
    )


def _draw_end_face(axes: Axes, result: Result, side: str, half: str = "") -> None:
    end, table = result[f"ends.{side}"], result.tables[f"end_{side}"]
    position, pressure = np.asarray(table["position_mm"]), np.asarray(table["pressure_mpa"])
    inside = (pressure > 0) & (position * {"lower": -1, "upper": 1, "": 0}[half] >= 0)
    low, high = position[inside].min(), position[inside].max()
    axes.plot(position, pressure, **series(0))
    if end["form"] == "point":
        y = np.linspace(-1, 1, 301) * end["hertz"]["half_length_mm"]
        axes.plot(y, semi_ellipse(y, end["hertz"]["pressure_mpa"], y[-1]), **REFERENCE)
    elif "hertz" in end:
        axes.plot([low, high], [end["hertz"]["pressure_mpa"]] * 2, **REFERENCE)
    loaded = np.flatnonzero(inside)
    corners = [i for i in loaded[[0, -1]] if pressure[i] >= pressure[max(i - 1, 0) : i + 2].max()]
    for corner in corners if end["singular"] else ():
        axes.plot(position[corner], pressure[corner], label=tr("Singular peak: a value of the mesh"), **MESH_VALUE)
    margin = 0.12 * (high - low) or 0.01 * abs(high)
    axes.set_xlim(low - margin, high + margin)
    names = {
        ("lands", "lower"): tr("lower land"),
        ("lands", "upper"): tr("upper land"),
        ("point", ""): tr("point contact"),
    }
    names |= {
        ("rim", "lower"): tr("trailing rim"),
        ("rim", "upper"): tr("leading rim"),
        ("line", ""): tr("line contact"),
    }
    axes.set_title(f"{tr('End face, {side}', side=tr(side))}: {names[end['form'], half]}")
    label_axes(axes, (tr("Position"), "mm"), (tr("Pressure"), "MPa"))


def _profile(result: Result) -> Picture:
    table, figure = result.tables["profile"], new_figure(tr("Profile"), result.title, 3.2)
    axes = figure.subplots()
    for number, owner in enumerate(("roller", "raceway")):
        if np.any(drop := table[f"{owner}_drop_mm"]):
            axes.plot(table["z_mm"], in_unit(np.asarray(drop), "µm"), label=tr(owner), **series(number))
    axes.axvspan(result["contact.from_z_mm"], result["contact.to_z_mm"], label=tr("in contact"), **SHADE)
    axes.invert_yaxis()
    label_axes(axes, ("z", "mm"), (tr("Drop"), "µm"))
    legend_below(figure)
    return Picture("profile", tr("The radial drop, greatly magnified."), figure)


def _trace(result: Result, owner: str) -> Picture:
    table = result.tables[f"{owner}_trace"]
    figure = new_figure(tr("Measured trace of the {owner}", owner=tr(owner)), result.title, 5)
    z, raw, used = (
        np.asarray(table["z_mm"]),
        *(in_unit(np.asarray(table[f"{name}_drop_mm"]), "µm") for name in ("raw", "used")),
    )
    is_run_out = np.asarray(table["run_out"])
    cutoff = f"{result[f'case.{owner}.profile.cutoff']:g}"
    whole, working = figure.subplots(2, sharex=True)
    for axes in (whole, working):
        axes.plot(z, raw, color="0.6", linewidth=0.6, label=tr("raw, centred and levelled"))
        axes.plot(z, used, label=tr("used, cut-off {cutoff} mm", cutoff=cutoff), **series(0))
        if is_run_out.any():
            axes.fill_between(
                z,
                0,
                1,
                where=is_run_out,
                transform=axes.get_xaxis_transform(),
                label=tr("run-out, not filtered"),
                **SHADE,
            )
        label_axes(axes, ("z", "mm"), (tr("Drop"), "µm"))
        axes.label_outer()
    whole.invert_yaxis()
    low, high = np.percentile(raw[~is_run_out], [0.2, 85])
    working.set_ylim(high + 0.3 * (high - low), low - 0.2 * (high - low))
    legend_below(figure)
    return Picture(f"{owner}_trace", tr("The whole trace, and below it the middle part magnified."), figure)
