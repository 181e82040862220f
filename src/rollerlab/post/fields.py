"""Displacement, stress and contact pressure at every node of every body."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.model import Pressing
from rollerlab.fem.mapping import nodal_stress
from rollerlab.mesh.assembly import Assembly
from rollerlab.mesh.solids import Solid


@dataclass(frozen=True)
class BodyField:
    """Displacements are those seen from the raceway's base. `stress` is (node, xx yy zz xy yz xz)."""

    solid: Solid
    displacement: Floats
    stress: Floats
    contact_pressure: Floats


def body_fields(assembly: Assembly, displacements: list[Floats], pressing: Pressing) -> list[BodyField]:
    side_count = len(assembly.pairings[0].roller_nodes)
    pressures = [pressing.pressure.ravel()[-side_count:], *pressing.end_pressures.values()]
    on_bodies = [np.zeros(len(solid.points)) for solid in assembly.solids]
    shifts = np.zeros((len(assembly.solids), 3))
    shifts[0, 1] = -pressing.approach
    for number, (pairing, pressure) in enumerate(zip(assembly.pairings, pressures, strict=True), start=1):
        np.maximum.at(on_bodies[0], pairing.roller_nodes, pressure)
        on_bodies[number][pairing.raceway_nodes] = pressure
        if number > 1:
            shifts[number] = shifts[0] + (0, 0, pairing.sign * pressing.end_approaches[number - 2])
    return [
        BodyField(solid, displacement + shift, nodal_stress(solid, displacement), pressure)
        for solid, displacement, shift, pressure in zip(assembly.solids, displacements, shifts, on_bodies, strict=True)
    ]
