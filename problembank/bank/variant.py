"""One draw of a template, which works out each value the first time that it is asked for."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from functools import cached_property, lru_cache

from problembank.bank.expressions.evaluation import Runner, Scope, compile_tree, follow, run_checked
from problembank.bank.expressions.functions import Value, translated
from problembank.bank.expressions.nodes import Name, Node, unsigned
from problembank.bank.formulas import Formula
from problembank.bank.model_functions import ALL_FUNCTIONS, COUNTED_ARGUMENTS, MODEL_FUNCTIONS
from problembank.bank.parameters import Quantity
from problembank.bank.template import SHOWN_FIGURES, PartRule, Shaft, Template
from problembank.errors import ProblembankError
from problembank.notation import rounded
from problembank.subjects.torsion import mechanics
from problembank.subjects.torsion.model import Builder, whole
from problembank.units import Unit


class Variant(Scope):
    """`given` holds the parameters as printed; all that is worked out from them is in SI units."""

    rule: mechanics.Rule | None = None

    def __init__(
        self, template: Template, given: Mapping[str, Quantity], decimal_mark: str = "."
    ) -> None:
        self.template = template
        self.given = given
        self.decimal_mark = decimal_mark
        self.values = {name: quantity.si for name, quantity in given.items()}
        self._segments: dict[str, mechanics.Segment] = {}
        self._results: dict[Hashable, Value] = {}

    def compute(self, formula: Formula) -> Value:
        """A formula's value. An error has the formula's line."""
        try:
            return run_checked(formula.run, self)
        except ProblembankError as error:
            raise error.at(formula.place, formula.about) from None

    def evaluate(self, node: Node) -> Value:
        """The value of any piece of one of the template's formulas."""
        return run_checked(_runner(node), self)

    def value(self, name: str) -> Value:
        try:
            return self.values[name]
        except KeyError:
            let = self.template.lets[name]
        value = self.compute(let.formula)
        if isinstance(value, float) and (let.given or let.figures):
            value = as_printed(value, let.unit, let.figures)
        self.values[name] = value
        return value

    def followed(self, part: PartRule) -> Value:
        """What a part's `follows` gives from the right answers to the earlier parts."""
        assert part.follows is not None
        values = {name: self.compute(formula) for name, formula in part.follows.constants.items()}
        for earlier in self.template.parts:
            if earlier.id in part.follows.parts:
                value = self.compute(earlier.answer)
                values[earlier.id] = earlier.choice(value) if earlier.choices else value
        return follow(part.follows.expression, values)

    def quantity(self, name: str) -> Quantity:
        """A parameter or a `let`, in the unit in which it is printed."""
        if name in self.given:
            return self.given[name]
        if name == "pi":
            return Quantity(math.pi)
        value, unit = self.value(name), self.template.lets[name].unit
        return Quantity(value if isinstance(value, str) else value / unit.factor, unit)

    def entry(self, key: str) -> float:
        """A value of the model, by a key such as AB.diameter."""
        entry = self._shaft.entries[key]
        value: float = self.compute(entry.formula)
        if entry.derived and entry.shown:
            value = as_printed(value, entry.unit)
        return value * entry.factor

    def entry_quantity(self, key: str) -> Quantity:
        """The same in the unit in which it is printed, with its sign."""
        entry = self._shaft.entries[key]
        tree = unsigned(entry.formula.tree)
        named = isinstance(tree, Name) and tree.name in self.given
        unit = self.given[tree.name].unit if isinstance(tree, Name) and named else entry.unit
        if len(unit.terms) < len(entry.unit.terms):  # a torque per length, given as a force
            unit = entry.unit
        return Quantity(self.entry(key) / entry.factor / unit.factor, unit)

    def segment(self, name: str) -> mechanics.Segment:
        if name not in self._segments:
            if name not in self._shaft.form.segments:
                raise ProblembankError(f"the model has no segment {name}", "Correct the name.")
            try:
                self._segments[name] = Builder(self._shaft.form, self.entry).segment(name)
            except mechanics.TorsionError as error:
                raise self._in_model(error, name) from None
        return self._segments[name]

    @cached_property
    def model(self) -> mechanics.Model:
        shaft = self._shaft
        segments = tuple(map(self.segment, shaft.form.segments))
        with self.template.document.at("model", about="model"):
            return Builder(shaft.form, self.entry).model(segments, shaft.teeth)

    @cached_property
    def solution(self) -> mechanics.Solution:
        try:
            return mechanics.solve(self.model, self.rule)
        except mechanics.TorsionError as error:
            raise self._in_model(error, error.subject) from None

    def call(self, name: str, arguments: dict[str, Value]) -> Value:
        function = MODEL_FUNCTIONS.get(name)
        if function is None:
            return super().call(name, arguments)
        key = (name, *arguments.items())
        if key not in self._results:
            self._results[key] = self._ask_solver(name, function.needs, arguments)
        return self._results[key]

    def _ask_solver(self, name: str, needs: str, arguments: dict[str, Value]) -> Value:
        if len(arguments) > 1:
            for counted in arguments.keys() & COUNTED_ARGUMENTS:
                arguments[counted] = whole(arguments[counted], counted)
        try:
            if needs == "solution":
                return getattr(self.solution, name)(**arguments)
            segment = self.segment(arguments.pop("segment"))
            return getattr(mechanics, name)(segment, **arguments, rule=self.rule)
        except mechanics.TorsionError as error:
            raise translated(error) from None

    def describe(self) -> str:
        """The values that were drawn, for a message."""
        drawn = [
            f"{name} = {amount if isinstance(amount, str) else f'{amount:g}'} {unit.text}".strip()
            for name, (amount, unit) in self.given.items()
            if self.template.parameters[owner := name.partition(".")[0]].count > 1
            and (name == owner or owner not in self.given)  # a material's name says it all
        ]
        return ", ".join(drawn)

    @property
    def _shaft(self) -> Shaft:
        assert self.template.shaft is not None
        return self.template.shaft

    def _in_model(self, error: mechanics.TorsionError, subject: str) -> ProblembankError:
        keys = ("segments", subject) if subject in self._shaft.form.segments else ()
        return translated(error).at(self.template.document.place("model", *keys), "model")


def as_printed(value: float, unit: Unit, figures: int | None = None) -> float:
    """A derived value as the student will read it, so that what is printed is what is solved."""
    amount = value / unit.factor
    if figures is None:
        figures = 6 if math.isclose(amount, rounded(amount, 6), rel_tol=1e-11) else SHOWN_FIGURES
    # The nudge makes a tie such as 12.345 round up on every machine, as people round it.
    return rounded(amount * (1 + 1e-12), figures) * unit.factor


@lru_cache(maxsize=4096)
def _runner(node: Node) -> Runner:
    return compile_tree(node, ALL_FUNCTIONS)
