"""The keys of a ball-bearing case."""

from __future__ import annotations

from typing import Literal

from rollerlab.case.base import Case, Count, Length, Number, Section, Stress, key
from rollerlab.kinds.roller.keys import Material

FEWEST_BALLS = 4
MOST_BALLS = 100


class BallBearing(Section):
    """A radial ball bearing whose balls are as large as their number allows."""

    inner_raceway_radius: Length = key("Ri, at the bottom of the groove.", gt=0)
    balls: Count = key("Number of balls.", ge=FEWEST_BALLS, le=MOST_BALLS)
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
