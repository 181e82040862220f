"""A dimensioned section of the roller, as SVG."""

from __future__ import annotations

from html import escape
from typing import Any

import numpy as np

from rollerlab.output.language import tr
from rollerlab.results import Result

_WIDTH, _BODY_WIDTH, _BODY_HEIGHT = 680, 300, 180


def roller_drawing(result: Result) -> str:
    roller, outline = result["case.roller"], result.tables["outline"]
    z, r = np.asarray(outline["z_mm"]), np.asarray(outline["radius_mm"])
    scale = min(_BODY_WIDTH / np.ptp(z), _BODY_HEIGHT / roller["diameter"])
    half, radius, reach = scale * roller["length"] / 2, scale * roller["diameter"] / 2, scale * abs(z).max()
    corners = zip(np.r_[z, z[::-1]] * scale, np.r_[-r, r[::-1]] * scale, strict=True)
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in corners)
    side, below = reach + 30, radius + 28
    parts = [
        '<defs><pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">'
        '<path d="M0 0V7" stroke="#888"/></pattern>'
        '<marker id="arrow" viewBox="0 -3 10 6" refX="10" markerWidth="11" markerHeight="7" '
        'orient="auto-start-reverse">'
        '<path d="M0 -3L10 0L0 3Z" fill="#222"/></marker></defs>',
        f'<polygon points="{points}" fill="url(#hatch)" stroke="#000" stroke-width="1.8" stroke-linejoin="round"/>',
        f'<g stroke="#222" stroke-width="0.8"><path d="M{-reach - 14} 0H{reach + 14}" stroke-dasharray="14 3 2 3"/>',
        f'<path d="M{-half} {radius + 3}V{below + 5}M{half} {radius + 3}V{below + 5}"/>',
        f'<path d="M{half + 3} {-radius}H{side + 5}M{half + 3} {radius}H{side + 5}"/>',
        f'<path d="M{-half} {below}H{half}" marker-start="url(#arrow)" marker-end="url(#arrow)"/>',
        f'<path d="M{side} {-radius}V{radius}" marker-start="url(#arrow)" marker-end="url(#arrow)"/></g>',
        _text(0, below - 5, f"{roller['length']:g}", "middle"),
        _text(side + 6, 4, f"Ø{roller['diameter']:g}", "start"),
        _text(0, -radius - 30, f"{tr('Profile')}: {tr(roller['profile']['kind'])}", "middle"),
    ]
    for name, x, anchor in (("left", -half - 8, "end"), ("right", half + 8, "start")):
        parts.append(_text(x, -radius - 10, _edge(roller.get(f"{name}_edge", roller["edge"])), anchor))
        parts.append(_text(x, below + 18, _end(roller[f"{name}_end"]), anchor))
    box = f"{-_WIDTH / 2} {-radius - 48} {_WIDTH} {2 * radius + 104}"
    label = escape(tr("Drawing of the roller"))
    return f'<svg viewBox="{box}" role="img" aria-label="{label}" font-size="13">{"".join(parts)}</svg>'


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _edge(edge: dict[str, Any]) -> str:
    if edge["kind"] == "chamfer":
        return f"{edge['size']:g} × {edge['angle']:g}°"
    return f"R{edge['radius']:g}" if edge["kind"] == "radius" else tr("sharp edge")


def _end(end: dict[str, Any]) -> str:
    if end["kind"] == "flat":
        return tr("flat end")
    name = tr("convex end") if end["kind"] == "convex" else tr("concave end")
    return f"{name} SR{end['radius']:g}" + (f", Ø{end['diameter']:g}" if "diameter" in end else "")
