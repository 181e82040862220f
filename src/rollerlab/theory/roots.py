"""Root finding for the closed forms.

Every run with a sharp corner needs a root, and so do the closed-form checks. Importing scipy.optimize would take
longer than the whole solve of such a run, so they bisect.
"""

from collections.abc import Callable


def bisect(function: Callable[[float], float], low: float, high: float, steps: int = 50) -> float:
    """Where `function` changes sign between `low` and `high`, to within their distance over 2**steps."""
    low_is_positive = function(low) > 0
    for _ in range(steps):
        middle = (low + high) / 2
        if (function(middle) > 0) == low_is_positive:
            low = middle
        else:
            high = middle
    return (low + high) / 2
