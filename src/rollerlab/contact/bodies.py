"""The finite-element bodies of a case: from meshes to a contact model, and from contact forces back to fields."""

from __future__ import annotations

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.contact.job import Job
from rollerlab.contact.model import ContactModel
from rollerlab.fem.body import choose_backend, condense_all
from rollerlab.mesh.assembly import build_assembly
from rollerlab.mesh.plan import MeshPlan
from rollerlab.progress import step


class Bodies:
    """The roller first, then the raceway of each pairing. They hold their factors, so they are large."""

    def __init__(self, job: Job, plan: MeshPlan) -> None:
        with step("meshing", "the roller and its raceway"):
            self.assembly = assembly = build_assembly(job.line, job.load.thrust, plan)
        pairings, backend = assembly.pairings, choose_backend(job.backend)
        loaded = [np.concatenate([3 * pairing.roller_nodes + pairing.axis for pairing in pairings])]
        loaded += [3 * pairing.raceway_nodes + pairing.axis for pairing in pairings]
        unknowns = sum(solid.unknowns for solid in assembly.solids)
        with step("condensing", f"{unknowns:,} unknowns"):
            self.bodies = condense_all(list(zip(assembly.solids, loaded, strict=True)), backend)
        counts = [len(pairing.roller_nodes) for pairing in pairings]
        self._signs = np.repeat([pairing.sign for pairing in pairings], counts)
        self._parts = [slice(stop - count, stop) for stop, count in zip(np.cumsum(counts), counts, strict=True)]
        compliance = self.bodies[0].compliance * np.outer(self._signs, self._signs)
        for raceway, part in zip(self.bodies[1:], self._parts, strict=True):
            compliance[part, part] += raceway.compliance
        elements = sum(solid.element_count for solid in assembly.solids)
        grid = assembly.layout.contact_x, assembly.layout.contact_z
        self.model = ContactModel(plan, *grid, assembly.patches, compliance, elements, unknowns, backend)

    def displacements(self, forces: Floats) -> list[Floats]:
        """Of each body against its own supports, under these contact forces."""
        signed = forces * self._signs
        loads = [signed, *(-signed[part] for part in self._parts)]
        return [body.displace(load) for body, load in zip(self.bodies, loads, strict=True)]
