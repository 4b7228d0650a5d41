"""The wrong answers of one variant: those of its subject's typical mistakes, and slips of unit."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from problembank.bank.expressions.functions import Value
from problembank.bank.mistakes import TypicalMistake, inputs_of
from problembank.bank.registry import subject_named
from problembank.bank.template import PartSpec, Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.units import ANGULAR_SPEED, LENGTH, NUMBER, STRESS, TORQUE

# The slips that only scale an answer, and so can be made in any subject. They are offered in
# multiple choice, so one more would move the options of exams that are printed.
SCALING_IDS = frozenset(
    {"signs-dropped", "radians-for-degrees", "speed-not-converted", "unit-slip"}
)

_WRONG_SIGN = "The size is right, but not the sign. Check it against the stated sign convention."
_PREFIXES = "This is out by a factor of 1000. Put every value in consistent units, then convert."
_FEET = "This is out by a factor of 12. Convert feet to inches before you substitute."
_TO_DEGREES = "This is the angle in radians. Multiply by 180/π for degrees."
_TO_RADIANS = "This is the angle in degrees. Multiply by π/180 for radians."


class Wrong(NamedTuple):
    """A wrong answer, in SI units."""

    id: str
    value: Value
    feedback: str


class Mistakes:
    """The derived mistakes of one variant. Its parts share the wrong solutions."""

    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self._students: dict[TypicalMistake, Variant] = {}

    def of(self, part: PartSpec, right: Value) -> Iterator[Wrong]:
        """Those that are not offered come last, so that none can take the place of one that is."""
        template = self.variant.template
        typical = subject_named(template.subject).mistakes
        yield from self._typical([mistake for mistake in typical if mistake.offered], part)
        if not part.choices:
            for id_, factor, feedback in _factors_for(template, part):
                yield Wrong(id_, right * factor, feedback)
        yield from self._typical([mistake for mistake in typical if not mistake.offered], part)

    def _typical(self, mistakes: list[TypicalMistake], part: PartSpec) -> Iterator[Wrong]:
        inputs = inputs_of(self.variant.template, part)
        for mistake in mistakes:
            if not mistake.could_change(self.variant, inputs):
                continue
            if mistake not in self._students:
                self._students[mistake] = mistake.student(self.variant)
            try:
                value = self._students[mistake].compute(part.answer)
            except ProblembankError:
                continue  # under this rule the student reaches no answer
            yield Wrong(mistake.id, value, mistake.feedback)


def offered_ids(template: Template, part: PartSpec) -> set[str]:
    """The mistakes that may become options in multiple choice."""
    typical = subject_named(template.subject).mistakes
    offered = {mistake.id for mistake in typical if mistake.offered}
    return offered | SCALING_IDS | {own.id for own in part.mistakes}


@lru_cache(maxsize=1024)
def _factors_for(template: Template, part: PartSpec) -> list[tuple[str, float, str]]:
    unit = part.unit
    factors = [("signs-dropped", -1.0, _WRONG_SIGN)] if part.signed else []
    if unit.symbol.startswith("°"):
        factors.append(("radians-for-degrees", math.pi / 180, _TO_DEGREES))
    elif unit.symbol.startswith("rad") and unit.dimension != ANGULAR_SPEED:
        factors.append(("radians-for-degrees", 180 / math.pi, _TO_RADIANS))
    elif unit.dimension == ANGULAR_SPEED and unit.turning_factor != 1:
        feedback = f"This is the speed in rad/s. Convert it to {unit.symbol}."
        factors.append(("speed-not-converted", unit.turning_factor, feedback))
    if (unit.dimension != NUMBER or unit.angle) and unit.dimension != ANGULAR_SPEED:
        if template.us and unit.dimension in (TORQUE, STRESS, LENGTH, NUMBER):
            factors += [("unit-slip", factor, _FEET) for factor in (12.0, 1 / 12)]
        if not template.us or unit.dimension != LENGTH:
            factors += [("unit-slip", factor, _PREFIXES) for factor in (1e3, 1e-3)]
    return factors
