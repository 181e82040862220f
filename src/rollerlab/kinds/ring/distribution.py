"""The load on each roller: the movement of the rings at which the rollers balance the load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.errors import InputError, SolveError
from rollerlab.kinds.ring.layout import Layout
from rollerlab.kinds.ring.springs import SpringLaw

TOLERANCE = 1e-10
"""Unbalanced load over the load, moments taken at the pitch radius."""
LARGEST_APPROACH = 0.05
"""In roller diameters: some seven times the static rating, and far past any elastic state."""
_MAX_STEPS = 200
_DAMPING = 1e-9
"""Of the stiffness with all rollers bearing. It holds the movements that no loaded roller feels."""


@dataclass(frozen=True)
class Flexibility:
    """The rollers lose `free + compliance @ (forces, moments)` of their (approaches, tilts) to the rings."""

    compliance: Floats
    free: Floats


@dataclass(frozen=True)
class Distribution:
    """`strain` is (approach or tilt, roller) and `loads` (force or moment, roller)."""

    state: Floats
    movement: Floats
    strain: Floats
    loads: Floats
    balance: float
    iterations: int

    @property
    def largest(self) -> float:
        return float(self.loads[0].max())


class RingModel:
    """Minimises the energy of rollers and rings, less the work of the load.

    With compliance = G Gᵀ, the rings' deformation is G y and its energy |y|²/2, so flexible rings only add
    the unknowns y to the five movements.
    """

    def __init__(self, layout: Layout, law: SpringLaw, diameter: float, rings: Flexibility | None = None) -> None:
        self.layout, self.law, self._diameter = layout, law, diameter
        self._scales = np.array([1, 1, 1, layout.radius, layout.radius])
        self._strains = layout.strains / self._scales
        self._rest = np.array([-layout.gaps, 0 * layout.gaps])
        count = len(layout.gaps)
        if rings:
            arms = np.repeat([1, diameter], count)
            values, vectors = np.linalg.eigh(rings.compliance * np.outer(arms, arms))
            kept = values > 1e-10 * values.max()
            shapes = vectors[:, kept] * np.sqrt(values[kept]) / arms[:, None]
            self._strains = np.concatenate([self._strains, -shapes.reshape(2, count, -1)], axis=2)
            self._rest = self._rest - rings.free.reshape(2, count)
        self._own = (np.arange(self._strains.shape[2]) >= 5).astype(float)
        typical = np.array([[law.gaps.min() + 1e-3 * diameter], [0.0]])
        self._spring = float(law.response(typical)[1][0, 0, 0]) * count

    def solve(self, load: Floats, start: Distribution | None = None) -> Distribution:
        force = np.r_[load / self._scales, np.zeros(len(self._own) - 5)]
        state = start.state if start else np.zeros(len(force))
        damping = np.diag(_DAMPING * self._spring * (1 - self._own))
        for iteration in range(_MAX_STEPS):
            strain, loads, tangents, residual = self._evaluate(state, force)
            size = float(np.linalg.norm(force)) or float(loads[0].sum()) or 1.0
            balance = float(np.linalg.norm(residual[:5]))
            misfit = float(np.linalg.norm(residual[5:])) * self._spring**0.5
            rounding = 1e-15 * (self._spring * abs(self._rest[0]).max() + loads[0].sum())
            if balance <= TOLERANCE * size + rounding and misfit <= 1e-8 * (size + loads[0].sum()) + 100 * rounding:
                self._require_elastic(strain)
                return Distribution(state, state[:5] / self._scales, strain, loads, balance / size, iteration)
            step = -np.linalg.solve(self._hessian(tangents) + damping, residual)
            state = state + self._step_length(state, step, force, float(residual @ step)) * step
        self._require_elastic(strain)
        raise SolveError(f"the load distribution did not converge in {_MAX_STEPS} steps")

    def stiffness(self, found: Distribution) -> Floats:
        """(load, movement): the tangent at this state, rings and supports included."""
        whole = self._hessian(self.law.response(found.strain)[1])
        through_rings = whole[:5, 5:] @ np.linalg.solve(whole[5:, 5:], whole[5:, :5])
        return (whole[:5, :5] - through_rings) * np.outer(self._scales, self._scales)

    def _evaluate(self, state: Floats, force: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        strain = self._rest + self._strains @ state
        loads, tangents = self.law.response(strain)
        residual = loads.ravel() @ self._strains.reshape(loads.size, -1) + self._own * state - force
        return strain, loads, tangents, residual

    def _hessian(self, tangents: Floats) -> Floats:
        flat = self._strains.reshape(-1, len(self._own))
        weighted = tangents[:, 0, :, None] * self._strains[0] + tangents[:, 1, :, None] * self._strains[1]
        return flat.T @ weighted.reshape(flat.shape) + np.diag(self._own)

    def _step_length(self, state: Floats, step: Floats, force: Floats, first_slope: float) -> float:
        """Near the lowest energy along the step. The slope only rises, so a bracket closes in on it."""
        low, high = 0.0, np.inf
        length = min(1.0, LARGEST_APPROACH * self._diameter / abs(self._strains[0] @ step).max(initial=1e-300))
        for _ in range(60):
            slope = float(self._evaluate(state + length * step, force)[3] @ step)
            if abs(slope) <= 0.3 * abs(first_slope):
                break
            low, high = (length, high) if slope < 0 else (low, length)
            length = 4 * length if high == np.inf else (low + high) / 2 if low else high / 4
        return length

    def _require_elastic(self, strain: Floats) -> None:
        if (share := float(strain[0].max()) / self._diameter) > LARGEST_APPROACH:
            problem = f"no equilibrium exists: a roller would have to be squeezed by {share:.0%} of its diameter"
            raise InputError("load", f"{problem}; check the units of the loads and the preload, or take a larger ring")
