"""The options that commands share, each defined once."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from rollerlab.errors import InputError
from rollerlab.inputs.units import quantity

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]
PATH = click.Path(path_type=Path)

case_files = click.argument("files", metavar="CASE...", nargs=-1, required=True, type=PATH)
no_cache = click.option("--no-cache", is_flag=True, help="Neither read nor write the cache of condensed models.")


def out(default: str) -> Decorator:
    return click.option(
        "--out", type=PATH, default=default, show_default=True, metavar="DIR", help="Folder to write into."
    )


def overrides(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes `settings`, a list of key=value texts."""

    @click.option(
        "--set", "settings", multiple=True, metavar="KEY=VALUE", help='Change a case key: --set "load.force=15 kN".'
    )
    @click.option(
        "--model",
        type=click.Choice(["fem", "half-space"], case_sensitive=False),
        help="Short for --set solver.model=...",
    )
    @wraps(command)
    def with_settings(settings: tuple[str, ...], model: str | None, **others: Any) -> Any:
        model_setting = [f"solver.model={model}"] if model else []
        return command(settings=[*settings, *model_setting], **others)

    return with_settings


def presentation(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes `presentation`."""

    @click.option("--no-plots", is_flag=True, help="Draw no figures.")
    @click.option(
        "--format",
        "formats",
        multiple=True,
        type=click.Choice(["png", "svg", "pdf"], case_sensitive=False),
        help="Of the figures; may be repeated.  [default: png]",
    )
    @click.option(
        "--language",
        "--lang",
        type=click.Choice(["en", "uk"], case_sensitive=False),
        default="en",
        show_default=True,
        help="Of the labels in figures and report.",
    )
    @wraps(command)
    def with_presentation(no_plots: bool, formats: tuple[str, ...], language: str, **others: Any) -> Any:
        from rollerlab.output.publish import Presentation

        chosen = formats or ("png",)
        return command(presentation=Presentation(() if no_plots else chosen, language), **others)

    return with_presentation


def points(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes `vary`, `rows`, and the `hints` on how to read the rows."""

    @click.option(
        "--vary",
        multiple=True,
        metavar="KEY=VALUES",
        help='A list, "load.force=5kN,8kN", or a range start:stop:count[:log], "load.tilt=0:1mrad:5". '
        "Several give every combination.",
    )
    @click.option(
        "--rows", type=PATH, metavar="FILE", help="CSV or xlsx with case keys as its header and one point in each row."
    )
    @click.option(
        "--columns",
        multiple=True,
        metavar="KEY=HEADING",
        help='What a column of --rows holds: "load.force=Kraft", or "ignore=Cost".',
    )
    @click.option("--sheet", metavar="NAME", help="Of --rows, if several could be meant.")
    @click.option("--encoding", metavar="NAME", help="Of --rows, if it is guessed wrongly.")
    @click.option("--decimal", type=click.Choice([".", ","]), help="Of --rows, if its numbers do not show it.")
    @click.option("--hidden-rows", type=click.Choice(["read", "skip"]), help="What to do with those of --rows.")
    @wraps(command)
    def with_hints(columns: tuple[str, ...], **others: Any) -> Any:
        from rollerlab.case.loading import split_setting
        from rollerlab.inputs.rows import Hints

        pairs = [split_setting(setting, "--columns") for setting in columns]
        named = {key: heading for key, heading in pairs if key != "ignore"}
        ignored = [heading for key, heading in pairs if key == "ignore"]
        stated = {name: others.pop(name) for name in ("sheet", "encoding", "decimal", "hidden_rows")}
        return command(hints=Hints(named, ignored, as_options=True, **stated), **others)

    return with_hints


def length(option: str, text: str) -> float:
    """The length in mm that was typed for an option."""
    try:
        return quantity(text, "length")
    except ValueError as error:
        raise InputError(option, str(error)) from None
