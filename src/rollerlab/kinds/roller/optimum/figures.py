"""The figure of an optimum."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from rollerlab.arrays import Floats
from rollerlab.kinds.roller.optimum.values import profile_name
from rollerlab.output.language import tr, with_unit
from rollerlab.output.pictures import Picture
from rollerlab.output.sheets import in_unit, shown
from rollerlab.output.style import MESH_VALUE, label_axes, legend_below, new_figure, series
from rollerlab.results import Result, rows_of

_SHOWN_PRESSURE = 1.6
"""Times the optimum's worst pressure. The peak of a straight roller is cut off there."""


def optimum_pictures(result: Result) -> list[Picture]:
    """The chosen profile and the standard ones, above their pressures."""
    figure = new_figure(tr("The best profile"), result.title, height=6.4)
    drop_axes, pressure_axes = figure.subplots(2, sharex=True, height_ratios=[1, 1.4])
    curves = {name: np.asarray(values) for name, values in result.tables["curves"].items()}
    standings = {row["profile"]: row for row in rows_of(result.tables["profiles"])}
    ceiling = _SHOWN_PRESSURE * result["worst_pressure_mpa"]
    chosen = result["family"]
    standard = [name for name in ("straight", "lundberg", "iso16281") if name != chosen]
    for number, name in enumerate([chosen, *standard]):
        rows = curves["profile"] == name
        z = curves["z_mm"][rows]
        pressure = curves["pressure_mpa"][rows]
        standing = standings[name]
        label = _label(name, name == chosen, standing["worst_pressure_mpa"], standing["singular"])
        style = series(number) | {"linewidth": 2.2 if name == chosen else 1.2}
        drop_axes.plot(z, in_unit(curves["drop_mm"][rows], "µm"), **style)
        pressure_axes.plot(z, pressure, label=label, **style)
        if standing["singular"]:
            _mark_higher_end(pressure_axes, z, pressure, ceiling)
    deepest = in_unit(max(result["end_drop_mm"], standings["lundberg"]["end_drop_mm"]), "µm")
    drop_axes.set(ylim=(1.25 * deepest, -0.06 * deepest), ylabel=with_unit(tr("Drop"), "µm"))
    pressure_axes.set_ylim(0, ceiling)
    label_axes(pressure_axes, ("z", "mm"), (tr("Pressure"), "MPa"))
    legend_below(figure, columns=2)
    return [Picture("optimum", tr("Each profile under its own worst load and tilt."), figure)]


def _label(name: str, is_chosen: bool, worst_pressure: float, is_singular: bool) -> str:
    label = profile_name(name)
    if is_chosen:
        label += f", {tr('chosen')}"
    label += f": {shown(worst_pressure)} {tr('MPa')}"
    if is_singular:
        label += f" ({tr('mesh value')})"
    return label


def _mark_higher_end(axes: Axes, z: Floats, pressure: Floats, ceiling: float) -> None:
    end = 0 if pressure[0] > pressure[-1] else len(z) - 1
    label = tr("Singular peak: a value of the mesh")
    axes.plot(z[end], min(pressure[end], ceiling), label=label, clip_on=False, **MESH_VALUE)
