"""The figures of a convergence study."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from rollerlab.output.pictures import Picture
from rollerlab.output.style import (
    REFERENCE,
    SHADE,
    label_axes,
    legend_below,
    new_figure,
    panels,
    plain_log,
    series,
)
from rollerlab.output.language import tr, with_unit
from rollerlab.output.lines.names import name_of
from rollerlab.output.sheets import in_unit
from rollerlab.results import Result

_DRAWN = (
    "centre_pressure_mpa",
    "approach_mm",
    "edges.left.mean_pressure_mpa",
    "edges.right.mean_pressure_mpa",
    "peak_pressure_mpa",
    "subsurface.raceway.centre.largest_shear_mpa",
)
_RULE = 6


def convergence(result: Result) -> Iterator[Picture]:
    yield _limits(result)
    if "edge_levels" in result.tables:
        yield _edges(result)
    if "across" in result.tables:
        yield _across(result)


def _limits(result: Result) -> Picture:
    table, keys = result.tables["levels"], [key for key in _DRAWN if key in result["values"]]
    figure = new_figure(tr("Convergence"), result.title, 7)
    for key, axes in zip(keys, panels(figure, len(keys)), strict=True):
        found, (label, unit) = result["values"][key], name_of(key)
        axes.plot(
            1 / np.asarray(table["refinement"]),
            in_unit(np.asarray(table[key]), unit),
            label=tr("meshes"),
            **series(0, marked=True),
        )
        if found["extrapolated"] is not None:
            limit, error = in_unit(found["extrapolated"], unit), in_unit(found["error"], unit)
            axes.axhline(limit, label=tr("Limit"), **REFERENCE)
            axes.axhspan(limit - error, limit + error, label=tr("error estimate"), **SHADE)
        axes.set_title(f"{label}\n{tr(found['verdict'])}")
        axes.set(xlim=(0, None), xlabel=tr("Element size, 1 / refinement"), ylabel=tr(unit))
    legend_below(figure)
    return Picture("convergence", tr("The exact answer lies at the left edge of each panel."), figure)


def _edges(result: Result) -> Picture:
    table, figure = result.tables["edge_levels"], new_figure(tr("Peaks at the corners"), result.title, 3.9)
    for side, axes in zip(("left", "right"), figure.subplots(1, 2), strict=True):
        sizes, peaks = np.asarray(table[f"{side}_element_mm"]), np.asarray(table[f"{side}_peak_mpa"])
        found = result["values"][f"edges.{side}.peak_pressure_mpa"]
        axes.plot(sizes, peaks, label=tr("Edge peak"), **series(0, marked=True))
        axes.plot(sizes, table[f"{side}_mean_mpa"], label=tr("Edge mean"), **series(1, marked=True))
        if found["theory_exponent"] is not None:
            axes.plot(
                sizes,
                peaks[-1] * (sizes / sizes[-1]) ** found["theory_exponent"],
                label=tr("slope of wedge theory"),
                **REFERENCE,
            )
        plain_log(axes, "xy" if min(table[f"{side}_mean_mpa"]) > 0 else "x")
        axes.set_title(f"{tr('Left end') if side == 'left' else tr('Right end')}: {tr(found['verdict'])}")
        label_axes(axes, (tr("Edge element length"), "mm"), (tr("Pressure"), "MPa"))
    legend_below(figure)
    return Picture(
        "edge_convergence",
        tr("A singular peak grows without bound as the elements shrink; the edge mean stands still."),
        figure,
    )


def _across(result: Result) -> Picture:
    table, figure = result.tables["across"], new_figure(tr("What the 1:6 rule buys"), result.title, 4.1)
    axes = figure.subplots()
    for number, name in enumerate(name for name in table if name.endswith(".error")):
        label = name_of(name.removesuffix(".error"))[0]
        axes.plot(
            table["elements_across"], in_unit(np.asarray(table[name]), "%"), label=label, **series(number, marked=True)
        )
    axes.axhspan(-1, 1, label="±1 %", **SHADE)
    axes.axvline(_RULE, **REFERENCE)
    axes.set(xlabel=tr("Elements across the contact"), ylabel=with_unit(tr("Error"), "%"))
    legend_below(figure)
    return Picture("elements_across", tr("The far field is the same in all of these meshes."), figure)
