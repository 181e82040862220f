import dataclasses

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, ElementHex2, ElementVector, MeshHex2
from skfem.models.elasticity import lame_parameters, linear_elasticity

from rollerlab import InputError, SolveError, solve
from rollerlab.fem import pardiso
from rollerlab.fem.body import ElasticBody
from rollerlab.fem.frontal import FrontalFactor
from rollerlab.fem.mapping import SKFEM_ORDER, nodal_stress
from rollerlab.fem.pardiso import choose_backend
from rollerlab.fem.stiffness import stiffness
from rollerlab.kinds.roller.translate import job_of
from rollerlab.mesh.ties import followed
from rollerlab.solver.meshing import first_mesh
from support import COARSE, roller

needs_pardiso = pytest.mark.skipif(not pardiso.library(), reason="PARDISO does not install here")


@pytest.fixture(scope="module")
def assembly():
    return first_mesh(job_of(roller(COARSE, {"roller.edge": {"kind": "chamfer", "size": 1}})))


def whole(upper):
    return (upper + sparse.triu(upper, 1).T).tocsc()


def test_stiffness_against_the_stock_form(assembly):
    solid = dataclasses.replace(assembly.roller, tied=assembly.roller.tied[:0])
    mesh = MeshHex2(np.ascontiguousarray(solid.points.T), np.ascontiguousarray(solid.hexes[:, SKFEM_ORDER].T))
    basis = Basis(mesh, ElementVector(ElementHex2()), intorder=4)

    def field(points):
        return np.sin(points[:, ::-1] * [0.3, 0.5, 0.7]) + 0.01 * points**2

    theirs = np.zeros(basis.N)
    for axis, unknowns in enumerate(basis.split_indices()):
        theirs[unknowns] = field(basis.doflocs[:, unknowns].T)[:, axis]
    form, moved = linear_elasticity(*lame_parameters(210000, 0.3)).form, basis.interpolate(theirs)
    ours, matrix = field(solid.points).ravel(), whole(stiffness(dataclasses.replace(solid, fixed=solid.fixed & False)))
    assert ours @ matrix @ ours == pytest.approx((form(moved, moved, None) * basis.dx).sum(), rel=1e-8)


def test_tied_nodes_follow_their_elements(assembly):
    """The energy is that of the untied mesh under the interpolated field, and a rotation has none."""
    solid = dataclasses.replace(assembly.roller, fixed=assembly.roller.fixed & False)
    tied, untied = (whole(stiffness(each)) for each in (solid, dataclasses.replace(solid, tied=solid.tied[:0])))
    moved = np.random.default_rng(1).standard_normal(solid.points.shape)
    filled, own = followed(solid, moved).ravel(), moved[~solid.is_tied].ravel()
    turned = np.cross([1, 2, 3], solid.points[~solid.is_tied])
    assert len(solid.tied) > len(solid.points) / 4
    assert own @ tied @ own == pytest.approx(filled @ untied @ filled)
    assert abs(tied @ turned.ravel()).max() < 1e-9 * tied.max()


def test_a_uniform_strain_gives_a_uniform_stress(assembly):
    gradient = np.array([[1, 2, 0], [0, -3, 4], [5, 0, 0]]) * 1e-4
    first, second = lame_parameters(210000, 0.3)
    exact = first * -2e-4 * np.r_[1, 1, 1, 0, 0, 0] + second * 1e-4 * np.array([2, -6, 0, 2, 4, 5])
    assert abs(nodal_stress(assembly.roller, assembly.roller.points @ gradient.T) - exact).max() < 1e-6


@pytest.mark.parametrize("backend", ["scipy", pytest.param("pardiso", marks=needs_pardiso)])
def test_compliance_against_superlu(backend, assembly):
    solid, nodes = assembly.roller, assembly.pairings[0].roller_nodes
    matrix, rows = whole(stiffness(solid)), 3 * np.searchsorted(np.flatnonzero(~solid.is_tied), nodes) + 1
    loads = np.zeros((matrix.shape[0], len(rows)))
    loads[rows, np.arange(len(rows))] = 1
    exact, body = splu(matrix, permc_spec="MMD_AT_PLUS_A").solve(loads), ElasticBody(solid, 3 * nodes + 1, backend)
    assert abs(body.compliance - exact[rows]).max() < 1e-8 * exact.max()
    moved = body.displace(np.ones(len(rows)))[~solid.is_tied].ravel()
    assert abs(moved - exact.sum(axis=1)).max() < 1e-6 * exact.max()


@needs_pardiso
def test_both_backends_give_one_answer():
    first, second = (solve(roller(COARSE, {"load.tilt": 0.02, "solver.backend": name})) for name in ("auto", "scipy"))
    assert (first["solver.backend"], second["solver.backend"]) == ("pardiso", "scipy")
    assert first.generatrix["pressure_mpa"] == pytest.approx(second.generatrix["pressure_mpa"], rel=1e-6)
    assert first["subsurface.roller.worst"] == pytest.approx(second["subsurface.roller.worst"], rel=1e-6)


def test_without_pardiso(monkeypatch):
    monkeypatch.setattr(pardiso, "library", lambda: None)
    assert choose_backend("auto") == "scipy"
    with pytest.raises(InputError, match="not installed"):
        choose_backend("pardiso")


def test_a_wrong_linear_solve_is_caught(assembly, monkeypatch):
    expand = FrontalFactor.expand
    monkeypatch.setattr(FrontalFactor, "expand", lambda self, kept: 1.001 * expand(self, kept))
    with pytest.raises(SolveError, match="residual"):
        ElasticBody(assembly.roller, 3 * assembly.pairings[0].roller_nodes + 1, "scipy")
