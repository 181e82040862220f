"""Labels in English or Ukrainian. The English text is the key to its translation."""

from __future__ import annotations

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "uk")
_language = ContextVar("language", default="en")


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Within this block, labels are in `language`."""
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def current_language() -> str:
    return _language.get()


@cache
def ukrainian() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("ukrainian.toml").read_text(encoding="utf-8"))


def tr(text: str, **values: object) -> str:
    """One of our own labels, with its `{fields}` filled in. A user's text never passes through here."""
    if current_language() == "uk":
        text = ukrainian().get(text, text)
    return text.format(**values) if values else text


def with_unit(label: str, unit: str) -> str:
    return f"{label}, {tr(unit)}" if unit else label
