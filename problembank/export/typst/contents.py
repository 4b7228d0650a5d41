"""What a paper, its solutions and its entry in the key consist of, as pieces for the layouts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest

from problembank.content import Block, Blocks, Content, Equation, Heading, Paragraph, Picture
from problembank.exam.records import Exam, Paper, Question
from problembank.export.typst import wording
from problembank.export.typst.flow import Item
from problembank.export.typst.pieces import Piece, piece

_LEAST_ROOM = 100.0  # points


def identity(paper: Paper) -> dict[str, str]:
    name, id_ = (paper.student.name, paper.student.id) if paper.student else ("", "")
    return {"code": paper.code, "name": " ".join(name.split()), "id": " ".join(id_.split())}


def exam_paper(exam: Exam, paper: Paper, contents: Sequence[Content]) -> Iterator[Item]:
    """No answer is read here, so no layout can print one."""
    about = {"course": exam.course, "date": exam.date, "duration": exam.duration}
    yield Item(piece("title-block", None, title=exam.title, **about))
    total = wording.number(paper.points, exam.decimal_mark)
    yield Item(piece("student-block", None, points=total, **identity(paper)))
    yield from _blocks("text-block", exam.instructions)
    parts = [part for question in paper.questions for part in question.parts]
    yield Item(piece("rules-block", text=wording.rules(exam, parts)))
    for question, content in zip(paper.questions, contents, strict=True):
        yield from (item._replace(sticky=True) for item in _asked(exam, question, content))
        calculations = str(sum(not part.choices for part in question.parts))
        room = piece("working-room", calculations=calculations)
        yield Item(room, least=_LEAST_ROOM, eager=question is paper.questions[0])
    if exam.formula_sheet:
        yield Item(piece("formula-sheet-title"), sticky=True, fresh=True)
        yield from _blocks("text-block", exam.formula_sheet)


def solutions(exam: Exam, paper: Paper, contents: Sequence[Content]) -> Iterator[Item]:
    yield Item(piece("solutions-title", title=exam.title), sticky=True)
    for question, content in zip(paper.questions, contents, strict=True):
        heading = piece("solved-problem", None, title=question.title, **_numbers(exam, question))
        yield Item(heading, sticky=True)
        yield from (item._replace(sticky=True) for item in _statement(content))
        for part, ask in zip(question.parts, content.asks, strict=True):
            answer = wording.answer(part, exam.decimal_mark)
            row = piece("solved-part", Paragraph(ask), label=part.label, answer=answer)
            yield Item(row, sticky=part is not question.parts[-1])
        if content.solution:
            yield Item(piece("solution-start"), sticky=True)
            yield from _blocks("solution-block", content.solution)


def key_entry(exam: Exam, paper: Paper) -> Iterator[Item]:
    yield Item(piece("key-paper", None, **identity(paper)), sticky=True)
    parts = [part for question in paper.questions for part in question.parts]
    for part in parts:
        row = piece(
            "key-part",
            label=part.label,
            answer=wording.answer(part, exam.decimal_mark),
            accepted=wording.accepted(part, exam.decimal_mark),
            points=wording.number(part.points, exam.decimal_mark),
        )
        yield Item(row, sticky=part is not parts[-1])


def _numbers(exam: Exam, question: Question) -> dict[str, str]:
    points = wording.points(question.points, exam.decimal_mark)
    return {"number": str(question.number), "points": points}


def _asked(exam: Exam, question: Question, content: Content) -> Iterator[Item]:
    """The problem's title is left out: it often names the method, or the answer."""
    yield Item(piece("problem", None, **_numbers(exam, question)))
    yield from _statement(content)
    for part, ask in zip(question.parts, content.asks, strict=True):
        row = piece(
            "part",
            Paragraph(ask),
            label=part.label,
            points=wording.points(part.points, exam.decimal_mark),
            unit=wording.unit(part),
            choices=part.choices,
        )
        yield Item(row)


def _statement(content: Content) -> Iterator[Item]:
    return _blocks("text-block", (*content.statement, *filter(None, [content.figure])))


def _blocks(function: str, blocks: Blocks) -> Iterator[Item]:
    """A heading stays with what follows, and so does the sentence that leads to a display."""
    for block, following in zip_longest(blocks, blocks[1:]):
        leads = isinstance(block, Paragraph) and isinstance(following, Equation | Picture)
        yield Item(_block(function, block), leads or isinstance(block, Heading))


@lru_cache(maxsize=512)  # so that papers share one copy of a photograph
def _block(function: str, block: Block) -> Piece:
    return piece(function, block, kind=type(block).__name__.lower())
