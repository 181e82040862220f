"""Other shapes and loads

Barrels, hollow rollers, cones, wheels and unequal raceways have no reference table. Each is set against a closed form,
a limit, a symmetry or the solid mesh.
"""

import math

import numpy as np
import pytest

from rollerlab import roller_case, solve
from rollerlab.theory.hertz import point_contact
from support import SOLID, TRACES, needs_traces, roller, sample

MODULUS = 210000 / 1.82
CROWNED = {"roller.profile": "iso16281"}
KEYS = {"centre_pressure_mpa": "centre, MPa", "finite_peak_pressure_mpa": "peak, MPa", "approach_mm": "approach, mm"}


def solved(*changes):
    return solve(roller(*changes), stress=False)


@pytest.mark.parametrize(
    ("name", "length", "barrel", "groove", "force"),
    [("barrel in a groove", 20, 60, 66, 2000), ("barrel on a flat", 20, 200, None, 1000), ("ball", 16, 10, None, 300)],
)
def test_elliptical_hertz(name, length, barrel, groove, force, ledger):
    changes = {"roller.length": length, "roller.barrel_radius": barrel, "load.force": force}
    result = solved(changes, {"raceway.groove_radius": groove} if groove else {})
    hertz = point_contact(force, (1 / 10, 1 / barrel - 1 / (groove or math.inf)), MODULUS)
    ledger.agrees(f"{name}: peak, MPa", result.peak_pressure_mpa, hertz.pressure, 0.01)
    ledger.agrees(f"{name}: area, mm²", result["contact.area_mm2"], math.pi * math.prod(hertz.semi_axes), 0.03)
    assert result["hertz.pressure_mpa"] == pytest.approx(hertz.pressure)


def test_thin_ring(ledger):
    """With ν = 0, a thin tube between two plates is a curved beam."""
    wall = 0.4
    force = 2
    plane = {"roller.material.poisson_ratio": 0, "raceway.material.poisson_ratio": 0, "raceway.overhang": 0}
    result = solve(roller(plane, {"roller.bore": 20 - 2 * wall, "roller.length": 2, "load.force": force}))
    radius = 10 - wall / 2
    squeeze = (math.pi / 4 - 2 / math.pi) * force * radius**3 / (210000 * 2 * wall**3 / 12)
    ledger.agrees("thin tube: approach, mm", result.approach_mm, squeeze / 2, 0.01)
    bending = force * radius / math.pi / (2 * wall**2 / 6)
    ledger.agrees("thin tube: hoop stress at the bore, MPa", result["bore.hoop_stress_mpa"], bending, 0.03)


def test_a_slight_taper_is_a_cylinder(ledger):
    cone = solved(CROWNED, {"roller.taper": 0.01})
    cylinder = solved(CROWNED)
    for key, name in KEYS.items():
        ledger.agrees(f"taper of 0.01°: {name}", cone[key], cylinder[key], 0.002)


def test_a_cone_follows_hertz_along_its_length(ledger):
    """Each place is a line contact under its own line load, with the cone's own curvature there."""
    taper = math.radians(8)
    result = solved({"roller.taper": 8, "roller.length": 30})
    line = result.generatrix
    for z in (-9, 9):
        line_load = np.interp(z, line["z_mm"], line["line_load_n_per_mm"]) * math.cos(taper)
        radius = (10 + z * math.tan(taper)) / math.cos(taper)
        hertz = math.sqrt(line_load * MODULUS / (math.pi * radius))
        ledger.agrees(f"taper of 8°, z = {z} mm, MPa", np.interp(z, line["z_mm"], line["pressure_mpa"]), hertz, 0.01)
    assert result["load.rib_force_n"] == pytest.approx(2 * 20000 * math.sin(taper))


def test_two_raceways_are_each_as_if_alone(ledger):
    both = solved(CROWNED, {"raceway.radius": 40, "second_raceway.radius": -60})
    alone = {"first": solved(CROWNED, {"raceway.radius": 40}), "second": solved(CROWNED, {"raceway.radius": -60})}
    for name, result in alone.items():
        ours = both[f"raceways.{name}.centre_pressure_mpa"]
        ledger.agrees(f"{name} of two raceways against two alike, MPa", ours, result.centre_pressure_mpa, 0.005)
    mean_approach = sum(result.approach_mm for result in alone.values()) / 2
    ledger.agrees("two raceways: approach, mm", both.approach_mm, mean_approach, 0.005)
    assert both["governing_raceway"] == "first"


def test_a_wheel_on_its_axle(ledger):
    plane = {"roller.material.poisson_ratio": 0, "raceway.material.poisson_ratio": 0, "raceway.overhang": 0}
    small, large = (
        solved(plane, {"roller.bore": bore, "load.through": "bore", "load.force": 4000}) for bore in (0.5, 1)
    )
    ledger.agrees("wheel, ν = 0: centre, MPa", small.centre_pressure_mpa, small["hertz.pressure_mpa"], 0.005)
    # A small rigid pin under a line load q moves by -q κ ln(a)/(2π G (κ + 1)), and κ is 3 here.
    by_the_pin = 200 * 3 * math.log(2) / (2 * math.pi * 105000 * 4)
    ledger.agrees(
        "wheel: what half the axle adds to the approach, mm", small.approach_mm - large.approach_mm, by_the_pin, 0.03
    )


def test_three_ways_to_give_one_load():
    tilted = solved(CROWNED, {"load.tilt": 0.03})
    eccentric = solved(CROWNED, {"load.eccentricity": tilted["contact.moment_n_mm"] / 20000})
    assert eccentric["load.tilt_deg"] == pytest.approx(0.03, rel=0.003)
    assert eccentric.peak_pressure_mpa == pytest.approx(tilted.peak_pressure_mpa, rel=0.003)
    keys = {"roller": {"diameter": 20, "length": 20, "profile": "iso16281"}}
    pressed = solve(roller_case(keys | {"load": {"approach": tilted.approach_mm, "tilt": 0.03}}), stress=False)
    assert pressed["load.force_n"] == pytest.approx(20000, rel=0.002)


def test_an_offset_land_is_its_mirror_image():
    right, left = (solved({"raceway.width": 16, "raceway.offset": offset}) for offset in (3, -3))
    assert [right[f"edges.{side}.corner_z_mm"] for side in ("left", "right")] == [-5, 10]
    for own, other in (("left", "right"), ("right", "left")):
        mirrored = left[f"edges.{other}.mean_pressure_mpa"]
        assert right[f"edges.{own}.mean_pressure_mpa"] == pytest.approx(mirrored, rel=0.003)


def test_a_kink_is_singular(tmp_path):
    (tmp_path / "drop.csv").write_text("z_mm,drop_mm\n0,0\n6,0\n10,0.03\n")
    profile = {"roller.profile": {"kind": "table", "file": str(tmp_path / "drop.csv"), "interpolation": "linear"}}
    usual, finer = (solved(profile, {"mesh.refinement": refinement}) for refinement in (1, 2))
    assert usual["kinks_z_mm"] == [-6, 6]
    assert usual.peak_singular
    assert finer.peak_pressure_mpa > 1.02 * usual.peak_pressure_mpa
    key = "finite_peak_pressure_mpa"
    assert finer[key] == pytest.approx(usual[key], rel=usual[f"errors.{key}"])


@needs_traces
def test_the_corner_of_a_real_trace_is_singular():
    changes = {"roller.diameter": 9, "roller.length": 10, "raceway.radius": 18.75}
    changes |= {"load.force": 6000, "load.tilt": "3 mrad"}
    for body, file in (("roller", "NU206-RE-1.txt"), ("raceway", "NU206-IR-1.txt")):
        changes[f"{body}.profile"] = {
            "kind": "measured",
            "file": str(TRACES / file),
            "x_unit": "mm",
            "height_unit": "um",
        }
    result = solved(changes)
    assert result["edges.right.in_contact"]
    assert result.peak_singular
    assert result["errors.peak_pressure_mpa"] is None


@pytest.mark.slow
@pytest.mark.parametrize("name", ["shoulder", "table", "measured", "end-thrust"])
def test_both_methods(name, ledger):
    sections = sample(name)
    solid = sample(name, SOLID)
    for key, label in KEYS.items():
        both_errors = sections[f"errors.{key}"] + solid[f"errors.{key}"]
        ledger.agrees(
            f"sample {name}, against the solid mesh: {label}", sections[key], solid[key], round(both_errors, 3)
        )
