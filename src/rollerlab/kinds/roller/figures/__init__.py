"""The figures of one roller."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from rollerlab.kinds.roller.figures.contact import roller as _all
from rollerlab.output.pictures import Picture
from rollerlab.results import Result


def roller_pictures(result: Result, fields: Path | None) -> Iterator[Picture]:
    from rollerlab.kinds.roller.figures.cutaway import cutaway

    yield from _all(result)
    if fields:
        yield from cutaway(result, fields)
