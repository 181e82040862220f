"""Any kind of case to its result."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from rollerlab.case.base import Case
from rollerlab.results import Result

if TYPE_CHECKING:
    from rollerlab.roller.model import RollerModel

_SOLVERS = {"roller": ("roller.solve", "solve_roller"), "ring": ("ring.solve", "solve_ring")}


def solve(case: Case, model: RollerModel | None = None, stress: bool = True) -> Result:
    """Solve a case, and write no files.

    A `model` keeps its condensed roller from one call to the next. Without `stress`, the subsurface stress
    and the fields are left out.
    """
    if case.kind not in _SOLVERS:
        from rollerlab.crane.solve import solve_check

        return solve_check(case, model)
    module, name = _SOLVERS[case.kind]
    return getattr(import_module(f"rollerlab.{module}"), name)(case, model, stress)
