"""The page on which a solution is written: each formula, its numbers, and its result.

A `Value` prints as a name that formulas can use, so a step reads as it does in a textbook:
`sheet.define("tau", f"{T} * {c} / {J}", STRESS)`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from string import Formatter
from typing import NamedTuple

from problembank.bank.expressions.nodes import Node
from problembank.content import Block, Equation, Paragraph, Picture, line
from problembank.units import NO_UNIT, Dimension, Unit
from problembank.working.lines import Role, agree, equation, in_symbols, line_of
from problembank.working.measures import FIGURES, System, conversion, number
from problembank.working.symbols import symbol
from problembank.working.typesetting import pattern_of


class Value:
    """A quantity on the sheet. One with no `symbol` is written as its number everywhere."""

    __slots__ = ("exact", "key", "name", "role", "si", "symbol", "unit")

    def __init__(self, key: str, name: str, latex: str, si: float, unit: Unit, exact: bool) -> None:
        self.key = key
        self.name = name
        self.symbol = latex
        self.si = si
        self.unit = unit
        self.exact = exact
        self.role: Role = (latex, unit.text, exact)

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
    written = [f"{term}" if own == sign else f"(-{term})" for own, term in terms]
    return f"({' + '.join(written) or 0})"


def filled(formula: str, value: Callable[[str], Value]) -> str:
    """A formula with a value for each name in braces. They are found in the order written."""
    names = dict.fromkeys(name for _, name, _, _ in Formatter().parse(formula) if name)
    return formula.format_map({name: value(name) for name in names})


class Sheet:
    """`reserved` holds the SI values of the names that the problem has already shown."""

    def __init__(self, system: System, reserved: Mapping[str, float]) -> None:
        self.system = system
        self.blocks: list[Block] = []
        self._reserved = reserved
        self._values: dict[str, Value] = {}
        self._by_symbol: dict[str, Value] = {}
        self._said: set[str] = set()
        self._converted: set[float] = set()  # sizes that the reader has seen in coherent units
        self._last: tuple[Value, Equation, bool] | None = None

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
        known = self._by_symbol.get(latex) if latex else None
        return known or self._new(
            value.name and f"|{value.name}|", latex, -value.si, value.unit, value.exact
        )

    def state(self, name: str, si: float, unit: Unit | Dimension, exact: bool = False) -> Value:
        """A line for a value that does not come from a formula."""
        unit = unit if isinstance(unit, Unit) else self.system.everyday(unit, si)
        latex, known = self._claim(name, si)
        value = known or self._new(name, latex, si, unit, exact)
        self._write(value, equation(value.symbol, value.printed()))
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
        self._convert(converted.symbol, value, announced=True)
        return converted

    def symbolic(self, formula: str) -> str:
        pattern = pattern_of(formula)
        inputs = [self._values[key] for key in pattern.names]
        numbers = [value.symbol or value.printed() for value in inputs]
        return in_symbols(pattern, [value.symbol for value in inputs], numbers)

    def define(
        self, name: str, formula: str | Node, unit: Unit | Dimension, *, aside: bool = False
    ) -> Value:
        """Work out a formula, and write its line. With no name, the formula is its own symbol.

        A value that is already on the sheet is not written again, and loses the sentence that was
        to lead into it. An `aside` goes before such a sentence, which is about the next formula.
        """
        pattern = pattern_of(formula)
        inputs = [self._values[key] for key in pattern.names]
        worked = line_of(
            pattern,
            tuple([value.role for value in inputs]),
            unit if isinstance(unit, Dimension) else unit.text,
            self.system,
            tuple([value.si for value in inputs]),
        )
        latex, known = self._claim(name, worked.si) if name else (worked.symbolic, None)
        if known:
            if not aside and _leads_in(self.blocks[-1]):
                self.blocks.pop()
            return known
        for index in worked.converted:
            if inputs[index].si and abs(inputs[index].si) not in self._converted:
                self._convert(inputs[index].symbol, inputs[index])
        value = self._new(name, latex, worked.si, worked.unit, exact=False)
        if worked.coherent:
            self._converted.add(abs(worked.si))
        self._write(value, equation(latex, *worked.steps), worked.repeats)
        if aside and _leads_in(self.blocks[-2]):
            self.blocks.append(self.blocks.pop(-2))
        return value

    def conclude(self, value: Value, unit: Unit, result: bool = True) -> None:
        """End a part with its answer, on the line that has just found it if there is one.

        A plot, with its caption, follows the answer that it illustrates.
        """
        plots: list[Block] = []
        while isinstance(self.blocks[-1], Picture):
            plots[:0] = self.blocks[-2:]
            del self.blocks[-2:]
        answer = number(value.si, unit, FIGURES, value.exact)[0]
        if self._last and self._last[0] is value and self._last[1] is self.blocks[-1]:
            _, written, repeats = self._last
            pieces = written.pieces[:-1] if repeats else written.pieces
            self.blocks.pop()
        else:
            pieces = (value.symbol, f"= {value.printed()}") if value.symbol else (value.printed(),)
        if not value.si and pieces[-1].startswith("= 0") and len(pieces) > 1:
            pieces = pieces[:-1]
        if pieces[-1].removeprefix("= ") != answer:
            pieces = (*pieces, f"= {answer}")
        self.blocks += (Equation(pieces, result), *plots)

    def _new(self, name: str, latex: str, si: float, unit: Unit, exact: bool) -> Value:
        key = f"v{len(self._values)}"
        self._values[key] = self._by_symbol[latex] = value = Value(
            key, name, latex, si, unit, exact
        )
        return value

    def _claim(self, name: str, si: float) -> tuple[str, Value | None]:
        """A symbol that means nothing else, and the value that has it already, if any."""
        if not name:
            return "", None
        # A coefficient that the problem shows rounded is still the same quantity.
        primes = name in self._reserved and not agree(self._reserved[name], si, 0.005)
        latex = symbol(name, count := int(primes))
        while (known := self._by_symbol.get(latex)) and not agree(known.si, si):
            latex = symbol(name, count := count + 1)
        return latex, known

    def _write(self, value: Value, written: Equation, repeats: bool = False) -> None:
        self.blocks.append(written)
        self._last = value, written, repeats

    def _convert(self, latex: str, value: Value, announced: bool = False) -> None:
        self._converted.add(abs(value.si))
        unit = self.system.coherent(value.unit)
        factor = conversion(value.unit, unit)
        step = value.printed() + (rf" \times {factor}" if factor else "")
        # A sentence that leads into a formula stays next to it.
        leading = not announced and _leads_in(self.blocks[-1])
        self.blocks.insert(len(self.blocks) - leading, equation(latex, step, value.printed(unit)))


def _leads_in(block: Block) -> bool:
    return isinstance(block, Paragraph) and not block.spans[-1].text.endswith(".")


@lru_cache(maxsize=4096)
def _paragraph(sentence: str) -> Paragraph:
    return Paragraph(line(sentence))
