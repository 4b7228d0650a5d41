"""Keeps a question's text and pictures small enough to store one for every student.

Variants of a problem differ almost only in their numbers. So content is stored as a layout, which
is its JSON with a gap for each number and which variants share, and the numbers that fill it.
"""

from __future__ import annotations

import json
import re
import sys
from functools import lru_cache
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
_BETWEEN = "|"  # parts the numbers
# The commands of an SVG path count as part of a number, so that a whole path fills one gap.
_NUMBER = re.compile(r"([-0-9][-0-9. MmLlHhVvAaz]*)")
_LEFT_OUT = ("picture", None)  # no text can look like this in JSON, which escapes its quotes
_dumps = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


class Packed(NamedTuple):
    layout: str
    numbers: str

    def fillings(self) -> list[str]:
        return self.numbers.split(_BETWEEN) if self.numbers else []


def pack(content: Content) -> Packed:
    groups = content.statement, (content.figure,) if content.figure else (), content.solution
    statement, figure, solution = (
        [_LEFT_OUT if _is_fixed(block) else _encode(block) for block in group] for group in groups
    )
    pieces = _NUMBER.split(_dumps([statement, figure, content.asks, solution]))
    layout = _GAP.join(pieces[::2])
    fixed = [_whole(*_encode(block)) for group in groups for block in group if _is_fixed(block)]
    if fixed:
        first, *others = layout.split(_dumps(_LEFT_OUT))
        layout = first + "".join(
            picture + text for picture, text in zip(fixed, others, strict=True)
        )
    return Packed(sys.intern(layout), _BETWEEN.join(pieces[1::2]))


def _is_fixed(block: Block) -> bool:
    return isinstance(block, Picture) and block.fixed


@lru_cache(maxsize=64, typed=True)  # JSON tells a width of 120 from one of 120.0
def _whole(*encoded: str | float) -> str:
    return _dumps(encoded)


def unpack(packed: Packed) -> Content:
    fixed = packed.layout.split(_GAP)
    pieces = [""] * (2 * len(fixed) - 1)
    pieces[::2] = fixed
    pieces[1::2] = packed.fillings()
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
