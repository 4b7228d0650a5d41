"""Writes content as Typst code. Users' text only ever stands inside a string."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from problembank.content import (
    Block,
    Blocks,
    Equation,
    Heading,
    Items,
    Line,
    Paragraph,
    Picture,
    Span,
    Table,
)
from problembank.export.typst import equations, labels

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONG_WORD = re.compile(r"[!-~À-ӿ]{20}(?=\S{4})")
_SPAN = 1000  # points: a label is aligned in a block too wide for it to wrap
_ANCHORS = {"start": ("left", 0), "middle": ("center", 0.5), "end": ("right", 1)}
_STYLES = {"text": "{}", "strong": "strong({})", "emphasis": "emph({})", "code": "raw({})"}


def string(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return f'"{escaped}"'


@lru_cache(maxsize=1024)
def words(text: str) -> str:
    """A string to be printed. A word too long for a line is allowed to break."""
    text = _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n").replace("\t", " "))
    return string(_LONG_WORD.sub("\\g<0>\u200b", text))


def array(codes: Iterable[str]) -> str:
    return f"({''.join(code + ',' for code in codes)})"


def record(**codes: str) -> str:
    return f"({','.join(name.replace('_', '-') + ':' + code for name, code in codes.items())})"


class Source:
    """The code of one document.

    Content that recurs is bound to a name, which lets Typst reuse its layout.
    """

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._names: dict[object, str] = {}

    def __str__(self) -> str:
        return "\n".join(self._lines)

    def call(self, function: str, *arguments: str) -> None:
        self._lines.append(f"#{function}({','.join(arguments)})")

    def bind(self, code: str) -> str:
        if code not in self._names:
            self._names[code] = name = f"_{len(self._names)}"
            self._lines.append(f"#let {name}={code}")
        return self._names[code]

    def blocks(self, blocks: Blocks) -> str:
        """Code for the content of the blocks, or `none`."""
        return f"{{{';'.join(map(self.block, blocks))}}}" if blocks else "none"

    def block(self, block: Block) -> str:
        return self.bind(self._block(block))

    def line(self, spans: Line) -> str:
        return self.bind(f"[{''.join(map(self._span, spans))}]")

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph():
                return f"paragraph({self.line(block.spans)})"
            case Heading():
                return f"step({self.line(block.spans)})"
            case Equation():
                return equations.displayed(block)
            case Items():
                items = ",".join(map(self.line, block.items))
                return f"{'enum' if block.numbered else 'list'}({items})"
            case Table():
                return f"data-table({array(array(map(self.line, row)) for row in block.rows)})"
            case Picture():
                return self._picture(block)

    def _picture(self, picture: Picture) -> str:
        svg, lifted = labels.lift(picture.svg, picture.width, picture.height)
        size = f"width:{picture.width:.2f}pt,height:{picture.height:.2f}pt"
        layers = [f'image(bytes({string(svg)}),format:"svg",alt:{words(picture.alt)},{size})']
        for x, y, anchor, runs in lifted:
            side, share = _ANCHORS[anchor]
            label = self.bind(_label(side, runs))
            layers.append(f"place(top+left,dx:{x - share * _SPAN:.1f}pt,dy:{y:.1f}pt,{label})")
        return f"picture(block({size},{{{';'.join(layers)}}}),{size})"

    def _span(self, span: Span) -> str:
        if span.style == "maths":
            return f"#{self.bind(equations.inline(span.text))};"
        return f"#{_STYLES[span.style].format(words(span.text))};"


@lru_cache(maxsize=4096)
def _label(side: str, runs: tuple[labels.Run, ...]) -> str:
    """A block of no height, whose top is the label's baseline."""
    codes = (
        f'text(size:{size}pt,baseline:{drop}pt,style:"{"italic" if italic else "normal"}",'
        f"{string(text)})"
        for text, italic, size, drop in runs
    )
    face = f'font:"{labels.FONT}",top-edge:0pt,bottom-edge:0pt'
    return f"block(width:{_SPAN}pt,height:0pt,align({side},text({face},{'+'.join(codes)})))"
