"""The printed exam: papers for the students, and solutions and a key for the instructor."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

from problembank.exam.records import Exam, Paper
from problembank.export.job import Job
from problembank.export.layouts import Layouts
from problembank.export.typst import pages
from problembank.export.typst.engine import Output, report, typeset
from problembank.export.typst.joining import Joiner
from problembank.export.typst.preamble import Preamble
from problembank.export.typst.source import words
from problembank.workers import batches

STUDENTS_FOLDER = "for-students"

# Typst keeps what it computed for its last ten documents, so these sizes set a worker's memory.
_QUESTIONS_IN_A_BATCH = 20
_KEY_LINES_IN_A_BATCH = 1000
_LONGEST_NAME = 40


@dataclass(frozen=True)
class _Press:
    """What a worker needs besides its papers."""

    exam: Exam
    paper: Preamble
    solutions: Preamble
    key: Preamble

    @classmethod
    def set_up(cls, exam: Exam, layouts: Layouts) -> _Press:
        names = "paper.typ", "solutions.typ", "key.typ"
        preambles = (Preamble.load(layouts, name, exam.paper_size) for name in names)
        return cls(replace(exam, papers=(), withdrawn=()), *preambles)


def write(job: Job) -> None:
    """Write papers.pdf, solutions.pdf and key.pdf, and if asked, a PDF for each student."""
    papers, title = job.exam.papers, job.exam.title
    press = _Press.set_up(job.exam, job.layouts)
    questions = max((len(paper.questions) for paper in papers), default=0)
    lines = max((sum(len(each.parts) for each in paper.questions) for paper in papers), default=0)
    small = batches(papers, max(1, _QUESTIONS_IN_A_BATCH // max(1, questions)))
    large = batches(papers, max(1, _KEY_LINES_IN_A_BATCH // (lines + 2)))

    files = {"papers.pdf": title, "solutions.pdf": f"{title}: solutions, for the instructor"}
    typesets = job.workers.map("Typesetting papers", _papers_and_solutions, press, small)
    lacking = _join(job.folder, files, typesets)
    files = {"key.pdf": f"{title}: key, for the instructor"}
    lacking |= _join(job.folder, files, job.workers.map("Typesetting the key", _key, press, large))
    if job.per_student:
        lacking |= _write_singly(job, press)
    report(lacking, job.warn)


def write_paper(
    exam: Exam, paper: Paper, path: Path, layouts: Layouts, warn: Callable[[str], None]
) -> None:
    """Write one paper alone, with the same pages as it has in papers.pdf."""
    output = _single(_Press.set_up(exam, layouts), paper)
    path.write_bytes(output.data)
    report(output.lacking, warn)


def file_name(paper: Paper) -> str:
    """A name that is safe on every system. The code makes it unique, and never a reserved one."""
    student = paper.student
    text = unicodedata.normalize("NFC", f"{student.id} {student.name}") if student else ""
    kept = "".join(each if unicodedata.category(each)[0] in "LMN" else " " for each in text)
    stem = "-".join(kept.split())[:_LONGEST_NAME].rstrip("-") or "paper"
    return f"{stem}-{re.sub('[^A-Za-z0-9]', '-', paper.code)}.pdf"


def _join(folder: Path, titles: dict[str, str], results: Iterable[tuple[Output, ...]]) -> set[str]:
    """Add each batch's outputs to the files, in turn."""
    lacking: set[str] = set()
    with ExitStack() as stack:
        joiners = [
            Joiner(stack.enter_context((folder / name).open("wb")), title)
            for name, title in titles.items()
        ]
        for outputs in results:
            for joiner, output in zip(joiners, outputs, strict=True):
                joiner.add(output.data)
                lacking |= output.lacking
        for joiner in joiners:
            joiner.finish()
    return lacking


def _write_singly(job: Job, press: _Press) -> set[str]:
    folder = job.folder / STUDENTS_FOLDER
    folder.mkdir(exist_ok=True)
    papers = job.exam.papers
    outputs = job.workers.map("Typesetting a PDF for each student", _single, press, papers)
    lacking: set[str] = set()
    for output, paper in zip(outputs, papers, strict=True):
        (folder / file_name(paper)).write_bytes(output.data)
        lacking |= output.lacking
    return lacking


def _papers_and_solutions(press: _Press, batch: Sequence[Paper]) -> tuple[Output, ...]:
    """Both in one worker, where Typst reads each figure once."""
    sheets = [pages.Sheet.of(paper) for paper in batch]
    return (
        typeset(press.paper, pages.papers(press.exam, sheets)),
        typeset(press.solutions, pages.solutions(press.exam, sheets)),
    )


def _key(press: _Press, batch: Sequence[Paper]) -> tuple[Output, ...]:
    return (typeset(press.key, pages.key(press.exam, batch)),)


def _single(press: _Press, paper: Paper) -> Output:
    title = f"#set document(title: {words(f'{press.exam.title}: paper {paper.code}')})\n"
    code = title + pages.papers(press.exam, [pages.Sheet.of(paper)])
    return typeset(press.paper, code, tagged=True)
