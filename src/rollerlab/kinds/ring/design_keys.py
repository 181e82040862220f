"""The keys of what is worked out from a ring's roller loads: its friction, its bolts and its safety."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import model_validator

from rollerlab.case.base import Count, Length, Number, Section, Stress, ThreadSize, key
from rollerlab.errors import InputError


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
