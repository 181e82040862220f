"""Changing the tables of a case by dotted keys, before they are checked."""

from __future__ import annotations

from typing import Any

from rollerlab.case.base import lower_keys
from rollerlab.case.choices import Choices
from rollerlab.errors import InputError
from rollerlab.inputs.documents import MAX_NESTING

_TEXT_KEYS = ("title", "file")
"""Their values stay text, even if they look like numbers."""
_QUOTED_LETTERS = 60
"""So much of an overlong key is repeated in a message."""

Container = dict[str, Any] | list[Any]


def override(tables: dict[str, Any], name: str, value: Any, choices: Choices) -> None:
    """Set the key with this dotted `name`, in place. The entries of a list go by their numbers, from 1."""
    *parents, leaf = name.lower().split(".")
    if len(parents) >= MAX_NESTING:
        raise InputError(name[:_QUOTED_LETTERS], f"nested deeper than the limit of {MAX_NESTING} levels")
    container: Container = tables
    for parent in parents:
        container = _enter(container, parent, name, choices)

    if isinstance(container, list):
        container[_index(container, leaf, name)] = value
    elif leaf in choices and isinstance(value, str):
        # A bare name sets the kind alone, so that naming the kind that a table has already keeps its sizes.
        override(tables, f"{name}.kind", value, choices)
    else:
        if parents and leaf == "kind" and _is_other_table(container, value, choices.get(parents[-1], {})):
            container.clear()  # the other keys belonged to the old kind
        container[leaf] = str(value) if leaf in _TEXT_KEYS else value


def _enter(container: Any, part: str, name: str, choices: Choices) -> Container:
    """The table or list under one `part` of a dotted name. A table that is not there yet is made."""
    place: Any = _index(container, part, name) if isinstance(container, list) else part
    child = container[place] if isinstance(container, list) else container.get(place, {})
    if isinstance(child, str) and part in choices:
        child = {"kind": child}
    if isinstance(child, dict):
        child = lower_keys(child)
    elif not isinstance(child, list):
        raise InputError(name, f"'{part}' is a value, not a table; set '{part}' itself")
    container[place] = child
    return child


def _index(entries: list[Any], part: str, name: str) -> int:
    numbers = [str(number) for number in range(1, len(entries) + 1)]
    if part not in numbers:
        raise InputError(name, f"'{part}' is not an entry of this list; give a number from 1 to {len(entries)}")
    return numbers.index(part)


def _is_other_table(table: dict[str, Any], kind: Any, classes: dict[str, Any]) -> bool:
    """Whether a new `kind` calls for other keys than the table has. Kinds that share a class share their keys."""
    new_kind = str(kind).lower()
    old_kind = str(table.get("kind", kind)).lower()
    return classes.get(old_kind, old_kind) != classes.get(new_kind, new_kind)
