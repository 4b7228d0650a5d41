"""Whether each variant's text, figure and solution can be printed."""

from __future__ import annotations

from collections.abc import Iterator

from problembank import maths
from problembank.bank.findings import Finding, finding
from problembank.bank.registry import subject_named
from problembank.bank.template import DerivedFigure
from problembank.checking.sample import Sample
from problembank.content import Paragraph
from problembank.errors import ProblembankError
from problembank.exam.questions import Order, make_questions
from problembank.rewording import spans_in

_PRINTED = 20


def pages(sample: Sample) -> Iterator[str | Finding]:
    template = sample.template
    if isinstance(template.figure, DerivedFigure):
        for case in sample.cases:
            if overlaps := subject_named(template.subject).draw(case.variant).overlaps():
                cause = "in the figure, the labels {!r} and {!r} overlap".format(*overlaps[0])
                remedy = "Shorten the names and values, or hide one and state it in the text."
                yield finding(
                    "labels", cause, remedy, template.document.place("model"), case.variant
                )
                break
    cases = sample.drawn[:_PRINTED] + sample.corners[:_PRINTED]
    questions = make_questions([Order(case.variant, "-1") for case in cases])
    for case, question in zip(cases, questions, strict=True):
        content = question.content()
        blocks = (*content.statement, *map(Paragraph, content.asks), *content.solution)
        try:
            for text, style in spans_in(blocks):
                if style == "maths":
                    maths.validate(text)
        except ProblembankError as error:
            yield finding(
                "maths",
                error.cause,
                error.remedy,
                template.document.place("statement"),
                case.variant,
            )
            return
    for passage in template.passages:
        for text, style in spans_in(passage.blocks(sample.drawn[0].variant)):
            if (
                style == "text"
                and (start := text.find("\\")) >= 0
                and text[start + 1 : start + 2].isalpha()
            ):
                command = text[start:].split()[0]
                cause = f"{passage.about}: {command} stands outside maths, and would not typeset"
                remedy = "Put it between dollar signs, and check that they pair up."
                yield finding("maths", cause, remedy, passage.locate(command))
                return
