"""Catches conversions that an author makes by hand, or leaves out, where dimensions cannot.

Units are converted by problembank, so 180/pi, 60 or 1000 in a formula is applied on top of that.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from problembank.bank.expressions.nodes import PI, Node, Number, unsigned, walk
from problembank.bank.formulas import Formula, Vocabulary, is_a_turn
from problembank.bank.template import PartRule
from problembank.errors import ProblembankError, describe
from problembank.units import ANGULAR_SPEED, NO_UNIT, NUMBER, POWER, TORQUE, Unit

Fault = tuple[str, str]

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
_NO_TWO_PI = (
    "power and torque are related by a frequency in Hz, with no factor of 2 pi",
    "Write 2 * pi * f for the angular speed; otherwise the key is wrong by that factor.",
)
_PREFIX = (
    "the answer is scaled by a power of 1000, which looks like a conversion by hand",
    "It is converted to its unit for you. Remove the factor, unless it is part of the physics.",
)
_THOUSANDS = frozenset(Number(10.0**power) for power in (3, 6, 9, -3, -6, -9))


def check_conversions(
    formulas: Iterable[Formula], parts: Iterable[PartRule], vocabulary: Vocabulary
) -> Iterator[str]:
    """Refuse what is certainly wrong, and yield a warning for what probably is."""
    asked_in = {part.answer: part.unit for part in parts if not part.choices}
    for formula in formulas:
        asked = asked_in.get(formula, NO_UNIT)
        if _converts_degrees(formula.tree, asked, vocabulary):
            raise ProblembankError(
                f"{formula.about}: an angle is converted by hand, with pi and 180, "
                "but degrees are converted for you",
                "Remove the factor, or the key would be out by 57.3.",
                formula.place,
            )
        speed = asked if asked.dimension == ANGULAR_SPEED else None
        fault = _speed_fault(formula, speed, vocabulary)
        if fault := fault or _prefix_fault(formula.tree, asked, vocabulary):
            yield describe(f"{formula.about}: {fault[0]}", fault[1], formula.place)


def _converts_degrees(tree: Node, asked: Unit, vocabulary: Vocabulary) -> bool:
    whole = vocabulary.aliases(tree)[-1]
    if "°" in asked.symbol and vocabulary.degree_factor(whole) > 0:
        return True
    return any(
        vocabulary.degree_factor(node) < 0
        and any("°" in vocabulary.own_unit(factor).symbol for factor in vocabulary.factors(node))
        for node in walk(tree)
    )


def _speed_fault(formula: Formula, asked: Unit | None, vocabulary: Vocabulary) -> Fault | None:
    """`asked` is the part's unit, where the formula is an answer that is a speed."""
    tree, in_hertz = formula.tree, asked is not None and not asked.angle
    units = vocabulary.speed_units(tree)
    for node in walk(tree):
        factors = vocabulary.factors(node)
        speeds = [*map(vocabulary.own_unit, factors), *filter(None, [asked] * (node is tree))]
        if any(map(_counts_revolutions, speeds)):
            needs_pi = in_hertz or any(not unit.angle for unit in units)
            if Number(60.0) in factors or (is_a_turn(factors) and not needs_pi):
                return _BY_HAND
    if PI in vocabulary.written_out(tree):
        return None
    if len({bool(unit.angle) for unit in [*units, *filter(None, [asked])]}) > 1:
        return _MIXED
    if in_hertz and vocabulary.counts_radians(tree):
        return _ASKED_IN_HZ
    kinds = {vocabulary.own_unit(node).dimension for node in vocabulary.written_out(tree)}
    hertz = any(vocabulary.own_unit(factor).symbol == "Hz" for factor in vocabulary.factors(tree))
    return _NO_TWO_PI if hertz and {POWER, TORQUE} <= {*kinds, formula.kind} else None


def _counts_revolutions(unit: Unit) -> bool:
    return unit.dimension == ANGULAR_SPEED and bool(unit.angle) and "rad" not in unit.symbol


def _prefix_fault(tree: Node, asked: Unit, vocabulary: Vocabulary) -> Fault | None:
    scaled = not _THOUSANDS.isdisjoint(vocabulary.factors(unsigned(tree)))
    return _PREFIX if scaled and asked.dimension != NUMBER else None
