"""Writes a formula as Typst maths. Every character of the author's is escaped or in a string."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby

from problembank.maths.scanner import NUMBER
from problembank.maths.tree import (
    Accent,
    Bracket,
    Coloured,
    Fenced,
    Fraction,
    Function,
    Grid,
    Letter,
    Node,
    Number,
    Operator,
    Root,
    Row,
    Scripts,
    Space,
    Text,
    Wrapped,
)

OPERAND = '""'  # prints nothing, but gives a leading = or + the space of one between two terms
_SPACES = {0.167: "thin", 0.222: "med", 0.278: "thick", 1.0: "quad", 2.0: "wide"}
_EFFECTS = {
    "boxed": "#box(stroke:0.5pt,inset:0.3em,"
    'text(top-edge:"bounds",bottom-edge:"bounds",$display({})$))',
    "phantom": "#hide(${}$)",
}
# Typst spaces these as relations or by the blanks about them; LaTeX spaces them as letters.
_UNSPACED = "|‖/\\"


def write(node: Node) -> str:
    match node:
        case Letter(text, upright):
            if upright:
                return f"upright({_symbol(text)})"
            return _symbol(text) if text.isalpha() or text == "′" else _ordinary(text)
        case Number(text):
            return text if NUMBER.fullmatch(text) else join(map(_symbol, text))
        case Operator(text):
            return _ordinary(text) if text in _UNSPACED else _symbol(text)
        case Function(name, limits):
            return f"op({_string(name)}{',limits:#true' if limits else ''})"
        case Text(text, bold, italic):
            code = f"italic({_string(text)})" if italic else _string(text)
            return f"bold({code})" if bold else code
        case Space(ems):
            return _SPACES.get(ems) or f"#h({ems}em)"
        case Row(items):
            return join(_merged(items))
        case Fraction(above, below, binomial):
            return f"{'binom' if binomial else 'frac'}({_argument(above)},{_argument(below)})"
        case Root(body, None):
            return f"sqrt({_argument(body)})"
        case Root(body, degree):
            return f"root({_argument(degree)},{_argument(body)})"
        case Scripts():
            return _scripts(node)
        case Fenced(left, body, right):
            return f"lr({join((_fence(left, 'opening'), write(body), _fence(right, 'closing')))})"
        case Bracket(text, None):
            return f"mid({_symbol(text)})"
        case Bracket(text, ems):
            return f"stretch({_symbol(text)},size:#{ems}em)"
        case Accent(body, mark):
            return f"accent({_argument(body)},{_symbol(mark)})"
        case Wrapped(body, effect):
            return _EFFECTS.get(effect, effect + "({})").format(_argument(body))
        case Coloured(body, colour):
            return f"#text(fill:{colour},${_argument(body)}$)"
        case Grid():
            return _grid(node)
    raise AssertionError(node)


def _argument(node: Node | None) -> str:
    return (write(node) if node is not None else "") or "zws"


def _merged(items: tuple[Node, ...]) -> Iterable[str]:
    """A unit or a word takes one call of `upright`, not one a letter: calls are slow."""
    for upright, run in groupby(items, lambda item: isinstance(item, Letter) and item.upright):
        if upright:
            yield f"upright({join(_symbol(str(item[0])) for item in run)})"
        else:
            yield from map(write, run)


def join(codes: Iterable[str]) -> str:
    """A blank beside a string would be printed, so there is one only where words would fuse."""
    joined = ""
    for code in filter(None, codes):
        fuses = joined and joined[-1] not in ')"}' and code[0] not in '\\"#'
        joined += " " + code if fuses else code
    return joined


def _symbol(text: str) -> str:
    if text.isascii() and text.isalnum():
        return text
    return f"\\u{{{ord(text):x}}}"


def _ordinary(text: str) -> str:
    return f'class("normal",{_symbol(text)})'


def _string(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'


def _fence(bracket: str, side: str) -> str:
    if not bracket:
        return "#h(0.1em)"
    return f'class("{side}",{_symbol(bracket)})' if bracket in _UNSPACED else _symbol(bracket)


def _scripts(node: Scripts) -> str:
    base = _argument(node.base)
    if node.stacked is not None:
        base = f"{'limits' if node.stacked else 'scripts'}({base})"
    below = "" if node.below is None else f",b:{_argument(node.below)}"
    above = "" if node.above is None else f",t:{_argument(node.above)}"
    return f"attach({base}{below}{above})"


def _grid(node: Grid) -> str:
    if node.kind == "lines":
        # One column of a matrix, whose alignment points pair up as in LaTeX's aligned.
        rows = ("&".join(map(_display_cell, row, node.columns)) for row in node.rows)
        return f"mat(delim:#none,row-gap:#0.6em,{';'.join(rows)})"
    rows = (",".join(map(_cell, row, node.columns)) for row in node.rows)
    return f"mat(delim:#none,column-gap:#1em,row-gap:#0.3em,{';'.join(rows)})"


def _display_cell(cell: Node, column: str) -> str:
    return f"display({join((OPERAND, write(cell))) if column == 'l' else _argument(cell)})"


def _cell(cell: Node, column: str) -> str:
    code = f"inline({_argument(cell)})"
    return {"l": f"&{code}", "r": f"{code}&"}.get(column, code)
