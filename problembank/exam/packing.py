"""Keeps a question's text and pictures small enough to store one for every student.

Variants of a problem differ almost only in their numbers. So content is stored as a layout, which
is its JSON with a gap for each number and which variants share, and the numbers that fill it.
"""

from __future__ import annotations

import json
import re
import sys
from typing import Any, NamedTuple

from problembank.content import (
    Block,
    Blocks,
    Content,
    Equation,
    Heading,
    Items,
    Line,
    Paragraph,
    Picture,
    Span,
    Table,
)

_GAP = "\t"  # JSON escapes every tab of its own
_NUMBER = re.compile(r"([-0-9][0-9.]*)")
_BITMAP = re.compile(r"(base64,[A-Za-z0-9+/=]+)")


class Packed(NamedTuple):
    layout: str
    numbers: str


def pack(content: Content) -> Packed:
    figure = (content.figure,) if content.figure else ()
    data = [encode(content.statement), encode(figure), content.asks, encode(content.solution)]
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), check_circular=False)
    layout: list[str] = []
    numbers: list[str] = []
    for index, run in enumerate(_BITMAP.split(text)):
        pieces = [run] if index % 2 else _NUMBER.split(run)
        layout.append(_GAP.join(pieces[::2]))
        numbers += pieces[1::2]
    return Packed(sys.intern("".join(layout)), " ".join(numbers))


def unpack(packed: Packed) -> Content:
    fixed = packed.layout.split(_GAP)
    pieces = [""] * (2 * len(fixed) - 1)
    pieces[::2] = fixed
    pieces[1::2] = packed.numbers.split()
    statement, figure, asks, solution = json.loads("".join(pieces))
    picture = Picture(*figure[0][1:]) if figure else None
    return Content(decode(statement), picture, tuple(map(_line, asks)), decode(solution))


def encode(blocks: Blocks) -> list[Any]:
    """Blocks as JSON data: a list each, which starts with the block's kind."""
    return [_encode(block) for block in blocks]


def decode(data: list[Any]) -> Blocks:
    return tuple(_decode(*entry) for entry in data)


def _encode(block: Block) -> tuple[Any, ...]:
    match block:
        case Equation():
            return "equation", block.pieces, block.result
        case Paragraph():
            return "paragraph", block.spans
        case Heading():
            return "heading", block.spans
        case Picture():
            return "picture", block.svg, block.alt, block.width, block.height
        case Items():
            return "items", block.items, block.numbered
        case Table():
            return "table", block.rows


def _decode(kind: str, first: Any, *rest: Any) -> Block:
    match kind:
        case "equation":
            return Equation(tuple(first), *rest)
        case "paragraph":
            return Paragraph(_line(first))
        case "heading":
            return Heading(_line(first))
        case "picture":
            return Picture(first, *rest)
        case "items":
            return Items(tuple(map(_line, first)), *rest)
        case "table":
            return Table(tuple(tuple(map(_line, row)) for row in first))
    raise ValueError(f"unknown kind of content: {kind}")


def _line(spans: list[Any]) -> Line:
    return tuple(map(Span._make, spans))
