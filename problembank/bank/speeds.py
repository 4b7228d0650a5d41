"""Warns of the ways in which revolutions and radians get mixed up in a formula."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from problembank.bank.expressions.nodes import (
    PI,
    Call,
    Name,
    Node,
    Number,
    Operation,
    names_in,
    walk,
)
from problembank.bank.formulas import Formula, Vocabulary
from problembank.bank.template import PartRule
from problembank.errors import describe
from problembank.units import ANGULAR_SPEED, NO_UNIT, NUMBER, POWER, Unit

_BY_HAND = (
    "an angular speed is converted by hand, with pi or 60, but rpm is already taken as rad/s",
    "Use it as it is, as in P / n; otherwise the key is wrong by that factor.",
)
_MIXED = (
    "rpm or rad/s is mixed with Hz, which in an expression is plain 1/s and counts no radians",
    "Use one of them throughout, or write 2 * pi * f for the angular speed.",
)
_ASKED_IN_HZ = (
    "the answer is asked in Hz, but looks like an angular speed in rad/s",
    "Divide it by 2 * pi, or ask for it in rpm or rad/s.",
)


def speed_warnings(
    formulas: Iterable[Formula], parts: Iterable[PartRule], vocabulary: Vocabulary
) -> list[str]:
    asked_in = {part.answer: part.unit for part in parts if part.unit.dimension == ANGULAR_SPEED}
    faults = (
        (formula, _fault(formula.tree, asked_in.get(formula), vocabulary)) for formula in formulas
    )
    return [
        describe(f"{formula.about}: {fault[0]}", fault[1], formula.place)
        for formula, fault in faults
        if fault
    ]


def _fault(tree: Node, asked: Unit | None, vocabulary: Vocabulary) -> tuple[str, str] | None:
    """`asked` is the part's unit, where the tree is an answer that is a speed."""
    in_hertz = asked is not None and not asked.angle
    units = vocabulary.speed_units(tree)
    for node in walk(tree):
        factors = list(_factors(node, vocabulary))
        gives_rpm = node is tree and asked is not None and asked.symbol == "rpm"
        if gives_rpm or any(_is_rpm(factor, vocabulary) for factor in factors):
            needs_pi = in_hertz or any(not unit.angle for unit in units)
            if Number(60.0) in factors or (_converts(factors) and not needs_pi):
                return _BY_HAND
    if PI in vocabulary.written_out(tree):
        return None
    if len({bool(unit.angle) for unit in [*units, *filter(None, [asked])]}) > 1:
        return _MIXED
    return _ASKED_IN_HZ if in_hertz and not units and _has_power(tree, vocabulary) else None


def _converts(factors: list[Node]) -> bool:
    """A π that goes with a length belongs to a section's formula, as in 16 T / (π d³)."""
    return PI in factors and not any(
        isinstance(factor, Operation) and factor.operator == "^" for factor in factors
    )


def _is_rpm(node: Node, vocabulary: Vocabulary) -> bool:
    if isinstance(node, Name):
        return node.name in vocabulary.units and vocabulary.units[node.name].symbol == "rpm"
    return isinstance(node, Number) and node.unit.symbol == "rpm"


def _has_power(tree: Node, vocabulary: Vocabulary) -> bool:
    """Whether it is worked out from a power or the model's speed, which give radians a second."""
    return any(
        (isinstance(node, Call) and node.function == "speed")
        or (isinstance(node, Name) and vocabulary.units.get(node.name, NO_UNIT).dimension == POWER)
        for node in vocabulary.written_out(tree)
    )


def _factors(node: Node, vocabulary: Vocabulary) -> Iterator[Node]:
    """What a product multiplies and divides by; a `let` for a plain number is written out."""
    if isinstance(node, Operation) and node.operator in ("*", "/", "neg"):
        for operand in node.operands:
            yield from _factors(operand, vocabulary)
    elif isinstance(node, Name) and node.name in vocabulary.lets:
        constant = vocabulary.lets[node.name]
        plain = vocabulary.kinds[node.name] == NUMBER and not names_in(constant)
        yield from _factors(constant, vocabulary) if plain else [node]
    else:
        yield node
