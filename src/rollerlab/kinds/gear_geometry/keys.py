"""The keys of a gear-geometry case."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import model_validator

from rollerlab.case.base import Case, Force, Inertia, Length, Number, Section, key
from rollerlab.errors import InputError
from rollerlab.kinds.gear_keys import Gears

TIP_SHORTENINGS = (-1, 0.5)
"""In modules: the range of k2, whether it is given or follows from a tip diameter."""


class CutGears(Gears):
    """The gear pair and its tips."""

    gear_shift: Number = key("Profile shift x2.", 0.0, ge=-2, le=2)
    addendum: Number = key("ha, in modules.", 1.0, ge=0.7, le=1.3)
    tip_diameter: Length | None = key("Of the gear; gives the tip shortening.", None, gt=0)
    tip_shortening: Number | None = key(
        "k2, in modules and negative; gives the tip diameter.", None, ge=TIP_SHORTENINGS[0], le=TIP_SHORTENINGS[1]
    )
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
