"""Makes up the pages of a batch of papers: their columns, running heads and page numbers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from problembank.exam.records import Exam, Paper
from problembank.export.layouts import Layouts
from problembank.export.typst import contents
from problembank.export.typst.binding import Gathering
from problembank.export.typst.flow import Item, Placed, columns
from problembank.export.typst.pieces import Piece, Typecase, piece
from problembank.export.typst.preamble import Preamble

_SIZES = {"a4": (595.276, 841.89), "letter": (612.0, 792.0)}
_ABOVE = 25 / 45  # the share of the margins at head and foot that is at the head


@dataclass(frozen=True)
class Press:
    """What a worker needs besides its papers."""

    exam: Exam
    paper: Preamble
    solutions: Preamble
    key: Preamble

    @classmethod
    def set_up(cls, exam: Exam, layouts: Layouts) -> Press:
        names = "paper.typ", "solutions.typ", "key.typ"
        preambles = (Preamble.load(layouts, name, exam.paper_size) for name in names)
        return cls(replace(exam, papers=(), withdrawn=()), *preambles)


class Booklet(NamedTuple):
    """Pages that belong together, and the name of their bookmark."""

    name: str
    pages: list[list[Placed]]


class Batch:
    """Make the papers before the solutions, which then reuse their statements and figures."""

    def __init__(self, press: Press, papers: Sequence[Paper]) -> None:
        self.case = Typecase()
        self._press = press
        self._papers = papers
        self._solutions: list[list[Item]] = []

    def papers(self) -> list[Booklet]:
        exam, flows = self._press.exam, []
        for paper in self._papers:
            texts = [question.content() for question in paper.questions]
            flows.append(list(contents.exam_paper(exam, paper, texts)))
            self._solutions.append(list(contents.solutions(exam, paper, texts)))
        return self._booklets(self._press.paper, flows, "paper-head", piece("blank-page"))

    def solutions(self) -> list[Booklet]:
        return self._booklets(self._press.solutions, self._solutions, "solutions-head", None)

    def key(self) -> list[Booklet]:
        exam = self._press.exam
        items = [item for paper in self._papers for item in contents.key_entry(exam, paper)]
        head = piece("key-head", title=exam.title)
        self.case.add(self._press.key, [head, *(item.piece for item in items)])
        stacks = columns(items, self.case)
        pages = [[self._above(head), *left] for left in stacks[::2]]
        for page, right in zip(pages, stacks[1::2], strict=False):
            page += [placed._replace(x=self.case.text_width / 2) for placed in right]
        return [Booklet("", pages)]

    def gather(self, booklets: Iterable[Booklet]) -> Gathering:
        gathering = Gathering(*_SIZES[self._press.exam.paper_size])
        left = (gathering.width - self.case.text_width) / 2
        top = (gathering.height - self.case.text_height) * _ABOVE
        for name, pages in booklets:
            for index, page in enumerate(pages):
                gathering.add_page(page, left, top, "" if index else name)
        return gathering

    def _booklets(
        self, preamble: Preamble, flows: list[list[Item]], head: str, padding: Piece | None
    ) -> list[Booklet]:
        """With `padding`, each has an even number of pages, so that the next starts a sheet."""
        identities = [contents.identity(paper) for paper in self._papers]
        heads = [piece(head, None, **identity) for identity in identities]
        pieces = [item.piece for flow in flows for item in flow]
        self.case.add(preamble, [*heads, *pieces, *filter(None, [padding])])
        bodies = [columns(flow, self.case) for flow in flows]
        for body in bodies:
            if padding and len(body) % 2:
                body += columns([Item(padding)], self.case)
        numbers = {length: _page_numbers(length) for length in sorted(set(map(len, bodies)))}
        self.case.add(preamble, [number for run in numbers.values() for number in run])
        return [
            Booklet(
                "  ".join(filter(None, identity.values())),
                [
                    [self._above(own_head), self._above(number), *page]
                    for number, page in zip(numbers[len(body)], body, strict=True)
                ],
            )
            for identity, own_head, body in zip(identities, heads, bodies, strict=True)
        ]

    def _above(self, head: Piece) -> Placed:
        stamp = self.case.stamps[head][0]
        return Placed(stamp, 0.0, -stamp.height)


def _page_numbers(pages: int) -> list[Piece]:
    return [piece("page-number", page=str(page + 1), pages=str(pages)) for page in range(pages)]
