"""The verdict on a ring, and the same ring under the opposite radial force."""

from __future__ import annotations

from rollerlab.values.declare import Listing, group, value, values

CHECKS = ("raceway", "core", "bolts", "life")
OPPOSITE = Listing("With the radial force opposite")


@values
class Check:
    """`margin` is what is reached over what is demanded. It is None, and nothing passes, where a key is lacking."""

    status: str = value("Verdict on the {owner}: pass, fail or not checked", listing=None)
    demand: float | None = value("Demand on the {owner}: a safety, a margin or hours", listing=None)
    reached: float | None = value("What the {owner} reaches, in the same measure", listing=None)
    margin: float | None = value("Margin of the {owner}", listing=None)
    load_case: str = value("Load case that governs the {owner}", listing=None)
    is_opposite: bool = value("The opposite radial force governs the {owner}", listing=None)
    note: str = value("What governs the {owner}, or what its check lacks", listing=None, tabled=False)


@values
class Verdict:
    passed: bool = value("No check fails", uk="Жодна перевірка не провалена", listing=None, headline=9)
    checks: dict[str, Check] = group(Check, each=CHECKS, inline=True)


@values
class OppositeValues:
    """Where a radial force has no stated direction, and is turned round."""

    max_roller_load_n: float = value(
        "Largest roller load", "N", uk="Найбільша сила на ролик", shown="kN", listing=OPPOSITE, tolerance=0.005
    )
    static_safety: float | None = value("Static safety", uk="Статичний запас", digits=3, listing=OPPOSITE)
    million_turns: float | None = value(
        "Rating life, ISO 281", "million turns", uk="Розрахунковий ресурс, ISO 281", digits=3, listing=OPPOSITE
    )
    hours: float | None = value(
        "Life in hours of slewing", "h", uk="Ресурс у годинах обертання", digits=3, listing=OPPOSITE, default=None
    )
    bolt_force_n: float | None = value(
        "Largest pull on a bolt", "N", uk="Найбільша сила відриву на болт", shown="kN", listing=OPPOSITE, default=None
    )
    is_worse: bool = value("Is it worse?", uk="Чи це гірше?", listing=OPPOSITE)
