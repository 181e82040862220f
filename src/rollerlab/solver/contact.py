"""A solved contact, and the values that follow from it alone."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.contact.job import Job
from rollerlab.contact.model import ContactModel, Pressing, press
from rollerlab.geometry.bodies import SIDES, Side
from rollerlab.post.coverage import elements_across_end
from rollerlab.post.edges import EdgeResult, edge_zone, measure_edge
from rollerlab.post.ends import EndContact, measure_end
from rollerlab.post.generatrix import Generatrix, measure_generatrix
from rollerlab.progress import step

_LEAST_APPROACH = 1e-30
"""In mm. Keeps a relative change finite where a tilt brings the approach to zero."""


@dataclass(frozen=True)
class Contact:
    """A job pressed on a model.

    `reused` says that no model was condensed for it, and `remeshed` why earlier meshes were dropped.
    """

    job: Job
    model: ContactModel
    pressing: Pressing
    generatrix: Generatrix
    reused: bool = False
    remeshed: tuple[str, ...] = ()

    @cached_property
    def edges(self) -> dict[Side, EdgeResult]:
        """What happens at each end of the generatrix."""
        return {side: measure_edge(self.job, self.generatrix, side) for side in SIDES}


def pressed(job: Job, model: ContactModel, guess: Bools | None = None, form_error: Floats | float = 0.0) -> Contact:
    """The contact on this very model, resolved or not. `guess` and `form_error` are those of `press`."""
    with step("pressing"):
        pressing = press(model, job, guess=guess, form_error=form_error)
    return Contact(job, model, pressing, measure_generatrix(pressing))


def end_contacts(contact: Contact) -> dict[Side, EndContact]:
    """The contacts of both end faces; none without a thrust. A mirrored model holds the right face for both."""
    job = contact.job
    model = contact.model
    if job.load.thrust is None or not model.patches:
        return {}
    ends = {}
    for side in SIDES:
        modelled: Side = side if side in model.patches else "right"
        pressure = contact.pressing.end_pressures[modelled]
        elements_across = elements_across_end(job, modelled, model, pressure)
        ends[side] = measure_end(job.line, job.load.thrust, side, model.patches[modelled], pressure, elements_across)
    return ends


def finite_peak(contact: Contact) -> float:
    """The highest pressure, in MPa, that is a property of the roller: next to a singular corner, the edge mean."""
    start = -np.inf
    stop = np.inf
    candidates = []
    for side, edge in contact.edges.items():
        if not edge.singular:
            continue
        candidates.append(edge.mean_pressure_mpa)
        zone_start, zone_stop = edge_zone(contact.job.line, contact.job.load.force, side)
        if side == "left":
            start = zone_stop
        else:
            stop = zone_start
    z = contact.generatrix.z
    if ((z >= start) & (z <= stop)).any():
        peak_between_zones, _ = contact.generatrix.peak(start, stop)
        candidates.append(peak_between_zones)
    return max(candidates)


def tenfold_penalty_change(contact: Contact) -> float:
    """The most that ten times the penalty moves the approach, or a pressure, as a share of its peak."""
    pressing = contact.pressing
    stiffer = press(contact.model, contact.job, 10 * pressing.penalty, pressing.touching)
    changes = [_change_over_peak(contact.generatrix.pressure, measure_generatrix(stiffer).pressure)]
    for side, pressure in pressing.end_pressures.items():
        changes.append(_change_over_peak(pressure, stiffer.end_pressures[side]))
    changes.append(abs(stiffer.approach - pressing.approach) / max(abs(stiffer.approach), _LEAST_APPROACH))
    return max(changes)


def _change_over_peak(before: Floats, after: Floats) -> float:
    return float(abs(after - before).max() / before.max())
