"""The tables of a ring's result."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.load_keys import LoadCase
from rollerlab.results import Table, table_of
from rollerlab.kinds.ring.bolts import allowed_moment
from rollerlab.kinds.ring.distribution import Distribution, RingModel
from rollerlab.kinds.ring.layout import MOVEMENTS, Layout
from rollerlab.kinds.ring.limit_curve import limit_curve
from rollerlab.kinds.ring.ratings import static_loads
from rollerlab.kinds.ring.springs import slice_places
from rollerlab.kinds.ring.worst import RACEWAYS, line_loads

if TYPE_CHECKING:
    from rollerlab.kinds.ring.flexible import FlexibleRings


def _hertz(case: RingCase, layout: Layout, raceway: str, line_load: Floats) -> Floats:
    """For line loads of (roller, ...)."""
    curvatures = np.array([1 / case.roller.radius + 1 / case.raceway_radius(raceway, row) for row in range(2)])
    return np.sqrt(line_load.T * case.roller_case(1).contact_modulus * curvatures[layout.rows] / np.pi).T


def roller_tables(case: RingCase, layout: Layout, found: Distribution) -> dict[str, Table]:
    """Of one load case."""
    index, angles, along = np.arange(len(layout.rows)), np.degrees(layout.angles), line_loads(case, found)
    mean_load, z = found.loads[0] / case.roller.effective_length, slice_places(case.roller_case(1))
    rollers = {
        "index": index,
        "angle_deg": angles,
        "row": layout.rows,
        "load_n": found.loads[0],
        "moment_n_mm": found.loads[1],
        "approach_mm": found.strain[0],
        "tilt_deg": np.degrees(found.strain[1] / 2),
        **{f"hertz_{raceway}_mpa": _hertz(case, layout, raceway, mean_load) for raceway in RACEWAYS},
    }
    slices = {
        "index": index.repeat(len(z)),
        "z_mm": np.tile(z, len(index)),
        "inner_pressure_mpa": _hertz(case, layout, "inner", along).ravel().round(1),
    }
    return {"rollers": rollers, "slices": slices}


def load_case_table(case: RingCase, layout: Layout, loads: Sequence[LoadCase], found: Sequence[Distribution]) -> Table:
    allowed = static_loads(case, layout)
    return table_of(
        [
            {
                "index": number,
                "name": load.name,
                "axial_n": load.axial,
                "radial_n": load.radial,
                "moment_n_mm": load.moment,
                "share": load.share,
                "max_roller_load_n": each.largest,
                "static_safety": float(1 / (each.loads[0] / allowed).max()) if each.largest else None,
            }
            for number, (load, each) in enumerate(zip(loads, found, strict=True), start=1)
        ]
    )


def limit_table(case: RingCase, model: RingModel, own_force: float | None, bolts: dict[str, Any] | None) -> Table:
    """All at a safety of one. `own_force` is the roller load at which our pressure reaches that of ISO 76."""
    allowed = static_loads(case, model.layout)
    is_lifted = any(load.axial < 0 for load in case.load_cases())

    def curve(limits: Floats) -> Floats:
        pressing = np.array(limit_curve(model, limits))
        if not is_lifted:
            return pressing
        return np.hstack([np.array(limit_curve(model, limits, sense=-1))[:, :0:-1], pressing])

    curves = {"iso76": curve(allowed)}
    if own_force:
        curves["pressure"] = curve(np.full(len(allowed), own_force))
    if case.bolts and bolts:
        forces = curves["iso76"][0]
        curves["bolts"] = np.array([forces, [allowed_moment(case.bolts, f, bolts["allowed_force_n"]) for f in forces]])
    points = ((name, point) for name, curve in curves.items() for point in zip(*curve, strict=True))
    return table_of([{"curve": name, "axial_n": axial, "moment_n_mm": moment} for name, (axial, moment) in points])


def stiffness_table(matrix: Floats) -> Table:
    """N or N·mm, for each mm or radian."""
    return {"load": list(MOVEMENTS), **{name: matrix[:, i] for i, name in enumerate(MOVEMENTS)}}


def support_tables(rings: FlexibleRings, found: Distribution) -> dict[str, Table]:
    from rollerlab.kinds.ring.flexible import FACE_ANGLES

    gear = rings.gear_ring
    named = {"gear ring": gear.corners, "half-rings": rings.half_rings.corners}
    return {
        "support": {
            "angle_deg": np.degrees(FACE_ANGLES),
            "height_mm": gear.heights,
            "deflection_mm": gear.deflection(found.loads),
        },
        "sections": table_of(
            [{"ring": name, "r_mm": r, "z_mm": z} for name, corners in named.items() for r, z in corners]
        ),
    }
