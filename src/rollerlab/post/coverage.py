"""Whether a mesh resolved the contact that it found, and what to plan for if it did not."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.job import Job
from rollerlab.contact.model import ContactModel, Pressing
from rollerlab.geometry.bodies import SIDES, SIGN, Side
from rollerlab.mesh.end_faces import EndPatch
from rollerlab.mesh.footprint import EndFootprint, Footprint, arc_reach
from rollerlab.mesh.plan import ARC_MARGIN, MARGIN, EndPlan
from rollerlab.post.generatrix import Generatrix

_GROW = 1.4
"""For a contact that reached the border of its zone, and so did not show its true size."""
_FEWEST_ALONG = 8
_FEWEST_ON_ARC = 2.5


def mean_half_width(generatrix: Generatrix) -> float:
    return float(np.average(generatrix.half_width, weights=generatrix.weights * generatrix.line_load))


def elements_across_end(job: Job, side: Side, model: ContactModel, pressure: Floats) -> float:
    plan, patch = model.plan.ends[SIDES.index(side)], model.patches[side]
    found = _end_footprint(job, side, plan, patch, pressure)
    size = float(np.average(patch.sizes, weights=pressure * patch.areas))
    return (found.across + found.arc if plan.form == "rim" else 2 * found.across) / size


def review(
    job: Job, model: ContactModel, pressing: Pressing, generatrix: Generatrix, planned: Footprint
) -> tuple[list[str], Footprint]:
    """The faults of the mesh for this contact, and the footprint for which to plan the next one."""
    plan, count, z = model.plan, job.density.elements_across_contact, pressing.z
    faults, better = [], planned
    half_width = mean_half_width(generatrix)
    if pressing.pressure[:, -1].any():
        faults.append("the contact reached the border of the refined zone")
        better = replace(better, widest=max(1.2 * plan.zone / MARGIN, float(generatrix.half_width.max())))
    if not job.density.element_size and 2 * half_width < count * plan.element and count > 2:
        faults.append(f"only {2 * half_width / plan.element:.1f} elements lay across the contact")
        width = max(min(half_width, 0.99 * count * plan.element / 2), plan.element / 2)
        widest = better.widest if len(faults) > 1 else 1.1 * max(float(generatrix.half_width.max()), width)
        better = replace(better, half_width=width, widest=widest)

    loaded = np.flatnonzero(generatrix.line_load)
    span = float(z[max(loaded[0] - 1, 0)]), float(z[min(loaded[-1] + 1, len(z) - 1)])
    start, stop = np.clip(z[loaded[[0, -1]]], job.line.roller.corner("left"), job.line.roller.corner("right"))
    slack = 1e-9 * job.line.roller.length
    is_short = span[1] - span[0] < min(_FEWEST_ALONG * plan.axial, planned.span[1] - planned.span[0] - slack)
    if start < plan.span[0] - slack or stop > plan.span[1] + slack or is_short:
        faults.append("the layers did not suit the length of the contact")
        better = replace(better, span=span)

    arcs = list(planned.arcs)
    for i, side in enumerate(SIDES):
        reach = SIGN[side] * (z[loaded[-i]] - job.line.roller.corner(side))
        if not plan.arcs[i] and generatrix.line_load[-i] and job.line.roller.edge_at(side).kind == "radius":
            faults.append(f"the contact reached the {side} edge radius")
            arcs[i] = arcs[i] or arc_reach(job.line, job.load.tilt, side, float(generatrix.half_width[-i]), half_width)
        elif plan.arcs[i] and generatrix.line_load[-i]:
            faults.append(f"the contact ran past the refined part of the {side} edge radius")
            arcs[i] = _GROW * max(arcs[i], plan.arcs[i] / ARC_MARGIN)
        elif plan.arcs[i] and _peak_is_coarse(job, generatrix, side, reach, plan.edge_sizes[i]):
            faults.append(f"too few elements lay under the peak of the {side} edge radius")
            arcs[i] = min(arcs[i] / _GROW, reach + plan.edge_sizes[i])

    ends = list(planned.ends)
    for side, patch in model.patches.items():
        i, pressure = SIDES.index(side), pressing.end_pressures[side]
        found = _end_footprint(job, side, plan.ends[i], patch, pressure)
        if pressure[patch.border].any():
            faults.append(f"the contact on the {side} end face reached the border of its zone")
            ends[i] = replace(found, margin=_GROW * ends[i].margin)
        elif count > 2 and elements_across_end(job, side, model, pressure) < count * plan.refinement:
            faults.append(f"too few elements lay across the contact on the {side} end face")
            ends[i] = replace(found, margin=ends[i].margin)
    if ends and plan.mirrored:
        ends[0] = ends[1]
    return faults, replace(better, arcs=(arcs[0], arcs[1]), ends=tuple(ends))


def _peak_is_coarse(job: Job, generatrix: Generatrix, side: Side, reach: float, size: float) -> bool:
    """An edge radius that is barely touched needs no finer mesh, as long as the peak lies elsewhere."""
    if job.density.edge_element_size or reach < 0 or reach >= _FEWEST_ON_ARC * size:
        return False
    near = abs(generatrix.z - job.line.roller.corner(side)) <= 4 * size
    return bool(generatrix.pressure[near].max() > 0.8 * generatrix.pressure.max())


def _end_footprint(job: Job, side: Side, plan: EndPlan, patch: EndPatch, pressure: Floats) -> EndFootprint:
    """Sizes from second moments: 1/4 of the square for a semi-ellipse, 1/5 for a semi-ellipsoid."""
    x, y = abs(patch.points.T)
    face = job.line.roller.face_radius(side)

    def spread(values: Floats, factor: float, least: float) -> float:
        return max(float(np.sqrt(factor * np.average(values**2, weights=pressure * patch.areas))), least / 2)

    if plan.form == "line":
        return EndFootprint("line", spread(x, 4, plan.across_size), face)
    along = spread(y, 5, plan.along_size)
    if plan.form == "point":
        return EndFootprint("point", spread(x, 5, plan.across_size), along)
    r = np.hypot(x, y)[pressure > 0]
    inwards = max(face - r.min(), 0) + plan.across_size / 4
    return EndFootprint("rim", inwards, along, max(r.max() - face, 0) + plan.across_size / 4 if plan.arc else 0.0)
