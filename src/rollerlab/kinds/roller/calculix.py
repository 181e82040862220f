"""A CalculiX/Abaqus deck on our own elements, less their face and centre nodes (C3D20).

The deck prescribes the approach that we found and prints the reaction, so no body floats, and the force
that comes out is an independent check of our answer.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.contact.model import Pressing
from rollerlab.geometry.gap import crowning
from rollerlab.mesh.assembly import Assembly
from rollerlab.mesh.solids import ABAQUS_ORDER, NODE_INDICES, Solid

PENETRATION = 0.002
"""Share of the approach that the deck's penalty may add."""
_FACES = {"S1": (2, 0), "S2": (2, 2), "S3": (1, 0), "S4": (0, 2), "S5": (1, 2), "S6": (0, 0)}
"""Each face by the axis of the element's grid that is constant on it, and its place along that axis."""


def calculix_deck(case: RollerCase, assembly: Assembly, pressing: Pressing, mirrored: bool) -> str:
    solids, share = assembly.solids, 4 if mirrored else 2
    points, approach = _with_gap(case, assembly, pressing)
    node_starts = 1 + np.cumsum([0, *(len(solid.points) for solid in solids)])
    element_starts = 1 + np.cumsum([0, *(solid.element_count for solid in solids)])
    title = "".join(sign if sign.isascii() and sign.isprintable() else "?" for sign in case.title)[:100]
    lines = [
        f"** rollerlab: {title}",
        "** Units are mm, N and MPa. x is the rolling direction, y the line of the load, z the roller's axis.",
        f"** The roller's force is {share} times the y reaction of the set BASE; rollerlab: {case.load.force:.6g} N.",
    ]
    supports = []
    for number, solid in enumerate(solids):
        name, first = _name(solid), node_starts[number]
        hexes = solid.hexes[:, ABAQUS_ORDER]
        used = np.unique(hexes)
        lines += _body(solid, points[number], used, hexes + first, first, element_starts[number])
        shifts = [0.0, -approach if number == 0 else 0.0, 0.0]
        if number > 1:
            shifts = [0.0, -approach, assembly.pairings[number - 1].sign * pressing.end_approaches[number - 2]]
        for axis, letter in enumerate("XYZ"):
            if len(held := used[solid.fixed[used, axis]]):
                label = "BASE" if (number, axis) == (1, 1) else f"{name}_HELD_{letter}"
                lines += [f"*NSET, NSET={label}", *_rows(held + first)]
                supports.append(f"{label}, {axis + 1}, {axis + 1}, {shifts[axis]:.12e}")

    pressure = float(np.average(pressing.pressure, weights=pressing.pressure))
    lines += ["*SURFACE INTERACTION, NAME=FRICTIONLESS", "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR"]
    lines.append(f"{pressure / (PENETRATION * approach):.6e}")
    for number, pairing in enumerate(assembly.pairings, start=1):
        name = _name(pairing.raceway)
        lines += [f"*SURFACE, NAME=ROLLER_AT_{name}, TYPE=ELEMENT", *_faces(solids[0], pairing.roller_nodes, 1)]
        lines += [f"*SURFACE, NAME={name}_FACE, TYPE=ELEMENT"]
        lines += _faces(pairing.raceway, pairing.raceway_nodes, element_starts[number])
        lines += ["*CONTACT PAIR, INTERACTION=FRICTIONLESS, TYPE=SURFACE TO SURFACE", f"ROLLER_AT_{name}, {name}_FACE"]
    lines += ["*STEP", "*STATIC", "1., 1.", "*BOUNDARY", *supports, "*NODE PRINT, NSET=BASE, TOTALS=ONLY", "RF"]
    for pairing in assembly.pairings[1:]:
        lines += [f"*NODE PRINT, NSET={_name(pairing.raceway)}_HELD_Z, TOTALS=ONLY", "RF"]
    return "\n".join([*lines, "*NODE FILE", "U", "*EL FILE", "S", "*CONTACT FILE", "CSTR", "*END STEP", ""])


def _with_gap(case: RollerCase, assembly: Assembly, pressing: Pressing) -> tuple[list[Floats], float]:
    """Profiles and tilt are only a gap to us; here they shift the raceway's sections. The bodies just touch."""
    points = [solid.points.copy() for solid in assembly.solids]
    z = np.clip(points[1][:, 2], *assembly.layout.contact_z[[0, -1]])
    gap = crowning(case, z) - np.radians(case.load.tilt) * z
    approach = pressing.approach - gap.min()
    points[1][:, 1] -= np.minimum(gap - gap.min(), 2 * approach)  # a deeper drop touches no more, but distorts
    return points, float(approach)


def _name(solid: Solid) -> str:
    return solid.name.upper().replace(" ", "_")


def _body(solid: Solid, points: Floats, used: Ints, hexes: Ints, first_node: int, first_element: int) -> Iterator[str]:
    name = _name(solid)
    yield f"*NODE, NSET={name}_NODES"
    for node, (x, y, z) in zip(used + first_node, points[used], strict=True):
        yield f"{node}, {x:.12e}, {y:.12e}, {z:.12e}"
    yield f"*ELEMENT, TYPE=C3D20, ELSET={name}"
    for element, nodes in enumerate(hexes, start=first_element):
        yield ",\n".join(_rows(np.r_[element, nodes]))
    yield f"*MATERIAL, NAME={name}_MATERIAL\n*ELASTIC"
    yield f"{solid.material.youngs_modulus:.9e}, {solid.material.poisson_ratio:.6f}"
    yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}_MATERIAL"


def _rows(numbers: Ints) -> list[str]:
    return [", ".join(map(str, numbers[start : start + 12].tolist())) for start in range(0, len(numbers), 12)]


def _faces(solid: Solid, nodes: Ints, first_element: int) -> list[str]:
    is_candidate = np.isin(solid.hexes, nodes)
    return [
        f"{first_element + element}, {face}"
        for face, (axis, place) in _FACES.items()
        for element in np.flatnonzero(is_candidate[:, NODE_INDICES[:, axis] == place].all(axis=1))
    ]
