"""The points of a sweep in batches that share a condensed model, and the work that one worker does on a batch."""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from rollerlab.case.base import Case
from rollerlab.kinds.roller.keys import RollerCase
from rollerlab.contact.cache import ModelCache, body_key
from rollerlab.errors import RollerlabError
from rollerlab.mesh.footprint import estimate_footprint
from rollerlab.mesh.plan import MeshPlan, plan_mesh, shared_plan
from rollerlab.kinds.roller.model import RollerModel
from rollerlab.solving import solve
from rollerlab.studies.watched import tabled_values

WIDTH_RATIO = 1.6
"""Widest over narrowest contact on one mesh. A wider range costs more in unknowns than it saves in meshes."""
BATCH = 20
"""Points between two entries in the journal, at some 30 ms each."""
Outcome = dict[str, Any]
_worker = threading.local()


@dataclass(frozen=True)
class Batch:
    """Cases by their number in the sweep. With a `plan`, they start from that mesh."""

    cases: dict[int, Case]
    plan: MeshPlan | None = None


def grouped(cases: Mapping[int, Case]) -> list[Batch]:
    """One large batch for each model. Rollers share one if they differ in load, tilt or profile alone."""
    groups, alike = [], defaultdict(list)
    for number, case in cases.items():
        try:
            if isinstance(case, RollerCase) and case.solver.model == "fem":
                footprint = estimate_footprint(case)
                plan_mesh(case, footprint)
                alike[body_key(case), case.load.end_thrust].append((footprint.half_width, number, case))
                continue
        except RollerlabError:
            pass  # it fails again on its own, and is recorded then
        groups.append(Batch({number: case}))
    for members in alike.values():
        members.sort(key=lambda member: member[:2])
        while members:
            near = [member for member in members if member[0] <= WIDTH_RATIO * members[0][0]]
            members = members[len(near) :]
            rollers = {number: case for _, number, case in sorted(near, key=lambda member: member[1])}
            groups.append(Batch(dict(rollers), shared_plan(list(rollers.values())) if len(near) > 1 else None))
    return groups


def split(group: Batch, numbers: list[int]) -> list[Batch]:
    """The first holds a single point: it condenses the model that the others wait for."""
    cuts = [numbers[:1], *(numbers[start : start + BATCH] for start in range(1, len(numbers), BATCH))]
    return [Batch({number: group.cases[number] for number in cut}, group.plan) for cut in cuts if cut]


def failure(message: str) -> Outcome:
    return {"error": message, "warnings": [], "values": {}, "condensations": 0}


def solve_batch(batch: Batch, cache: Callable[[], ModelCache] | None, stress: bool) -> dict[int, Outcome]:
    """Runs in a worker, which keeps its model for the next batch."""
    model = getattr(_worker, "model", None) if batch.plan else None
    model = _worker.model = model or RollerModel()
    model.cache = cache() if cache else None
    outcomes: dict[int, Outcome] = {}
    for number, case in batch.cases.items():
        before = model.condensations
        try:
            if batch.plan and isinstance(case, RollerCase):
                model.hold(case, batch.plan)
            result = solve(case, model, stress)
            outcomes[number] = {"error": "", "warnings": result.warnings, "values": tabled_values(result)}
            outcomes[number]["condensations"] = model.condensations - before
        except Exception as error:  # whatever one point does, the rest go on
            outcomes[number] = failure(str(error) if isinstance(error, RollerlabError) else repr(error))
    return outcomes
