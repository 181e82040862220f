"""The parts of the Python API that are more than a name for something else."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rollerlab.case.loading import load_case, make_case, require_kind
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.results import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def roller_case(source: str | Path | Mapping[str, Any], overrides: Mapping[str, Any] | None = None) -> RollerCase:
    """A roller case from a file, or from a dictionary with the keys of one."""
    case = make_case(source, overrides) if isinstance(source, Mapping) else load_case(source, overrides)
    return require_kind(case, RollerCase)


def condense(case: RollerCase, forces: Sequence[float] = ()) -> RollerModel:
    """A model of this roller for its own force and `forces`, in N, and for other tilts and profiles.

    Pass it to `solve_roller`. A load that its mesh does not resolve makes it mesh again.
    """
    model = RollerModel()
    other_loads = [case.with_load(force) for force in forces]
    model.prepare([case, *other_loads], any_profile=True)
    model.contact(case)  # the next solve starts from this contact
    return model


def figures(result: Result, language: str = "en") -> dict[str, Figure]:
    """The result's matplotlib figures by name."""
    from rollerlab.output.language import speaking
    from rollerlab.output.pictures import pictures

    with speaking(language):
        return {picture.name: picture.figure for picture in pictures(result)}


def save(result: Result, folder: str | Path, formats: Sequence[str] = ("png",), language: str = "en") -> None:
    """Write the folder that `rollerlab run` would write."""
    from rollerlab.output.publish import Presentation, publish

    publish(result, Path(folder), Presentation(tuple(formats), language))
