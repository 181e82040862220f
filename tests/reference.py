"""The reference table: an independent Fourier-harmonic finite-element solution, converged to about 0.2 %."""

OWN_ERROR = 0.002

CASES = {
    "sharp": ("traditional", {}),
    "chamfer": ("chamfered", {}),
    "radius": ("radiused", {}),
    "modified": ("modified", {}),
    "flush": ("traditional", {"raceway.overhang": 0}),
    "crowned": ("crowned", {}),
    "tilted": ("tilted", {}),
}

COLUMNS = {
    "centre_pressure_mpa": "centre, MPa",
    "approach_mm": "approach, mm",
    "shoulder_pressure_mpa.left": "at -0.45 L, MPa",
    "shoulder_pressure_mpa.right": "at +0.45 L, MPa",
    "edges.left.mean_pressure_mpa": "left edge mean, MPa",
    "edges.right.mean_pressure_mpa": "right edge mean, MPa",
    "peak_pressure_mpa": "true peak, MPa",
}

_ROWS = {
    "sharp": (527.8, 4.371e-3, 539, 539, 587, 587, None),
    "chamfer": (521.4, 4.281e-3, 559, 559, 793, 793, None),
    "radius": (536.0, 4.492e-3, 577, 577, None, None, 1691),
    "modified": (908.8, 11.77e-3, 910, 964, 975, 1245, None),
    "flush": (538.7, 4.616e-3, 522, 522, 453, 453, 539),
    "crowned": (2535, 72.19e-3, 2145, 2145, None, None, 2535),
    "tilted": (2534, 72.14e-3, 1909, 2359, None, None, 2579),
}

HERTZ = {"radius": 547.8, "modified": 922.1, "crowned": 2380.7, "tilted": 2380.7}
HERTZ |= dict.fromkeys(("sharp", "chamfer", "flush"), 532.3)


def values(name):
    """By summary key. Of a symmetric pair only the right one is listed."""
    row = {key: value for key, value in zip(COLUMNS, _ROWS[name], strict=True) if value}
    return {key: value for key, value in row.items() if "left" not in key or name in ("modified", "tilted")}
