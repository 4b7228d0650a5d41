"""What a format's `write(job)` is given."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from problembank.exam.records import Exam
from problembank.export.layouts import Layouts
from problembank.workers import Workers


@dataclass(frozen=True)
class Job:
    """`folder` exists. With `per_student`, papers are also written as one PDF each."""

    exam: Exam
    folder: Path
    warn: Callable[[str], None]
    layouts: Layouts = field(default_factory=Layouts)
    workers: Workers = field(default_factory=Workers)
    per_student: bool = False
