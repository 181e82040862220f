"""The pressure across the contact, and over the whole patch."""

from __future__ import annotations

from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from rollerlab.kinds.roller.figures.generatrix import hertz_curve, mark_singular
from rollerlab.output.language import tr, with_unit
from rollerlab.output.pictures import Picture
from rollerlab.output.style import MAP, REFERENCE, label_axes, legend_below, new_figure, series
from rollerlab.results import Result
from rollerlab.theory.hertz import semi_ellipse

_DISTINCT_PEAK = 1.02
"""Times the centre pressure. The curve of a lower peak would hide that of the centre."""
_LOWEST_LEVEL = 0.02
"""Share of the highest finite pressure under which the patch stays white."""
_ELLIPSE_POINTS = 301


def cross_picture(result: Result) -> Picture:
    table = result.tables["cross"]
    figure = new_figure(tr("Pressure across the contact"), result.title, height=3.7)
    axes = figure.subplots()
    draw_hertz_ellipse(axes, result["hertz.pressure_mpa"], result["hertz.half_width_mm"], label=tr("Hertz"))
    axes.plot(table["x_mm"], table["pressure_mpa"], label=tr("At the centre"), **series(0, marked=True))
    if result["peak_pressure_mpa"] > _DISTINCT_PEAK * result["centre_pressure_mpa"]:
        label = tr("At the peak, z = {z} mm", z=f"{result['peak_z_mm']:.4g}")
        if result["peak_singular"]:
            label += f" ({tr('mesh value')})"
        axes.plot(table["x_mm"], table["pressure_at_peak_mpa"], label=label, **series(3, marked=True))
    label_axes(axes, (tr("x, in the rolling direction"), "mm"), (tr("Pressure"), "MPa"))
    axes.set_ylim(bottom=0)
    legend_below(figure)
    caption = tr("Each marker is a node. The border of the contact falls inside an element.")
    if result.get("method") == "sections":
        caption = tr("Each marker is the mean over a cell. The border of the contact falls inside one.")
    return Picture("cross", caption, figure)


def patch_picture(result: Result) -> Picture:
    table = result.tables["patch"]
    x = np.unique(table["x_mm"])
    z = np.asarray(table["z_mm"])[:: len(x)]
    pressure = np.reshape(table["pressure_mpa"], (len(z), len(x)))
    finite_peak = result["finite_peak_pressure_mpa"]
    levels = np.array(MaxNLocator(10).tick_values(0, finite_peak))
    levels[0] = _LOWEST_LEVEL * finite_peak
    extend: Literal["max", "neither"] = "max" if pressure.max() > levels[-1] else "neither"

    figure = new_figure(tr("Contact patch"), result.title, height=3.5)
    axes = figure.subplots()
    filled = axes.contourf(z, x, pressure.T, levels, cmap=MAP, extend=extend)
    figure.colorbar(filled, label=with_unit(tr("Pressure"), "MPa"), ticks=levels[1:], pad=0.02)
    generatrix = result.tables["generatrix"]
    for sign in (-1, 1):
        border = sign * np.asarray(generatrix["half_width_mm"])
        axes.plot(generatrix["z_mm"], border, color="black", linewidth=0.9, label=tr("Border of the contact"))
        hertz_z, hertz_pressure = hertz_curve(result)
        hertz_border = sign * result["hertz.half_width_mm"] * hertz_pressure / result["hertz.pressure_mpa"]
        axes.plot(hertz_z, hertz_border, label=tr("Hertz"), **REFERENCE)
    for edge in result["edges"].values():
        if edge["singular"]:
            mark_singular(axes, edge["peak_z_mm"], 0)
    label_axes(axes, ("z", "mm"), ("x", "mm"))
    reach = 0.52 * result["case.roller.length"]
    axes.set_xlim(-reach, reach)
    axes.grid(False)
    legend_below(figure)
    return Picture("patch", tr("The width is stretched against the length."), figure)


def draw_hertz_ellipse(axes: Axes, pressure: float, semi_axis: float, label: str | None = None) -> None:
    places = np.linspace(-1, 1, _ELLIPSE_POINTS) * semi_axis
    axes.plot(places, semi_ellipse(places, pressure, semi_axis), label=label, **REFERENCE)
