"""Any kind of case to its result."""

from __future__ import annotations

from typing import Any

from rollerlab.case.base import Case
from rollerlab.registry import case_kinds
from rollerlab.results import Result


def solve(case: Case, model: Any = None, stress: bool = True) -> Result:
    """Solve a case, and write no files.

    A `model`, such as a `RollerModel`, keeps its condensed bodies from one call to the next. Without `stress`,
    the subsurface stress and the fields are left out.
    """
    return case_kinds()[case.kind].solve(case, model, stress)
