"""Judges how wide a formula is without typesetting it, and finds where a long one may break."""

from __future__ import annotations

import unicodedata
from itertools import zip_longest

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

_BREAK_BEFORE = "=≈≤≥<>⇒⟹+−±"
_OPENING, _CLOSING = "([{⟨", ")]}⟩"
_SCRIPT = 0.85
_OPERATOR_SPACE = Space(0.222)


def width(node: Node | None) -> float:
    """In ems of Computer Modern, erring on the wide side."""
    match node:
        case None:
            return 0.0
        case Letter(text, upright):
            return _letters(text) + (0 if upright else 0.08)
        case Number(text) | Text(text):
            return _letters(text)
        case Function(name):
            return _letters(name) + 0.34
        case Operator(text):
            if text in "()[]{}|/,;!":
                return 0.5
            return 2.5 if text in "⟹⟸⟺⟶⟵∭∬" else 1.45
        case Space(ems):
            return max(ems, 0.0)
        case Row(items):
            return sum(map(width, items))
        case Fraction(above, below, binomial):
            return max(width(above), width(below)) + (1.6 if binomial else 0.25)
        case Root(body, degree):
            return width(body) + width(degree) + 1.1
        case Scripts(base, below, above):
            return width(base) + _SCRIPT * max(width(below), width(above)) + 0.06
        case Fenced(_, body, _):
            return width(body) + 1.6
        case Bracket():
            return 0.9
        case Accent(body) | Coloured(body):
            return width(body)
        case Wrapped(body, effect):
            return width(body) + (0.7 if effect == "boxed" else 0)
        case Grid(rows):
            return sum(max(map(width, column)) + 1 for column in zip(*rows, strict=True))


def terms(node: Node) -> list[Node]:
    """The formula cut before each relation, plus or minus that no bracket encloses."""
    if not isinstance(node, Row):
        return [node]
    runs: list[list[Node]] = [[]]
    depth = 0
    for item in node.items:
        sign = item.base if isinstance(item, Scripts) else item
        if isinstance(sign, Operator | Bracket):
            if sign.text in _OPENING:
                depth += 1
            elif sign.text in _CLOSING:
                depth -= 1
            if depth <= 0 and sign.text in _BREAK_BEFORE and _ends_in_operand(runs[-1]):
                runs.append([])
        runs[-1].append(item)
    return [Row(tuple(run)) for run in runs]


def formulas(node: Node) -> list[Node]:
    """The formula cut after each space of an em or more, such as \\quad."""
    if not isinstance(node, Row):
        return [node]
    runs: list[list[Node]] = [[]]
    for item in node.items:
        if runs[-1] and _is_wide_space(runs[-1][-1]) and not _is_wide_space(item):
            runs.append([])
        runs[-1].append(item)
    return [Row(tuple(run)) for run in runs]


def with_unbroken_values(node: Node) -> Node:
    """Typst may end a line after any operator, so those within a value become ordinary symbols."""
    if isinstance(node, Fenced):
        return node._replace(body=with_unbroken_values(node.body))
    if not isinstance(node, Row):
        return node
    items: list[Node] = []
    for item, following in zip_longest(node.items, node.items[1:]):
        if isinstance(item, Operator) and item.text in "×⋅" and _continues_a_value(following):
            items += [_OPERATOR_SPACE, Letter(item.text), _OPERATOR_SPACE]
        else:
            items.append(with_unbroken_values(item))
    return Row(tuple(items))


def _continues_a_value(node: Node | None) -> bool:
    """Whether it starts with a power of ten or a unit."""
    match node:
        case Scripts(Number("10")) | Text() | Letter(_, True):
            return True
        case Scripts(first) | Row((first, *_)):
            return _continues_a_value(first)
    return False


def _is_wide_space(node: Node) -> bool:
    return isinstance(node, Space) and node.ems >= 1


def _ends_in_operand(run: list[Node]) -> bool:
    return bool(run) and not (isinstance(run[-1], Operator) and run[-1].text not in _CLOSING + "|")


def _letters(text: str) -> float:
    return sum(map(_letter, text))


def _letter(character: str) -> float:
    if character == "⋅":
        return 0.3
    if not character.isascii():
        return 0.7 if unicodedata.category(character) == "Ll" else 1.05
    if character in ".,:;!' ijl":
        return 0.34
    if character in "MWmw@%":
        return 1.03
    if character.isdigit():
        return 0.5
    return 0.56 if character.islower() else 0.8
