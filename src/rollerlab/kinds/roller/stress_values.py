"""The values of the stress under the surface, of its margin against yield, and of the forces that reach a limit."""

from __future__ import annotations

from rollerlab.kinds.roller import trust
from rollerlab.values.declare import group, value, values

BODIES = {"roller": "roller", "raceway": "raceway", "second_raceway": "second raceway"}
MEASURES = {"pressure": "pressure", "von_mises": "von Mises", "largest_shear": "largest shear"}
"""What a capacity can be sought for: the key of each limit, and its name."""


@values
class CentreStress:
    """The peak of each stress measure, and its depth, under the middle of the roller."""

    z_mm: float = value("Centre section at z", "mm", listing=None)
    edge_mean: bool = value("The centre section is a mean over an edge zone", listing=None)
    von_mises_mpa: float = value("Von Mises stress at the centre", "MPa", estimated="stress", listing=None)
    von_mises_depth_mm: float = value(
        "Depth of the von Mises stress at the centre", "mm", estimated="depth", listing=None
    )
    largest_shear_mpa: float = value(
        "Largest shear at the centre", "MPa", estimated="stress", uk="Найбільше дотичне посередині", listing=None
    )
    largest_shear_depth_mm: float = value(
        "Depth of the largest shear at the centre", "mm", estimated="depth", listing=None
    )
    orthogonal_shear_mpa: float = value("Orthogonal shear at the centre", "MPa", estimated="shear", listing=None)
    orthogonal_shear_depth_mm: float = value(
        "Depth of the orthogonal shear at the centre", "mm", estimated="shear depth", listing=None
    )


@values
class WorstStress:
    """The same on the section with the highest von Mises stress. At a singular corner that is the edge zone's mean."""

    z_mm: float = value("Worst section at z", "mm", listing=None)
    edge_mean: bool = value("The worst section is a mean over an edge zone", listing=None)
    von_mises_mpa: float = value(
        "Worst von Mises stress",
        "MPa",
        estimated="stress",
        uk="Найбільше напруження за Мізесом",
        trust=trust.of_worst_stress,
    )
    von_mises_depth_mm: float = value("Depth of the worst von Mises stress", "mm", estimated="depth", listing=None)
    largest_shear_mpa: float = value("Largest shear on the worst section", "MPa", estimated="stress", listing=None)
    largest_shear_depth_mm: float = value(
        "Depth of the largest shear on the worst section", "mm", estimated="depth", listing=None
    )
    orthogonal_shear_mpa: float = value("Orthogonal shear on the worst section", "MPa", estimated="shear", listing=None)
    orthogonal_shear_depth_mm: float = value(
        "Depth of the orthogonal shear on the worst section", "mm", estimated="shear depth", listing=None
    )


@values
class SubsurfaceValues:
    """The stress in one body."""

    centre: CentreStress = group(CentreStress)
    worst: WorstStress = group(WorstStress)


@values
class BoreValues:
    """The stress on the bore of a hollow roller between two raceways."""

    hoop_stress_mpa: float = value(
        "Tensile hoop stress at the bore", "MPa", uk="Колове напруження розтягу в отворі", estimated="stress"
    )
    von_mises_mpa: float = value(
        "Von Mises stress at the bore", "MPa", uk="Напруження за Мізесом в отворі", estimated="stress"
    )
    z_mm: float = value("Highest von Mises stress at the bore, at z", "mm", listing=None)
    angle_deg: float = value("Its angle from the first contact", "°", listing=None)


@values
class YieldForce:
    """The force at which a margin falls to one. It is None if it lies beyond the model's range."""

    allowed_force_n: float | None = value(
        "Allowed force", "N", uk="Допустима сила", shown="kN", trust=trust.of_allowed_force, estimated="derived"
    )
    singular: bool = value("A singular edge bears under the allowed force", listing=None)
    note: str = value("What the allowed force is for, in words", listing=None, tabled=False)


@values
class Strength:
    """The least strength over von Mises stress in one body. `allowed` takes further solves, and may be left out."""

    margin: float = value(
        "Margin against yield", uk="Запас за плинністю", digits=3, trust=trust.of_margin, estimated="stress"
    )
    stress_mpa: float = value("Von Mises stress at the least margin", "MPa", listing=None, estimated="stress")
    strength_mpa: float = value("Yield strength at the least margin", "MPa", listing=None)
    depth_mm: float = value("Depth of the least margin", "mm", listing=None)
    z_mm: float = value("Least margin at z", "mm", listing=None)
    zone: str = value("Zone of the least margin: case, core, body or bore", listing=None)
    allowed: YieldForce | None = group(YieldForce, inline=True, default=None)


@values
class CapacityValues:
    """The force at which one measure reaches its limit. It is None if it lies beyond the model's range."""

    limit_mpa: float = value("Limit on the {owner}", "MPa", listing=None)
    allowed_force_n: float | None = value(
        "Force at {limit_mpa} MPa {owner}",
        "N",
        uk="Сила для {limit_mpa} МПа ({owner})",
        shown="kN",
        trust=trust.of_allowed_force,
        estimated="derived",
        tolerance=0.02,
    )
    singular: bool = value("A singular edge bears at the limit on the {owner}", listing=None)
    note: str = value("What the force at the limit on the {owner} is for, in words", listing=None, tabled=False)
