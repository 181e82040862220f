"""The size of the contact that was found on an end face, in mm."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.mesh.end_faces import EndPatch
from rollerlab.mesh.end_plan import EndFootprint, EndPlan

_SEMI_ELLIPSE = 4
_SEMI_ELLIPSOID = 5
"""The square of a semi-axis over the second moment of a pressure of that shape."""


def measure_end_footprint(face_radius: float, plan: EndPlan, patch: EndPatch, pressure: Floats) -> EndFootprint:
    """The footprint of the `pressure` at each node of a patch: from its second moments, or across a rim its extent."""
    x, y = patch.points.T
    forces = pressure * patch.areas
    if plan.form == "line":
        return EndFootprint("line", _semi_axis(x, forces, _SEMI_ELLIPSE, plan.across_size), face_radius)
    along = _semi_axis(y, forces, _SEMI_ELLIPSOID, plan.along_size)
    if plan.form == "point":
        return EndFootprint("point", _semi_axis(x, forces, _SEMI_ELLIPSOID, plan.across_size), along)
    loaded_radii = patch.radii[pressure > 0]
    halfway_to_next_node = plan.across_size / 4
    inwards = max(face_radius - loaded_radii.min(), 0) + halfway_to_next_node
    outwards = max(loaded_radii.max() - face_radius, 0) + halfway_to_next_node
    return EndFootprint("rim", inwards, along, outwards if plan.arc else 0.0)


def _semi_axis(places: Floats, forces: Floats, shape_factor: float, element_size: float) -> float:
    """The semi-axis of the shape with the second moment of these forces; at least half an element."""
    second_moment = np.average(places**2, weights=forces)
    return max(float(np.sqrt(shape_factor * second_moment)), element_size / 2)
