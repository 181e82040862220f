"""Ratings beside the standards' and the makers'

Makers print neither the count nor the length of their rollers. We assume 112 of 14 × 13 mm on 544 mm for INA's
XSU 14 0544, and 216 of 14 × 12.8 mm on 1094 mm for SKF's RKS.162.14.1094, on rigid rings.
INA's example has the ISO profile.
"""

import math

import pytest

from rollerlab import solve
from rollerlab.kinds.ring import ratings
from support import INA, SKF, ring_of

EXAMPLE = INA | {"roller.profile": "iso16281", "load": {"axial": 80e3, "radial": 40e3, "moment": 32e6}}
CATALOGUE = {"rating.catalogue_static": "680 kN", "rating.catalogue_dynamic": "270 kN", "duty.speed": "2 rpm"}
PLASTIC = {"raceway.material.youngs_modulus": 3000}
FACTORS = {
    "radial rollers": (ratings.radial_factor, (52.1, 74.1, 84.2)),
    "thrust rollers, 45°": (lambda gamma: ratings.thrust_factor(gamma, math.radians(45)), (109.7, 155.2, 175.5)),
    "thrust rollers, 60°": (lambda gamma: ratings.thrust_factor(gamma, math.radians(60)), (107.1, 151.5, 171.4)),
    "thrust rollers, 90°": (ratings.flat_factor, (105.4, 150.7, 175.7)),
    "thrust balls, 45°": (lambda gamma: ratings.ball_factor(gamma, math.radians(45)), (42.1, 67.3, 79.7)),
}


@pytest.mark.parametrize("name", FACTORS)
def test_fc(name, ledger):
    factor, tabled = FACTORS[name]
    for gamma, value in zip((0.01, 0.05, 0.1), tabled, strict=True):
        ledger.agrees(f"fc of {name}, γ = {gamma}", factor(gamma), value, within=0.1)


@pytest.mark.parametrize(
    ("name", "keys", "by_iso", "by_maker"),
    [("INA", INA, (1557, 245), (680, 270)), ("SKF", SKF, (2983, 339), (1450, 279))],
)
def test_catalogue_rings(name, keys, by_iso, by_maker, ledger):
    result = solve(ring_of(keys, {"load.axial": 1e5}))
    ours = result["static.rating_n"] / 1e3, result["life.rating_n"] / 1e3
    assert ours == pytest.approx(by_iso, rel=0.003)
    why = "ISO 76 holds for through-hardened steel. We infer that the soft core of a hardened case crushes first."
    ledger.beside(f"{name}: C0a by ISO 76, kN", ours[0], by_maker[0], why)
    ledger.beside(f"{name}: Ca by ISO 281, kN", ours[1], by_maker[1], "The count and the length are assumed.")


def test_inas_example(ledger):
    result = solve(ring_of(EXAMPLE, CATALOGUE))
    ledger.agrees("INA's example, radial force at 0°: Qmax, N", result["max_roller_load_n"], 7607, 0.002)
    ledger.agrees("the same at 180°: Qmax, N", result["opposite.max_roller_load_n"], 9771, 0.002)
    ledger.agrees("the same at 0°: P over Fa", result["life.equivalent_load_n"] / 80e3, 2.76, 0.005)
    ledger.agrees("the same at 180°: life by the catalogue's Ca, h", result["opposite.hours"], 8980, 0.1)
    assert any("opposite one is worse" in warning for warning in result.warnings)
    assert result["verdict.life.reached"] == result["opposite.hours"]
    stated = solve(ring_of(EXAMPLE, CATALOGUE, {"load.radial_angle": 180}))
    assert stated.get("opposite") is None
    assert stated["life.hours"] == pytest.approx(result["opposite.hours"])


def test_a_load_over_the_makers_rating_fails():
    overload = INA | {"load.axial": 1e6}
    by_iso = solve(ring_of(overload))
    assert "through-hardened" in by_iso["verdict.raceway.note"]
    assert any("Makers allow about half" in warning for warning in by_iso.warnings)
    by_maker = solve(ring_of(overload, CATALOGUE, {"rating.load_factor": 1.25}))
    assert by_maker["static.safety"] == pytest.approx(0.68 / 1.25)
    assert (by_maker["verdict.raceway.status"], by_maker["verdict.passed"]) == ("fail", False)
    assert by_maker["life.million_turns"] == pytest.approx(0.27 ** (10 / 3))
    assert any("above 0.5 C" in warning for warning in by_maker.warnings)


def test_hardness_and_an_allowed_pressure():
    full, soft, limited = (
        solve(ring_of(INA, {"load.axial": 1e5}, rating))
        for rating in ({}, {"rating.hardness": "50 HRC"}, {"rating.allowed_pressure": 2000})
    )
    assert soft["static.safety"] / full["static.safety"] == pytest.approx(2 * (513 / 800) ** 2)
    assert soft["life.rating_n"] / full["life.rating_n"] == pytest.approx((50 / 58) ** 3.6)
    assert limited["static.safety"] == pytest.approx((2000 / limited["max_roller.pressure_mpa"]) ** 2)


def test_plastic_gets_no_rating_of_steel():
    result = solve(ring_of(INA, PLASTIC, {"load.axial": 2e3}))
    assert [result[key] for key in ("static.rating_n", "static.safety", "life.million_turns")] == [None] * 3
    assert result["verdict.raceway.status"] == "not checked"
    rated = solve(ring_of(INA, PLASTIC, {"load.axial": 2e3, "rating.allowed_pressure": 60}))
    assert rated["static.safety"] == pytest.approx((60 / rated["max_roller.pressure_mpa"]) ** 2)


def test_the_radial_rating_is_shown_up_to_45_degrees():
    flat, steep = (solve(ring_of(INA, {"load.axial": 1e5, "ring.contact_angle": angle})) for angle in (45, 50))
    gamma = 14 * 0.5**0.5 / 544
    assert flat["static.radial_rating_n"] == pytest.approx(44 * (1 - gamma) * 2 * 56 * 13 * 14 * 0.5**0.5)
    assert steep.get("life.radial_rating_n") is None
