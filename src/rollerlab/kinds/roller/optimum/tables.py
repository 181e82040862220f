"""The tables of an optimum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

import numpy as np

from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.optimum.judge import Trial
from rollerlab.kinds.roller.optimum.search import GrindingError
from rollerlab.kinds.roller.tables import shape_tables
from rollerlab.kinds.roller.translate import profile_of
from rollerlab.results import Table, table_of

_DRAWING_POINTS = 81
_Z_DECIMALS = 4
_DROP_DECIMALS = 6
"""In mm: finer than any grinder, and short enough for a drawing."""


@dataclass(frozen=True)
class Standing:
    """A row of profiles.csv: one profile under its worst load. It is `resolved` if the mesh suits its contact."""

    profile: str
    worst_pressure_mpa: float
    singular: bool
    resolved: bool
    end_drop_mm: float
    within_limit: bool
    chosen: bool


def optimum_tables(
    chosen: RollerCase, trials: Mapping[str, Trial], standings: Sequence[Standing], errors: Sequence[GrindingError]
) -> dict[str, Table]:
    """`trials` holds each profile under its worst load, by its name."""
    return {
        "profiles": table_of([asdict(standing) for standing in standings]),
        "sensitivity": table_of([asdict(error) for error in errors]),
        "curves": _curves_table(trials),
        "profile": _drawing_table(chosen),
        "outline": shape_tables(chosen)["outline"],
    }


def _curves_table(trials: Mapping[str, Trial]) -> Table:
    table: Table = {"profile": [], "z_mm": [], "pressure_mpa": [], "drop_mm": []}
    for name, trial in trials.items():
        generatrix = trial.contact.generatrix
        table["profile"].extend([name] * len(generatrix.z))
        table["z_mm"].extend(generatrix.z)
        table["pressure_mpa"].extend(generatrix.pressure)
        table["drop_mm"].extend(trial.contact.job.line.roller_profile.drop(generatrix.z))
    return table


def _drawing_table(case: RollerCase) -> Table:
    """Denser towards the ends. It can be read back as a table profile."""
    roller = case.roller
    spacing = np.sin(np.linspace(-1, 1, _DRAWING_POINTS) * np.pi / 2)
    exact_z = (roller.corner("left") + roller.corner("right") + roller.effective_length * spacing) / 2
    z = np.unique(np.round(exact_z, _Z_DECIMALS))
    return {"z_mm": z, "drop_mm": np.round(profile_of(case, "roller").drop(z), _DROP_DECIMALS)}
