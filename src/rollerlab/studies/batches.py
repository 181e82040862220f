"""The points of a sweep in batches that share a model, and the work that one worker does on a batch."""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from rollerlab.case.base import Case
from rollerlab.contact.cache import ModelCache
from rollerlab.errors import RollerlabError
from rollerlab.registry import Batch, Kind, case_kinds
from rollerlab.solving import solve
from rollerlab.values.catalogue import tabled_values

BATCH_SIZE = 20
"""Points between two entries in the journal, at some 30 ms each."""

Chain = list[Batch]
"""Batches that share one model. The first holds a single point: it makes the model that the others wait for."""

_worker = threading.local()
"""Holds the model that this worker used last, and the name of its kind."""


@dataclass(frozen=True)
class Outcome:
    """What became of one point. It has either an `error`, or `values` by their dotted keys."""

    error: str = ""
    warnings: list[str] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    condensations: int = 0


def kind_of(batch: Batch) -> Kind:
    first_case = next(iter(batch.cases.values()))
    return case_kinds()[first_case.kind]


def chains_of(cases: Mapping[int, Case], done: Mapping[int, Outcome]) -> list[Chain]:
    """The work that is left. All cases are grouped, `done` or not, so that a resumed sweep uses the same meshes."""
    by_kind: dict[str, dict[int, Case]] = defaultdict(dict)
    for number, case in cases.items():
        by_kind[case.kind][number] = case
    chains = []
    for name, alike in by_kind.items():
        for group in case_kinds()[name].batches(alike):
            numbers = [number for number in group.cases if number not in done]
            if numbers:
                chains.append(_chain(group, numbers))
    return chains


def _chain(group: Batch, numbers: list[int]) -> Chain:
    cuts = [numbers[:1]]
    cuts += [numbers[start : start + BATCH_SIZE] for start in range(1, len(numbers), BATCH_SIZE)]
    return [Batch({number: group.cases[number] for number in cut}, group.plan) for cut in cuts]


def solve_batch(batch: Batch, cache: Callable[[], ModelCache] | None, stress: bool) -> dict[int, Outcome]:
    """The outcome of each point by its number. This runs in a worker, which opens the cache by calling `cache`."""
    kind = kind_of(batch)
    model = _model_for(kind, batch, cache() if cache else None)
    outcomes = {}
    for number, case in batch.cases.items():
        before = _condensations(model)
        try:
            if batch.plan is not None:
                kind.follow_plan(model, case, batch.plan)
            result = solve(case, model, stress)
            outcomes[number] = Outcome(
                warnings=result.warnings, values=tabled_values(result), condensations=_condensations(model) - before
            )
        except RollerlabError as error:
            outcomes[number] = Outcome(error=str(error))
        except Exception as error:  # whatever one point does, the rest go on
            outcomes[number] = Outcome(error=repr(error))
    return outcomes


def _model_for(kind: Kind, batch: Batch, cache: ModelCache | None) -> Any:
    """A batch with a plan goes on with the worker's last model, which may hold that plan already."""
    has_model = getattr(_worker, "kind_name", None) == kind.name and _worker.model is not None
    if has_model and batch.plan is not None:
        _worker.model.cache = cache
    else:
        _worker.model = kind.new_model(cache)
        _worker.kind_name = kind.name
    return _worker.model


def _condensations(model: Any) -> int:
    return 0 if model is None else model.condensations
