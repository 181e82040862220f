"""From one value on several meshes to its limit, or to the finding that it has none."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from rollerlab.kinds.roller.summary import SAME_PEAK
from rollerlab.post.edges import LOGARITHMIC
from rollerlab.results import Result
from rollerlab.theory.extrapolation import CONVERGED, extrapolate, fitted_exponent
from rollerlab.values.catalogue import Entry, is_mesh_value

STEP = math.sqrt(2)
"""Each mesh of the first series is this many times finer than the one before."""
_SECTIONS_ERROR = 0.002
"""No mesh removes the section method's own error, and its references vouch for it no more closely than this."""
_SMALL_PRESSURE = 0.1
"""Share of the Hertz pressure. A smaller pressure or stress is judged against this, and not against itself."""


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """A row of convergence.csv, in the unit of its value.

    `value` is that on the case's own mesh, and `value_error` bounds its error, as `error` does that of the limit.
    A singular peak has no limit, but the `exponent` with which it grows as the elements shrink.
    """

    value: float
    finest: float
    extrapolated: float | None = None
    error: float | None = None
    value_error: float | None = None
    order: float | None = None
    verdict: str
    exponent: float | None = None
    theory_exponent: float | None = None


def verdict_on(entry: Entry, own: Result, levels: Sequence[Result], edge_levels: Sequence[Result]) -> Verdict:
    """`levels` are refined throughout and `edge_levels` at the edges alone, both from coarse to fine."""
    key = entry.key
    finest = levels[-1]
    theory_exponent = None
    if entry.value.singular_if:
        exponent, theory_exponent = _exponents(key, levels, edge_levels)
        if exponent is not None or is_mesh_value("roller", key, finest):
            # Theory may call a corner singular that is too lightly loaded to show it.
            is_kink = theory_exponent == LOGARITHMIC or (theory_exponent is None and finest.get("kinks_z_mm"))
            word = "singular, too weak to fit" if exponent is None and not is_kink else "singular"
            return Verdict(
                value=own[key], finest=finest[key], verdict=word, exponent=exponent, theory_exponent=theory_exponent
            )

    limit = extrapolate([level[key] for level in levels], STEP)
    penalty_error = finest["solver.tenfold_penalty_change"] * abs(limit.value)
    method_error = _SECTIONS_ERROR * abs(limit.value) if own["method"] == "sections" else 0.0
    error = limit.error + penalty_error + method_error
    scale = abs(limit.value)
    if entry.value.unit == "MPa":
        scale = max(scale, _SMALL_PRESSURE * own["hertz.pressure_mpa"])
    return Verdict(
        value=own[key],
        finest=finest[key],
        extrapolated=limit.value,
        error=error,
        value_error=error + abs(own[key] - limit.value),
        order=limit.order,
        verdict="converged" if error <= CONVERGED * scale else "not converged",
        theory_exponent=theory_exponent,
    )


def is_loaded_corner(result: Result, side: str) -> bool:
    """Whether the generatrix bears at this end, and ends there in a kink and not in a tangent radius."""
    edge = result[f"edges.{side}"]
    return edge["in_contact"] and edge["corner_angle_deg"] < 180


def _exponents(key: str, levels: Sequence[Result], edge_levels: Sequence[Result]) -> tuple[float | None, float | None]:
    """The power of the element size with which a peak grows: as fitted, and by wedge theory."""
    finest = levels[-1]
    place = _place_of_peak(key, finest)
    if place is None:
        return None, None
    theory_exponent = finest[f"{place}.exponent"]
    group, side = place.split(".")
    is_at_corner = is_loaded_corner(finest, side) if group == "edges" else finest[f"{place}.singular"]
    if not is_at_corner:
        return None, theory_exponent
    series = edge_levels if edge_levels and group == "edges" else levels
    sizes = [level[f"mesh.{side}_edge_element_mm"] for level in series]
    peaks = [level[f"{place}.peak_pressure_mpa"] for level in series]
    return fitted_exponent(sizes, peaks), theory_exponent


def _place_of_peak(key: str, result: Result) -> str | None:
    """The edge or end face that holds this peak, as "edges.left". None if the roller's peak lies at neither edge."""
    if key != "peak_pressure_mpa":
        return key.removesuffix(".peak_pressure_mpa")
    edge = "edges.right" if result["peak_z_mm"] > 0 else "edges.left"
    return edge if result[f"{edge}.peak_pressure_mpa"] >= SAME_PEAK * result[key] else None
