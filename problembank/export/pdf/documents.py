"""The code of papers, of their solutions and of the key, as calls of the layouts' functions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from problembank.content import Blocks, Content, Paragraph, Picture
from problembank.exam.records import Exam, Paper, Question
from problembank.export.pdf import wording
from problembank.export.pdf.source import (
    Source,
    array,
    boolean,
    record,
    sequence,
    string,
    with_stickiness,
    words,
)

_PAGE_SIZES = {"a4": "(width:210mm,height:297mm)", "letter": "(width:8.5in,height:11in)"}
_AREA = "(width:text-width,height:text-height)"
_LINES_IN_A_COLUMN = 50  # of the key; a longer entry starts where the last one ended


def identity(paper: Paper) -> dict[str, str]:
    name, id_ = (paper.student.name, paper.student.id) if paper.student else ("", "")
    return {"code": paper.code, "name": " ".join(name.split()), "id": " ".join(id_.split())}


def papers_code(source: Source, exam: Exam, papers: Sequence[Paper]) -> str:
    for index, paper in enumerate(papers):
        settings = record(
            index=str(index),
            head=_call("paper-head", **identity(paper)),
            page_number="page-number",
            blank="blank-page()",
            large_print=boolean(source.size.is_large),
            to_be_joined=boolean(not source.tagged),
            **_page(exam),
        )
        source.add(f"_paper({sequence(_paper(source, exam, paper))},..{settings})")
    return str(source)


def solutions_code(source: Source, exam: Exam, papers: Sequence[Paper]) -> str:
    for index, paper in enumerate(papers):
        head = _call("solutions-head", **identity(paper))
        settings = record(index=str(index), head=head, page_number="page-number", **_page(exam))
        source.add(f"_paper({sequence(_solutions(source, exam, paper))},..{settings})")
    return str(source)


def key_code(source: Source, exam: Exam, papers: Sequence[Paper]) -> str:
    entries = sequence(_key_entry(exam, paper) for paper in papers)
    settings = record(head=_call("key-head", title=exam.title), **_page(exam))
    source.add(f"_key({entries},..{settings})")
    return str(source)


def _page(exam: Exam) -> dict[str, str]:
    return {"size": _PAGE_SIZES[exam.paper_size], "area": _AREA}


def _paper(source: Source, exam: Exam, paper: Paper) -> Iterator[str]:
    """No answer is read here, so no layout can print one."""
    yield from _opening(source, exam, paper)
    for question in paper.questions:
        asked = sequence(_asked(source, exam, question))
        calculations = len([part for part in question.parts if not part.choices])
        room = _call("working-room", calculations=str(calculations))
        if source.size.is_large:
            yield f"_large-problem({asked},{room})"
            yield from _turned_pictures(source, question)
        else:
            first = boolean(question is paper.questions[0])
            yield f"_problem({asked},{room},{_AREA},first:{first})"
    if exam.formula_sheet:
        yield source.bind(sequence(_formula_sheet(source, exam.formula_sheet)))


def _solutions(source: Source, exam: Exam, paper: Paper) -> Iterator[str]:
    yield _stacked(_call("solutions-title", title=exam.title), sticky=True)
    for question in paper.questions:
        content = question.content()
        yield _stacked_whole(sequence(_answered(source, exam, question, content)))
        if content.solution:
            yield _stacked("solution-start()", sticky=True)
            yield from _blocks(source, "solution-block", content.solution)


def _opening(source: Source, exam: Exam, paper: Paper) -> Iterator[str]:
    about = {"course": exam.course, "date": exam.date, "duration": exam.duration}
    yield _stacked(_call("title-block", title=exam.title, **about))
    total = wording.number(paper.points, exam.decimal_mark)
    yield _stacked(_call("student-block", points=total, **identity(paper)))
    yield from _blocks(source, "text-block", exam.instructions, heading_level=1)
    parts = [part for question in paper.questions for part in question.parts]
    yield _stacked(_call("rules-block", text=wording.rules(exam, parts)))


def _asked(source: Source, exam: Exam, question: Question) -> Iterator[str]:
    """The problem's title is left out: it often names the method, or the answer."""
    content = question.content()
    heading = _call("problem", **_numbers(exam, question))
    yield _stacked(source.heading(1, string(f"Problem {question.number}"), heading), sticky=True)
    yield from _blocks(source, "text-block", _statement(content))
    for part, ask in zip(question.parts, content.asks, strict=True):
        fields = record(
            label=words(part.label),
            points=words(wording.points(part.points, exam.decimal_mark)),
            unit=words(wording.unit(part)),
            choices=array(map(words, part.choices)),
            body=source.line(ask),
        )
        yield _stacked_whole(f"part({fields})")


def _turned_pictures(source: Source, question: Question) -> Iterator[str]:
    caption = string(f"Figure of problem {question.number}, enlarged")
    for block in _statement(question.content()):
        if isinstance(block, Picture):
            yield f"_turned({caption},{_AREA},{source.picture_arguments(block)})"


def _formula_sheet(source: Source, blocks: Blocks) -> Iterator[str]:
    yield "pagebreak(weak:true)"
    yield _stacked(source.heading(1, string("Formula sheet"), "formula-sheet-title()"), sticky=True)
    yield from _blocks(source, "text-block", blocks)


def _answered(source: Source, exam: Exam, question: Question, content: Content) -> Iterator[str]:
    heading = _call("solved-problem", title=question.title, **_numbers(exam, question))
    yield _stacked(heading, sticky=True)
    yield from _blocks(source, "text-block", _statement(content))
    for part, ask in zip(question.parts, content.asks, strict=True):
        answer = wording.answer(part, exam.decimal_mark)
        fields = record(label=words(part.label), answer=words(answer), body=source.line(ask))
        yield _stacked(f"solved-part({fields})")


def _key_entry(exam: Exam, paper: Paper) -> str:
    lines = list(_key_lines(exam, paper))
    return _stacked_whole(sequence(lines)) if len(lines) <= _LINES_IN_A_COLUMN else sequence(lines)


def _key_lines(exam: Exam, paper: Paper) -> Iterator[str]:
    yield _stacked(_call("key-paper", **identity(paper)), sticky=True)
    for part in (part for question in paper.questions for part in question.parts):
        line = _call(
            "key-part",
            label=part.label,
            answer=wording.answer(part, exam.decimal_mark),
            accepted=wording.accepted(part, exam.decimal_mark),
            points=wording.number(part.points, exam.decimal_mark),
        )
        yield _stacked(line)


def _numbers(exam: Exam, question: Question) -> dict[str, str]:
    points = wording.points(question.points, exam.decimal_mark)
    return {"number": str(question.number), "points": points}


def _statement(content: Content) -> Blocks:
    return (*content.statement, content.figure) if content.figure else content.statement


def _blocks(source: Source, function: str, blocks: Blocks, heading_level: int = 2) -> Iterator[str]:
    for block, sticky in with_stickiness(blocks):
        if isinstance(block, Paragraph):
            body = source.paragraph(block)
        else:
            body = source.block(block, heading_level)
        code = f"{function}({record(kind=string(type(block).__name__.lower()), body=body)})"
        stack = _stacked if isinstance(block, Paragraph) else _stacked_whole
        yield source.bind(stack(code, sticky=sticky))


def _stacked_whole(code: str, *, sticky: bool = False) -> str:
    return f"_stacked-whole({code},sticky:{boolean(sticky)})"


def _stacked(code: str, *, sticky: bool = False) -> str:
    return f"_stacked({code},sticky:{boolean(sticky)})"


def _call(function: str, **fields: str) -> str:
    return f"{function}({record(**{name: words(text) for name, text in fields.items()})})"
