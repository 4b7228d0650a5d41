"""Typesets each distinct piece of an exam once: a heading, a paragraph, a figure, an equation.

Papers share nearly all of their pieces, or differ only in digits. Typst, given whole papers, would
lay out and write every one of them again, at three times the cost.
"""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NewType

from problembank.content import Block, Paragraph
from problembank.exam.packing import decode, encode
from problembank.export.typst import digits
from problembank.export.typst.engine import forget, typeset
from problembank.export.typst.preamble import Preamble
from problembank.export.typst.reading import Stamp, read_pages
from problembank.export.typst.source import Source, array, record, words

# A call of a layout's function, as JSON: that compares quickly, and its only digits are printed.
Piece = NewType("Piece", bytes)

_ENCODER = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"))
_UNPRINTED_DIGITS = re.compile(rb'\[\["picture",|hspace|\\u00')
_WORTH_A_STENCIL = 4  # pieces of one shape
_WORTH_FREEING = 150  # pieces in one document
_AREA = "block(height: text-height)"
_PAGE = (
    "#set page(width: text-width, height: {}, margin: 0pt, columns: 1, fill: none,"
    " header: none, footer: none, background: none, foreground: none)\n"
)


def piece(function: str, body: Block | None = None, **fields: str | Sequence[str]) -> Piece:
    """`function` gets one dictionary: the fields, and `body` if there is one."""
    data = function, fields, encode((body,)) if body else ()
    return Piece(_ENCODER.encode(data).encode("utf-8", "surrogatepass"))


class Typecase:
    """The pieces typeset so far. One that is taller than a page has a stamp for each page."""

    def __init__(self) -> None:
        self.stamps: dict[bytes, Sequence[Stamp]] = {}
        self.lacking: set[str] = set()
        self.text_width = self.text_height = 0.0

    def add(self, preamble: Preamble, pieces: Iterable[Piece]) -> None:
        new = [each for each in dict.fromkeys(pieces) if each not in self.stamps]
        families = _families(new)
        single = [each for each in new if digits.shape_of(each) not in families]
        probes = [probe for shape in families for probe in digits.probes(shape)]
        area, *pages = self._pages(preamble, "auto", probes + single, (_AREA, *digits.SPECIMENS))
        self.text_width, self.text_height = area.width, area.height
        stamps = iter(pages)
        forms = digits.read_forms(islice(stamps, len(digits.SPECIMENS)))
        for shape, family in families.items():
            if stencil := digits.Stencil.cut(shape, next(stamps), next(stamps), forms):
                self._keep(family, map(stencil.fill, family))
        self._keep(single, stamps)
        if rest := [each for each in new if each not in self.stamps]:
            self._keep(rest, self._pages(preamble, "auto", rest))
        for each in new:
            if self.stamps[each][0].height > self.text_height:
                self.stamps[each] = self._pages(preamble, "text-height", [each])

    def _keep(self, pieces: Iterable[bytes], stamps: Iterable[Stamp]) -> None:
        self.stamps.update((each, [stamp]) for each, stamp in zip(pieces, stamps, strict=True))

    def _pages(
        self, preamble: Preamble, height: str, pieces: Sequence[bytes], extras: Sequence[str] = ()
    ) -> list[Stamp]:
        source = Source()
        for code in (*extras, *(_call(source, each) for each in pieces)):
            source.call("page", f"block(width: 100%, {code})")  # in a block, it cannot add pages
        output = typeset(preamble, _PAGE.format(height) + str(source))
        if len(pieces) > _WORTH_FREEING:
            forget()
        self.lacking |= output.lacking
        pages = read_pages(output.data)
        if height == "auto" and len(pages) != len(extras) + len(pieces):
            raise preamble.explain("it prints something outside its functions", "")
        return pages


def _families(pieces: Iterable[bytes]) -> dict[bytes, list[bytes]]:
    """The pieces that are worth a stencil, by their shape."""
    by_shape: dict[bytes, list[bytes]] = defaultdict(list)
    for each in pieces:
        by_shape[digits.shape_of(each)].append(each)
    return {
        shape: family
        for shape, family in by_shape.items()
        if len(family) >= _WORTH_A_STENCIL
        and shape.count(b"0") <= digits.MOST_DIGITS
        and not _UNPRINTED_DIGITS.search(shape)
    }


def _call(source: Source, each: bytes) -> str:
    function, fields, body = json.loads(each)
    codes = {
        name: words(value) if isinstance(value, str) else array(map(words, value))
        for name, value in fields.items()
    }
    for block in decode(body):
        if isinstance(block, Paragraph):
            codes["body"] = source.line(block.spans)
        else:
            codes["body"] = source.block(block)
    return f"{function}({record(**codes) if codes else ''})"
