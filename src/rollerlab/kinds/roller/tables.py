"""The tables of a roller's result. The figures are drawn from these alone."""

from __future__ import annotations

import numpy as np

from rollerlab.kinds.roller.profile_keys import MeasuredProfile
from rollerlab.kinds.roller.keys import RollerCase, Side
from rollerlab.geometry.meridian import outline
from rollerlab.geometry.profiles import profile_drop
from rollerlab.geometry.traces import prepare_trace
from rollerlab.mesh.footprint import nominal_hertz
from rollerlab.post.ends import EndContact
from rollerlab.results import Table
from rollerlab.kinds.roller.model import Contact
from rollerlab.theory.hertz import semi_ellipse

_STEP_OFF = 1e-6
"""Where the pressure is shown as zero beyond a loaded corner, in roller lengths."""


def contact_tables(contact: Contact, ends: dict[Side, EndContact]) -> dict[str, Table]:
    pressing = contact.pressing
    x = np.r_[-pressing.x[:0:-1], pressing.x]
    pressure = np.hstack([pressing.pressure[:, :0:-1], pressing.pressure])
    hertz = nominal_hertz(contact.case)
    tables = {
        "generatrix": _generatrix(contact),
        "cross": {
            "x_mm": x,
            "pressure_mpa": pressure[np.argmin(abs(pressing.z))],
            "pressure_at_peak_mpa": pressure[np.argmax(contact.generatrix.pressure)],
            "hertz_mpa": semi_ellipse(x, hertz.pressure, hertz.half_width),
        },
        "patch": {
            "z_mm": np.repeat(pressing.z, len(x)),
            "x_mm": np.tile(x, len(pressing.z)),
            "pressure_mpa": pressure.ravel(),
        },
    }
    for side, end in ends.items():
        tables[f"end_{side}"] = {"position_mm": end.position, "pressure_mpa": end.pressure}
    return tables | shape_tables(contact.case)


def shape_tables(case: RollerCase) -> dict[str, Table]:
    roller = case.roller
    tables: dict[str, Table] = {"outline": dict(zip(("z_mm", "radius_mm"), outline(roller), strict=True))}
    # Denser towards the corners, where a profile bends most. The corners themselves may be infinitely low.
    spacing = np.sin(np.linspace(-0.98, 0.98, 201) * np.pi / 2)
    z = (roller.corner("left") + roller.corner("right") + spacing * roller.effective_length) / 2
    drops = {f"{owner}_drop_mm": profile_drop(case, owner, z) for owner in ("roller", "raceway")}
    if any(drop.any() for drop in drops.values()):
        tables["profile"] = {"z_mm": z, **drops}
    for owner in ("roller", "raceway"):
        if isinstance(profile := getattr(case, owner).profile, MeasuredProfile):
            trace = prepare_trace(profile, owner)
            tables[f"{owner}_trace"] = {"z_mm": trace.z, "raw_drop_mm": trace.raw, "used_drop_mm": trace.used}
            tables[f"{owner}_trace"]["run_out"] = (trace.z < trace.working[0]) | (trace.z > trace.working[1])
    return tables


def _generatrix(contact: Contact) -> Table:
    """Over the whole length: the edge breaks beyond the candidate nodes carry nothing."""
    found, length = contact.generatrix, contact.case.roller.length
    step = _STEP_OFF * length
    before = [-length / 2, found.z[0] - step] if found.z[0] > 2 * step - length / 2 else []
    after = [found.z[-1] + step, length / 2] if found.z[-1] < length / 2 - 2 * step else []
    columns = {"pressure_mpa": found.pressure, "line_load_n_per_mm": found.line_load, "half_width_mm": found.half_width}
    padded = {name: np.pad(values, (len(before), len(after))) for name, values in columns.items()}
    return {"z_mm": np.r_[before, found.z, after], **padded}
