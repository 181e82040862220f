"""Both rings on their supports, as the rollers feel them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats, Ints
from rollerlab.kinds.ring.equilibrium import Flexibility
from rollerlab.kinds.ring.face import FACE_ANGLES, height_spectrum
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.layout import Layout
from rollerlab.kinds.ring.sections import FACE_READING, CondensedRing, condense_ring
from rollerlab.kinds.ring.support_keys import Support


@dataclass(frozen=True)
class SupportedRing:
    """One ring on its support. Lengths are in mm, and `corners` outline its section.

    At FACE_ANGLES, the unloaded support has these `heights`, and the mounting face lies at
    `free_lift + lift @ (forces, moments)` of the rollers.
    """

    flexibility: Flexibility
    lift: Floats
    free_lift: Floats
    heights: Floats
    corners: Floats

    def deflection(self, loads: Floats) -> Floats:
        """How far the mounting face lies above the unloaded support, under `loads` of (force or moment, roller)."""
        return self.free_lift + self.lift @ loads.ravel() - self.heights


@dataclass(frozen=True)
class FlexibleRings:
    gear_ring: SupportedRing
    half_rings: SupportedRing

    @property
    def flexibility(self) -> Flexibility:
        """That of both rings, which lie in series."""
        fixed = self.gear_ring.flexibility
        moving = self.half_rings.flexibility
        return Flexibility(fixed.compliance + moving.compliance, fixed.free + moving.free)


@dataclass(frozen=True)
class _Stations:
    """The places at which a ring is read and loaded, each with its angle, its reading and the arc that it spans.

    The slices pick the rollers' approaches and tilts, the mounting face, and the stiff points of a frame.
    """

    angles: Floats
    readings: Ints
    arcs: Floats
    rollers: slice
    face: slice
    stiff_points: slice


def flexible_rings(case: RingCase, layout: Layout) -> FlexibleRings:
    gear_ring = supported(condense_ring(case, is_moving=False), case.support, layout)
    half_rings = supported(condense_ring(case, is_moving=True), case.platform, layout)
    return FlexibleRings(gear_ring, half_rings)


def supported(ring: CondensedRing, support: Support, layout: Layout) -> SupportedRing:
    """The ring on this support.

    The bed is in its harmonics already. Stiff points break the symmetry, and are condensed out here.
    """
    stations = _stations(support, layout)
    readings = stations.readings
    orders = np.arange(len(ring.compliance))
    means_over_arcs = np.sinc(np.outer(stations.arcs, orders) / (2 * np.pi))
    waves = np.exp(1j * np.outer(stations.angles, orders)) * means_over_arcs  # (station, order)
    compliance = np.empty((len(readings), len(readings)))
    for load in np.unique(readings):
        responses = waves * ring.compliance[:, readings, load].T
        compliance[:, readings == load] = (responses @ waves[readings == load].conj().T).real
    support_waves = (height_spectrum(support)[orders] * waves).real
    free = ring.bed * (ring.compliance[:, readings, FACE_READING].T * support_waves).sum(axis=1)
    heights = support_waves @ np.where(orders == 0, 1, 2)  # the spectrum holds only half of each pair ±order

    if support.kind == "frame":
        points = stations.stiff_points
        own_give = np.eye(support.points) / (support.point_stiffness or np.inf)
        give = compliance[points, points] + own_give
        per_point_lift = compliance[:, points] @ np.linalg.pinv(give, hermitian=True)
        free = free + per_point_lift @ (heights - free)[points]
        compliance = compliance - per_point_lift @ compliance[points]

    rollers = stations.rollers
    face = stations.face
    flexibility = Flexibility(compliance[rollers, rollers], free[rollers])
    return SupportedRing(flexibility, compliance[face, rollers], free[face], heights[face], ring.corners)


def _stations(support: Support, layout: Layout) -> _Stations:
    point_angles = np.zeros(0)
    if support.kind == "frame":
        point_angles = np.radians(support.first_point) + 2 * np.pi * np.arange(support.points) / support.points
    angles = np.concatenate([layout.angles, layout.angles, FACE_ANGLES, point_angles])
    rollers = slice(0, 2 * len(layout.angles))
    face = slice(rollers.stop, rollers.stop + len(FACE_ANGLES))
    stiff_points = slice(face.stop, len(angles))

    readings = np.full(len(angles), FACE_READING)
    readings[rollers] = np.concatenate([2 * layout.rows, 2 * layout.rows + 1])
    arcs = np.zeros(len(angles))
    arcs[stiff_points] = np.radians(support.point_width)
    return _Stations(angles, readings, arcs, rollers, face, stiff_points)
