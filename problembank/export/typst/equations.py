"""Breaks equations into lines that fit the page.

Widths are estimated here, because asking Typst to measure an equation typesets it twice. Only what
may still be too wide goes through the layout's `fit`, which measures and shrinks it.
"""

from __future__ import annotations

from problembank.content import Equation
from problembank.maths import typst_terms
from problembank.maths.typst import OPERAND, join

LINE = 42.0  # ems
_WIDEST_LEFT_SIDE = 10.0  # with more, lines that align on its = would be too short
_RELATIONS = ("=", r"\approx")

Term = tuple[str, float]


def inline(latex: str) -> str:
    terms = typst_terms(latex)
    code = f"${join(code for code, _ in terms) or 'zws'}$"
    return f"fit({code})" if max(width for _, width in terms) > LINE / 2 else code


def displayed(equation: Equation) -> str:
    pieces = _boxed(equation.pieces) if equation.result else equation.pieces
    first, *rest = [typst_terms(piece) for piece in pieces or ("",)]
    left, indent = first[0] if first[0][1] <= _WIDEST_LEFT_SIDE else ("", 0.0)
    lines = _lines([first[1:] if indent else first, *rest], LINE - indent)
    codes = (join(code for code, _ in line) for line in lines)
    if len(lines) == 1:
        code = f"$ {join((left, *codes)) or 'zws'} $"
    else:
        code = f"$ {left}&" + ("\\ &" if indent else "\\ &quad ").join(codes) + " $"
    return f"fit({code})" if indent + max(map(_width, lines)) > LINE else code


def _boxed(pieces: tuple[str, ...]) -> tuple[str, ...]:
    """The pieces with a box about the last value."""
    last = pieces[-1].strip() if pieces else ""
    sign = next((sign for sign in _RELATIONS if last.startswith(sign + " ")), "")
    if r"\boxed" in last or "\\\\" in last:
        return pieces
    return (*pieces[:-1], rf"{sign}\boxed{{{last.removeprefix(sign)} }}")


def _lines(pieces: list[list[Term]], room: float) -> list[list[Term]]:
    """A piece that does not fit starts a new line, and breaks within only if it has to."""
    lines: list[list[Term]] = [[]]
    for piece in pieces:
        runs = [piece] if _width(piece) <= room else [[term] for term in piece]
        for index, run in enumerate(runs):
            if lines[-1] and _width(lines[-1]) + _width(run if index else piece) > room:
                lines.append([("quad" + OPERAND, 1.0)] if index else [])
            lines[-1] += run
    return lines


def _width(terms: list[Term]) -> float:
    return sum(width for _, width in terms)
