"""The figure of a gear-misalignment result."""

from __future__ import annotations

from rollerlab.output.language import tr
from rollerlab.output.pictures import Picture
from rollerlab.output.style import REFERENCE, label_axes, legend_below, new_figure, series
from rollerlab.results import Result


def face_load_picture(result: Result) -> Picture:
    """The line load along the tooth, when new and after running in."""
    face = result.tables["face"]
    mean_load = result["case.gears.tangential_force"] / result["case.gears.face_width"]
    figure = new_figure(tr("Load along the tooth"), result.title, 3.6)
    axes = figure.subplots()
    axes.plot(face["position_mm"], face["run_in_n_per_mm"], label=tr("after running in"), **series(0))
    axes.plot(face["position_mm"], face["new_n_per_mm"], label=tr("new"), **series(1))
    axes.axhline(mean_load, label=tr("aligned"), **REFERENCE)
    label_axes(axes, (tr("Position"), "mm"), (tr("Line load"), "N/mm"))
    axes.set_ylim(bottom=0)
    legend_below(figure)
    return Picture("face_load", tr("The tooth is taken as a bed of springs."), figure)
