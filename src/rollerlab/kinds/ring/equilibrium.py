"""The movement of the rings at which the rollers balance the load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.errors import InputError, SolveError
from rollerlab.kinds.ring.balls import BallLaw
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.layout import MOVEMENTS, Layout
from rollerlab.kinds.ring.springs import RollerLaws

TOLERANCE = 1e-10
"""Unbalanced load over the load, moments taken at the pitch radius."""
LARGEST_APPROACH = 0.05
"""In roller diameters: some seven times the static rating, and far past any elastic state."""
_SHAPE_TOLERANCE = 1e-8
"""Unbalanced force on the rings' deformation, over the load and the roller loads together."""
_ROUNDING = 1e-15
"""Of the forces that are summed. No balance can be better."""
_SHAPE_ROUNDINGS = 100
"""The rings' deformation sums many more terms, and gathers this many times the rounding."""
_MAX_STEPS = 200
_DAMPING = 1e-9
"""Of the stiffness with all rollers bearing. It holds the movements that no loaded roller feels."""
_TYPICAL_APPROACH = 1e-3
"""In roller diameters: that of an everyday load, at which that stiffness is taken."""
_LEAST_COMPLIANCE = 1e-10
"""Of the softest shape of the rings. Stiffer shapes are rounding, and are left out."""
_MAX_TRIALS = 60
_FLAT_ENOUGH = 0.3
"""The share of its first slope to which the energy must level out along a step."""
_WIDENING = 4
"""The factor by which a step grows or shrinks until the lowest energy is bracketed."""

_MOVEMENTS = slice(0, len(MOVEMENTS))
_SHAPES = slice(len(MOVEMENTS), None)
"""The two parts of a state."""


@dataclass(frozen=True)
class Flexibility:
    """The rollers lose `free + compliance @ (forces, moments)` of their (approaches, tilts) to the rings."""

    compliance: Floats
    free: Floats


@dataclass(frozen=True)
class _Trial:
    """The rollers at one state. `residual` is the slope of the energy there, (unknown,)."""

    strain: Floats
    loads: Floats
    tangents: Floats
    residual: Floats


class RingModel:
    """Minimises the energy of rollers and rings, less the work of the load, by Newton's method.

    With compliance = G Gᵀ, the rings' deformation is G y and its energy |y|²/2, so flexible rings only add
    the unknowns y to the five movements. In a state the tilts are taken times the pitch radius, so that all five
    are lengths.
    """

    def __init__(self, layout: Layout, law: RollerLaws | BallLaw, rings: Flexibility | None = None) -> None:
        self.layout = layout
        self.law = law
        self._diameter = float(layout.diameters.min())
        self._scales = np.array([1, 1, 1, layout.radius, layout.radius])
        roller_count = len(layout.rows)

        self._strain_at_rest = -layout.gaps
        self._strain_per_unknown = layout.strains / self._scales
        if rings:
            shapes = _ring_shapes(rings.compliance, self._diameter)
            self._strain_per_unknown = np.concatenate([self._strain_per_unknown, -shapes], axis=2)
            self._strain_at_rest = self._strain_at_rest - rings.free.reshape(2, roller_count)
        self._unknown_count = self._strain_per_unknown.shape[2]
        self._shape_stiffness = np.zeros(self._unknown_count)
        self._shape_stiffness[_SHAPES] = 1

        _, typical_tangents = law.response(law.bearing_strain(_TYPICAL_APPROACH * layout.diameters))
        self._full_stiffness = float(typical_tangents[0, 0].sum())

    def solve(self, load: Floats, start: Distribution | None = None) -> Distribution:
        """The equilibrium under a `load_vector`. That of a nearby load, as the `start`, saves steps."""
        force = np.zeros(self._unknown_count)
        force[_MOVEMENTS] = load / self._scales
        state = start.state if start else np.zeros(self._unknown_count)
        damping = np.diag(_DAMPING * self._full_stiffness * (1 - self._shape_stiffness))
        for iteration in range(_MAX_STEPS):
            trial = self._evaluate(state, force)
            balance = self._balance_if_converged(trial, force)
            if balance is not None:
                contacts = self._elastic_contacts(trial)
                movement = state[_MOVEMENTS] / self._scales
                return Distribution(state, movement, trial.strain, trial.loads, *contacts, balance, iteration)
            step = -np.linalg.solve(self._hessian(trial.tangents) + damping, trial.residual)
            first_slope = float(trial.residual @ step)
            state = state + self._step_length(state, step, force, first_slope) * step
        self._elastic_contacts(trial)
        raise SolveError(f"the load distribution did not converge in {_MAX_STEPS} steps")

    def stiffness(self, found: Distribution) -> Floats:
        """The tangent stiffness (load, movement) at this equilibrium, rings and supports included."""
        _, tangents = self.law.response(found.strain)
        whole = self._hessian(tangents)
        shapes_per_movement = np.linalg.solve(whole[_SHAPES, _SHAPES], whole[_SHAPES, _MOVEMENTS])
        condensed = whole[_MOVEMENTS, _MOVEMENTS] - whole[_MOVEMENTS, _SHAPES] @ shapes_per_movement
        return condensed * np.outer(self._scales, self._scales)

    def _evaluate(self, state: Floats, force: Floats) -> _Trial:
        strain = self._strain_at_rest + self._strain_per_unknown @ state
        loads, tangents = self.law.response(strain)
        from_rollers = loads.ravel() @ self._strain_per_unknown.reshape(-1, self._unknown_count)
        return _Trial(strain, loads, tangents, from_rollers + self._shape_stiffness * state - force)

    def _balance_if_converged(self, trial: _Trial, force: Floats) -> float | None:
        """The unbalanced load over the load, or None while movements or shapes are still out of balance."""
        roller_forces = float(abs(self.law.lengths(trial.loads)).sum())
        load_size = float(np.linalg.norm(force)) or roller_forces or 1.0
        on_movements = float(np.linalg.norm(trial.residual[_MOVEMENTS]))
        on_shapes = float(np.linalg.norm(trial.residual[_SHAPES])) * self._full_stiffness**0.5
        largest_gap = abs(self.law.lengths(self._strain_at_rest)).max()
        rounding = _ROUNDING * (self._full_stiffness * largest_gap + roller_forces)
        movements_balance = on_movements <= TOLERANCE * load_size + rounding
        shapes_balance = on_shapes <= _SHAPE_TOLERANCE * (load_size + roller_forces) + _SHAPE_ROUNDINGS * rounding
        return on_movements / load_size if movements_balance and shapes_balance else None

    def _hessian(self, tangents: Floats) -> Floats:
        """The second derivatives of the energy, (unknown, unknown)."""
        bears = tangents[0, 0] > 0
        per_unknown = self._strain_per_unknown[:, bears]
        loads_per_unknown = tangents[:, 0, bears, None] * per_unknown[0] + tangents[:, 1, bears, None] * per_unknown[1]
        strains = per_unknown.reshape(-1, self._unknown_count)
        return strains.T @ loads_per_unknown.reshape(strains.shape) + np.diag(self._shape_stiffness)

    def _step_length(self, state: Floats, step: Floats, force: Floats, first_slope: float) -> float:
        """A share of the step that ends near the lowest energy. The slope only rises, so a bracket closes in on it."""
        largest_change = abs(self.law.lengths(self._strain_per_unknown) @ step).max(initial=1e-300)  # never zero
        length = min(1.0, LARGEST_APPROACH * self._diameter / largest_change)
        too_short = 0.0
        too_long = np.inf
        for _ in range(_MAX_TRIALS):
            slope = float(self._evaluate(state + length * step, force).residual @ step)
            if abs(slope) <= _FLAT_ENOUGH * abs(first_slope):
                break
            if slope < 0:
                too_short = length
            else:
                too_long = length
            if too_long == np.inf:
                length = _WIDENING * length
            elif too_short == 0:
                length = too_long / _WIDENING
            else:
                length = (too_short + too_long) / 2
        return length

    def _elastic_contacts(self, trial: _Trial) -> tuple[Floats, Floats, Floats]:
        """Each element's force, approach and contact angle. Raises InputError if one is squeezed beyond all reason."""
        forces, approaches, angles = self.law.contacts(trial.strain, trial.loads, self.layout.contact_angles)
        share = float((approaches / self.layout.diameters).max())
        if share > LARGEST_APPROACH:
            problem = f"no equilibrium exists: a roller would have to be squeezed by {share:.0%} of its diameter"
            raise InputError("load", f"{problem}; check the units of the loads and the preload, or take a larger ring")
        return forces, approaches, angles


def _ring_shapes(compliance: Floats, diameter: float) -> Floats:
    """G of compliance = G Gᵀ, as (approach or tilt, roller, shape). The diameter makes lengths of the tilts."""
    roller_count = len(compliance) // 2
    arms = np.repeat([1, diameter], roller_count)
    eigenvalues, eigenvectors = np.linalg.eigh(compliance * np.outer(arms, arms))
    kept = eigenvalues > _LEAST_COMPLIANCE * eigenvalues.max()
    shapes = eigenvectors[:, kept] * np.sqrt(eigenvalues[kept]) / arms[:, None]
    return shapes.reshape(2, roller_count, -1)
