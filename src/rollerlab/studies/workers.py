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
"""Room to condense one model on a usual mesh."""
_CONNECT_SECONDS = 10
"""A scheduler that is running answers at once."""
_WORKER_SECONDS = 120
"""A cluster's first worker may still have to start."""


class InProcess(Executor):
    """Does each job at once, in the caller's own process."""

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(function(*arguments, **named))
        return future


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def default_workers(memory: float) -> int:
    """One for each core, as far as `memory`, in bytes, allows."""
    affordable = int(memory / _BYTES_PER_WORKER)
    return max(min(cores(), affordable), 1)


def _start_worker(threads: int) -> None:
    os.environ["MKL_NUM_THREADS"] = str(threads)
    os.environ["OPENBLAS_NUM_THREADS"] = str(threads)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends its workers
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent:
        wait([parent.sentinel])
        os._exit(1)


@contextmanager
def local_workers(count: int) -> Iterator[Executor]:
    """A pool of `count` processes that share the cores. An error or Ctrl-C ends them at once."""
    if count <= 1:
        yield InProcess()
        return
    others = set(multiprocessing.active_children())
    threads = max(cores() // count, 1)
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(count, context, initializer=_start_worker, initargs=(threads,))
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
    """The workers of a Dask cluster. Its scheduler gives the batches of a worker that dies to the others."""
    try:
        from distributed import Client
    except ImportError:
        problem = "needs Dask; install rollerlab with its extra, as in pip install '.[cluster]'"
        raise InputError("--scheduler", problem) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        problem = f"no Dask scheduler answers at '{address}' ({error}); check the address"
        raise InputError("--scheduler", problem) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            raise InputError("--scheduler", f"'{address}' has no workers; start some with `dask worker`") from None
        yield client.get_executor(pure=False)
