"""Displacement and stress anywhere in a body, from one further solve of each solved harmonic.

Each column of cells along the contact is a load case, and so is each ring of an end face. The interpolation
between the harmonics, and the sum over them at a station round the body, are then only weights on those solutions.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Bools, Floats
from rollerlab.fem.probes import Probe, stress_at
from rollerlab.sections.bodies import HarmonicBody
from rollerlab.sections.cells import middles
from rollerlab.sections.faces import FaceGrid
from rollerlab.sections.model import LevelModel, radius_nodes, scales_of
from rollerlab.sections.spectrum import cell_waves, lagrange_weights

_FADING_PHASE = 25.0
"""At a distance from the load, harmonics fade out from this many radians over that distance. They only cancel there."""
_FACE_SHARE = 0.25
_MOST_FACE_HARMONIC = 6000
"""The stress from an end face takes this share of the harmonics that its contact takes, and no higher one."""
_FAR = 12
"""Widths of a cell from which a place is far from the load."""


@dataclass(frozen=True)
class _Columns:
    """The columns of cells of one contact. Their `borders` and their `place` are angles round a roller, and lengths
    along a raceway. `radius` turns a length into that measure."""

    borders: Floats
    place: float
    radius: float


class LoadedBody:
    """A body under the contact `forces` of a level. `number` is its place in `mesh_sections`."""

    def __init__(self, body: HarmonicBody, number: int, model: LevelModel, forces: Floats) -> None:
        self.section = body.section
        self.solid = body.solid
        self._z = body.z
        self._normals = body.normals
        self._stretch = 1 / math.cos(math.radians(model.job.line.roller.taper)) if number else 1.0
        self._spectrum = body.spectrum
        self._scales = scales_of(body.compliance) if body.section.is_prism else model.roller_scales
        self._columns: list[_Columns] = []
        loads = []
        for contact, grid in enumerate(model.grids):
            on_cells = forces[grid.unknowns].reshape(grid.shape)
            count = np.flatnonzero(on_cells.any(axis=0))[-1] + 1
            borders = grid.x_borders[: count + 1]
            if number == contact + 1 and body.section.is_prism:
                self._columns.append(_Columns(borders, 0.0, 1.0))
                loads.append(on_cells[:, :count])
            elif number == 0:
                logarithms = np.log(model.job.line.roller.generatrix(middles(model.plan.z_borders(model.level))))
                nodes = radius_nodes(logarithms)
                for radius, shares in zip(np.exp(nodes), lagrange_weights(nodes, logarithms).T, strict=True):
                    self._columns.append(_Columns(borders / radius, contact * math.pi, radius))
                    loads.append(np.zeros((body.compliance.shape[1], count)))
                    loads[-1][grid.along] = shares[grid.along, None] * on_cells[:, :count]
        self._ring_waves: list[tuple[Floats, Floats]] = []
        for face in (face for face in model.faces if face.plan.side in body.section.faces):
            loaded_rings = np.unique(face.ring[forces[face.unknowns] > 0])
            first_reading = 0 if number else face.along.start
            loads.append(np.eye(body.compliance.shape[1])[:, first_reading + loaded_rings])
            harmonics, amplitudes = _ring_amplitudes(face, forces[face.unknowns])
            self._ring_waves.append((harmonics, amplitudes[:, loaded_rings]))
        cases = np.hstack(loads)
        # (node, U or V or W, solved harmonic × column)
        self._solutions = body.displacements(cases)

    def surface(self, z: Floats) -> tuple[Floats, Floats]:
        """The points of the contact line at these z, and the directions into the body there; both (r or z, point)."""
        radii, places = self.section.mesh.points[: self.section.line_count].T
        points = np.array([np.interp(self._stretch * z, places, radii), self._stretch * z])
        return points, -np.array([np.interp(z, self._z, part) for part in self._normals])

    def stress(self, at: Probe, stations: Floats, contact: int | None = None, depth: float = 0.0) -> Floats:
        """(point, station, rr φφ zz rz rφ zφ), in MPa.

        With a `contact`, the stations are distances from its middle. Otherwise they are in the body's own measure.
        All points lie at least `depth` under the surface.
        """
        weights = self._weights(stations, contact, depth, None)
        with_k = weights * self._spectrum.solved[:, None, None]
        return stress_at(self.solid, at, self._summed(weights), self._summed(with_k))

    def displacement(self, at: Probe, stations: Floats) -> Floats:
        """(point, station, r or φ or z), in mm."""
        by_cosine, by_sine = self._summed(self._weights(stations, None, 0.0, self._scales))
        return np.stack([at.value @ part for part in (by_cosine[:, 0], by_sine[:, 1], by_cosine[:, 2])], axis=-1)

    def _summed(self, weights: Floats) -> Floats:
        """(cos or sin, node, U or V or W, station)."""
        flat = self._solutions.reshape(-1, self._solutions.shape[-1])
        return (flat @ weights.reshape(2, flat.shape[1], -1)).reshape(2, -1, 3, weights.shape[-1])

    def _weights(self, stations: Floats, contact: int | None, depth: float, scales: Floats | None) -> Floats:
        """(cos or sin, solved harmonic, column, station)."""
        parts = []
        for columns in self._columns:
            places = stations
            if contact is not None:
                places = stations / columns.radius + (0 if self.section.is_prism else contact * math.pi)
            parts.append(self._column_weights(columns, places - columns.place, depth / columns.radius, scales))
        for harmonics, amplitudes in self._ring_waves:
            angles = stations if contact is None else stations / self._columns[0].radius
            shares = self._spectrum.shares(harmonics, scales)[:, :, None] * amplitudes[:, None, :]
            phases = np.outer(harmonics, angles)
            parts.append(np.array([np.tensordot(shares, wave(phases), (0, 0)) for wave in (np.cos, np.sin)]))
        return np.concatenate(parts, axis=2)

    def _column_weights(self, columns: _Columns, offsets: Floats, depth: float, scales: Floats | None) -> Floats:
        borders = columns.borders
        cell_width = 2 * borders[1]
        distances = np.maximum(abs(offsets) - borders[-1], depth)
        weights = np.zeros((2, len(self._spectrum.solved), len(borders) - 1, len(offsets)))
        for members, distance in _by_distance(distances, _FAR * cell_width):
            reach = abs(offsets[members]).max() + borders[-1]
            harmonics, sizes = self._spectrum.terms(distance or cell_width, reach)
            faded = sizes * np.exp(-((harmonics * distance / _FADING_PHASE) ** 6))
            shares = faded[:, None] * self._spectrum.shares(harmonics, scales)
            amplitudes = shares[:, :, None] * cell_waves(harmonics, borders)[:, None, :]
            phases = np.outer(harmonics, offsets[members])
            for wave, function in enumerate((np.cos, np.sin)):
                weights[wave][..., members] = np.tensordot(amplitudes, function(phases), (0, 0))
        return weights


def _ring_amplitudes(face: FaceGrid, forces: Floats) -> tuple[Floats, Floats]:
    """The even harmonics, and the Fourier series (harmonic, ring) of these forces on the cells of an end face."""
    last_harmonics = np.minimum(face.last_harmonics * _FACE_SHARE, _MOST_FACE_HARMONIC)
    harmonics = np.arange(0, last_harmonics.max(), 2)
    fading = np.exp(-((1.4 * harmonics[:, None] / last_harmonics) ** 6))
    amplitudes = np.add.reduceat(face.waves(harmonics) * forces, face.firsts, axis=1)
    return harmonics, fading * amplitudes * np.where(harmonics == 0, 1, 2)[:, None] / math.pi


def _by_distance(distances: Floats, far: float) -> Sequence[tuple[Bools, float]]:
    """The stations in groups that can share their harmonics, each with its least distance, or zero if it is near."""
    classes = np.where(distances < far, -1, np.floor(np.log(np.maximum(distances, far) / far)))
    return [
        (classes == each, float(distances[classes == each].min()) if each >= 0 else 0.0) for each in np.unique(classes)
    ]
