"""Reads a unit as a student spells it, and converts it to the one that was asked for."""

from __future__ import annotations

import itertools
import re
from functools import cache, lru_cache

from problembank.errors import ProblembankError, shorten
from problembank.grading.typed import UnreadableError
from problembank.units import ANGULAR_SPEED, NUMBER, SPELLINGS, Unit, describe_dimension, parse_unit

_WORD = re.compile(r"([^\W\d_]+)")
_MOST_WORDS = 6
# As in k Nm or N/m m2. After another unit, a lone m is a metre unless another m follows it.
_SPACED_PREFIX = re.compile(r"(?<![^\W\d_])([kKMGµμuc]|(?<![ *.-])m|m(?= m))[ *.-](?=[^\W\d_])")
_HABITS = [
    (re.compile(habit, re.IGNORECASE), meaning)
    for habit, meaning in (
        (r"^[\[(] ?([^()\[\]]*?) ?[\])]\.?$", r"\1"),
        (r"''", '"'),
        (r"'", "ft"),
        (r"\bper\b", "/"),
        (r"(?<=\w) x (?=\w)|_", "*"),
        (r"\b(?:sq\.?|square) ?([a-z]+)", r"\1^2"),
        (r"\b(?:cu\.?|cubic) ([a-z]+)", r"\1^3"),
        (r" squared\b", "^2"),
        (r" cubed\b", "^3"),
        (r"\b(pounds?)[- ]force\b", r"\1"),
        (r"\b(kilo|mega|giga|milli)[- ]", r"\1"),
        (r"\b(newton)(?=met)", r"\1 "),
        (r"\b(?:r|u|tr|rot|obr) ?/ ?(?=min|s\b)", "rev/"),
        (r"\br\.p\.m\b", "rpm"),
        (r"\bp\.s\.i\b", "psi"),
        (r"\bk(?=[-*. ](?:ft|in)\b)|(?<=\bft[-*. ])k\b|(?<=\bin[-*. ])k\b", "kip"),
        (r"(?<=in)\.(?=\^|\d)", ""),
        (r"^\.$", ""),
    )
]


class WrongUnitError(Exception):
    """The unit can be read, but measures something else."""


@lru_cache(maxsize=4096)
def conversion(typed: str, asked: str) -> tuple[float, Unit]:
    """What a number in the typed unit is multiplied by to be in the asked one, and that unit."""
    target = parse_unit(asked)
    text = typed
    for habit, meaning in _HABITS:
        text = habit.sub(meaning, text)
    exact = _parse(text)
    if exact is not None and (not exact.terms or _fits(exact, target)):
        return _factor(exact, target), exact
    joined = _SPACED_PREFIX.sub(r"\1", text)
    whole = _parse(joined) if joined != text else None
    if whole is not None and _fits(whole, target):
        return _factor(whole, target), whole
    spellings = _other_cases(text) + (_other_cases(joined) if joined != text else [])
    respelt = [unit for spelling in spellings if (unit := _parse(spelling))]
    fitting = {_factor(unit, target): unit for unit in respelt if _fits(unit, target)}
    if len(fitting) == 1:
        return fitting.popitem()
    if fitting:
        readings = " or ".join(unit.symbol for unit in fitting.values())
        raise UnreadableError(f"The unit {typed} could be {readings}.")
    # A lone letter in the wrong case, as in 2.25k, is more likely a prefix than a unit.
    found = whole or exact or (respelt[0] if respelt and len(text) > 1 else None)
    if found is None:
        raise UnreadableError(f"“{shorten(typed, 30)}” is not a known unit.")
    if _is_far_fetched(found, target):
        raise UnreadableError(f"“{shorten(typed, 30)}” cannot be read as a unit of this answer.")
    raise WrongUnitError(f"{found.symbol} is not a unit of this answer, which is {_kind(target)}.")


def _is_far_fetched(unit: Unit, target: Unit) -> bool:
    """The K in 2.36 K is no kelvin, and the C in 80 MPa C is compression."""
    ours, theirs = target.dimension, unit.dimension
    return bool(
        (theirs.temperature and not ours.temperature) or (theirs.current and not ours.current)
    )


def _kind(unit: Unit) -> str:
    if unit.dimension == NUMBER:
        return "an angle" if unit.angle else "a pure number"
    return describe_dimension(unit.dimension)


def _parse(text: str) -> Unit | None:
    try:
        return parse_unit(text)
    except ProblembankError:
        return None


def _fits(unit: Unit, target: Unit) -> bool:
    """A strain may be given in rad or in %, but an angle is not a percentage."""
    symbols = {named.symbol for named, _ in unit.terms + target.terms}
    mixed = "%" in symbols and bool(unit.angle or target.angle)
    return unit.dimension == target.dimension and not mixed


def _factor(unit: Unit, target: Unit) -> float:
    """Hz and 1/min count revolutions, but beside rad/s a bare 1/s has only lost its radians."""
    if not unit.terms:
        return 1.0
    symbols = {named.symbol for named, _ in unit.terms + target.terms}
    if unit.dimension == ANGULAR_SPEED and symbols == {"rad", "s"}:
        return 1.0
    return unit.turning_factor / target.turning_factor


def _other_cases(text: str) -> list[str]:
    pieces = _WORD.split(text.replace("μ", "µ"))
    if len(pieces) > 2 * _MOST_WORDS:
        return []
    options = [
        _by_lower_case().get(piece.lower(), []) if index % 2 else [piece]
        for index, piece in enumerate(pieces)
    ]
    return ["".join(choice) for choice in itertools.islice(itertools.product(*options), 64)]


@cache
def _by_lower_case() -> dict[str, list[str]]:
    spellings: dict[str, list[str]] = {}
    for spelling in sorted(SPELLINGS):
        spellings.setdefault(spelling.lower(), []).append(spelling)
    return spellings
