"""Element sizes for a footprint.

Sizes are rounded to a ladder, so that nearby loads, tilts and profiles get the very same plan and share
one condensed model, whatever was solved before them.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rollerlab.errors import InputError
from rollerlab.geometry.bodies import SIDES, Side
from rollerlab.geometry.gap import is_symmetric
from rollerlab.geometry.lines import ContactLine, Load
from rollerlab.geometry.profiles import Profile
from rollerlab.mesh.density import Density
from rollerlab.mesh.footprint import EndFootprint, EndForm, Footprint, envelope, estimate_footprint

RUNGS_PER_DOUBLING = 4
MARGIN = 1.15
"""The refined zone over the expected contact."""
WIDEST_ZONE = 0.68
"""In roller radii. Beyond this the contact is no longer small against the roller."""
ZONE_DEPTH = 1.2
"""In half-widths: past the largest shear stress, at 0.786."""
LAYERS_ALONG_CONTACT = 12
EDGE_SHARE = 0.5
"""Length and depth of the elements at a corner, as a share of the size across the contact."""
ELEMENTS_ON_ARC = 4
"""Along the part of an edge radius that is in contact, where its true peak lies."""
ARC_MARGIN = 1.5
SHOULDER = 0.1
"""The share of the length, at each end, over which a profile bends most and gets shorter layers."""


@dataclass(frozen=True)
class EndPlan:
    """Element sizes and refined reach on one end face; the names are those of `EndFootprint`."""

    form: EndForm
    across_size: float
    along_size: float
    across: float
    along: float
    arc: float


@dataclass(frozen=True)
class MeshPlan:
    """Sizes before refinement. Pairs are (left, right); `ends` is empty without thrust."""

    element: float
    zone: float
    zone_depth: float
    span: tuple[float, float]
    axial: float
    shoulder: float
    edge_sizes: tuple[float, float]
    arcs: tuple[float, float]
    ends: tuple[EndPlan, ...]
    refinement: float
    mirrored: bool

    @property
    def sides(self) -> tuple[Side, ...]:
        """The ends that are in the mesh."""
        return ("right",) if self.mirrored else SIDES

    def is_as_fine_as(self, other: MeshPlan) -> bool:
        """Along the axis, to within one rung. Across the contact it is the solved width that decides."""
        pairs = zip(
            (self.axial, self.shoulder, *self.edge_sizes), (other.axial, other.shoulder, *other.edge_sizes), strict=True
        )
        rung = 2 ** (1 / RUNGS_PER_DOUBLING) * (1 + 1e-9)
        return self.mirrored <= other.mirrored and all(own <= rung * wanted for own, wanted in pairs)


def plan_mesh(
    line: ContactLine, load: Load, density: Density, footprint: Footprint, mirrored: bool | None = None
) -> MeshPlan:
    settings, roller = density, line.roller

    def rung(size: float) -> float:
        steps = math.floor(RUNGS_PER_DOUBLING * math.log2(size / roller.diameter))
        return roller.diameter * 2 ** (steps / RUNGS_PER_DOUBLING)

    # Hertz's width rules unless the real contact is narrower, or far wider. The 3 % is what the ends relieve.
    hertz = line.hertz(load.force).half_width
    half_width = rung(0.97 * min(footprint.half_width, max(hertz, footprint.half_width / 1.3)))
    element = settings.element_size or 2 * half_width / settings.elements_across_contact
    zone = element * max(math.ceil(MARGIN * footprint.widest / element), 2)
    if MARGIN * footprint.widest > WIDEST_ZONE * roller.radius:
        share = footprint.widest / roller.radius
        problem = f"the contact would be {share:.0%} as wide as the roller, far beyond a small-strain model"
        raise InputError("load.force", f"{problem}; check the units of the force, the sizes and Young's modulus")
    if half_width < 1e-6 * roller.diameter:
        raise InputError(
            "load.force", "the contact is too narrow to mesh; check the units of the force and the modulus"
        )
    arcs = [rung(arc) if arc else 0.0 for arc in footprint.arcs]
    edge_sizes = [
        settings.edge_element_size or min(EDGE_SHARE * element, arc / ELEMENTS_ON_ARC or math.inf) for arc in arcs
    ]
    reaches = [min(ARC_MARGIN * arc, 0.5 * roller.edge_at(side).axial) for arc, side in zip(arcs, SIDES, strict=True)]
    span, axial = _axial_plan(line, footprint.span)
    is_straight = all(profile.is_straight for profile in line.profiles)
    if is_straight and footprint.span[1] - footprint.span[0] > (1 - 1e-9) * roller.effective_length:
        axial *= 2  # between the corners' own zones the line load is all but linear
    return MeshPlan(
        element=element,
        zone=min(zone, WIDEST_ZONE * roller.radius),
        zone_depth=min(ZONE_DEPTH * max(half_width, zone / 2.5), 0.4 * roller.radius, 0.5 * line.raceway.depth),
        span=span,
        axial=axial,
        shoulder=roller.effective_length * (1 if is_straight else SHOULDER / 4),
        edge_sizes=(edge_sizes[0], edge_sizes[1]),
        arcs=(reaches[0], reaches[1]),
        ends=tuple(_end_plan(line, density, side, end) for side, end in zip(SIDES, footprint.ends, strict=False)),
        refinement=settings.refinement,
        mirrored=is_symmetric(line, load) if mirrored is None else mirrored,
    )


def shared_plan(loaded: Sequence[tuple[ContactLine, Load]], density: Density, any_profile: bool = False) -> MeshPlan:
    """One plan for several loads, tilts and profiles on the same bodies."""
    footprints = [estimate_footprint(*each) for each in loaded]
    plans = [plan_mesh(*each, density, footprint) for each, footprint in zip(loaded, footprints, strict=True)]
    lightest, length = min(loaded, key=lambda each: each[1].force), loaded[0][0].roller.effective_length
    whole = plan_mesh(
        *lightest, density, envelope(footprints), all(plan.mirrored for plan in plans) and not any_profile
    )
    left, right = (min(plan.edge_sizes[i] for plan in (whole, *plans)) for i in range(2))
    axial, shoulder = min(plan.axial for plan in plans), min(plan.shoulder for plan in plans)
    whole = replace(whole, axial=axial, shoulder=shoulder, edge_sizes=(left, right))
    return for_any_profile(whole, length) if any_profile else whole


def for_any_profile(plan: MeshPlan, length: float) -> MeshPlan:
    """With layers short enough for a profile that bends anywhere on this effective length."""
    axial, shoulder = length / (2 * LAYERS_ALONG_CONTACT), length * SHOULDER / 4
    return replace(plan, axial=min(plan.axial, axial), shoulder=min(plan.shoulder, shoulder))


def _axial_plan(line: ContactLine, touched: tuple[float, float]) -> tuple[tuple[float, float], float]:
    """The stretch with even layers, and their length. A short contact gets a short stretch."""
    left, right = line.roller.corner("left"), line.roller.corner("right")
    length = right - left
    halvings = max(math.ceil(math.log2(0.75 * length / (touched[1] - touched[0]))), 0)
    step = length / 2**halvings / LAYERS_ALONG_CONTACT
    axial = min(step, *(_profile_size(profile, length) for profile in line.profiles))
    if halvings <= 1:
        return (left, right), axial
    start, stop = math.floor(touched[0] / step) - 2, math.ceil(touched[1] / step) + 2
    return (max(start * step, left), min(stop * step, right)), axial


def _profile_size(profile: Profile, length: float) -> float:
    """The longest layer that follows a profile."""
    if math.isfinite(profile.shortest_wave):
        return profile.shortest_wave / 2
    return length / (2 * LAYERS_ALONG_CONTACT) if profile.bends_inside else length


def _end_plan(line: ContactLine, density: Density, side: Side, end: EndFootprint) -> EndPlan:
    count = density.elements_across_contact
    full_width = end.across + end.arc if end.form == "rim" else 2 * end.across
    # A rim contact is a guess within about a third, and a line is narrower in its middle and flares where it ends.
    shrink, grow = {"point": (0.95, 1.2), "line": (0.85, 1.3), "rim": (0.8, 1.4)}[end.form]
    grow *= end.margin
    edge = line.roller.edge_at(side)
    arc = min(grow * end.arc, 0.5 * edge.radial) if edge.kind == "radius" else 0.0
    sizes = shrink * full_width / count, shrink * 2 * end.along / count
    return EndPlan(end.form, *sizes, grow * end.across, grow * end.along, arc)
