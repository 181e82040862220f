"""The tables of a ring's result, each of which is stored as a CSV file."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring.bolts import allowed_moment
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.equilibrium import RingModel
from rollerlab.kinds.ring.face import FACE_ANGLES
from rollerlab.kinds.ring.keys import ROWS, RingCase
from rollerlab.kinds.ring.layout import MOVEMENTS, Layout
from rollerlab.kinds.ring.limit_curve import limit_curve
from rollerlab.kinds.ring.model import LoadedRing
from rollerlab.kinds.ring.ratings import static_loads, static_safety
from rollerlab.kinds.ring.slices import line_loads, slices_of
from rollerlab.kinds.ring.values import RingValues
from rollerlab.results import Table, table_of

if TYPE_CHECKING:
    from rollerlab.kinds.ring.flexible import FlexibleRings, SupportedRing


def ring_tables(case: RingCase, loaded: LoadedRing, found: RingValues) -> dict[str, Table]:
    """Those of the rollers, the stiffness and the support belong to the load case with the largest roller load."""
    ring = loaded.ring
    heaviest = loaded.distributions[loaded.heaviest]
    tables = {
        "rollers": _roller_table(case, ring.model.layout, heaviest),
        "slices": _slice_table(case, ring.model.layout, heaviest),
        "load_cases": _load_case_table(case, loaded),
        "limit_curve": _limit_table(case, loaded, found),
        "stiffness": _stiffness_table(np.array(found.stiffness.matrix)),
    }
    if ring.rings:
        tables["support"] = _support_table(ring.rings.gear_ring, heaviest)
        tables["sections"] = _section_table(ring.rings)
    return tables


def _hertz_pressure(case: RingCase, layout: Layout, raceway: str, line_load: Floats) -> Floats:
    """Hertz's pressure in MPa on one raceway, for line loads in N/mm of (..., roller)."""
    curvatures = np.array([1 / case.roller.radius + 1 / case.raceway_radius(raceway, row) for row in ROWS])
    modulus = case.nominal_roller().contact_modulus
    return np.sqrt(line_load * modulus * curvatures[layout.rows] / np.pi)


def _roller_table(case: RingCase, layout: Layout, found: Distribution) -> Table:
    mean_line_loads = found.forces / case.contact_length
    return {
        "index": np.arange(case.ring.rollers),
        "angle_deg": np.degrees(layout.angles),
        "row": layout.rows,
        "load_n": found.forces,
        "moment_n_mm": found.moments,
        "approach_mm": found.approaches,
        "tilt_deg": found.contact_tilts_deg,
        "hertz_inner_mpa": _hertz_pressure(case, layout, "inner", mean_line_loads),
        "hertz_outer_mpa": _hertz_pressure(case, layout, "outer", mean_line_loads),
    }


def _slice_table(case: RingCase, layout: Layout, found: Distribution) -> Table:
    """One row for each slice of each roller. The pressure is rounded, to keep the file small."""
    slices = slices_of(case)
    pressures = _hertz_pressure(case, layout, "inner", line_loads(case, slices, found).T).T
    return {
        "index": np.arange(case.ring.rollers).repeat(len(slices.z)),
        "z_mm": np.tile(slices.z, case.ring.rollers),
        "inner_pressure_mpa": pressures.ravel().round(1),
    }


def _load_case_table(case: RingCase, loaded: LoadedRing) -> Table:
    allowed = static_loads(case, loaded.ring.model.layout)
    loads = loaded.loads
    return {
        "index": list(range(1, len(loads) + 1)),
        "name": [load.name for load in loads],
        "axial_n": [load.axial for load in loads],
        "radial_n": [load.radial for load in loads],
        "moment_n_mm": [load.moment for load in loads],
        "share": [load.share for load in loads],
        "max_roller_load_n": [found.largest for found in loaded.distributions],
        "static_safety": [static_safety(found.forces, allowed) for found in loaded.distributions],
    }


def _limit_table(case: RingCase, loaded: LoadedRing, found: RingValues) -> Table:
    """The limits at a safety of one: of the raceways by ISO 76 and by our pressure, and of the bolts."""
    model = loaded.ring.model
    is_lifted = any(load.axial < 0 for load in loaded.loads)
    curves = {"iso76": _raceway_curve(model, static_loads(case, model.layout), is_lifted)}
    if found.static.allowed_roller_load_n:
        allowed = np.full(case.ring.rollers, found.static.allowed_roller_load_n)
        curves["pressure"] = _raceway_curve(model, allowed, is_lifted)
    if case.bolts and found.bolts:
        bolt_force = found.bolts.allowed_force_n
        curves["bolts"] = [(axial, allowed_moment(case.bolts, axial, bolt_force)) for axial, _ in curves["iso76"]]

    rows = []
    for name, points in curves.items():
        rows += [{"curve": name, "axial_n": axial, "moment_n_mm": moment} for axial, moment in points]
    return table_of(rows)


def _raceway_curve(model: RingModel, allowed: Floats, is_lifted: bool) -> list[tuple[float, float]]:
    """Points of (axial force, moment) by rising force: from zero or, if `is_lifted`, from the largest lift."""
    pressing = list(zip(*limit_curve(model, allowed), strict=True))
    if not is_lifted:
        return pressing
    _at_zero, *lifting = zip(*limit_curve(model, allowed, sense=-1), strict=True)
    return [*reversed(lifting), *pressing]


def _stiffness_table(matrix: Floats) -> Table:
    """A row for each load and a column for each movement: N or N·mm, for each mm or radian."""
    return {"load": list(MOVEMENTS)} | dict(zip(MOVEMENTS, matrix.T, strict=True))


def _support_table(gear_ring: SupportedRing, found: Distribution) -> Table:
    return {
        "angle_deg": np.degrees(FACE_ANGLES),
        "height_mm": gear_ring.heights,
        "deflection_mm": gear_ring.deflection(found.loads),
    }


def _section_table(rings: FlexibleRings) -> Table:
    """The corners of both sections, from the rollers' centres."""
    outlines = {"gear ring": rings.gear_ring.corners, "half-rings": rings.half_rings.corners}
    rows = []
    for name, corners in outlines.items():
        rows += [{"ring": name, "r_mm": r, "z_mm": z} for r, z in corners]
    return table_of(rows)
