"""The closed-form crane checks

The sources are Bagautdinov and Shestakov for the out-of-flat support, Andrianov and Ivanov for the gear geometry,
Bondarenko and Zinko for the ball bearing, and Mobilo (2018) for the rope.
"""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from rollerlab import load_case
from rollerlab.kinds.gear_misalignment.angles import shaft_slope
from rollerlab.kinds.gear_misalignment.teeth import face_load_factor
from rollerlab.kinds.rope_sheave.reeving import GRAVITY, reeving_efficiency
from support import CASES, sample


def test_misalignment_angles(ledger):
    def angles(flatness, deflection=0):
        return sample("gear-misalignment", {"support.flatness": flatness, "support.deflection": deflection})[
            "misalignment"
        ]

    for flatness, angle in ((2.2, 0.233), (1.87, 0.198), (1.3, 0.137)):
        ledger.agrees(
            f"misalignment for {flatness} mm, degrees", angles(flatness)["flatness_deg"], angle, within=0.0006
        )
    for deflection, total, printed in ((1.87, 0.430, 0.761), (1.3, 0.370, 0.338)):
        found = angles(2.2, deflection)
        ours = found["flatness_deg"] + found["deflection_deg"]
        ledger.agrees(f"2.2 mm and {deflection} mm together, degrees", ours, total, within=0.0006)
        why = "The printed total is not the sum of the paper's own two angles."
        ledger.beside(f"Flatness 2.2 mm with deflection {deflection} mm, degrees", ours, printed, why)


def test_running_in(ledger):
    def result(factor):
        return sample("gear-misalignment", {"gears.face_load_factor": factor})

    table = {
        2.056: 1.528,
        1.444: 1.222,
        1.404: 1.202,
        1.004: 1.002,
        2.696: 1.848,
        1.956: 1.478,
        1.908: 1.454,
        1.424: 1.212,
    }
    for new, worn in table.items():
        ledger.agrees(f"K after running in, from k = {new}", result(new)["face_load_factor"], worn, within=0.0005)
    for new, stress in ((1.444, 1493), (1.404, 1480), (1.004, 1352)):
        ours = 1669 * result(new)["contact_stress_mpa"] / result(2.056)["contact_stress_mpa"]
        ledger.agrees(f"contact stress at K = {table[new]}, from 1669 MPa", ours, stress, within=0.6)


@pytest.mark.parametrize("angle", [0.002, 0.02, 0.2])
def test_bed_of_springs_carries_the_force(angle):
    gears = load_case(CASES / "gear-misalignment.toml").gears
    peak = face_load_factor(gears, angle) * gears.tangential_force / gears.face_width
    place = np.linspace(0, gears.face_width, 20001)
    load = np.maximum(peak - gears.mesh_stiffness * math.tan(math.radians(angle)) * place, 0)
    assert np.trapezoid(load, place) == pytest.approx(gears.tangential_force, rel=1e-5)


@pytest.mark.parametrize("mounting", ["overhung", "between"])
def test_shaft_slope_by_virtual_work(mounting):
    shaft = load_case(CASES / "gear-misalignment.toml", {"shaft.mounting": mounting}).shaft
    span, at = shaft.span, shaft.span + shaft.distance if mounting == "overhung" else shaft.distance
    x = np.linspace(0, max(span, at), 200001)
    by_force = (1 - at / span) * x + at / span * np.maximum(x - span, 0) - np.maximum(x - at, 0)
    by_couple = (-x + np.maximum(x - span, 0)) / span + (x > at)
    slope = 1e4 * np.trapezoid(by_force * by_couple, x) / (210000 * math.pi * shaft.diameter**4 / 64)
    assert shaft_slope(shaft, 1e4, 210000) == pytest.approx(math.degrees(abs(slope)), rel=1e-3)


def gears(**keys):
    return sample("gear-geometry", {"gears": {"module": 20, "pinion_teeth": 12, **keys}})


def test_tips(ledger):
    ledger.agrees(
        "tip diameter, internal, m 20, z 159, mm", gears(gear_teeth=159, internal=True)["tip_diameter_mm"], 3140, 1e-9
    )
    ours = gears(module=18, gear_teeth=138, gear_shift=0.5, tip_diameter=2534.4)["tip_shortening"]
    ledger.agrees("tip shortening, m 18, z 138, Ø2534.4", ours, -0.1, 1e-6)
    ledger.beside("Tip shortening of that gear", ours, -1, "The paper's own formula gives -0.1.")
    for teeth, needed in ((25, -0.321), (31, -0.257), (41, -0.192), (51, -0.153), (76, -0.102), (131, -0.058)):
        ours = gears(gear_teeth=teeth, internal=True)["interference.needed_tip_shortening"]
        ledger.agrees(f"tip shortening against interference, z {teeth}", ours, needed, within=0.003)


def test_pinion_shift(ledger):
    ledger.agrees(
        "least shift of 17 teeth, the classic limit",
        gears(pinion_teeth=17, gear_teeth=99)["pinion.least_shift"],
        0,
        within=0.01,
    )
    shift = gears(gear_teeth=99)["pinion.largest_shift"]
    base, tip, alpha = 6 * math.cos(math.radians(20)), 7 + shift, math.radians(20)
    unrolled = math.sqrt(tip**2 - base**2) / base
    half_tooth = (math.pi / 2 + 2 * shift * math.tan(alpha)) / 12 + math.tan(alpha) - alpha
    flank = complex(
        math.cos(unrolled) + unrolled * math.sin(unrolled), math.sin(unrolled) - unrolled * math.cos(unrolled)
    )
    assert np.angle(flank) == pytest.approx(half_tooth)  # the involute meets the tooth's centre line at the tip


def test_braking_load_is_the_first_swing():
    def motion(_, state):
        twist, speed = state
        return speed, (80e3 - 1e3 * twist) / 1.5 - (1e3 * twist + 12e3) / 9

    swing = solve_ivp(motion, (0, 0.2), [-12, 0], max_step=2e-4).y[0].max() * 1e3
    assert sample("gear-geometry", {"braking.decay": 1})["braking_load_n"] == pytest.approx(swing, rel=1e-4)


def test_ball_bearing(ledger):
    few, many = (sample("ball-bearing", {"bearing.balls": count}) for count in (10, 20))
    ball = few["ball_radius_mm"]
    assert 180 * 0.9 / math.degrees(math.asin(ball / (ball + 25))) == pytest.approx(10)
    assert few["outer_turning_friction"] / few["inner_turning_friction"] == pytest.approx(1 + 2 * ball / 25)
    assert few["ball_load_n"] == pytest.approx(5 * few["load_n"] / 10)
    lost = 2 * math.pi * 25 * (few["inner_resistance_n"] + few["outer_resistance_n"])
    useful = 2 * math.pi * (25 + ball) * few["ball_load_n"]
    assert few["efficiency"] == pytest.approx(useful / (useful + lost))
    fall = 1 - many["journal_friction"] / few["journal_friction"]
    assert fall > 0
    why = "For K = 0.9. The paper does not state its K, so the figure cannot be recomputed."
    ledger.beside("Fall of the journal friction from 10 to 20 balls, %", 100 * fall, 26.6, why)


def test_rope_loss(ledger):
    given = {"diameter": 16, "tension": 30e3, "a1": 0.0003, "a2": 0.04}
    found = sample("rope-sheave", {"rope": given})["rope"]
    short_form = 5.1 / 0.5 * (0.0003 + 0.04 / found["stress_mpa"]) * (16 / 400) ** 2
    ledger.agrees("rope loss over the paper's short form", found["loss"] / short_form, 1, 0.002)


@pytest.mark.parametrize("elastic", [{}, {"bending_stiffness": 4e6}])
def test_fit_finds_the_coefficients_again(elastic):
    def result(**keys):
        return sample("rope-sheave", {"rope": {"diameter": 16, "tension": 30e3, **elastic, **keys}})["rope"]

    losses = [
        {"tension": t, "sheave_diameter": 400, "loss": result(tension=t, a1=0.3, a2=20)["loss"]}
        for t in (8e3, 20e3, 60e3)
    ]
    fitted = result(measurements=losses)
    assert (fitted["a1"], fitted["a2_mpa"]) == pytest.approx((0.3, 20))


def test_measured_losses_carry_over_to_another_sheave():
    small, own = (sample("rope-sheave", {"sheave.diameter": size})["rope.loss"] for size in (200, 400))
    assert small == pytest.approx(4 * own)


def test_reeving():
    assert reeving_efficiency(0.97, 4, 1) == pytest.approx((1 - 0.97**4) / (4 * 0.03) * 0.97)


@pytest.mark.parametrize("clutch", [180e3, 900e3])
def test_stopping_distance_by_time_steps(clutch):
    def motion(_, state):
        return state[1], GRAVITY * (1 - np.clip(6e3 * (state[0] - 20), 0, clutch) / 120e3)

    def stopped(_, state):
        return state[1]

    stopped.terminal = True
    distance = solve_ivp(motion, (0, 5), [0, 200], events=stopped, max_step=2e-4).y[0, -1]
    found = sample("rope-sheave", {"safety.clutch_force": clutch})["safety"]
    assert found["stopping_distance_mm"] == pytest.approx(distance, rel=1e-4)
    assert (found["clutch_slip_mm"] > 0) == (clutch < 5e5)
