"""The condensed sections as one compliance over the cells of the contact, on two levels of accuracy."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.contact.active_set import ActiveSystem
from rollerlab.contact.job import Job
from rollerlab.sections.cells import middles
from rollerlab.sections.faces import FaceGrid, between_faces, face_grids, face_to_side
from rollerlab.sections.plan import COARSE, FINE, Level, SectionPlan, own_borders
from rollerlab.sections.spectrum import Spectrum, body_spectrum, cell_waves, lagrange_weights

_RADIUS_STEP = 0.08
"""In the logarithm of a cone's or a barrel's radius, between the radii at which its cells' harmonics are summed."""


@dataclass(frozen=True)
class Condensed:
    """One body on one level: its `compliance` (solved harmonic, cell, cell), and its `period`."""

    compliance: Floats
    period: float


@dataclass(frozen=True)
class Grid:
    """The cells of one contact, in mm: along z, and across it from its middle.

    `along` picks them from the roller's cells, and `unknowns` from the forces of all contacts, where z is the slow
    index. A cell's force is that on it and on its mirror image at -x together.
    """

    z_borders: Floats
    x_borders: Floats
    along: slice
    unknowns: slice

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.z_borders) - 1, len(self.x_borders) - 1


@dataclass
class LevelModel:
    """`bodies` are in the order of `mesh_sections`. `touching` is the last contact found on it."""

    job: Job
    plan: SectionPlan
    level: Level
    bodies: Sequence[Condensed]
    touching: Bools | None = None
    system: ActiveSystem | None = field(default=None, repr=False)

    @cached_property
    def grids(self) -> list[Grid]:
        return contact_grids(self.job, self.plan, self.level)

    @cached_property
    def faces(self) -> list[FaceGrid]:
        return face_grids(self.plan, self.level, self.grids[-1].unknowns.stop)

    @property
    def cell_count(self) -> int:
        return (self.faces or self.grids)[-1].unknowns.stop

    @cached_property
    def roller_scales(self) -> Floats:
        count = len(self.plan.z_borders(self.level)) - 1
        return scales_of(self.bodies[0].compliance[:, :count, :count])

    @cached_property
    def compliance(self) -> Floats:
        """How far roller and raceway together give way at each cell, per unit force on each other."""
        blocks = [[self._roller_block(first, second) for second in self.grids] for first in self.grids]
        for number, grid in enumerate(self.grids):
            blocks[number][number].append(self._raceway_block(number, grid))
        if len(self.grids) == 1 and not self.faces:
            return _expanded(blocks[0][0])
        compliance = np.empty((self.cell_count, self.cell_count))
        for first, row in zip(self.grids, blocks, strict=True):
            for second, terms in zip(self.grids, row, strict=True):
                compliance[first.unknowns, second.unknowns] = _expanded(terms)
        for rows, columns, block in self._face_blocks():
            compliance[rows, columns] = block
            compliance[columns, rows] = block.T
        return compliance

    def _face_blocks(self) -> Iterator[tuple[slice, slice, Floats]]:
        """Each face with the generatrix, with itself and its raceway, and with the other face."""
        roller = self.bodies[0].compliance
        spectrum = self.spectrum(0)
        scales = self.roller_scales
        side = self.grids[0]
        angles = side.x_borders / self.job.line.roller.radius
        for number, face in enumerate(self.faces):
            to_side = roller[:, face.along, side.along]
            yield face.unknowns, side.unknowns, face_to_side(spectrum, scales, to_side, face, angles)
            own = roller[:, face.along, face.along] + self.bodies[2 + number].compliance
            yield face.unknowns, face.unknowns, between_faces(spectrum, scales, own, face, face)
            for other in self.faces[:number]:
                to_other = roller[:, face.along, other.along]
                yield face.unknowns, other.unknowns, between_faces(spectrum, scales, to_other, face, other)

    def spectrum(self, body: int) -> Spectrum:
        return body_spectrum(self.job, self.plan, self.level, self.bodies[body].period, is_prism=body > 0)

    def _raceway_block(self, contact: int, grid: Grid) -> tuple[Floats, Floats]:
        compliance = self.bodies[contact + 1].compliance
        return compliance, _across(self.spectrum(contact + 1), scales_of(compliance), grid.x_borders, grid.x_borders)

    def _roller_block(self, first: Grid, second: Grid) -> list[tuple[Floats, Floats]]:
        """A cell of one width spans another angle at another radius. Two cells take the radius between theirs."""
        compliance = self.bodies[0].compliance[:, first.along, second.along]
        logarithms = np.log(self.job.line.roller.generatrix(middles(self.plan.z_borders(self.level))))
        nodes = radius_nodes(logarithms)
        between = (logarithms[first.along, None] + logarithms[second.along]) / 2
        shares = lagrange_weights(nodes, between.ravel()).T.reshape(-1, *between.shape)
        poisson_ratio = self.job.line.roller.material.poisson_ratio
        terms = []
        for share, radius in zip(shares, np.exp(nodes), strict=True):
            angles = first.x_borders / radius, second.x_borders / radius
            across = _across(self.spectrum(0), self.roller_scales, *angles, is_opposite=first is not second)
            if first is second:
                across += _along_the_load(self.spectrum(0), self.roller_scales, angles[0], poisson_ratio)
            terms.append((share * compliance, across))
        return terms


@dataclass(frozen=True)
class SectionModel:
    """`elements` and `unknowns` are those of all sections together, for one harmonic of the fine level."""

    plan: SectionPlan
    fine: LevelModel
    coarse: LevelModel
    elements: int
    unknowns: int
    backend: str

    @property
    def z(self) -> Floats:
        """The middles of the fine level's cells, at which a form error is given."""
        return middles(self.plan.z_borders(FINE))

    def arrays(self) -> dict[str, Any]:
        """All that `model_from_arrays` needs besides the job and the plan."""
        arrays = {"elements": self.elements, "unknowns": self.unknowns, "backend": self.backend}
        found: dict[str, Any] = arrays | {"periods": [body.period for body in self.fine.bodies]}
        for name, level in (("fine", self.fine), ("coarse", self.coarse)):
            found |= {f"{name}_{number}": body.compliance for number, body in enumerate(level.bodies)}
        return found


def model_from_arrays(job: Job, plan: SectionPlan, arrays: Mapping[str, Any]) -> SectionModel:
    def level_model(name: str, level: Level) -> LevelModel:
        bodies = [
            Condensed(arrays[f"{name}_{number}"], float(period)) for number, period in enumerate(arrays["periods"])
        ]
        return LevelModel(job, plan, level, bodies)

    counts = int(arrays["elements"]), int(arrays["unknowns"])
    return SectionModel(plan, level_model("fine", FINE), level_model("coarse", COARSE), *counts, str(arrays["backend"]))


def cell_count(job: Job, plan: SectionPlan) -> int:
    """Of all contacts on the fine level."""
    on_the_side = contact_grids(job, plan, FINE)[-1].unknowns.stop
    return max([on_the_side, *(face.unknowns.stop for face in face_grids(plan, FINE, on_the_side))])


def contact_grids(job: Job, plan: SectionPlan, level: Level) -> list[Grid]:
    """One for each of the job's lines."""
    z_borders = plan.z_borders(level)
    grids = []
    count = 0
    for contact, line in enumerate(job.lines):
        own = own_borders(line, z_borders)
        x_borders = plan.x_borders(level, contact)
        size = (own.stop - own.start - 1) * (len(x_borders) - 1)
        grids.append(Grid(z_borders[own], x_borders, slice(own.start, own.stop - 1), slice(count, count + size)))
        count += size
    return grids


def radius_nodes(logarithms: Floats) -> Floats:
    """Chebyshev points over these logarithms of the radius; a single one for a cylinder."""
    spread = np.ptp(logarithms)
    count = 1 if spread < 1e-3 else min(2 + int(spread / _RADIUS_STEP), 6)
    return logarithms.min() + spread * (1 - np.cos((np.arange(count) + 0.5) * np.pi / count)) / 2


def scales_of(compliance: Floats) -> Floats:
    """The size of each solved harmonic: how far the cells sink under a load that is spread over them all."""
    stiffnesses = 1 / np.diagonal(compliance[-1])  # in the highest harmonic, in proportion to the cells' lengths
    return np.einsum("a,jab,b->j", stiffnesses, compliance, stiffnesses)


def _across(spectrum: Spectrum, scales: Floats, first: Floats, second: Floats, is_opposite: bool = False) -> Floats:
    """(solved harmonic, cell, cell): the sum over all harmonics for two rows of cells with these borders.

    Half a turn away, the odd harmonics change their sign.
    """
    width = 2 * min(first[1], second[1])
    total = np.zeros((len(spectrum.solved), len(first) - 1, len(second) - 1))
    for parity, sign in ((0, 1), (1, -1)) if is_opposite else ((None, 1),):
        harmonics, weights = spectrum.terms(width, first[-1] + second[-1], parity)
        shares = sign * weights[:, None] * spectrum.shares(harmonics, scales)
        weighted = shares[:, :, None] * cell_waves(harmonics, first)[:, None, :]
        total += np.tensordot(weighted, cell_waves(harmonics, second), (0, 0))
    return total


def _along_the_load(spectrum: Spectrum, scales: Floats, angles: Floats, poisson_ratio: float) -> Floats:
    """What `_across` gains if forces and gaps lie along the load, as Hertz's and the solid mesh's do, and not radially.

    A pressure draws the surface inwards along itself, by α = (1 - 2ν)/(2 - 2ν) of its sinking. Beside the load, that
    movement has a part along the load. In harmonic k it adds α/k to the compliance, and under the load itself nothing.
    """
    harmonics, weights = spectrum.terms(2 * angles[1], 2 * angles[-1])
    alpha = (1 - 2 * poisson_ratio) / (2 - 2 * poisson_ratio)
    shares = (weights * alpha / np.where(harmonics < 2, np.inf, harmonics))[:, None] * spectrum.shares(
        harmonics, scales
    )
    waves = cell_waves(harmonics, angles)
    return np.tensordot(shares, waves[:, :, None] * waves[:, None, :] - 1, (0, 0))


def _expanded(terms: Sequence[tuple[Floats, Floats]]) -> Floats:
    """Σ along ⊗ across, over these pairs of stacks (harmonic, cell, cell) and over their harmonics."""
    along = np.concatenate([term[0] for term in terms])
    across = np.concatenate([term[1] for term in terms])
    # One product for each row of cells: (column along, harmonic) × (row across, harmonic, column across).
    blocks = along.transpose(1, 2, 0)[:, None] @ across.transpose(1, 0, 2)
    return blocks.reshape(along.shape[1] * across.shape[1], -1)
