"""Whether a mesh resolved the contact that it found, and what to plan for if it did not. Lengths are in mm."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.job import Job
from rollerlab.contact.model import ContactModel, Pressing
from rollerlab.geometry.bodies import SIDES, SIGN, Side
from rollerlab.mesh.footprint import Footprint, arc_reach
from rollerlab.mesh.plan import ARC_MARGIN, MARGIN
from rollerlab.post.end_footprint import measure_end_footprint
from rollerlab.post.generatrix import Generatrix

_GROW = 1.4
"""For a contact that reached the border of its zone, and so did not show its true size."""
_GROW_ACROSS = 1.2
"""The same for the zone across the generatrix."""
_SPARE_WIDTH = 1.1
"""The next zone is planned for this much more than a width that too few elements measured."""
_JUST_NARROWER = 0.99
"""Of the width that the last mesh would have resolved, so that the next one is surely finer."""
_ROUGH_COUNT = 2
"""A mesh of so few elements across the contact cannot measure its width, and is not held to the count."""
_FEWEST_ALONG = 8
"""Layers along the contact."""
_FEWEST_ON_ARC = 2.5
"""Layers on the part of an edge radius that touches."""
_NEAR_CORNER = 4
"""Layers on either side of a corner within which its peak lies."""
_RIVAL_PEAK = 0.8
"""A peak above this share of the highest pressure may prove the highest on a finer mesh."""
_ROUNDING = 1e-9
"""Over the roller's length."""


def mean_half_width(generatrix: Generatrix) -> float:
    """The half-width of the contact, weighted by the line load."""
    return float(np.average(generatrix.half_width, weights=generatrix.weights * generatrix.line_load))


def elements_across_end(job: Job, side: Side, model: ContactModel, pressure: Floats) -> float:
    """How many elements lie across the contact on an end face, under the `pressure` at each node of its patch."""
    patch = model.patches[side]
    found = measure_end_footprint(job.line.roller.face_radius(side), model.plan.ends_by_side[side], patch, pressure)
    element_size = float(np.average(patch.sizes, weights=pressure * patch.areas))
    return found.full_width / element_size


def review(
    job: Job, model: ContactModel, pressing: Pressing, generatrix: Generatrix, planned: Footprint
) -> tuple[list[str], Footprint]:
    """The faults of the mesh for this contact, and the footprint for which to plan the next one."""
    findings = _Review(job, model, pressing, generatrix, planned)
    findings.check_width()
    findings.check_length()
    for side in SIDES:
        findings.check_edge_radius(side)
    findings.check_end_faces()
    return findings.faults, findings.better


class _Review:
    """Each check that finds a fault adds it to `faults`, and mends its own part of the `better` footprint."""

    def __init__(
        self, job: Job, model: ContactModel, pressing: Pressing, generatrix: Generatrix, planned: Footprint
    ) -> None:
        self.job = job
        self.model = model
        self.plan = model.plan
        self.pressing = pressing
        self.generatrix = generatrix
        self.half_width = mean_half_width(generatrix)
        self.loaded_nodes = np.flatnonzero(generatrix.line_load)
        self.faults: list[str] = []
        self.better = planned

    def check_width(self) -> None:
        """The contact must stay inside the refined zone, and span the wanted number of elements."""
        plan = self.plan
        widest = float(self.generatrix.half_width.max())
        reached_border = self.pressing.pressure[:, -1].any()
        if reached_border:
            self.faults.append("the contact reached the border of the refined zone")
            self.better = replace(self.better, widest=max(_GROW_ACROSS * plan.zone / MARGIN, widest))

        count = self.job.density.elements_across_contact
        is_held_to_count = not self.job.density.element_size and count > _ROUGH_COUNT
        if is_held_to_count and 2 * self.half_width < count * plan.element:
            self.faults.append(f"only {2 * self.half_width / plan.element:.1f} elements lay across the contact")
            half_width = min(self.half_width, _JUST_NARROWER * count * plan.element / 2)
            half_width = max(half_width, plan.element / 2)  # a mesh cannot show less
            self.better = replace(self.better, half_width=half_width)
            if not reached_border:
                self.better = replace(self.better, widest=_SPARE_WIDTH * max(widest, half_width))

    def check_length(self) -> None:
        """The contact must stay on the span of even layers, and not be much shorter than they were cut for."""
        z = self.generatrix.z
        line = self.job.line
        first = self.loaded_nodes[0]
        last = self.loaded_nodes[-1]
        slack = _ROUNDING * line.roller.length

        touched_start, touched_stop = np.clip([z[first], z[last]], line.corner("left"), line.corner("right"))
        even_start, even_stop = self.plan.span
        left_the_span = touched_start < even_start - slack or touched_stop > even_stop + slack

        # The contact ends somewhere before the first free node on each side.
        start = float(z[max(first - 1, 0)])
        stop = float(z[min(last + 1, len(z) - 1)])
        planned_start, planned_stop = self.better.span
        is_short = stop - start < min(_FEWEST_ALONG * self.plan.axial, planned_stop - planned_start - slack)
        if left_the_span or is_short:
            self.faults.append("the layers did not suit the length of the contact")
            self.better = replace(self.better, span=(start, stop))

    def check_edge_radius(self, side: Side) -> None:
        """A contact that runs onto an edge radius must end on its refined part, and be resolved there."""
        line = self.job.line
        index = SIDES.index(side)
        refined_arc = self.plan.arcs[index]
        layer_length = self.plan.edge_sizes[index]
        last_node = 0 if side == "left" else -1
        last_loaded = self.loaded_nodes[0] if side == "left" else self.loaded_nodes[-1]
        touches_last_node = bool(self.generatrix.line_load[last_node])
        reach = SIGN[side] * (self.generatrix.z[last_loaded] - line.corner(side))

        arcs = dict(zip(SIDES, self.better.arcs, strict=True))
        if not refined_arc and touches_last_node and line.roller.edge_at(side).kind == "radius":
            self.faults.append(f"the contact reached the {side} edge radius")
            end_half_width = float(self.generatrix.half_width[last_node])
            arcs[side] = arcs[side] or arc_reach(line, self.job.load.tilt, side, end_half_width, self.half_width)
        elif refined_arc and touches_last_node:
            self.faults.append(f"the contact ran past the refined part of the {side} edge radius")
            arcs[side] = _GROW * max(arcs[side], refined_arc / ARC_MARGIN)
        elif refined_arc and self._peak_is_coarse(side, reach, layer_length):
            self.faults.append(f"too few elements lay under the peak of the {side} edge radius")
            arcs[side] = min(arcs[side] / _GROW, reach + layer_length)
        self.better = replace(self.better, arcs=(arcs["left"], arcs["right"]))

    def check_end_faces(self) -> None:
        """The contact on each end face must stay inside its zone, and span the wanted number of elements."""
        count = self.job.density.elements_across_contact
        ends = dict(zip(SIDES, self.better.ends, strict=False))
        for side, patch in self.model.patches.items():
            pressure = self.pressing.end_pressures[side]
            face_radius = self.job.line.roller.face_radius(side)
            found = measure_end_footprint(face_radius, self.plan.ends_by_side[side], patch, pressure)
            elements_across = elements_across_end(self.job, side, self.model, pressure)
            if pressure[patch.border].any():
                self.faults.append(f"the contact on the {side} end face reached the border of its zone")
                ends[side] = replace(found, margin=_GROW * ends[side].margin)
            elif count > _ROUGH_COUNT and elements_across < count * self.plan.refinement:
                self.faults.append(f"too few elements lay across the contact on the {side} end face")
                ends[side] = replace(found, margin=ends[side].margin)
        if ends and self.plan.mirrored:
            ends["left"] = ends["right"]
        self.better = replace(self.better, ends=tuple(ends.values()))

    def _peak_is_coarse(self, side: Side, reach: float, layer_length: float) -> bool:
        """An edge radius that is barely touched needs no finer mesh, as long as the peak lies elsewhere."""
        if self.job.density.edge_element_size or reach < 0 or reach >= _FEWEST_ON_ARC * layer_length:
            return False
        pressure = self.generatrix.pressure
        is_near = abs(self.generatrix.z - self.job.line.corner(side)) <= _NEAR_CORNER * layer_length
        return bool(pressure[is_near].max() > _RIVAL_PEAK * pressure.max())
