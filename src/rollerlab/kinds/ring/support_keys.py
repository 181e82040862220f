"""The keys for flexible rings: their sections, and the structures that they are bolted to."""

from __future__ import annotations

from itertools import pairwise
from typing import Literal, Self

from pydantic import model_validator

from rollerlab.case.base import Angle, Count, Length, LineLoad, Section, Stress, key
from rollerlab.case.files import ColumnNames, CurveFile, Label
from rollerlab.errors import InputError
from rollerlab.inputs import vocabulary
from rollerlab.inputs.curves import Axis, CurveFormat

FEWEST_SURVEY_POINTS = 5
"""Fewer cannot show two waves."""
WIDEST_SURVEY_GAP = 90
"""Degrees. A wider gap could hide a crest or a trough."""
SURVEY_ANGLE_DIGITS = 6
"""Angles that agree to so many decimals of a degree are one place, as are 0° and 360°."""


class RingSections(Section):
    """The sections of flexible rings. Each default leaves two roller diameters of metal behind the groove."""

    gear_ring_width: Length | None = key("Radial width of the one-piece gear ring.", None, gt=0)
    gear_ring_height: Length | None = key("Its height.", None, gt=0)
    half_ring_width: Length | None = key("Radial width of the two half-rings.", None, gt=0)
    half_ring_height: Length | None = key("Height of each half-ring.", None, gt=0)
    joint_width: Length | None = key("Width over which the bolts clamp the half-rings together.", None, gt=0)
    youngs_modulus: Stress | None = key("Of the rings behind the raceways; the raceway's if absent.", None, gt=0)


class SurveyColumns(ColumnNames):
    """Columns whose headings we do not know, each by its heading or its number."""

    angle: Label | None = key("The angle round the ring.", None)
    height: Label | None = key("The height of the face.", None)


class Survey(CurveFile):
    """Measured heights round the mounting face, in a file with the header angle_deg,height_mm."""

    angle_unit: str | None = key("Unit of the angle, if the header does not say it.", None)
    height_unit: str | None = key("Unit of the height, if the header does not say it.", None)
    columns: SurveyColumns | None = None

    def curve_format(self) -> CurveFormat:
        angle = Axis("angle", vocabulary.ANGLE | vocabulary.POSITION, "", "angle", "angle_unit", self.angle_unit)
        height_words = vocabulary.HEIGHT | vocabulary.FLATNESS
        height = Axis("height", height_words, "zh", "length", "height_unit", self.height_unit)
        return CurveFormat(angle, height)

    @model_validator(mode="after")
    def _goes_round(self) -> Self:
        angles = sorted({round(angle, SURVEY_ANGLE_DIGITS) % 360 for angle in self.curve.x})
        once_round = [*angles, angles[0] + 360]
        gaps = [after - before for before, after in pairwise(once_round)]
        if len(angles) < FEWEST_SURVEY_POINTS or max(gaps) > WIDEST_SURVEY_GAP:
            need = f"{FEWEST_SURVEY_POINTS} points or more, at most {WIDEST_SURVEY_GAP}° apart all round the ring"
            raise InputError("file", f"{self.file} needs {need}; add points, or check angle_unit")
        return self


class Support(Section):
    """The structure under a flexible ring: an elastic bed and, in a frame, stiff points."""

    kind: Literal["uniform", "frame"] = key("Uniform, or a frame with stiff points.", "uniform")
    stiffness: Stress | None = key("Of the bed, in N/mm for each mm of circumference. Rigid if absent.", None, gt=0)
    points: Count = key("Stiff points of a frame, evenly spaced.", 4, ge=2, le=36)
    point_stiffness: LineLoad | None = key("Of each stiff point. Rigid if absent.", None, gt=0)
    point_width: Angle = key("Arc over which a stiff point bears.", 10.0, gt=0, le=90)
    first_point: Angle = key("Angle of the first stiff point from the peak of the moment.", 45.0)
    flatness: Length = key("Out of flat in two waves, from crest to trough.", 0.0, ge=0)
    crest: Angle = key("Angle of the first crest from the peak of the moment.", 0.0)
    survey: Survey | None = key("Measured heights, added to the two waves.", None)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.kind == "frame" and self.stiffness is None:
            raise InputError("stiffness", "is missing; a frame needs the stiffness between its stiff points")
        if self.kind == "uniform" and self.point_stiffness is not None:
            raise InputError("kind", 'a uniform support has no stiff points; use "frame"')
        return self
