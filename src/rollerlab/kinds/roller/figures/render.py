"""A script that renders the two views of the cut-away with pyvista. Its argument is the job, as JSON."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np

_PIXELS = [900, 900]
_DETAIL_HALF_WIDTHS = 4


def render(job: dict[str, Any]) -> None:
    import pyvista

    grid: Any = pyvista.read(job["fields"])
    shade = np.clip(grid["von_mises"] / job["top"], 0, 1) ** job["gamma"]
    bodies = grid.cell_data["body"]
    grid.clear_data()
    grid["shade"] = shade
    look = {
        "scalars": "shade",
        "cmap": job["map"],
        "clim": (0, 1),
        "show_scalar_bar": False,
        "ambient": 0.45,
        "diffuse": 0.6,
    }

    whole = pyvista.Plotter(off_screen=True, window_size=_PIXELS)
    for number in np.unique(bodies):
        body = grid.extract_cells(bodies == number)
        copies = [body.extract_surface(nonlinear_subdivision=1)]
        if job["mirrored"]:
            copies += [copy.reflect((0, 0, 1), point=(0, 0, 0)) for copy in copies]
        if number != 2:  # all but the raceway under the roller are halves of a body
            copies += [copy.reflect((0, 1, 0), point=(0, 0, 0)) for copy in copies]
        for copy in copies:
            whole.add_mesh(copy, **look, opacity=1 if number <= 2 else 0.25)
        joined: Any = pyvista.merge(copies)  # the seams between the copies then belong to four faces, and drop out
        edges = joined.extract_feature_edges(40, boundary_edges=False, non_manifold_edges=False)
        whole.add_mesh(edges, color="#444444", line_width=1.5)
    whole.enable_parallel_projection()
    whole.view_vector((-1, 0.4, 0.6), viewup=(0, 1, 0))
    whole.camera.zoom(1.15)
    whole.screenshot(Path(job["folder"], "whole.png"))

    detail = pyvista.Plotter(off_screen=True, window_size=_PIXELS)
    reach, focus = _DETAIL_HALF_WIDTHS * job["half_width"], np.array(job["focus"])
    near = grid.extract_cells(bodies <= 2)
    near = (
        near.extract_points(abs(near.points[:, 0]) < 1e-9 * reach)
        .separate_cells()
        .extract_surface(nonlinear_subdivision=2)
    )
    cut = near.extract_points(abs(near.points[:, 0]) < 1e-9 * reach, adjacent_cells=False).extract_surface()
    for copy in [cut, *([cut.reflect((0, 0, 1), point=(0, 0, 0))] if job["mirrored"] else [])]:
        detail.add_mesh(copy, **look, lighting=False)
        lines = copy.extract_feature_edges(feature_edges=False, non_manifold_edges=False, manifold_edges=False)
        detail.add_mesh(lines.translate((-0.01 * reach, 0, 0)), color="#555555", line_width=1)
    detail.enable_parallel_projection()
    detail.camera_position = [focus - (grid.length, 0, 0), focus, np.array([0, 1, 0])]
    detail.camera.parallel_scale = reach
    detail.screenshot(Path(job["folder"], "detail.png"))


if __name__ == "__main__":
    render(json.loads(sys.argv[1]))
