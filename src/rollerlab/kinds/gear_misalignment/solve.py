"""From a gear-misalignment case to its result."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rollerlab.errors import InputError
from rollerlab.kinds.gear_misalignment import teeth
from rollerlab.kinds.gear_misalignment.angles import misalignment_of
from rollerlab.kinds.gear_misalignment.keys import GearMisalignmentCase, GearSupport, LoadedGears
from rollerlab.kinds.gear_misalignment.values import AlignedStress, GearMisalignmentValues, SupportFace
from rollerlab.kinds.ring.face import waviness
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.progress import timing
from rollerlab.results import Result, Table
from rollerlab.values.summaries import summary_of

if TYPE_CHECKING:
    from rollerlab.contact.cache import ModelCache

_PRESSURE_ANGLES = (17.5, 22.5)
"""Degrees. The form factor is fitted for a 20° rack."""
_SHORT_CONTACT = 0.25
"""The share of the face under which the bed of springs is only a rough model."""
_FACE_POINTS = 201


def solve_gear_misalignment(case: GearMisalignmentCase, cache: ModelCache | None = None) -> Result:
    """The `cache` serves the spring law of `support.ring_case`."""
    with timing() as seconds:
        found = _values(case, _support_face(case.support, cache))
        tables = {"face": _face_table(case.gears, found)}
    warnings = case.gears.material.warnings("gears")
    share = found.loaded_face_share
    if share < _SHORT_CONTACT:
        warnings.append(f"Only {share:.0%} of the face carries. The bed of springs is rough for so short a contact.")
    return Result(summary_of(case, found, warnings, seconds), tables)


def _values(case: GearMisalignmentCase, support: SupportFace) -> GearMisalignmentValues:
    gears = case.gears
    misalignment = misalignment_of(case, support)
    low, high = _PRESSURE_ANGLES
    if not low <= gears.pressure_angle <= high:
        raise InputError("gears.pressure_angle", f"the tooth's form factor holds only from {low} to {high} degrees")
    when_new = gears.face_load_factor or teeth.face_load_factor(gears, misalignment.total_deg)
    run_in = teeth.after_running_in(when_new, gears.running_in)
    return GearMisalignmentValues(
        support=support,
        misalignment=misalignment,
        initial_face_load_factor=when_new,
        face_load_factor=run_in,
        loaded_face_share=min(teeth.TRIANGLE_FACTOR / when_new, 1.0),
        contact_stress_mpa=teeth.contact_stress(gears, run_in),
        bending_stress_mpa=teeth.bending_stress(gears, run_in),
        aligned=AlignedStress(
            contact_stress_mpa=teeth.contact_stress(gears, 1), bending_stress_mpa=teeth.bending_stress(gears, 1)
        ),
    )


def _support_face(given: GearSupport, cache: ModelCache | None) -> SupportFace:
    """The sizes that the case gives. Those that it leaves out come from its ring case, or are zero."""
    otherwise = SupportFace(radius_mm=0.0, flatness_mm=0.0, deflection_mm=0.0)
    if given.ring:
        otherwise = _face_of_ring(given.ring, cache)
    return SupportFace(
        radius_mm=otherwise.radius_mm if given.radius is None else given.radius,
        flatness_mm=otherwise.flatness_mm if given.flatness is None else given.flatness,
        deflection_mm=otherwise.deflection_mm if given.deflection is None else given.deflection,
    )


def _face_of_ring(case: RingCase, cache: ModelCache | None) -> SupportFace:
    """The gear ring's mounting face, in the load case that bends it most."""
    from rollerlab.kinds.ring.model import build_ring, distribute  # most cases do without the engine

    ring = build_ring(case, cache)
    assert ring.rings is not None
    gear_ring = ring.rings.gear_ring
    distributions = distribute(ring.model, case.load_cases())
    deflection = max(waviness(gear_ring.deflection(each.loads)) for each in distributions)
    return SupportFace(
        radius_mm=case.pitch_diameter / 2, flatness_mm=waviness(gear_ring.heights), deflection_mm=deflection
    )


def _face_table(gears: LoadedGears, found: GearMisalignmentValues) -> Table:
    """The line load along the tooth, before and after running in."""
    places = np.linspace(0, 1, _FACE_POINTS)
    mean_load = gears.tangential_force / gears.face_width
    return {
        "position_mm": places * gears.face_width,
        "new_n_per_mm": mean_load * teeth.load_over_mean(found.initial_face_load_factor, places),
        "run_in_n_per_mm": mean_load * teeth.load_over_mean(found.face_load_factor, places),
    }
