"""Many variants of one case, into one tidy table."""

from __future__ import annotations

import tempfile
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from rollerlab.contact.cache import ModelCache
from rollerlab.mesh.memory import machine_bytes
from rollerlab.progress import announce, timing
from rollerlab.results import Result, heading, table_of
from rollerlab.studies.batches import BATCH, Batch, Outcome, failure, grouped, solve_batch, split
from rollerlab.studies.journal import append_journal, point_key, read_journal
from rollerlab.studies.points import Point
from rollerlab.studies.watched import headline_keys
from rollerlab.studies.workers import InProcess, cluster_workers, default_workers, local_workers

_QUEUED = 256
Work = Callable[[Batch], dict[int, Outcome]]


@dataclass(frozen=True)
class Execution:
    """With a `journal`, finished points are kept there and taken over by the next call."""

    workers: int | None = None
    scheduler: str | None = None
    cached: bool = False
    journal: Path | None = None


def sweep(points: Sequence[Point], stress: bool = False, how: Execution = Execution(workers=1)) -> Result:
    cases = {number: point.case for number, point in enumerate(points) if point.case}
    keys = {number: point_key(case, stress) for number, case in cases.items()}
    known = read_journal(how.journal) if how.journal else {}
    outcomes = {number: known[key] for number, key in keys.items() if key in known}
    if resumed := len(outcomes):
        announce(f"resuming: {resumed} of {len(points)} points are done")
    with timing() as seconds, tempfile.TemporaryDirectory() as scratch:
        # All points are grouped, done or not, so that a resumed sweep uses the same meshes.
        chains = [
            split(group, [number for number in group.cases if number not in outcomes]) for group in grouped(cases)
        ]
        chains = [chain for chain in chains if chain]
        # Without the user's cache, local workers still share their models through a scratch one.
        shared = None if how.scheduler else partial(ModelCache, Path(scratch))
        cache = ModelCache.of_user if how.cached else shared
        for found in _run(chains, partial(solve_batch, cache=cache, stress=stress), _workers(how, chains)):
            outcomes |= found
            if how.journal:
                append_journal(how.journal, {keys[number]: outcome for number, outcome in found.items()})
            announce(f"{len(outcomes)} of {len(cases)} points")
    return _result(
        points, [outcomes.get(number) or failure(point.error) for number, point in enumerate(points)], resumed, seconds
    )


def _workers(how: Execution, chains: list[list[Batch]]) -> Callable[[], AbstractContextManager[Executor]]:
    """A process is worth its start only for a model of its own, or for some hundred points."""
    if how.scheduler:
        return partial(cluster_workers, how.scheduler)
    meshed = sum(next(iter(chain[0].cases.values())).kind in ("roller", "ring") for chain in chains)
    useful = max(meshed, sum(len(chain) - 1 for chain in chains) * BATCH // 100)
    return partial(local_workers, min(how.workers or default_workers(machine_bytes()), useful))


def _run(
    chains: list[list[Batch]], work: Work, workers: Callable[[], AbstractContextManager[Executor]]
) -> Iterator[dict[int, Outcome]]:
    """The rest of a chain waits for its first batch. After a local worker dies, what it may have held runs alone."""
    waiting, suspects = deque(chains), deque[list[Batch]]()
    while waiting or suspects:
        with workers() as executor:
            running: dict[Future[dict[int, Outcome]], list[Batch]] = {}
            try:
                while waiting or suspects or running:
                    is_alone = bool(suspects)
                    queue, room = (suspects, 1) if is_alone else (waiting, _room(executor))
                    while queue and len(running) < room:
                        future = executor.submit(work, queue[0][0])
                        running[future] = queue.popleft()
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        error = future.exception()
                        if isinstance(error, BrokenExecutor) and not is_alone:
                            raise error
                        batch, *rest = running.pop(future)
                        waiting.extendleft([each] for each in reversed(rest))
                        yield (
                            dict.fromkeys(batch.cases, failure(f"the worker failed: {error!r}"))
                            if error
                            else future.result()
                        )
            except BrokenExecutor:
                suspects.extend(running.values())


def _room(executor: Executor) -> int:
    """Batches in flight. With few, a worker stays with the model that it holds."""
    return 1 if isinstance(executor, InProcess) else getattr(executor, "_max_workers", _QUEUED)


def _result(points: Sequence[Point], outcomes: list[Outcome], resumed: int, seconds: dict[str, float]) -> Result:
    first = next(point.case for point in points if point.case)
    rows = [
        {"index": number, **point.inputs, "status": "failed" if outcome["error"] else "ok"}
        | {key: value for key, value in outcome["values"].items() if key not in point.inputs}
        for number, (point, outcome) in enumerate(zip(points, outcomes, strict=True), start=1)
    ]
    table = table_of(rows) | {
        "error": [each["error"] for each in outcomes],
        "warnings": [" ".join(each["warnings"]) for each in outcomes],
    }
    errors, warned = (list(filter(None, table[name])) for name in ("error", "warnings"))
    warnings = [f"{len(errors)} of {len(points)} points failed; the first: {errors[0]}"] if errors else []
    warnings += [f"{len(warned)} points have warnings; the first: {warned[0]}"] if warned else []
    summary = heading("sweep", first.title, first.resolved(), warnings, first.readings.accounts()) | {
        "varied": list(points[0].inputs),
        "shown": [key for key in headline_keys(first.kind) if key in table],
        "points": len(points),
        "failed": len(errors),
        "resumed": resumed,
        "condensations": sum(outcome["condensations"] for outcome in outcomes),
        "timings": seconds,
    }
    return Result(summary, {"sweep": table})
