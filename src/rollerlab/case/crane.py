"""The keys of the four closed-form crane checks."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from rollerlab.case.base import (
    Angle,
    BendingStiffness,
    Case,
    Count,
    Force,
    Inertia,
    Length,
    LineLoad,
    Number,
    Section,
    Speed,
    Stress,
    Text,
    enter_reading,
    key,
)
from rollerlab.case.files import input_path
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.roller.keys import Material
from rollerlab.errors import InputError
from rollerlab.inputs.text import fingerprint


class Gears(Section):
    """A spur pinion and the ring's gear."""

    module: Length = key("Module.", gt=0)
    pinion_teeth: Count = key("z1.", ge=6, le=1000)
    gear_teeth: Count = key("z2.", ge=18, le=10000)
    internal: bool = key("The gear's teeth face inwards.", False)
    pinion_shift: Number = key("Profile shift x1.", 0.0, ge=-1.5, le=2)
    pressure_angle: Angle = key("Pressure angle.", 20.0, ge=14, le=30)

    @model_validator(mode="after")
    def _pinion_is_smaller(self) -> Self:
        if self.pinion_teeth >= self.gear_teeth:
            raise InputError("pinion_teeth", f"must be fewer than the gear's {self.gear_teeth}")
        return self


class LoadedGears(Gears):
    """The gear pair and its load."""

    face_width: Length = key("Width in mesh.", gt=0)
    tangential_force: Force = key("At the pitch circle.", gt=0)
    mesh_stiffness: Stress = key("Of a tooth pair, in N/mm for each mm of width.", 14000.0, gt=0)
    running_in: Number = key("q, the share of the unevenness that is left after running in.", 0.5, ge=0, le=1)
    face_load_factor: Number | None = key("k before running in, in place of the bed of springs.", None, ge=1)
    material: Material = key("Of pinion, gear and shaft.", Material.model_construct())


class GearSupport(Section):
    """The face that the ring is bolted to: given by hand, or taken from a ring case."""

    radius: Length | None = key("Of the mounting face; half the ring's pitch diameter with a ring case.", None, gt=0)
    flatness: Length | None = key("Out of flat in two waves, from crest to trough.", None, ge=0)
    deflection: Length | None = key("Further waviness under load.", None, ge=0)
    ring_case: Text | None = key("A flexible ring case, which gives the keys that are absent here.", None)
    digest: str | None = key("Fingerprint of the ring case, filled in when it is read.", None)
    _ring: RingCase | None = PrivateAttr(None)

    @property
    def ring(self) -> RingCase | None:
        return self._ring

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        from rollerlab.case.loading import load_case, require_kind

        if self.ring_case is None and self.radius is None:
            raise InputError("radius", "is missing; add it, or name a ring_case")
        if self.ring_case is not None and self._ring is None:
            try:
                # The kind is fixed before loading, so that two cases cannot name each other for ever.
                self._ring = require_kind(load_case(input_path(self.ring_case, info), {"kind": "ring"}), RingCase)
            except InputError as error:
                raise InputError("ring_case", f"must name a ring case; {error}") from None
            if self._ring.ring.rings != "flexible":
                raise InputError(
                    "ring_case", 'its rings are rigid and show no support; set ring.rings = "flexible" there'
                )
            enter_reading(info, *self._ring.readings.each)
            given = self._ring.model_dump_json(exclude_defaults=True, exclude={"title"})
            self.__dict__["digest"] = fingerprint(given)
        return self


class PinionShaft(Section):
    """The pinion's shaft on two bearings."""

    mounting: Literal["overhung", "between"] = key("Beyond one bearing, or between the two.", "overhung")
    diameter: Length = key("Of the shaft.", gt=0)
    span: Length = key("Between the bearings.", gt=0)
    distance: Length = key("From the nearer bearing to the middle of the pinion.", gt=0)
    bearing_tilt: Angle = key("Slope that the bearings' play and yield allow.", 0.0, ge=0, le=2)

    @model_validator(mode="after")
    def _between(self) -> Self:
        if self.mounting == "between" and self.distance >= self.span:
            raise InputError("distance", f"must lie between 0 and the span, {self.span:g} mm")
        return self


class GearMisalignmentCase(Case):
    """Tooth stress of the slewing drive on a support that is out of flat."""

    kind: Literal["gear-misalignment"] = "gear-misalignment"
    gears: LoadedGears
    support: GearSupport
    shaft: PinionShaft | None = None


class CutGears(Gears):
    """The gear pair and its tips."""

    gear_shift: Number = key("Profile shift x2.", 0.0, ge=-2, le=2)
    addendum: Number = key("ha, in modules.", 1.0, ge=0.7, le=1.3)
    tip_diameter: Length | None = key("Of the gear; gives the tip shortening.", None, gt=0)
    tip_shortening: Number | None = key("k2, in modules and negative; gives the tip diameter.", None, ge=-1, le=0.5)
    least_tip_thickness: Number = key("Of the pinion's teeth, in modules; 0 is pointed.", 0.0, ge=0, le=0.5)

    @model_validator(mode="after")
    def _one_tip(self) -> Self:
        if self.tip_diameter is not None and self.tip_shortening is not None:
            raise InputError("tip_shortening", "follows from tip_diameter; give one of the two")
        return self


class Braking(Section):
    """Braking of the slewing drive. Forces act on the teeth; inertias are referred to one shaft."""

    brake_force: Force = key("St, from the brake's torque.", gt=0)
    resistance_force: Force = key("Sc, from the static resistance to slewing.", 0.0, ge=0)
    platform_inertia: Inertia = key("Jp, of the slewing part.", gt=0)
    motor_inertia: Inertia = key("Jm, of motor and brake.", gt=0)
    decay: Number = key("δ, for the decay of the first swing.", 1.0, ge=0.5, le=1)


class GearGeometryCase(Case):
    """Geometry of the slewing drive."""

    kind: Literal["gear-geometry"] = "gear-geometry"
    gears: CutGears
    braking: Braking | None = None


class BallBearing(Section):
    """A radial ball bearing whose balls are as large as their number allows."""

    inner_raceway_radius: Length = key("Ri, at the bottom of the groove.", gt=0)
    balls: Count = key("Number of balls.", ge=4, le=100)
    fill: Number = key("K, the share of the pitch circle that the balls take.", 0.9, ge=0.3, le=1)
    allowed_pressure: Stress = key("Hertz pressure under the most loaded ball.", 1500.0, ge=100, le=4200)
    groove_ratio: Number = key("Groove radius over ball radius.", 1.03, ge=1.005, le=2)
    ring_thickness: Length | None = key(
        "t, from the inner raceway to the journal; one ball radius if absent.", None, gt=0
    )
    turning: Literal["inner", "outer"] = key("The ring that turns.", "inner")
    material: Material = key("Of balls and rings.", Material.model_construct())


class BallBearingCase(Case):
    """Rolling losses of a ball bearing."""

    kind: Literal["ball-bearing"] = "ball-bearing"
    bearing: BallBearing


class RopeLoss(Section):
    """One measured loss of the rope alone, without that of the sheave's bearing."""

    tension: Force = key("In the rope.", gt=0)
    loss: Number = key("Share of the tension that is lost on the sheave.", gt=0, lt=0.5)
    sheave_diameter: Length = key("Of the test.", gt=0)


class Rope(Section):
    """A wire rope, with its two coefficients or with measurements from which to fit them."""

    diameter: Length = key("Diameter.", gt=0)
    tension: Force = key("In one fall.", gt=0)
    fill_factor: Number = key("k, metal area over that of the full circle.", 0.5, ge=0.3, le=0.9)
    bending_stiffness: BendingStiffness | None = key("B, elastic; above the friction stiffness if absent.", None, gt=0)
    a1: Number | None = key("In b = (a1 σ + a2) d⁴.", None, ge=0)
    a2: Stress | None = key("In b = (a1 σ + a2) d⁴.", None, ge=0)
    measurements: tuple[RopeLoss, ...] = key(
        "Two or more tables with tension, loss and sheave_diameter, of this very rope.", ()
    )

    @model_validator(mode="after")
    def _coefficients(self) -> Self:
        given = (self.a1 is not None) + (self.a2 is not None)
        if given != (0 if self.measurements else 2):
            raise InputError("measurements", "give either a1 and a2, or measurements from which to fit them")
        if self.measurements and len({each.tension for each in self.measurements}) < 2:
            raise InputError("measurements", "the fit needs at least two different tensions; add one")
        return self


class Sheave(Section):
    """The sheaves and the reeving."""

    diameter: Length = key("At the rope's centre line.", gt=0)
    bearing: Literal["rolling", "plain"] = key("Kind of bearing.", "rolling")
    bearing_loss: Number | None = key("Share lost in the bearing; the middle of its kind's range if absent.", None)
    falls: Count = key("Falls of the reeving, for each rope that runs to the drum.", 1, ge=1, le=40)
    guide_sheaves: Count = key("Fixed sheaves between reeving and drum.", 0, ge=0, le=20)


class SafetyReeving(Section):
    """After one rope breaks, a friction clutch caps the force with which the other holds the load."""

    weight: Force = key("Of the load.", gt=0)
    clutch_force: Force = key("On the load, while the clutch slips.", gt=0)
    speed: Speed = key("Of lowering when the rope breaks.", 0.0, ge=0)
    free_fall: Length = key("Slack before the surviving rope bears.", 0.0, ge=0)
    stiffness: LineLoad | None = key("Of the surviving reeving at the load. Rigid if absent.", None, gt=0)

    @model_validator(mode="after")
    def _stops(self) -> Self:
        if self.clutch_force <= self.weight:
            raise InputError("clutch_force", f"must be above the weight, {self.weight:g} N, or the load never stops")
        return self


class RopeSheaveCase(Case):
    """Losses of a rope on its sheaves."""

    kind: Literal["rope-sheave"] = "rope-sheave"
    rope: Rope
    sheave: Sheave
    safety: SafetyReeving | None = None
