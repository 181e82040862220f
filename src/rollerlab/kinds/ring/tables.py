"""The tables of a ring's result, each of which is stored as a CSV file."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.errors import InputError
from rollerlab.kinds.ring import ratings
from rollerlab.kinds.ring.assessment import Assessment
from rollerlab.kinds.ring.balls import Ellipses
from rollerlab.kinds.ring.bolts import bolt_curve, joint_of
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.face import FACE_ANGLES
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.layout import MOVEMENTS, Layout
from rollerlab.kinds.ring.limit_curve import limit_curve
from rollerlab.kinds.ring.model import LoadedRing
from rollerlab.kinds.ring.outlines import element_outlines, ring_section
from rollerlab.kinds.ring.pressures import hertz_pressures, line_pressure
from rollerlab.kinds.ring.pulls import HoldingDown, bolt_circles
from rollerlab.kinds.ring.slices import slice_forces, slices_of
from rollerlab.kinds.ring.springs import SLICES
from rollerlab.kinds.ring.values import RingValues
from rollerlab.results import Table, table_of

if TYPE_CHECKING:
    from rollerlab.kinds.ring.flexible import SupportedRing


def ring_tables(case: RingCase, given: Assessment, found: RingValues) -> dict[str, Table]:
    """Those of the elements, the stiffness and the support belong to the load case with the largest roller load."""
    loaded = given.service
    ring = loaded.ring
    heaviest = loaded.distributions[loaded.heaviest]
    tables = {
        "rollers": _element_table(case, ring.model.layout, heaviest),
        "load_cases": _load_case_table(case, given),
        "stiffness": _stiffness_table(np.array(found.stiffness.matrix)),
    }
    if points := _limit_points(case, given):
        tables["limit_curve"] = table_of(points)
    if not case.ball:
        tables["slices"] = _slice_table(case, ring.model.layout, heaviest)
    if given.bolts and given.bolts.method == "rollers":
        tables["bolts"] = _bolt_table(case, given.design, given.bolts.size_mm)
    if ring.rings:
        tables["support"] = _support_table(ring.rings.gear_ring, heaviest)
    return tables | _section_tables(case)


def _element_table(case: RingCase, layout: Layout, found: Distribution) -> Table:
    """A line for each roller, or for each diagonal of each ball."""
    table: Table = {
        "index": layout.numbers,
        "angle_deg": np.degrees(layout.angles),
        "row": layout.rows,
        "load_n": found.forces,
        "moment_n_mm": 0 * found.forces if case.ball else found.moments,
        "approach_mm": found.approaches,
        "tilt_deg": 0 * found.forces if case.ball else found.contact_tilts_deg,
        "hertz_inner_mpa": hertz_pressures(case, layout, "inner", found),
        "hertz_outer_mpa": hertz_pressures(case, layout, "outer", found),
    }
    if case.ball:
        reaches = np.degrees(Ellipses(case, "inner").reaches(found.forces, found.contact_angles))
        table["contact_angle_deg"] = np.degrees(found.contact_angles)
        table |= {"reach_deg": reaches, "truncated": reaches > case.ball.shoulder_angle}
    return table


def _slice_table(case: RingCase, layout: Layout, found: Distribution) -> Table:
    """One line for each slice of each roller. The pressure is rounded, to keep the file small."""
    z = np.empty((len(layout.rows), SLICES))
    pressures = np.empty_like(z)
    for row in case.row_list:
        line_loads = slice_forces(case, layout, row, found) * SLICES / case.contact_length(row.number)
        z[layout.rows == row.number] = slices_of(case, row.number).z
        pressures[layout.rows == row.number] = line_pressure(case, row, "inner", line_loads)
    return {"index": layout.numbers.repeat(SLICES), "z_mm": z.ravel(), "inner_pressure_mpa": pressures.ravel().round(1)}


def _load_case_table(case: RingCase, given: Assessment) -> Table:
    """The safety is under the load factor, and the rest is as given."""
    layout = given.service.ring.model.layout
    allowed = ratings.allowed_element_loads(case)
    loads = given.service.loads
    return {
        "index": list(range(1, len(loads) + 1)),
        "name": [load.name for load in loads],
        "axial_n": [load.axial for load in loads],
        "radial_n": [load.radial for load in loads],
        "moment_n_mm": [load.moment for load in loads],
        "share": [load.share for load in loads],
        "max_roller_load_n": [found.largest for found in given.service.distributions],
        "static_safety": [ratings.static_safety(forces, layout, allowed) for forces in given.design.forces],
    }


def _bolt_table(case: RingCase, design: LoadedRing, size: int) -> Table:
    """Each bolt of both rings: its largest pull in any load case, and what that leaves of the clamp force."""
    holding = HoldingDown(case, design.ring.model.layout)
    lines = []
    for circle in bolt_circles(case):
        joint = joint_of(case, circle, size)
        by_case = [holding.on_each_bolt(found, circle) for found in design.distributions]
        angles = np.degrees(by_case[0][0])
        pulls = np.max([own for _, own in by_case], axis=0)
        for index, (angle, pull) in enumerate(zip(angles.tolist(), pulls.tolist(), strict=True)):
            clamp_force = max(joint.clamp_force(pull), 0.0)
            lines.append(
                {"ring": circle.ring, "index": index, "angle_deg": angle, "pull_n": pull, "clamp_n": clamp_force}
            )
    return table_of(lines)


def _limit_points(case: RingCase, given: Assessment) -> list[dict[str, object]]:
    """The limits at a safety of one: of the raceways by their rating and by our pressure, and of the bolts."""
    loaded = given.design
    allowed = ratings.allowed_element_loads(case)
    if allowed is None:
        return []
    curves = {"iso76" if given.static.basis == "iso76" else "rating": _raceway_curve(case, loaded, allowed)}
    by_pressure = np.array([given.allowed_loads.get(row.number, np.nan) for row in case.row_list])
    if given.ball and given.static.allowed_roller_load_n:
        by_pressure[:] = given.static.allowed_roller_load_n
    if not np.isnan(by_pressure[0]):
        # A row that bears nothing in any load case was not solved, and is taken to fall short as row 0 does.
        by_pressure = np.where(np.isnan(by_pressure), allowed * by_pressure[0] / allowed[0], by_pressure)
        curves["pressure"] = _raceway_curve(case, loaded, by_pressure)
    if given.bolts:
        forces, _ = next(iter(curves.values()))
        curves["bolts"] = forces, bolt_curve(case, loaded, given.bolts.size_mm, forces)
    return [
        {"curve": name, "axial_n": axial, "moment_n_mm": moment}
        for name, (forces, moments) in curves.items()
        for axial, moment in zip(forces.tolist(), moments.tolist(), strict=True)
    ]


def _raceway_curve(case: RingCase, loaded: LoadedRing, allowed: Floats) -> tuple[Floats, Floats]:
    """Rising axial forces and their moments: from zero or, if a load case lifts the ring, from the largest lift."""
    model = loaded.ring.model
    of_elements = allowed[model.layout.rows]
    rating = ratings.axial_rating(case, allowed)

    def usage(found: Distribution) -> float:
        return float((found.forces / of_elements).max())

    forces, moments = limit_curve(model, usage, rating)
    if all(load.axial >= 0 for load in loaded.loads):
        return forces, moments
    lifts, lift_moments = limit_curve(model, usage, rating, sense=-1)
    return np.r_[lifts[:0:-1], forces], np.r_[lift_moments[:0:-1], moments]


def _stiffness_table(matrix: Floats) -> Table:
    """A row for each load and a column for each movement: N or N·mm, for each mm or radian."""
    return {"load": list(MOVEMENTS)} | dict(zip(MOVEMENTS, matrix.T, strict=True))


def _support_table(gear_ring: SupportedRing, found: Distribution) -> Table:
    return {
        "angle_deg": np.degrees(FACE_ANGLES),
        "height_mm": gear_ring.heights,
        "deflection_mm": gear_ring.deflection(found.loads),
    }


def _section_tables(case: RingCase) -> dict[str, Table]:
    """The corners of both sections and of the elements, from the pitch circle of row 0."""
    try:
        rings = {"gear ring": ring_section(case, False).corners, "half-rings": ring_section(case, True).corners}
    except InputError:  # the default sections do not fit a very small ring, which is then rigid and needs none
        return {}
    sections = [{"ring": name, "r_mm": r, "z_mm": z} for name, corners in rings.items() for r, z in corners]
    outlines = enumerate(element_outlines(case))
    elements = [{"element": number, "r_mm": r, "z_mm": z} for number, corners in outlines for r, z in corners]
    return {"sections": table_of(sections), "elements": table_of(elements)}
