"""The functions that need no model: mathematics, and the sizing formulas."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from problembank.bank.expressions.nodes import Call, Node
from problembank.errors import ProblembankError, suggest
from problembank.units import LENGTH, NUMBER, STRESS, TORQUE, Dimension

if TYPE_CHECKING:
    from problembank.subjects.torsion.mechanics import TorsionError

# "any" is the kind of a literal zero, and in a signature that of arguments which must be alike.
Kind = Dimension | Literal["text", "truth", "any"]
Value = Any  # a float, a text or a truth; kinds are checked when the template loads

NOISE = 1e-9  # values this close, relative to their size, differ only by binary rounding


@dataclass(frozen=True)
class Function:
    """A signature. The first `required` arguments must be given.

    With `root`, the result has that root of the argument's dimension. `needs` says what the
    function is run on: its arguments, one segment of the model, or the solved model.
    """

    arguments: Mapping[str, Kind]
    result: Kind
    required: int = 1
    run: Callable[..., Value] | None = None
    needs: Literal["arguments", "segment", "solution"] = "arguments"
    root: int = 1
    variadic: bool = False
    named_only: bool = False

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


def translated(error: TorsionError) -> ProblembankError:
    from problembank.subjects.torsion.mechanics import RangeError

    kind = OutOfRange if isinstance(error, RangeError) else ProblembankError
    return kind(error.cause, error.remedy)


def _torsion(name: str) -> Callable[..., Value]:
    """A function of the solver, which is imported only once it is needed."""

    def run(*arguments: float, **named: Value) -> Value:
        from problembank.subjects.torsion import mechanics

        try:
            return getattr(mechanics, name)(*arguments, **named)
        except mechanics.TorsionError as error:
            raise translated(error) from None

    return run


_COEFFICIENTS = _torsion("rectangle_coefficients")
_LIMITS: dict[str, Kind] = {"stress": STRESS, "twist": NUMBER, "length": LENGTH, "G": STRESS}
_OF_A_NUMBER: dict[str, Callable[[float], float]] = {
    "log": math.log, "log10": math.log10, "exp": math.exp,
    "sin": _periodic(math.sin), "cos": _periodic(math.cos), "tan": _periodic(math.tan),
    "asin": math.asin, "acos": math.acos, "atan": math.atan,
    "sinh": math.sinh, "cosh": math.cosh, "tanh": math.tanh,
}  # fmt: skip

FUNCTIONS: dict[str, Function] = {
    **{name: Function({"x": NUMBER}, NUMBER, run=run) for name, run in _OF_A_NUMBER.items()},
    "atan2": Function({"y": "any", "x": "any"}, NUMBER, 2, math.atan2),
    "abs": Function({"x": "any"}, "any", run=abs),
    "min": Function({"a": "any", "b": "any"}, "any", 2, min, variadic=True),
    "max": Function({"a": "any", "b": "any"}, "any", 2, max, variadic=True),
    "sqrt": Function({"x": "any"}, "any", run=math.sqrt, root=2),
    "cbrt": Function({"x": "any"}, "any", run=math.cbrt, root=3),
    "round_up": Function({"x": "any", "step": "any"}, "any", 2, round_up),
    "round_down": Function({"x": "any", "step": "any"}, "any", 2, round_down),
    "min_diameter": Function(
        {"torque": TORQUE, **_LIMITS, "bore_ratio": NUMBER},
        LENGTH,
        run=_torsion("min_diameter"),
        named_only=True,
    ),
    "max_bore": Function(
        {"torque": TORQUE, "diameter": LENGTH, **_LIMITS},
        LENGTH,
        2,
        _torsion("max_bore"),
        named_only=True,
    ),
    "fillet_factor": Function(
        {"large": LENGTH, "small": LENGTH, "radius": LENGTH}, NUMBER, 3, _torsion("fillet_factor")
    ),
    "rectangle_c1": Function({"ratio": NUMBER}, NUMBER, run=lambda ratio: _COEFFICIENTS(ratio)[0]),
    "rectangle_c2": Function({"ratio": NUMBER}, NUMBER, run=lambda ratio: _COEFFICIENTS(ratio)[1]),
}
