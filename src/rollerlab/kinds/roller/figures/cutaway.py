"""The 3D view. VTK can crash where it finds no graphics stack, so it renders in a process of its own."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import PowerNorm
from matplotlib.image import imread

from rollerlab.output.pictures import Picture
from rollerlab.output.style import MAP, new_figure
from rollerlab.output.language import tr, with_unit
from rollerlab.output.terminal import warn
from rollerlab.results import Result

_TIMEOUT_S = 300
_GAMMA = 0.5
"""Colour follows the root of the stress, for nearly all of the body carries very little."""


def cutaway(result: Result, fields: Path) -> list[Picture]:
    """Nothing, but for a message, if it cannot be rendered."""
    top = max(places["worst"]["von_mises_mpa"] for places in result["subsurface"].values())
    with tempfile.TemporaryDirectory() as folder:
        job = {"fields": str(fields), "folder": folder, "top": top, "gamma": _GAMMA, "map": MAP}
        job["focus"] = [0, -result["case.roller.diameter"] / 2, result["peak_z_mm"]]
        job |= {
            "half_width": result["contact.largest_half_width_mm"],
            "mirrored": result["mesh.modelled_part"] == "1/8",
        }
        command = [sys.executable, "-P", str(Path(__file__).with_name("render.py")), json.dumps(job)]
        try:
            subprocess.run(command, capture_output=True, timeout=_TIMEOUT_S, check=True)
            views = [imread(Path(folder, f"{name}.png")) for name in ("whole", "detail")]
        except (subprocess.SubprocessError, OSError):
            views = []
    if not views or not np.ptp(views[0][..., :3]):
        warn(
            ["the 3D picture is skipped, for VTK could not render here; on Debian or Ubuntu install libosmesa6"], "note"
        )
        return []
    figure = new_figure(tr("Cut-away of the stress"), result.title, 4.4)
    detail = tr("Detail at z = {z} mm, with the mesh", z=f"{result['peak_z_mm']:.4g}")
    for axes, view, name in zip(figure.subplots(1, 2), views, (tr("Cut along the axis"), detail), strict=True):
        axes.imshow(view)
        axes.set_title(name)
        axes.set_axis_off()
    label = with_unit(tr("von Mises"), "MPa")
    label += f" ({tr('at a singular corner, a value of the mesh')})" if result["peak_singular"] else ""
    scale = ScalarMappable(PowerNorm(_GAMMA, 0, top), MAP)
    figure.colorbar(scale, ax=figure.axes, location="bottom", label=label, extend="max", shrink=0.8, aspect=35)
    return [Picture("cutaway", tr("Half of the roller on half of one raceway."), figure)]
