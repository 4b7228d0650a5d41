"""The page on which a solution is written: each formula, its numbers, and its result.

A `Value` prints as a name that formulas can use, so a step reads as it does in a textbook:
`sheet.define("tau", f"{T} * {c} / {J}", STRESS)`.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from problembank.bank.expressions.evaluation import Scope
from problembank.bank.expressions.nodes import Node
from problembank.content import Block, Equation, Paragraph, line
from problembank.units import NO_UNIT, STRESS, Dimension, Unit
from problembank.working.measures import FIGURES, System, conversion, number
from problembank.working.symbols import symbol
from problembank.working.typesetting import Pattern, Position, pattern_of

_MOST_FIGURES = 9
_ADDED_NEGATIVE = re.compile(r"\+ \(-([^ ()]+(?: \\times 10[^ ()]+)?)\)(?=$|[ )}])")
_REPRODUCED = 1e-3  # how near the printed numbers must come to the printed result


class Value:
    """A quantity on the sheet. One with no `symbol` is written as its number everywhere."""

    __slots__ = ("converted", "exact", "key", "name", "si", "symbol", "unit")

    def __init__(self, key: str, name: str, latex: str, si: float, unit: Unit, exact: bool) -> None:
        self.key = key
        self.name = name
        self.symbol = latex
        self.si = si
        self.unit = unit
        self.exact = exact
        self.converted = False  # whether the reader has seen it in coherent units

    def __str__(self) -> str:
        return self.key

    def stated(self) -> str:
        """Its symbol and its value, for a sentence."""
        return f"{self.symbol} = {self.printed()}" if self.symbol else self.printed()

    def printed(self, unit: Unit | None = None, figures: int = FIGURES) -> str:
        return number(self.si, unit or self.unit, figures, self.exact)[0]


class Signed(NamedTuple):
    """A term of a sum, whose sign is written outside it."""

    sign: int
    term: Value | str

    def __str__(self) -> str:
        return f"(-{self.term})" if self.sign < 0 else str(self.term)

    def times(self, sign: int) -> Signed:
        return Signed(self.sign * sign, self.term)


def total(terms: Iterable[Signed], sign: int = 1) -> str:
    """The formula of a sum, or of its negative."""
    terms = list(terms)
    if sign < 0 and len(terms) > 1 and all(term.sign > 0 for term in terms):
        return f"(-{total(terms)})"
    return "(" + (" + ".join([str(term.times(sign)) for term in terms]) or "0") + ")"


def agree(a: float, b: float, tolerance: float = 1e-9) -> bool:
    return abs(a - b) <= tolerance * abs(b)


class Sheet:
    """`reserved` holds the SI values of the names that the problem has already shown."""

    def __init__(self, system: System, reserved: Mapping[str, float]) -> None:
        self.system = system
        self.blocks: list[Block] = []
        self._reserved = reserved
        self._values: dict[str, Value] = {}
        self._by_symbol: dict[str, Value] = {}
        self._said: set[str] = set()
        self._last: tuple[Value, Equation, str] | None = None
        self._scope = Scope({})

    def say(self, sentence: str) -> None:
        self.blocks.append(_paragraph(sentence))

    def explain(self, sentence: str, again: str = "") -> bool:
        """Say something the first time only, and later `again` if anything. True the first time."""
        first = sentence not in self._said
        self._said.add(sentence)
        if first or again:
            self.say(sentence if first else again)
        return first

    def pass_over(self, sentence: str) -> None:
        """Count a sentence as said."""
        self._said.add(sentence)

    def has_said(self, sentence: str) -> bool:
        return sentence in self._said

    def show(self, *pieces: str) -> None:
        self.blocks.append(Equation(pieces))

    def given(self, name: str, si: float, unit: Unit, exact: bool = True) -> Value:
        """A value that needs no line of its own."""
        latex, known = self._claim(name, si)
        return known or self._new(name, latex, si, unit, exact)

    def unknown(self, name: str) -> Value:
        """A symbol for equations that are shown before it has a value."""
        return self.labelled(symbol(name), math.nan, NO_UNIT)

    def labelled(self, latex: str, si: float, unit: Unit, exact: bool = False) -> Value:
        key = f"v{len(self._values)}"
        self._values[key] = value = Value(key, "", latex, si, unit, exact)
        return value

    def size(self, value: Value) -> Value:
        """The magnitude of a value."""
        if value.si >= 0:
            return value
        latex = value.symbol and rf"\left|{value.symbol}\right|"
        if latex not in self._by_symbol or not latex:
            self._by_symbol[latex] = self.labelled(latex, -value.si, value.unit, value.exact)
            self._by_symbol[latex].converted = value.converted
        return self._by_symbol[latex]

    def state(self, name: str, si: float, unit: Unit | Dimension, exact: bool = False) -> Value:
        """A line for a value that does not come from a formula."""
        unit = unit if isinstance(unit, Unit) else self.system.everyday(unit, si)
        latex, known = self._claim(name, si)
        value = known or self._new(name, latex, si, unit, exact)
        self._write(value, [value.symbol], [value.printed()])
        return value

    def in_coherent_units(self, name: str, value: Value) -> Value:
        """The same value under another name, after a line that converts it."""
        unit = self.system.coherent(value.unit)
        if unit is value.unit:
            return value
        latex, known = (value.symbol, None) if name == value.name else self._claim(name, value.si)
        if known and known.unit is unit:
            return known
        converted = self._new(name, latex, value.si, unit, value.exact)
        self._convert(converted.symbol, value, unit, announced=True)
        return converted

    def symbolic(self, formula: str | Node) -> str:
        pattern = pattern_of(formula)
        return pattern.latex.format(*[self._symbol(*gap) for gap in pattern.gaps])

    def define(self, name: str, formula: str | Node, unit: Unit | Dimension) -> Value:
        """Work out a formula, and write its line. With no name, the formula is its own symbol."""
        pattern = pattern_of(formula)
        inputs = [self._values[key] for key in pattern.names]
        si = self._run(pattern, {value.key: value.si for value in inputs})
        symbolic = self.symbolic(formula)
        latex, known = self._claim(name, si) if name else (symbolic, None)
        if known:
            return known
        wanted = unit if isinstance(unit, Unit) else self.system.everyday(unit, si)
        outcome = self._own_units_give(pattern, inputs, si, wanted)
        if outcome is None:
            outcome = self.system.coherent(wanted)
            units = self._coherent_units(pattern, inputs)
        else:
            units = {value.key: value.unit for value in inputs}
            # A stress that comes out in the GPa of a modulus still reads better in MPa.
            wanted = wanted if isinstance(unit, Unit) or unit == STRESS else outcome
        value = self._new(name, latex, si, wanted, exact=False)
        value.converted = outcome is self.system.coherent(wanted)
        steps = [latex, symbolic] if any(v.symbol for v in inputs) else [latex]
        steps.append(self._substituted(pattern, inputs, units, si))
        self._write(value, steps, [value.printed(outcome), value.printed()])
        return value

    def conclude(self, value: Value, unit: Unit, result: bool = True) -> None:
        """End a part with its answer, on the line that has just found it if there is one."""
        answer = number(value.si, unit, FIGURES, value.exact)[0]
        if self._last and self._last[0] is value and self._last[1] is self.blocks[-1]:
            _, equation, repeated = self._last
            pieces = equation.pieces[:-1] if repeated else equation.pieces
            self.blocks.pop()
        else:
            pieces = (value.symbol, f"= {value.printed()}") if value.symbol else (value.printed(),)
        if not value.si and pieces[-1].startswith("= 0") and len(pieces) > 1:
            pieces = pieces[:-1]
        if pieces[-1].removeprefix("= ") != answer:
            pieces = (*pieces, f"= {answer}")
        self.blocks.append(Equation(pieces, result))

    def _new(self, name: str, latex: str, si: float, unit: Unit, exact: bool) -> Value:
        value = self._by_symbol[latex] = self.labelled(latex, si, unit, exact)
        value.name = name
        return value

    def _claim(self, name: str, si: float) -> tuple[str, Value | None]:
        """A symbol that means nothing else, and the value that has it already, if any."""
        if not name:
            return "", None
        primes = int(name in self._reserved and not agree(self._reserved[name], si))
        while (known := self._by_symbol.get(symbol(name, primes))) and not agree(known.si, si):
            primes += 1
        return symbol(name, primes), known

    def _write(self, value: Value, steps: Sequence[str], results: Sequence[str]) -> None:
        first, *rest = dict.fromkeys(step for step in (*steps, *results) if step)
        equation = Equation((first, *[f"= {step}" for step in rest]))
        self.blocks.append(equation)
        self._last = value, equation, results[-1] if results[0] != results[-1] else ""

    def _run(self, pattern: Pattern, values: dict[str, float]) -> float:
        self._scope.values = values
        return float(pattern.run(self._scope)) + 0.0

    def _attempt(self, pattern: Pattern, values: dict[str, float]) -> float:
        try:
            return self._run(pattern, values)
        except (ArithmeticError, ValueError):
            return math.nan

    def _own_units_give(
        self, pattern: Pattern, inputs: Sequence[Value], si: float, wanted: Unit
    ) -> Unit | None:
        """The unit of the result if the inputs can stay in their own, as in c = (30 mm)/2."""
        units = {value.unit.text: value.unit for value in inputs if value.unit.terms}
        by_dimension = {unit.dimension: unit for unit in units.values()}
        unit = by_dimension.get(wanted.dimension, None if any(wanted.dimension) else wanted)
        if unit is None or len(by_dimension) < len(units) or unit.angle != wanted.angle:
            return None
        if not si:
            return unit if list(units) == [unit.text] else None
        amount = self._attempt(pattern, {v.key: v.si / v.unit.factor for v in inputs})
        return unit if agree(amount * unit.factor, si) else None

    def _coherent_units(self, pattern: Pattern, inputs: Sequence[Value]) -> dict[str, Unit]:
        units = {}
        for value in inputs:
            unit = self.system.coherent(value.unit)
            if unit is not value.unit:
                if all(at == "angle" for key, at in pattern.gaps if key == value.key):
                    unit = value.unit
                elif not value.converted and value.si and conversion(value.unit, unit):
                    self._convert(value.symbol, value, unit)
            units[value.key] = unit
        return units

    def _convert(self, latex: str, value: Value, unit: Unit, announced: bool = False) -> None:
        value.converted = True
        factor = conversion(value.unit, unit)
        step = value.printed() + (rf" \times {factor}" if factor else "")
        first, *rest = filter(None, (latex, step, value.printed(unit)))
        equation = Equation((first, *[f"= {piece}" for piece in rest]))
        # A sentence that leads into a formula stays next to it.
        leading = not announced and isinstance(self.blocks[-1], Paragraph)
        self.blocks.insert(len(self.blocks) - leading, equation)

    def _substituted(
        self, pattern: Pattern, inputs: Sequence[Value], units: Mapping[str, Unit], si: float
    ) -> str:
        """The formula with its numbers, to more figures where a difference would lose them."""
        for figures in range(FIGURES, _MOST_FIGURES + 1):
            shown = {v.key: number(v.si, units[v.key], figures, v.exact) for v in inputs}
            read = {key: amount * units[key].factor for key, (_, amount) in shown.items()}
            if not si or agree(self._attempt(pattern, read), si, _REPRODUCED):
                break
        latex = pattern.latex.format(*[_placed(shown[key][0], at) for key, at in pattern.gaps])
        return _ADDED_NEGATIVE.sub(r"- \1", latex) if "+ (-" in latex else latex

    def _symbol(self, key: str, position: Position) -> str:
        value = self._values[key]
        if not value.symbol:
            return _placed(value.printed(), position)
        if position == "base" and ("'" in value.symbol or value.symbol[-1] == ")"):
            return f"{{{value.symbol}}}"
        return value.symbol


def _placed(quantity: str, position: Position) -> str:
    if position in ("factor", "base") or (position == "later" and quantity[0] == "-"):
        return f"({quantity})"
    return quantity


@lru_cache(maxsize=4096)
def _paragraph(sentence: str) -> Paragraph:
    return Paragraph(line(sentence))
