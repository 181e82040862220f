"""Stress under the surface: against depth, and on a section."""

from __future__ import annotations

import numpy as np
from matplotlib.ticker import MaxNLocator

from rollerlab.output.pictures import Picture
from rollerlab.output.style import MAP, REFERENCE, label_axes, legend_below, new_figure, series
from rollerlab.output.language import tr, with_unit
from rollerlab.results import Result
from rollerlab.theory.hertz import stresses_under_line

_BODIES = ("roller", "raceway")
_SECTION_HALF_WIDTHS = 2.5


def _place_name(result: Result, body: str, place: str) -> str:
    found = result[f"subsurface.{body}.{place}"]
    name = tr("worst (edge mean)") if found["edge_mean"] else tr(place)
    return f"{tr(body).capitalize()}: {name}\nz = {found['z_mm']:.4g} {tr('mm')}"


def subsurface_picture(result: Result) -> Picture:
    table, figure = result.tables["subsurface"], new_figure(tr("Stress under the surface"), result.title, 5.8)
    measures = {
        "von_mises": tr("von Mises"),
        "largest_shear": tr("largest shear"),
        "orthogonal_shear": tr("orthogonal shear"),
    }
    for body, row in zip(_BODIES, figure.subplots(2, 2, sharex="row", sharey=True), strict=True):
        material = result[f"case.{body}.material"]
        for place, axes in zip(("centre", "worst"), row, strict=True):
            rows = (table["body"] == body) & (table["place"] == place)
            depth = table["depth_mm"][rows]
            for number, (name, label) in enumerate(measures.items()):
                axes.plot(depth, table[f"{name}_mpa"][rows], label=label, **series((0, 3, 2)[number]))
            for curve in stresses_under_line(depth / result["hertz.half_width_mm"], material["poisson_ratio"]):
                axes.plot(depth, curve * result["hertz.pressure_mpa"], label=tr("Hertz"), **REFERENCE)
            if "case_depth" in material:
                axes.plot(
                    material["case_depth"],
                    material["core_strength"],
                    "kx",
                    markersize=7,
                    label=tr("core strength at the case depth"),
                )
            axes.set_title(_place_name(result, body, place))
            label_axes(axes, (tr("Depth"), "mm"), (tr("Stress"), "MPa"))
            axes.set_xlim(0, depth[-1])
        row[1].set_ylabel("")
    figure.axes[0].set_ylim(bottom=0)
    legend_below(figure, 4)
    caption = tr(
        "Von Mises and largest shear lie under the middle of the contact; orthogonal shear is the largest across it."
    )
    return Picture("subsurface", caption, figure)


def section_picture(result: Result) -> Picture:
    table = result.tables["stress_section"]
    figure = new_figure(tr("Von Mises stress on the worst section"), result.title, 3.9)
    levels = MaxNLocator(12).tick_values(0, table["von_mises_mpa"].max())
    for body, axes in zip(_BODIES, figure.subplots(1, 2), strict=True):
        rows = table["body"] == body
        x, depth = np.unique(table["x_mm"][rows]), np.unique(table["depth_mm"][rows])
        stress = table["von_mises_mpa"][rows].reshape(len(depth), len(x))
        grid = np.r_[-x[:0:-1], x], depth, np.hstack([stress[:, :0:-1], stress])
        filled = axes.contourf(*grid, levels, cmap=MAP)
        axes.contour(*grid, levels, colors="0.25", linewidths=0.3)
        axes.set_ylim(min(_SECTION_HALF_WIDTHS * result["contact.largest_half_width_mm"], depth[-1]), 0)
        axes.set_aspect("equal")
        axes.set_title(_place_name(result, body, "worst"))
        axes.grid(False)
        label_axes(axes, ("x", "mm"), (tr("Depth"), "mm"))
    figure.colorbar(filled, ax=figure.axes, label=with_unit(tr("von Mises"), "MPa"), shrink=0.8, pad=0.02)
    return Picture("stress_section", tr("A section across the axis, with the contact surface at the top."), figure)
