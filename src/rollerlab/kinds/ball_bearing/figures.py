"""The figure of a ball-bearing result."""

from __future__ import annotations

from typing import Any

import numpy as np

from rollerlab.output.language import tr
from rollerlab.output.listings import name_of
from rollerlab.output.pictures import Picture
from rollerlab.output.sheets import in_unit
from rollerlab.output.style import label_axes, legend_below, new_figure, series
from rollerlab.results import Result


def losses_picture(result: Result) -> Picture:
    """Friction and efficiency against the number of balls."""
    figure = new_figure(tr("Losses against the number of balls"), result.title, 3.6)
    friction_axes, efficiency_axes = figure.subplots(1, 2)
    _draw_against_balls(friction_axes, result, "journal_friction", "friction")
    _draw_against_balls(efficiency_axes, result, "efficiency", "efficiency")
    legend_below(figure)
    return Picture("ball_losses", tr("Each bearing carries the load that brings it to the allowed pressure."), figure)


def _draw_against_balls(axes: Any, result: Result, key: str, measure: str) -> None:
    """A curve of the table's `measure` for either ring turning, and a point for the case's own value of `key`."""
    table = result.tables["balls"]
    label, unit = name_of(result.kind, key)
    legends = {"inner": tr("inner ring turns"), "outer": tr("outer ring turns")}
    for number, (ring, legend) in enumerate(legends.items()):
        curve = np.asarray(table[f"{ring}_turning_{measure}"])
        axes.plot(table["balls"], in_unit(curve, unit), label=legend, **series(number))
    axes.plot(result["balls"], in_unit(result[key], unit), "ko", label=tr("this case"))
    label_axes(axes, (tr("Balls"), ""), (label, unit))
