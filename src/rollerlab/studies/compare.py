"""Several results side by side."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from rollerlab.errors import InputError
from rollerlab.results import Result, heading, table_of
from rollerlab.studies.watched import headline_keys, tabled_values


def labelled(named: Sequence[tuple[str, Result]]) -> dict[str, Result]:
    """By title; by name where titles clash; numbered where names clash too."""
    titles = Counter(result.title for _, result in named)
    labels = [result.title if result.title and titles[result.title] == 1 else name for name, result in named]
    labels = [
        label if labels.count(label) == 1 else f"{label} ({i})".strip() for i, label in enumerate(labels, start=1)
    ]
    return {label: result for label, (_, result) in zip(labels, named, strict=True)}


def compare(results: Mapping[str, Result] | Sequence[Result], title: str = "") -> Result:
    """One result that holds them all. A mapping gives each its label."""
    members = dict(results) if isinstance(results, Mapping) else labelled([("result", each) for each in results])
    kinds = sorted({result.kind for result in members.values()})
    if len(kinds) != 1 or not headline_keys(kinds[0]):
        raise InputError(
            "RESULT", f"give results of one kind of case, from `rollerlab run`; these are: {', '.join(kinds)}"
        )
    rows = [
        {"index": i, "label": label, **tabled_values(each)} for i, (label, each) in enumerate(members.items(), start=1)
    ]
    warnings = [f"{label}: {warning}" for label, each in members.items() for warning in each.warnings]
    accounts = [account for each in members.values() for account in each.get("read", [])]
    read = [account for number, account in enumerate(accounts) if account not in accounts[:number]]
    summary = heading("comparison", title, {}, warnings, read) | {"member_kind": kinds[0], "members": list(members)}
    summary["shown"] = [key for key in headline_keys(kinds[0]) if any(key in row for row in rows)]
    parts = {f"member-{i}": _without_fields(each) for i, each in enumerate(members.values(), start=1)}
    return Result(summary, {"comparison": table_of(rows)}, parts)


def _without_fields(result: Result) -> Result:
    return Result(result.summary, result.tables, {name: _without_fields(part) for name, part in result.parts.items()})
