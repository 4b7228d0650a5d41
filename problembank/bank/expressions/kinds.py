"""Works out an expression's dimension without running it, and refuses what does not add up."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from problembank.bank.expressions.evaluation import Scope, compile_tree, run_checked, signature
from problembank.bank.expressions.functions import Function, Kind
from problembank.bank.expressions.nodes import Call, Name, Node, Number, Text, names_in, source
from problembank.bank.expressions.parser import COMPARISONS
from problembank.errors import ProblembankError, shorten, suggest
from problembank.units import NUMBER, Dimension, describe_dimension, is_unit, usual_units

_HIGHEST_POWER = 100


def describe_kind(kind: Kind) -> str:
    if isinstance(kind, Dimension):
        return describe_dimension(kind)
    return {"text": "a text", "truth": "a condition", "any": "zero"}[kind]


def fits(kind: Kind, wanted: Kind) -> bool:
    """Whether a value of one kind can stand for another. A literal zero has every dimension."""
    return kind == wanted or (kind == "any" and isinstance(wanted, Dimension))


def try_units(kind: Kind) -> str:
    """A remedy that names units of this kind."""
    if not isinstance(kind, Dimension):
        return f"Make it {describe_kind(kind)}."
    if kind == NUMBER:
        return "Try no unit, or deg or rad for an angle."
    return f"Try a unit such as {' or '.join(dict.fromkeys(usual_units(kind)))}."


def inexact_root(*kinds: Kind) -> str:
    """The remedy where a dimension is a little off, as after ^0.333; otherwise nothing."""
    powers = [power for kind in kinds if isinstance(kind, Dimension) for power in kind]
    if any(0 < abs(power - round(power)) < 0.11 for power in powers):
        return "An exponent such as 0.333 is not exact. Write it as a fraction: ^(1/3)."
    return ""


class Kinds:
    """The kinds of a template's names and functions."""

    def __init__(self, names: Mapping[str, Kind], functions: Mapping[str, Function]) -> None:
        self.names = names
        self.functions = functions

    def of(self, node: Node) -> Kind:
        match node:
            case Number(amount, unit):
                return unit.dimension if amount or unit.terms else "any"
            case Text():
                return "text"
            case Name(name):
                return self._name(name)
            case Call():
                return self._call(node)
        return self._operation(node.operator, node.operands)

    def expect(self, node: Node, wanted: Kind, role: str) -> None:
        kind = self.of(node)
        if not fits(kind, wanted):
            raise ProblembankError(
                f"{role} must be {describe_kind(wanted)}, "
                f"but {_quote(node)} is {describe_kind(kind)}",
                "Write a comparison, as in d > 20 mm."
                if wanted == "truth"
                else inexact_root(kind) or try_units(wanted),
            )

    def _name(self, name: str) -> Kind:
        if name == "pi":
            return NUMBER
        if name in self.names:
            return self.names[name]
        if name in self.functions:
            remedy = f"{name} is a function: put its arguments in brackets after it."
        elif len(name) <= 2 and name.isupper():
            remedy = f'Define it under parameters or let; a station or segment is written "{name}".'
        elif is_unit(name):
            remedy = f"Define it under parameters or let; a unit needs a number, as in 1 {name}."
        else:
            remedy = suggest(name, self.names, "Define it under parameters or let.")
        raise ProblembankError(f"{shorten(name)} is not defined", remedy)

    def _numeric(self, node: Node, kind: Kind) -> Kind:
        if kind in ("text", "truth"):
            raise ProblembankError(
                f"{_quote(node)} is {describe_kind(kind)}, where a number is needed",
                "To turn it into a number, write a if condition else b.",
            )
        return kind

    def _alike(self, nodes: Iterable[Node], *, numeric: bool = True) -> Kind:
        kinds = [(node, self.of(node)) for node in nodes]
        model, common = next((pair for pair in kinds if pair[1] != "any"), kinds[0])
        for node, kind in kinds:
            if not fits(self._numeric(node, kind) if numeric else kind, common):
                raise ProblembankError(
                    f"{_quote(model)} is {describe_kind(common)}, "
                    f"but {_quote(node)} is {describe_kind(kind)}",
                    inexact_root(common, kind)
                    or "Only like quantities can be added or compared. "
                    "Is a unit or a factor missing?",
                )
        return common

    def _operation(self, sign: str, operands: tuple[Node, ...]) -> Kind:
        if sign in ("and", "or", "not"):
            for operand in operands:
                self.expect(operand, "truth", f"what goes with {sign}")
            return "truth"
        if sign == "if":
            self.expect(operands[0], "truth", "what follows if")
            return self._alike(operands[1:], numeric=False)
        if sign in COMPARISONS:
            self._alike(operands, numeric=sign not in ("==", "!="))
            return "truth"
        if sign == "^":
            return self._power(*operands)
        if sign in ("*", "/"):
            left, right = (self._numeric(operand, self.of(operand)) for operand in operands)
            if isinstance(left, Dimension) and isinstance(right, Dimension):
                return left.times(right, 1 if sign == "*" else -1)
            return "any"
        common = self._alike(operands)
        return NUMBER if sign == "//" else common

    def _power(self, base: Node, exponent: Node) -> Kind:
        self.expect(exponent, NUMBER, "an exponent")
        kind = self._numeric(base, self.of(base))
        if not isinstance(kind, Dimension) or kind == NUMBER:
            return NUMBER
        if names_in(exponent):
            raise ProblembankError(
                f"{_quote(base)} has a unit, so its exponent must be a plain number",
                "Write the exponent out, or first divide by a quantity to make a pure number.",
            )
        power = run_checked(compile_tree(exponent), Scope({}))
        if max(map(abs, kind)) * abs(power) > _HIGHEST_POWER:
            raise ProblembankError(
                f"{_quote(base)} is raised past the power {_HIGHEST_POWER}", "Check the exponent."
            )
        return NUMBER.times(kind, power)

    def _call(self, call: Call) -> Kind:
        function = signature(call.function, self.functions)
        alike = []
        for name, operand in function.bind(call).items():
            wanted = function.arguments.get(name, "any")
            if wanted == "any":
                alike.append(operand)
            else:
                self.expect(operand, wanted, f"the {name} of {call.function}")
        common = self._alike(alike) if alike else function.result
        if function.result != "any":
            return function.result
        return NUMBER.times(common, 1 / function.root) if isinstance(common, Dimension) else common


def _quote(node: Node) -> str:
    return shorten(source(node), 40)
