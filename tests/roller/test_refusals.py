"""Shapes and mixes that no method covers."""

import pytest

from rollerlab import InputError
from support import PREVIEW, SOLID, ring, roller

THRUST = {"load.end_thrust": 1000}


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        (SOLID | {"roller.bore": 8}, "roller.bore"),
        (PREVIEW | {"raceway.width": 10}, "raceway.width"),
        (THRUST | {"roller.taper": 2}, "roller.taper"),
        (THRUST | {"second_raceway.radius": -80}, "second_raceway"),
        ({"roller.taper": 2, "roller.barrel_radius": 90}, "roller.barrel_radius"),
        ({"roller.bore": 20}, "roller.bore"),
        ({"roller.taper": 30, "roller.length": 40}, "roller.taper"),
        ({"load.through": "bore"}, "load.through"),
        ({"load.through": "bore", "roller.bore": 8, "second_raceway.radius": 50}, "second_raceway"),
        ({"raceway.groove_radius": 50}, "raceway.groove_radius"),
        ({"roller.barrel_radius": 50, "raceway.groove_radius": 50}, "raceway.groove_radius"),
        ({"raceway.offset": 1}, "raceway.width"),
        ({"raceway.width": 10, "raceway.offset": 16}, "raceway.offset"),
        ({"raceway.width": 10, "raceway.undercut": {"width": 3, "depth": 1}}, "raceway.undercut.width"),
        ({"load.eccentricity": 10}, "load.eccentricity"),
        ({"load.eccentricity": 1, "load.tilt": 0.01}, "load.eccentricity"),
        ({"load.approach": 0.01}, "load.approach"),
    ],
)
def test_refused_by_name(changes, key):
    with pytest.raises(InputError) as refusal:
        roller(changes)
    assert refusal.value.key == key


@pytest.mark.parametrize(("key", "size"), [("roller.bore", 8), ("roller.taper", 2), ("roller.barrel_radius", 90)])
def test_a_ring_takes_solid_cylinders(key, size):
    with pytest.raises(InputError) as refusal:
        ring({key: size})
    assert refusal.value.key == key
