"""A script that renders the two views of the cut-away with pyvista. Its argument is an `Order`, as JSON."""

from __future__ import annotations

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

_PIXELS = [900, 900]
_DETAIL_HALF_WIDTHS = 4
_RACEWAY = 2
"""The number of that body in the fields. The roller comes before it, and a second one or the end raceways after."""
_FEATURE_ANGLE = 40
"""Degrees between two faces from which their edge is drawn."""
_ORIGIN = (0, 0, 0)
_Y_AXIS = (0, 1, 0)
_Z_AXIS = (0, 0, 1)


@dataclass(frozen=True)
class Order:
    """What to draw from the file of the `fields`, into `folder`. `top_stress` is in MPa, and lengths are in mm."""

    fields: str
    folder: str
    top_stress: float
    gamma: float
    colour_map: str
    focus: list[float]
    half_width: float
    has_end_raceways: bool


def render(order: Order) -> None:
    import pyvista

    grid: Any = pyvista.read(order.fields)
    shade = np.clip(grid["von_mises"] / order.top_stress, 0, 1) ** order.gamma
    bodies = grid.cell_data["body"]
    grid.clear_data()
    grid["shade"] = shade
    _render_whole(order, grid, bodies)
    _render_detail(order, grid, bodies)


def _render_whole(order: Order, grid: Any, bodies: Any) -> None:
    """Every body, mirrored back into the half that lies behind the cut."""
    import pyvista

    plotter = pyvista.Plotter(off_screen=True, window_size=_PIXELS)
    for number in np.unique(bodies):
        surface = grid.extract_cells(bodies == number).extract_surface(nonlinear_subdivision=1)
        copies = _both_ends(grid, surface)
        is_end_raceway = order.has_end_raceways and number > _RACEWAY
        if _starts_at_zero(-surface.points[:, 1]):  # the lower half of a body that is alike above
            copies += [copy.reflect(_Y_AXIS, point=_ORIGIN) for copy in copies]
        for copy in copies:
            plotter.add_mesh(copy, **_look(order), opacity=0.25 if is_end_raceway else 1)
        joined: Any = pyvista.merge(copies)  # the seams between the copies then belong to four faces, and drop out
        edges = joined.extract_feature_edges(_FEATURE_ANGLE, boundary_edges=False, non_manifold_edges=False)
        plotter.add_mesh(edges, color="#444444", line_width=1.5)
    plotter.enable_parallel_projection()
    plotter.view_vector((-1, 0.4, 0.6), viewup=_Y_AXIS)
    _, height, length = np.ptp(grid.points, axis=0)
    plotter.camera.zoom(1.15 if height < 3 * length else 1)
    plotter.screenshot(Path(order.folder, "whole.png"))


def _render_detail(order: Order, grid: Any, bodies: Any) -> None:
    """The plane x = 0 of roller and raceway round the focus, with the borders of the elements."""
    import pyvista

    reach = _DETAIL_HALF_WIDTHS * order.half_width

    def is_on_cut(mesh: Any) -> Any:
        return abs(mesh.points[:, 0]) < 1e-9 * reach

    cells = grid.extract_cells(bodies <= (_RACEWAY if order.has_end_raceways else bodies.max()))
    cells_at_cut = cells.extract_points(is_on_cut(cells))
    faces = cells_at_cut.separate_cells().extract_surface(nonlinear_subdivision=2)
    cut = faces.extract_points(is_on_cut(faces), adjacent_cells=False).extract_surface()

    plotter = pyvista.Plotter(off_screen=True, window_size=_PIXELS)
    towards_camera = (-0.01 * reach, 0, 0)
    for copy in _both_ends(grid, cut):
        plotter.add_mesh(copy, **_look(order), lighting=False)
        borders = copy.extract_feature_edges(feature_edges=False, non_manifold_edges=False, manifold_edges=False)
        plotter.add_mesh(borders.translate(towards_camera), color="#555555", line_width=1)
    focus = np.array(order.focus)
    plotter.enable_parallel_projection()
    plotter.camera_position = [focus - (grid.length, 0, 0), focus, np.array(_Y_AXIS)]
    plotter.camera.parallel_scale = reach
    plotter.screenshot(Path(order.folder, "detail.png"))


def _both_ends(grid: Any, mesh: Any) -> list[Any]:
    """The mesh and, if the model holds z >= 0 alone, its mirror image."""
    return [mesh, mesh.reflect(_Z_AXIS, point=_ORIGIN)] if _starts_at_zero(grid.points[:, 2]) else [mesh]


def _starts_at_zero(places: Any) -> bool:
    return bool(abs(places.min()) < 1e-6 * np.ptp(places))


def _look(order: Order) -> dict[str, Any]:
    colours = {"scalars": "shade", "cmap": order.colour_map, "clim": (0, 1), "show_scalar_bar": False}
    return colours | {"ambient": 0.45, "diffuse": 0.6}


if __name__ == "__main__":
    render(Order(**json.loads(sys.argv[1])))
