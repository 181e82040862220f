"""The one table of a roller that does not follow from its declared values."""

from __future__ import annotations

from rollerlab.kinds.roller.stress_values import BODIES
from rollerlab.output.language import tr, with_unit
from rollerlab.output.sheets import Sheet, shown
from rollerlab.results import Result


def measure_names() -> dict[str, str]:
    """The stress measures by their keys, in the language of the report."""
    return {
        "von_mises": tr("von Mises"),
        "largest_shear": tr("largest shear"),
        "orthogonal_shear": tr("orthogonal shear"),
    }


def place_name(result: Result, body: str, place: str) -> str:
    """The name of the "centre" or the "worst" section of a body."""
    return tr("worst (edge mean)") if result[f"subsurface.{body}.{place}.edge_mean"] else tr(place)


def subsurface_sheet(result: Result) -> Sheet:
    """A row for each section of each body, with the peak of every stress measure and its depth."""
    measures = measure_names()
    header = [tr("Body"), tr("Place"), with_unit("z", "mm")]
    for name in measures.values():
        header += [with_unit(name, "MPa"), with_unit(tr("depth"), "mm")]
    rows = []
    for body, places in result["subsurface"].items():
        for place, peaks in places.items():
            row = [tr(BODIES[body]), place_name(result, body, place), shown(peaks["z_mm"])]
            for measure in measures:
                row += [shown(peaks[f"{measure}_mpa"]), shown(peaks[f"{measure}_depth_mm"])]
            rows.append(row)
    return Sheet(tr("Stress under the surface"), header, rows, numeric=range(2, len(header)), detail=True)
