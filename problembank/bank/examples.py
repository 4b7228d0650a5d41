"""Holds a template to the examples that its author worked by hand."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from problembank.bank.draws import Dealer, given_of
from problembank.bank.expressions.functions import Value
from problembank.bank.expressions.nodes import Node
from problembank.bank.formulas import Formula
from problembank.bank.parameters import Quantity, sizes_of
from problembank.bank.template import Example, PartSpec, Template, Worked
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.notation import as_text

_NUDGES = (1.5, 1000, 0.001)
_LIKE_THE_DRAWS = 30  # how many times larger or smaller than its range an example's value may be


class Doubt(NamedTuple):
    """The formulas, or names of parameters, that may all be out by one factor.

    Of a single formula, it may be known what was `meant` instead.
    """

    values: tuple[Formula | str, ...]
    meant: Node | None = None


def hold_to_examples(template: Template) -> None:
    for example in template.examples:
        if fault := _fault(template, example):
            raise fault


def _fault(template: Template, example: Example) -> ProblembankError | None:
    variant = Variant(template, example.given)
    for worked in example.answers:
        part = worked.part
        try:
            value = variant.compute(part.answer)
            followed = variant.followed(part) if part.follows else value
        except ProblembankError as error:
            cause = f"the example cannot be solved: {error.cause}"
            return ProblembankError(cause, "Check its givens, and their units.", worked.place)
        if not _agrees(value, worked):
            return ProblembankError(
                f"the example has {worked.text} for part {part.id}, "
                f"but the template gives {_written(value, part)}{_ratio(value, worked)}",
                "One of the two is wrong. To see the template's working, run problembank preview "
                "with the example's givens after --set.",
                worked.place,
            )
        if part.follows and not _agrees(followed, worked):
            return ProblembankError(
                f"part {part.id}: its follows gives {_written(followed, part)}, "
                f"but the example has {worked.text}",
                "From the right earlier answers, it must give this part's own answer.",
                part.follows.formula.place,
            )
    return None


def _agrees(value: Value, worked: Worked) -> bool:
    """Within the part's tolerance, or the same to as many figures as were written."""
    if not isinstance(value, float) or not isinstance(worked.value, float):
        return bool(value == worked.value)
    size, part = worked.part.tolerance.size, worked.part
    margin = abs(value) * size if part.tolerance.relative else size * part.unit.factor
    margin = 0 if part.choices else max(margin, worked.rounding)
    return math.isclose(value, worked.value, abs_tol=margin * (1 + 1e-9))


def _written(value: Value, part: PartSpec) -> str:
    if isinstance(value, float):
        return as_text(value / part.unit.factor, part.unit, 5)
    return next((text for outcome, text in part.choices if outcome == value), str(value))


def _ratio(value: Value, worked: Worked) -> str:
    if not (
        isinstance(value, float) and isinstance(worked.value, float) and value and worked.value
    ):
        return ""
    ratio = value / worked.value
    if ratio < 0:
        return ", of the other sign"
    if ratio < 2 / 3:
        return f", which is 1/{as_text(1 / ratio, figures=3)} of it"
    return f", which is {as_text(ratio, figures=3)} times as large" if ratio > 1.5 else ""


@lru_cache(maxsize=1024)
def bears_out(template: Template, doubt: Doubt) -> Literal["yes", "no", "untestable"]:
    """Whether an example agrees, and would not if the values in doubt were otherwise.

    One whose givens are unlike the draws, as with G in GPa where the template has MPa, shows
    nothing. A doubt is untestable if no part's answer depends on it.
    """
    examples = [
        example
        for example in template.examples
        if _is_like_the_draws(example, template) and _fault(template, example) is None
    ]
    for example in examples:
        for worked in example.answers:
            others = _otherwise(worked.part, template, example.given, doubt)
            if not all(_agrees(value, worked) for value in others):
                return "yes"
    givens = [*(example.given for example in examples), any_givens(template)] if examples else []
    testable = any(given is not None and matters(template, given, doubt) for given in givens)
    return "untestable" if examples and not testable else "no"


def matters(template: Template, given: Mapping[str, Quantity], doubt: Doubt) -> bool:
    """Whether any answer would change with the values in doubt."""
    for part in template.parts:
        with suppress(ProblembankError):
            value = Variant(template, given).compute(part.answer)
            for other in _otherwise(part, template, given, doubt):
                if not (math.isclose(value, other) if isinstance(value, float) else value == other):
                    return True
    return False


def any_givens(template: Template) -> dict[str, Quantity] | None:
    """Those of one variant; or none, where the fault that is suspected lets none be drawn."""
    try:
        return given_of(template.parameters, Dealer(template, 1).deal(1))
    except ProblembankError:
        return None


def _is_like_the_draws(example: Example, template: Template) -> bool:
    for parameter in template.parameters.values():
        for name in parameter.option(0):
            sizes, value = sizes_of(parameter, name), example.given[name].si
            if isinstance(value, float) and value:
                least, most = min(sizes) / _LIKE_THE_DRAWS, max(sizes) * _LIKE_THE_DRAWS
                if not least <= abs(value) <= most:
                    return False
    return True


def _otherwise(
    part: PartSpec, template: Template, given: Mapping[str, Quantity], doubt: Doubt
) -> Iterator[Value]:
    """A part's answers with the values in doubt changed, as far as it then has any."""
    for factor in _NUDGES if doubt.meant is None else (1,):
        with suppress(ProblembankError):
            yield _Changed(template, given, doubt, factor).compute(part.answer)


class _Changed(Variant):
    def __init__(
        self, template: Template, given: Mapping[str, Quantity], doubt: Doubt, factor: float
    ) -> None:
        scaled = {
            name: Quantity(float(given[name].amount) * factor, given[name].unit)
            for name in doubt.values
            if isinstance(name, str)
        }
        super().__init__(template, {**given, **scaled})
        self.doubt, self.factor = doubt, factor

    def compute(self, formula: Formula) -> Value:
        if formula not in self.doubt.values:
            return super().compute(formula)
        if self.doubt.meant is not None:
            return self.evaluate(self.doubt.meant)
        return super().compute(formula) * self.factor
