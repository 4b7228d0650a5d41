"""Runs batches of work on every core, and hands back their results in order."""

from __future__ import annotations

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from problembank.errors import ProblembankError

Job = TypeVar("Job")
Result = TypeVar("Result")
Shared = TypeVar("Shared")

_MOST_WORKERS = 8  # each holds a typesetter; more would cost more memory than they save time
_task: tuple[Callable[[Any, Any], Any], Any]
_forking_forbidden = False


def forbid_forking() -> None:
    """Call this before a library starts threads of its own, which Python cannot see.

    A process forked from then on would wait for those threads for ever. So this process starts
    its later workers afresh, as on Windows.
    """
    global _forking_forbidden
    _forking_forbidden = True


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
        jobs: Iterable[Job],
        *,
        least: int = 2,
        expected: int = 0,
    ) -> Iterator[Result]:
        """Yield `function(shared, job)` for each job.

        Windows and macOS start workers afresh, so the function must stand at the top of a module,
        and `shared` (sent once a worker), the jobs and the results must pickle. Fewer than
        the `least` number of jobs would not repay the start, and are run here. Jobs that are made
        as they are needed come with the number `expected`.
        """
        total = len(jobs) if isinstance(jobs, Sized) else expected
        count = min(self.count, total) if total >= least else 1
        results = (
            _in_processes(count, function, shared, jobs)
            if count > 1
            else (function(shared, job) for job in jobs)
        )
        self.report(name, 0, total)
        for done, result in enumerate(results, 1):
            self.report(name, done, total)
            yield result

    @contextmanager
    def meanwhile(self, task: Callable[[], None]) -> Iterator[None]:
        """Do a task that writes files: beside the block where a fork is possible, else first."""
        if self.count < 2 or _start_method() != "fork":
            task()
            yield
            return
        import multiprocessing

        process = multiprocessing.get_context("fork").Process(target=_quietly, args=(task,))
        process.start()
        try:
            yield
            process.join()
        finally:
            process.kill()
            process.join()
        if process.exitcode:
            task()  # it fails again here, where its error can be reported

    def report(self, name: str, done: int, total: int) -> None:
        if self.progress:
            self.progress(name, done, total)


def _quietly(task: Callable[[], None]) -> None:
    try:
        task()
    except BaseException:
        os._exit(1)


def _start_method() -> str:
    """Forking starts at once, but is safe only where no other thread may hold a lock."""
    has_threads = _forking_forbidden or threading.active_count() > 1
    can_fork = sys.platform == "linux" and not has_threads
    return "fork" if can_fork and os.environ.get("PROBLEMBANK_START_METHOD") != "spawn" else "spawn"


def _in_processes(
    count: int, function: Callable[[Shared, Job], Result], shared: Shared, jobs: Iterable[Job]
) -> Iterator[Result]:
    import multiprocessing
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    pool = ProcessPoolExecutor(
        count, multiprocessing.get_context(_start_method()), _start, (function, shared)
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
            "a worker process stopped, perhaps for want of memory",
            "Try again with --workers 1. In a Python script, check that the call stands under "
            'if __name__ == "__main__":',
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start(function: Callable[[Any, Any], Any], shared: Any) -> None:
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
