"""The pressure on the end faces, under that on the generatrix."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.figures.contact import draw_hertz_ellipse
from rollerlab.kinds.roller.figures.generatrix import ceiling_of, draw_generatrix, mark_singular, model_name
from rollerlab.output.language import tr
from rollerlab.output.pictures import Picture
from rollerlab.output.style import REFERENCE, label_axes, legend_below, new_figure, series
from rollerlab.results import Result

_IN_TWO_PARTS = ("lands", "rim")
"""These forms of contact lie on both sides of the axis, and get a panel for each half."""
_HALF_SIGNS = {"lower": -1, "upper": 1, "whole": 0}
"""The sign of the positions that a panel shows."""


def end_faces_picture(result: Result) -> Picture:
    figure = new_figure(tr("Contact on the generatrix and the end faces"), result.title, height=7.2)
    mosaic: list[Any] = [["generatrix", "generatrix"]]
    for side, end in result["ends"].items():
        halves = ("lower", "upper") if end["form"] in _IN_TWO_PARTS else ("whole", "whole")
        mosaic.append([f"{side} {half}" for half in halves])
    for name, axes in figure.subplot_mosaic(mosaic).items():
        if name == "generatrix":
            _draw_side(axes, result)
        else:
            side, half = name.split()
            _draw_end_face(axes, result, side, half)
        _bottom, top = axes.get_ylim()
        axes.set_ylim(0, 1.05 * top)
    legend_below(figure)
    caption = tr("Position is measured from the roller's axis, along the diameter through the contact.")
    return Picture("end_faces", caption, figure)


def _draw_side(axes: Axes, result: Result) -> None:
    ceiling = ceiling_of(result)
    draw_generatrix(axes, result, model_name(result), ceiling)
    axes.set_ylim(0, 1.08 * ceiling)
    axes.set_title(tr("Generatrix"))
    label_axes(axes, ("z", "mm"), (tr("Pressure"), "MPa"))


def _draw_end_face(axes: Axes, result: Result, side: str, half: str) -> None:
    end = result[f"ends.{side}"]
    table = result.tables[f"end_{side}"]
    position = np.asarray(table["position_mm"])
    pressure = np.asarray(table["pressure_mpa"])
    loaded = np.flatnonzero((pressure > 0) & (position * _HALF_SIGNS[half] >= 0))
    low = position[loaded].min()
    high = position[loaded].max()

    axes.plot(position, pressure, **series(0))
    if end["form"] == "point":
        draw_hertz_ellipse(axes, end["hertz"]["pressure_mpa"], end["hertz"]["half_length_mm"])
    elif "hertz" in end:
        axes.plot([low, high], [end["hertz"]["pressure_mpa"]] * 2, **REFERENCE)
    for border in (loaded[0], loaded[-1]):
        if end["singular"] and _is_local_peak(pressure, border):
            mark_singular(axes, position[border], pressure[border])

    margin = 0.12 * (high - low) if high > low else 0.01 * abs(high)
    axes.set_xlim(low - margin, high + margin)
    axes.set_title(f"{tr('End face, {side}', side=tr(side))}: {_part_name(end['form'], half)}")
    label_axes(axes, (tr("Position"), "mm"), (tr("Pressure"), "MPa"))


def _is_local_peak(pressure: Floats, node: int) -> bool:
    with_neighbours = pressure[max(node - 1, 0) : node + 2]
    return pressure[node] >= with_neighbours.max()


def _part_name(form: str, half: str) -> str:
    names = {
        ("point", "whole"): tr("point contact"),
        ("line", "whole"): tr("line contact"),
        ("lands", "lower"): tr("lower land"),
        ("lands", "upper"): tr("upper land"),
        ("rim", "lower"): tr("trailing rim"),
        ("rim", "upper"): tr("leading rim"),
    }
    return names[form, half]
