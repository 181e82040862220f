"""The keys of a roller case. Those of its larger tables stand in the other modules whose names end in _keys."""

from __future__ import annotations

from typing import Any, Literal, Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Case, Count, Force, Length, Number, Section, Stress, key
from rollerlab.errors import InputError
from rollerlab.geometry import materials
from rollerlab.geometry.bodies import SIDES, SIGN, Side
from rollerlab.kinds.roller.material_keys import Material
from rollerlab.kinds.roller.profile_keys import Logarithmic, check_crown
from rollerlab.kinds.roller.raceway_keys import Raceway, RacewayBlock, check_end_raceway, check_raceway
from rollerlab.kinds.roller.roller_keys import Roller
from rollerlab.kinds.roller.slips import line_strain, roller_force_slips

__all__ = [
    "Capacity",
    "Load",
    "Material",
    "MeshSettings",
    "Raceway",
    "RacewayBlock",
    "Roller",
    "RollerCase",
    "SolverSettings",
]

END_RACEWAY_DIAMETERS = 25
"""Default radius of the neighbouring raceways: D/(2 sin α) of a typical crane ring, in roller diameters."""
USUAL_TILT = 0.5
"""Degrees. A bare tilt above this was probably meant as milliradians."""
SMALLEST_USUAL_DIAMETER = 0.5
"""In mm. A bare diameter under this was probably meant as metres."""


class Load(Section):
    """The load on the roller."""

    force: Force = key("Between the two raceways.", gt=0)
    tilt: Angle = key("Slope of the gap at each contact; positive loads the right end.", 0.0, ge=-3, le=3)
    end_thrust: Force = key("Axial, through the end faces.", 0.0, ge=0)


class Capacity(Section):
    """Limits for which to find the force that reaches them."""

    pressure: Stress | None = key("Contact pressure.", None, gt=0)
    von_mises: Stress | None = key("Von Mises stress in either body.", None, gt=0)
    largest_shear: Stress | None = key("Largest shear stress in either body.", None, gt=0)


class MeshSettings(Section):
    """Mesh density. The defaults meet the reference values."""

    elements_across_contact: Count = key("Elements across the full contact width, at least.", 6, ge=1, le=200)
    refinement: Number = key("Divides every element size, axial ones too.", 1.0, ge=0.5, le=1000)
    element_size: Length | None = key("Fixes the size across the contact, in place of the rule.", None, gt=0)
    edge_element_size: Length | None = key("Fixes the length and depth of the elements at the edges.", None, gt=0)


class SolverSettings(Section):
    """The contact model and the linear solver."""

    model: Literal["fem", "half-space"] = key("Finite elements, or the quick half-space preview.", "fem")
    penalty: Number | None = key("Contact stiffness in MPa/mm; chosen from the mesh if absent.", None, gt=0)
    backend: Literal["auto", "pardiso", "scipy"] = key(
        "Linear solver; auto takes PARDISO where it is installed.", "auto"
    )


class RollerCase(Case):
    """One roller between two raceways."""

    kind: Literal["roller"] = "roller"
    roller: Roller
    raceway: Raceway = Raceway.model_construct()
    load: Load
    capacity: Capacity = Capacity.model_construct()
    mesh: MeshSettings = MeshSettings.model_construct()
    solver: SolverSettings = SolverSettings.model_construct()

    @property
    def overhang(self) -> float:
        return self.roller.radius if self.raceway.overhang is None else self.raceway.overhang

    @property
    def depth(self) -> float:
        return self.raceway.depth or self.roller.diameter

    @property
    def contact_modulus(self) -> float:
        """E*, from 1/E* = Σ (1 - ν²)/E."""
        return materials.contact_modulus(self.roller.material.elastic(), self.raceway.material.elastic())

    @property
    def contact_radius(self) -> float:
        """R, from 1/R = 1/R1 + 1/R2 in the rolling direction."""
        raceway_curvature = 1 / self.raceway.radius if self.raceway.radius else 0
        return 1 / (1 / self.roller.radius + raceway_curvature)

    def end_raceway_radius(self, side: Side) -> float:
        """In mm, positive if convex. By default the left one is convex and the right one concave, as in a ring."""
        given = self.raceway.left_end_radius if side == "left" else self.raceway.right_end_radius
        return -SIGN[side] * END_RACEWAY_DIAMETERS * self.roller.diameter if given is None else given

    def with_keys(self, **tables: dict[str, Any]) -> Self:
        """A copy with some keys changed, in working units and unchecked: `with_keys(load={"force": 1e4})`."""
        changed = {name: getattr(self, name).model_copy(update=keys) for name, keys in tables.items()}
        return self.model_copy(update=changed)

    def with_load(self, force: float, tilt: float | None = None) -> Self:
        """The same roller under another force and tilt. A profile that follows the load keeps its shape."""
        profile = self.roller.profile
        if isinstance(profile, Logarithmic) and profile.design_force is None:
            profile = profile.model_copy(update={"design_force": self.load.force})
        load = {"force": float(force), "tilt": self.load.tilt if tilt is None else float(tilt)}
        return self.with_keys(roller={"profile": profile}, load=load)

    def without_end_thrust(self) -> Self:
        return self.with_keys(load={"end_thrust": 0.0})

    def resolved(self) -> dict[str, Any]:
        resolved = super().resolved()
        resolved["raceway"] |= {"overhang": self.overhang, "depth": self.depth}
        if self.load.end_thrust:
            resolved["raceway"] |= {f"{side}_end_radius": self.end_raceway_radius(side) for side in SIDES}
        return resolved

    def warnings(self) -> list[str]:
        strain = line_strain(self.load.force, self.roller.effective_length, self.contact_radius, self.contact_modulus)
        # A slip in a size or a modulus would make any force look wrong.
        return super().warnings() + (self.body_warnings() or roller_force_slips(self.load.force, strain))

    def body_warnings(self) -> list[str]:
        """The slips that do not depend on the force."""
        found = self.roller.material.warnings("roller") + self.raceway.material.warnings("raceway")
        if abs(self.load.tilt) >= USUAL_TILT:
            tilt = self.load.tilt
            found.append(f'load.tilt is {tilt:g}°, which is very large; write "{tilt:g} mrad" if you mean that.')
        if self.roller.diameter < SMALLEST_USUAL_DIAMETER:
            found.append(f"roller.diameter is {self.roller.diameter:g} mm, which looks like a unit slip.")
        return found

    @model_validator(mode="after")
    def _raceways_fit(self) -> Self:
        self.check_raceways()
        return self

    def check_raceways(self) -> None:
        """Refuse raceways that do not fit the roller, or the contact model."""
        check_raceway(self.roller, self.raceway.radius, self.depth, self.overhang)
        if self.solver.model == "half-space" and (self.capacity.von_mises or self.capacity.largest_shear):
            raise InputError("solver.model", 'a capacity by stress needs the bodies; use "fem"')
        check_crown(self.raceway.profile, self.roller.effective_length, "raceway.profile")
        if self.load.end_thrust:
            for side in SIDES:
                check_end_raceway(self.roller, side, self.end_raceway_radius(side))
