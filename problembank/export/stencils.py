"""Renders the variants of a problem once between them, since they differ only in their numbers.

A question is rendered with a stand-in for its code and for each of its numbers. What comes out is
a stencil, which serves every question that has the same packed layout.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from operator import itemgetter

from problembank.errors import ProblembankError
from problembank.exam.packing import BETWEEN, Packed
from problembank.exam.records import Question

Render = Callable[[Question], list[str]]

_PREFIX = "86420975"  # all digits, for a stand-in must be a number in JSON too
_STAND_IN = re.compile(_PREFIX + "([0-9]{7})")
_MOST = 500


class _Stencil:
    def __init__(self, text: str) -> None:
        self._pieces = _STAND_IN.split(text)
        places = [int(index) for index in self._pieces[1::2]]
        start = places[0] if places else 0
        in_a_row = places == list(range(start, start + len(places)))
        self._pick: Callable[[list[str]], Sequence[str]] = (
            itemgetter(slice(start, start + len(places))) if in_a_row else itemgetter(*places)
        )

    def fill(self, values: list[str]) -> str:
        pieces = self._pieces.copy()
        pieces[1::2] = self._pick(values)
        return "".join(pieces)


class Stencils:
    def __init__(self) -> None:
        self._known: dict[Hashable, list[_Stencil] | None] = {}

    def render(self, render: Render, question: Question, kind: Hashable) -> list[str]:
        """The same as `render(question)`, if that copies numbers without looking at them.

        `kind` is all that it reads of the question besides its code and its content.
        """
        if question.packed is None:
            return render(question)
        key = question.packed.layout, kind
        values = [question.code, *question.packed.fillings()]
        if stencils := self._known.get(key):
            return [stencil.fill(values) for stencil in stencils]
        texts = render(question)
        if key not in self._known and len(self._known) < _MOST:
            self._known[key] = _cut(render, question, values, texts)
        return texts


def _cut(
    render: Render, question: Question, values: list[str], texts: list[str]
) -> list[_Stencil] | None:
    """None unless the stencils give back the texts: some digits, as in \\u0007, are no number."""
    assert question.packed is not None
    code, *numbers = (f"{_PREFIX}{index:07}" for index in range(len(values)))
    blank = replace(
        question, code=code, packed=Packed(question.packed.layout, BETWEEN.join(numbers))
    )
    try:
        stencils = [_Stencil(text) for text in render(blank)]
        return stencils if [stencil.fill(values) for stencil in stencils] == texts else None
    except (ProblembankError, ValueError, IndexError):
        return None
