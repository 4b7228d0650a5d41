"""The printed exam: papers for the students, and solutions and a key for the instructor."""

from __future__ import annotations

import io
import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from problembank.exam.records import Exam, Paper
from problembank.export.job import Job
from problembank.export.layouts import Layouts
from problembank.export.typst.binding import Book, Gathering
from problembank.export.typst.engine import report
from problembank.export.typst.pages import Batch, Booklet, Press
from problembank.workers import batches

STUDENTS_FOLDER = "for-students"

# A larger batch repeats less typesetting, and takes more memory.
_PAPERS_IN_A_BATCH = 170
_QUESTIONS_IN_A_BATCH = 400
_KEY_LINES_IN_A_BATCH = 2500
_MOST_WORKERS = 4  # each takes up to 200 MB
_LONGEST_NAME = 40


class _Printed(NamedTuple):
    papers: Gathering
    solutions: Gathering
    files: dict[str, bytes]
    lacking: set[str]


def write(job: Job) -> None:
    """Write papers.pdf, solutions.pdf and key.pdf, and if asked, a PDF for each student."""
    press = Press.set_up(job.exam, job.layouts)
    job = replace(job, workers=replace(job.workers, count=min(job.workers.count, _MOST_WORKERS)))
    report(_write_papers(job, press) | _write_key(job, press), job.warn)


def write_paper(
    exam: Exam, paper: Paper, path: Path, layouts: Layouts, warn: Callable[[str], None]
) -> None:
    """Write one paper alone, with the same pages as it has in papers.pdf."""
    batch = Batch(Press.set_up(exam, layouts), [paper])
    path.write_bytes(_alone(exam, paper, batch, *batch.papers()))
    report(batch.case.lacking, warn)


def file_name(paper: Paper) -> str:
    """A name that is safe on every system. The code makes it unique, and never a reserved one."""
    student = paper.student
    text = unicodedata.normalize("NFC", f"{student.id} {student.name}") if student else ""
    kept = "".join(each if unicodedata.category(each)[0] in "LMN" else " " for each in text)
    stem = "-".join(kept.split())[:_LONGEST_NAME].rstrip("-") or "paper"
    return f"{stem}-{re.sub('[^A-Za-z0-9]', '-', paper.code)}.pdf"


def _write_papers(job: Job, press: Press) -> set[str]:
    exam, folder = job.exam, job.folder
    questions = max((len(paper.questions) for paper in exam.papers), default=0)
    most = min(_PAPERS_IN_A_BATCH, _QUESTIONS_IN_A_BATCH // (questions or 1))
    shared, jobs = (press, job.per_student), _even_batches(exam.papers, most)
    if job.per_student:
        (folder / STUDENTS_FOLDER).mkdir(exist_ok=True)
    lacking: set[str] = set()
    with (folder / "papers.pdf").open("wb") as one, (folder / "solutions.pdf").open("wb") as other:
        papers = Book(one, exam.title)
        solutions = Book(other, f"{exam.title}: solutions, for the instructor")
        for printed in job.workers.map("Typesetting papers", _print, shared, jobs):
            papers.add(printed.papers)
            solutions.add(printed.solutions)
            for name, data in printed.files.items():
                (folder / STUDENTS_FOLDER / name).write_bytes(data)
            lacking |= printed.lacking
        papers.finish()
        solutions.finish()
    return lacking


def _write_key(job: Job, press: Press) -> set[str]:
    papers = job.exam.papers
    parts = max((sum(len(each.parts) for each in paper.questions) for paper in papers), default=0)
    jobs = batches(papers, _KEY_LINES_IN_A_BATCH // (parts + 2) or 1)  # each ends a page early
    lacking: set[str] = set()
    with (job.folder / "key.pdf").open("wb") as file:
        key = Book(file, f"{job.exam.title}: key, for the instructor")
        for gathering, more in job.workers.map("Typesetting the key", _print_key, press, jobs):
            key.add(gathering)
            lacking |= more
        key.finish()
    return lacking


def _even_batches(papers: Sequence[Paper], most: int) -> list[Sequence[Paper]]:
    """One batch, or an even number of one size, so that no core waits long for another."""
    if len(papers) <= most // 4:
        return [papers]
    count = 2 * math.ceil(len(papers) / max(most, 1) / 2)
    return batches(papers, math.ceil(len(papers) / count))


def _print(shared: tuple[Press, bool], papers: Sequence[Paper]) -> _Printed:
    press, singly = shared
    batch = Batch(press, papers)
    booklets = batch.papers()
    files = {
        file_name(paper): _alone(press.exam, paper, batch, booklet)
        for paper, booklet in zip(papers, booklets, strict=True)
        if singly
    }
    solutions = batch.solutions()
    return _Printed(batch.gather(booklets), batch.gather(solutions), files, batch.case.lacking)


def _print_key(press: Press, papers: Sequence[Paper]) -> tuple[Gathering, set[str]]:
    batch = Batch(press, papers)
    gathering = batch.gather(batch.key())
    return gathering, batch.case.lacking


def _alone(exam: Exam, paper: Paper, batch: Batch, booklet: Booklet) -> bytes:
    file = io.BytesIO()
    book = Book(file, f"{exam.title}: paper {paper.code}")
    book.add(batch.gather([booklet]))
    book.finish()
    return file.getvalue()
