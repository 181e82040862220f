"""The shoulders and kinks that the section method's search finds, as zones for the layers of the solid mesh."""

from __future__ import annotations

import math

import numpy as np

from rollerlab.contact.job import Job
from rollerlab.geometry.bodies import SIDES
from rollerlab.mesh.plan import Feature
from rollerlab.sections.cells import middles, peak_cells
from rollerlab.sections.search import breaks, sketch

_MUCH_SHORTER = 4
"""A peak needs layers of its own if the search gives it cells this many times shorter than the usual layers."""
_ZONE_CELLS = 2.1
"""A zone holds the cells round its peak that are at most this many times as long as the peak's."""


def find_features(job: Job, usual_layer: float) -> tuple[Feature, ...]:
    """The narrow peaks between the roller's own corners, which have their layers anyway."""
    line = job.line
    if not any(profile.bends_inside or math.isfinite(profile.shortest_wave) for profile in line.profiles):
        return ()
    found = sketch(job, line)
    lengths = np.diff(found.borders)
    z = middles(found.borders)
    from_corner = np.minimum(*(abs(z - line.corner(side)) for side in SIDES))
    is_inside = (z > line.corner("left")) & (z < line.corner("right")) & (from_corner > found.half_width / 2)
    is_narrow = is_inside & (lengths < usual_layer / _MUCH_SHORTER)

    features = []
    for cell in np.flatnonzero(peak_cells(found.line_load, found.line_load[is_inside].max(initial=0)) & is_narrow):
        is_long = ~is_inside | (lengths > _ZONE_CELLS * lengths[cell])
        first = np.flatnonzero(np.r_[True, is_long[:cell]])[-1]
        last = cell + np.flatnonzero(np.r_[is_long[cell:], True])[0]
        start = float(found.borders[first])
        stop = float(found.borders[last])
        inner_breaks = tuple(place for place in breaks(job, line) if start <= place <= stop)
        features.append(Feature(start, stop, float(lengths[cell]), inner_breaks))
    return tuple(features)
