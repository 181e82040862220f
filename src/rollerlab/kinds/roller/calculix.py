"""A CalculiX/Abaqus deck on our own elements, less their face and centre nodes (C3D20).

The deck prescribes the approach that we found and prints the reaction, so no body floats, and the force
that comes out is an independent check of our answer.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.contact.model import Pressing
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.kinds.roller.translate import line_of
from rollerlab.mesh.assembly import Assembly
from rollerlab.mesh.solids import ABAQUS_ORDER, NODE_INDICES, Solid

PENETRATION = 0.002
"""Share of the approach that the deck's penalty may add."""
_FACES = {"S1": (2, 0), "S2": (2, 2), "S3": (1, 0), "S4": (0, 2), "S5": (1, 2), "S6": (0, 0)}
"""Each face by the axis of the element's grid that is constant on it, and its place along that axis."""
_NUMBERS_PER_LINE = 12
"""The format allows sixteen entries and 132 characters."""
_TITLE_LETTERS = 100

Shift = tuple[float, float, float]


@dataclass(frozen=True)
class _Part:
    """One solid as the deck holds it. `points` is (node, 3) in mm, and `shift` the displacement of its supports."""

    solid: Solid
    points: Floats
    shift: Shift
    first_node: int
    first_element: int

    @property
    def name(self) -> str:
        return self.solid.name.upper().replace(" ", "_")

    @property
    def hexes(self) -> Ints:
        """(element, 20), in the solid's own numbers."""
        return self.solid.hexes[:, ABAQUS_ORDER]


def calculix_deck(case: RollerCase, assembly: Assembly, pressing: Pressing, mirrored: bool) -> str:
    """The text of the input file, for the assembly on which `pressing` was found."""
    parts, approach = _parts(case, assembly, pressing)
    roller, raceway, *end_raceways = parts
    lines = _header(case, mirrored)

    supports = []
    for part in parts:
        lines += _body(part)
        for axis, nodes in _held_nodes(part):
            letter = "XYZ"[axis]
            label = "BASE" if part is raceway and letter == "Y" else f"{part.name}_HELD_{letter}"
            lines += [f"*NSET, NSET={label}", *_rows(nodes)]
            supports.append(f"{label}, {axis + 1}, {axis + 1}, {part.shift[axis]:.12e}")

    typical_pressure = float(np.average(pressing.pressure, weights=pressing.pressure))
    penalty = typical_pressure / (PENETRATION * approach)
    lines += ["*SURFACE INTERACTION, NAME=FRICTIONLESS", "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR"]
    lines.append(f"{penalty:.6e}")
    for part, pairing in zip([raceway, *end_raceways], assembly.pairings, strict=True):
        roller_surface = f"ROLLER_AT_{part.name}"
        raceway_surface = f"{part.name}_FACE"
        lines += _surface(roller_surface, roller, pairing.roller_nodes)
        lines += _surface(raceway_surface, part, pairing.raceway_nodes)
        lines.append("*CONTACT PAIR, INTERACTION=FRICTIONLESS, TYPE=SURFACE TO SURFACE")
        lines.append(f"{roller_surface}, {raceway_surface}")

    lines += ["*STEP", "*STATIC", "1., 1.", "*BOUNDARY", *supports]
    for reacting in ["BASE", *(f"{part.name}_HELD_Z" for part in end_raceways)]:
        lines += [f"*NODE PRINT, NSET={reacting}, TOTALS=ONLY", "RF"]
    lines += ["*NODE FILE", "U", "*EL FILE", "S", "*CONTACT FILE", "CSTR", "*END STEP"]
    return "\n".join(lines) + "\n"


def _header(case: RollerCase, mirrored: bool) -> list[str]:
    title = "".join(sign if sign.isascii() and sign.isprintable() else "?" for sign in case.title)
    copies = 4 if mirrored else 2
    return [
        f"** rollerlab: {title[:_TITLE_LETTERS]}",
        "** Units are mm, N and MPa. x is the rolling direction, y the line of the load, z the roller's axis.",
        f"** The roller's force is {copies} times the y reaction of the set BASE; rollerlab: {case.load.force:.6g} N.",
    ]


def _parts(case: RollerCase, assembly: Assembly, pressing: Pressing) -> tuple[list[_Part], float]:
    """The roller, its raceway and any end raceways, and the approach in mm from where the first two just touch."""
    roller, raceway, *end_raceways = assembly.solids
    raceway_points, approach = _raceway_with_gap(case, assembly, pressing)
    placed = [(roller, roller.points, (0.0, -approach, 0.0)), (raceway, raceway_points, (0.0, 0.0, 0.0))]
    for solid, pairing, end_approach in zip(end_raceways, assembly.pairings[1:], pressing.end_approaches, strict=True):
        placed.append((solid, solid.points, (0.0, -approach, pairing.sign * end_approach)))

    parts = []
    first_node = 1
    first_element = 1
    for solid, points, shift in placed:
        parts.append(_Part(solid, points, shift, first_node, first_element))
        first_node += len(points)
        first_element += solid.element_count
    return parts, approach


def _raceway_with_gap(case: RollerCase, assembly: Assembly, pressing: Pressing) -> tuple[Floats, float]:
    """The raceway's nodes, and the approach that is left once the bodies just touch.

    Profiles and tilt are only a gap to us; here they shift the raceway's sections.
    """
    points = assembly.pairings[0].raceway.points.copy()
    contact_z = assembly.layout.contact_z
    z = np.clip(points[:, 2], contact_z[0], contact_z[-1])
    gap = line_of(case).crowning(z) - np.radians(case.load.tilt) * z
    approach = pressing.approach - gap.min()
    points[:, 1] -= np.minimum(gap - gap.min(), 2 * approach)  # a deeper drop touches no more, but distorts
    return points, float(approach)


def _body(part: _Part) -> Iterator[str]:
    """The nodes, the elements and the material of one part."""
    yield f"*NODE, NSET={part.name}_NODES"
    used = np.unique(part.hexes)
    for node, (x, y, z) in zip(used + part.first_node, part.points[used], strict=True):
        yield f"{node}, {x:.12e}, {y:.12e}, {z:.12e}"
    yield f"*ELEMENT, TYPE=C3D20, ELSET={part.name}"
    for element, nodes in enumerate(part.hexes + part.first_node, start=part.first_element):
        yield ",\n".join(_rows(np.concatenate([[element], nodes])))
    material = part.solid.material
    yield f"*MATERIAL, NAME={part.name}_MATERIAL\n*ELASTIC"
    yield f"{material.youngs_modulus:.9e}, {material.poisson_ratio:.6f}"
    yield f"*SOLID SECTION, ELSET={part.name}, MATERIAL={part.name}_MATERIAL"


def _held_nodes(part: _Part) -> Iterator[tuple[int, Ints]]:
    """Each axis along which some nodes are held, with the deck's numbers of those nodes."""
    used = np.unique(part.hexes)
    for axis in range(3):
        held = used[part.solid.fixed[used, axis]]
        if len(held):
            yield axis, held + part.first_node


def _surface(name: str, part: _Part, nodes: Ints) -> Iterator[str]:
    """The element faces that consist of these nodes alone."""
    yield f"*SURFACE, NAME={name}, TYPE=ELEMENT"
    is_candidate = np.isin(part.solid.hexes, nodes)
    for face, (axis, place) in _FACES.items():
        is_on_face = NODE_INDICES[:, axis] == place
        for element in np.flatnonzero(is_candidate[:, is_on_face].all(axis=1)):
            yield f"{part.first_element + element}, {face}"


def _rows(numbers: Ints) -> list[str]:
    words = [str(number) for number in numbers.tolist()]
    starts = range(0, len(words), _NUMBERS_PER_LINE)
    return [", ".join(words[start : start + _NUMBERS_PER_LINE]) for start in starts]
