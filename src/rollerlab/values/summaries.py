"""Between typed values and the nested dictionary of summary.json."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any, TypeVar

from rollerlab.case.base import Case
from rollerlab.results import heading
from rollerlab.values.declare import DECLARATION, ERRORS, Value

Declared = TypeVar("Declared")
Errors = dict[str, float | None]
"""Relative errors by the dotted keys of their values. None says that there is no estimate."""


def summary_of(
    case: Case, found: Any, warnings: Sequence[str], seconds: Mapping[str, float], errors: Errors | None = None
) -> dict[str, Any]:
    """The whole summary of a case whose typed values are `found`. The case's own warnings come first."""
    start = heading(case.kind, case.title, case.resolved(), [*case.warnings(), *warnings], case.readings.accounts())
    return start | as_tree(found) | ({ERRORS: _nested(errors)} if errors else {}) | {"timings": seconds}


def _nested(by_key: Mapping[str, Any]) -> dict[str, Any]:
    tree: dict[str, Any] = {}
    for key, content in by_key.items():
        *parents, name = key.split(".")
        branch = tree
        for parent in parents:
            branch = branch.setdefault(parent, {})
        branch[name] = content
    return tree


def as_tree(found: Any) -> dict[str, Any]:
    """Typed values as nested dictionaries, without the optional ones that are None."""
    tree: dict[str, Any] = {}
    for field in fields(found):
        declared = field.metadata[DECLARATION]
        content = getattr(found, field.name)
        if content is None and declared.is_optional and not getattr(declared, "is_nullable", False):
            continue
        if isinstance(declared, Value):
            tree[field.name] = content
            continue
        branch = {owner: as_tree(each) for owner, each in content.items()} if declared.each else as_tree(content)
        tree |= branch if declared.inline else {field.name: branch}
    return tree


def from_tree(declarations: type[Declared], tree: Mapping[str, Any]) -> Declared:
    """The inverse of `as_tree`. Raises KeyError if a value that is not optional is missing."""
    contents: dict[str, Any] = {}
    for field in fields(declarations):  # type: ignore[arg-type]
        declared = field.metadata[DECLARATION]
        is_inline = not isinstance(declared, Value) and declared.inline
        marker = field.name
        if is_inline:
            marker = next(iter(declared.each)) if declared.each else fields(declared.members)[0].name
        if declared.is_optional and marker not in tree:
            continue
        branch = tree if is_inline else tree[field.name]
        if isinstance(declared, Value):
            contents[field.name] = branch
        elif declared.each:
            contents[field.name] = {
                owner: from_tree(declared.members, each) for owner, each in branch.items() if owner in declared.each
            }
        else:
            contents[field.name] = from_tree(declared.members, branch)
    return declarations(**contents)
