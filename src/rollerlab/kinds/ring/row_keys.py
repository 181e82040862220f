"""The keys of what rolls in a three-row ring or a ball ring."""

from __future__ import annotations

from typing import Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Count, Length, Number, Section, key
from rollerlab.errors import InputError
from rollerlab.kinds.roller.keys import Material, Roller

_TIGHTEST_GROOVE = 0.503


class Ball(Section):
    """The balls of a four-point or an eight-point ring."""

    diameter: Length = key("Diameter.", gt=0)
    groove_ratio: Number = key("Radius of the groove's arcs over the ball's diameter.", 0.53, le=1)
    shoulder_angle: Angle = key("Contact angle at which a groove ends. The default is assumed.", 75.0, gt=0, le=90)
    material: Material = key("Material.", Material.model_construct())

    @model_validator(mode="after")
    def _fits_its_groove(self) -> Self:
        if self.groove_ratio < _TIGHTEST_GROOVE:
            raise InputError("groove_ratio", f"the groove is as tight as its ball; use {_TIGHTEST_GROOVE} or more")
        return self


class RollerRow(Section):
    """One row of a three-row ring."""

    pitch_diameter: Length = key("Through the rollers' centres.", gt=0)
    count: Count = key("Rollers in this row.", ge=4, le=1000)
    roller: Roller = key("As [roller] in a roller case. The right end of an axial roller points outwards.")


class Rows(Section):
    """The rows of a three-row ring: 0, 1 and 2."""

    supporting: RollerRow
    retaining: RollerRow
    radial: RollerRow | None = None
