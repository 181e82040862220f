"""The keys for the profile of a roller or a raceway."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rollerlab.case.base import Force, Length, Number, Section, by_kind, key
from rollerlab.case.files import ColumnNames, CurveFile, Label
from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.curves import Axis, Curve, CurveFormat
from rollerlab.inputs.instruments import read_vendor_trace, vendor_format
from rollerlab.inputs.readings import Reading

MIN_TRACE_POINTS = 50
_POINTS_PER_CUTOFF = 5
"""The least with which the filter's bell is sampled."""
_CUTOFFS_PER_TRACE = 3
"""The least that leave a part of the trace clear of the filter's two ends."""


class Straight(Section):
    """No crowning."""

    kind: Literal["straight"] = "straight"


class Crown(Section):
    """A circular crown, given by its radius or by its drop."""

    kind: Literal["crown"] = "crown"
    radius: Length | None = key("Radius of the arc.", None, gt=0)
    drop: Length | None = key("Drop at the end of the effective length.", None, gt=0)
    flat_length: Length = key("Straight part in the middle, to which the arcs are tangent.", 0.0, ge=0)

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if (self.radius is None) == (self.drop is None):
            raise InputError("radius", "a crown needs either its radius or its drop; give one of the two")
        return self


class Logarithmic(Section):
    """Lundberg's profile or, with an end drop, the three-parameter logarithmic profile."""

    kind: Literal["logarithmic"] = "logarithmic"
    design_force: Force | None = key("Force that the profile is made for; load.force if absent.", None, gt=0)
    load_factor: Number = key("K1, a multiple of the design force.", 1.0, gt=0)
    crowned_share: Number = key("K2, the crowned share of the effective length.", 1.0, gt=0, le=1)
    end_drop: Length | None = key("Drop at the end of the effective length; Lundberg's if absent.", None, gt=0)


class Iso16281(Section):
    """The reference profile of ISO/TS 16281."""

    kind: Literal["iso16281"] = "iso16281"


class TableColumns(ColumnNames):
    """Columns whose headings we do not know, each by its heading or its number."""

    z: Label | None = key("The place along the roller.", None)
    drop: Label | None = key("The drop.", None)


class TraceColumns(ColumnNames):
    """Columns whose headings we do not know, each by its heading or its number."""

    x: Label | None = key("The position.", None)
    height: Label | None = key("The height; in a vendor's file, the channel.", None)
    valid: Label | None = key("A flag that is 1 for a valid point and 0 for one to leave out.", None)


class TableProfile(CurveFile):
    """Drops from a CSV file with the header z_mm,drop_mm. A table that starts at z = 0 is mirrored."""

    kind: Literal["table"] = "table"
    interpolation: Literal["smooth", "linear"] = key(
        "Between the points: a monotone cubic, or straight lines with kinks.", "smooth"
    )
    z_unit: str | None = key("Unit of z, if the header does not say it.", None)
    drop_unit: str | None = key("Unit of the drop, if the header does not say it.", None)
    columns: TableColumns | None = None

    def curve_format(self) -> CurveFormat:
        z = Axis("z", vocabulary.POSITION, "zx", "length", "z_unit", self.z_unit)
        drop = Axis("drop", vocabulary.DROP, "", "length", "drop_unit", self.drop_unit)
        return CurveFormat(z, drop)


class MeasuredProfile(CurveFile):
    """A profilometer trace: position and height, as a table or in the instrument's own format."""

    kind: Literal["measured"] = "measured"
    x_unit: str | None = key("Unit of the position, if the header does not say it.", None)
    height_unit: str | None = key("Unit of the height, if the header does not say it.", None)
    sign: Literal["auto", "height", "drop"] = key(
        "Whether the values rise with the material (height) or fall (drop). "
        "Auto takes the sense in which both ends fall away, and asks if they do not.",
        "auto",
    )
    centre: Length | None = key(
        "Position on the trace that lies at z = 0; midway between the run-outs if absent.", None
    )
    level: bool = key("Remove the slope of the set-up.", True)
    cutoff: Length = key("Cut-off wavelength of the Gaussian roughness filter.", 0.8, gt=0)
    reverse: bool = key("The trace runs from right to left.", False)
    step: Length | None = key("Between the points of a file that holds heights alone.", None, gt=0)
    columns: TraceColumns | None = None

    def curve_format(self) -> CurveFormat:
        x = Axis("x", vocabulary.POSITION, "x", "length", "x_unit", self.x_unit)
        height = Axis("height", vocabulary.HEIGHT | vocabulary.DROP, "zy", "length", "height_unit", self.height_unit)
        return CurveFormat(x, height, is_trace=True, step=self.step)

    def read(self, path: Path) -> tuple[Curve, Reading]:
        vendor = vendor_format(path)
        if vendor:
            channel = self.columns.height if self.columns else None
            return read_vendor_trace(path, vendor, self.curve_format(), channel)
        return super().read(path)

    @model_validator(mode="after")
    def _dense(self) -> Self:
        count = len(self.curve.x)
        if count < MIN_TRACE_POINTS:
            raise InputError("file", f'a trace needs {MIN_TRACE_POINTS} points; use kind = "table" for fewer')
        length = self.curve.x[-1] - self.curve.x[0]
        shortest = _POINTS_PER_CUTOFF * length / count
        longest = length / _CUTOFFS_PER_TRACE
        if not shortest <= self.cutoff <= longest:
            trace = f"this trace of {count} points over {length:.4g} mm"
            mend = f"must lie between {shortest:.3g} and {longest:.3g} mm for {trace}; check it and x_unit"
            raise InputError("cutoff", mend)
        return self


AnyProfile = Straight | Crown | Logarithmic | Iso16281 | TableProfile | MeasuredProfile
Profile = Annotated[AnyProfile, Field(discriminator="kind"), by_kind("straight")]
RacewayProfile = Annotated[
    Straight | Crown | TableProfile | MeasuredProfile, Field(discriminator="kind"), by_kind("straight")
]


def check_crown(profile: AnyProfile, length: float, name: str) -> None:
    """Refuse a crown that does not span the effective `length`, in mm. `name` is the key of its table."""
    if not isinstance(profile, Crown):
        return
    arc_length = (length - profile.flat_length) / 2
    if arc_length <= 0:
        raise InputError(f"{name}.flat_length", f"must be less than the effective length, {length:g} mm")
    if profile.radius is not None and profile.radius < arc_length:
        raise InputError(f"{name}.radius", f"this arc does not span the roller; make it at least {arc_length:g} mm")
    if profile.drop is not None and profile.drop > arc_length:
        raise InputError(f"{name}.drop", f"must be less than {arc_length:g} mm; check its unit")
