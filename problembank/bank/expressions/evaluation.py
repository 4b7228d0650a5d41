"""Turns a tree into a function of a scope, once, and runs it on SI floats."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping

from problembank.bank.expressions.functions import FUNCTIONS, NOISE, Function, Value, round_down
from problembank.bank.expressions.nodes import Call, Name, Node, Number, Operation, Text
from problembank.errors import ProblembankError, shorten, suggest


class Scope:
    """Gives an expression its names and functions."""

    def __init__(
        self, values: Mapping[str, Value], functions: Mapping[str, Function] = FUNCTIONS
    ) -> None:
        self.values = dict(values)
        self.functions = functions

    def value(self, name: str) -> Value:
        if name not in self.values:
            raise ProblembankError(f"{name} has no value", suggest(name, self.values))
        return self.values[name]

    def call(self, name: str, arguments: dict[str, Value]) -> Value:
        function = self.functions[name]
        if function.named_only:
            return function.run(**arguments)
        return function.run(*arguments.values())


Runner = Callable[[Scope], Value]


def _add(a: float, b: float) -> float:
    total = a + b
    return 0.0 if abs(total) < 1e-13 * abs(a) else total  # 0.3 m - 300 mm is zero


def _equal(a: Value, b: Value) -> bool:
    return bool(a == b) or (isinstance(a, float) and math.isclose(a, b, rel_tol=NOISE))


def _quotient(a: float, b: float) -> float:
    return float(round(round_down(a / b, 1.0)))


# Givens lie on a decimal grid, so ties are common, and binary noise must not decide them.
BINARY: dict[str, Callable[[Value, Value], Value]] = {
    "+": _add,
    "-": lambda a, b: _add(a, -b),
    "*": operator.mul,
    "/": operator.truediv,
    "//": _quotient,
    "%": lambda a, b: _add(a, -b * _quotient(a, b)),
    "^": math.pow,
    "==": _equal,
    "!=": lambda a, b: not _equal(a, b),
    "<": lambda a, b: a < b and not _equal(a, b),
    ">": lambda a, b: a > b and not _equal(a, b),
    "<=": lambda a, b: a < b or _equal(a, b),
    ">=": lambda a, b: a > b or _equal(a, b),
}


def compile_tree(node: Node, functions: Mapping[str, Function] = FUNCTIONS) -> Runner:
    match node:
        case Number() | Text() | Name("pi"):
            constant = _constant(node)
            return lambda scope: constant
        case Name(name):
            return lambda scope: scope.value(name)
        case Call(function):
            bound = signature(function, functions).bind(node)
            runners = [(key, compile_tree(operand, functions)) for key, operand in bound.items()]
            return lambda scope: scope.call(function, {key: run(scope) for key, run in runners})
        case Operation(sign, operands):
            return _operation(sign, *(compile_tree(operand, functions) for operand in operands))


def signature(name: str, functions: Mapping[str, Function]) -> Function:
    if name not in functions:
        raise ProblembankError(f"there is no function {shorten(name)}", suggest(name, functions))
    return functions[name]


def _constant(node: Number | Text | Name) -> Value:
    return node.si if isinstance(node, Number) else node.text if isinstance(node, Text) else math.pi


def _operation(sign: str, first: Runner, *others: Runner) -> Runner:
    if sign == "neg":
        return lambda scope: -first(scope)
    if sign == "not":
        return lambda scope: not first(scope)
    second, last = others[0], others[-1]
    if sign == "if":
        return lambda scope: second(scope) if first(scope) else last(scope)
    if sign == "and":
        return lambda scope: first(scope) and second(scope)
    if sign == "or":
        return lambda scope: first(scope) or second(scope)
    apply = BINARY[sign]
    return lambda scope: apply(first(scope), second(scope))


def run_checked(runner: Runner, scope: Scope) -> Value:
    """The value, which is finite, or else an error that says why there is none."""
    try:
        value = runner(scope)
        if isinstance(value, float) and not math.isfinite(value):
            raise OverflowError
    except ZeroDivisionError:
        cause = "it divides by zero"
    except OverflowError:
        cause = "a number in it grows too large"
    except ValueError:
        cause = "it takes a root, a logarithm or another function of a value outside its range"
    else:
        return value
    raise ProblembankError(cause, "Correct it, or rule such values out with a require line.")
