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

from rollerlab.arrays import Floats
from rollerlab.output.language import tr, with_unit
from rollerlab.output.pictures import Picture
from rollerlab.output.style import MAP, new_figure
from rollerlab.output.terminal import warn
from rollerlab.results import Result

_TIMEOUT_S = 300
_GAMMA = 0.5
"""Colour follows the root of the stress, for nearly all of the body carries very little."""
_SKIPPED = "the 3D picture is skipped, for VTK could not render here; on Debian or Ubuntu install libosmesa6"


def cutaway_pictures(result: Result, fields: Path) -> list[Picture]:
    """The one picture, from the file of the `fields`. Nothing, but for a message, if it cannot be rendered."""
    top_stress = max(places["worst"]["von_mises_mpa"] for places in result["subsurface"].values())
    views = _rendered_views(result, fields, top_stress)
    if not views:
        warn([_SKIPPED], "note")
        return []
    figure = new_figure(tr("Cut-away of the stress"), result.title, height=4.4)
    titles = [tr("Cut along the axis"), tr("Detail at z = {z} mm, with the mesh", z=f"{result['peak_z_mm']:.4g}")]
    for axes, view, title in zip(figure.subplots(1, 2), views, titles, strict=True):
        axes.imshow(view)
        axes.set_title(title)
        axes.set_axis_off()
    label = with_unit(tr("von Mises"), "MPa")
    if result["peak_singular"]:
        label += f" ({tr('at a singular corner, a value of the mesh')})"
    scale = ScalarMappable(PowerNorm(_GAMMA, 0, top_stress), MAP)
    figure.colorbar(scale, ax=figure.axes, location="bottom", label=label, extend="max", shrink=0.8, aspect=35)
    return [Picture("cutaway", tr("Half of the roller on half of one raceway."), figure)]


def _rendered_views(result: Result, fields: Path, top_stress: float) -> list[Floats]:
    """The whole and the detail, each as (row, column, channel). None at all if VTK fails or draws a blank."""
    with tempfile.TemporaryDirectory() as folder:
        order = {
            "fields": str(fields),
            "folder": folder,
            "top_stress": top_stress,
            "gamma": _GAMMA,
            "colour_map": MAP,
            "focus": [0, -result["case.roller.diameter"] / 2, result["peak_z_mm"]],
            "half_width": result["contact.largest_half_width_mm"],
            "mirrored": result["mesh.modelled_part"] == "1/8",
        }
        # -P keeps this folder off the script's path, where its modules would hide others of the same name.
        command = [sys.executable, "-P", str(Path(__file__).with_name("render.py")), json.dumps(order)]
        try:
            subprocess.run(command, capture_output=True, timeout=_TIMEOUT_S, check=True)
            whole = imread(Path(folder, "whole.png"))
            detail = imread(Path(folder, "detail.png"))
        except (subprocess.SubprocessError, OSError):
            return []
    is_blank = np.ptp(whole[..., :3]) == 0
    return [] if is_blank else [whole, detail]
