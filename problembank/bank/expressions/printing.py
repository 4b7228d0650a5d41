"""Writes an expression as an author would type it, for a message."""

from __future__ import annotations

from problembank.bank.expressions.nodes import Call, Node, Number, Operation, source
from problembank.bank.expressions.parser import PRECEDENCE

_SIGN = PRECEDENCE["^"] - 1
_ATOM = PRECEDENCE["^"] + 1


def as_typed(node: Node) -> str:
    """Like `source`, which keys store, but with no more brackets than it needs."""
    match node:
        case Number(amount, unit):
            return f"{amount:.12g} {unit.text}".strip()
        case Call(function, operands, keywords):
            pairs = zip(keywords, map(as_typed, operands), strict=True)
            return f"{function}({', '.join(f'{k}={v}' if k else v for k, v in pairs)})"
        case Operation("if", (condition, then, otherwise)):
            level = PRECEDENCE["or"]
            return f"{_inner(then, level)} if {_inner(condition, level)} else {as_typed(otherwise)}"
        case Operation("neg", (only,)):
            return f"-{_inner(only, _SIGN)}"
        case Operation("not", (only,)):
            return f"not {_inner(only, PRECEDENCE['<'])}"
        case Operation("^", (base, exponent)):
            return f"{_inner(base, _ATOM)}^{_inner(exponent, _ATOM)}"
        case Operation(operator, (left, right)):
            level = PRECEDENCE[operator]
            return f"{_inner(left, level)} {operator} {_inner(right, level + 1)}"
    return source(node)


def _inner(node: Node, least: int) -> str:
    """In brackets, unless it binds at least so tightly."""
    level = _ATOM
    if isinstance(node, Operation):
        level = {"neg": _SIGN, "not": PRECEDENCE["and"], **PRECEDENCE}[node.operator]
    elif isinstance(node, Number) and node.unit.terms:
        level = PRECEDENCE["+"]  # in 2 m * L, the L could be read as more of the unit
    return as_typed(node) if level >= least else f"({as_typed(node)})"
