"""The keys of a gear pair, which both checks of the slewing drive share."""

from __future__ import annotations

from typing import Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Count, Length, Number, Section, key
from rollerlab.errors import InputError

MOST_GEAR_TEETH = 10000
"""Far more than any slewing ring has."""


class Gears(Section):
    """A spur pinion and the ring's gear."""

    module: Length = key("Module.", gt=0)
    pinion_teeth: Count = key("z1.", ge=6, le=1000)
    gear_teeth: Count = key("z2.", ge=18, le=MOST_GEAR_TEETH)
    internal: bool = key("The gear's teeth face inwards.", False)
    pinion_shift: Number = key("Profile shift x1.", 0.0, ge=-1.5, le=2)
    pressure_angle: Angle = key("Pressure angle.", 20.0, ge=14, le=30)

    @model_validator(mode="after")
    def _pinion_is_smaller(self) -> Self:
        if self.pinion_teeth >= self.gear_teeth:
            raise InputError("pinion_teeth", f"must be fewer than the gear's {self.gear_teeth}")
        return self
