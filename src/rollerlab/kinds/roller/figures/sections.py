"""The meshed sections of roller and raceways, whole and round their finest place."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from rollerlab.output.language import tr
from rollerlab.output.pictures import Picture
from rollerlab.output.style import label_axes, new_figure, styled
from rollerlab.sections.meshes import Placed

_COLOURS = ("#08306b", "#8c510a", "#1b7837", "#1b7837")
_ZOOM = 12
"""Times the width of a cell across the contact, to each side."""


def sections_picture(sections: Sequence[Placed], title: str, focus: float, cell_width: float) -> Picture:
    """The detail is of the first contact, round z = `focus`."""
    with styled():
        figure = new_figure(tr("Sections"), title, height=4.4)
        whole, detail = figure.subplots(1, 2)
        for axes in (whole, detail):
            for section, colour in zip(sections, _COLOURS, strict=False):
                _, y, z = section.points.T
                axes.triplot(z, y, section.cells, color=colour, linewidth=0.4)
            axes.set_aspect("equal")
            axes.grid(False)
            label_axes(axes, ("z", "mm"), ("y", "mm"))
        roller = sections[0].points
        is_at_focus = abs(roller[:, 2] - focus) <= np.sort(abs(roller[:, 2] - focus))[0] + cell_width
        surface = roller[is_at_focus, 1].min()
        reach = _ZOOM * cell_width
        detail.set(xlim=(focus - reach, focus + reach), ylim=(surface - reach, surface + reach))
        detail.set_title(tr("Detail at z = {z} mm, with the mesh", z=f"{focus:.4g}"))
        whole.set_title(tr("Cut along the axis"))
    return Picture("sections", tr("Sections"), figure)
