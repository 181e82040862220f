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
    """Within this block, `listener` is told of each long step."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def announce(text: str) -> None:
    listener = _listener.get()
    if listener:
        listener(text)


@contextmanager
def timing() -> Iterator[dict[str, float]]:
    """Gives the seconds spent in each step, and in all, once the block has ended."""
    seconds: dict[str, float] = {}
    token = _clocks.set((*_clocks.get(), seconds))
    start = time.perf_counter()
    try:
        yield seconds
    finally:
        _clocks.reset(token)
        seconds["total_s"] = time.perf_counter() - start


@contextmanager
def step(name: str, detail: str = "") -> Iterator[None]:
    """Add the time of this block to every running `timing`.

    A step that can take long has a `detail`, and is announced.
    """
    if detail:
        announce(f"{name} {detail}")
    start = time.perf_counter()
    yield
    elapsed = time.perf_counter() - start
    key = f"{name}_s"
    for seconds in _clocks.get():
        seconds[key] = seconds.get(key, 0) + elapsed
