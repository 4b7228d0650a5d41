"""Writes a formula on one line of plain text, for a terminal."""

from __future__ import annotations

import re

from problembank.maths import tree
from problembank.maths.tree import Node

_RAISE = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SPACED = frozenset("=≈≠<>≤≥+−×⇒→±")
_ONE_THING = re.compile(r"[\w.,]+|\([^()]*\)")


def write(node: Node) -> str:
    return " ".join(_write(node).split())


def _write(node: Node) -> str:
    match node:
        case tree.Operator(text):
            return f" {text} " if text in _SPACED else text
        case tree.Letter() | tree.Number() | tree.Text() | tree.Bracket():
            return node.text
        case tree.Function(name):
            return f" {name} "
        case tree.Space(ems):
            return " " if ems > 0 else ""
        case tree.Row(items):
            return _row(items)
        case tree.Fraction(above, below):
            return f" {_grouped(above)}/{_grouped(below)} "
        case tree.Root(body, degree):
            return (_raised(degree) if degree else "") + f"√({write(body)})"
        case tree.Scripts(base, below, above):
            lowered = f"_{_grouped(below)}" if below else ""
            return _write(base).rstrip() + lowered + (_raised(above) if above else "")
        case tree.Fenced(left, body, right):
            return left + write(body) + right
        case tree.Accent(body, mark):
            return write(body) + mark
        case tree.Wrapped() | tree.Coloured():
            return _write(node.body)
        case tree.Grid(rows):
            return "; ".join(" ".join(map(write, row)) for row in rows)


def _row(items: tuple[Node, ...]) -> str:
    text = ""
    for before, item in zip((None, *items), items, strict=False):
        starts = before is None or (isinstance(before, tree.Operator) and before.text not in ")]|")
        if item == tree.Operator("−") and isinstance(item, tree.Operator) and starts:
            text += "−"
        elif isinstance(before, tree.Scripts) and isinstance(item, tree.Letter | tree.Scripts):
            text += " " + _write(item)  # T_AB c, not T_ABc
        else:
            text += _write(item)
    return text


def _grouped(node: Node) -> str:
    text = write(node)
    return text if _ONE_THING.fullmatch(text) else f"({text})"


def _raised(node: Node) -> str:
    text = write(node)
    if text in ("∘", "°"):
        return "°"
    return text.translate(_RAISE) if re.fullmatch("−?[0-9]+", text) else f"^{_grouped(node)}"
