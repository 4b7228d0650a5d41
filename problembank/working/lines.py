"""One line of working: a formula in symbols, then in numbers with units, then its result.

A line depends on nothing but its formula and its inputs, so variants that share it reuse it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from problembank.content import Equation
from problembank.units import STRESS, Dimension, Unit, parse_unit
from problembank.working.measures import FIGURES, System, conversion, number
from problembank.working.typesetting import Pattern, Position

_MOST_FIGURES = 9
_REPRODUCED = 1e-3  # how near the printed numbers must come to the printed result
_LIKE_A_DIFFERENTIAL = re.compile(r"(?<![A-Za-z])d\\,(?=[A-Za-z\\])")
_WORDS = re.compile(r"\\text\{[^{}]* [^{}]*\}")
_ADDED_NEGATIVE = re.compile(r"\+ \(-([^ ()]+(?: \\times 10[^ ()]+)?)\)(?=$|[ )}])")


# How an input is written: its symbol, if any, the text of its unit, and whether it is exact.
Role = tuple[str, str, bool]


class Line(NamedTuple):
    """`steps` follow the result's symbol. The last only repeats it in `unit`, if `repeats`.

    `converted` lists the inputs that enter in another unit, by more than a shift of the point.
    """

    si: float
    unit: Unit
    symbolic: str
    steps: tuple[str, ...]
    repeats: bool
    coherent: bool
    converted: tuple[int, ...]


def agree(a: float, b: float, tolerance: float = 1e-9) -> bool:
    return abs(a - b) <= tolerance * abs(b)


@lru_cache(maxsize=4096)
def equation(*steps: str) -> Equation:
    """Steps joined by equals signs, less any that say nothing new."""
    first, *rest = filter(None, dict.fromkeys(steps))
    return Equation((first, *["= " + step for step in rest]))


def _placed(quantity: str, position: Position) -> str:
    if position in ("factor", "base") or (position == "later" and quantity[0] == "-"):
        return f"({quantity})"
    return quantity


def in_symbols(pattern: Pattern, symbols: Sequence[str], numbers: Sequence[str] = ()) -> str:
    """A formula with its symbols. An input that has none takes its place from `numbers`."""
    filled = []
    for index, position in pattern.gaps:
        symbol = symbols[index]
        if position == "base" and ("'" in symbol or symbol.endswith(")")):
            symbol = f"{{{symbol}}}"
        elif position == "factor" and _WORDS.fullmatch(symbol):
            symbol = f"({symbol})"
        filled.append(symbol or _placed(numbers[index], position))
    return _LIKE_A_DIFFERENTIAL.sub(r"d \\cdot ", pattern.latex.format(*filled))


def _attempt(pattern: Pattern, values: Sequence[float]) -> float:
    try:
        return pattern.run(values)
    except (ArithmeticError, ValueError):
        return math.nan


class Form:
    """A formula with its inputs' symbols and units, ready for any numbers."""

    def __init__(
        self, pattern: Pattern, roles: tuple[Role, ...], wanted: str | Dimension, system: System
    ) -> None:
        self.pattern = pattern
        self.roles = roles
        self.system = system
        self.wanted = parse_unit(wanted) if isinstance(wanted, str) else wanted
        self.own = [parse_unit(unit) for _, unit, _ in roles]
        self.coherent = [
            unit if self._is_in_a_sine(index) else system.coherent(unit)
            for index, unit in enumerate(self.own)
        ]
        pairs = enumerate(zip(self.own, self.coherent, strict=True))
        self.converted = tuple(index for index, units in pairs if conversion(*units))
        self.symbols = [symbol for symbol, _, _ in roles]
        self.symbolic = in_symbols(pattern, self.symbols) if all(self.symbols) else None
        self.own_outcome = self._own_outcome()

    def _is_in_a_sine(self, index: int) -> bool:
        return all(position == "angle" for at, position in self.pattern.gaps if at == index)

    def _own_outcome(self) -> Unit | None:
        """The unit that the result would have if the inputs stayed in their own."""
        wanted = self.wanted if isinstance(self.wanted, Unit) else self.system.of(self.wanted)
        units = {unit.text: unit for unit in self.own if unit.terms}
        by_dimension = {unit.dimension: unit for unit in units.values()}
        unit = by_dimension.get(wanted.dimension, None if any(wanted.dimension) else wanted)
        if unit is None or len(by_dimension) < len(units) or unit.angle != wanted.angle:
            return None
        # Three unrelated units cancel only by accident, as GPa·mm³ does against N·m.
        sized = [own for dimension, own in by_dimension.items() if any(dimension)]
        named = {part.symbol for own in sized for part, _ in own.terms}
        return unit if min(len(sized), len(named)) < 3 else None

    def _needs_no_factors(self, values: Sequence[float], si: float, unit: Unit) -> bool:
        """Whether the inputs can stay in their own units, as in c = (30 mm)/2."""
        if not si:
            return all(own is unit or not own.terms for own in self.own)
        amounts = [value / own.factor for value, own in zip(values, self.own, strict=True)]
        return agree(_attempt(self.pattern, amounts) * unit.factor, si)

    def line(self, values: Sequence[float]) -> Line:
        si = self.pattern.run(values) + 0.0
        wanted, outcome = self.wanted, self.own_outcome
        unit = wanted if isinstance(wanted, Unit) else self.system.everyday(wanted, si)
        if outcome and self._needs_no_factors(values, si, outcome):
            units, converted = self.own, self.converted[:0]
            # A stress that comes out in the GPa of a modulus still reads better in MPa.
            unit = unit if isinstance(wanted, Unit) or wanted == STRESS else outcome
        else:
            units, converted, outcome = self.coherent, self.converted, self.system.coherent(unit)
        symbolic = self.symbolic
        if symbolic is None:
            shown = self._numbers(values, self.own, FIGURES)
            symbolic = in_symbols(self.pattern, self.symbols, [latex for latex, _ in shown])
        steps = (symbolic * any(self.symbols), self._substituted(values, units, si))
        result = number(si, outcome)[0]
        again = result if unit is outcome else number(si, unit)[0]
        coherent = outcome is self.system.coherent(unit)
        return Line(
            si, unit, symbolic, (*steps, result, again), again != result, coherent, converted
        )

    def _numbers(
        self, values: Sequence[float], units: Sequence[Unit], figures: int
    ) -> list[tuple[str, float]]:
        inputs = zip(values, units, self.roles, strict=True)
        return [number(value, unit, figures, exact) for value, unit, (_, _, exact) in inputs]

    def _substituted(self, values: Sequence[float], units: Sequence[Unit], si: float) -> str:
        """The formula with its numbers, to more figures where a difference would lose them."""
        for figures in range(FIGURES, _MOST_FIGURES + 1):
            shown = self._numbers(values, units, figures)
            if not si or agree(_attempt(self.pattern, [x for _, x in shown]), si, _REPRODUCED):
                break
        latex = self.pattern.latex.format(
            *[_placed(shown[i][0], at) for i, at in self.pattern.gaps]
        )
        return _ADDED_NEGATIVE.sub(r"- \1", latex) if "+ (-" in latex else latex


_form = lru_cache(maxsize=4096)(Form)


@lru_cache(maxsize=4096)
def line_of(
    pattern: Pattern,
    roles: tuple[Role, ...],
    wanted: str | Dimension,
    system: System,
    values: tuple[float, ...],
) -> Line:
    """`wanted` is the text of the result's unit, or only its dimension."""
    return _form(pattern, roles, wanted, system).line(values)
