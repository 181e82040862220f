"""Is this value real? Three series of meshes answer.

The first refines everything, and gives each value's limit. The second shrinks only the elements at the edges,
and shows how a singular peak grows. The third varies the elements across the contact.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from rollerlab.kinds.roller.keys import SIDES, RollerCase
from rollerlab.errors import InputError
from rollerlab.mesh.memory import machine_bytes
from rollerlab.progress import announce, timing
from rollerlab.results import Result, heading, table_of
from rollerlab.kinds.roller.solve import solve_roller
from rollerlab.theory.extrapolation import CONVERGED, extrapolate, fitted_exponent
from rollerlab.studies.watched import is_singular

STEP = math.sqrt(2)
COARSEST = 0.5
ACROSS = (2, 3, 4, 6, 8, 12)
EDGE_HALVINGS = 3
AFFORDABLE_UNKNOWNS = 330_000
"""About a minute and 6 GB. The finest mesh stays under this unless more is asked for."""
_BYTES_PER_UNKNOWN = 18_000
_FOLLOWED = (
    "centre_pressure_mpa",
    "approach_mm",
    "contact.half_width_mm",
    "peak_pressure_mpa",
    "finite_peak_pressure_mpa",
    *(f"shoulder_pressure_mpa.{side}" for side in SIDES),
    *(f"edges.{side}.{name}_pressure_mpa" for name in ("mean", "peak") for side in SIDES),
    *(f"ends.{side}.{name}_pressure_mpa" for side in SIDES for name in ("middle", "peak")),
    *(
        f"subsurface.{body}.{place}"
        for body in ("roller", "raceway")
        for place in ("centre.largest_shear_mpa", "worst.von_mises_mpa")
    ),
)
_ACROSS_KEYS = (
    "centre_pressure_mpa",
    "approach_mm",
    "contact.half_width_mm",
    "edges.right.mean_pressure_mpa",
    "subsurface.raceway.centre.largest_shear_mpa",
)
Solver = Callable[[RollerCase], Result]


def _solve(case: RollerCase) -> Result:
    result = solve_roller(case, search=False)
    return Result(result.summary, {"outline": result.tables["outline"]})


def converge(case: RollerCase, finest: float | None = None, across: bool = True, solve: Solver = _solve) -> Result:
    """`finest` is the last `mesh.refinement`; the others go down from it in steps of √2."""
    if finest is not None and not 2 * COARSEST <= finest <= 100:
        raise InputError("--finest", f"must lie between {2 * COARSEST:g} and 100, not {finest:g}")
    with timing() as seconds:
        own = solve(case)
        finest = finest or _affordable(case, own)
        refinements = [finest / STEP**down for down in (3, 2, 1, 0) if finest / STEP**down > COARSEST - 1e-3]
        levels = [_refined(case, own, refinement, solve) for refinement in refinements[::-1]][::-1]
        edges = _edge_series(case, own, solve)
        keys = [key for key in _FOLLOWED if all(level.get(key) is not None for level in levels)]
        verdicts = {key: _verdict(key, own, levels, edges) for key in keys}
        counts = _across_series(case, own, verdicts, solve) if across and case.solver.model == "fem" else []
    tables = {
        "convergence": table_of([{"key": key, **verdict} for key, verdict in verdicts.items()]),
        "levels": table_of(
            [
                {"refinement": refinement, "unknowns": level["mesh.unknowns"], **{key: level[key] for key in keys}}
                for refinement, level in zip(refinements, levels, strict=True)
            ]
        ),
        "outline": own.tables["outline"],
    }
    tables |= {"edge_levels": table_of([_edge_row(level) for level in edges])} if edges else {}
    tables |= {"across": table_of(counts)} if counts else {}
    unsettled = [key for key, verdict in verdicts.items() if verdict["verdict"] == "not converged"]
    warnings = own.warnings + ([f"Not converged: {', '.join(unsettled)}. Try a higher --finest."] if unsettled else [])
    summary = heading("convergence", case.title, case.resolved(), warnings, case.readings.accounts()) | {
        "values": verdicts,
        "timings": seconds,
    }
    return Result(summary, tables)


def _affordable(case: RollerCase, own: Result) -> float:
    limit = min(AFFORDABLE_UNKNOWNS, machine_bytes() / 2 / _BYTES_PER_UNKNOWN)
    fits = own["mesh.unknowns"] * STEP**3 <= limit
    return max(case.mesh.refinement * (STEP if fits else 1), 2 * COARSEST)


def _refined(case: RollerCase, own: Result, refinement: float, solve: Solver) -> Result:
    if math.isclose(refinement, case.mesh.refinement, rel_tol=1e-2):
        return own
    announce(f"refinement {refinement:.3g}")
    return solve(case.with_keys(mesh={"refinement": refinement}))


def _is_loaded_corner(result: Result, side: str) -> bool:
    return result[f"edges.{side}.in_contact"] and result[f"edges.{side}.corner_angle_deg"] < 180


def _edge_series(case: RollerCase, own: Result, solve: Solver) -> list[Result]:
    """For corners in contact. The rest of the mesh is coarse, for it does not change how a peak grows."""
    corners = [side for side in SIDES if _is_loaded_corner(own, side)]
    size, series = min(own[f"mesh.{side}_edge_element_mm"] for side in SIDES), []
    for halving in range(EDGE_HALVINGS + 1) if corners else ():
        announce(f"edge elements of {size / 2**halving:.3g} mm")
        mesh = {"edge_element_size": size / 2**halving / STEP, "refinement": 1 / STEP}
        series.append(solve(case.with_keys(mesh=mesh, load={"end_thrust": 0.0})))
    return series


def _edge_row(level: Result) -> dict[str, float]:
    row = {f"{side}_element_mm": level[f"mesh.{side}_edge_element_mm"] for side in SIDES}
    return row | {
        f"{side}_{name}_mpa": level[f"edges.{side}.{name}_pressure_mpa"] for side in SIDES for name in ("peak", "mean")
    }


def _verdict(key: str, own: Result, levels: Sequence[Result], edges: Sequence[Result]) -> dict[str, Any]:
    values = [level[key] for level in levels]
    found: dict[str, Any] = {"value": own[key], "finest": values[-1], "extrapolated": None, "error": None}
    found |= {"value_error": None, "order": None, "verdict": "singular", "exponent": None, "theory_exponent": None}
    if key.endswith("peak_pressure_mpa") and not key.startswith("finite"):
        found["exponent"], found["theory_exponent"] = _exponents(key, levels, edges)
        if found["exponent"] is not None:
            return found
        if is_singular(levels[-1], key):  # theory says so, but the corner is too lightly loaded to show it
            return found | {"verdict": "singular, too weak to fit"}
    limit = extrapolate(values, STEP)
    error = limit.error + levels[-1]["solver.tenfold_penalty_change"] * abs(limit.value)
    scale = max(abs(limit.value), 0.1 * own["hertz.pressure_mpa"] if "_mpa" in key else 0)
    verdict = "converged" if error <= CONVERGED * scale else "not converged"
    found |= {"extrapolated": limit.value, "error": error, "value_error": error + abs(own[key] - limit.value)}
    return found | {"order": limit.order, "verdict": verdict}


def _exponents(key: str, levels: Sequence[Result], edges: Sequence[Result]) -> tuple[float | None, float | None]:
    """The fitted one, and that of wedge theory."""
    last, place = levels[-1], key.removesuffix(".peak_pressure_mpa")
    if key == "peak_pressure_mpa":
        place = "edges.right" if last["peak_z_mm"] > 0 else "edges.left"
        if last[f"{place}.peak_pressure_mpa"] < last[key] * (1 - 1e-6):
            return None, None
    group, side = place.split(".")
    series = edges if edges and group == "edges" else levels
    sizes = [level[f"mesh.{side}_edge_element_mm"] for level in series]
    is_corner = _is_loaded_corner(last, side) if group == "edges" else last[f"{place}.singular"]
    fitted = fitted_exponent(sizes, [level[f"{place}.peak_pressure_mpa"] for level in series]) if is_corner else None
    return fitted, last[f"{place}.exponent"]


def _across_series(case: RollerCase, own: Result, verdicts: dict[str, Any], solve: Solver) -> list[dict[str, Any]]:
    """Errors against the limits. Under an end thrust those belong to another load, so the finest count stands in."""
    rows, width = [], 2 * own["contact.half_width_mm"]
    for count in ACROSS:
        announce(f"{count} elements across the contact")
        mesh = {"element_size": width / count, "refinement": 1.0}
        level = solve(case.with_keys(mesh=mesh, load={"end_thrust": 0.0}))
        rows.append(
            {"elements_across": count, "unknowns": level["mesh.unknowns"], **{key: level[key] for key in _ACROSS_KEYS}}
        )
    for key in _ACROSS_KEYS:
        limit = rows[-1][key] if case.load.end_thrust else verdicts[key]["extrapolated"]
        for row in rows if limit else ():
            row[f"{key}.error"] = row[key] / limit - 1
    return rows
