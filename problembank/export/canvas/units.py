"""Chooses a unit for each answer that survives Canvas's rounding to four decimals."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from problembank.exam.records import Part
from problembank.export.lms import interval, unit_label
from problembank.units import Unit, parse_unit, superscript
from problembank.units.catalogue import NAMED_UNITS, NamedUnit

_DECIMALS = 4
_SMALLEST = 0.1
_MOST_OF_MARGIN = 0.05  # what rounding the right answer may use up
_NOISE = 1e-12
_LARGEST = 1e6  # beyond it, students would have to count zeros


class AskedUnit(NamedTuple):
    """The unit of a part in Canvas, in which its values are 10 to the `shift` times as large.

    `code` names the unit for the grader, and is "" for the part's own. `symbol` is for students.
    """

    shift: int
    code: str
    symbol: str
    is_power_of_ten: bool = False


def choose_unit(variants: Sequence[Part]) -> AskedUnit:
    """One unit for all the variants of a numeric part."""
    unit = parse_unit(variants[0].unit)
    shift = next(s for s in count(0, 3) if all(_survives(part, s) for part in variants))
    if not shift:
        return AskedUnit(0, "", unit_label(unit.text))
    largest = max(abs(float(part.value)) for part in variants)
    for real_shift, real in sorted(_smaller_units(unit)):
        if real_shift == shift or (real_shift > shift and largest * 10.0**real_shift < _LARGEST):
            return AskedUnit(real_shift, real, unit_label(real))
    code = f"1e-{shift} {unit.text}".strip()
    symbol = f"10⁻{superscript(shift)} {unit_label(unit.text)}".strip()
    return AskedUnit(shift, code, symbol, is_power_of_ten=True)


def _survives(part: Part, shift: int) -> bool:
    low, high = interval(part)
    scale = 10.0**shift
    value, margin = float(part.value) * scale, (high - low) / 2 * scale
    rounding = abs(round(value, _DECIMALS) - value)
    return (value == 0 or max(abs(value), margin) >= _SMALLEST) and (
        rounding <= _MOST_OF_MARGIN * margin + _NOISE * abs(value)
    )


def _smaller_units(unit: Unit) -> Iterator[tuple[int, str]]:
    """The unit with its first factor exchanged, as N·m for kN·m, and the shift that this makes."""
    if not unit.terms:
        return
    (first, power), *rest = unit.terms
    if power < 1 or power != round(power):
        return
    for other in dict.fromkeys(NAMED_UNITS.values()):
        steps = math.log10(first.factor / other.factor) / 3
        if _kind(other) == _kind(first) and steps > 0.5 and abs(steps - round(steps)) < 1e-9:
            yield 3 * round(steps * power), _spell([(other, power), *rest])


def _kind(unit: NamedUnit) -> tuple[object, ...]:
    return unit.dimension, unit.angle, unit.us


def _spell(terms: list[tuple[NamedUnit, float]]) -> str:
    def factors(sign: int) -> list[str]:
        powers = ((unit.symbol, sign * power) for unit, power in terms if sign * power > 0)
        return [name if power == 1 else f"{name}^{power:g}" for name, power in powers]

    return "/".join(["*".join(factors(1)), *factors(-1)])
