"""The mesh holds the roller's true shape."""

import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rollerlab import SolveError
from rollerlab.fem.mapping import reject_inverted
from rollerlab.fem.stiffness import stiffness
from rollerlab.kinds.roller.translate import job_of
from rollerlab.mesh.end_faces import nodal_areas
from rollerlab.mesh.grading import Zone, divide
from rollerlab.solver.meshing import first_mesh
from support import SIDES, roller

SIZES = st.floats(0.1, 2)
EDGES = st.one_of(
    st.just({"kind": "sharp"}),
    st.fixed_dictionaries({"kind": st.just("chamfer"), "size": SIZES, "angle": st.floats(10, 55)}),
    st.fixed_dictionaries({"kind": st.just("radius"), "radius": SIZES}),
)
ENDS = st.one_of(
    st.just({"kind": "flat"}),
    st.fixed_dictionaries(
        {"kind": st.sampled_from(["convex", "concave"]), "radius": st.floats(15, 200)},
        optional={"diameter": st.floats(1.5, 13)},
    ),
)


def change_of_volume(edge, end):
    """What one end adds to a plain cylinder of radius 10, by Pappus and the spherical cap."""
    face, cut = 10, 0
    if edge["kind"] == "chamfer":
        drop = edge["size"] * math.tan(math.radians(edge["angle"]))
        face, cut = 10 - drop, math.pi * edge["size"] * drop * (10 - drop / 3)
    if edge["kind"] == "radius":
        r = edge["radius"]
        face, cut = 10 - r, 2 * math.pi * r * r * ((10 - r / 2) - math.pi / 4 * (10 - r) - r / 3)
    if end["kind"] == "flat":
        return -cut
    height = end["radius"] - math.sqrt(end["radius"] ** 2 - (end.get("diameter", 2 * face) / 2) ** 2)
    return (1 if end["kind"] == "convex" else -1) * math.pi * height**2 * (end["radius"] - height / 3) - cut


def volume(solid):
    """Twice the energy of a uniform expansion is 9 K V."""
    upper = stiffness(dataclasses.replace(solid, fixed=np.zeros_like(solid.fixed)))
    moved = solid.points[~solid.is_tied].ravel()
    return (2 * moved @ (upper @ moved) - moved @ (upper.diagonal() * moved)) / (9 * 210000 / (3 * 0.4))


@settings(max_examples=12)
@given(st.tuples(EDGES, EDGES), st.tuples(ENDS, ENDS), st.floats(12, 60))
def test_volume(edges, ends, length):
    shape = {f"roller.{side}_edge": edge for side, edge in zip(SIDES, edges, strict=True)}
    shape |= {f"roller.{side}_end": end for side, end in zip(SIDES, ends, strict=True)}
    case = roller(shape, {"roller.length": length, "load.tilt": 1e-6, "mesh.elements_across_contact": 2})
    solid, change = first_mesh(job_of(case)).roller, sum(map(change_of_volume, edges, ends))
    area = 4 * nodal_areas(solid.section.points[solid.section.quads]).sum()
    assert area == pytest.approx(math.pi * 100, rel=1e-3)
    assert 4 * volume(solid) - area * length == pytest.approx(change, rel=0.005, abs=0.3)


@settings(max_examples=15)
@given(st.floats(3, 300), st.floats(0.2, 6), st.floats(50, 5000), st.sampled_from([None, 0.8, 25, -0.8, -25]), EDGES)
def test_any_size_and_pressure_meshes(diameter, aspect, pressure, raceway, edge):
    radius = 1 / (2 / diameter + (1 / (raceway * diameter) if raceway else 0))
    edge = {
        key: value * diameter * min(aspect, 1) / 20 if key in ("size", "radius") else value
        for key, value in edge.items()
    }
    changes = {"roller.diameter": diameter, "roller.length": aspect * diameter, "roller.edge": edge}
    changes |= {"load.force": pressure**2 * math.pi * radius * aspect * diameter / 115385}
    assembly = first_mesh(job_of(roller(changes, {"raceway.radius": raceway * diameter} if raceway else {})))
    pairing = assembly.pairings[0]
    on_roller, on_raceway = assembly.roller.points[pairing.roller_nodes], pairing.raceway.points[pairing.raceway_nodes]
    half_width = 2 * radius * pressure / 115385
    assert on_roller[:, [0, 2]] == pytest.approx(on_raceway[:, [0, 2]], abs=0.05 * half_width)
    assert assembly.layout.contact_x[-1] > half_width
    assert assembly.layout.contact_x[2] <= 1.15 * 2 * half_width / 6


def test_inverted_elements_are_rejected():
    solid = first_mesh(job_of(roller())).roller
    points = solid.points.copy()
    points[solid.hexes[5, 13]] += 30
    with pytest.raises(SolveError, match="inverted"):
        reject_inverted(dataclasses.replace(solid, points=points))


@given(st.floats(0, 9), st.floats(1e-3, 1), st.floats(0.1, 9.9), st.floats(1, 3))
def test_graded_line(start, size, place, refinement):
    borders = divide(0, 10, [Zone(start, start + 1, size)], refinement, [place])
    steps, is_inside = np.diff(borders), (borders[:-1] >= start) & (borders[1:] <= start + 1)
    assert (borders[0], borders[-1]) == (0, 10)
    assert place in borders
    assert (steps > 0).all()
    assert (steps[is_inside] <= 1.01 * size / refinement).all()
