"""A student's calculator: reads the numbers and units of printed LaTeX, and does the arithmetic."""

import math
import re

from problembank.units import parse_unit

_NAME = r"(?:\\text\{[^{}]+\}|\{\}\^\{\\circ\}|\\%)(?:\^\{-?[0-9.]+\})?"
_PRODUCT = rf"{_NAME}(?:\{{\\cdot\}}{_NAME})*"
_UNIT = rf"(?:\\,)?(?!\\text\{{ mod)({_PRODUCT}(?:/(?:{_NAME}|\({_PRODUCT}\)))?)"
_TOKEN = re.compile(
    rf"(?P<number>[0-9.]+(?: \\times 10\^\{{-?[0-9]+\}})?|\\pi)(?:{_UNIT})?"
    r"|\\left\\lfloor|\\right\\rfloor|\\left.|\\right.|\\sqrt\[3\]|\\log_\{10\}|\\text\{ mod \}"
    r"|\\[a-z]+|\\[,;]|\S"
)
_FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    **{"ln": math.log, "log_{10}": math.log10, "min": min, "max": max},
}
_CLOSING = {"(": ")", "{": "}", r"\left(": r"\right)"}
_ENDS = {*_CLOSING.values(), r"\right|", r"\right\rfloor", "+", "-", ",", None}


class NotArithmetic(Exception):
    """The piece has symbols in it."""


def calculate(latex, units=True):
    """The value of a piece, in SI units; or, without `units`, that of its digits alone."""
    calculator = _Calculator(latex, units)
    value = calculator.sum()
    if calculator.peek() is not None:
        raise NotArithmetic(latex)
    return value


def _unit(latex):
    plain = latex.replace(r"{}^{\circ}", "deg").replace(r"{\cdot}", "*").replace(r"\%", "%")
    return parse_unit(re.sub(r"\\text|[{}]", "", plain))


class _Calculator:
    def __init__(self, latex, units):
        self.tokens = []
        for found in _TOKEN.finditer(latex):
            if found["number"]:
                digits = found["number"].replace(r" \times 10^{", "e").rstrip("}")
                unit = _unit(found[2] or "")
                # A calculator has a mode for degrees.
                in_sine = len(self.tokens) > 1 and self.tokens[-2] in (r"\sin", r"\cos", r"\tan")
                factor = unit.factor if units or in_sine else 1
                self.tokens.append((math.pi if digits == r"\pi" else float(digits)) * factor)
            elif found[0] not in (r"\,", r"\;"):
                self.tokens.append(found[0])

    def peek(self):
        return self.tokens[0] if self.tokens else None

    def take(self, token):
        return self.peek() == token and bool(self.tokens.pop(0))

    def sum(self):
        value = -self.product() if self.take("-") else self.product()
        while self.peek() in ("+", "-"):
            value += (1 if self.tokens.pop(0) == "+" else -1) * self.product()
        return value

    def product(self):
        value = self.power()
        while self.peek() not in _ENDS:
            if self.take("/"):
                value /= self.power()
            elif self.take(r"\text{ mod }"):
                value %= self.power()
            else:
                self.take(r"\times")
                value *= self.power()
        return value

    def power(self):
        base = self.atom()
        return base ** self.atom() if self.take("^") else base

    def until(self, closing):
        values = [self.sum()]
        while self.take(","):
            values.append(self.sum())
        if not self.take(closing):
            raise NotArithmetic(closing)
        return values

    def atom(self):
        token = self.tokens.pop(0) if self.tokens else ""
        if isinstance(token, float):
            return token
        if token in _CLOSING:
            return self.until(_CLOSING[token])[0]
        if token == r"\left|":
            return abs(self.until(r"\right|")[0])
        if token == r"\left\lfloor":
            return math.floor(self.until(r"\right\rfloor")[0] + 1e-9)
        if token == r"\frac":
            return self.atom() / self.atom()
        if token in (r"\sqrt", r"\sqrt[3]"):
            return (math.sqrt if token == r"\sqrt" else math.cbrt)(self.atom())
        if token[1:] in _FUNCTIONS:
            return _FUNCTIONS[token[1:]](*self.until(_CLOSING[self.tokens.pop(0)]))
        raise NotArithmetic(token)
