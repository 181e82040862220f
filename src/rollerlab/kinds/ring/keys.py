"""The keys of a slewing-ring case."""

from __future__ import annotations

import math
from typing import Any, Literal, Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Case, Count, Force, Length, Number, Section, Stress, ThreadSize, key
from rollerlab.kinds.roller.profile_keys import Logarithmic
from rollerlab.kinds.ring.load_keys import Duty, LoadCase, RingLoad
from rollerlab.kinds.roller.keys import Load, MeshSettings, Raceway, RacewayBlock, Roller, RollerCase, SolverSettings
from rollerlab.kinds.ring.slips import ring_load_slips
from rollerlab.kinds.ring.support_keys import RingSections, Support
from rollerlab.errors import InputError

PITCH_SHORTFALL = 0.0025
"""Share by which a pitch diameter may fall short of the full complement's: a rounded figure, not a misfit."""
ROLLER_RATING = 220
"""MPa. A roller's static rating over its length × diameter, by ISO 76."""


class Ring(Section):
    """The crossed-roller ring. Even rollers form row 0, odd ones row 1."""

    pitch_diameter: Length | None = key(
        "Through the rollers' centres; that of a full complement if absent.", None, gt=0
    )
    rollers: Count = key("Both rows together.", ge=8, le=1000)
    contact_angle: Angle = key("Between the line of a roller's load and the plane of the ring.", 45.0)
    second_contact_angle: Angle | None = key("Of row 1, if it differs.", None)
    axial_clearance: Length = key("Total axial play; negative is preload.", 0.0)
    diameter_scatter: Length = key("Standard deviation of the rollers' diameters.", 0.0, ge=0)
    seed: Count = key("Picks one sample of that scatter.", 1, ge=0)
    rings: Literal["rigid", "flexible"] = key("Flexible rings use [sections], [support] and [platform].", "rigid")
    law: Literal["fem", "slices"] = key("A roller's spring law: from our roller model, or ISO 16281 slices.", "fem")
    moving_ring: Literal["inner", "outer"] = key("The half-rings, which carry the platform.", "inner")
    solve_worst: bool = key("Put the worst rollers through the 3D solve.", True)
    neighbour_force: Force | None = key(
        "Between two rollers; friction.coefficient × the largest load if absent.", None, gt=0
    )

    @model_validator(mode="after")
    def _angles_carry(self) -> Self:
        for name in ("contact_angle", "second_contact_angle"):
            if (angle := getattr(self, name)) is not None and not 1 <= angle <= 89:
                reason = "at 0° an axial load finds no equilibrium, and at 90° a radial one"
                raise InputError(name, f"must lie between 1° and 89°, not {angle:g}°; {reason}")
        return self

    @property
    def angles(self) -> tuple[float, float]:
        """Of the two rows, in radians."""
        return math.radians(self.contact_angle), math.radians(self.second_contact_angle or self.contact_angle)

    def full_pitch_diameter(self, roller_diameter: float) -> float:
        """D = d sqrt(1/tan²(π/Z) + 1/sin²α), at which the rollers just touch."""
        return roller_diameter * math.hypot(1 / math.tan(math.pi / self.rollers), 1 / math.sin(self.angles[0]))


class Friction(Section):
    """Assumptions behind the friction torque."""

    coefficient: Number = key("All losses in one, for the thesis and catalogue formulas.", 0.004, gt=0, le=1)
    rolling: Number = key("Rolling alone, for the sliding model.", 0.001, ge=0, le=1)
    sliding: Number = key("Coulomb friction on generatrix and end faces.", 0.1, gt=0, le=2)
    end_thrust_share: Number = key("Force on each end face over the roller's load.", 0.02, gt=0, le=1)


class Bolts(Section):
    """The bolts of one ring, evenly spaced."""

    count: Count = key("Number of bolts.", ge=3, le=1000)
    circle_diameter: Length = key("Of the bolt circle.", gt=0)
    rim_diameter: Length = key("Of the rim about which the ring would tip.", gt=0)
    size: ThreadSize | None = key("Nominal metric size, as 12 or M12; the smallest that holds if absent.", None, gt=0)
    yield_strength: Stress = key("Of the bolts; 900 MPa is class 10.9.", 900.0, gt=0)
    allowed_stress: Stress | None = key("At the thread root; half the yield strength if absent.", None, gt=0)
    torsion_factor: Number = key("β, for the torsion of tightening.", 1.3, ge=1, le=3)
    preload_share: Number = key("Highest preload over the bolt's yield force.", 0.7, gt=0, le=1)
    friction: Number = key("In the thread and under the head.", 0.12, gt=0, le=0.5)
    friction_scatter: Number = key("± as a share of that friction.", 0.2, ge=0, lt=1)
    wrench_scatter: Number = key("± as a share of the torque.", 0.04, ge=0, lt=1)
    method: Literal["thesis", "balanced"] = key(
        "The thesis's formula errs on the safe side; balanced lets the axial force hold the ring down.", "thesis"
    )

    @model_validator(mode="after")
    def _inside_rim(self) -> Self:
        if self.rim_diameter < self.circle_diameter:
            raise InputError("rim_diameter", f"must be at least the bolt circle, {self.circle_diameter:g} mm")
        return self


class Rating(Section):
    """What the ring must reach."""

    static_safety: Number = key("Least static safety: 1.5, or 3 with shocks.", 1.5, gt=0)


class RingCase(Case):
    """A whole crossed-roller slewing ring."""

    kind: Literal["ring"] = "ring"
    roller: Roller
    raceway: RacewayBlock = RacewayBlock.model_construct()
    ring: Ring
    load: RingLoad = RingLoad.model_construct()
    duty: Duty = Duty.model_construct()
    sections: RingSections = RingSections.model_construct()
    support: Support = key("The frame under the gear ring.", Support.model_construct())
    platform: Support = key("The platform on the half-rings.", Support.model_construct())
    friction: Friction = Friction.model_construct()
    bolts: Bolts | None = None
    rating: Rating = Rating.model_construct()
    mesh: MeshSettings = MeshSettings.model_construct()
    solver: SolverSettings = SolverSettings.model_construct()

    @property
    def pitch_diameter(self) -> float:
        return self.ring.pitch_diameter or self.ring.full_pitch_diameter(self.roller.diameter)

    def load_cases(self) -> list[LoadCase]:
        return self.duty.load_cases(self.load.total())

    def raceway_radius(self, raceway: str, row: int) -> float:
        """Of the "inner" or the "outer" cone, in the rolling direction."""
        centre = self.pitch_diameter / (2 * math.cos(self.ring.angles[row]))
        return centre - self.roller.radius if raceway == "inner" else -centre - self.roller.radius

    def roller_case(self, force: float, tilt: float = 0.0, radius: float | None = None) -> RollerCase:
        """One of the rollers, its right end outwards. The tilt is that of each contact, in degrees."""
        return RollerCase.model_construct(
            title=self.title,
            roller=self.roller,
            raceway=Raceway.model_construct(**dict(self.raceway), radius=radius),
            load=Load.model_construct(force=float(force), tilt=float(tilt)),
            mesh=self.mesh,
            solver=self.solver,
        )

    def resolved(self) -> dict[str, Any]:
        resolved = super().resolved()
        resolved["ring"]["pitch_diameter"] = self.pitch_diameter
        return {name: table for name, table in resolved.items() if name not in self._unused()}

    def _unused(self) -> tuple[str, ...]:
        return ("sections", "support", "platform") if self.ring.rings == "rigid" else ()

    def warnings(self) -> list[str]:
        found = super().warnings() + self.roller_case(1).body_warnings()
        full = self.ring.full_pitch_diameter(self.roller.diameter)
        if self.pitch_diameter < full * (1 - 1e-6):
            found.append(f"ring.pitch_diameter is tight: a full complement of these rollers needs {full:.3f} mm.")
        if self.roller.length > 1.02 * self.roller.diameter:
            found.append("The roller is longer than it is thick, so it would not fit between its neighbours' raceways.")
        if unused := [f"[{name}]" for name in self._unused() if name in self.model_fields_set]:
            found.append(f'Rigid rings ignore {", ".join(unused)}; set ring.rings = "flexible".')
        if self.ring.law == "fem" and self.solver.model != "fem":
            found.append("Half-spaces give no spring law, so the ring uses the slice law.")
        if self.bolts and not 0.5 < self.bolts.circle_diameter / self.pitch_diameter < 2:
            found.append("bolts.circle_diameter is far from the pitch circle, which looks like a slip.")
        roller_rating = ROLLER_RATING * self.roller.effective_length * self.roller.diameter
        rating = roller_rating * self.ring.rollers / 2 * math.sin(self.ring.angles[0])
        return found + ring_load_slips(self.load, self.load_cases(), rating, self.pitch_diameter)

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        ring, diameter = self.ring, self.roller.diameter
        full = ring.full_pitch_diameter(diameter)
        if self.pitch_diameter < full * (1 - PITCH_SHORTFALL):
            problem = f"{ring.rollers} rollers of Ø{diameter:g} do not fit on the pitch circle Ø{self.pitch_diameter:g}"
            raise InputError("ring.rollers", f"{problem}; use fewer, or a ring.pitch_diameter of {full:.3f} mm")
        for name, limit in (("axial_clearance", 0.1), ("diameter_scatter", 0.01)):
            if abs(getattr(ring, name)) > limit * diameter:
                raise InputError(f"ring.{name}", f"must be at most {limit * diameter:g} mm in size; check its unit")
        if isinstance(self.roller.profile, Logarithmic) and self.roller.profile.design_force is None:
            raise InputError(
                "roller.profile.design_force", "is missing; in a ring each roller has another load, so add it"
            )
        if ring.axial_clearance >= 0 and not any(c.axial or c.radial or c.moment for c in self.load_cases()):
            raise InputError("load", "the ring carries nothing; give axial, radial or moment, weights, or a [duty]")
        self.roller_case(1).check_raceways()
        return self
