"""The part of an end face that may touch the neighbouring raceway. Lengths are in mm."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.geometry.bodies import Roller, Side
from rollerlab.geometry.meridian import end_scale, recess_radius
from rollerlab.mesh.blocks import Section
from rollerlab.mesh.end_plan import EndPlan

_QUAD_NODES = 9
_MIDDLE_NODE = 4


@dataclass(frozen=True)
class EndPatch:
    """Candidate nodes by their number in the section, with their `points` (node, xy) and their shares of the area.

    `sizes` is the size of each node's elements across the contact. `border` marks where the refined zone stops.
    """

    nodes: Ints
    points: Floats
    areas: Floats
    sizes: Floats
    border: Bools

    @property
    def radii(self) -> Floats:
        """Each node's distance from the axis."""
        return np.hypot(*self.points.T)


def end_patch(roller: Roller, side: Side, plan: EndPlan, section: Section) -> EndPatch:
    """The nodes of the elements that reach into the planned zone of this end face."""
    points = section.points * end_scale(roller, side)
    x = abs(points[section.quads, 0])  # (element, node), as are y and r
    y = abs(points[section.quads, 1])
    r = np.hypot(x, y)
    middle_r = r[:, _MIDDLE_NODE]
    face_radius = roller.face_radius(side)

    in_zone = y.min(axis=1) < plan.along
    if plan.form == "rim":
        in_zone &= r.max(axis=1) > face_radius - plan.across
        in_zone &= middle_r < face_radius + plan.arc
    else:
        in_zone &= x.min(axis=1) < plan.across
    # A recess, and the edge radius past the end of a line, fall away at once: they are no border.
    falls_away = middle_r < recess_radius(roller, side)
    if plan.form == "line":
        falls_away |= middle_r > face_radius
    is_candidate = in_zone & ~falls_away
    is_beyond_border = ~in_zone & ~falls_away

    quads = section.quads[is_candidate]
    nodes = np.unique(quads)
    areas = np.bincount(quads.ravel(), nodal_areas(points[quads]).ravel())[nodes]
    across = r if plan.form == "rim" else x
    element_sizes = np.ptp(across[is_candidate], axis=1)
    summed_sizes = np.bincount(quads.ravel(), element_sizes.repeat(_QUAD_NODES))[nodes]
    elements_at_node = np.bincount(quads.ravel())[nodes]
    border = np.isin(nodes, section.quads[is_beyond_border])
    return EndPatch(nodes, points[nodes], areas, summed_sizes / elements_at_node, border)


def nodal_areas(points: Floats) -> Floats:
    """The integral of each shape function, (element, node), over nine-node quadrilaterals (element, node, xy)."""
    gauss, weights = np.polynomial.legendre.leggauss(3)
    # The three quadratic shape functions of a line and their slopes, as (node, Gauss point).
    shapes = np.array([gauss * (gauss - 1) / 2, 1 - gauss**2, gauss * (gauss + 1) / 2])
    slopes = np.array([gauss - 0.5, -2 * gauss, gauss + 0.5])
    dx_du, dy_du = np.einsum("ena,nq->aeq", points, np.kron(shapes, slopes))
    dx_dv, dy_dv = np.einsum("ena,nq->aeq", points, np.kron(slopes, shapes))
    jacobian = dx_du * dy_dv - dy_du * dx_dv
    return (jacobian * np.kron(weights, weights)) @ np.kron(shapes, shapes).T
