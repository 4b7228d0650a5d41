"""Parses an expression, with Python's precedence. Nothing is ever handed to Python to run."""

from __future__ import annotations

import re
from collections.abc import Container

from problembank import limits
from problembank.bank.expressions.nodes import Call, Name, Node, Operation, children, source
from problembank.bank.expressions.tokens import Token, tokenize
from problembank.errors import ProblembankError, shorten

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

_IF, _OR, _AND, _NOT, _COMPARE, _SUM, _PRODUCT, _SIGN, _POWER = range(1, 10)
PRECEDENCE = {
    "if": _IF, "or": _OR, "and": _AND, "+": _SUM, "-": _SUM, "^": _POWER,
    **dict.fromkeys(COMPARISONS, _COMPARE),
    **dict.fromkeys(("*", "/", "//", "%"), _PRODUCT),
}  # fmt: skip
_END = Token("the end")
_SPLIT_IT = "Split it into several let lines."


def parse(text: str, names: Container[str] = ()) -> Node:
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise ProblembankError(
            f"the expression has more than {limits.EXPRESSION_CHARACTERS} characters", _SPLIT_IT
        )
    parser = _Parser(text, tokenize(text, names))
    tree = parser.expression(0)
    parser.expect(_END.sign)
    level = [tree]
    for _ in range(limits.EXPRESSION_DEPTH):
        level = [child for node in level for child in children(node)]
        if len(level) > limits.EXPRESSION_CHARACTERS:  # a < b < c holds b twice
            break
    if level:
        raise _too_deep()
    return tree


def _too_deep() -> ProblembankError:
    return ProblembankError(
        f"the expression is nested more than {limits.EXPRESSION_DEPTH} deep", _SPLIT_IT
    )


class _Parser:
    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text = text
        self.waiting = [_END, _END, *reversed(tokens)]
        self.depth = 0

    def take(self, sign: str) -> bool:
        found = self.waiting[-1].sign == sign
        if found:
            self.waiting.pop()
        return found

    def expect(self, sign: str) -> None:
        if not self.take(sign):
            raise self.unexpected(sign)

    def expression(self, above: int) -> Node:
        """The longest expression whose operators all bind tighter than `above`."""
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
            raise _too_deep()
        left = self.operand()
        while (level := PRECEDENCE.get(self.waiting[-1].sign, 0)) > above:
            left = self.comparison(left) if level == _COMPARE else self.operation(left, level)
        self.depth -= 1
        return left

    def operation(self, left: Node, level: int) -> Node:
        operator = self.waiting.pop().sign
        if operator == "if":
            condition = self.expression(_IF)
            self.expect("else")
            return Operation("if", (condition, left, self.expression(0)))
        return Operation(operator, (left, self.expression(_SIGN if level == _POWER else level)))

    def comparison(self, left: Node) -> Node:
        chain: Node | None = None
        while chain is None or self.waiting[-1].sign in COMPARISONS:
            operator, right = self.waiting.pop().sign, self.expression(_COMPARE)
            link = Operation(operator, (left, right))
            chain, left = link if chain is None else Operation("and", (chain, link)), right
        return chain

    def operand(self) -> Node:
        if self.take("-"):
            return Operation("neg", (self.expression(_SIGN),))
        if self.take("+"):
            return self.expression(_SIGN)
        if self.take("not"):
            return Operation("not", (self.expression(_NOT),))
        if self.take("("):
            inside = self.expression(0)
            self.expect(")")
            return inside
        node = self.waiting[-1].node
        if node is None:
            raise self.unexpected("a value")
        self.waiting.pop()
        return self.call(node.name) if isinstance(node, Name) and self.take("(") else node

    def call(self, function: str) -> Call:
        operands: list[Node] = []
        keywords: list[str] = []
        while not self.take(")"):
            if operands and not self.take(","):
                raise self.unexpected(")")
            first = self.waiting[-1].node
            if isinstance(first, Name) and self.waiting[-2].sign == "=":
                keywords.append(first.name)
                del self.waiting[-2:]
            else:
                keywords.append("")
            operands.append(self.expression(0))
        return Call(function, tuple(operands), tuple(keywords))

    def unexpected(self, wanted: str) -> ProblembankError:
        token = self.waiting[-1]
        if token.sign == "," and (comma := re.search(r"[0-9]+,[0-9]+", self.text)):
            return ProblembankError(
                f"{comma[0]} has a comma in it",
                "In a template, write decimals with a point, and thousands with no separator.",
            )
        if token.sign == "=":
            remedy = "Give the expression alone, without a name before it; to compare, write ==."
        elif token.node is not None or token.sign == "(":
            remedy = "Put an operator such as * or + between two values, and no space in a number."
        elif ")" in (wanted, token.sign):
            remedy = "Check that the brackets pair up."
        else:
            remedy = "Write it as in T * c / J, or a if condition else b."
        found = source(token.node) if token.node else token.sign
        return ProblembankError(
            f"cannot read {shorten(self.text.strip())!r}: expected {wanted}, "
            f"but found {shorten(found)}",
            remedy,
        )
