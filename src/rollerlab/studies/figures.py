"""The figures of comparisons, sweeps and optima."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rollerlab.output.pictures import Picture
from rollerlab.kinds.roller.convergence.figures import convergence
from rollerlab.kinds.roller.figures.generatrix import generatrix_picture
from rollerlab.kinds.ring.figures import limit_picture, polar_picture
from rollerlab.output.style import (
    MESH_VALUE,
    label_axes,
    legend_below,
    new_figure,
    panels,
    series,
    short,
    user_label,
)
from rollerlab.output.language import tr, with_unit
from rollerlab.output.lines.names import name_of
from rollerlab.output.sheets import in_unit, shown
from rollerlab.studies.sheets import profile_name
from rollerlab.results import Result, rows_of

__all__ = ["comparison", "convergence", "optimum", "sweep"]
_MOST_SERIES = 6
_MOST_MARKED = 25


def comparison(result: Result) -> Iterator[Picture]:
    members = dict(zip(result["members"], result.parts.values(), strict=True))
    if result["member_kind"] == "roller":
        yield generatrix_picture(members, result.title)
    elif result["member_kind"] == "ring":
        yield polar_picture(members, result.title)
        yield limit_picture(members, result.title)
        if worst := {label: each.parts["inner"] for label, each in members.items() if each.parts}:
            yield generatrix_picture(worst, result.title)
    else:
        figure = new_figure(tr("Comparison"), result.title, 3.5 + 0.5 * len(members))
        for key, axes in zip(result["shown"], panels(figure, len(result["shown"])), strict=True):
            label, unit = name_of(key)
            values = [in_unit(each.get(key, np.nan), unit) for each in members.values()]
            axes.barh(
                range(len(members)),
                values,
                tick_label=[short(name) for name in members],
                color="0.6",
                edgecolor="black",
            )
            axes.set_xlabel(with_unit(label, unit))
            axes.invert_yaxis()
        yield Picture("comparison", tr("The headline values, side by side."), figure)


def sweep(result: Result) -> Iterator[Picture]:
    """Against the key with the most values, with a curve for each combination of the others."""
    rows = [row for row in rows_of(result.tables["sweep"]) if row["status"] == "ok"]
    if not rows or not result["shown"]:
        return
    counts = {key: len({str(row[key]) for row in rows}) for key in result["varied"]}
    along = max(counts, key=lambda key: (counts[key] > 1, not isinstance(rows[0][key], str), counts[key]))
    curves: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for row in rows:
        curves[", ".join(_setting(key, row[key]) for key in counts if key != along and counts[key] > 1)].append(row)
    is_grid = 2 * len(curves) <= len(rows) or len(curves) == 1
    picks = np.unique(np.linspace(0, len(curves) - 1, _MOST_SERIES).round().astype(int))
    drawn = dict(list(curves.items())[pick] for pick in picks) if is_grid else {"": rows}
    figure = new_figure(tr("Sweep"), result.title, 1.2 + 2 * ((len(result["shown"]) + 1) // 2))
    for key, axes in zip(result["shown"], panels(figure, len(result["shown"])), strict=True):
        for number, (label, points) in enumerate(drawn.items()):
            _draw_points(axes, points, along, key, label, number, is_grid)
        axes.set_title(name_of(key)[0])
        axes.set(xlabel=with_unit(*name_of(along)), ylabel=tr(name_of(key)[1]))
    legend_below(figure, 3 if max(map(len, drawn)) < 36 else 2)
    caption = tr(
        "{shown} of {count} curves are shown; all points are in sweep.csv.", shown=len(drawn), count=len(curves)
    )
    yield Picture(
        "sweep", caption if is_grid and len(drawn) < len(curves) else tr("Every point that was solved."), figure
    )


def _setting(key: str, value: Any) -> str:
    label, unit = name_of(key)
    return f"{label} = {shown(value, unit)} {tr(unit)}".strip()


def _draw_points(
    axes: Axes, rows: list[dict[str, Any]], along: str, key: str, label: str, number: int, is_joined: bool
) -> None:
    is_text = any(not isinstance(row[along], int | float) or isinstance(row[along], bool) for row in rows)
    rows = rows if is_text else sorted(rows, key=lambda row: row[along])
    x = np.array([short(str(row[along])) if is_text else in_unit(row[along], name_of(along)[1]) for row in rows])
    y = in_unit(np.array([row[key] for row in rows], dtype=float), name_of(key)[1])
    style = series(number, marked=len(rows) <= _MOST_MARKED or is_text or not is_joined)
    if is_text or not is_joined:
        style["linestyle"] = "none"
    axes.plot(x, y, label=user_label(label) or None, **style)
    axes.tick_params("x", labelrotation=20 if is_text else 0)
    singular = np.array([key == "peak_pressure_mpa" and bool(row.get("peak_singular")) for row in rows])
    if singular.any():
        (marks,) = axes.plot(x[singular], y[singular], label=tr("Singular peak: a value of the mesh"), **MESH_VALUE)
        marks.set_markersize(5)


def optimum(result: Result) -> Iterator[Picture]:
    figure = new_figure(tr("The best profile"), result.title, 6.4)
    shape, load = figure.subplots(2, sharex=True, height_ratios=[1, 1.4])
    table = {name: np.asarray(values) for name, values in result.tables["curves"].items()}
    rows = {row["profile"]: row for row in rows_of(result.tables["profiles"])}
    top = 1.6 * result["worst_pressure_mpa"]
    for number, name in enumerate(dict.fromkeys((result["family"], "straight", "lundberg", "iso16281"))):
        z, drop, pressure = (table[column][table["profile"] == name] for column in ("z_mm", "drop_mm", "pressure_mpa"))
        label = profile_name(name) + ("" if number else f", {tr('chosen')}")
        label += f": {shown(rows[name]['worst_pressure_mpa'])} {tr('MPa')}"
        style = series(number) | {"linewidth": 1.2 if number else 2.2}
        shape.plot(z, in_unit(drop, "µm"), **style)
        load.plot(z, pressure, label=label + (f" ({tr('mesh value')})" if rows[name]["singular"] else ""), **style)
        if rows[name]["singular"]:
            end = 0 if pressure[0] > pressure[-1] else -1
            load.plot(
                z[end],
                min(pressure[end], top),
                label=tr("Singular peak: a value of the mesh"),
                clip_on=False,
                **MESH_VALUE,
            )
    deepest = in_unit(max(result["end_drop_mm"], rows["lundberg"]["end_drop_mm"]), "µm")
    shape.set(ylim=(1.25 * deepest, -0.06 * deepest), ylabel=with_unit(tr("Drop"), "µm"))
    load.set_ylim(0, top)
    label_axes(load, ("z", "mm"), (tr("Pressure"), "MPa"))
    legend_below(figure, 2)
    yield Picture("optimum", tr("Each profile under its own worst load and tilt."), figure)
