"""Where batches run: in this process, in local processes, or on a Dask cluster.

This module loads no numerical library, so that a new process can set its threads before one starts.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from typing import Any

from rollerlab.errors import InputError

_BYTES_PER_WORKER = 4e9
_CONNECT_SECONDS = 10
_WORKER_SECONDS = 120


class InProcess(Executor):
    def submit(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(function(*arguments, **named))
        return future


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def default_workers(memory: float) -> int:
    return max(min(cores(), int(memory / _BYTES_PER_WORKER)), 1)


def _start_worker(threads: int) -> None:
    os.environ.update(dict.fromkeys(("MKL_NUM_THREADS", "OPENBLAS_NUM_THREADS"), str(threads)))
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends its workers
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        wait([parent.sentinel])
        os._exit(1)


@contextmanager
def local_workers(count: int) -> Iterator[Executor]:
    if count <= 1:
        yield InProcess()
        return
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start_worker, (max(cores() // count, 1),))
    try:
        yield pool
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def cluster_workers(address: str) -> Iterator[Executor]:
    """The scheduler gives the batches of a worker that dies to the others."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler", "needs Dask; install rollerlab with its extra, as in pip install '.[cluster]'"
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            "--scheduler", f"no Dask scheduler answers at '{address}' ({error}); check the address"
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            raise InputError("--scheduler", f"'{address}' has no workers; start some with `dask worker`") from None
        yield client.get_executor(pure=False)
