"""A case as the text of a case file."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from rollerlab.case.base import Case


def case_text(case: Case, origin: Path, folder: Path) -> str:
    """For a file in `folder`. The files that the case names were relative to `origin`."""
    import tomli_w

    def moved(table: dict[str, Any]) -> dict[str, Any]:
        table = {
            name: moved(value) if isinstance(value, dict) else value
            for name, value in table.items()
            if name != "digest"
        }
        if "file" in table:
            source = (origin / table["file"].replace("\\", "/")).resolve()
            is_near = source.drive == folder.resolve().drive
            table["file"] = Path(os.path.relpath(source, folder.resolve()) if is_near else source).as_posix()
        return table

    return "# Bare numbers are mm, N, MPa and degrees.\n" + tomli_w.dumps(moved(case.resolved()))
