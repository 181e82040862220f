"""What a reader of curves is asked for: the two axes, and whether the file is an instrument's."""

from __future__ import annotations

from dataclasses import dataclass

from rollerlab.inputs.vocabulary import Words


@dataclass(frozen=True)
class Axis:
    """One wanted column.

    `meaning` is its name in the key `columns`. A heading names it by one of its `words` or, failing that, by the
    first of its `letters` that is there. `unit_key` is the case key through which the user can state its `unit`.
    """

    meaning: str
    words: Words
    letters: str
    kind: str
    unit_key: str
    unit: str | None


@dataclass(frozen=True)
class CurveFormat:
    """An instrument's trace may have a footer and other channels. With a `step`, in mm, it has no column for x."""

    x: Axis
    y: Axis
    is_trace: bool = False
    step: float | None = None

    @property
    def axes(self) -> tuple[Axis, ...]:
        """The axes that have a column."""
        return (self.x, self.y) if self.step is None else (self.y,)
