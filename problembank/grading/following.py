"""Recomputes a part from the student's own earlier answers, so that one slip costs one part."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from problembank.bank.following import follow
from problembank.errors import ProblembankError
from problembank.exam.records import MOST_TIMES_OFF, Part
from problembank.grading import choices
from problembank.grading.intervals import is_near
from problembank.grading.records import Mark
from problembank.units import parse_unit


class Carried(NamedTuple):
    """What the part would be, the labels of the slips carried, and why nothing can be carried."""

    results: tuple[float | str, ...] = ()
    labels: str = ""
    obstacle: str = ""


_NOTHING = Carried()


def carried_results(part: Part, earlier: Mapping[str, Mark], decimal_mark: str) -> Carried:
    if part.follows is None or not all(name in earlier for name in part.follows.parts):
        return _NOTHING
    sources = [earlier[name] for name in part.follows.parts]
    # An answer that only an override made correct differs from the key's, as a slip does.
    slips = [m for m in sources if (m.verdict != "correct" or m.overridden) and m.value is not None]
    if not slips:
        return _NOTHING
    for slip in slips:
        if not _is_sensible(slip):
            label = slip.answer.part.label
            return Carried(
                obstacle=f"The answer to {label} is zero or too far off to carry on from."
            )
    as_written = {
        m.answer.part.id: m.answer.part.value if m.value is None else m.value for m in sources
    }
    # A student who wrote a right answer rounded may have gone on with all its figures.
    unrounded = as_written | {
        mark.answer.part.id: mark.answer.part.value for mark in sources if mark.verdict == "correct"
    }
    ways = [as_written] if as_written == unrounded else [as_written, unrounded]
    results = []
    for values in ways:
        in_si = {
            name: _in_si(value, earlier[name].answer.part, decimal_mark)
            for name, value in values.items()
        }
        try:
            result = follow(part.follows.expression, {**part.follows.constants, **in_si})
        except ProblembankError:  # such as the root of a negative answer
            continue
        if usable := _as_answer(result, part, decimal_mark):
            results.append(usable)
    return Carried(tuple(results), " and ".join(slip.answer.part.label for slip in slips))


def _is_sensible(mark: Mark) -> bool:
    value, part = mark.value, mark.answer.part
    if not isinstance(value, int | float) or isinstance(part.value, str):
        return True
    if value == 0 or not math.isfinite(value):
        return False
    if mark.verdict != "wrong" or not part.value:
        return True
    times = abs(value / part.value)
    prefix_slip = is_near(part, 1000 * value, part.value) or is_near(part, value / 1000, part.value)
    return prefix_slip or 1 / MOST_TIMES_OFF <= times <= MOST_TIMES_OFF


def _in_si(value: float | str, part: Part, decimal_mark: str) -> float | str:
    number = choices.value_of(value, part, decimal_mark) if isinstance(value, str) else value
    return value if number is None else number * parse_unit(part.unit).factor


def _as_answer(result: float | str, part: Part, decimal_mark: str) -> float | str | None:
    if isinstance(result, str):
        return result
    value = result / parse_unit(part.unit).factor
    if not math.isfinite(value):
        return None
    return choices.nearest(value, part, decimal_mark) if part.choices else value
