"""The keys of a rope-sheave case."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import model_validator

from rollerlab.case.base import (
    BendingStiffness,
    Case,
    Count,
    Force,
    Length,
    LineLoad,
    Number,
    Section,
    Speed,
    Stress,
    key,
)
from rollerlab.errors import InputError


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
        has_both = self.a1 is not None and self.a2 is not None
        has_neither = self.a1 is None and self.a2 is None
        if not (has_neither if self.measurements else has_both):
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
