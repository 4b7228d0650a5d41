"""Whether each variant's text, figure and solution can be printed."""

from __future__ import annotations

import re
from collections.abc import Iterator

from problembank import maths
from problembank.bank.findings import Finding, finding
from problembank.bank.registry import subject_named
from problembank.bank.template import DerivedFigure
from problembank.checking.sample import Sample
from problembank.content import Content, Paragraph
from problembank.errors import ProblembankError
from problembank.exam.questions import Order, make_questions
from problembank.rewording import spans_in

_PRINTED = 20
_COMMAND = re.compile(r"\\[^\W\d_]\S*")


def pages(sample: Sample) -> Iterator[Finding]:
    yield from _overlapping_labels(sample)
    cases = sample.drawn[:_PRINTED] + sample.corners[:_PRINTED]
    questions, faults = make_questions([Order(case.variant, "-1") for case in cases])
    yield from faults.values()
    for case, question in zip(cases, questions, strict=True):
        try:
            _validate_maths(question.content())
        except ProblembankError as error:
            place = sample.template.document.place("statement")
            yield finding("maths", error.cause, error.remedy, place, case.variant)
            return
    yield from _latex_outside_maths(sample)


def _overlapping_labels(sample: Sample) -> Iterator[Finding]:
    template = sample.template
    if not isinstance(template.figure, DerivedFigure):
        return
    for case in sample.cases:
        if overlaps := subject_named(template.subject).draw(case.variant).overlaps():
            cause = "in the figure, the labels {!r} and {!r} overlap".format(*overlaps[0])
            remedy = "Shorten the names and values, or hide one and state it in the text."
            yield finding("labels", cause, remedy, template.document.place("model"), case.variant)
            return


def _validate_maths(content: Content) -> None:
    blocks = (*content.statement, *map(Paragraph, content.asks), *content.solution)
    for text, style in spans_in(blocks):
        if style == "maths":
            maths.validate(text)


def _latex_outside_maths(sample: Sample) -> Iterator[Finding]:
    for passage in sample.template.passages:
        for text, style in spans_in(passage.blocks(sample.drawn[0].variant)):
            if style == "text" and (found := _COMMAND.search(text)):
                cause = f"{passage.about}: {found[0]} stands outside maths, and would not typeset"
                remedy = "Put it between dollar signs, and check that they pair up."
                yield finding("maths", cause, remedy, passage.locate(found[0]))
                return
