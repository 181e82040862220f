"""The figures of a slewing ring."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from rollerlab.output.pictures import Picture
from rollerlab.kinds.roller.figures.generatrix import generatrix_picture
from rollerlab.kinds.roller.figures.stress import subsurface_picture
from rollerlab.output.style import MAP, label_axes, legend_below, new_figure, series, user_label
from rollerlab.output.language import tr, with_unit
from rollerlab.output.sheets import in_unit
from rollerlab.results import Result, rows_of

_MOST_NUMBERED = 20


def ring(result: Result) -> Iterator[Picture]:
    yield polar_picture({"": result}, result.title)
    yield _pressure(result)
    yield limit_picture({"": result}, result.title)
    if "support" in result.tables:
        yield _support(result)
    if result.parts:
        labels = {
            f"{tr(name)}, {tr('roller')} {result[f'worst.{name}.index']}": part for name, part in result.parts.items()
        }
        yield generatrix_picture(labels, result.title)
        if "subsurface" in result.parts["inner"].tables:
            yield subsurface_picture(result.parts["inner"])


def _angles(result: Result) -> Any:
    """From -180° to 180°, so that the peak of the moment stands in the middle."""
    return (np.asarray(result.tables["rollers"]["angle_deg"]) + 180) % 360 - 180


def polar_picture(results: Mapping[str, Result], title: str) -> Picture:
    figure = new_figure(tr("Load on each roller"), title, 4.3 + 0.1 * len(results))
    top = max(in_unit(result["max_roller_load_n"], "kN") for result in results.values()) or 1
    panels: Any = figure.subplots(1, 2, subplot_kw={"projection": "polar"})
    for row, axes in enumerate(panels):
        for number, (label, result) in enumerate(results.items()):
            table = {name: np.asarray(values) for name, values in result.tables["rollers"].items()}
            angles, loads = (
                np.radians(table["angle_deg"][table["row"] == row]),
                in_unit(table["load_n"][table["row"] == row], "kN"),
            )
            style = series(number, marked=len(results) == 1) | {"markersize": 2.5}
            axes.plot(np.r_[angles, angles[0]], np.r_[loads, loads[0]], label=user_label(label) or None, **style)
        axes.set_ylim(0, 1.08 * top)
        axes.set_rorigin(-0.45 * top)
        axes.set_rlabel_position(100)
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.grid(color="0.8")
        axes.set_title(
            with_unit(tr("Row 0, which bears downwards") if row == 0 else tr("Row 1, which holds down"), "kN")
        )
    if len(results) > 1:
        legend_below(figure, 2)
    return Picture("roller_loads", tr("In the worst load case. A positive moment presses down at 0°."), figure)


def _pressure(result: Result) -> Picture:
    figure = new_figure(tr("Pressure over the ring"), result.title, 6)
    rollers, angles, order = result.tables["rollers"], _angles(result), np.argsort(_angles(result))
    rows, z = np.asarray(rollers["row"]), np.unique(result.tables["slices"]["z_mm"])
    pressure = np.reshape(result.tables["slices"]["inner_pressure_mpa"], (len(rows), len(z)))
    whole, *maps = figure.subplots(3, sharex=True, height_ratios=[1.5, 1, 1])
    for row, axes in enumerate(maps):
        own = order[rows[order] == row]
        whole.plot(
            angles[own],
            np.asarray(rollers["hertz_inner_mpa"])[own],
            label=f"{tr('Hertz')}, {tr('row {row}', row=row)}",
            **series(row),
        )
        shaded = axes.pcolormesh(
            angles[own],
            z,
            pressure[own].T,
            cmap=MAP,
            vmin=0,
            vmax=pressure.max() or 1,
            shading="nearest",
            rasterized=True,
        )
        axes.set_title(tr("Along the rollers of row {row}, by slices", row=row))
        axes.set_ylabel(with_unit("z", "mm"))
        axes.grid(False)
    for number, (name, found) in enumerate(result.get("worst", {}).items()):
        style = {"marker": "*x"[number], "color": "black", "linestyle": "none", "markersize": 8, "clip_on": False}
        whole.plot(
            angles[found["index"]], found["finite_peak_pressure_mpa"], label=f"{tr('3D solve')}, {tr(name)}", **style
        )
    whole.set_ylabel(with_unit(tr("Pressure"), "MPa"))
    whole.set(xlim=(-180, 180), xticks=range(-180, 181, 45), ylim=(0, 1.05 * whole.get_ylim()[1]))
    maps[-1].set_xlabel(with_unit(tr("Angle"), "°"))
    figure.colorbar(shaded, ax=maps, label=with_unit(tr("Pressure"), "MPa"), pad=0.02)
    legend_below(figure, 4)
    caption = tr(
        "Hertz and the slices are for the inner raceway and know nothing of edges. "
        "The 3D solve gives the highest finite pressure."
    )
    return Picture("ring_pressure", caption, figure)


def limit_picture(results: Mapping[str, Result], title: str) -> Picture:
    figure = new_figure(tr("Static limit curve"), title, 4.6)
    axes = figure.subplots()
    names = {"iso76": tr("Raceways, ISO 76"), "pressure": tr("Raceways, by our pressure"), "bolts": tr("Bolts")}
    for number, (label, result) in enumerate(results.items()):
        table = {name: np.asarray(values) for name, values in result.tables["limit_curve"].items()}
        drawn = [name for name in names if name in table["curve"]]
        for index, name in enumerate(drawn if len(results) == 1 else [name for name in drawn if name != "bolts"][-1:]):
            own = table["curve"] == name
            text = user_label(f"{label}: {names[name]}" if label else names[name])
            axes.plot(
                in_unit(table["axial_n"][own], "kN"),
                in_unit(table["moment_n_mm"][own], "kN·m"),
                label=text,
                **series(number + index),
            )
        cases = rows_of(result.tables["load_cases"])
        places = [(in_unit(case["axial_n"], "kN"), abs(in_unit(case["moment_n_mm"], "kN·m"))) for case in cases]
        axes.plot(*zip(*places, strict=True), "ko", label=tr("Load cases"), clip_on=False)
        for case, place in zip(cases, places, strict=True) if 1 < len(cases) <= _MOST_NUMBERED and not label else ():
            axes.annotate(f"{case['index']:.0f}", place, xytext=(4, 3), textcoords="offset points", fontsize=8)
    label_axes(axes, (tr("Axial force"), "kN"), (tr("Moment"), "kN·m"))
    axes.set_ylim(bottom=0)
    axes.set_xlim(left=min(axes.dataLim.x0, 0))
    legend_below(figure, 4 if len(results) == 1 else 2)
    return Picture(
        "limit_curve", tr("At a safety of one, with no radial force. A load case must lie under every curve."), figure
    )


def _support(result: Result) -> Picture:
    figure = new_figure(tr("Rings and support"), result.title, 3.5)
    section, face = figure.subplots(1, 2, width_ratios=[1, 1.4])
    for name, hatch in (("gear ring", "///"), ("half-rings", "\\\\\\")):
        corners = [(row["r_mm"], row["z_mm"]) for row in rows_of(result.tables["sections"]) if row["ring"] == name]
        section.fill(*zip(*corners, strict=True), facecolor="white", edgecolor="0.25", hatch=hatch, label=tr(name))
    section.set_aspect("equal")
    section.grid(False)
    label_axes(section, (tr("Outwards from the pitch circle"), "mm"), (tr("Height"), "mm"))
    table = {name: np.asarray(values) for name, values in result.tables["support"].items()}
    face.plot(table["angle_deg"], table["height_mm"], label=tr("support, unloaded"), **series(1))
    face.plot(
        table["angle_deg"], table["height_mm"] + table["deflection_mm"], label=tr("gear ring, loaded"), **series(0)
    )
    face.set(xlim=(0, 360), xticks=range(0, 361, 90))
    label_axes(face, (tr("Angle"), "°"), (tr("Height"), "mm"))
    legend_below(figure, 4)
    return Picture("support", tr("The sections of the rings, and the mounting face of the gear ring."), figure)
