"""Reads or changes the text and the maths of content blocks, whatever their kind."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from problembank.content import (
    Block,
    Blocks,
    Equation,
    Heading,
    Items,
    Line,
    Paragraph,
    Span,
    Table,
)


def spans_in(blocks: Blocks) -> Iterator[Span]:
    for block in blocks:
        match block:
            case Paragraph() | Heading():
                yield from block.spans
            case Equation():
                yield from (Span(piece, "maths") for piece in block.pieces)
            case Items():
                yield from (span for item in block.items for span in item)
            case Table():
                yield from (span for row in block.rows for cell in row for span in cell)


def reword(blocks: Blocks, text: Callable[[str], str], latex: Callable[[str], str]) -> Blocks:
    """The blocks with their text and their maths passed through a function each."""

    def line(spans: Line) -> Line:
        return tuple(
            Span((latex if style == "maths" else text)(words), style) for words, style in spans
        )

    def changed(block: Block) -> Block:
        match block:
            case Paragraph() | Heading():
                return type(block)(line(block.spans))
            case Equation():
                return Equation(tuple(map(latex, block.pieces)), block.result)
            case Items():
                return Items(tuple(map(line, block.items)), block.numbered)
            case Table():
                return Table(tuple(tuple(map(line, row)) for row in block.rows))
        return block

    return tuple(map(changed, blocks))
