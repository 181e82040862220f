"""A body's section, factorised for each solved harmonic and condensed onto the cells of its contact line."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from rollerlab.arrays import Floats, Ints
from rollerlab.contact.job import Job
from rollerlab.errors import SolveError
from rollerlab.fem.harmonics import Revolved, U, V, W
from rollerlab.fem.probes import edge_means
from rollerlab.geometry.bodies import SIDES, SIGN, Side
from rollerlab.sections.cells import middles
from rollerlab.sections.gaps import normal_angles
from rollerlab.sections.meshes import Section
from rollerlab.sections.plan import Level, SectionPlan
from rollerlab.sections.spectrum import Spectrum, body_spectrum

_ON_THE_BORDER = 1e-9
"""Share of the section's size."""


class HarmonicBody:
    """`compliance` is (solved harmonic, cell, cell): how far a cell sinks under a unit load on another.

    The cells are those along the generatrix, and then the rings of each end face.
    """

    def __init__(self, job: Job, plan: SectionPlan, level: Level, section: Section, backend: str) -> None:
        self.section = section
        self.spectrum: Spectrum = body_spectrum(job, plan, level, section.period, section.is_prism)
        material = section.material
        self.solid = Revolved(
            np.ascontiguousarray(section.mesh.points.T),
            np.ascontiguousarray(section.mesh.corners.T),
            material.youngs_modulus,
            material.poisson_ratio,
            order=level.order,
            is_prism=section.is_prism,
        )
        first_cell = section.first_border * level.cells_per_edge
        cell_count = max(section.line_count - 1, 0) * level.cells_per_edge
        self.z = middles(plan.z_borders(level))[first_cell : first_cell + cell_count]
        self.normals = self._normals(job)
        self._mirrored = plan.mirrored
        parts = [self._readings(level)] if section.line_count else []
        parts += [self._face_readings(level, side) for side in section.faces]
        readings = sparse.vstack(parts, format="csr")
        # (solved harmonic, reading, cell): the loads that a unit force on each cell brings with it
        self._loads = np.tile(np.eye(readings.shape[0]), (len(self.spectrum.solved), 1, 1))
        if self.normals[1].any() and section.clamp is None and not plan.mirrored:
            # A cone or a barrel is pushed along its axis. An even pressure on its end holds it, which is harmonic 0.
            readings = sparse.vstack([readings, sparse.kron(self._axial_support(job), np.eye(3)[[W]])], format="csr")
            self._loads = np.pad(self._loads, ((0, 0), (0, 1), (0, 0)))
            self._loads[0, -1] = self.normals[1]
        self._factors = self.solid.factorised(readings, self.spectrum.solved, self._held, backend)
        self.compliance: Floats = self._loads.transpose(0, 2, 1) @ self._factors.compliance @ self._loads
        if not (np.diagonal(self.compliance, axis1=1, axis2=2) > 0).all():
            raise SolveError("the stiffness of a section is not positive definite; try another mesh.refinement")

    def displacements(self, forces: Floats) -> Floats:
        """(node, U or V or W, solved harmonic × case), under the same forces (cell, case) in every harmonic."""
        return self._factors.displacements(self._loads @ forces)

    def _normals(self, job: Job) -> Floats:
        """(r or z, cell), out of the body."""
        if self.section.is_prism:
            angles = normal_angles(job.line, self.z)
            return np.array([np.cos(angles), np.sin(angles)])
        angles = np.arctan(job.line.roller.slope(self.z))
        return np.array([np.cos(angles), -np.sin(angles)])

    def _readings(self, level: Level) -> sparse.csr_array:
        """(cell, unknown): the mean displacement of each cell into the body."""
        vertices = np.arange(self.section.line_count)
        means = edge_means(self.solid, vertices[:-1], vertices[1:], level.cells_per_edge)
        radial = sparse.diags_array(-self.normals[0]) @ means
        readings = sparse.kron(radial, np.eye(3)[[U]], format="csr")
        if not self.normals[1].any():
            return readings
        axial = sparse.diags_array(-self.normals[1]) @ means
        return readings + sparse.kron(axial, np.eye(3)[[W]], format="csr")

    def _face_readings(self, level: Level, side: Side) -> sparse.csr_array:
        """The same for the rings of an end contact, along the axis."""
        vertices = self.section.faces[side]
        means = edge_means(self.solid, vertices[:-1], vertices[1:], level.cells_per_edge, by_area=True)
        inwards = -SIGN[side] if self.section.name == "roller" else SIGN[side]
        return sparse.kron(inwards * means, np.eye(3)[[W]], format="csr")

    def _axial_support(self, job: Job) -> sparse.csr_array:
        """(1, node): the mean over the face of a cone's large end, or over both faces of a barrel."""
        roller = job.line.roller
        mesh = self.solid.mesh
        first, second = mesh.facets[:, mesh.boundary_facets()]
        radii, places = mesh.p
        areas = radii[first] ** 2 - radii[second] ** 2
        z = places[first]
        is_face = np.minimum(abs(z), abs(places[second])) > 0.1 * roller.length
        is_face &= np.maximum(first, second) >= self.section.line_count
        largest_face = max(map(roller.face_radius, SIDES))
        is_face &= np.maximum(radii[first], radii[second]) <= largest_face * (1 + _ON_THE_BORDER)
        if roller.taper:
            is_face &= z * roller.taper > 0
        weights = abs(areas[is_face]) / abs(areas[is_face]).sum()
        return sparse.csr_array(weights[None, :]) @ edge_means(self.solid, first[is_face], second[is_face])

    def _held(self, k: float) -> Ints:
        """The unknowns that are zero in harmonic k."""
        nodes = self.solid.nodes
        slack = _ON_THE_BORDER * np.ptp(nodes, axis=1).max()
        is_held = np.zeros((self.solid.node_count, 3), dtype=bool)
        is_held[self.section.is_clamped(nodes)] = True
        is_held[:, W] |= self._mirrored & (abs(nodes[1]) < slack)
        is_held[:, V] |= k == 0  # sin 0 is no movement
        if not self.section.is_prism:
            on_axis = nodes[0] < slack
            is_held[on_axis, U] |= k != 1
            is_held[on_axis, V] |= k != 1
            is_held[on_axis, W] |= k != 0
        if self.section.clamp is None:
            # The loads on a free roller are in balance, so these supports only stop its rigid movements.
            innermost = np.flatnonzero(nodes[0] < nodes[0].min() + slack)
            ends = innermost[[nodes[1, innermost].argmin(), nodes[1, innermost].argmax()]]
            is_held[ends[0], W] |= k == 0
            is_held[ends[: 1 if self._mirrored else 2], U] |= k == 1
        return np.flatnonzero(is_held)
