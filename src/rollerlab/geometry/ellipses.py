"""Hertz's answer for a contact line: the ellipse where circular arcs make one, and the endless line elsewhere."""

from __future__ import annotations

import math

from rollerlab.geometry.lines import ContactLine, Load
from rollerlab.geometry.profiles import Arcs
from rollerlab.theory.hertz import LineContact, PointContact, point_contact


def hertz_of(line: ContactLine, load: Load) -> LineContact | PointContact:
    """The ellipse's semi-axes lie across the contact and along it. One that would pass a corner is no ellipse."""
    curvature = _axial_curvature(line)
    if curvature <= 0:
        return line.hertz(load.force)
    ellipse = point_contact(load.force, (1 / line.radius, curvature), line.modulus)
    middle = math.radians(load.tilt) / curvature if load.eccentricity is None else load.eccentricity
    _, half_length = ellipse.semi_axes
    fits = line.corner("left") <= middle - half_length and middle + half_length <= line.corner("right")
    return ellipse if fits else line.hertz(load.force)


def _axial_curvature(line: ContactLine) -> float:
    """Of the gap along z, in 1/mm; zero unless it is the same all along."""
    curvature = 1 / (line.roller.barrel_radius or math.inf) - 1 / (line.raceway.groove_radius or math.inf)
    for profile in line.profiles:
        if isinstance(profile, Arcs) and not profile.flat_length:
            curvature += 1 / profile.radius
        elif not profile.is_straight:
            return 0.0
    return curvature
