"""Closed forms and published benchmarks

Cases in which the elastic answer is known. The bodies are finite, so a wide contact departs from Hertz by a few
per cent.
"""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from rollerlab import solve
from rollerlab.theory.hertz import point_contact
from rollerlab.theory.wedge import singular_exponent
from support import roller, sample


def test_plane_hertz(ledger):
    result = solve(
        roller({"roller.material.poisson_ratio": 0, "raceway.material.poisson_ratio": 0, "raceway.overhang": 0})
    )
    pressure, exact = result.generatrix["pressure_mpa"], math.sqrt(1000 * 105000 / (math.pi * 10))
    ledger.agrees("ν = 0, flush: lowest pressure along the length, MPa", pressure.min(), exact, 0.005)
    ledger.agrees("ν = 0, flush: highest pressure along the length, MPa", pressure.max(), exact, 0.005)
    ledger.agrees("ν = 0, flush: half-width, mm", result["contact.half_width_mm"], 2000 / (math.pi * exact), 0.02)
    assert not result.peak_singular


@pytest.mark.parametrize("radius", [40, -25])
def test_curved_raceway(radius, ledger):
    plane = {"roller.material.poisson_ratio": 0, "raceway.material.poisson_ratio": 0, "raceway.overhang": 0}
    result = solve(roller(plane, {"raceway.radius": radius, "load.force": 5000}), stress=False)
    exact = math.sqrt(250 * 105000 * (1 / 10 + 1 / radius) / math.pi)
    ledger.agrees(f"ν = 0, flush, raceway radius {radius} mm: centre, MPa", result.centre_pressure_mpa, exact, 0.01)


def test_elliptical_hertz(ledger):
    case = roller({"roller.profile": {"kind": "crown", "radius": 500}, "load.force": 1000})
    result, hertz = solve(case, stress=False), point_contact(1000, (1 / 10, 1 / 500), case.contact_modulus)
    ledger.agrees("crown R 500: peak, MPa", result.peak_pressure_mpa, hertz.pressure, 0.01)
    ledger.agrees("crown R 500: half-width, mm", result["contact.largest_half_width_mm"], hertz.semi_axes[0], 0.02)
    ledger.agrees("crown R 500: area, mm²", result["contact.area_mm2"], math.pi * math.prod(hertz.semi_axes), 0.03)
    assert not any(edge.in_contact for edge in result.edges.values())


def test_the_ellipse_closes_its_gap():
    """Boussinesq's integral over the ellipse gives back the approach and both curvatures."""
    hertz = point_contact(1000, (0.1, 0.002), 1e5)
    (a, b), scale = hertz.semi_axes, hertz.pressure * math.prod(hertz.semi_axes) / 2e5

    def integral(square, power):
        def term(t):
            return t * 2 / ((square + t * t) ** power * math.sqrt((a * a + t * t) * (b * b + t * t)) * t)

        return scale * quad(term, 0, np.inf)[0]

    found = integral(0, 0), 2 * integral(a * a, 1), 2 * integral(b * b, 1)
    assert found == pytest.approx((hertz.approach, 0.1, 0.002), rel=1e-6)


@pytest.mark.parametrize("body", ["roller", "raceway"])
def test_subsurface_stress(body, ledger):
    result = sample("traditional")
    found, p0 = result[f"subsurface.{body}.centre"], result["centre_pressure_mpa"]
    b = result["hertz.half_width_mm"] * p0 / result["hertz.pressure_mpa"]
    ledger.agrees(f"{body}: largest shear over p0", found["largest_shear_mpa"] / p0, 0.300, 0.02)
    ledger.agrees(f"{body}: its depth over b", found["largest_shear_depth_mm"] / b, 0.786, 0.02)
    ledger.agrees(f"{body}: von Mises over p0", found["von_mises_mpa"] / p0, 0.5575, 0.02)
    ledger.agrees(f"{body}: orthogonal shear over p0", found["orthogonal_shear_mpa"] / p0, 0.25, 0.02)


def test_nafems_benchmark_1(ledger):
    sizes = {"roller.diameter": 100, "roller.length": 400, "load.force": 35000 * 400, "raceway.overhang": 0}
    result = solve(roller(sizes, {"raceway.material.youngs_modulus": 70000}), stress=False)
    line = result.generatrix
    ledger.agrees("NAFEMS 1: Hertz, MPa", result.hertz.pressure, 3585.4, within=0.05)
    ledger.agrees("NAFEMS 1: centre, MPa", result.centre_pressure_mpa, 3585.4, 0.04)
    ledger.agrees("NAFEMS 1: half-width, mm", np.interp(0, line["z_mm"], line["half_width_mm"]), 6.21, 0.04)


def test_light_load_on_a_large_roller(ledger):
    moduli = {f"{body}.material.youngs_modulus": 200000 for body in ("roller", "raceway")}
    result = solve(roller(moduli, {"roller.diameter": 50, "roller.length": 100, "load.force": 1000}), stress=False)
    ledger.agrees("Ø50 × 100 mm, 1 kN: centre, MPa", result.centre_pressure_mpa, 118.3, 0.01)
    ledger.agrees("Ø50 × 100 mm, 1 kN: half-width, mm", result["contact.half_width_mm"], 0.054, 0.02)


def test_wedge_exponents(ledger):
    ledger.agrees("wedge of 90°: exponent", singular_exponent(90), -0.226, within=0.0005)
    ledger.agrees("wedge of 135°: exponent", singular_exponent(135), -0.478, within=0.0005)
    assert singular_exponent(76) is None
    assert singular_exponent(79) < 0


@pytest.mark.parametrize(("angle", "ratio"), [(90, 3), (120, 0.4), (160, 1)])
def test_wedge_root_solves_dundurs_and_lee(angle, ratio):
    root, gamma, alpha = singular_exponent(angle, ratio) + 1, math.radians(angle), (ratio - 1) / (ratio + 1)
    first = (1 + alpha) * math.cos(root * math.pi) * (math.sin(root * gamma) ** 2 - (root * math.sin(gamma)) ** 2)
    second = (1 - alpha) / 2 * math.sin(root * math.pi) * (math.sin(2 * root * gamma) + root * math.sin(2 * gamma))
    assert first == pytest.approx(-second, abs=1e-9)
