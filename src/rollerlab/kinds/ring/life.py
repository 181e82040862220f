"""The rating life of ISO 281, and its factors for reliability, lubrication and oscillation."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from rollerlab.arrays import Floats
from rollerlab.kinds.ring import ratings
from rollerlab.kinds.ring.keys import RingCase
from rollerlab.kinds.ring.life_values import LifeValues
from rollerlab.kinds.ring.model import LoadedRing
from rollerlab.kinds.ring.rows import Row
from rollerlab.kinds.ring.segments import segment_factor

LEAST_VISCOSITY_RATIO = 0.1
_MOST_VISCOSITY_RATIO = 4
_MOST_LUBRICATION_FACTOR = 50
_VISCOSITY_POWERS = ((0.4, 0.054381), (1, 0.19087), (math.inf, 0.071739))
"""Up to each κ, its power in aISO."""


def life_values(case: RingCase, loaded: LoadedRing) -> LifeValues:
    """Without the reference life. Each row bears the centric load that equals the mean load of its elements."""
    of_rows = ratings.dynamic_ratings(case)
    if of_rows is None:
        return LifeValues(rating_n=None, million_turns=None)
    rows = case.row_list
    exponents = ratings.exponents_of(case)
    shares = np.array([load.share for load in loaded.loads])
    centric = np.array([_centric_loads(case, loaded, row) for row in rows])  # (row, load case)
    usages = centric / of_rows[:, None]
    damages = shares * usages**exponents.life

    def life(own_damages: Floats) -> float | None:
        risk = float((own_damages.sum(axis=1) ** exponents.weibull).sum())
        return risk ** (-1 / exponents.weibull) if risk else None

    basic = life(damages)
    rating = ratings.ring_dynamic_rating(case, of_rows)
    found = LifeValues(
        rating_n=rating,
        iso281_rating_n=ratings.ring_dynamic_rating(case, ratings.iso_dynamic_ratings(case)),
        radial_rating_n=_radial_rating(case, of_rows),
        million_turns=basic,
    )
    if basic is None:
        return found

    amplitude = case.duty.amplitude
    short_strokes = np.array([stroke_factor(row, amplitude or math.inf, exponents.weibull) for row in rows])[:, None]
    lubrication = np.array([_lubrication_factors(case, row, own) for row, own in zip(rows, centric, strict=True)])
    swinging = life(damages / short_strokes) or basic
    lubricated = life(damages / short_strokes / lubrication) or basic
    by_segments = segment_factor(case, loaded, damages.sum(axis=1)) if case.duty.has_slewing_angle else None
    modified = reliability_factor(case.rating.reliability) * (by_segments or 1) * lubricated
    speed = case.duty.mean_speed
    has_lubrication = (case.rating.viscosity_ratio or 0) >= LEAST_VISCOSITY_RATIO
    return replace(
        found,
        modified_million_turns=modified,
        hours=1e6 * modified / (60 * speed) if speed else None,
        million_cycles=modified * 90 / amplitude if amplitude else None,
        oscillation_factor=swinging / basic * 90 / amplitude if amplitude else None,
        critical_amplitude_deg=max(map(critical_amplitude, rows)),
        segment_factor=by_segments,
        reliability_factor=reliability_factor(case.rating.reliability),
        lubrication_factor=lubricated / swinging if has_lubrication else None,
        equivalent_load_n=rating * basic ** (-1 / exponents.life),
        largest_load_share=float(usages[:, shares > 0].max()),
        load_case=loaded.loads[int(damages.sum(axis=0).argmax())].name,
    )


def _centric_loads(case: RingCase, loaded: LoadedRing, row: Row) -> Floats:
    power = ratings.exponents_of(case).mean
    forces = loaded.forces[:, loaded.ring.model.layout.rows == row.number]
    return ratings.centric_load(row, (forces**power).mean(axis=1) ** (1 / power))


def _radial_rating(case: RingCase, of_rows: Floats) -> float | None:
    """Of a radial row or, by ISO 281 alone, of crossed rollers at 45° and below."""
    last = case.row_list[-1]
    if last.is_radial:
        return float(of_rows[-1])
    is_rated_radially = case.roller and case.ring.contact_angle <= 45 and ratings.is_steel(case)
    return ratings.radial_dynamic_rating(case, case.row_list[0], 2) if is_rated_radially else None


def reliability_factor(per_cent: float) -> float:
    """a1 of ISO 281."""
    return 0.95 * (math.log(per_cent / 100) / math.log(0.9)) ** (2 / 3) + 0.05


def critical_amplitude(row: Row, raceway: str = "outer") -> float:
    """In degrees: half the swing under which the tracks of neighbouring elements no longer meet."""
    return 360 / (row.count * (1 - row.gamma if raceway == "outer" else 1 + row.gamma))


def stroke_factor(row: Row, amplitude: float, weibull: float) -> float:
    """Rumbarger's, on the life in turns: short strokes put all the damage on a part of the raceway."""
    return min(amplitude / critical_amplitude(row), 1) ** (1 - 1 / weibull)


def lubrication_factor(viscosity_ratio: float, fatigue_ratio: Floats, is_ball: bool, is_thrust: bool) -> Floats:
    """aISO, for κ from 0.1 on and `fatigue_ratio` = eC Cu/P."""
    ratio = min(viscosity_ratio, _MOST_VISCOSITY_RATIO)
    power = next(power for top, power in _VISCOSITY_POWERS if ratio < top)
    is_thin = ratio < _VISCOSITY_POWERS[0][0]
    if is_ball:
        film = max(2.5671 - (2.2649 if is_thin else 1.9987) / ratio**power, 0) ** 0.83
        rest = 1 - film * np.cbrt(fatigue_ratio / (3 if is_thrust else 1))
    else:
        film = 1.5859 - (1.3993 if is_thin else 1.2348) / ratio**power
        rest = 1 - film * (fatigue_ratio / (2.5 if is_thrust else 1)) ** 0.4
    return np.minimum(0.1 * np.maximum(rest, 0.01) ** (-9.3 if is_ball else -9.185), _MOST_LUBRICATION_FACTOR)


def _lubrication_factors(case: RingCase, row: Row, centric_loads: Floats) -> Floats:
    """Of each load case; one where aISO does not apply. The fatigue limit follows the static rating that counts."""
    ratio = case.rating.viscosity_ratio
    allowed = ratings.allowed_element_loads(case)
    if ratio is None or ratio < LEAST_VISCOSITY_RATIO or allowed is None:
        return np.ones_like(centric_loads)
    static_rating = allowed[row.number] * row.count * (0.2 if row.is_radial else math.sin(row.contact_angle))
    smallness = min(100 / row.pitch_diameter, 1)
    fatigue_limit = static_rating * (smallness**0.5 / 22 if case.ball else smallness**0.3 / 8.2)
    fatigue_ratio = case.rating.contamination * fatigue_limit / np.maximum(centric_loads, 1e-30)
    return lubrication_factor(ratio, fatigue_ratio, case.ball is not None, not row.is_radial)
