"""Three-row rings and ball rings

No fully specified published example was found. The references are from an independent solution of the equilibrium of
rigid rings: two rows of 130 straight rollers of 40 × 40 mm on 2000 mm, and 100 balls of Ø20 on 744 mm.
"""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rollerlab import InputError, solve
from rollerlab.kinds.ring.layout import load_vector
from rollerlab.kinds.ring.model import build_ring, rigid_slices
from rollerlab.theory.hertz import point_contact, stresses_under_ellipse
from support import FOUR_POINT, INA, RADIAL_ROW, THREE_ROW, ring_of

EIGHT_POINT = FOUR_POINT | {"ring.type": "eight-point", "ring.row_spacing": 26}
TYPES = {"three-row": THREE_ROW | RADIAL_ROW, "four-point": FOUR_POINT, "eight-point": EIGHT_POINT}
MIXED = {"load": {"axial": 1e5, "radial": 3e4, "radial_angle": 40, "moment": 6e7}}
FLEXIBLE = {"ring.rings": "flexible"}


@pytest.mark.parametrize(("play", "loads", "tilt"), [(0, (60.91, 33.74), 0.0667), (0.2, (82.89, 40.20), 0.184)])
def test_three_rows(play, loads, tilt, ledger):
    result = solve(ring_of(THREE_ROW, {"ring.axial_clearance": play, "load": {"axial": 1645e3, "moment": 3023e6}}))
    for name, ours, reference in zip(("supporting", "retaining"), result["max_row_loads_n"], loads, strict=True):
        ledger.agrees(f"three rows, play {play} mm: {name} row, kN", ours / 1e3, reference, 0.01)
    ledger.agrees(f"three rows, play {play} mm: tilt, mrad", 1e3 * result["movement.tilt_0_rad"], tilt, 0.01)


def test_four_points(ledger):
    result = solve(ring_of(FOUR_POINT, {"load": {"axial": 41.25e3, "moment": 96.25e6}}))
    ledger.agrees("four points: largest load, N", result["max_roller_load_n"], 8016, 0.01)
    ledger.agrees("four points: its contact angle, °", result["max_roller.contact_angle_deg"], 46.17, 0.002)
    ledger.agrees("four points: its pressure, MPa", result["max_roller.pressure_mpa"], 2771, 0.01)
    ledger.agrees("four points: half-length of the ellipse, mm", result["ball.half_length_mm"], 2.995, 0.01)
    table = result.tables["rollers"]
    ledger.agrees("four points: its reach, °", table["reach_deg"][table["load_n"].argmax()], 63.6, 0.01)
    why = "The reference is for the most loaded ball. One on the other side bears less, but at a steeper angle."
    ledger.beside("Four points: the furthest reach of any ellipse, °", result["ball.reach_deg"], 63.6, why)
    wider = solve(ring_of(FOUR_POINT, {"ball.groove_ratio": 0.54, "load.axial": 1e5}))["static"]
    ledger.agrees(
        "groove of 0.54: safety by 4200 MPa, against ISO 76", wider["safety_by_pressure"], wider["safety"], 0.05
    )


def test_a_light_moment(ledger):
    rollers, balls = (
        solve(ring_of(keys, {"load.moment": 1e5}))["max_roller_load_n"] for keys in (THREE_ROW, FOUR_POINT)
    )
    ledger.agrees("three rows: Qmax n D/M", rollers * 130 * 2000 / 1e5, 4.08, 0.01)
    ledger.agrees("four points: Qmax Z D sin α/M", balls * 100 * 744 * 0.5**0.5 / 1e5, 4.37, 0.01)


def test_eight_points_without_spacing_are_two_rows_of_four():
    double = {"load": {name: size * (1 if "angle" in name else 2) for name, size in MIXED["load"].items()}}
    four = solve(ring_of(FOUR_POINT, MIXED))
    eight = solve(ring_of(EIGHT_POINT, double, {"ring.row_spacing": 0}))
    assert eight.tables["rollers"]["load_n"] == pytest.approx(np.tile(four.tables["rollers"]["load_n"], 2), abs=1e-3)
    assert eight["static.safety"] == pytest.approx(four["static.safety"])
    assert eight["life.million_turns"] == pytest.approx(four["life.million_turns"] * 2**-0.9)


@given(
    st.sampled_from(list(TYPES)),
    st.sampled_from(["inner", "outer"]),
    st.integers(-20, 100),
    st.tuples(st.integers(-100, 100), st.integers(0, 50), st.integers(0, 360), st.integers(1, 60)),
)
def test_the_forces_balance_the_load(name, moving, play, sizes):
    """From vectors alone. A ball's force passes through the centre of the moving ring's groove."""
    load = dict(
        zip(("axial", "radial", "radial_angle", "moment"), (np.array(sizes) * [1e3, 1e3, 1, 1e6]).tolist(), strict=True)
    )
    plays = {"ring.axial_clearance": play / 1000, "ring.radial_clearance": play / 2000}
    case = ring_of(TYPES[name], plays, {"ring.moving_ring": moving, "load": load})
    model = rigid_slices(case)
    found = model.solve(load_vector(case.load.total()))
    inwards = -1 if moving == "inner" else 1
    up = np.array([0, 0, 1])
    total = np.zeros(6)
    for row in case.row_list:
        own = model.layout.rows == row.number
        outwards = np.column_stack([np.cos(row.angles), np.sin(row.angles), 0 * row.angles])

        def normals(angles, row=row, outwards=outwards):
            return inwards * np.cos(angles)[:, None] * outwards + np.outer(row.sense * np.sin(angles), up)

        free = normals(np.full(row.count, row.contact_angle))
        places = row.pitch_diameter / 2 * outwards + row.height * up - (0.6 if case.ball else 0) * free
        forces = found.forces[own, None] * normals(found.contact_angles[own])
        couples = 0 if case.ball else row.sense * found.moments[own, None] * np.cross(outwards, up)
        total += np.r_[forces.sum(axis=0), (np.cross(places, forces) + couples).sum(axis=0) / 1000]
    axial, along, across, moment, _ = load_vector(case.load.total())
    given_load = np.array([along, across, -axial, 0, moment / 1000, 0])
    assert np.linalg.norm(total + given_load) < 1e-8 * np.linalg.norm(given_load)


@pytest.mark.parametrize("name", TYPES)
def test_stiffness_against_differences(name):
    case = ring_of(TYPES[name], MIXED, {"ring.axial_clearance": 0.02})
    model = rigid_slices(case)
    load = load_vector(case.load.total())
    step = 1e-5 * np.array([1e5, -2e4, 3e4, -5e7, 2e7])
    change = model.solve(load + step).movement - model.solve(load - step).movement
    assert model.stiffness(model.solve(load)) @ change == pytest.approx(2 * step, rel=1e-3)


@pytest.mark.parametrize("name", TYPES)
def test_very_stiff_rings(name, ledger):
    def largest(*changes):
        case = ring_of(TYPES[name], MIXED, {"mesh.refinement": 0.5}, *changes)
        return build_ring(case).model.solve(load_vector(case.load.total()))

    rigid = largest()
    stiff = largest(FLEXIBLE, {"sections.youngs_modulus": 2e10})
    ledger.agrees(f"{name}, very stiff rings: Qmax against rigid, N", stiff.largest, rigid.largest, 1e-3)
    assert largest(FLEXIBLE, {"support.stiffness": 500}).movement[3] > 1.5 * rigid.movement[3]


def test_stress_under_an_ellipse(ledger):
    depths = np.linspace(0, 1.5, 1501)
    for name, across, shear, depth in (("circle", 0.1, 0.310, 0.48), ("long ellipse", 1e-7, 0.300, 0.786)):
        contact = point_contact(1000, (0.1, across), 1e5)
        _, found = stresses_under_ellipse(contact, contact.semi_axes[0] * depths, 0.3)
        ledger.agrees(f"{name}: largest shear over p0", found.max() / contact.pressure, shear, 0.003)
        ledger.agrees(f"{name}: its depth over b", depths[found.argmax()], depth, 0.01)


def test_the_shoulder():
    low = FOUR_POINT | {"ball.shoulder_angle": 62}
    cut = solve(ring_of(low, {"load.moment": 1.2e8}))
    assert cut["ball.truncated"]
    assert cut["verdict.raceway.status"] == "fail"
    assert any("over the shoulder" in warning for warning in cut.warnings)
    at_the_limit = solve(ring_of(low, {"load.moment": cut["ball.truncation_moment_n_mm"]}))
    assert at_the_limit["ball.reach_deg"] == pytest.approx(62, rel=1e-4)


def test_a_soft_core_under_a_ball():
    core = {"raceway.material": {"case_depth": 1.5, "core_strength": 500}}
    result = solve(ring_of(FOUR_POINT, core, {"load.moment": 1e8}))
    below = result["max_roller.pressure_mpa"] / math.hypot(1, 1.5 / result["ball.half_width_mm"])
    assert 0.6 < 500 / result["static.yield_margin"] / below < 1
    assert result["verdict.core.status"] == ("pass" if result["static.yield_margin"] >= 1 else "fail")


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        (FOUR_POINT | {"ring.balls": 120}, "ring.balls"),
        (FOUR_POINT | {"ball.groove_ratio": 0.5}, "ball.groove_ratio"),
        (FOUR_POINT | {"ring.rollers": 100}, "ring.rollers"),
        (FOUR_POINT | {"ring.row_spacing": 30}, "ring.row_spacing"),
        (FOUR_POINT | {"raceway.width": 10}, "raceway.width"),
        (EIGHT_POINT | {"ring.row_spacing": 10}, "ring.row_spacing"),
        (INA | {"ball.diameter": 20}, "ball"),
        (THREE_ROW | {"rows.retaining.count": 156}, "rows.retaining.count"),
        (THREE_ROW | {"ring.contact_angle": 45}, "ring.contact_angle"),
        (THREE_ROW | {"load.radial": 1e4}, "rows.radial"),
        ({"ring.type": "three-row"}, "rows"),
    ],
)
def test_refusals(keys, key):
    with pytest.raises(InputError) as refusal:
        ring_of(keys, {"load.axial": 1e5})
    assert refusal.value.key == key
