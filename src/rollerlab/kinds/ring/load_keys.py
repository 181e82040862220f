"""The keys for the loads on a slewing ring: one load, a table of load cases, or a normal scatter."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from rollerlab.case.base import Angle, Force, Length, Moment, Rotation, Section, Text, enter_reading, key
from rollerlab.case.files import ColumnNames, DataFile, Label, blaming_the_file_key, input_path
from rollerlab.errors import InputError
from rollerlab.inputs.load_table import LoadRow, read_load_table
from rollerlab.inputs.text import fingerprint


@dataclass(frozen=True)
class LoadCase:
    """Forces in N and a moment in N·mm on the moving ring. The radial force acts at `radial_angle`, in degrees.

    `share` is of the revolutions; the shares of all load cases sum to one, or to zero.
    """

    name: str
    axial: float
    radial: float
    moment: float
    radial_angle: float = 0.0
    share: float = 1.0

    @property
    def is_zero(self) -> bool:
        return not (self.axial or self.radial or self.moment)


class Weight(Section):
    """A weight on the slewing part."""

    name: Text = key("For the reader.", "")
    force: Force = key("Weight.", ge=0)
    radius: Length = key("From the slewing axis: + towards the load, - for a counterweight.")


class Wind(Section):
    """Wind on the slewing part."""

    force: Force = key("Horizontal, + towards the load.")
    height: Length = key("Of its resultant above the ring.")


class RingLoad(Section):
    """The load on the moving ring. Weights and wind add to what is given directly."""

    axial: Force = key("Positive presses the ring down, on row 0.", 0.0)
    radial: Force = key("Horizontal.", 0.0)
    moment: Moment = key("Overturning; positive gives the peak load at angle 0.", 0.0)
    radial_angle: Angle = key("Direction of the radial force. If it is absent, 180° is solved as well.", 0.0)
    weights: tuple[Weight, ...] = key("Tables with force and radius.", ())
    wind: Wind | None = key("A table with force and height.", None)

    def total(self) -> LoadCase:
        """All of these together. The wind blows towards angle 0."""
        axial = self.axial + sum(weight.force for weight in self.weights)
        moment = self.moment + sum(weight.force * weight.radius for weight in self.weights)
        if not self.wind:
            return LoadCase("load", axial, self.radial, moment, self.radial_angle)
        angle = math.radians(self.radial_angle)
        towards_0 = self.radial * math.cos(angle) + self.wind.force
        towards_90 = self.radial * math.sin(angle)
        radial = math.hypot(towards_0, towards_90)
        radial_angle = math.degrees(math.atan2(towards_90, towards_0))
        moment += self.wind.force * self.wind.height
        return LoadCase("load", axial, radial, moment, radial_angle)


class DutyColumns(ColumnNames):
    """Columns whose headings we do not know, each by its heading or its number."""

    name: Label | None = key("The load case's name.", None)
    axial: Label | None = key("The axial force.", None)
    radial: Label | None = key("The radial force.", None)
    radial_angle: Label | None = key("The direction of the radial force.", None)
    moment: Label | None = key("The overturning moment.", None)
    force_x: Label | None = key("Fx, towards angle 0.", None)
    force_y: Label | None = key("Fy, towards 90°.", None)
    force_z: Label | None = key("Fz, along the slewing axis.", None)
    moment_x: Label | None = key("Mx, which lifts the side at 90°.", None)
    moment_y: Label | None = key("My, which presses the side at angle 0 down.", None)
    share: Label | None = key("A share of the time, in per cent or as a fraction.", None)
    duration: Label | None = key("How long each case lasts.", None)
    time: Label | None = key("The time stamps of a series.", None)
    turns: Label | None = key("The revolutions in each case.", None)
    speed: Label | None = key("The slewing speed, which weighs the share or the time.", None)
    slewing_angle: Label | None = key("Of a time series. It brings the damage sum over the raceways.", None)


class Duty(DataFile):
    """How the load varies in service: a table of load cases, or a normal scatter about [load]."""

    file: Text | None = key("CSV or xlsx with one load case in each row.", None)
    force_unit: str | None = key("Unit of the forces, if the header does not say it.", None)
    moment_unit: str | None = key("Unit of the moment, if the header does not say it.", None)
    columns: DutyColumns | None = None
    fz_positive: Literal["down", "up"] | None = key("Where a positive Fz acts; down if absent, like axial.", None)
    axial_deviation: Force = key("Standard deviation of the axial force.", 0.0, ge=0)
    radial_deviation: Force = key("Standard deviation of the radial force.", 0.0, ge=0)
    moment_deviation: Moment = key("Standard deviation of the moment.", 0.0, ge=0)
    speed: Rotation | None = key("Mean slewing speed, for the life in hours; that of the table if absent.", None, gt=0)
    amplitude: Angle | None = key("Half the swing, if the ring swings and does not turn.", None, gt=0)
    _rows: tuple[LoadRow, ...] = PrivateAttr(())

    @property
    def rows(self) -> tuple[LoadRow, ...]:
        return self._rows

    @property
    def mean_speed(self) -> float | None:
        """In rpm."""
        return self.speed or sum(row.speed for row in self._rows) or None

    @property
    def has_slewing_angle(self) -> bool:
        return bool(self._rows) and self._rows[0].slewing_angle is not None

    @property
    def largest_amplitude(self) -> float | None:
        """In degrees: the one that is given, or half the range of the series."""
        angles = [row.slewing_angle for row in self._rows if row.slewing_angle is not None]
        return (max(angles) - min(angles)) / 2 if angles else self.amplitude

    @property
    def deviations(self) -> tuple[float, float, float]:
        return self.axial_deviation, self.radial_deviation, self.moment_deviation

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        if self.file is None or self._rows:
            return self
        if any(self.deviations):
            raise InputError("file", "a duty is either a table or a scatter; remove the deviations or the file")
        units = {"force": self.force_unit, "moment": self.moment_unit}
        with blaming_the_file_key():
            self._rows, reading = read_load_table(input_path(self.file, info), self.hints(), units, self.fz_positive)
        enter_reading(info, reading)
        if self.has_slewing_angle and self.amplitude:
            raise InputError(
                "amplitude", "the table has the slewing angle, which says how the ring swings; remove this"
            )
        numbers: list[float | None] = []
        for row in self._rows:
            numbers += [row.axial, row.radial, row.moment, row.share, row.radial_angle]
            numbers += [] if row.slewing_angle is None else [row.slewing_angle, row.peak_angle]
        self.__dict__["digest"] = fingerprint(number for number in numbers if number is not None)  # it is frozen
        return self
