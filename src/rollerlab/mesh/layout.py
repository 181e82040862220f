"""Every element border of a roller model, worked out from the plan before anything large is built."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.geometry.lines import ContactLine
from rollerlab.mesh.grading import with_midpoints
from rollerlab.mesh.layers import contact_layers, raceway_layers, roller_layers
from rollerlab.mesh.plan import MeshPlan
from rollerlab.mesh.section_grids import raceway_grid, roller_disc, roller_grid
from rollerlab.mesh.sections import Disc, Grid


@dataclass(frozen=True)
class Layout:
    """The grids of both sections and the z of their layers' borders, in mm.

    `contact_x` and `contact_z` are the nodes of the side contact's candidates.
    """

    disc: Disc
    roller_grid: Grid
    raceway_grid: Grid
    roller_layers: Floats
    raceway_layers: Floats
    contact_x: Floats
    contact_z: Floats


def lay_out(line: ContactLine, plan: MeshPlan) -> Layout:
    """The roller's borders, and those of a raceway whose nodes lie under the roller's wherever they may touch."""
    roller = line.roller
    disc = roller_disc(roller)
    grid = roller_grid(roller, plan, disc)
    layers = roller_layers(roller, plan)
    touching_layers = contact_layers(roller, plan, layers)

    def x_of(arc_length: Floats) -> Floats:
        return roller.radius * np.sin(arc_length / roller.radius)

    return Layout(
        disc=disc,
        roller_grid=grid,
        raceway_grid=raceway_grid(line, plan, x_of(grid.box_columns)),
        roller_layers=layers,
        raceway_layers=raceway_layers(line, plan, touching_layers),
        contact_x=x_of(with_midpoints(grid.box_columns)),
        contact_z=with_midpoints(touching_layers),
    )
