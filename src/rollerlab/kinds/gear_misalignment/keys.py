"""The keys of a gear-misalignment case."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from rollerlab.case.base import Angle, Case, Force, Length, Number, Section, Stress, Text, enter_reading, key
from rollerlab.case.files import input_path
from rollerlab.case.loading import load_case, require_kind
from rollerlab.errors import InputError
from rollerlab.inputs.text import fingerprint
from rollerlab.kinds.gear_keys import Gears
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.roller.keys import Material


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
        if self.ring_case is None and self.radius is None:
            raise InputError("radius", "is missing; add it, or name a ring_case")
        if self.ring_case is not None and self._ring is None:
            self._ring = _flexible_ring(self.ring_case, info)
            enter_reading(info, *self._ring.readings.each)
            given_keys = self._ring.model_dump_json(exclude_defaults=True, exclude={"title"})
            self.__dict__["digest"] = fingerprint(given_keys)  # the section is frozen
        return self


def _flexible_ring(file: str, info: ValidationInfo) -> RingCase:
    """The ring case in this file, which must have flexible rings."""
    try:
        # The kind is fixed before loading, so that two cases cannot name each other for ever.
        ring = require_kind(load_case(input_path(file, info), {"kind": "ring"}), RingCase)
    except InputError as error:
        raise InputError("ring_case", f"must name a ring case; {error}") from None
    if ring.ring.rings != "flexible":
        raise InputError("ring_case", 'its rings are rigid and show no support; set ring.rings = "flexible" there')
    return ring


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
