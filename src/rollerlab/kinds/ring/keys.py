"""The keys of a slewing-ring case."""

from __future__ import annotations

import math
from typing import Any, Literal, Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Case, Count, Force, Length, Section, key
from rollerlab.errors import InputError
from rollerlab.kinds.ring.design_keys import Bolts, Friction, Rating
from rollerlab.kinds.ring.load_keys import Duty, LoadCase, RingLoad
from rollerlab.kinds.ring.slips import ring_load_slips
from rollerlab.kinds.ring.support_keys import RingSections, Support
from rollerlab.kinds.roller.keys import Load, MeshSettings, Raceway, RacewayBlock, Roller, RollerCase, SolverSettings
from rollerlab.kinds.roller.profile_keys import Logarithmic

PITCH_SHORTFALL = 0.0025
"""Share by which a pitch diameter may fall short of the full complement's: a rounded figure, not a misfit."""
ROLLER_RATING = 220
"""MPa. A roller's static rating over its length × diameter, by ISO 76."""
ROWS = (0, 1)
"""Row 0 bears the moving ring up, and row 1 holds it down."""
RACEWAYS = ("inner", "outer")
_PITCH_ROUNDING = 1e-6
"""A smaller shortfall of the pitch diameter is not worth a warning."""
_LONGEST_ROLLER = 1.02
"""Length over diameter. A crossed roller lies between the raceways of its neighbours."""
_USUAL_BOLT_CIRCLES = (0.5, 2)
"""Bolt circle over pitch diameter."""
_LARGEST_SIZES = {"axial_clearance": 0.1, "diameter_scatter": 0.01}
"""In roller diameters. More than this has a wrong unit."""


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
            angle = getattr(self, name)
            if angle is not None and not 1 <= angle <= 89:
                reason = "at 0° an axial load finds no equilibrium, and at 90° a radial one"
                raise InputError(name, f"must lie between 1° and 89°, not {angle:g}°; {reason}")
        return self

    @property
    def angles(self) -> tuple[float, float]:
        """The contact angles of the two rows, in radians."""
        return math.radians(self.contact_angle), math.radians(self.second_contact_angle or self.contact_angle)

    def full_pitch_diameter(self, roller_diameter: float) -> float:
        """The pitch diameter in mm at which the rollers just touch: D = d sqrt(1/tan²(π/Z) + 1/sin²α)."""
        return roller_diameter * math.hypot(1 / math.tan(math.pi / self.rollers), 1 / math.sin(self.angles[0]))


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
        """In mm: the one that is given, or that of a full complement."""
        return self.ring.pitch_diameter or self.ring.full_pitch_diameter(self.roller.diameter)

    def load_cases(self) -> list[LoadCase]:
        return self.duty.load_cases(self.load.total())

    def raceway_radius(self, raceway: str, row: int) -> float:
        """The radius in mm of the "inner" or the "outer" cone, in the rolling direction. Concave is negative."""
        to_roller_centre = self.pitch_diameter / (2 * math.cos(self.ring.angles[row]))
        if raceway == "inner":
            return to_roller_centre - self.roller.radius
        return -to_roller_centre - self.roller.radius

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

    def nominal_roller(self) -> RollerCase:
        """One of the rollers on flat raceways under 1 N, for whatever does not depend on its load."""
        return self.roller_case(1)

    @property
    def contact_length(self) -> float:
        """The length of a roller that can touch its raceway, in mm."""
        return self.nominal_roller().contact_length

    def resolved(self) -> dict[str, Any]:
        resolved = super().resolved()
        resolved["ring"]["pitch_diameter"] = self.pitch_diameter
        return {name: table for name, table in resolved.items() if name not in self._unused_tables()}

    def _unused_tables(self) -> tuple[str, ...]:
        return ("sections", "support", "platform") if self.ring.rings == "rigid" else ()

    def warnings(self) -> list[str]:
        roller_rating = ROLLER_RATING * self.contact_length * self.roller.diameter
        axial_rating = roller_rating * self.ring.rollers / 2 * math.sin(self.ring.angles[0])
        load_slips = ring_load_slips(self.load, self.load_cases(), axial_rating, self.pitch_diameter)
        return super().warnings() + self.nominal_roller().body_warnings() + self._design_warnings() + load_slips

    def _design_warnings(self) -> list[str]:
        found = []
        full = self.ring.full_pitch_diameter(self.roller.diameter)
        if self.pitch_diameter < full * (1 - _PITCH_ROUNDING):
            found.append(f"ring.pitch_diameter is tight: a full complement of these rollers needs {full:.3f} mm.")
        if self.roller.length > _LONGEST_ROLLER * self.roller.diameter:
            found.append("The roller is longer than it is thick, so it would not fit between its neighbours' raceways.")
        ignored = [f"[{name}]" for name in self._unused_tables() if name in self.model_fields_set]
        if ignored:
            found.append(f'Rigid rings ignore {", ".join(ignored)}; set ring.rings = "flexible".')
        if self.ring.law == "fem" and self.solver.model != "fem":
            found.append("Half-spaces give no spring law, so the ring uses the slice law.")
        smallest, largest = _USUAL_BOLT_CIRCLES
        if self.bolts and not smallest < self.bolts.circle_diameter / self.pitch_diameter < largest:
            found.append("bolts.circle_diameter is far from the pitch circle, which looks like a slip.")
        return found

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        ring = self.ring
        diameter = self.roller.diameter
        for name in ("taper", "barrel_radius"):
            if getattr(self.roller, name):
                raise InputError(
                    f"roller.{name}", "the rollers of a crossed-roller ring are cylinders; remove this key"
                )
        if self.roller.bore:
            problem = "the ratings and the slice law of a ring hold for solid rollers"
            raise InputError("roller.bore", f"{problem}; remove it, and solve the hollow roller as a roller case")
        full = ring.full_pitch_diameter(diameter)
        if self.pitch_diameter < full * (1 - PITCH_SHORTFALL):
            problem = f"{ring.rollers} rollers of Ø{diameter:g} do not fit on the pitch circle Ø{self.pitch_diameter:g}"
            raise InputError("ring.rollers", f"{problem}; use fewer, or a ring.pitch_diameter of {full:.3f} mm")
        for name, limit in _LARGEST_SIZES.items():
            if abs(getattr(ring, name)) > limit * diameter:
                raise InputError(f"ring.{name}", f"must be at most {limit * diameter:g} mm in size; check its unit")
        if isinstance(self.roller.profile, Logarithmic) and self.roller.profile.design_force is None:
            problem = "is missing; in a ring each roller has another load, so add it"
            raise InputError("roller.profile.design_force", problem)
        has_preload = ring.axial_clearance < 0
        if not has_preload and all(load.is_zero for load in self.load_cases()):
            raise InputError("load", "the ring carries nothing; give axial, radial or moment, weights, or a [duty]")
        self.nominal_roller().check_raceways()
        return self
