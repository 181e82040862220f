"""The meshed bodies of a roller line, and the node pairs at which they may touch.

The model is the quarter x ≥ 0, y ≤ 0 of a roller between two equal raceways, halved again at z = 0 when
the plan is mirrored.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.geometry.bodies import SIDES, SIGN, Side
from rollerlab.geometry.lines import ContactLine, EndThrust
from rollerlab.geometry.meridian import end_scale, rim_fall, sag, shape_cylinder, sphere_height
from rollerlab.mesh.blocks import Block, Section, grid_quads, mesh_blocks, oriented
from rollerlab.mesh.end_faces import EndPatch, end_patch
from rollerlab.mesh.grading import UNLOADED_GROWTH, Zone, divide, with_midpoints
from rollerlab.mesh.layout import Layout, lay_out
from rollerlab.mesh.memory import require_memory
from rollerlab.mesh.plan import ZONE_DEPTH, EndPlan, MeshPlan
from rollerlab.mesh.sections import grid_blocks
from rollerlab.mesh.solids import Solid, sweep
from rollerlab.mesh.ties import tie_far_nodes

_ON_PLANE = 1e-11
"""Distance from a plane, over the roller's radius, under which a node lies on it."""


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
        return (self.roller, *(pairing.raceway for pairing in self.pairings))


def build_assembly(line: ContactLine, thrust: EndThrust | None, plan: MeshPlan) -> Assembly:
    layout = lay_out(line, plan)
    disc_blocks = layout.disc.blocks(layout.roller_grid)
    raceway_blocks = grid_blocks(layout.raceway_grid, lambda s, t: np.stack([s, -t], axis=-1))
    ends = {side: end for side, end in zip(SIDES, plan.ends, strict=False) if side in plan.sides}
    end_layers = {side: _end_layers(line, end, plan.refinement) for side, end in ends.items()}
    sizes = [(disc_blocks, layout.roller_layers), (raceway_blocks, layout.raceway_layers)]
    sizes += [(disc_blocks, layers) for layers in end_layers.values()]
    require_memory(
        [(_count(blocks), len(layers) - 1) for blocks, layers in sizes], layout.contact_x.size * layout.contact_z.size
    )

    roller = _roller(line, plan, layout, mesh_blocks(disc_blocks))
    pairings = [_side_pairing(line, plan, layout, roller, mesh_blocks(raceway_blocks))]
    patches = {side: end_patch(line.roller, side, end, roller.section) for side, end in ends.items()}
    for side, patch in patches.items():
        raceway = _end_raceway(line, side, thrust.radius_at(side), roller.section, end_layers[side], plan.refinement)
        planes = (0, raceway.plane_count - 1) if side == "left" else (roller.plane_count - 1, 0)
        nodes = (solid.nodes(np.array([k]), patch.nodes)[0] for solid, k in zip((roller, raceway), planes, strict=True))
        pairings.append(Pairing(raceway, *nodes, axis=2, sign=-SIGN[side]))  # type: ignore[misc]
    roller = tie_far_nodes(roller, np.concatenate([each.roller_nodes for each in pairings]))
    pairings = [replace(each, raceway=tie_far_nodes(each.raceway, each.raceway_nodes)) for each in pairings]
    return Assembly(layout, roller, tuple(pairings), patches)


def _count(blocks: list[Block]) -> int:
    return sum(block.counts[0] * block.counts[1] for block in blocks)


def _on(values: Floats, place: float, line: ContactLine) -> Bools:
    return abs(values - place) < _ON_PLANE * line.roller.radius


def _rim(section: Section, line: ContactLine) -> Ints:
    """The nodes on the circumference, from the contact upwards."""
    x, y = section.points.T
    nodes = np.flatnonzero(_on(np.hypot(x, y), line.roller.radius, line))
    return nodes[np.argsort(np.arctan2(x[nodes], -y[nodes]))]


def _roller(line: ContactLine, plan: MeshPlan, layout: Layout, section: Section) -> Solid:
    plain = sweep(section, with_midpoints(layout.roller_layers))
    fixed = _on(plain, 0, line)
    if not plan.mirrored:
        # The two thrusts balance, so one node holds the roller along its axis and carries nothing.
        fixed[:, 2] = fixed.all(axis=1)
    return Solid("roller", section, shape_cylinder(line.roller, plain), fixed, line.roller.material)


def _side_pairing(line: ContactLine, plan: MeshPlan, layout: Layout, roller: Solid, section: Section) -> Pairing:
    points = sweep(section, with_midpoints(layout.raceway_layers))
    x, y, z = points.T
    fixed = np.repeat(_on(y, y.min(), line)[:, None], 3, axis=1)
    fixed[:, 0] |= _on(x, 0, line) | _on(x, x.max(), line)
    fixed[:, 2] |= _on(z, 0, line) & plan.mirrored
    points[:, 1] -= line.roller.radius + sag(x, line.raceway.radius)
    raceway = Solid("raceway", section, points, fixed, line.raceway.material)

    def candidates(solid: Solid, layers: Floats) -> Ints:
        planes = 2 * np.argmin(abs(layers - layout.contact_z[0])) + np.arange(len(layout.contact_z))
        return solid.nodes(planes, solid.section.strip[0]).ravel()

    nodes = candidates(roller, layout.roller_layers), candidates(raceway, layout.raceway_layers)
    return Pairing(raceway, *nodes, axis=1, sign=1.0)


def _end_layers(line: ContactLine, end: EndPlan, refinement: float) -> Floats:
    return divide(
        0, line.raceway.depth, [Zone(0, ZONE_DEPTH * end.across / 3, end.across_size, UNLOADED_GROWTH)], refinement
    )


def _end_raceway(
    line: ContactLine, side: Side, radius: float, disc: Section, layers: Floats, refinement: float
) -> Solid:
    """A round block of twice the roller's diameter, clamped at its back, with the nodes of the end face."""
    roller, rim = line.roller, _rim(disc, line)
    face = disc.points * end_scale(roller, side)
    inner = float(np.hypot(*face[rim[0]]))
    first = min(layers[1] * refinement, roller.radius / 4)
    radii = with_midpoints(divide(inner, roller.diameter, [Zone(inner, inner, first, UNLOADED_GROWTH)], refinement))
    outer = (radii[1:, None, None] / inner * face[rim]).reshape(-1, 2)
    numbers = np.vstack([rim, len(face) + np.arange(len(outer)).reshape(-1, len(rim))])
    section = oriented(np.vstack([face, outer]), np.vstack([disc.quads, grid_quads(numbers)]))

    points = sweep(section, with_midpoints(layers) if side == "right" else -with_midpoints(layers)[::-1])
    fixed = _on(points, 0, line)
    fixed[:, 2] = False
    fixed[_on(abs(points[:, 2]), line.raceway.depth, line)] = True
    r = np.hypot(*face.T)
    touching = (sphere_height(roller, side, r) - rim_fall(roller, side, r) - sag(face[:, 0], radius)).max()
    points[:, 2] += SIGN[side] * (roller.length / 2 + touching + sag(points[:, 0], radius))
    return Solid(f"{side} end raceway", section, points, fixed, line.raceway.material)
