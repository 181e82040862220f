"""The keys of an elastic material."""

from __future__ import annotations

from typing import Self

from pydantic import model_validator

from rollerlab.case.base import Length, Number, Section, Stress, key
from rollerlab.errors import InputError
from rollerlab.geometry import materials

_SOFTEST = 1e3
_STIFFEST = 1.2e6
"""The usual range of Young's modulus in MPa, from stiff plastics to diamond."""
_PASCALS_FROM = 1e9
"""A bare modulus above this was meant in Pa; one between diamond and this, in psi."""


class Material(Section):
    """An isotropic elastic material. A strength is optional, and brings a margin and an allowed force."""

    youngs_modulus: Stress = key("Young's modulus.", 210000.0, gt=0)
    poisson_ratio: Number = key("Poisson's ratio.", 0.3, ge=0, le=0.45)
    yield_strength: Stress | None = key("Yield strength at the surface, or throughout.", None, gt=0)
    case_depth: Length | None = key("Depth of the hardened case.", None, gt=0)
    core_strength: Stress | None = key("Yield strength under the case.", None, gt=0)

    @model_validator(mode="after")
    def _case_and_core(self) -> Self:
        if (self.case_depth is None) != (self.core_strength is None):
            missing = "case_depth" if self.case_depth is None else "core_strength"
            raise InputError(missing, "is missing; case_depth and core_strength go together")
        return self

    def elastic(self) -> materials.Material:
        """The material as the engine takes it."""
        strength = materials.Strength(self.yield_strength, self.case_depth, self.core_strength)
        return materials.Material(self.youngs_modulus, self.poisson_ratio, strength)

    @property
    def plane_modulus(self) -> float:
        return self.elastic().plane_modulus

    @property
    def has_strength(self) -> bool:
        return self.yield_strength is not None or self.core_strength is not None

    def warnings(self, owner: str) -> list[str]:
        """Of a modulus that no material has. `owner` is the table that holds this material."""
        modulus = self.youngs_modulus
        if modulus < _SOFTEST:
            meant = "GPa"
        elif modulus > _PASCALS_FROM:
            meant = "Pa"
        elif modulus > _STIFFEST:
            meant = "psi"
        else:
            return []
        problem = f"{owner}.material.youngs_modulus is {modulus:g} MPa, which looks like a unit slip"
        return [f'{problem}; write "{modulus:g} {meant}" if that is what you mean.']
