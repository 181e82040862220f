"""The part of an end face that may touch the neighbouring raceway."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.geometry.bodies import Roller, Side
from rollerlab.geometry.meridian import end_scale
from rollerlab.mesh.blocks import Section
from rollerlab.mesh.plan import EndPlan


@dataclass(frozen=True)
class EndPatch:
    """Candidate nodes by their number in the section. `border` marks those where the refined zone stops.

    `sizes` is the size of each node's elements across the contact.
    """

    nodes: Ints
    points: Floats
    areas: Floats
    sizes: Floats
    border: Bools

    @property
    def radii(self) -> Floats:
        return np.hypot(*self.points.T)


def end_patch(roller: Roller, side: Side, plan: EndPlan, section: Section) -> EndPatch:
    points = section.points * end_scale(roller, side)
    x, y = abs(points[section.quads]).transpose(2, 0, 1)
    r, end, face = np.hypot(x, y), roller.end_at(side), roller.face_radius(side)
    if plan.form == "rim":
        inside = (r.max(axis=1) > face - plan.across) & (r[:, 4] < face + plan.arc) & (y.min(axis=1) < plan.along)
    else:
        inside = (x.min(axis=1) < plan.across) & (y.min(axis=1) < plan.along)
    # A recess, and the edge radius past the end of a line, fall away at once: they are no border.
    is_clear = (r[:, 4] > face) & (plan.form == "line")
    if (end.kind != "flat") and end.kind == "concave":
        is_clear |= r[:, 4] < end.rim_radius(face)
    quads = section.quads[inside & ~is_clear]
    nodes = np.unique(quads)
    areas = np.bincount(quads.ravel(), nodal_areas(points[quads]).ravel())
    across = np.ptp((r if plan.form == "rim" else x)[inside & ~is_clear], axis=1)
    sizes = np.bincount(quads.ravel(), across.repeat(9))[nodes] / np.bincount(quads.ravel())[nodes]
    border = np.isin(nodes, section.quads[~inside & ~is_clear])
    return EndPatch(nodes, points[nodes], areas[nodes], sizes, border)


def nodal_areas(corners: Floats) -> Floats:
    """The integral of each shape function over nine-node quadrilaterals (element, node, xy)."""
    t, weights = np.polynomial.legendre.leggauss(3)
    value = np.array([t * (t - 1) / 2, 1 - t**2, t * (t + 1) / 2])
    slope = np.array([t - 0.5, -2 * t, t + 0.5])
    u, v = (np.einsum("ena,nq->aeq", corners, np.kron(*pair)) for pair in ((value, slope), (slope, value)))
    return ((u[0] * v[1] - u[1] * v[0]) * np.kron(weights, weights)) @ np.kron(value, value).T
