"""Marks submissions against a key, and writes the marks, the report and the feedback."""

from __future__ import annotations

import gc
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, get_args

from problembank.errors import Place, ProblembankError
from problembank.exam.key_reader import key_file, read_for_marking
from problembank.export.job import Job
from problembank.export.layouts import Layouts
from problembank.folders import replacing
from problembank.grading.outputs import write_tables
from problembank.grading.overrides import COLUMNS, Overrides, read_overrides
from problembank.grading.records import Query, Script
from problembank.grading.register import Register
from problembank.grading.report import make_report
from problembank.grading.scripts import Policy, mark_class
from problembank.grading.submissions import read_submissions
from problembank.tables import write_csv
from problembank.workers import Workers

_FEEDBACK = "feedback"
_OVERRIDES = ("overrides.csv", "overrides.xlsx", "overrides.ods")


class Grade(NamedTuple):
    """A row of grades.csv. There are no points where there was nothing to mark."""

    student: str
    name: str
    paper: str
    points: float | None
    out_of: float | None
    status: str


@dataclass(frozen=True)
class Graded:
    """`files` names what was written into `folder`; `review` holds the rows of review.csv.

    `notes` say, for each table that was read, which columns were used and which were left out.
    """

    folder: Path
    files: tuple[str, ...]
    overrides: Path
    grades: tuple[Grade, ...]
    review: tuple[Query, ...]
    notes: tuple[str, ...] = ()


@contextmanager
def _without_collection() -> Iterator[None]:
    """A large key is millions of objects with no cycles, which need no scanning for garbage."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collection()
def grade(
    key: str | Path,
    submissions: str | Path | Iterable[str | Path],
    out: str | Path | None = None,
    *,
    attempt: Policy = "best",
    overrides: str | Path | None = None,
    feedback: bool = True,
    layouts: str | Path | None = None,
    workers: Workers | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> Graded:
    """Mark the submissions into `out`, by default the folder `marks` beside the key.

    `attempt` says which of a student's attempts counts. `overrides` is by default overrides.csv
    in `out`, which is started if it is absent and never changed.
    """
    if attempt not in get_args(Policy):
        raise ProblembankError(f"cannot count the {attempt} attempt", "Use best, first or last.")
    key = key_file(key)
    folder = key.parent / "marks" if out is None else Path(out)
    if (folder / "key.json").exists() and (folder / "key.csv").exists():
        folder /= "marks"  # the marks would otherwise replace a build
    paths = (
        [Path(submissions)] if isinstance(submissions, str | Path) else [*map(Path, submissions)]
    )
    workers = workers or Workers()

    workers.report("Marking", 0, 3)
    register = Register(read_for_marking(key, text=feedback))
    workers.report("Marking", 1, 3)
    notes: list[str] = []
    attempts, queries = read_submissions(paths, register, warn, notes.append)
    if not attempts:
        place = Place(str(paths[0])) if paths else None
        raise ProblembankError("there are no submissions", "Add a row for each student.", place)
    overrides = _find_overrides(folder) if overrides is None else Path(overrides)
    decisions = (
        read_overrides(overrides, register, warn, notes.append) if overrides else Overrides()
    )
    workers.report("Marking", 2, 3)
    scripts, doubts = mark_class(attempts, register, decisions, attempt)
    queries += doubts
    workers.report("Marking", 3, 3)

    with replacing(folder, warn, hand_over=_OVERRIDES) as staging:
        job = Job(
            register.exam, staging, warn, Layouts(Path(layouts) if layouts else None), workers
        )
        review = _write(job, scripts, queries, feedback)
        files = tuple(sorted(path.name for path in staging.iterdir()))
        if overrides is None:
            overrides = folder / _OVERRIDES[0]
            write_csv(staging / overrides.name, [COLUMNS], register.exam.decimal_mark)
    return Graded(
        folder, files, overrides, tuple(map(_grade, scripts)), tuple(review), tuple(notes)
    )


def _find_overrides(folder: Path) -> Path | None:
    """Excel offers to save a CSV file as a workbook, and leaves the empty original beside it."""
    found = [folder / name for name in _OVERRIDES if (folder / name).exists()]
    if len(found) > 1 and found[0].suffix == ".csv" and len(found[0].read_bytes().split()) <= 1:
        del found[0]
    if len(found) > 1:
        raise ProblembankError(
            f"there is both {found[0].name} and {found[1].name}",
            "Keep your overrides in one of them, and delete the other.",
            Place(str(folder)),
        )
    return found[0] if found else None


def _write(
    job: Job, scripts: Sequence[Script], queries: Sequence[Query], feedback: bool
) -> Sequence[Query]:
    """Returns the review list, to which the report may add."""
    with job.workers.meanwhile(lambda: write_tables(job.folder, job.exam, scripts, queries)):
        report = make_report(job.exam, scripts, queries)
    if len(report.queries) > len(queries):  # seldom, so the tables do not wait for the report
        write_tables(job.folder, job.exam, scripts, report.queries)
    page = job.layouts.render("report.html", report=report)
    (job.folder / "report.html").write_text(page, "utf-8", "replace", newline="\n")
    for part in report.parts:
        if part.warning:
            job.warn(f"part {part.label}: {part.warning}. Check its wording and its key.")
    counted = [script for script in scripts if script.counts]
    if feedback and counted:
        _write_feedback(replace(job, folder=job.folder / _FEEDBACK), counted)
    return report.queries


def _write_feedback(job: Job, scripts: Sequence[Script]) -> None:
    from problembank.export.pdf.feedback import Entry, MarkedPaper, write_feedback

    sheets = [
        MarkedPaper(
            script.attempt.student,
            [
                Entry(answer.question, answer.part, answer.typed, verdict, points, out_of, note)
                for answer, verdict, points, out_of, note, *_ in script.marks
            ],
        )
        for script in scripts
    ]
    job.folder.mkdir()
    write_feedback(job, sheets)


def _grade(script: Script) -> Grade:
    attempt = script.attempt
    points, out_of = (script.points, script.out_of) if script.marks else (None, None)
    student = attempt.student
    return Grade(student.id, student.name, attempt.paper, points, out_of, attempt.status)
