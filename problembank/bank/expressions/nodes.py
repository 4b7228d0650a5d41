"""The tree of an expression."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from problembank.units import NO_UNIT, Unit


@dataclass(frozen=True)
class Number:
    """A number or a quantity as it was written; `si` is its value."""

    amount: float
    unit: Unit = NO_UNIT

    @property
    def si(self) -> float:
        return self.amount * self.unit.factor


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Name:
    """A parameter, a `let`, a part, `pi`, or a material's property, as `steel.G`."""

    name: str


@dataclass(frozen=True)
class Operation:
    """`operator` is one of `+ - * / // % ^ < <= > >= == != and or`, on two operands; `neg` or
    `not`, on one; or `if`, on the condition and the two alternatives."""

    operator: str
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Call:
    """`keywords` has an entry for each operand: its keyword, or "" where it has none."""

    function: str
    operands: tuple[Node, ...]
    keywords: tuple[str, ...]


Node = Number | Text | Name | Operation | Call
PI = Name("pi")


def children(node: Node) -> tuple[Node, ...]:
    return node.operands if isinstance(node, Operation | Call) else ()


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(children(node)))


def names_in(node: Node) -> list[str]:
    """The names that it uses, each once and in order, without `pi`."""
    return list(dict.fromkeys(n.name for n in walk(node) if isinstance(n, Name) and n != PI))


def rewrite(node: Node, change: Callable[[Node], Node | None]) -> Node:
    """A copy in which each outermost node for which `change` gives another is replaced."""
    changed = change(node)
    if changed is not None:
        return changed
    operands = tuple(rewrite(child, change) for child in children(node))
    if isinstance(node, Operation):
        return Operation(node.operator, operands)
    return Call(node.function, operands, node.keywords) if isinstance(node, Call) else node


def unsigned(node: Node) -> Node:
    """The node without any minus sign or `abs` around it."""
    while (isinstance(node, Operation) and node.operator == "neg") or (
        isinstance(node, Call) and node.function == "abs"
    ):
        node = node.operands[0]
    return node


def source(node: Node) -> str:
    """Text that parses to the same tree."""

    def inner(child: Node) -> str:
        bare = isinstance(child, Name | Text | Call) or (
            isinstance(child, Number) and not child.unit.terms
        )
        return source(child) if bare else f"({source(child)})"

    match node:
        case Number(amount, unit):
            return f"{repr(amount).removesuffix('.0')} {unit.text}".strip()
        case Text(text):
            return f"'{text}'" if '"' in text else f'"{text}"'
        case Name(name):
            return name
        case Call(function, operands, keywords):
            pairs = zip(keywords, map(source, operands), strict=True)
            return f"{function}({', '.join(f'{k}={v}' if k else v for k, v in pairs)})"
        case Operation("if", (condition, then, otherwise)):
            return f"{inner(then)} if {inner(condition)} else {inner(otherwise)}"
        case Operation(operator, (only,)):
            return ("-" if operator == "neg" else "not ") + inner(only)
    return f" {node.operator} ".join(map(inner, node.operands))
