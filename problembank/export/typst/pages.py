"""Hands an exam's papers to the layouts, as calls of the functions that they define."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from problembank.content import Content
from problembank.exam.records import Exam, Paper, Part, Question
from problembank.export.typst import wording
from problembank.export.typst.source import Source, array, record, words


class Sheet(NamedTuple):
    """A paper with its questions' text unpacked, which its pages and its solutions both need."""

    paper: Paper
    contents: tuple[Content, ...]

    @classmethod
    def of(cls, paper: Paper) -> Sheet:
        return cls(paper, tuple(question.content() for question in paper.questions))


def papers(exam: Exam, sheets: Sequence[Sheet]) -> str:
    """The students' pages. Their layout is given no answer, so that none can print one."""
    source = Source()
    heading = _exam(source, exam)
    for sheet in sheets:
        parts = [part for question in sheet.paper.questions for part in question.parts]
        paper = record(
            **_identity(exam, sheet.paper),
            rules=source.bind(words(wording.rules(exam, parts))),
            questions=_each(sheet, lambda *pair: record(**_question(source, exam, *pair))),
        )
        source.call("exam-paper", heading, paper)
    return str(source)


def solutions(exam: Exam, sheets: Sequence[Sheet]) -> str:
    source = Source()
    heading = _exam(source, exam)

    def solved(question: Question, content: Content) -> str:
        answers = (words(wording.answer(part, exam.decimal_mark)) for part in question.parts)
        return record(
            **_question(source, exam, question, content),
            answers=array(answers),
            solution=source.blocks(content.solution),
        )

    for sheet in sheets:
        paper = record(**_identity(exam, sheet.paper), questions=_each(sheet, solved))
        source.call("paper-solutions", heading, paper)
    return str(source)


def key(exam: Exam, batch: Sequence[Paper]) -> str:
    source = Source()

    def row(part: Part) -> str:
        return record(
            label=words(part.label),
            answer=words(wording.answer(part, exam.decimal_mark)),
            accepted=words(wording.accepted(part, exam.decimal_mark)),
            points=words(wording.number(part.points, exam.decimal_mark)),
        )

    def entry(paper: Paper) -> str:
        parts = (part for question in paper.questions for part in question.parts)
        return record(**_identity(exam, paper), parts=array(map(row, parts)))

    source.call("marking-key", _exam(source, exam), array(map(entry, batch)))
    return str(source)


def _each(sheet: Sheet, write: Callable[[Question, Content], str]) -> str:
    return array(map(write, sheet.paper.questions, sheet.contents))


def _exam(source: Source, exam: Exam) -> str:
    return source.bind(
        record(
            title=words(exam.title),
            course=words(exam.course),
            date=words(exam.date),
            duration=words(exam.duration),
            instructions=source.blocks(exam.instructions),
            formula_sheet=source.blocks(exam.formula_sheet),
        )
    )


def _identity(exam: Exam, paper: Paper) -> dict[str, str]:
    student = paper.student
    return {
        "code": words(paper.code),
        "name": words(" ".join(student.name.split()) if student else ""),
        "id": words(" ".join(student.id.split()) if student else ""),
        "points": words(wording.number(paper.points, exam.decimal_mark)),
    }


def _question(source: Source, exam: Exam, question: Question, content: Content) -> dict[str, str]:
    parts = (
        record(
            label=words(part.label),
            ask=source.line(ask),
            points=words(wording.points(part.points, exam.decimal_mark)),
            unit=words(wording.unit(part)),
            choices=array(map(words, part.choices)),
        )
        for part, ask in zip(question.parts, content.asks, strict=True)
    )
    return {
        "number": words(str(question.number)),
        "title": words(question.title),
        "points": words(wording.points(question.points, exam.decimal_mark)),
        "statement": source.blocks(content.statement),
        "figure": source.block(content.figure) if content.figure else "none",
        "parts": array(map(source.bind, parts)),
    }
