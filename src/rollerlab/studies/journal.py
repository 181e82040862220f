"""The finished points of a sweep that is still running, so that it can resume. One JSON object on each line."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rollerlab.case.base import Case
from rollerlab.inputs.text import fingerprint
from rollerlab.version import VERSION

JOURNAL_FORMAT_VERSION = 1


def point_key(case: Case, stress: bool) -> str:
    """A point is taken over only if nothing that it depends on has changed."""
    return fingerprint(json.dumps([JOURNAL_FORMAT_VERSION, VERSION, stress, case.resolved()]))


def read_journal(path: Path) -> dict[str, dict[str, Any]]:
    """A line that was cut short or damaged is passed over, and its point is solved again."""
    done = {}
    for line in path.read_bytes().splitlines() if path.is_file() else ():
        try:
            entry = json.loads(line)
            done[entry["key"]] = {
                "error": "",
                "warnings": list(entry["warnings"]),
                "values": dict(entry["values"]),
                "condensations": 0,
            }
        except (ValueError, KeyError, TypeError, RecursionError):
            continue
    return done


def append_journal(path: Path, outcomes: Mapping[str, Mapping[str, Any]]) -> None:
    """Failed points are left out, to be tried again."""
    entries = (
        {"format_version": JOURNAL_FORMAT_VERSION, "key": key, **each}
        for key, each in outcomes.items()
        if not each["error"]
    )
    text = "".join(f"\n{json.dumps(entry, default=lambda value: value.item())}" for entry in entries)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("ab", buffering=0) as stream:
        stream.write(text.encode())
