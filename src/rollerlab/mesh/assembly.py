"""The meshed bodies of a contact line, and the node pairs at which they may touch.

The model is the quarter x ≥ 0, y ≤ 0 of a roller between two equal raceways, halved again at z = 0 when
the plan is mirrored.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.geometry.bodies import SIGN, Side
from rollerlab.geometry.lines import ContactLine, EndThrust
from rollerlab.mesh.blocks import Block, mesh_blocks
from rollerlab.mesh.end_faces import EndPatch, end_patch
from rollerlab.mesh.layers import end_raceway_layers
from rollerlab.mesh.layout import Layout, lay_out
from rollerlab.mesh.memory import require_memory
from rollerlab.mesh.parts import Y, Z, end_raceway_solid, raceway_solid, roller_solid
from rollerlab.mesh.plan import MeshPlan
from rollerlab.mesh.sections import grid_blocks
from rollerlab.mesh.solids import Solid
from rollerlab.mesh.ties import tie_far_nodes


@dataclass(frozen=True)
class Pairing:
    """Matching nodes of the roller and one raceway. Pressure pushes the roller along `sign` × `axis`."""

    raceway: Solid
    roller_nodes: Ints
    raceway_nodes: Ints
    axis: int
    sign: float


@dataclass(frozen=True)
class Assembly:
    """`pairings` holds the side contact first, then one for each of `patches`."""

    layout: Layout
    roller: Solid
    pairings: tuple[Pairing, ...]
    patches: dict[Side, EndPatch]

    @property
    def solids(self) -> tuple[Solid, ...]:
        """The roller, then the raceway of each pairing."""
        return (self.roller, *(pairing.raceway for pairing in self.pairings))


def build_assembly(line: ContactLine, thrust: EndThrust | None, plan: MeshPlan) -> Assembly:
    """Mesh the roller, its raceway and, under a thrust, a raceway at each end, unless they would not fit in memory."""
    layout = lay_out(line, plan)
    disc_blocks = layout.disc.blocks(layout.roller_grid)
    raceway_blocks = grid_blocks(layout.raceway_grid, _place_below_surface)
    ends = {side: end for side, end in plan.ends_by_side.items() if side in plan.sides}
    end_layers = {side: end_raceway_layers(line.raceway.depth, end, plan.refinement) for side, end in ends.items()}
    sizes = [_size(disc_blocks, layout.roller_layers), _size(raceway_blocks, layout.raceway_layers)]
    sizes += [_size(disc_blocks, layers) for layers in end_layers.values()]
    require_memory(sizes, layout.contact_x.size * layout.contact_z.size)

    roller = roller_solid(line.roller, mesh_blocks(disc_blocks), layout.roller_layers, plan.mirrored)
    raceway = raceway_solid(line, mesh_blocks(raceway_blocks), layout.raceway_layers, plan.mirrored)
    pairings = [_side_pairing(layout, roller, raceway)]
    patches = {side: end_patch(line.roller, side, end, roller.section) for side, end in ends.items()}
    for side, patch in patches.items():
        assert thrust is not None, "a plan with end faces is made for a thrust"
        radius = thrust.radius_at(side)
        end_raceway = end_raceway_solid(line, side, radius, roller.section, end_layers[side], plan.refinement)
        pairings.append(_end_pairing(side, patch, roller, end_raceway))

    roller = tie_far_nodes(roller, np.concatenate([pairing.roller_nodes for pairing in pairings]))
    tied = [replace(pairing, raceway=tie_far_nodes(pairing.raceway, pairing.raceway_nodes)) for pairing in pairings]
    return Assembly(layout, roller, tuple(tied), patches)


def _place_below_surface(along_surface: Floats, depth: Floats) -> Floats:
    """The (x, y) of a flat raceway's section."""
    return np.stack([along_surface, -depth], axis=-1)


def _size(blocks: list[Block], layers: Floats) -> tuple[int, int]:
    """The number of elements in a body's section, and of its layers."""
    return sum(block.counts[0] * block.counts[1] for block in blocks), len(layers) - 1


def _side_pairing(layout: Layout, roller: Solid, raceway: Solid) -> Pairing:
    def candidates(solid: Solid, layers: Floats) -> Ints:
        first_layer = np.argmin(abs(layers - layout.contact_z[0]))
        planes = 2 * first_layer + np.arange(len(layout.contact_z))  # a layer adds two planes of nodes
        on_surface = solid.section.strip[0]
        return solid.nodes(planes, on_surface).ravel()

    roller_nodes = candidates(roller, layout.roller_layers)
    raceway_nodes = candidates(raceway, layout.raceway_layers)
    return Pairing(raceway, roller_nodes, raceway_nodes, axis=Y, sign=1.0)


def _end_pairing(side: Side, patch: EndPatch, roller: Solid, raceway: Solid) -> Pairing:
    """Planes rise with z in every body, so the first plane of the one meets the last of the other."""
    roller_plane = 0 if side == "left" else roller.plane_count - 1
    raceway_plane = raceway.plane_count - 1 if side == "left" else 0
    roller_nodes = roller.nodes(np.array([roller_plane]), patch.nodes).ravel()
    raceway_nodes = raceway.nodes(np.array([raceway_plane]), patch.nodes).ravel()
    return Pairing(raceway, roller_nodes, raceway_nodes, axis=Z, sign=-SIGN[side])
