"""The thesis's rollers

The set-ups of Fedyk (2015), chapter 3, are in `cases/thesis`, and `scripts/thesis.py` redraws its comparisons. We
agree on Hertz's figures and on which end is worse. We differ on every edge peak, because a peak at a corner is a
value of the mesh, and on the chamfer, which makes the edge worse and not better.
"""

import numpy as np
import pytest

from support import SIDES, SOLID, sample

MEAN, PEAK = "edges.right.mean_pressure_mpa", "edges.right.peak_pressure_mpa"


def test_hertz(ledger):
    ours = sample("thesis/hertz", {"solver.model": "half-space"})["hertz.pressure_mpa"]
    ledger.agrees("Hertz at 5 kN with ν = 0.28, MPa", ours, 528.75, 0.001)


def test_scaled_load(ledger):
    scaled, true = sample("thesis/scaled"), sample("thesis/sharp")
    ledger.agrees("half-width at 16 times the load, mm", scaled["hertz.half_width_mm"], 0.663, within=0.002)
    assert scaled["hertz.pressure_mpa"] / 4 == pytest.approx(true["hertz.pressure_mpa"])
    error = scaled[MEAN] / 4 / true[MEAN] - 1
    assert error < -0.02
    why = (
        f"The scaling is exact for Hertz only. It widens the edge zone fourfold, and the edge mean is {error:+.1%}"
        f" against the {true[MEAN]:.0f} MPa of the true load."
    )
    ledger.beside("Edge mean at 16 times the load, divided by 4, MPa", scaled[MEAN] / 4, "taken as exact", why)


def test_mean_pressure(ledger):
    for name, published in (("sharp", "489.25 (-7.5 %)"), ("chamfered", "-3.4 %")):
        result = sample(f"thesis/{name}")
        share = result["centre_pressure_mpa"] / result["hertz.pressure_mpa"] - 1
        assert -0.025 < share < 0
        why = (
            f"Ours is {share:+.1%} against Hertz, which is the load that the ends take, and meets the reference table."
        )
        ledger.beside(f"Pressure in the middle, {name}, MPa", result["centre_pressure_mpa"], published, why)


def test_sharp_peak(ledger):
    coarse, fine = sample("thesis/sharp", SOLID), sample("thesis/sharp", SOLID | {"mesh.edge_element_size": 0.012})
    assert coarse[PEAK] < 1250 < 1300 < fine[PEAK]
    assert fine[MEAN] == pytest.approx(coarse[MEAN], rel=0.003)
    sizes = [result["mesh.right_edge_element_mm"] for result in (coarse, fine)]
    longest, shortest = np.exp(np.interp(np.log([1250, 1300]), np.log([coarse[PEAK], fine[PEAK]]), np.log(sizes)))
    why = (
        f"The peak is infinite. The solid mesh passes through the published range with elements {longest:.4f} to"
        f" {shortest:.4f} mm long, and reaches {fine[PEAK]:.0f} MPa at {sizes[1]:g} mm, while the edge mean"
        f" stays at {fine[MEAN]:.0f} MPa."
    )
    ledger.beside("Peak at a sharp edge, MPa", coarse[PEAK], "1250 to 1300", why)


def test_chamfer(ledger):
    sharp, chamfered = sample("thesis/sharp"), sample("thesis/chamfered")
    assert chamfered[MEAN] > 1.3 * sharp[MEAN]
    why = (
        f"The opposite. The metal behind a chamfer stiffens the corner: the edge mean goes from {sharp[MEAN]:.0f} to"
        f" {chamfered[MEAN]:.0f} MPa, and the exponent from -0.226 to -0.478. A radius or a crown is what helps."
    )
    ledger.beside("What a 1 × 45° chamfer does to the edge", f"{chamfered[MEAN] / sharp[MEAN] - 1:+.0%}", "-33 %", why)


def test_modified_roller(ledger):
    plain, modified = sample("thesis/traditional"), sample("thesis/modified")
    ledger.agrees("contact width at 15 kN with E = 200,000, mm", 2 * plain["hertz.half_width_mm"], 0.592, 0.005)
    assert plain["hertz.pressure_mpa"] == pytest.approx(2 * 15000 / 36 / (np.pi * 0.296), rel=0.005)
    why = "The thesis's own width gives 2q/(πb) = 896 MPa on 36 mm."
    ledger.beside("Hertz at 15 kN, MPa", plain["hertz.pressure_mpa"], 760, why)
    concave, convex = (modified[f"edges.{side}.mean_pressure_mpa"] for side in SIDES)
    assert concave < plain[MEAN] < convex
    rise = [f"{mean / modified['centre_pressure_mpa'] - 1:+.1%}" for mean in (concave, convex)]
    why = "Ours are edge means. The order agrees: the recess relieves and the cap stiffens. Theirs are peaks."
    ledger.beside("Concave and convex end over the middle", ", ".join(rise), "+50.0 %, +55.4 %", why)
    why = (
        "Ours is the edge mean, equal at both ends by symmetry. Theirs are peaks of the mesh. The convex end of the"
        f" modified roller, at {convex:.0f} MPa, is worse than a flat one, and the concave end, at {concave:.0f},"
        " a little better."
    )
    ledger.beside("Ends of the traditional roller, MPa", plain[MEAN], "1400 and 1810", why)


def test_peaks_across_the_width(ledger):
    def peaks(name):
        pressure = sample(name).tables["cross"]["pressure_mpa"]
        return int(((pressure[1:-1] > pressure[:-2]) & (pressure[1:-1] > pressure[2:])).sum())

    assert peaks("thesis/traditional") == peaks("thesis/coarse") == 1
    assert sample("thesis/coarse")["accuracy.grade"] == "rough"
    why = "Elements as large as b give one peak here too, so size alone does not explain two. Our surface nodes match."
    ledger.beside("Peaks across the contact width", 1, 2, why)


def test_three_part_contact(ledger):
    land = sample("thesis/three-part")["ends.left"]
    assert (land["form"], land["singular"]) == ("lands", True)
    why = (
        "The thesis states no end load; ours is 1.5 kN, and this is the middle of a land. The shape agrees: two short"
        " lines, with a singular peak at each corner. Without friction or tilt the two lands are equal."
    )
    ledger.beside("Upper land of the end face, MPa", land["middle_pressure_mpa"], "above 1400", why)


def test_crossed_neighbours(ledger):
    found = sample("thesis/neighbours")["neighbours"]
    sphere = (6 * found["force_n"] * (210000 / 1.82) ** 2 / (np.pi**3 * 18**2)) ** (1 / 3)
    ledger.agrees("crossed neighbours at 1 N against a sphere on a plane, MPa", found["pressure_mpa"], sphere, 1e-4)
    force = found["force_n"] * (100 / found["pressure_mpa"]) ** 3
    why = (
        f"At 1 N. The thesis states no force; 100 MPa needs only {force:.2f} N. It acts elsewhere, so it does not add."
    )
    ledger.beside("Pressure between crossed neighbours, MPa", found["pressure_mpa"], "about 100", why)
