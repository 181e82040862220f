"""Stress against depth in roller and raceway, and its margin against a strength.

Next to a singular corner the stress of any one plane is a value of the mesh. That zone therefore competes
for the worst place only with its mean along the roller, which is finite, like the edge mean of the pressure.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.materials import Strength
from rollerlab.mesh.assembly import Assembly
from rollerlab.post.generatrix import interpolation_weights, mean_weights
from rollerlab.post.strip import depth_peak, sample_strip
from rollerlab.theory.stress import von_mises

SHOWN_HALF_WIDTHS = 5
"""Depth of the curves. The stress has then fallen to a third of its peak."""


@dataclass(frozen=True)
class DepthCurves:
    """The stress measures under one place, and the von Mises stress on its section (depth, x)."""

    z: float
    is_edge_mean: bool
    depth: Floats
    measures: dict[str, Floats]
    x: Floats
    section: Floats

    def peak(self, measure: str) -> tuple[float, float]:
        return depth_peak(self.depth, self.measures[measure])


@dataclass(frozen=True)
class Margin:
    """The least strength over von Mises stress, and where it is found."""

    margin: float
    stress_mpa: float
    strength_mpa: float
    depth_mm: float
    z_mm: float
    zone: str


@dataclass(frozen=True)
class BodyStress:
    centre: DepthCurves
    worst: DepthCurves
    margin: Margin | None


def measure_subsurface(
    assembly: Assembly, displacements: list[Floats], zones: list[tuple[float, float]], half_width: float
) -> dict[str, BodyStress]:
    z, side = assembly.layout.contact_z, assembly.pairings[0]
    is_clear = np.ones(len(z), dtype=bool)
    for start, stop in zones:
        is_clear &= (z < start) | (z > stop)
    zones = [(max(start, z[0]), stop) for start, stop in zones if stop > z[0]]
    places = np.vstack([np.eye(len(z))[is_clear], *(mean_weights(z, *zone) for zone in zones)])
    middle = interpolation_weights(z, np.clip([0.0], z[0], z[-1]))[0]

    found = {}
    bodies = ((assembly.roller, side.roller_nodes), (side.raceway, side.raceway_nodes))
    for (solid, nodes), displacement in zip(bodies, displacements, strict=False):
        planes = np.unique(nodes // len(solid.section.points))
        deepest = max(SHOWN_HALF_WIDTHS * half_width, 1.5 * (solid.material.strength.case_depth or 0))
        strip = sample_strip(solid, displacement, planes, deepest)
        measures = strip.measures()
        stress = places @ measures["von_mises"]
        highest = stress.max(axis=1)
        worst = int(np.flatnonzero(highest >= highest.max() * (1 - 1e-7))[-1])
        curves = [
            DepthCurves(
                float(weights @ z),
                is_mean,
                strip.depth,
                {name: weights @ values for name, values in measures.items()},
                strip.x,
                np.tensordot(weights[weights != 0], von_mises(strip.stress[weights != 0]), 1),
            )
            for weights, is_mean in ((middle, False), (places[worst], bool(worst >= is_clear.sum())))
        ]
        found[solid.name] = BodyStress(
            curves[0], curves[1], _margin(solid.material.strength, strip.depth, stress, places @ z)
        )
    return found


def _margin(material: Strength, depth: Floats, stress: Floats, z: Floats) -> Margin | None:
    """`stress` is (place, depth). The case holds `yield_strength`, and all below it `core_strength`."""
    border = material.case_depth or np.inf
    layers = [("case" if material.case_depth else "body", material.surface, 0.0, border)]
    layers.append(("core", material.core, border, np.inf))
    margins = []
    for zone, strength, top, bottom in layers:
        if strength is None:
            continue
        # A case that is deeper than the strip is judged at the strip's end, where the stress is higher.
        depths = np.unique(np.clip(depth, min(top, depth[-1]), bottom))
        inside = np.array([np.interp(depths, depth, row) for row in stress])
        place, row = np.unravel_index(inside.argmax(), inside.shape)
        highest = float(inside[place, row])
        margins.append(Margin(strength / highest, highest, strength, float(depths[row]), float(z[place]), zone))
    return min(margins, key=lambda found: found.margin, default=None)
