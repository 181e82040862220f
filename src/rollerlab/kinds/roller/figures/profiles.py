"""The profiles of roller and raceway, and the traces from which they were measured."""

from __future__ import annotations

import numpy as np

from rollerlab.kinds.roller.stress_values import BODIES
from rollerlab.output.language import tr
from rollerlab.output.pictures import Picture
from rollerlab.output.sheets import in_unit
from rollerlab.output.style import SHADE, label_axes, legend_below, new_figure, series
from rollerlab.results import Result

_MAGNIFIED_PERCENTILES = (0.2, 85)
"""Of the raw drops. The lower panel of a trace leaves out specks of dust, and the steep ends of a crown."""


def profile_picture(result: Result) -> Picture:
    table = result.tables["profile"]
    figure = new_figure(tr("Profile"), result.title, height=3.2)
    axes = figure.subplots()
    for number, owner in enumerate(("roller", "raceway")):
        drop = np.asarray(table[f"{owner}_drop_mm"])
        if drop.any():
            axes.plot(table["z_mm"], in_unit(drop, "µm"), label=tr(owner), **series(number))
    axes.axvspan(result["contact.from_z_mm"], result["contact.to_z_mm"], label=tr("in contact"), **SHADE)
    axes.invert_yaxis()
    label_axes(axes, ("z", "mm"), (tr("Drop"), "µm"))
    legend_below(figure)
    return Picture("profile", tr("The radial drop, greatly magnified."), figure)


def trace_picture(result: Result, owner: str) -> Picture:
    """The trace of the "roller" or of the "raceway", raw and as it was used."""
    table = result.tables[f"{owner}_trace"]
    z = np.asarray(table["z_mm"])
    raw = in_unit(np.asarray(table["raw_drop_mm"]), "µm")
    used = in_unit(np.asarray(table["used_drop_mm"]), "µm")
    is_run_out = np.asarray(table["run_out"])
    cutoff = result[f"case.{owner}.profile.cutoff"]

    figure = new_figure(tr("Measured trace of the {owner}", owner=tr(BODIES[owner])), result.title, height=5)
    whole, magnified = figure.subplots(2, sharex=True)
    for axes in (whole, magnified):
        axes.plot(z, raw, color="0.6", linewidth=0.6, label=tr("raw, centred and levelled"))
        axes.plot(z, used, label=tr("used, cut-off {cutoff} mm", cutoff=f"{cutoff:g}"), **series(0))
        if is_run_out.any():
            label = tr("run-out, not filtered")
            axes.fill_between(z, 0, 1, where=is_run_out, transform=axes.get_xaxis_transform(), label=label, **SHADE)
        label_axes(axes, ("z", "mm"), (tr("Drop"), "µm"))
        axes.label_outer()
    whole.invert_yaxis()
    low, high = np.percentile(raw[~is_run_out], _MAGNIFIED_PERCENTILES)
    span = high - low
    magnified.set_ylim(high + 0.3 * span, low - 0.2 * span)
    legend_below(figure)
    return Picture(f"{owner}_trace", tr("The whole trace, and below it the middle part magnified."), figure)
