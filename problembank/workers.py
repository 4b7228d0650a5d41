"""Runs batches of work on every core, and hands back their results in order."""

from __future__ import annotations

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from problembank.errors import ProblembankError

Job = TypeVar("Job")
Result = TypeVar("Result")
Shared = TypeVar("Shared")

_MOST_WORKERS = 8  # each holds a typesetter; more would cost more memory than they save time
_task: tuple[Callable[[Any, Any], Any], Any]


def available_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS)


def batches(items: Sequence[Job], size: int) -> list[Sequence[Job]]:
    """Batches of a fixed size, so that output does not depend on the number of workers."""
    return [items[start : start + size] for start in range(0, len(items), size)]


@dataclass(frozen=True)
class Workers:
    """`progress` is told the name of the work, the jobs done and the jobs in all."""

    count: int = 1
    progress: Callable[[str, int, int], None] | None = None

    def map(
        self,
        name: str,
        function: Callable[[Shared, Job], Result],
        shared: Shared,
        jobs: Sequence[Job],
    ) -> Iterator[Result]:
        """Yield `function(shared, job)` for each job.

        Windows and macOS start workers afresh, so the function must stand at the top of a module,
        and `shared` (sent once a worker), the jobs and the results must pickle.
        """
        count = min(self.count, len(jobs))
        results = (
            _in_processes(count, function, shared, jobs)
            if count > 1
            else (function(shared, job) for job in jobs)
        )
        self.report(name, 0, len(jobs))
        for done, result in enumerate(results, 1):
            self.report(name, done, len(jobs))
            yield result

    def report(self, name: str, done: int, total: int) -> None:
        if self.progress:
            self.progress(name, done, total)


def _in_processes(
    count: int, function: Callable[[Shared, Job], Result], shared: Shared, jobs: Sequence[Job]
) -> Iterator[Result]:
    import multiprocessing
    import threading
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    # Forking starts at once, but is safe only where no other thread may hold a lock.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    method = os.environ.get("PROBLEMBANK_START_METHOD", "fork" if can_fork else "spawn")
    pool = ProcessPoolExecutor(
        count, multiprocessing.get_context(method), _start, (function, shared)
    )
    waiting: deque[Future[Result]] = deque()
    try:
        for job in jobs:
            waiting.append(pool.submit(_run, job))
            if len(waiting) > 2 * count:  # results that nobody has asked for yet cost memory
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool as error:
        raise ProblembankError(
            "a worker process stopped, perhaps for want of memory", "Try again with --workers 1."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start(function: Callable[[Any, Any], Any], shared: Any) -> None:
    import threading

    global _task
    _task = function, shared
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    import multiprocessing

    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


def _run(job: Any) -> Any:
    function, shared = _task
    return function(shared, job)
