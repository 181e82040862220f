"""Root finding without the import time of scipy.optimize, which would double a quick run."""

from collections.abc import Callable


def bisect(function: Callable[[float], float], low: float, high: float, steps: int = 50) -> float:
    """Where `function` changes sign between `low` and `high`."""
    low_is_positive = function(low) > 0
    for _ in range(steps):
        middle = (low + high) / 2
        low, high = (middle, high) if (function(middle) > 0) == low_is_positive else (low, middle)
    return (low + high) / 2
