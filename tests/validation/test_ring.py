"""The slewing ring

A ring of 134 rollers of Ø30 mm, unless a row says otherwise. The contact angle is measured from the plane of the
ring, so a raceway's radius in the rolling direction is D/(2 cos α). The thesis's quick rule takes D/(2 sin α),
which is the same at 45° only.
"""

import math

import numpy as np
import pytest

from rollerlab import solve
from rollerlab.kinds.ring import kinematics, ratings
from rollerlab.kinds.ring.model import distribute, rigid_slices
from support import ring, sample


def largest(changes):
    case = ring({"load.axial": 0, "load.moment": 0} | changes)
    return case, distribute(rigid_slices(case), case.load_cases())[0].largest


@pytest.mark.parametrize("angle", [45, 35])
def test_single_loads(angle, ledger):
    sine = math.sin(math.radians(angle))
    _, force = largest({"ring.contact_angle": angle, "load.axial": 3e5})
    ledger.agrees(f"{angle}°, axial: Qmax n sin α / Fa", force * 67 * sine / 3e5, 1, 1e-8)
    case, force = largest({"ring.contact_angle": angle, "load.moment": 5e8})
    ledger.agrees(f"{angle}°, moment: Qmax n D sin α / M", force * 67 * case.pitch_diameter * sine / 5e8, 4.085, 0.005)


def test_crane_loads(ledger):
    weights = [("220 kN", "23 m"), ("75 kN", "11 m"), ("450 kN", "-0.75 m"), ("900 kN", "-3 m")]
    load = {"weights": [{"force": force, "radius": radius} for force, radius in weights]}
    total = ring({"load": load | {"wind": {"force": "27 kN", "height": "6.5 m"}}}).load.total()
    ledger.agrees("Rothe Erde's example: Fa, kN", total.axial / 1e3, 1645, 1e-9)
    ledger.agrees("Rothe Erde's example: M, kN·m", total.moment / 1e6, 3023.0, 1e-9)


def test_kinematics(ledger):
    for angle, diameter, within in ((45, 1280.075, 0.0005), (35, 1280.44, 0.005)):
        found = ring({"ring.contact_angle": angle}).pitch_diameter
        ledger.agrees(f"pitch diameter at {angle}°, mm", found, diameter, within=within)
    for size, angle, diameter, slip in ((30, 35, 1280.44, 1.88), (30, 45, 1280.075, 1.63), (36, 45, 1444.918, 1.73)):
        found = 100 * kinematics.geometric_slip(size, diameter, math.radians(angle))
        ledger.agrees(f"geometric slip, Ø{size} at {angle}°, %", found, slip, within=0.005)


def test_quick_rule(ledger):
    factor = ratings.quick_rule_factor(30, 1278, math.radians(45))
    ledger.agrees("quick rule: σ over the root of F", factor, 8.754, within=0.001)
    ledger.agrees("quick rule: σ² over the allowed force", factor**2, 76.63, within=0.02)


def test_ratings(ledger):
    case = ring({"load.moment": 0})
    static = solve(case)["static.rating_n"]
    at_rating = solve(ring({"load.axial": static, "load.moment": 0}))
    assert at_rating["static.safety"] == pytest.approx(1)
    hertz = at_rating.tables["rollers"]["hertz_inner_mpa"].max()
    ledger.agrees("Hertz pressure under the ISO 76 rating, MPa", hertz, 4000, 0.01)
    gamma = 30 * 0.5**0.5 / 1280.075
    by_table = np.interp(gamma, [0.01, 0.02], [109.7, 127.8]) * (30 * 0.5**0.5) ** (7 / 9) * 67**0.75 * 30 ** (29 / 27)
    life = solve(case)["life"]
    ledger.agrees(
        "ISO 281 rating against a straight line through the table, kN", life["rating_n"] / 1e3, by_table / 1e3, 0.01
    )
    ledger.agrees(
        "life under an axial load over (Ca/Fa)^(10/3)",
        life["million_turns"] / (life["rating_n"] / 3e5) ** (10 / 3),
        1,
        1e-6,
    )


def test_sliding(ledger):
    """On a very large ring an end face spins at V on its rim and is dragged along at V."""
    large = kinematics.kinematic_values(ring({"ring.pitch_diameter": 1e7}))
    assert large.largest_rim_sliding == pytest.approx(2, rel=1e-4)
    assert large.end_sliding.right == pytest.approx(2**0.5, rel=1e-4)
    ours = kinematics.kinematic_values(ring())
    why = (
        "Sliding is the difference of two rigid-body velocities, not their sum. It cannot pass 2; where the rim touches"
        f" it is {ours.end_sliding.right:.2f}."
    )
    ledger.beside("Sliding at the rim of a flat end, over the roller's speed", ours.largest_rim_sliding, 2.24, why)


def test_friction(ledger):
    found = solve(ring({"load.axial": 0}))["friction"]
    thesis, catalogue = found["thesis_torque_n_mm"] / 1e3, found["catalogue_torque_n_mm"] / 1e3
    ledger.agrees("torque under a moment, μ D/2 ΣQ against the catalogue, N·m", thesis, catalogue, 0.25)
    assert 1 < found["torque_ratio"] < found["end_face_ratio"] < 1.72
    why = (
        f"The end faces alone give {found['end_face_ratio']:.2f}: a point on the axis still slides at full speed."
        " The rig's size and preload are not stated and our coefficients are assumed, so this validates nothing."
    )
    ledger.beside("Torque with traditional over modified rollers", found["torque_ratio"], "1.86, 1.72", why)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["ring-45-traditional", "ring-35-modified"])
def test_finite_element_law(name, ledger):
    result = sample(name)
    by_slices = result["law.rigid_slices_max_roller_load_n"]
    ledger.agrees(f"{name}: Qmax against the slice law, kN", result["max_roller_load_n"] / 1e3, by_slices / 1e3, 0.02)
    ledger.agrees(
        f"{name}: the law's approach against the 3D solve, %", 100 * result["law.approach_error"], 0, within=1
    )
