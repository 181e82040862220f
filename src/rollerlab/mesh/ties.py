"""Away from a contact, an element's face and centre nodes follow its other twenty.

Pressure from nodal forces needs nine-node faces, but the far field does not. Tying those nodes leaves a conforming,
quadratic mesh with some 45 % fewer unknowns, which factorises twice as fast.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.mesh.solids import NODE_INDICES, Solid

_MIDDLES = (NODE_INDICES == 1).sum(axis=1)
"""0 for a corner, 1 on an edge, 2 on a face and 3 at the centre."""

_TIEABLE = np.argsort(_MIDDLES, kind="stable")[20:]
"""The six faces, and then the centre, which follows them."""


def _coons_weights(node: int) -> Floats:
    """Transfinite interpolation from the border of this face, or of the whole element."""
    is_on_it = ((NODE_INDICES[node] == NODE_INDICES) | (NODE_INDICES[node] == 1)).all(axis=1)
    steps = _MIDDLES[node] - _MIDDLES
    return np.where(is_on_it & (steps > 0), -((-0.5) ** abs(steps)), 0.0)


WEIGHTS = {int(node): _coons_weights(node) for node in _TIEABLE}
"""What each of them takes from the element's 27 nodes."""


def tie_far_nodes(solid: Solid, contact_nodes: Ints) -> Solid:
    """An element with a contact node stays whole.

    The tied nodes also move to their interpolated places, so that a rigid rotation still costs no energy.
    """
    hexes, is_near = solid.hexes, np.zeros(len(solid.points), dtype=bool)
    is_near[contact_nodes] = True
    is_near[hexes[is_near[hexes].any(axis=1)]] = True
    far = np.unique(hexes[:, _TIEABLE])
    solid = replace(solid, tied=far[~is_near[far]])
    return replace(solid, points=followed(solid, solid.points))


def followed(solid: Solid, values: Floats) -> Floats:
    """Nodal values, with those of the tied nodes interpolated."""
    values, hexes, is_tied = values.copy(), solid.hexes, solid.is_tied
    for node, weights in WEIGHTS.items():
        own = hexes[is_tied[hexes[:, node]]]
        values[own[:, node]] = weights[weights != 0] @ values[own[:, weights != 0]]
    return values
