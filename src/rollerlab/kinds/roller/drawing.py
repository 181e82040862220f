"""A dimensioned section of the roller, as SVG."""

from __future__ import annotations

from html import escape
from typing import Any

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.output.language import tr
from rollerlab.results import Result

_WIDTH = 680
_BODY_WIDTH = 300
_BODY_HEIGHT = 180
"""The drawing's width, and the box in which the roller must fit. All sizes here are in SVG units, with y downwards."""
_HATCH = (
    '<pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">'
    '<path d="M0 0V7" stroke="#888"/></pattern>'
)
_ARROW = (
    '<marker id="arrow" viewBox="0 -3 10 6" refX="10" markerWidth="11" markerHeight="7" orient="auto-start-reverse">'
    '<path d="M0 -3L10 0L0 3Z" fill="#222"/></marker>'
)
_ARROWS = 'marker-start="url(#arrow)" marker-end="url(#arrow)"'


def roller_drawing(result: Result) -> str:
    """From the result's case and its table "outline". The origin is the middle of the roller."""
    roller = result["case.roller"]
    z = np.asarray(result.tables["outline"]["z_mm"])
    radii = np.asarray(result.tables["outline"]["radius_mm"])
    scale = min(_BODY_WIDTH / np.ptp(z), _BODY_HEIGHT / roller["diameter"])
    half_length = scale * roller["length"] / 2
    radius = scale * roller["diameter"] / 2
    reach = scale * abs(z).max()  # beyond the half-length where an end is convex
    length_y = radius + 28
    diameter_x = reach + 30

    parts = [
        f"<defs>{_HATCH}{_ARROW}</defs>",
        _hatched_section(scale * z, scale * radii),
        '<g stroke="#222" stroke-width="0.8">',
        f'<path d="M{-reach - 14} 0H{reach + 14}" stroke-dasharray="14 3 2 3"/>',
        *_dimension_lines(half_length, radius, length_y, diameter_x),
        "</g>",
        _text(0, length_y - 5, f"{roller['length']:g}", "middle"),
        _text(diameter_x + 6, 4, f"Ø{roller['diameter']:g}", "start"),
        _text(0, -radius - 30, f"{tr('Profile')}: {tr(roller['profile']['kind'])}", "middle"),
    ]
    for side, x, anchor in (("left", -half_length - 8, "end"), ("right", half_length + 8, "start")):
        edge = roller.get(f"{side}_edge", roller["edge"])
        parts.append(_text(x, -radius - 10, _edge_name(edge), anchor))
        parts.append(_text(x, length_y + 18, _end_name(roller[f"{side}_end"]), anchor))
    box = f"{-_WIDTH / 2} {-radius - 48} {_WIDTH} {2 * radius + 104}"
    label = escape(tr("Drawing of the roller"))
    return f'<svg viewBox="{box}" role="img" aria-label="{label}" font-size="13">{"".join(parts)}</svg>'


def _hatched_section(z: Floats, radii: Floats) -> str:
    upper = list(zip(z, -radii, strict=True))
    lower = list(zip(z, radii, strict=True))
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in [*upper, *reversed(lower)])
    return f'<polygon points="{points}" fill="url(#hatch)" stroke="#000" stroke-width="1.8" stroke-linejoin="round"/>'


def _dimension_lines(half_length: float, radius: float, length_y: float, diameter_x: float) -> list[str]:
    """The extension lines of the length and of the diameter, and then the arrows between them."""
    downwards = f"{radius + 3}V{length_y + 5}"
    start_x = half_length + 3
    stop_x = diameter_x + 5
    return [
        f'<path d="M{-half_length} {downwards}M{half_length} {downwards}"/>',
        f'<path d="M{start_x} {-radius}H{stop_x}M{start_x} {radius}H{stop_x}"/>',
        f'<path d="M{-half_length} {length_y}H{half_length}" {_ARROWS}/>',
        f'<path d="M{diameter_x} {-radius}V{radius}" {_ARROWS}/>',
    ]


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _edge_name(edge: dict[str, Any]) -> str:
    if edge["kind"] == "chamfer":
        return f"{edge['size']:g} × {edge['angle']:g}°"
    return f"R{edge['radius']:g}" if edge["kind"] == "radius" else tr("sharp edge")


def _end_name(end: dict[str, Any]) -> str:
    if end["kind"] == "flat":
        return tr("flat end")
    name = tr("convex end") if end["kind"] == "convex" else tr("concave end")
    diameter = f", Ø{end['diameter']:g}" if "diameter" in end else ""
    return f"{name} SR{end['radius']:g}{diameter}"
