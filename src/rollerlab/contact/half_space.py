"""The same contact grid on two half-spaces: no mesh and no free ends."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.model import ContactModel
from rollerlab.geometry.lines import ContactLine
from rollerlab.mesh.grading import simpson_weights
from rollerlab.mesh.layout import lay_out
from rollerlab.mesh.memory import require_memory
from rollerlab.mesh.plan import MeshPlan
from rollerlab.theory.half_space import grid_compliance


def half_space_model(line: ContactLine, plan: MeshPlan) -> ContactModel:
    """A model with the contact nodes that the plan gives a mesh, and the compliance of two half-spaces."""
    layout = lay_out(line, plan)
    x = layout.contact_x
    z = layout.contact_z
    require_memory([], x.size * z.size)
    compliance = grid_compliance(x, _cell_borders(x), z, _cell_borders(z), line.modulus, plan.mirrored)
    return ContactModel(plan, x, z, {}, compliance, elements=0, unknowns=len(compliance), backend="numpy")


def _cell_borders(nodes: Floats) -> Floats:
    """Borders that give each node the area it has in the finite-element model."""
    return nodes[0] + np.r_[0, np.cumsum(simpson_weights(nodes))]
