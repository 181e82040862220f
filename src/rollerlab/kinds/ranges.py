"""How a closed-form check refuses input for which its formula does not hold."""

from __future__ import annotations

from rollerlab.errors import InputError


def require_range(key: str, subject: str, value: float, low: float, high: float, unit: str = "") -> None:
    """Blame the case's `key` unless `value` lies from `low` to `high`. `subject` names it, as in "the thickness"."""
    if low <= value <= high:
        return
    found = f"{value:.4g} {unit}".strip()
    span = f"from {low:.4g} to {high:.4g} {unit}".strip()
    raise InputError(key, f"{subject} is {found}, but the formula holds only {span}; change this key")
