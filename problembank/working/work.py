"""One solution in progress: a sheet that knows the template's names, formulas and model."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection, Hashable, Mapping
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from problembank.bank.expressions.evaluation import BINARY
from problembank.bank.expressions.functions import COUNTED_ARGUMENTS
from problembank.bank.expressions.kinds import Kinds
from problembank.bank.expressions.nodes import (
    PI,
    Call,
    Name,
    Node,
    Number,
    Operation,
    Text,
    names_in,
    walk,
)
from problembank.bank.passages import Passage
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.notation import EXACT
from problembank.units import ANGULAR_SPEED, NUMBER, Dimension, Unit
from problembank.working.functions import WorkedFunction
from problembank.working.lines import agree
from problembank.working.measures import FIGURES, RADIAN, RADIANS_A_SECOND, number
from problembank.working.plan import plan_for
from problembank.working.sheet import Sheet, Signed, Value
from problembank.working.symbols import is_symbol

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Owner = TypeVar("Owner", bound="Work | Topic")


class Underived(Exception):
    """The steps written for a call do not cover this case. Its argument is the call, if known."""


class Topic:
    """A group of steps that belongs to a `Work`."""

    work: Work


def once(
    steps: Callable[Concatenate[Owner, Arguments], Result],
) -> Callable[Concatenate[Owner, Arguments], Result]:
    """Write steps the first time that their result is needed, and reuse it afterwards."""

    defaults = [(p.name, p.default) for p in inspect.signature(steps).parameters.values()][1:]
    count = len(defaults)

    @wraps(steps)
    def remembered(
        owner: Owner, /, *arguments: Arguments.args, **named: Arguments.kwargs
    ) -> Result:
        done = (owner if isinstance(owner, Work) else owner.work).done
        key = (steps, owner, *arguments)
        if len(arguments) < count:  # however the arguments are written, the steps are the same
            key += tuple([named.get(name, default) for name, default in defaults[len(arguments) :]])
        if key not in done:
            done[key] = steps(owner, *arguments, **named)
        result: Result = done[key]
        return result

    return remembered


class Work(Sheet):
    """With `unsigned`, loads and results are magnitudes, as suits a single load passed along.

    Calls in `underived` are quoted from the solver, with no steps.
    """

    def __init__(self, variant: Variant, unsigned: bool, underived: Collection[Node]) -> None:
        self.plan = plan = plan_for(variant.template)
        super().__init__(plan.system, {plan.names[n]: variant.value(n) for n in plan.shown})
        self.variant = variant
        self.template = variant.template
        self.entries = variant.template.entries
        self.unsigned = unsigned
        self.done: dict[Hashable, Any] = {}
        self._underived = underived

    def argument(
        self, key: str, operand: Node, plain: Mapping[str, Any], unit: Unit | Dimension
    ) -> Value | None:
        """A quantity that a function is given, or None to leave it out as of no effect.

        `plain` has the values of all the arguments. A subject gives them its textbook's symbols.
        """
        return self.value(operand, "x" if key == "at" else key, unit)

    @once
    def named(self, name: str) -> Value:
        """A parameter or a `let`, which is worked out here unless the student is given it."""
        let, printed = self.template.lets.get(name), self.plan.names[name]
        si = self.variant.value(name)
        if let is None or let.given:
            return self.given(printed, si, let.unit if let else self.variant.given[name].unit)
        unit: Unit | Dimension = let.unit
        if let.unit == self.template.vocabulary.unit_for(let.unit.dimension):
            unit = self.plan.units.get(name) or self._usual(printed, let.unit.dimension)
        if let.why:
            self._lead_in(let.formula.tree, let.why)
        value = self.value(let.formula.tree, printed, unit)
        if let.figures is None or agree(value.si, si):
            return value
        self.say(f"To {let.figures} significant figures,")
        rounded = self.labelled(value.symbol, si, let.unit, exact=True)
        self.show(value.symbol, rf"\approx {rounded.printed()}")
        return rounded

    def _lead_in(self, tree: Node, why: Passage) -> None:
        """An author's reason comes after the other `let` lines that its own line uses."""
        if not any(isinstance(node, Operation) and node.operator == "if" for node in walk(tree)):
            for name in names_in(tree):
                if isinstance(self.variant.value(name), float):
                    self.named(name)
        self.blocks += why.blocks(self.variant)

    def _load(self, key: str) -> Signed:
        """A value of the model, with any minus sign kept outside it."""
        if key not in self.entries:
            raise Underived
        entry, name, sign = self.entries[key], self.plan.naming.entries[key], 1
        tree = entry.formula.tree
        while isinstance(tree, Operation) and tree.operator == "neg":
            sign, tree = -sign, tree.operands[0]
        if isinstance(tree, Name) and self.plan.names.get(tree.name) == name:
            value = self.named(tree.name)
        elif isinstance(tree, Name) and tree.name in self.variant.given:
            unit = self.variant.given[tree.name].unit
            value = self.given(name, self.variant.value(tree.name), unit)
        elif isinstance(tree, Number):
            value = self.given(name, tree.si, entry.unit)
        elif entry.shown:
            amount, unit = self.variant.entry_quantity(key)
            sign = -1 if float(amount) < 0 else 1
            value = self.given(name, abs(float(amount)) * unit.factor, unit)
        else:
            value = self.value(tree, name, entry.unit if entry.keeps_unit else entry.unit.dimension)
        return Signed(1, self.size(value)) if self.unsigned else Signed(sign, value)

    @once
    def load(self, key: str) -> Signed:
        """A value of the model that has a sense, such as a load."""
        return self._load(key)

    @once
    def entry(self, key: str) -> Value:
        """A size or a modulus of the model."""
        value = self._load(key).term
        assert isinstance(value, Value)
        return self.size(value)

    def value(self, tree: Node, name: str, unit: Unit | Dimension, size: bool = False) -> Value:
        """An expression as one value. With `size`, its sign is of no interest."""
        if isinstance(tree, Number):
            return self.given(name, tree.si, tree.unit)
        formula = self._formula(tree, name, size, whole=True)
        if isinstance(formula, Name) and formula != PI:
            return self._values[formula.name]
        return self.define(name, formula, unit)

    def outcome(self, tree: Node) -> Any:
        """Show what decides a text or a condition, and give it."""
        if isinstance(tree, Name) and tree.name in self.template.lets:
            self._decide_let(tree.name)
        elif isinstance(tree, Operation):
            first, *others = tree.operands
            if tree.operator == "if":
                self.outcome(others[0] if self.outcome(first) else others[1])
            elif tree.operator in ("and", "or"):
                if bool(self.outcome(first)) == (tree.operator == "and"):
                    self.outcome(others[0])
            elif tree.operator == "not" or not isinstance(self.variant.evaluate(first), float):
                for operand in tree.operands:
                    self.outcome(operand)
            else:
                self._compare(first, others[0])
        return self.variant.evaluate(tree)

    def compare(self, left: Value, right: Value) -> None:
        """Two values in one unit, with the sign that holds between them."""
        unit = right.unit if right.exact and right.unit.terms else left.unit
        sign = next(sign for sign in ("==", "<", ">") if BINARY[sign](left.si, right.si))
        for figures in range(FIGURES, EXACT):
            (first, a), (second, b) = (number(v.si, unit, figures, v.exact) for v in (left, right))
            if BINARY[sign](a, b):  # the printed numbers must bear the sign out
                break
        self.show(
            f"{left.symbol} = {first}" if left.name else first,
            f"{sign[0]} {right.symbol} = {second}" if right.name else f"{sign[0]} {second}",
        )

    @once
    def _decide_let(self, name: str) -> None:
        let = self.template.lets[name]
        if not let.given:
            self.blocks += let.why.blocks(self.variant) if let.why else ()
            self.outcome(let.formula.tree)

    def _compare(self, left: Node, right: Node) -> None:
        dimension = next(filter(any, map(self._dimension, (left, right))), NUMBER)
        self.compare(self.value(left, "", dimension), self.value(right, "", dimension))

    def _dimension(self, tree: Node) -> Dimension:
        kind = Kinds(self.template.vocabulary.kinds, self.variant.functions).of(tree)
        return kind if isinstance(kind, Dimension) else NUMBER

    def _usual(self, name: str, dimension: Dimension) -> Unit | Dimension:
        """Nothing but its name says that a pure number is an angle."""
        if dimension == NUMBER and name.startswith(("phi", "theta")):
            return RADIAN
        return RADIANS_A_SECOND if dimension == ANGULAR_SPEED else dimension

    def _formula(self, tree: Node, name: str, size: bool = False, whole: bool = False) -> Node:
        """A tree in terms of values on the sheet, after the steps that find them.

        `whole` says that the tree is all of what is called `name`.
        """
        if isinstance(tree, Name) and tree != PI:
            return Name(self.named(tree.name).key)
        if isinstance(tree, Number) and tree.unit.terms:
            return Name(self._literal(tree).key)
        if isinstance(tree, Operation) and tree.operator == "if":
            condition, then, otherwise = tree.operands
            return self._formula(then if self.outcome(condition) else otherwise, name, size, whole)
        if isinstance(tree, Operation):
            size = size and tree.operator in ("*", "/", "neg")
            return Operation(
                tree.operator, tuple(self._formula(x, name, size) for x in tree.operands)
            )
        if not isinstance(tree, Call):
            return tree
        function, operands = self.variant.functions[tree.function], self.plan.operands(tree)
        if isinstance(function, WorkedFunction):
            return self._call(tree, function, size, name if whole else "")
        if tree.function in ("round_up", "round_down"):
            return Name(self._stock_size(tree, operands["x"], operands["step"], name * whole).key)
        if tree.function == "abs":
            inner = self._formula(operands["x"], name, size=True)
            if isinstance(inner, Name) and inner != PI:
                return Name(self.size(self._values[inner.name]).key)
            formulas = [inner]
        elif tree.function in ("min", "max"):
            formulas = self._candidates(tree, name if whole else "")
        else:
            formulas = [self._formula(operand, name) for operand in operands.values()]
        return Call(tree.function, tuple(formulas), ("",) * len(formulas))

    @once
    def _literal(self, quantity: Number) -> Value:
        return self.given("", quantity.si, quantity.unit)

    def _candidates(self, tree: Call, name: str) -> list[Node]:
        """Each operand of a min or a max has its own line, so that the reader sees which wins."""
        unit = self._usual(name, self._dimension(tree))
        return [
            self._formula(operand, "")
            if isinstance(operand, Number)
            else Name(self.value(operand, name and f"{name}_{count}", unit).key)
            for count, operand in enumerate(tree.operands, 1)
        ]

    def _stock_size(self, tree: Call, exact: Node, step: Node, name: str) -> Value:
        up, dimension = tree.function == "round_up", self._dimension(tree)
        stem = name.partition("_")[0] if is_symbol(name) else ""
        needed = self.value(exact, stem and f"{stem}_{'min' if up else 'max'}", dimension)
        grid = self.value(step, "", dimension)
        self.say(
            f"Round ${needed.printed(grid.unit)}$ {'up' if up else 'down'} to a multiple of "
            f"${grid.printed()}$:"
        )
        if not name or name == needed.name:
            name = needed.name.removesuffix("_min").removesuffix("_max")
        return self.state(name, self.variant.evaluate(tree), grid.unit, exact=True)

    def _arguments(
        self, function: WorkedFunction, operands: Mapping[str, Node], plain: Mapping[str, Any]
    ) -> dict[str, Any]:
        """A call's arguments, with each quantity as a value on the sheet."""
        arguments = dict(plain)
        for key, operand in operands.items():
            kind = function.arguments[key]
            if not isinstance(kind, Dimension):
                if not isinstance(operand, Text):
                    self.outcome(operand)
            elif key in COUNTED_ARGUMENTS:
                arguments[key] = round(plain[key])
            else:
                unit = RADIAN if key in function.angle_arguments else kind
                arguments[key] = self.argument(key, operand, plain, unit)
        return arguments

    def _call(self, call: Call, function: WorkedFunction, size: bool, name: str) -> Node:
        operands, evaluate = self.plan.operands(call), self.variant.evaluate
        plain = {k: x.text if isinstance(x, Text) else evaluate(x) for k, x in operands.items()}
        arguments = self._arguments(function, operands, plain)
        if function.sizing:
            arguments["name"] = name if name and is_symbol(name) else function.symbol
        expected = self.variant.call(call.function, plain)
        if self._underived and call in self._underived:
            result: Value | Signed = self._quoted(function, plain, expected)
        else:
            try:
                result = function.steps(self, **arguments)
            except Underived as gap:
                raise Underived(*gap.args or (call,)) from None
            except (ArithmeticError, LookupError, ValueError, ProblembankError):
                raise Underived(call) from None
        sign, value = result if isinstance(result, Signed) else (1, result)
        assert isinstance(value, Value)
        # The steps are a second derivation. None is printed unless it agrees with the key.
        found = sign * value.si
        if not (agree(abs(found), abs(expected), 1e-7) if size else agree(found, expected, 1e-7)):
            raise Underived(call)
        return Name(value.key) if sign > 0 or size else Operation("neg", (Name(value.key),))

    def _quoted(self, function: WorkedFunction, arguments: Mapping[str, Any], si: float) -> Value:
        self.explain(
            "With no short formula for this case, solving it numerically gives",
            "In the same way,",
        )
        places = [str(arguments[k]) for k in arguments if not isinstance(arguments[k], float)]
        kind = function.result
        assert isinstance(kind, Dimension)
        name = "_".join([function.symbol, *places])
        return self.state(name, si, RADIAN if function.angular and kind == NUMBER else kind)
