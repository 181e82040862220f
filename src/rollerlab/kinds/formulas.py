"""What the closed-form checks share: the tolerance of their values, and their refusal of input out of range."""

from __future__ import annotations

from rollerlab.errors import InputError

FORMULA_TOLERANCE = 0.002
"""The relative change at which `check` fails. A formula has no mesh, so every number and flag is guarded closely."""


def require_range(key: str, subject: str, value: float, low: float, high: float, unit: str = "") -> None:
    """Blame the case's `key` unless `value` lies from `low` to `high`. `subject` names it, as in "the thickness"."""
    if low <= value <= high:
        return
    found = f"{value:.4g} {unit}".strip()
    span = f"from {low:.4g} to {high:.4g} {unit}".strip()
    raise InputError(key, f"{subject} is {found}, but the formula holds only {span}; change this key")
