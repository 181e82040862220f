"""Contact pressure on rollers and crossed-roller slewing rings, ends included.

    case = rollerlab.roller_case({"roller": {"diameter": 36, "length": 36}, "load": {"force": "5 kN"}})
    rollerlab.solve_roller(case).edges["right"].mean_pressure_mpa

Each name is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rollerlab import kinds as _kinds  # noqa: F401 (it registers them)
from rollerlab.errors import InputError, RollerlabError, SolveError
from rollerlab.version import VERSION as __version__

if TYPE_CHECKING:
    from rollerlab.api import condense, figures, roller_case, save
    from rollerlab.case.loading import load_case, make_case
    from rollerlab.kinds.roller.keys import RollerCase
    from rollerlab.kinds.roller.model import RollerModel
    from rollerlab.kinds.roller.result import RollerResult
    from rollerlab.kinds.roller.solve import solve_roller
    from rollerlab.output.store import read_result
    from rollerlab.results import Result
    from rollerlab.solving import solve
    from rollerlab.studies.compare import compare

_HOMES = {
    "api": ("condense", "figures", "roller_case", "save"),
    "case.loading": ("load_case", "make_case"),
    "kinds.roller.keys": ("RollerCase",),
    "output.store": ("read_result",),
    "results": ("Result",),
    "kinds.roller.model": ("RollerModel",),
    "kinds.roller.result": ("RollerResult",),
    "kinds.roller.solve": ("solve_roller",),
    "solving": ("solve",),
    "studies.compare": ("compare",),
}
__all__ = [
    "InputError",
    "Result",
    "RollerCase",
    "RollerModel",
    "RollerResult",
    "RollerlabError",
    "SolveError",
    "__version__",
    "compare",
    "condense",
    "figures",
    "load_case",
    "make_case",
    "read_result",
    "roller_case",
    "save",
    "solve",
    "solve_roller",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"rollerlab.{module}"), name)
    raise AttributeError(f"module 'rollerlab' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
