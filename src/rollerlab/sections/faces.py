"""The cells of the end faces, and their part of the compliance.

Every ring has cells of other angles, so the sum over the harmonics does not split into a part along the contact and a
part across it, as it does on the generatrix. It is taken pair by pair. The angle φ starts at the first raceway.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rollerlab.arrays import Bools, Floats, Ints
from rollerlab.geometry.bodies import Roller
from rollerlab.geometry.meridian import face_height, sag
from rollerlab.mesh.end_faces import EndPatch
from rollerlab.post.ends import face_corners
from rollerlab.sections.cells import middles
from rollerlab.sections.face_plan import FacePlan
from rollerlab.sections.gaps import cell_means
from rollerlab.sections.plan import Level, SectionPlan, subdivided
from rollerlab.sections.spectrum import SUMMED_PHASE, Spectrum, cell_waves

QUARTER = math.pi / 2
_FAR_HARMONICS = 200
"""Between two strips that lie apart, the harmonics fade out before this one."""
_SLIVER = 0.5
"""A last cell that is less than this share of the one before is joined to it."""


@dataclass(frozen=True)
class FaceGrid:
    """The cells of a quarter of one face, ring by ring. Each lies in a `ring`, from the angle `starts` to `stops`.

    The angles are measured from the strip's middle. `along` picks the rings from the roller's readings, and `unknowns`
    the cells from the forces of all contacts. A cell's force is that on it and on its mirror image at -x together.
    """

    plan: FacePlan
    radii: Floats
    ring: Ints
    starts: Floats
    stops: Floats
    along: slice
    unknowns: slice

    @cached_property
    def firsts(self) -> Ints:
        """The first cell of each ring."""
        return np.flatnonzero(self.starts == 0)

    @property
    def is_last(self) -> Bools:
        return np.roll(self.starts == 0, -1)

    @property
    def quarter_areas(self) -> Floats:
        return np.diff(self.radii**2)[self.ring] * (self.stops - self.starts) / 2

    def turned(self, angles: Floats) -> Floats:
        """From the strip's middle to φ, or back."""
        return angles if self.plan.along_load else QUARTER - angles

    def waves(self, harmonics: Floats, from_own_middle: bool = False) -> Floats:
        """(harmonic, cell): the mean of cos kφ over each cell, cut off where the cell is many waves wide."""
        widths = self.stops - self.starts
        phases = np.outer(harmonics, (self.starts + self.stops) / 2)
        waves = np.cos(phases) * np.sinc(np.outer(harmonics, widths) / (2 * np.pi))
        if not (self.plan.along_load or from_own_middle):
            waves *= np.cos(harmonics * QUARTER)[:, None]  # ±1, for the harmonics are even
        return waves * (harmonics[:, None] <= self.last_harmonics[self.ring])

    @property
    def last_harmonics(self) -> Floats:
        """Of each ring."""
        return SUMMED_PHASE / (2 * self.stops[self.firsts])

    def gap(self, roller: Roller, raceway_radius: float) -> Floats:
        """The mean over each cell, in mm. The least is zero."""
        radii, weights = cell_means(self.radii)
        shares = radii * weights / (radii @ weights)[:, None]
        (unit_places,), _ = cell_means(np.array([0.0, 1.0]))
        angles = self.turned(self.starts[:, None] + (self.stops - self.starts)[:, None] * unit_places)
        x = radii[self.ring][:, :, None] * np.sin(angles)[:, None, :]
        gap = sag(x, raceway_radius) @ weights - face_height(roller, self.plan.side, radii)[self.ring]
        gap = (gap * shares[self.ring]).sum(axis=1)
        return gap - gap.min()

    def values_at(self, on_cells: Floats, angles: Floats, radii: Floats) -> Floats:
        """(φ, radius): the value of the cell at each place, and zero beyond the cells."""
        rings = np.clip(np.searchsorted(self.radii, radii) - 1, 0, len(self.radii) - 2)
        from_middle = self.turned(angles).clip(0, QUARTER * (1 - 1e-9))[:, None, None]
        is_inside = (self.ring == rings[:, None]) & (self.starts <= from_middle) & (from_middle < self.stops)
        return is_inside @ on_cells

    def patch(self, roller: Roller) -> EndPatch:
        """The cells as points. Those that touch the axis, a diameter or a corner stand on it."""
        radii = middles(self.radii)
        for radius in (0.0, *(radius for radius, _angle in face_corners(roller, self.plan.side))):
            radii[[0, -1]] = np.where(np.isclose(self.radii[[0, -1]], radius), radius, radii[[0, -1]])
        angles = np.where(self.starts == 0, 0, (self.starts + self.stops) / 2)
        angles[self.stops == QUARTER] = QUARTER
        is_traced_along_strip = self.plan.along_load or roller.end_at(self.plan.side).kind != "convex"
        if is_traced_along_strip:
            angles[self.firsts] = 0
        points = radii[self.ring, None] * np.column_stack([np.sin(self.turned(angles)), np.cos(self.turned(angles))])
        sizes = np.full(len(self.ring), 2 * self.plan.cell_width)
        is_border = self.is_last & (self.stops < QUARTER)
        return EndPatch(np.arange(len(self.ring)), points, self.quarter_areas, sizes, is_border)


def face_grids(plan: SectionPlan, level: Level, first_unknown: int) -> list[FaceGrid]:
    """One for each of the plan's faces. Their rings follow the cells of the generatrix among the roller's readings."""
    grids = []
    first_reading = len(plan.z_borders(level)) - 1
    for face in plan.faces:
        radii = subdivided(face.borders, level)
        borders = [_angles(plan, level, face, radius) for radius in middles(radii)]
        ring = np.repeat(np.arange(len(borders)), [len(each) - 1 for each in borders])
        starts = np.concatenate([each[:-1] for each in borders])
        stops = np.concatenate([each[1:] for each in borders])
        along = slice(first_reading, first_reading + len(borders))
        unknowns = slice(first_unknown, first_unknown + len(ring))
        grids.append(FaceGrid(face, radii, ring, starts, stops, along, unknowns))
        first_reading = along.stop
        first_unknown = unknowns.stop
    return grids


def _angles(plan: SectionPlan, level: Level, face: FacePlan, radius: float) -> Floats:
    """The borders of the cells of one ring."""
    reach = radius * math.asin(min(face.zone / radius, 1))
    borders = plan.borders_across(level, face.cell_width, reach) / radius
    inside = borders[borders < QUARTER]
    if len(inside) == len(borders):
        return borders
    if len(inside) > 1 and QUARTER - inside[-1] < _SLIVER * (inside[-1] - inside[-2]):
        inside = inside[:-1]
    return np.r_[inside, QUARTER]


def between_faces(spectrum: Spectrum, scales: Floats, compliance: Floats, first: FaceGrid, second: FaceGrid) -> Floats:
    """(cell, cell), from the `compliance` (solved harmonic, ring, ring) between two faces, or of one with itself."""
    harmonics, weights = _terms(spectrum, [first, second], is_aligned=first is second)
    shares = weights[:, None] * spectrum.shares(harmonics, scales)
    first_waves = first.waves(harmonics, from_own_middle=first is second)
    second_waves = first_waves if first is second else second.waves(harmonics)
    second_waves = np.ascontiguousarray(second_waves.T)
    block = np.zeros((len(first.ring), len(second.ring)))
    for ring, own in enumerate(np.split(np.arange(len(first.ring)), first.firsts[1:])):
        others = slice(own[0] if first is second else 0, None)  # a face's own block is symmetric
        count = np.searchsorted(harmonics, first.last_harmonics[ring], side="right")
        to_cells = (compliance[:, ring].T @ shares[:count].T)[second.ring[others]]
        to_cells *= second_waves[others, :count]
        block[own, others] = (to_cells @ first_waves[:count, own]).T
    return np.triu(block) + np.triu(block, 1).T if first is second else block


def face_to_side(spectrum: Spectrum, scales: Floats, compliance: Floats, face: FaceGrid, side_angles: Floats) -> Floats:
    """(cell of the face, cell of the generatrix), from the `compliance` (solved harmonic, ring, cell along z)."""
    harmonics, weights = _terms(spectrum, [face], face.plan.along_load, side_angles[-1])
    shares = weights[:, None] * spectrum.shares(harmonics, scales)
    of_side = shares[:, :, None] * cell_waves(harmonics, side_angles)[:, None, :]
    across = np.tensordot(face.waves(harmonics), of_side, (0, 0))  # (cell of the face, solved harmonic, cell across)
    return (compliance.transpose(1, 2, 0)[face.ring] @ across).reshape(len(face.ring), -1)


def _terms(
    spectrum: Spectrum, faces: Sequence[FaceGrid], is_aligned: bool, other_reach: float = 0.0
) -> tuple[Floats, Floats]:
    """The harmonics and their weights. The higher they are, the fewer rings take part, and the more are summed as one.

    Unless the strips are aligned they lie far apart, and only low harmonics pass between them.
    """
    if not is_aligned:
        harmonics = np.arange(0, _FAR_HARMONICS, spectrum.step)
        fading = np.exp(-((2 * harmonics / _FAR_HARMONICS) ** 6))
        return harmonics, fading * np.where(harmonics == 0, 1, 2) / spectrum.period
    last_harmonics = np.concatenate([face.last_harmonics for face in faces])
    reaches = np.concatenate([face.stops[face.is_last] for face in faces])

    def reach_at(harmonic: float) -> float:
        own = reaches[last_harmonics >= harmonic].max()
        return float(own + (other_reach or own))

    return spectrum.graded_terms(float(last_harmonics.max()), reach_at)
