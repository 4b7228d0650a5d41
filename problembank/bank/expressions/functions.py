"""What a function of a template is, and the mathematical ones, which every subject has."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from problembank.bank.expressions.nodes import Call, Node
from problembank.errors import ProblembankError, suggest
from problembank.units import LENGTH, NUMBER, Dimension

# "any" is the kind of a literal zero, and in a signature that of arguments which must be alike.
Kind = Dimension | Literal["text", "truth", "any"]
Value = Any  # a float, a text or a truth; kinds are checked when the template loads

# An argument's name means the same in every subject. A `place` is a station or a segment.
POSITION_ARGUMENTS = ("at", "radius", "height")
COUNTED_ARGUMENTS = ("layer", "wall", "cell", "number")
ARGUMENTS: dict[str, Kind] = {
    **dict.fromkeys(("segment", "station", "relative_to", "place"), "text"),
    **dict.fromkeys(POSITION_ARGUMENTS, LENGTH),
    **dict.fromkeys(COUNTED_ARGUMENTS, NUMBER),
}

NOISE = 1e-9  # values this close, relative to their size, differ only by binary rounding


@dataclass(frozen=True)
class Function:
    """A signature and what it runs. The first `required` arguments must be given."""

    arguments: Mapping[str, Kind]
    result: Kind
    run: Callable[..., Value]
    required: int = 1
    # A function that needs a segment or the solved model is run on a `Solver` and its arguments.
    needs: Literal["arguments", "segment", "solution"] = "arguments"
    root: int = 1  # the result has this root of the argument's dimension
    variadic: bool = False
    named_only: bool = False
    angular: bool = False  # the result counts radians, as an angle or a speed does
    angle_arguments: tuple[str, ...] = ()  # these must be given in deg or rad
    signed: bool = False  # the result takes its sign from the model's axes
    sizing: bool = False  # the result is a size that is found from limits
    may_equal_load: bool = False  # as an internal force may, without giving itself away
    # By hand, the result is found as this function's result less another of like size.
    difference_from: str = ""

    @property
    def reads_model(self) -> bool:
        return self.needs != "arguments"

    def bind(self, call: Call) -> dict[str, Node]:
        """The call's operands by argument name. A variadic function's are numbered."""
        names = list(self.arguments)
        usage = f"Write {call.function}({', '.join(names)}{', ...' if self.variadic else ''})."
        if self.named_only:
            usage = f"Write {call.function}({', '.join(name + '=...' for name in names)})."
        if self.variadic:
            names += [str(index) for index in range(len(names), len(call.operands))]
        bound: dict[str, Node] = {}
        for index, (keyword, operand) in enumerate(zip(call.keywords, call.operands, strict=True)):
            if keyword and keyword not in self.arguments:
                raise ProblembankError(
                    f"{call.function} has no argument {keyword}", suggest(keyword, names, usage)
                )
            if not keyword and (self.named_only or any(call.keywords[:index])):
                raise ProblembankError(f"an argument of {call.function} needs its name", usage)
            if index >= len(names) or (keyword or names[index]) in bound:
                raise ProblembankError(f"{call.function} is given too many arguments", usage)
            bound[keyword or names[index]] = operand
        for name in names[: self.required]:
            if name not in bound:
                raise ProblembankError(f"{call.function} lacks its argument {name}", usage)
        return {name: bound[name] for name in names if name in bound}


def whole(value: float, what: str) -> int:
    if abs(value - round(value)) > 1e-9:
        raise ProblembankError(f"{what} is {value:g}", "Make it a whole number.")
    return round(value)


def _steps(x: float, step: float) -> float:
    """How many steps make x; a value that is a whole number of them but for noise counts as one."""
    if step <= 0:
        raise ValueError("the step must be positive")
    count = x / step
    return round(count) if math.isclose(count, round(count), rel_tol=NOISE) else count


def round_up(x: float, step: float) -> float:
    return math.ceil(_steps(x, step)) * step


def round_down(x: float, step: float) -> float:
    return math.floor(_steps(x, step)) * step


def _periodic(function: Callable[[float], float]) -> Callable[[float], float]:
    """cos(90 deg) is zero, not 6e-17, and tan(90 deg) has no value."""

    def exact(x: float) -> float:
        result = function(x)
        if abs(result) > 1e14:
            raise ZeroDivisionError
        return 0.0 if abs(result) < 1e-14 * min(abs(x), 100) else result

    return exact


class OutOfRange(ProblembankError):
    """These numbers lie outside a theory's range, though others might not."""


_OF_A_NUMBER: dict[str, Callable[[float], float]] = {
    "log": math.log, "log10": math.log10, "exp": math.exp,
    "sin": _periodic(math.sin), "cos": _periodic(math.cos), "tan": _periodic(math.tan),
    "sinh": math.sinh, "cosh": math.cosh, "tanh": math.tanh,
}  # fmt: skip

FUNCTIONS: dict[str, Function] = {
    **{name: Function({"x": NUMBER}, NUMBER, run) for name, run in _OF_A_NUMBER.items()},
    "asin": Function({"x": NUMBER}, NUMBER, math.asin, angular=True),
    "acos": Function({"x": NUMBER}, NUMBER, math.acos, angular=True),
    "atan": Function({"x": NUMBER}, NUMBER, math.atan, angular=True),
    "atan2": Function({"y": "any", "x": "any"}, NUMBER, math.atan2, required=2, angular=True),
    "abs": Function({"x": "any"}, "any", abs),
    "min": Function({"a": "any", "b": "any"}, "any", min, required=2, variadic=True),
    "max": Function({"a": "any", "b": "any"}, "any", max, required=2, variadic=True),
    "sqrt": Function({"x": "any"}, "any", math.sqrt, root=2),
    "cbrt": Function({"x": "any"}, "any", math.cbrt, root=3),
    "round_up": Function({"x": "any", "step": "any"}, "any", round_up, required=2),
    "round_down": Function({"x": "any", "step": "any"}, "any", round_down, required=2),
}
