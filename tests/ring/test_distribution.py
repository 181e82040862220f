import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rollerlab import solve
from rollerlab.kinds.ring.fitted_law import fit_law
from rollerlab.kinds.ring.layout import load_vector
from rollerlab.kinds.ring.model import rigid_slices
from support import COARSE, ring

RINGS = st.fixed_dictionaries(
    {
        "ring.rollers": st.integers(40, 200),
        "ring.contact_angle": st.floats(15, 75),
        "ring.axial_clearance": st.integers(-30, 300).map(lambda microns: microns / 1000),
        "ring.diameter_scatter": st.sampled_from([0, 0.003]),
        "ring.moving_ring": st.sampled_from(["inner", "outer"]),
        "roller.profile": st.sampled_from(["straight", "iso16281"]),
        "load.axial": st.integers(-300, 300).map(lambda force: 1e3 * force + 500),
        "load.radial": st.integers(0, 10**5),
        "load.radial_angle": st.integers(0, 360),
        "load.moment": st.integers(-(10**8), 10**8),
    }
)


def resultant(case, forces, moments):
    """Force and moment on the moving ring, from vectors alone. z is up."""
    index = np.arange(case.ring.rollers)
    phi, up, alpha = 2 * np.pi * index / len(index), 1 - 2 * (index % 2), np.radians(case.ring.contact_angle)
    outwards = np.column_stack([np.cos(phi), np.sin(phi), 0 * phi])
    inwards = -1 if case.ring.moving_ring == "inner" else 1
    normals = inwards * np.cos(alpha) * outwards + np.outer(up * np.sin(alpha), [0, 0, 1])
    axes = np.sin(alpha) * outwards - np.outer(inwards * up * np.cos(alpha), [0, 0, 1])
    couples = forces[:, None] * np.cross(case.pitch_diameter / 2 * outwards, normals)
    return forces @ normals, (couples + moments[:, None] * np.cross(axes, normals)).sum(axis=0)


@given(RINGS)
def test_roller_forces_balance_the_load(changes):
    case = ring(changes)
    load = load_vector(case.load.total())
    found = rigid_slices(case).solve(load)
    force, moment = resultant(case, *found.loads)
    radius = case.pitch_diameter / 2
    rest = np.r_[force + np.array([load[1], load[2], -load[0]]), (moment + np.array([0, load[3], 0])) / radius]
    assert np.linalg.norm(rest) < 1e-8 * np.linalg.norm(load / [1, 1, 1, radius, radius])
    assert found.loads[0].min() >= 0


def test_rows_and_angles():
    table = solve(ring({"load.axial": 0})).tables["rollers"]
    assert table["load_n"][0] == pytest.approx(table["load_n"].max())
    assert table["load_n"][67] == pytest.approx(table["load_n"][0])
    axial = solve(ring({"load.moment": 0})).tables["rollers"]
    assert (axial["load_n"] > 0).tolist() == (axial["row"] == 0).tolist()


def test_preload_by_the_slice_law():
    loads = solve(ring({"load": {}, "ring.axial_clearance": -0.02})).tables["rollers"]["load_n"]
    assert loads == pytest.approx(35948 * 30 ** (8 / 9) * (0.01 * 0.5**0.5) ** (10 / 9))


def test_stiffness_against_differences():
    model, load = rigid_slices(ring({"ring.axial_clearance": 0.05})), np.array([3e5, 2e4, 1e4, 5e8, 0])
    step = load * 1e-5 * np.array([1, -2, 3, -1, 0])
    found = model.solve(load)
    change = model.solve(load + step).movement - found.movement
    assert (model.stiffness(found) @ change)[:4] == pytest.approx(step[:4], rel=0.01)


def test_the_limit_curve_is_where_the_safety_is_one():
    bolts = {"bolts": {"count": 36, "circle_diameter": 1380, "rim_diameter": 1440, "size": 24}}
    table = solve(ring(bolts)).tables["limit_curve"]
    for curve in ("iso76", "bolts"):
        row = table["curve"].index(curve) + 7
        result = solve(ring(bolts | {"load.axial": table["axial_n"][row], "load.moment": table["moment_n_mm"][row]}))
        used = result["bolts.largest_force_n"] / result["bolts.allowed_force_n"]
        assert (used if curve == "bolts" else result["static.safety"]) == pytest.approx(1, rel=1e-4)


def test_the_limit_curve_covers_a_lifting_load():
    table = solve(ring({"load.axial": -1e5})).tables["limit_curve"]
    assert table["axial_n"] == pytest.approx([-force for force in table["axial_n"][::-1]], rel=1e-4)
    assert table["axial_n"][0] < 0


def test_the_allowed_roller_load_does_not_depend_on_the_load():
    crowned = COARSE | {"roller.profile": {"kind": "crown", "drop": 0.015}, "ring.solve_worst": True}
    light, heavy = (solve(ring(crowned | {"load": {"axial": force}}), stress=False)["static"] for force in (2e5, 5e6))
    assert light["allowed_roller_load_n"] == pytest.approx(heavy["allowed_roller_load_n"], rel=0.03)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ring.second_contact_angle": 20}, "extended to α = 20°"),
        ({"load": {"axial": 300, "moment": 500}}, "unit slip"),
        ({"bolts": {"count": 36, "circle_diameter": 13800, "rim_diameter": 14400}}, "far from the pitch circle"),
        ({"bolts": {"count": 300, "circle_diameter": 1380, "rim_diameter": 1440, "size": 30}}, "no room"),
        (
            {"bolts": {"count": 500, "circle_diameter": 1380, "rim_diameter": 1440, "size": 6}, "load.moment": 3e9},
            "M6 allows",
        ),
        ({"ring.law": "fem", "solver.model": "half-space"}, "slice law"),
    ],
)
def test_warnings(changes, words):
    assert any(words in warning for warning in solve(ring(changes)).warnings)


def test_tightening_torque_of_an_m20():
    found = solve(ring({"bolts": {"count": 36, "circle_diameter": 1380, "rim_diameter": 1440, "size": 20}}))["bolts"]
    assert found["highest_preload_n"] == pytest.approx(0.7 * 900 * 245, rel=0.002)
    assert 0.15 < found["tightening_torque_n_mm"] / (found["preload_n"] * 20) < 0.17
    assert found["lowest_preload_n"] < found["preload_n"] < found["highest_preload_n"]


def test_duty_table(tmp_path):
    (tmp_path / "duty.csv").write_text("name,axial (kN),hours\nLight,400,3000\nHeavy,800,1000\n")
    result = solve(ring({"load": {}, "duty.file": "duty.csv"}, tmp_path))
    lives = [solve(ring({"load": {"axial": force}}))["life.million_turns"] for force in (4e5, 8e5)]
    assert result["load.name"] == "Heavy"
    assert 1 / result["life.million_turns"] == pytest.approx(0.75 / lives[0] + 0.25 / lives[1])


def test_normal_scatter():
    loads = ring({"duty.moment_deviation": "100 kN*m"}).load_cases()
    moments, shares = np.array([(load.moment, load.share) for load in loads]).T
    assert (shares.sum(), shares @ moments, moments.max()) == pytest.approx((1, 5e8, 8e8))
    assert np.sqrt(shares @ (moments - 5e8) ** 2) == pytest.approx(1e8, rel=0.005)


def test_the_fitted_law_and_the_worst_roller():
    cap = {"roller.right_end": {"kind": "convex", "radius": 50}}
    case = ring(COARSE | cap | {"ring.law": "fem", "ring.solve_worst": True})
    result = solve(case, stress=False)
    assert max(result["law.fit_error"], result["law.approach_error"]) < 0.02
    assert result["max_roller_load_n"] == pytest.approx(result["law.rigid_slices_max_roller_load_n"], rel=0.02)
    inner, outer = result["worst.inner"], result["worst.outer"]
    assert inner["raceway_radius_mm"] > 0 > outer["raceway_radius_mm"]
    assert inner["edge_mean_pressure_mpa"] > outer["edge_mean_pressure_mpa"] > outer["hertz"]["pressure_mpa"]
    assert result.parts["inner"]["case.load.force"] == result.tables["rollers"]["load_n"][inner["index"]]
    force, moment = fit_law(case.roller_case(1)).law.response(np.array([[0.05], [0.0]]))[0][:, 0]
    assert moment > 0.01 * force  # the cap stiffens its end, which slices cannot know
