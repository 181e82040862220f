"""The keys of a roller case, and the checks that its parts fit together."""

from __future__ import annotations

from typing import Any, Literal, Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Case, Count, Force, Length, Number, Section, Stress, key
from rollerlab.errors import InputError
from rollerlab.geometry import bodies, materials
from rollerlab.geometry.bodies import SIDES, SIGN, EdgeBreak, EndFace, Side
from rollerlab.kinds.roller.profile_keys import AnyProfile, Crown, Logarithmic, Profile, RacewayProfile, Straight
from rollerlab.kinds.roller.shape_keys import Edge, End, FlatEnd, SharpEdge
from rollerlab.kinds.roller.slips import line_strain, roller_force_slips

END_RACEWAY_DIAMETERS = 25
"""Default radius of the neighbouring raceways: D/(2 sin α) of a typical crane ring, in roller diameters."""
USUAL_MODULI = (1e3, 1.2e6)
"""MPa, from stiff plastics to diamond."""
USUAL_TILT = 0.5
"""Degrees. A bare tilt above this was probably meant as milliradians."""
STEEPEST_SPHERE = 0.9
"""Rim radius over sphere radius (64°). The swept mesh cannot follow a steeper face."""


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
        modulus = self.youngs_modulus
        if USUAL_MODULI[0] <= modulus <= USUAL_MODULI[1]:
            return []
        meant = "GPa" if modulus < USUAL_MODULI[0] else "Pa" if modulus > 1e9 else "psi"
        return [
            f"{owner}.material.youngs_modulus is {modulus:g} MPa, which looks like a unit slip; "
            f'write "{modulus:g} {meant}" if that is what you mean.'
        ]


class Roller(Section):
    """The roller."""

    diameter: Length = key("Diameter.", gt=0)
    length: Length = key("Between the end faces at their rims, edge breaks included.", gt=0)
    edge: Edge = key("Edge break at both ends.", SharpEdge.model_construct())
    left_edge: Edge | None = key("Edge break at the left end, in place of edge.", None)
    right_edge: Edge | None = key("Edge break at the right end, in place of edge.", None)
    profile: Profile = key("Crowning, over the length between the edge breaks.", Straight.model_construct())
    left_end: End = key("End face at -z.", FlatEnd.model_construct())
    right_end: End = key("End face at +z.", FlatEnd.model_construct())
    material: Material = key("Material.", Material.model_construct())

    @property
    def radius(self) -> float:
        return self.diameter / 2

    def body(self) -> bodies.Roller:
        """The roller as the engine takes it, without its profile."""
        edges = self.edge_at("left"), self.edge_at("right")
        ends = self.end_at("left"), self.end_at("right")
        return bodies.Roller(self.diameter, self.length, self.material.elastic(), edges, ends)

    def edge_at(self, side: Side) -> EdgeBreak:
        own = self.left_edge if side == "left" else self.right_edge
        return (own or self.edge).edge_break()

    def end_at(self, side: Side) -> EndFace:
        return (self.left_end if side == "left" else self.right_end).end_face()

    def face_radius(self, side: Side) -> float:
        return self.body().face_radius(side)

    def corner(self, side: Side) -> float:
        """The z at which the generatrix ends and the edge break begins."""
        return SIGN[side] * (self.length / 2 - self.edge_at(side).axial)

    @property
    def effective_length(self) -> float:
        return self.corner("right") - self.corner("left")

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        if not 0.02 <= self.length / self.diameter <= 50:
            raise InputError("length", "must be between 0.02 and 50 diameters; check the units of both")
        for side in SIDES:
            self._edge_fits(side)
            self._end_fits(side)
        ends = [(side, self.end_at(side)) for side in SIDES]
        recesses = [(s, -e.height(self.face_radius(s))) for s, e in ends if e.kind == "concave"]
        if sum(depth for _, depth in recesses) > 0.8 * self.effective_length:
            problem = "the recess leaves too little of the roller; use a larger radius or a smaller diameter"
            raise InputError(f"{recesses[0][0]}_end.radius", problem)
        check_crown(self.profile, self.effective_length, "profile")
        return self

    def _edge_fits(self, side: Side) -> None:
        edge = self.edge_at(side)
        table = f"{side}_edge" if getattr(self, f"{side}_edge") else "edge"
        name = f"{table}.size" if edge.kind == "chamfer" else f"{table}.radius"
        if edge.axial > 0.45 * self.length or edge.radial > 0.6 * self.radius:
            largest = min(0.45 * self.length, 0.6 * self.radius * edge.axial / edge.radial)
            raise InputError(name, f"this edge break does not fit the roller; make it at most {largest:.4g} mm")
        if 0 < edge.axial < 1e-4 * self.diameter:
            raise InputError(name, 'is too small to mesh; check its unit, or use kind = "sharp"')

    def _end_fits(self, side: Side) -> None:
        end, face = self.end_at(side), self.face_radius(side)
        if end.kind == "flat":
            return
        if end.diameter is not None and not 0.1 * face <= end.diameter <= 2 * face * (1 + 1e-9):
            problem = f"does not fit the end face; make it between {0.1 * face:.4g} and {2 * face:.4g} mm"
            raise InputError(f"{side}_end.diameter", problem)
        smallest = end.rim_radius(face) / STEEPEST_SPHERE
        if end.radius < smallest:
            problem = f"this sphere does not fit the end face; make its radius at least {smallest:.4g} mm"
            raise InputError(f"{side}_end.radius", problem)


def check_crown(profile: AnyProfile, length: float, name: str) -> None:
    if not isinstance(profile, Crown):
        return
    arc = (length - profile.flat_length) / 2
    if arc <= 0:
        raise InputError(f"{name}.flat_length", f"must be less than the effective length, {length:g} mm")
    if profile.radius is not None and profile.radius < arc:
        raise InputError(f"{name}.radius", f"this arc does not span the roller; make it at least {arc:g} mm")
    if profile.drop is not None and profile.drop > arc:
        raise InputError(f"{name}.drop", f"must be less than {arc:g} mm; check its unit")


class RacewayBlock(Section):
    """The piece of raceway under a roller."""

    overhang: Length | None = key("Beyond each roller end; 0 is flush. Half the diameter if absent.", None, ge=0)
    depth: Length | None = key("To the clamped base. One diameter if absent.", None, gt=0)
    profile: RacewayProfile = key("Crowning of the raceway.", Straight.model_construct())
    material: Material = key("Material.", Material.model_construct())


class Raceway(RacewayBlock):
    """The two raceways that squeeze the roller, and the two that its end faces meet."""

    radius: Length | None = key("In the rolling direction: + convex, - concave. Flat if absent.", None)
    left_end_radius: Length | None = key("Raceway at the left end face. 25 diameters, convex, if absent.", None)
    right_end_radius: Length | None = key("Raceway at the right end face. 25 diameters, concave, if absent.", None)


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
        return 1 / (1 / self.roller.radius + (1 / self.raceway.radius if self.raceway.radius else 0))

    def end_raceway_radius(self, side: Side) -> float:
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
        radii = {f"{side}_end_radius": self.end_raceway_radius(side) for side in SIDES}
        resolved = super().resolved()
        resolved["raceway"] |= {"overhang": self.overhang, "depth": self.depth}
        resolved["raceway"] |= radii if self.load.end_thrust else {}
        return resolved

    def warnings(self) -> list[str]:
        strain = line_strain(self.load.force, self.roller.effective_length, self.contact_radius, self.contact_modulus)
        return super().warnings() + self.body_warnings() + roller_force_slips(self.load.force, strain)

    def body_warnings(self) -> list[str]:
        """The slips that do not depend on the force."""
        found = self.roller.material.warnings("roller") + self.raceway.material.warnings("raceway")
        if abs(self.load.tilt) >= USUAL_TILT:
            tilt = self.load.tilt
            found.append(f'load.tilt is {tilt:g}°, which is very large; write "{tilt:g} mrad" if you mean that.')
        if self.roller.diameter < 0.5:
            found.append(f"roller.diameter is {self.roller.diameter:g} mm, which looks like a unit slip.")
        return found

    @model_validator(mode="after")
    def _raceways_fit(self) -> Self:
        self.check_raceways()
        return self

    def check_raceways(self) -> None:
        radius, own = self.raceway.radius, self.roller.radius
        if radius is not None and -1.02 * own < radius < 0:
            problem = f"this concave raceway is as tight as the roller, or tighter; use {-1.02 * own:g} mm or beyond"
            raise InputError("raceway.radius", problem)
        if radius is not None and 0 <= radius < own / 10:
            raise InputError("raceway.radius", f"must be at least {own / 10:g} mm; leave it out for a flat raceway")
        if not own / 50 <= self.depth <= 200 * own:
            raise InputError("raceway.depth", "must be between 0.01 and 100 diameters; check its unit")
        if self.overhang and not own / 5000 <= self.overhang <= 200 * own:
            raise InputError("raceway.overhang", "must be 0, or between 0.0001 and 100 diameters")
        if self.solver.model == "half-space" and (self.capacity.von_mises or self.capacity.largest_shear):
            raise InputError("solver.model", 'a capacity by stress needs the bodies; use "fem"')
        check_crown(self.raceway.profile, self.roller.effective_length, "raceway.profile")
        if self.load.end_thrust:
            for side in SIDES:
                self._end_raceway_fits(side)

    def _end_raceway_fits(self, side: Side) -> None:
        radius, end, face = (self.end_raceway_radius(side), self.roller.end_at(side), self.roller.face_radius(side))
        name = f"raceway.{side}_end_radius"
        if abs(radius) < 2 * self.roller.diameter:
            raise InputError(name, f"must be at least two diameters, {2 * self.roller.diameter:g} mm, in size")
        if end.kind == "flat":
            return
        if end.kind == "concave" and end.rim_radius(face) > 0.98 * face:
            problem = f"the recess leaves no land to carry load.end_thrust; make it at most {1.96 * face:.4g} mm"
            raise InputError(f"roller.{side}_end.diameter", problem)
        if end.kind == "convex" and radius < 0:
            if -radius < 1.05 * end.radius:
                raise InputError(name, f"is as tight as the convex end; use {-1.05 * end.radius:g} mm or beyond")
            if end.height(face) < face**2 / (-2 * radius):
                problem = "the cap is so low that the rim touches the concave raceway first; make it larger"
                raise InputError(f"roller.{side}_end.diameter", problem)
