"""Warnings and progress, on standard error."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from rich.progress import Progress

    from problembank.workers import Workers

_QUIET_SECONDS = 1.0
_FRAME_SECONDS = 0.1

workers_option = click.option(
    "--workers",
    "count",
    type=click.IntRange(1, 61),
    metavar="N",
    help="Processes to use. By default, one a core.",
)


class _Bar:
    """Appears once the work has taken a second. It runs no thread, so workers can be forked."""

    def __init__(self) -> None:
        self.due = monotonic() + _QUIET_SECONDS
        self.progress: Progress | None = None

    def update(self, name: str, done: int, total: int) -> None:
        if monotonic() < self.due and (done or self.progress is None):
            return
        self.due = monotonic() + _FRAME_SECONDS
        if self.progress is None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TaskProgressColumn

            columns = ("{task.description}", BarColumn(), TaskProgressColumn())
            self.progress = Progress(
                *columns, console=Console(stderr=True), auto_refresh=False, transient=True
            )
            self.progress.add_task(name)
            self.progress.start()
        task = self.progress.task_ids[0]
        self.progress.update(task, description=name, completed=done, total=total, refresh=True)

    def clear(self) -> None:
        if self.progress:
            self.progress.stop()
            self.progress = None


_bars: list[_Bar] = []


def warn(message: str) -> None:
    for bar in _bars:
        bar.clear()
    click.echo(click.style("Warning: ", fg="yellow", bold=True) + message, err=True)


@contextmanager
def workers(count: int | None = None) -> Iterator[Workers]:
    """Workers that show their progress on a terminal, and are quiet in a pipe."""
    from problembank.workers import Workers, available_cores

    bar = _Bar()
    _bars.append(bar)
    try:
        yield Workers(count or available_cores(), bar.update if sys.stderr.isatty() else None)
    finally:
        _bars.pop().clear()


def quoted(path: object) -> str:
    """A path as it can be typed back into any shell."""
    return f'"{path}"' if any(sign in str(path) for sign in " &()'") else str(path)
