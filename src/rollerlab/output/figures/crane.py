"""The figures of the closed-form checks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from rollerlab.output.figures import Picture
from rollerlab.output.figures.style import REFERENCE, label_axes, legend_below, new_figure, series
from rollerlab.output.language import tr
from rollerlab.output.lines.names import name_of
from rollerlab.output.lines.sheet import in_unit
from rollerlab.results import Result


def gear_misalignment(result: Result) -> Iterator[Picture]:
    table, figure = result.tables["face"], new_figure(tr("Load along the tooth"), result.title, 3.6)
    axes = figure.subplots()
    for number, (name, label) in enumerate((("run_in", tr("after running in")), ("new", tr("new")))):
        axes.plot(table["position_mm"], table[f"{name}_n_per_mm"], label=label, **series(number))
    axes.axhline(
        result["case.gears.tangential_force"] / result["case.gears.face_width"], label=tr("aligned"), **REFERENCE
    )
    label_axes(axes, (tr("Position"), "mm"), (tr("Line load"), "N/mm"))
    axes.set_ylim(bottom=0)
    legend_below(figure)
    yield Picture("face_load", tr("The tooth is taken as a bed of springs."), figure)


def gear_geometry(result: Result) -> Iterator[Picture]:
    """Its few numbers need no figure."""
    yield from ()


def ball_bearing(result: Result) -> Iterator[Picture]:
    table, figure = (result.tables["balls"], new_figure(tr("Losses against the number of balls"), result.title, 3.6))
    for axes, (name, key) in zip(
        figure.subplots(1, 2), (("friction", "journal_friction"), ("efficiency", "efficiency")), strict=True
    ):
        label, unit = name_of(key)
        for number, (ring, text) in enumerate((("inner", tr("inner ring turns")), ("outer", tr("outer ring turns")))):
            axes.plot(
                table["balls"], in_unit(np.asarray(table[f"{ring}_turning_{name}"]), unit), label=text, **series(number)
            )
        axes.plot(result["balls"], in_unit(result[key], unit), "ko", label=tr("this case"))
        label_axes(axes, (tr("Balls"), ""), (label, unit))
    legend_below(figure)
    yield Picture("ball_losses", tr("Each bearing carries the load that brings it to the allowed pressure."), figure)


def rope_sheave(result: Result) -> Iterator[Picture]:
    figure = new_figure(tr("Loss in the rope"), result.title, 3.6)
    axes = figure.subplots()

    def draw(tension: object, loss: object, label: str, **style: Any) -> None:
        axes.plot(in_unit(np.asarray(tension), "kN"), in_unit(np.asarray(loss), "%"), label=label, **style)

    draw(result.tables["losses"]["tension_n"], result.tables["losses"]["loss"], tr("formula"), **series(0))
    if measured := result.tables.get("measurements"):
        draw(
            measured["tension_n"],
            measured["loss_on_this_sheave"],
            tr("measured"),
            marker="s",
            linestyle="none",
            color="#d95f02",
        )
    draw(result["case.rope.tension"], result["rope.loss"], tr("this case"), marker="o", linestyle="none", color="black")
    label_axes(axes, (tr("Tension"), "kN"), name_of("rope.loss"))
    axes.set_ylim(bottom=0)
    legend_below(figure)
    yield Picture("rope_losses", tr("Over the range of stress in which the formula holds."), figure)
