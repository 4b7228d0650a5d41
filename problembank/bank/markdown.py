"""Reads Markdown with `$maths$` into content blocks. HTML in it is only text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from problembank.content import (
    Block,
    Blocks,
    Equation,
    Heading,
    Items,
    Line,
    Paragraph,
    Span,
    Style,
    Table,
)
from problembank.errors import ProblembankError

_LATEX_BRACKETS = re.compile(r"(?<!\\)\\\(([^$\n]{1,500}?)\\\)|(?<!\\)\\\[([^$]{1,1000}?)\\\]")


def _product(state: StateInline, silent: bool) -> bool:
    """The star in N*m is a multiplication sign, not the start of italics."""
    around = state.src[max(state.pos - 1, 0) : state.pos + 2]
    if state.src[state.pos] != "*" or not re.fullmatch(
        r"[\w\ue000-\uefff)]\*[\w\ue000-\uefff(]", around
    ):
        return False
    if not silent:
        state.pending += "*"
    state.pos += 1
    return True


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False})
    parser.enable("table").disable(["code", "lheading", "hr", "reference", "blockquote", "link"])
    parser.inline.ruler.before("emphasis", "product", _product)
    return parser.use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)


def read_markdown(text: str) -> Blocks:
    text = _LATEX_BRACKETS.sub(
        lambda found: f"${found[1]}$" if found[1] else f"$${found[2]}$$", text
    )
    return tuple(_blocks(iter(_parser().parse(text))))


def _blocks(tokens: Iterator[Token]) -> Iterator[Block]:
    for token in tokens:
        inside = list(_until_closed(tokens, token)) if token.nesting == 1 else []
        if token.type == "paragraph_open":
            yield from _paragraph(inside[0])
        elif token.type == "heading_open":
            yield Heading(_line(inside[0]))
        elif token.type == "math_block":
            yield Equation((token.content.strip(),))
        elif token.type == "fence":
            yield Paragraph((Span(token.content.rstrip(), "code"),))
        elif token.type == "table_open":
            yield Table(tuple(tuple(row) for row in _grouped(inside, "tr_open")))
        else:
            items = (join_lines(lines) for lines in _grouped(inside, "list_item_open"))
            yield Items(tuple(items), token.type == "ordered_list_open")


def _until_closed(tokens: Iterator[Token], opening: Token) -> Iterator[Token]:
    for token in tokens:
        if token.level == opening.level and token.nesting == -1:
            return
        yield token


def _grouped(tokens: list[Token], opening: str) -> list[list[Line]]:
    groups: list[list[Line]] = []
    for token in tokens:
        if token.type == opening:
            groups.append([])
        elif token.type == "inline":
            groups[-1].append(_line(token))
        elif token.content:
            groups[-1].append(
                (Span(token.content.strip(), "maths" if "math" in token.type else "code"),)
            )
    return groups


def join_lines(lines: list[Line]) -> Line:
    return tuple(span for line in lines for span in (Span("\n"), *line))[1:]


def _paragraph(inline: Token) -> Iterator[Block]:
    """Double dollars display their maths even in the middle of a paragraph."""
    run: list[Token] = []
    for child in [*(inline.children or []), None]:
        if child is not None and child.type != "math_inline_double":
            run.append(child)
            continue
        spans = _spans(run)
        if any(span.text.strip() for span in spans):
            yield Paragraph(spans)
        if child is not None:
            yield Equation((child.content.strip(),))
        run = []


def _line(inline: Token) -> Line:
    return _spans(inline.children or [])


def _spans(tokens: list[Token]) -> Line:
    spans: list[Span] = []
    styles: list[Style] = ["text"]
    for token in tokens:
        if token.type == "image":
            raise ProblembankError("a picture cannot stand in the text", "Give it under figure.")
        if token.nesting == 1:
            styles.append("strong" if token.tag == "strong" else "emphasis")
        elif token.nesting == -1:
            styles = styles[:-1] or ["text"]
        elif token.type.startswith("math"):
            spans.append(Span(token.content.strip(), "maths"))
        else:
            text = {"softbreak": " ", "hardbreak": "\n"}.get(token.type, token.content)
            style: Style = "code" if token.type == "code_inline" else styles[-1]
            if spans and spans[-1].style == style:
                text = spans.pop().text + text
            spans.append(Span(text, style))
    return tuple(span for span in spans if span.text)
