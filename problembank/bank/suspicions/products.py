"""Takes a product apart into plain numbers and quantities, and puts it together again."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from problembank.bank.expressions.functions import Kind
from problembank.bank.expressions.kinds import Kinds
from problembank.bank.expressions.nodes import (
    PI,
    Call,
    Name,
    Node,
    Number,
    Operation,
    rewrite,
    walk,
)
from problembank.bank.template import PartSpec, Template
from problembank.units import NUMBER, Dimension, Unit

ONE = Number(1.0)

# What a round section brings into a formula, by its diameter or its radius.
SECTION_CONSTANTS = {
    constant**side: Operation("/", (Number(top), PI)[::side])
    for top, constant in ((16.0, 16 / math.pi), (32.0, 32 / math.pi), (2.0, 2 / math.pi))
    for side in (1, -1)
}
_ROOTS = {"abs": 1, "sqrt": 1 / 2, "cbrt": 1 / 3}
_LIKE_TERMS = ("+", "-", "%", "//", "<", "<=", ">", ">=", "==", "!=")


class Constant(NamedTuple):
    """A plain number, to a `power`. `pi` is the power of π in the number itself."""

    node: Node
    power: float
    amount: float
    pi: float

    @property
    def value(self) -> float:
        return power_of(self.amount, self.power)


class Factor(NamedTuple):
    """A name, a quantity, a sum or a call, to a `power`."""

    node: Node
    power: float


class Product(NamedTuple):
    numbers: list[Constant]
    factors: list[Factor]

    @property
    def constant(self) -> float:
        return math.prod(number.value for number in self.numbers)

    @property
    def root(self) -> float:
        """1/3 if it stands under a cube root, and 1 if under none."""
        return min([1.0, *(abs(factor.power) for factor in self.factors)])


def power_of(base: float, exponent: float) -> float:
    """Kept finite and above zero, however wild the expression."""
    size = exponent * math.log(base) if base > 0 else 0.0
    if size == 0 or abs(size) > 230:
        return math.exp(max(-230, min(230, size)))
    return math.pow(base, exponent)


def near(first: float, second: float, tolerance: float = 1e-9) -> bool:
    return math.isclose(first, second, rel_tol=tolerance)


class Products:
    """Reads one formula's products. `parts` are the earlier parts that a `follows` names."""

    def __init__(self, template: Template, parts: Iterable[PartSpec] = ()) -> None:
        self.template = template
        self.parts = {part.id: part for part in parts}
        of_parts: dict[str, Kind] = {
            name: "text" if part.choices else part.unit.dimension
            for name, part in self.parts.items()
        }
        self._kinds = Kinds(template.vocabulary.kinds | of_parts, template.vocabulary.functions)
        self._named: dict[str, tuple[float, float] | None] = {}

    def of(self, node: Node, power: float = 1) -> Product:
        pieces = self._pieces(node)
        if pieces:
            inner = [self.of(piece, power * own) for piece, own in pieces]
            return Product(
                [number for product in inner for number in product.numbers],
                [factor for product in inner for factor in product.factors],
            )
        constant = self._constant(node)
        if constant:
            return Product([Constant(node, power, *constant)], [])
        return Product([], [Factor(node, power)])

    def dimension(self, node: Node) -> Dimension:
        kind = self._kinds.of(node)
        return kind if isinstance(kind, Dimension) else NUMBER

    def let_name(self, node: Node) -> str | None:
        if isinstance(node, Name) and node.name not in self.parts:
            return node.name if node.name in self.template.lets else None
        return None

    def declared(self, node: Node) -> Unit | None:
        """The unit of a parameter, of a quantity that is written out, or of an earlier part."""
        if isinstance(node, Name) and node.name in self.parts:
            return self.parts[node.name].unit
        if isinstance(node, Name | Number) and not self.let_name(node):
            return self.template.vocabulary.own_unit(node)
        return None

    def _pieces(self, node: Node) -> list[tuple[Node, float]]:
        match node:
            case Operation("*" | "/" as sign, (left, right)):
                return [(left, 1), (right, 1 if sign == "*" else -1)]
            case Operation("neg", (only,)):
                return [(only, 1)]
            case Call(function, (only,)) if function in _ROOTS:
                return [(only, _ROOTS[function])]
            case Operation("^", (base, exponent)) if not self.of(exponent).factors:
                negative = isinstance(exponent, Operation) and _is_negative(exponent)
                return [(base, self.of(exponent).constant * (-1 if negative else 1))]
        return []

    def _constant(self, node: Node) -> tuple[float, float] | None:
        """A plain number and its power of π. A name counts if the student never sees it."""
        if node == PI:
            return math.pi, 1
        if isinstance(node, Number) and node.amount and not node.unit.terms:
            turns = near(node.amount, math.pi, 1e-3) or near(node.amount, math.tau, 1e-3)
            return node.amount, 1 if turns else 0
        if not isinstance(node, Name) or node.name in self.parts or node in self.template.printed:
            return None
        if node.name not in self._named:
            self._named[node.name] = self._named_constant(node.name)
        return self._named[node.name]

    def _named_constant(self, name: str) -> tuple[float, float] | None:
        if name in self.template.lets:
            product = self.of(self.template.lets[name].formula.tree)
            pi = sum(number.pi * number.power for number in product.numbers)
            return None if product.factors else (product.constant, pi)
        parameter = self.template.parameters.get(name)
        if parameter is None or parameter.count > 1:
            return None
        amount, unit = parameter.option(0)[name]
        return None if isinstance(amount, str) else self._constant(Number(abs(amount), unit))


def _is_negative(node: Node) -> bool:
    signs = [each for each in walk(node) if isinstance(each, Operation) and each.operator == "neg"]
    return len(signs) % 2 == 1


def loses_its_unit(node: Node) -> bool:
    """True of a comparison or a quotient, which is not in the unit of its terms."""
    return isinstance(node, Operation) and node.operator not in ("+", "-", "%", "if")


def takes_an_angle(node: Node) -> bool:
    return isinstance(node, Call) and node.function in ("sin", "cos", "tan")


def like_terms(node: Node) -> tuple[Node, ...]:
    """The operands that must share a unit: the terms of a sum, or the sides of a comparison."""
    if isinstance(node, Operation) and node.operator == "if":
        return node.operands[1:]
    if isinstance(node, Operation) and node.operator in _LIKE_TERMS:
        return node.operands
    if isinstance(node, Call) and node.function in ("min", "max", "round_up", "round_down"):
        return node.operands
    return ()


def replaced(tree: Node, changes: list[tuple[Node, Node]]) -> Node:
    """The tree with these very nodes exchanged, and not others that look the same."""
    new = {id(old): node for old, node in changes if node is not old}
    return _tidied(rewrite(tree, lambda node: new.get(id(node)))) if new else tree


def raised(base: Node, power: float) -> Node:
    """To a positive power, with a root written as ^(1/3)."""
    if near(power, 1):
        return base
    root = Operation("/", (ONE, Number(round(1 / power, 3))))
    return Operation("^", (base, Number(power) if power > 1 else root))


def _tidied(node: Node) -> Node:
    """Without the ones that stand where numbers were taken out."""
    if isinstance(node, Call):
        return Call(node.function, tuple(map(_tidied, node.operands)), node.keywords)
    if not isinstance(node, Operation):
        return node
    first, *others = map(_tidied, node.operands)
    if node.operator in ("*", "/") and others == [ONE]:
        return first
    if node.operator == "*" and first == ONE:
        return others[0]
    if node.operator == "*" and isinstance(first, Operation) and first == Operation("neg", (ONE,)):
        return Operation("neg", (others[0],))
    if node.operator == "^" and first == ONE:
        return ONE
    return Operation(node.operator, (first, *others))
