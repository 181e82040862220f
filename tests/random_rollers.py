"""Seeded roller cases over all shapes, profiles, tilts and sizes, and how their stated errors hold on a finer mesh."""

import math
from dataclasses import dataclass

import numpy as np

import rollerlab
from rollerlab.kinds.roller.convergence.study import reached_refinement
from rollerlab.results import flatten

SHAPES = ("plain", "ends", "land", "undercut", "two raceways", "hollow", "wheel", "taper", "barrel", "plain")
PROFILES = ("straight", "crown", "shoulder", "iso16281", "logarithmic", "table", "kinked", "measured", "straight")
"""Their number has no factor in common with that of the shapes, so that 90 seeds give every pair."""
FINER = 2
"""The refinement of the second solve. It has four times the cells, and some three times the triangles."""
LEAST_FINER = 1.5
"""Times a mesh that has already refined itself, where memory allows no more."""
MODULI = (210000, 210000, 210000, 200000, 310000, 110000)
TRACE_POINTS = 3000
STEEPEST_TILT = 0.02
"""In radians."""


@dataclass(frozen=True)
class Comparison:
    """One value: its stated `error`, and its `distance` from the finer solve. Both are relative."""

    seed: int
    key: str
    error: float
    distance: float

    @property
    def ratio(self):
        return self.distance / self.error if self.distance > 1e-6 else 0.0


def compare(seed, folder):
    """Every value of this case that states an error."""
    keys = random_case(seed, folder)
    case = rollerlab.roller_case(keys)
    usual = rollerlab.solve(case)
    refinement = max(FINER, LEAST_FINER * reached_refinement(case, usual))
    finer = rollerlab.solve(rollerlab.roller_case(keys, {"mesh.refinement": refinement}))
    return comparisons(seed, usual, finer)


def comparisons(seed, usual, finer):
    found = []
    for key, error in flatten(usual["errors"]):
        if error is not None:
            distance = abs(finer[key] - usual[key]) / abs(usual[key]) if usual[key] else float(finer[key] != 0)
            found.append(Comparison(seed, key, error, distance))
    return found


def random_case(seed, folder):
    """The keys of a case. A profile's file is written into `folder`."""
    random = np.random.default_rng(seed)
    shape = SHAPES[seed % len(SHAPES)]
    diameter = _spread(random, 3, 600)
    length = diameter * _spread(random, 0.25, 3)
    roller = {"diameter": diameter, "length": length, "edge": _edge(random, min(diameter, length))}
    roller["material"] = _material(random)
    raceway = {"material": _material(random)}
    if random.random() < 0.5:
        raceway["radius"] = diameter * _spread(random, 1, 30) * random.choice([-1, 1])

    # Hertz's pressure is this share of the contact modulus: 460 to 3200 MPa in steel.
    strain = _spread(random, 0.004, 0.028)
    modulus = 1 / sum(0.91 / body["material"]["youngs_modulus"] for body in (roller, raceway))
    force = math.pi * diameter / 2 * modulus * strain**2 * length
    approach = 4 * diameter * strain**2 * math.log(1 / strain)
    load = {"force": force}
    keys = {"title": f"{seed}: {shape}", "roller": roller, "raceway": raceway, "load": load}
    _shape(random, shape, keys, approach)
    if shape != "barrel":
        roller["profile"] = _profile(random, PROFILES[seed % len(PROFILES)], keys, approach, folder / f"{seed}.csv")

    way = random.choice(["level", "tilt", "eccentricity", "approach"], p=[0.35, 0.4, 0.15, 0.1])
    if way == "tilt":
        load["tilt"] = math.degrees(random.uniform(-2, 2) * min(approach / length, STEEPEST_TILT / 2))
    elif way == "eccentricity":
        load["eccentricity"] = random.uniform(-0.15, 0.15) * min(length, raceway.get("width", length))
    elif way == "approach":
        del load["force"]
        load["approach"] = approach
    return keys


def _spread(random, lowest, highest):
    """Even in the logarithm."""
    return math.exp(random.uniform(math.log(lowest), math.log(highest)))


def _material(random):
    return {"youngs_modulus": float(random.choice(MODULI)), "poisson_ratio": random.uniform(0.22, 0.34)}


def _edge(random, size):
    kind = random.choice(["sharp", "chamfer", "radius"])
    extent = size * _spread(random, 0.015, 0.1)
    if kind == "chamfer":
        return {"kind": "chamfer", "size": extent, "angle": random.uniform(10, 50)}
    return {"kind": "radius", "radius": extent} if kind == "radius" else {"kind": "sharp"}


def _shape(random, shape, keys, approach):
    roller = keys["roller"]
    raceway = keys["raceway"]
    diameter = roller["diameter"]
    length = roller["length"]
    if shape == "ends":
        sphere = diameter * _spread(random, 1.5, 10)
        roller["left_end"] = {"kind": "concave", "radius": sphere, "diameter": diameter * random.uniform(0.4, 0.7)}
        roller["right_end"] = {"kind": "convex", "radius": sphere}
        raceway["overhang"] = random.choice([0, diameter * _spread(random, 0.02, 1)])
    if shape in ("land", "undercut", "wheel"):
        raceway["width"] = length * random.uniform(0.55, 1.1 if shape == "land" else 0.95)
        raceway["edge"] = _edge(random, min(diameter, length) / 2)
        raceway["offset"] = random.choice([0, length * random.uniform(-0.1, 0.1)])
    if shape == "undercut":
        raceway["undercut"] = {"width": 0.4 * length, "depth": min(diameter, length) * random.uniform(0.07, 0.15)}
    if shape == "two raceways":
        keys["second_raceway"] = {"radius": -diameter * _spread(random, 1.5, 20), "material": _material(random)}
        if random.random() < 0.5:
            keys["second_raceway"]["width"] = length * random.uniform(0.7, 0.95)
    if shape in ("hollow", "wheel"):
        roller["bore"] = diameter * random.uniform(0.15, 0.7)
    if shape == "wheel":
        keys["load"]["through"] = "bore"
    if shape == "taper":
        roller["taper"] = math.degrees(math.atan(min(random.uniform(0.01, 0.2), 0.4 * diameter / length)))
    if shape == "barrel":
        roller["barrel_radius"] = max(diameter * _spread(random, 1.5, 8), length**2 / diameter)
        mismatch = 8 * approach * _spread(random, 0.5, 8) / length**2
        raceway["groove_radius"] = 1 / max(1 / roller["barrel_radius"] - mismatch, 0.5 / roller["barrel_radius"])


def _profile(random, kind, keys, approach, file):
    roller = keys["roller"]
    edge = roller["edge"]
    half_length = roller["length"] / 2 - edge.get("size", edge.get("radius", 0))
    drop = approach * _spread(random, 0.15, 2)
    flat_share = random.uniform(0.4, 0.85)
    if kind == "crown":
        return {"kind": "crown", "drop": drop}
    if kind == "shoulder":
        drop = min(drop * _spread(random, 2, 60), 0.9 * (1 - flat_share) * half_length)
        return {"kind": "crown", "drop": drop, "flat_length": 2 * flat_share * half_length}
    if kind == "logarithmic":
        return {"kind": kind, "design_force": keys["load"]["force"] * _spread(random, 0.5, 2)}
    if kind == "table":
        z = np.linspace(0, half_length, 9)
        _write(file, "z_mm,drop_mm", z, drop * (z / half_length) ** random.uniform(2, 6))
        return {"kind": "table", "file": str(file)}
    if kind == "kinked":
        _write(file, "z_mm,drop_mm", np.array([0, flat_share, 1]) * half_length, [0, 0, 2 * drop])
        return {"kind": "table", "file": str(file), "interpolation": "linear"}
    if kind == "measured":
        drop = min(drop, half_length / 100)  # a steeper trace is refused, as a slip of its unit
        shares = np.linspace(-1, 1, TRACE_POINTS)
        waves = np.sin(shares * random.uniform(8, 25) + random.uniform(0, 6))
        roughness = random.normal(size=TRACE_POINTS)
        heights = -2 * drop * shares**4 + approach * (0.01 * waves + 0.003 * roughness)
        _write(file, "x_mm,height_mm", (shares + 1) * half_length, heights)
        return {"kind": "measured", "file": str(file), "cutoff": half_length / 8, "sign": "height"}
    return {"kind": str(kind)}


def _write(file, header, places, heights):
    np.savetxt(file, np.column_stack([places, heights]), fmt="%.10f", delimiter=",", header=header, comments="")
