"""Writes `moodle.xml`: every question of every paper, for Moodle's question bank."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from typing import NamedTuple

from problembank.exam.records import Question
from problembank.export import lms
from problembank.export.job import Job
from problembank.export.moodle import cloze
from problembank.export.moodle.question import (
    BATCH,
    LEAST_BATCHES_FOR_WORKERS,
    Category,
    Cloze,
    Renderer,
    plan_categories,
    warn_of_size,
)
from problembank.export.moodle.text import Files
from problembank.workers import batches

FILE = "moodle.xml"


class _Batch(NamedTuple):
    """`opens` is the path of the questions' category if they are its first, and otherwise empty."""

    opens: tuple[str, ...]
    questions: Sequence[Question]


def write(job: Job) -> None:
    categories = plan_categories(job, lms.digest(job))
    warn_of_size(job, FILE)
    _warn_of_marks(job, categories)
    work = []
    for category in categories:
        first, *rest = batches(category.questions, BATCH) or [[]]
        work.append(_Batch(category.path, first))
        work += [_Batch((), questions) for questions in rest]
    with (job.folder / FILE).open("wb") as file:
        file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
        file.writelines(
            job.workers.map(
                "Moodle questions",
                _xml,
                Renderer(job),
                work,
                least=LEAST_BATCHES_FOR_WORKERS,
            )
        )
        file.write(b"</quiz>\n")


def _warn_of_marks(job: Job, categories: list[Category]) -> None:
    differing = []
    for category in categories:
        for question in category.questions[:1]:
            mark = sum(cloze.weights(tuple(part.points for part in question.parts)))
            if abs(mark - question.points) > 1e-4:
                differing.append(f"{question.problem} has {mark} for {question.points:g}")
    if differing:
        job.warn(
            f"Moodle weights a question's parts by whole numbers, so in {FILE} some marks differ "
            f"from the points: {', '.join(dict.fromkeys(differing))}. The parts keep their "
            "proportions. Set each question's maximum mark in the quiz, or use --format mbz."
        )


def _xml(renderer: Renderer, batch: _Batch) -> bytes:
    path, questions = batch
    xml = renderer.layouts.render("moodle-category.xml", path=_path(path)) if path else ""
    entries = (_entry(question.code, renderer.render(question)) for question in questions)
    return (xml + renderer.layouts.render("moodle-questions.xml", questions=entries)).encode()


def _entry(code: str, rendered: Cloze) -> tuple[object, ...]:
    text = _cdata(rendered.text), _encoded(rendered.files)
    solution = _cdata(rendered.solution), _encoded(rendered.solution_files)
    return _cdata(rendered.name), code, *text, *solution


def _path(names: tuple[str, ...]) -> str:
    return _cdata("/".join(("$course$", "top", *map(_step, names))))


def _step(name: str) -> str:
    """Two slashes are a literal one. Moodle trims the blank that keeps them from a separator."""
    before = " " if name.startswith("/") else ""
    after = " " if name.endswith("/") else ""
    return before + name.replace("/", "//") + after


def _cdata(text: str) -> str:
    """Moodle's reader loses the blanks between escaped characters, but keeps them in CDATA."""
    return f"<![CDATA[{text.replace(']]>', ']]]]><![CDATA[>')}]]>"


def _encoded(files: Files) -> list[tuple[str, str]]:
    return [(name, b64encode(data).decode("ascii")) for name, data in files]
