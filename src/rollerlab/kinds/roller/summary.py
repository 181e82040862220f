"""The values of a roller's summary that follow from the contact alone."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

import numpy as np

from rollerlab.kinds.roller.keys import SIDES, SIGN, RollerCase, Side
from rollerlab.contact.model import press
from rollerlab.mesh.footprint import nominal_hertz
from rollerlab.post.coverage import elements_across_end, mean_half_width
from rollerlab.post.edges import edge_zone, peak_note
from rollerlab.post.ends import EndContact, measure_end
from rollerlab.post.generatrix import measure_generatrix
from rollerlab.kinds.roller.model import Contact
from rollerlab.kinds.roller.warnings import PENALTY_LIMIT, RULE_ELEMENTS

SHOULDER_PLACE = 0.45
"""z over the length at which the pressure is reported between centre and edge."""
VALIDATED_BOUNDS = {"centre": 0.01, "approach": 0.01, "pressure": 0.02, "radius_peak": 0.05, "stress": 0.02}
"""Relative errors of the elastic model that the tests hold at default settings; see docs/validation.md."""


def end_contacts(contact: Contact) -> dict[Side, EndContact]:
    """Both end faces under thrust, of which a mirrored model holds only the right one."""
    case, model, found = contact.case, contact.model, {}
    for side in SIDES if model.patches else ():
        held: Side = side if side in model.patches else "right"
        pressure = contact.pressing.end_pressures[held]
        found[side] = measure_end(case, side, model.patches[held], pressure)
        found[side].values["elements_across_contact"] = elements_across_end(case, held, model, pressure)
    return found


def finite_peak(contact: Contact) -> float:
    """The highest pressure that is a property of the roller: next to a singular corner, the edge mean."""
    start, stop, means = -np.inf, np.inf, []
    for side, edge in contact.edges.items():
        if edge.singular:
            zone = edge_zone(contact.case, side)
            start, stop = (zone[1], stop) if side == "left" else (start, zone[0])
            means.append(edge.mean_pressure_mpa)
    z = contact.generatrix.z
    return max(means + ([contact.generatrix.peak(start, stop)[0]] if ((z >= start) & (z <= stop)).any() else []))


def contact_values(contact: Contact, ends: dict[Side, EndContact]) -> dict[str, Any]:
    case, generatrix = contact.case, contact.generatrix
    hertz, (peak, peak_z) = nominal_hertz(case), generatrix.peak()
    at_peak = [e.exponent for e in contact.edges.values() if e.singular and e.peak_pressure_mpa >= peak * (1 - 1e-6)]
    loaded = generatrix.z[generatrix.line_load > 0]
    values: dict[str, Any] = {
        "model": case.solver.model,
        "hertz": {"pressure_mpa": hertz.pressure, "half_width_mm": hertz.half_width},
        "centre_pressure_mpa": generatrix.pressure_at(0.0),
        "peak_pressure_mpa": peak,
        "peak_z_mm": peak_z,
        "peak_singular": bool(at_peak),
        "peak_note": peak_note(at_peak[0] if at_peak else None),
        "finite_peak_pressure_mpa": finite_peak(contact),
        "approach_mm": contact.pressing.approach,
        "shoulder_pressure_mpa": {
            side: generatrix.pressure_at(SIGN[side] * SHOULDER_PLACE * case.roller.length) for side in SIDES
        },
        "edges": {side: asdict(edge) for side, edge in contact.edges.items()},
        "contact": {
            "from_z_mm": float(loaded[0]),
            "to_z_mm": float(loaded[-1]),
            "half_width_mm": mean_half_width(generatrix),
            "largest_half_width_mm": float(generatrix.half_width.max()),
            "area_mm2": float(2 * generatrix.weights @ generatrix.half_width),
            "moment_n_mm": float(generatrix.weights @ (generatrix.line_load * generatrix.z)),
        },
        "mesh": _mesh_values(contact),
        "solver": _solver_values(contact),
    }
    values["accuracy"] = _accuracy(case, values)
    return values | ({"ends": {side: end.values for side, end in ends.items()}} if ends else {})


def _accuracy(case: RollerCase, values: dict[str, Any]) -> dict[str, Any]:
    if case.solver.model != "fem":
        return {"grade": "preview"}
    is_coarse = values["mesh"]["elements_across_contact"] < RULE_ELEMENTS or case.mesh.refinement < 1
    is_soft = values["solver"]["tenfold_penalty_change"] > PENALTY_LIMIT
    is_long = (case.mesh.edge_element_size or 0) > values["mesh"]["element_size_mm"]
    return {"grade": "rough"} if is_coarse or is_soft or is_long else {"grade": "validated", **VALIDATED_BOUNDS}


def _mesh_values(contact: Contact) -> dict[str, Any]:
    model, z = contact.model, contact.generatrix.z
    element = float(model.x[2] - model.x[0])
    corners = (int(np.argmin(abs(z - contact.case.roller.corner(side)))) for side in SIDES)
    left, right = (float(abs(z[corner + step] - z[corner])) for corner, step in zip(corners, (2, -2), strict=True))
    return {
        "elements": model.elements,
        "unknowns": model.unknowns,
        "contact_nodes": len(model.compliance),
        "element_size_mm": element,
        "elements_across_contact": 2 * mean_half_width(contact.generatrix) / element,
        "left_edge_element_mm": left,
        "right_edge_element_mm": right,
        "modelled_part": "1/8" if model.plan.mirrored else "1/4",
        "reused": contact.reused,
        "remeshed_because": list(contact.remeshed),
    }


def _solver_values(contact: Contact) -> dict[str, Any]:
    case, pressing, generatrix = contact.case, contact.pressing, contact.generatrix
    highest = max(float(pressure.max()) for pressure in (pressing.pressure, *pressing.end_pressures.values()))
    return {
        "backend": contact.model.backend,
        "penalty_mpa_per_mm": pressing.penalty,
        "penetration_mm": highest / pressing.penalty,
        "force_balance": abs(float(generatrix.weights @ generatrix.line_load) / case.load.force - 1),
        "iterations": pressing.iterations,
        "tenfold_penalty_change": _tenfold_penalty_change(contact),
    }


def _tenfold_penalty_change(contact: Contact) -> float:
    """The most that ten times the penalty moves the approach, or a pressure as a share of the peak."""
    pressing = contact.pressing
    stiffer = press(contact.model, contact.case, 10 * pressing.penalty, pressing.touching)
    pairs = [(contact.generatrix.pressure, measure_generatrix(stiffer).pressure)]
    pairs += zip(pressing.end_pressures.values(), stiffer.end_pressures.values(), strict=True)
    moved = [float(abs(after - before).max() / before.max()) for before, after in pairs]
    return max(*moved, abs(stiffer.approach - pressing.approach) / max(abs(stiffer.approach), 1e-30))
