"""Named steps: timed for the summary, and shown by whoever is listening."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)
_clocks: ContextVar[tuple[dict[str, float], ...]] = ContextVar("clocks", default=())


@contextmanager
def listening(listener: Callable[[str], None]) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def announce(text: str) -> None:
    if listener := _listener.get():
        listener(text)


@contextmanager
def timing() -> Iterator[dict[str, float]]:
    """Gives the seconds spent in each step, and in all, once the block has ended."""
    seconds: dict[str, float] = {}
    token, start = _clocks.set((*_clocks.get(), seconds)), time.perf_counter()
    try:
        yield seconds
    finally:
        _clocks.reset(token)
        seconds["total_s"] = time.perf_counter() - start


@contextmanager
def step(name: str, detail: str = "") -> Iterator[None]:
    """A step that can take long has a `detail`, and is announced."""
    if detail:
        announce(f"{name} {detail}")
    start = time.perf_counter()
    yield
    for seconds in _clocks.get():
        seconds[f"{name}_s"] = seconds.get(f"{name}_s", 0) + time.perf_counter() - start
