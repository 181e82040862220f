"""The values of a ring's summary, and its warnings."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.load_keys import LoadCase
from rollerlab.kinds.ring import ratings
from rollerlab.kinds.ring.bolts import bolt_warnings
from rollerlab.kinds.ring.distribution import Distribution
from rollerlab.kinds.ring.kinematics import friction_values, kinematic_values
from rollerlab.kinds.ring.layout import MOVEMENTS
from rollerlab.kinds.ring.model import BuiltRing
from rollerlab.kinds.ring.worst import Solved, worst_values
from rollerlab.theory.hertz import point_contact

GATHERED = 0.9
"""Share of the largest load from which a roller counts as carrying the peak."""
_LAW_LIMIT = 0.03


def distribution_values(case: RingCase, ring: BuiltRing, load: LoadCase, found: Distribution) -> dict[str, Any]:
    """Of the load case with the largest roller load."""
    forces, rows = found.loads[0], ring.model.layout.rows
    top = int(np.argmax(forces >= found.largest * (1 - 1e-7)))
    units = ("mm", "mm", "mm", "rad", "rad")
    stiffness = ring.model.stiffness(found).tolist()
    values: dict[str, Any] = {
        "load": {"name": load.name, "axial_n": load.axial, "radial_n": load.radial, "moment_n_mm": load.moment},
        "max_roller_load_n": found.largest,
        "max_roller": {"index": top, "angle_deg": 360 * top / len(forces), "row": int(rows[top])},
        "loaded_rollers": int((forces > 1e-9 * found.largest).sum()),
        "rollers_near_peak": int((forces > GATHERED * found.largest).sum()),
        "movement": {
            f"{name}_{unit}": float(value) for name, unit, value in zip(MOVEMENTS, units, found.movement, strict=True)
        },
        "stiffness": {
            "axial_n_per_mm": stiffness[0][0],
            "radial_n_per_mm": stiffness[1][1],
            "tilt_n_mm_per_rad": stiffness[3][3],
            "matrix": stiffness,
        },
        "law": {"kind": "fem" if ring.fitted else "slices"},
        "solver": {"force_balance": found.balance, "iterations": found.iterations},
        "kinematics": kinematic_values(case),
        "friction": friction_values(case, load, float(forces.sum())),
        "neighbours": neighbour_contact(case, case.ring.neighbour_force or case.friction.coefficient * found.largest),
    }
    if ring.fitted:
        values["law"] |= {
            "fit_error": ring.fitted.error,
            "from_force_n": ring.fitted.forces[0],
            "to_force_n": ring.fitted.forces[1],
        }
    if ring.rings:
        from rollerlab.kinds.ring.flexible import waviness

        gear = ring.rings.gear_ring
        values["support"] = {
            "flatness_mm": waviness(gear.heights),
            "deflection_mm": waviness(gear.deflection(found.loads)),
        }
    return values


def neighbour_contact(case: RingCase, force: float) -> dict[str, float]:
    """Two cylinders whose axes cross at the sum of the contact angles."""
    skew, radius = abs(math.cos(sum(case.ring.angles))), case.roller.radius
    modulus = case.roller.material.plane_modulus / 2
    pressure = point_contact(force, ((1 - skew) / radius, (1 + skew) / radius), modulus).pressure if force else 0.0
    return {"force_n": force, "pressure_mpa": pressure}


def rating_values(case: RingCase, ring: BuiltRing, loads: list[LoadCase], found: list[Distribution]) -> dict[str, Any]:
    layout, largest = ring.model.layout, max(each.largest for each in found)
    used = max(float((each.loads[0] / ratings.static_loads(case, layout)).max()) for each in found)
    life = ratings.rating_life(case, layout, [each.loads[0] for each in found], [load.share for load in loads])
    rule = ratings.quick_rule_factor(case.roller.diameter, case.pitch_diameter, case.ring.angles[0])
    return {
        "static": {
            "rating_n": ratings.static_rating(case),
            "safety": 1 / used if used else None,
            "quick_rule_pressure_mpa": rule * largest**0.5,
        },
        "life": {"rating_n": ratings.dynamic_rating(case), "million_turns": life},
    }


def add_worst_values(
    values: dict[str, Any], case: RingCase, loads: list[LoadCase], found: list[Distribution], worst: Solved
) -> None:
    solved = {
        side: worst_values(case, side, roller, result, loads[roller.load_case].name)
        for side, (roller, result) in worst.items()
    }
    values["worst"] = solved
    if margins := [body["margin"] for each in solved.values() for body in each.get("strength", {}).values()]:
        values["static"]["yield_margin"] = min(margins)
    if values["law"]["kind"] == "fem":
        by_law = sum(found[roller.load_case].strain[0, roller.index] for roller, _ in worst.values())
        values["law"]["approach_error"] = abs(
            float(by_law) / sum(2 * each["approach_mm"] for each in solved.values()) - 1
        )


def ring_warnings(case: RingCase, values: dict[str, Any]) -> list[str]:
    found, static, law = ratings.life_warnings(case), values["static"], values["law"]
    for name, words in (("safety", "by ISO 76"), ("safety_by_pressure", "by the solved pressure")):
        if (static.get(name) or math.inf) < case.rating.static_safety:
            found.append(f"The static safety {words} is {static[name]:.2f}, under {case.rating.static_safety:g}.")
    if static.get("yield_margin", math.inf) < 1:
        found.append(f"The worst roller or its raceway yields: the margin is {static['yield_margin']:.2f}.")
    error = max(law.get("fit_error", 0), law.get("approach_error", 0))
    if error > _LAW_LIMIT:
        found.append(
            f"The spring law departs from the roller model by up to {error:.1%}; the stiffness is that uncertain."
        )
    return found + (bolt_warnings(case.bolts, values["bolts"]) if case.bolts else [])
