"""What every check gives back, and how it refuses input."""

from __future__ import annotations

from typing import Any

from rollerlab.errors import InputError
from rollerlab.results import Table

Findings = tuple[dict[str, Any], dict[str, Table], list[str]]
"""Values, tables and warnings."""


def require_range(key: str, what: str, value: float, low: float, high: float, unit: str = "") -> None:
    if not low <= value <= high:
        span = f"from {low:.4g} to {high:.4g} {unit}".strip()
        raise InputError(
            key, f"{what} is {f'{value:.4g} {unit}'.strip()}, but the formula holds only {span}; change this key"
        )
