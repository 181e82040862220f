import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rollerlab import save
from rollerlab.kinds.roller.convergence import study as convergence
from rollerlab.theory.extrapolation import extrapolate, fitted_exponent
from support import COARSE, roller

SIZES = 2.0 ** -np.arange(4)


@given(st.floats(1.1, 3.9), st.floats(1, 50), st.sampled_from([1, -1]))
def test_a_power_law_gives_its_limit(order, size, sign):
    limit = extrapolate(500 + sign * size * SIZES**order, 2)
    assert (limit.value, limit.order) == pytest.approx((500, order))


def test_a_trend_under_a_small_ripple_is_found():
    limit = extrapolate(500 + 64 * SIZES**1.5 + [0, -3, 2, 0], 2)
    assert limit.order is not None
    assert abs(limit.value - 500) < limit.error < 8


def test_ripple_is_not_extrapolated():
    limit = extrapolate([103, 99, 100.5], 2)
    assert (limit.value, limit.error, limit.order) == (100.5, 4, None)


def test_only_steady_growth_is_singular():
    assert fitted_exponent(SIZES, 800 * SIZES**-0.3) == pytest.approx(-0.3)
    assert fitted_exponent(SIZES, 800 - 300 * SIZES) is None


def test_the_whole_study_is_stored_and_drawn(tmp_path, monkeypatch):
    monkeypatch.setattr(convergence, "ACROSS", (2, 4))
    study = convergence.converge(roller(COARSE, {"roller.length": 4, "load.force": 6000}), finest=1)
    coarse, fine = map(abs, study.tables["across"]["contact.half_width_mm.error"])
    assert fine < coarse
    save(study, tmp_path / "study")
    assert {path.stem for path in tmp_path.glob("study/*.png")} == {
        "convergence",
        "edge_convergence",
        "elements_across",
    }


def test_the_coarsest_mesh_joins_a_fit_only_if_its_growth_is_steady():
    sizes = np.array([8.0, 4.0, 2.0, 1.0])
    peaks = 800 * sizes**-0.3
    assert fitted_exponent(sizes, peaks * [0.7, 1, 1, 1]) == pytest.approx(-0.3)
    rippled = peaks * [1, 1.02, 1, 1]
    assert abs(fitted_exponent(sizes, rippled) + 0.3) < abs(fitted_exponent(sizes[1:], rippled[1:]) + 0.3)
