"""How long the layers along a contact line are to be, in mm, for its profiles and the part of it that touches."""

from __future__ import annotations

import math
from dataclasses import dataclass

from rollerlab.geometry.lines import ContactLine
from rollerlab.geometry.profiles import Profile

LAYERS_ALONG_CONTACT = 12
SHOULDER = 0.1
"""The share of the length, at each end, over which a profile bends most and gets shorter layers."""
_LAYERS_ON_SHOULDER = 4
_LEAST_TOUCHING = 0.75
"""The layers are halved until the contact covers at least this share of `LAYERS_ALONG_CONTACT`."""
_SPARE_LAYERS = 2
"""Beyond each end of a short contact, for it may be longer than its estimate."""


@dataclass(frozen=True)
class LayerPlan:
    """Layers are `axial` long over the z range `span`, and at most `shoulder` long near the corners."""

    span: tuple[float, float]
    axial: float
    shoulder: float


def plan_layers(line: ContactLine, touched: tuple[float, float]) -> LayerPlan:
    """The layers for a contact over the z range `touched`. A short contact gets short layers on a short span."""
    touched_start, touched_stop = touched
    touched_length = touched_stop - touched_start
    halvings = max(math.ceil(math.log2(_LEAST_TOUCHING * line.length / touched_length)), 0)
    step = line.length / 2**halvings / LAYERS_ALONG_CONTACT

    start = line.corner("left")
    stop = line.corner("right")
    if halvings > 1:
        start = max((math.floor(touched_start / step) - _SPARE_LAYERS) * step, start)
        stop = min((math.ceil(touched_stop / step) + _SPARE_LAYERS) * step, stop)

    axial = min(step, *(_longest_layer(profile, line.length) for profile in line.profiles))
    _, shoulder = shortest_layers(line.length)
    if all(profile.is_straight for profile in line.profiles):
        shoulder = line.length
        if touched_length > (1 - 1e-9) * line.length:
            axial *= 2  # between the corners' own zones the line load is all but linear
    return LayerPlan((start, stop), axial, shoulder)


def shortest_layers(length: float) -> tuple[float, float]:
    """The layers in the middle and on the shoulders that follow a profile which bends anywhere on this length."""
    return length / (2 * LAYERS_ALONG_CONTACT), length * SHOULDER / _LAYERS_ON_SHOULDER


def _longest_layer(profile: Profile, length: float) -> float:
    """The longest layer that follows a profile on a line of this length."""
    if math.isfinite(profile.shortest_wave):
        return profile.shortest_wave / 2
    if profile.bends_inside:
        axial, _ = shortest_layers(length)
        return axial
    return length
