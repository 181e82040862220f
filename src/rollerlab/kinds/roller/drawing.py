"""A dimensioned section of the roller, as SVG, with its axle and with any raceway that is more than a plain block."""

from __future__ import annotations

import math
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
_RACEWAY_DEPTH = 30
_RACEWAY_REACH = 45
"""A raceway is cut off this far under its deepest groove, and this far beyond the roller."""
_LINE_HEIGHT = 18
_HATCHES = "".join(
    f'<pattern id="{name}" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate({angle})">'
    f'<path d="M0 0V7" stroke="{colour}"/></pattern>'
    for name, angle, colour in (("hatch", 45, "#888"), ("counter-hatch", -45, "#aaa"))
)
_ARROW = (
    '<marker id="arrow" viewBox="0 -3 10 6" refX="10" markerWidth="11" markerHeight="7" orient="auto-start-reverse">'
    '<path d="M0 -3L10 0L0 3Z" fill="#222"/></marker>'
)
_ARROWS = 'marker-start="url(#arrow)" marker-end="url(#arrow)"'
_ROLLER = 'fill="url(#hatch)" stroke="#000" stroke-width="1.8"'
_RACEWAY = 'fill="url(#counter-hatch)" stroke="#444" stroke-width="1"'
_AXLE = 'fill="#ddd" stroke="#444" stroke-width="1"'

Outline = tuple[Floats, Floats]


def roller_drawing(result: Result) -> str:
    """From the result's case and its tables of outlines. The origin is the middle of the roller."""
    roller = result["case.roller"]
    z = np.asarray(result.tables["outline"]["z_mm"])
    radii = np.asarray(result.tables["outline"]["radius_mm"])
    scale = min(_BODY_WIDTH / np.ptp(z), _BODY_HEIGHT / (2 * radii.max()))
    half_length = scale * roller["length"] / 2
    radius = scale * roller["diameter"] / 2
    raceways = _raceways(result, scale, scale * abs(z).max() + _RACEWAY_REACH)
    outlines = [*_roller_outlines(scale * z, scale * radii), *raceways]
    reach = max(abs(x).max() for x, _ in outlines)
    top = min(y.min() for _, y in outlines)
    length_y = max(y.max() for _, y in outlines) + 28
    diameter_x = reach + 30
    # The diameter of a cone or a barrel is that of its middle.
    diameter_from = 0 if "taper" in roller or "barrel_radius" in roller else half_length + 3

    parts = [f"<defs>{_HATCHES}{_ARROW}</defs>"]
    if result.get("case.load.through") == "bore":
        corners = np.array([[-1, 1, 1, -1], [-1, -1, 1, 1]])
        parts.append(_polygon((corners[0] * (reach + 8), corners[1] * scale * roller["bore"] / 2), _AXLE))
    parts += [_polygon(outline, _RACEWAY) for outline in raceways]
    parts += [_polygon(outline, _ROLLER) for outline in _roller_outlines(scale * z, scale * radii)]
    parts += [
        '<g stroke="#222" stroke-width="0.8">',
        f'<path d="M{-reach - 14} 0H{reach + 14}" stroke-dasharray="14 3 2 3"/>',
        *_length_lines(half_length, radius, length_y),
        *_diameter_lines(diameter_from, radius, diameter_x),
        "</g>",
        _text(0, length_y - 5, f"{roller['length']:g}", "middle"),
        _text(diameter_x + 6, 4, f"Ø{roller['diameter']:g}", "start"),
        _text(0, top - 30, f"{tr('Profile')}: {tr(roller['profile']['kind'])}", "middle"),
    ]
    for side, x, anchor in (("left", -half_length - 8, "end"), ("right", half_length + 8, "start")):
        edge = roller.get(f"{side}_edge", roller["edge"])
        parts.append(_text(x, top - 10, _edge_name(edge), anchor))
        parts.append(_text(x, length_y + 18, _end_name(roller[f"{side}_end"]), anchor))
    notes = _notes(result)
    parts += [_text(0, length_y + 42 + _LINE_HEIGHT * row, note, "middle") for row, note in enumerate(notes)]
    height = length_y - top + 76 + (_LINE_HEIGHT * len(notes) + 6 if notes else 0)
    box = f"{-_WIDTH / 2} {top - 48} {_WIDTH} {height}"
    label = escape(tr("Drawing of the roller"))
    return f'<svg viewBox="{box}" role="img" aria-label="{label}" font-size="13">{"".join(parts)}</svg>'


def _roller_outlines(z: Floats, radii: Floats) -> list[Outline]:
    """One for a solid roller, and the two walls of a hollow one."""
    if radii[0] > 0:
        return [(z, -radii), (z, radii)]
    return [(np.r_[z, z[::-1]], np.r_[-radii, radii[::-1]])]


def _raceways(result: Result, scale: float, reach: float) -> list[Outline]:
    """The first under the roller, and the opposite one above it."""
    first = result.tables.get("raceway_outline")
    if first is None:
        return []
    tables = [first]
    if result["case.load.through"] != "bore":
        tables.append(result.tables.get("second_raceway_outline", first))
    slope = math.tan(math.radians(result.get("case.roller.taper") or 0))
    outlines = []
    for table, downwards in zip(tables, (1, -1), strict=False):
        z = scale * np.asarray(table["z_mm"])
        depths = -scale * np.asarray(table["height_mm"])
        depths = np.maximum(depths, depths[abs(z) <= reach].min())
        z = np.clip(z, -reach, reach)
        deepest_groove = depths[depths < depths.max()].max()
        depths = np.minimum(depths, max(deepest_groove, 0) + _RACEWAY_DEPTH)
        outlines.append((z, downwards * (scale * result["case.roller.diameter"] / 2 + slope * z + depths)))
    return outlines


def _polygon(outline: Outline, look: str) -> str:
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in zip(*outline, strict=True))
    return f'<polygon points="{points}" {look} stroke-linejoin="round"/>'


def _length_lines(half_length: float, radius: float, length_y: float) -> list[str]:
    """The extension lines, and the arrow between them."""
    downwards = f"{radius + 3}V{length_y + 5}"
    return [
        f'<path d="M{-half_length} {downwards}M{half_length} {downwards}"/>',
        f'<path d="M{-half_length} {length_y}H{half_length}" {_ARROWS}/>',
    ]


def _diameter_lines(start_x: float, radius: float, diameter_x: float) -> list[str]:
    stop_x = diameter_x + 5
    return [
        f'<path d="M{start_x} {-radius}H{stop_x}M{start_x} {radius}H{stop_x}"/>',
        f'<path d="M{diameter_x} {-radius}V{radius}" {_ARROWS}/>',
    ]


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _notes(result: Result) -> list[str]:
    """A line for each body that has sizes which the drawing does not dimension."""
    roller = result["case.roller"]
    sizes = {tr("Roller"): _roller_sizes(roller, result.get("case.load.through") == "bore")}
    sizes[tr("Raceway")] = _raceway_sizes(result["case.raceway"])
    if "second_raceway_outline" in result.tables:
        sizes[tr("Second raceway, above")] = _raceway_sizes(result["case.second_raceway"]) or [tr("flat")]
    if "raceway_outline" not in result.tables:
        del sizes[tr("Raceway")]
    return [f"{body}: {', '.join(own)}" for body, own in sizes.items() if own]


def _roller_sizes(roller: dict[str, Any], has_axle: bool) -> list[str]:
    sizes = []
    if "bore" in roller:
        sizes.append(tr("bore Ø{size}", size=f"{roller['bore']:g}"))
    if has_axle:
        sizes.append(tr("on a rigid axle"))
    if "taper" in roller:
        sizes.append(tr("half angle {size}°", size=f"{roller['taper']:g}"))
    if "barrel_radius" in roller:
        sizes.append(tr("barrel R{size}", size=f"{roller['barrel_radius']:g}"))
    return sizes


def _raceway_sizes(raceway: dict[str, Any]) -> list[str]:
    given = {name: content for name, content in raceway.items() if content != "none"}
    sizes = []
    if "radius" in given:
        sizes.append(tr("R{size} in the rolling direction", size=f"{given['radius']:g}"))
    if "groove_radius" in given:
        sizes.append(tr("groove R{size}", size=f"{given['groove_radius']:g}"))
    if "width" in given:
        sizes.append(tr("land {size} wide", size=f"{given['width']:g}"))
        sizes.append(_edge_name(given.get("edge", {"kind": "sharp"})))
    if given.get("offset"):
        sizes.append(tr("offset {size}", size=f"{given['offset']:g}"))
    if undercut := given.get("undercut"):
        sizes.append(tr("undercut {size}", size=f"{undercut['width']:g} × {undercut['depth']:g}"))
    return sizes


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
