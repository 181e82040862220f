"""From a case file, or a dictionary like it, to a checked case."""

from __future__ import annotations

import copy
import re
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from rollerlab.case.base import Case, lower_keys, suggestion
from rollerlab.errors import InputError, blaming
from rollerlab.inputs.documents import MAX_NESTING, read_toml
from rollerlab.inputs.readings import Reading
from rollerlab.registry import case_kinds

AnyCase = TypeVar("AnyCase", bound=Case)
_KEYS_WITH_KINDS = {"edge", "left_edge", "right_edge", "left_end", "right_end", "profile"}
_LIMITS = {"gt": "greater than", "ge": "at least", "lt": "less than", "le": "at most"}


def case_class(kind: str) -> type[Case]:
    kinds = case_kinds()
    if kind not in kinds:
        raise InputError("kind", f"'{kind}' is not known; {suggestion(kind, kinds)}")
    return kinds[kind].keys()


def require_kind(case: Case, wanted: type[AnyCase]) -> AnyCase:
    if not isinstance(case, wanted):
        raise InputError("kind", f"this needs a {wanted.model_fields['kind'].default} case, not a {case.kind} case")
    return case


def load_case(path: str | Path, overrides: Mapping[str, Any] | None = None) -> Case:
    """Read a case file. `overrides` maps dotted keys, such as "load.force", to new values."""
    path = Path(path)
    reading = Reading(path.name)
    with blaming(path):
        return make_case(read_toml(path, reading), overrides, path.parent, reading)


def make_case(
    data: Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    folder: Path = Path(),
    reading: Reading | None = None,
) -> Case:
    """Check a dictionary with the keys of a case file. Files that it names are looked for in `folder`.

    `reading` holds what is already known about the file from which the dictionary came.
    """
    tables = lower_keys(copy.deepcopy(dict(data)))
    for name, value in (overrides or {}).items():
        _override(tables, name, copy.deepcopy(value))
    model = case_class(str(tables.get("kind", "roller")).strip().lower())
    if "kind" not in tables:
        _require_roller_tables(tables)
    try:
        return model.model_validate(tables, context={"folder": folder, "readings": [reading or Reading("the case")]})
    except ValidationError as error:
        # A misspelt key also shows up as a missing one; its own message is the helpful one.
        raise _explained(min(error.errors(), key=lambda found: found["type"] == "missing")) from None


def _require_roller_tables(tables: dict[str, Any]) -> None:
    """A case with no `kind` is a roller. If its tables are those of another kind, say that the key is missing."""
    if set(tables) <= set(case_class("roller").model_fields):
        return
    for kind in case_kinds():
        if set(tables) <= set(case_class(kind).model_fields):
            raise InputError(
                "kind", f'is missing, and these tables are not a roller\'s; add kind = "{kind}" at the top'
            )


def parse_value(text: str) -> Any:
    """A value typed on the command line or in a cell: TOML if it parses, else the text itself."""
    try:
        value = tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text.strip()
    return value if isinstance(value, str | int | float | list | dict) else text.strip()


def split_setting(setting: str, option: str) -> tuple[str, str]:
    name, equals, text = setting.partition("=")
    if not equals or not name.strip():
        raise InputError(option, f"'{setting}' has no '='; write key=value, as in load.force=5000")
    return name.strip().lower(), text


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    """Overrides from texts such as "load.force=15 kN"."""
    pairs = (split_setting(setting, "--set") for setting in settings)
    return {name: parse_value(text) for name, text in pairs}


def _override(tables: dict[str, Any], name: str, value: Any) -> None:
    *parents, leaf = name.lower().split(".")
    if len(parents) >= MAX_NESTING:
        raise InputError(name[:60], f"nested deeper than the limit of {MAX_NESTING} levels")
    table: Any = tables
    for parent in parents:
        place = _place(table, parent, name)
        child = table[place] if isinstance(table, list) else table.get(place, {})
        if isinstance(child, str) and parent in _KEYS_WITH_KINDS:
            child = {"kind": child}
        if not isinstance(child, dict | list):
            raise InputError(name, f"'{parent}' is a value, not a table; set '{parent}' itself")
        table[place] = table = lower_keys(child) if isinstance(child, dict) else child
    if isinstance(table, list):
        table[_place(table, leaf, name)] = value
        return
    if leaf in _KEYS_WITH_KINDS and isinstance(value, str):
        _override(tables, f"{name}.kind", value)  # the name of the kind that it has already keeps its sizes
        return
    kinds = {str(table.get("kind", value)).lower(), str(value).lower()}
    if parents and leaf == "kind" and len(kinds) > 1 and kinds != {"convex", "concave"}:
        table.clear()  # the other keys belonged to the old kind
    table[leaf] = str(value) if leaf in ("title", "file") else value


def _place(table: dict[str, Any] | list[Any], part: str, name: str) -> Any:
    """The entries of a list go by their numbers, from 1."""
    if isinstance(table, dict):
        return part
    if part not in map(str, range(1, len(table) + 1)):
        raise InputError(name, f"'{part}' is not an entry of this list; give a number from 1 to {len(table)}")
    return int(part) - 1


def _explained(found: ErrorDetails) -> InputError:
    parts: list[str] = []
    is_tag = False
    for part in found["loc"]:
        if not is_tag:
            parts.append(str(part + 1) if isinstance(part, int) else part)
        is_tag = not is_tag and part in _KEYS_WITH_KINDS
    context = found.get("ctx", {})
    cause = context.get("error")
    if isinstance(cause, InputError):
        return InputError(".".join(filter(None, [*parts, cause.key])), cause.problem)
    if found["type"] == "union_tag_invalid":
        mend = suggestion(context["tag"], re.findall(r"'([^']+)'", context["expected_tags"]))
        return InputError(".".join([*parts, "kind"]), f"'{context['tag']}' is not known; {mend}")
    return InputError(".".join(parts), _problem(found))


def _problem(found: ErrorDetails) -> str:
    context, given = found.get("ctx", {}), str(found["input"])[:60]
    if "error" in context:
        return str(context["error"])
    if found["type"] == "missing":
        return "is missing; add it"
    if found["type"] in ("model_type", "model_attributes_type", "union_tag_not_found"):
        return f"expected a table of keys, not '{given}'"
    for limit, words in _LIMITS.items():
        if limit in context:
            return f"must be {words} {context[limit]:g}, not {given}"
    return f"{found['msg'].replace('Input should', 'must')}, not '{given}'"
