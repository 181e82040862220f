"""The figure of a rope-sheave result."""

from __future__ import annotations

from typing import Any

import numpy as np

from rollerlab.output.language import tr
from rollerlab.output.listings import name_of
from rollerlab.output.pictures import Picture
from rollerlab.output.sheets import in_unit
from rollerlab.output.style import label_axes, legend_below, new_figure, series
from rollerlab.results import Result

_MEASURED = {"marker": "s", "linestyle": "none", "color": "#d95f02"}
_THIS_CASE = {"marker": "o", "linestyle": "none", "color": "black"}


def losses_picture(result: Result) -> Picture:
    """The rope's loss against its tension, with the measurements if there are any."""
    figure = new_figure(tr("Loss in the rope"), result.title, 3.6)
    axes = figure.subplots()

    def draw(tension: object, loss: object, label: str, style: dict[str, Any]) -> None:
        axes.plot(in_unit(np.asarray(tension), "kN"), in_unit(np.asarray(loss), "%"), label=label, **style)

    curve = result.tables["losses"]
    draw(curve["tension_n"], curve["loss"], tr("formula"), series(0))
    if measured := result.tables.get("measurements"):
        draw(measured["tension_n"], measured["loss_on_this_sheave"], tr("measured"), _MEASURED)
    draw(result["case.rope.tension"], result["rope.loss"], tr("this case"), _THIS_CASE)
    label_axes(axes, (tr("Tension"), "kN"), name_of(result.kind, "rope.loss"))
    axes.set_ylim(bottom=0)
    legend_below(figure)
    return Picture("rope_losses", tr("Over the range of stress in which the formula holds."), figure)
