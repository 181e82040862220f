"""Flexible rings

The thesis finds that the load gathers on 3 to 4 rollers on each side of the boom axis, and gives no ring section.
We too find it gathering on a few rollers on each side, but only on a frame whose stiff points stand on either side of
the axis. On a uniform support, rigid or soft, the load has one broad peak on the axis. Our counts are of all rollers
above 90 % of the largest load, on the default sections, under 300 kN and 500 kN·m.
"""

import math

import numpy as np
import pytest

from rollerlab import solve
from rollerlab.fem.harmonics import Revolved
from rollerlab.kinds.ring.sections import condense_ring
from rollerlab.mesh.ring_section import mesh_outline
from support import ring

FLEXIBLE = {"ring.rings": "flexible"}
E = 210000


def test_very_stiff_rings(ledger):
    loads = {"load.radial": 4e4, "ring.axial_clearance": 0.03}
    rigid, stiff = solve(ring(loads)), solve(ring(loads | FLEXIBLE | {"sections.youngs_modulus": 1e5 * E}))
    ledger.agrees(
        "very stiff rings: Qmax against rigid, N", stiff["max_roller_load_n"], rigid["max_roller_load_n"], 1e-3
    )
    key = "stiffness.tilt_n_mm_per_rad"
    ledger.agrees("very stiff rings: tilting stiffness over rigid", stiff[key] / rigid[key], 1, 1e-3)
    assert stiff.tables["rollers"]["load_n"] == pytest.approx(rigid.tables["rollers"]["load_n"], abs=40)


def test_grooved_ring_in_its_plane(ledger):
    """A slender gear ring: a unit radial force gives the harmonic R³/(π E I (k² - 1)²).

    The block under each raceway is rigid within the section. That hinders Poisson's contraction, and stiffens a little.
    """
    sizes = {"roller.diameter": 10, "roller.length": 10, "ring.rollers": 20, "ring.pitch_diameter": 2000}
    found = condense_ring(ring(sizes | FLEXIBLE | {"support.stiffness": 1e-9}), is_moving=False)
    (r, z), (r2, z2) = found.corners.T, np.roll(found.corners, -1, axis=0).T
    cross = r * z2 - r2 * z
    area, first, second = cross.sum() / 2, cross @ (r + r2) / 6, cross @ (r * r + r * r2 + r2 * r2) / 12
    inertia, radius = abs(second - first**2 / area), 1000 + first / area
    radial = np.array([1, 0, 1, 0, 0]) / 2**0.5
    for k in (2, 3, 4):
        beam = radius**3 / (math.pi * E * inertia * (k * k - 1) ** 2)
        ledger.agrees(
            f"in plane, {k} waves: over curved-beam theory", radial @ found.compliance[k] @ radial / beam, 1, 0.02
        )


def test_square_ring_out_of_its_plane(ledger):
    """Bending and twist together: R³ (1/EI + 1/(k² GJ))/(π (k² - 1)²), with J = 0.1406 a⁴."""
    points, triangles = mesh_outline(np.array([(-10.0, -10), (10, -10), (10, 10), (-10, 10)]), 2.5)
    solid = Revolved(points + np.array([[1000], [0]]), triangles, E, 0.3)
    lift = solid.bed(lambda place: abs(place[1] + 10) < 1e-9, 1e-9)
    for k in (2, 3, 4):
        beam = 1000**3 * (12 / E + 2.6 / (k * k * E * 0.1406)) / 20**4 / (math.pi * (k * k - 1) ** 2)
        ledger.agrees(
            f"out of plane, {k} waves: over curved-beam theory", solid.compliance(lift[None], k)[0, 0] / beam, 1, 0.01
        )


FRAME = {"kind": "frame", "stiffness": 500, "points": 4}
FRAMES = {
    "rigid support": ({}, False),
    "uniform bed of 500 N/mm²": ({"stiffness": 500}, False),
    "the same bed with four rigid points, at ±45° to the boom": (FRAME | {"first_point": 45}, True),
}


@pytest.mark.parametrize("name", FRAMES)
def test_gathering(name, ledger):
    support, gathers = FRAMES[name]
    result = solve(ring(FLEXIBLE | {"support": support}))
    table = result.tables["rollers"]
    near = table["load_n"] > 0.9 * result["max_roller_load_n"]
    places = abs((table["angle_deg"][near] + 90) % 180 - 90)
    assert (places.min() > 20) == gathers
    assert (near.sum() <= 8) == gathers
    assert result["solver.force_balance"] < 1e-8
    largest = result["max_roller_load_n"] / 1e3
    why = f"They stand {places.min():.0f}° to {places.max():.0f}° from the axis; Qmax is {largest:.1f} kN."
    ledger.beside(f"Rollers near the peak: {name}", int(near.sum()), "3 to 4 on each side", why)
