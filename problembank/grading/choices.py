"""Finds the choice that a student meant: by its text, its letter or its value."""

from __future__ import annotations

import contextlib
import math
import re
from functools import lru_cache

from problembank.exam.records import Part
from problembank.grading.conversion import WrongUnitError, conversion
from problembank.grading.typed import UnreadableError, read_number, simplify

_LETTER = re.compile(r"(?:(?:option|choice|answer) )?\(?([a-z])(?:[).:]+ ?| - | |$)(.*)")
_PLACE = re.compile(r"^(?:segment|shaft|section|station|point) ")
_CLOSE = 0.005  # what rounding to three figures can change


def read_choice(typed: str, part: Part, decimal_mark: str) -> tuple[str, str | None]:
    """The choice, and the other one that it could be where a choice's text is itself a letter."""
    by_text = _by_text(typed, part)
    by_letter = _by_letter(typed, part)
    if by_text is not None:
        return by_text, by_letter if by_letter != by_text else None
    if by_letter is not None:
        return by_letter, None
    with contextlib.suppress(UnreadableError, WrongUnitError):
        return _by_value(typed, part, decimal_mark), None
    raise UnreadableError("This is not one of the choices, or is more than one.")


def value_of(choice: str, part: Part, decimal_mark: str) -> float | None:
    """A choice as a number in the part's unit, if it is one."""
    try:
        reading = read_number(choice, decimal_mark)
        return reading.value * conversion(reading.unit, part.unit)[0]
    except (UnreadableError, WrongUnitError):
        return None


def nearest(value: float, part: Part, decimal_mark: str) -> str | None:
    values = {choice: value_of(choice, part, decimal_mark) for choice in part.choices}
    close = {
        choice: abs(number - value)
        for choice, number in values.items()
        if number is not None and math.isclose(number, value, rel_tol=_CLOSE)
    }
    return min(close, key=lambda choice: close[choice], default=None)


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    return simplify(text[:1000]).casefold().rstrip(". ")


def _by_text(typed: str, part: Part) -> str | None:
    if typed in part.choices:
        return typed
    for fold in (_folded, lambda text: _PLACE.sub("", _folded(text)).replace(" ", "")):
        found = [choice for choice in part.choices if fold(choice) == fold(typed)]
        if len(found) == 1:
            return found[0]
    return None


def _by_letter(typed: str, part: Part) -> str | None:
    match = _LETTER.fullmatch(_folded(typed))
    index = ord(match[1]) - ord("a") if match else -1
    if not match or index >= len(part.choices):
        return None
    choice = part.choices[index]
    return choice if not match[2] or _by_text(match[2], part) == choice else None


def _by_value(typed: str, part: Part, decimal_mark: str) -> str:
    reading = read_number(typed, decimal_mark)
    factor = conversion(reading.unit, part.unit)[0]
    for value in (reading.value, reading.other):
        if value is not None and (choice := nearest(value * factor, part, decimal_mark)):
            return choice
    raise UnreadableError
