"""All that a kind declares, by dotted key, and what studies ask of it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, dataclass, fields, replace
from functools import cache
from typing import Any

from rollerlab.errors import SolveError
from rollerlab.registry import result_kind
from rollerlab.results import Result
from rollerlab.values.declare import DECLARATION, ERRORS, Group, Value, value


@dataclass(frozen=True)
class Entry:
    """One key of a summary. `owners` are the English names of the groups that it belongs to, as ("left",).

    It `is_required` if neither it nor any group round it is optional.
    """

    key: str
    value: Value
    owners: tuple[str, ...] = ()
    is_required: bool = True

    def beside(self, name: str) -> str:
        """The key of another value of the same group."""
        return ".".join([*self.key.split(".")[:-1], name])


@cache
def entries_of(declarations: type | None) -> dict[str, Entry]:
    """Every key that a class of declarations can give, in their order."""
    entries = list(_entries(declarations)) if declarations else []
    entries += [_error_entry(entry) for entry in entries if entry.value.estimated]
    return {entry.key: entry for entry in entries}


def catalogue(kind: str) -> dict[str, Entry]:
    """Every key that the kind with this name can give."""
    return entries_of(result_kind(kind).values())


def headline_keys(kind: str) -> list[str]:
    """The keys that `sweep` and `compare` lead with, in the order of their ranks."""
    ranked = [entry for entry in catalogue(kind).values() if entry.value.headline]
    return [entry.key for entry in sorted(ranked, key=lambda entry: entry.value.headline)]


def tabled_values(result: Result) -> dict[str, Any]:
    """One row of a tidy table, the headline values first."""
    entries = catalogue(result.kind)
    found = result.values()
    row = {key: found[key] for key in headline_keys(result.kind) if key in found}
    for key, content in found.items():
        if key not in entries or entries[key].value.tabled:
            row[key] = content
    return row


def tolerances(result: Result) -> dict[str, float]:
    """The values of this result that a baseline guards, each with its relative tolerance."""
    found = {}
    for key, entry in catalogue(result.kind).items():
        if entry.value.tolerance is None:
            continue
        number = result.get(key, MISSING)
        if number is MISSING and entry.is_required:
            raise SolveError(f"the result lacks {key}, which a baseline must guard")
        if isinstance(number, int | float):
            found[key] = entry.value.tolerance
    return found


def is_mesh_value(kind: str, key: str, values: Result | Mapping[str, Any]) -> bool:
    """Whether this key holds a singular peak, by the flags in a result or in a row of a tidy table."""
    entry = catalogue(kind).get(key)
    if entry is None or not entry.value.singular_if:
        return False
    return bool(values.get(entry.beside(entry.value.singular_if)))


def mesh_sizes(result: Result) -> dict[str, float]:
    """The element sizes to which the singular peaks belong, by their names, in this result and in its parts."""
    entries = catalogue(result.kind).values()
    keys = [entry.key for entry in entries if entry.value.is_mesh_size and result.get(entry.key) is not None]
    sizes = {key.split(".")[-1]: result[key] for key in keys}
    for name, part in result.parts.items():
        sizes |= {f"{name}.{key}": size for key, size in mesh_sizes(part).items()}
    return sizes


def _error_entry(entry: Entry) -> Entry:
    label = f"Relative error of {entry.key}"
    declared = value(label, listing=None, default=None).metadata[DECLARATION]
    return Entry(f"{ERRORS}.{entry.key}", declared, is_required=False)


def _entries(declarations: type) -> Iterator[Entry]:
    for field in fields(declarations):
        declared = field.metadata[DECLARATION]
        if isinstance(declared, Value):
            yield Entry(field.name, declared, is_required=not declared.is_optional)
            continue
        for entry in _members(declared):
            if declared.headlines is not None:
                entry = replace(entry, value=replace(entry.value, headline=declared.headlines.get(entry.key, 0)))
            key = entry.key if declared.inline else f"{field.name}.{entry.key}"
            yield replace(entry, key=key, is_required=entry.is_required and not declared.is_optional)


def _members(group: Group) -> Iterator[Entry]:
    """The entries of a group, by their keys within it: once for each owner, if it has owners."""
    members = []
    for entry in _entries(group.members):
        is_listed = group.listed is None or entry.key in group.listed
        members.append(entry if is_listed else replace(entry, value=replace(entry.value, listing=None)))
    if group.each is None:
        yield from members
    for owner, name in (group.each or {}).items():
        for entry in members:
            yield replace(entry, key=f"{owner}.{entry.key}", owners=(name, *entry.owners))
