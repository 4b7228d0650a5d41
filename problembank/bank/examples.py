"""Holds a template to the examples that its author worked by hand."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

from problembank.bank.expressions.functions import Value
from problembank.bank.formulas import Formula
from problembank.bank.model_functions import MODEL_FUNCTIONS
from problembank.bank.parameters import Quantity
from problembank.bank.template import Example, PartRule, Template, Worked
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.notation import as_text

_NUDGES = (1.5, 1000, 0.001)
_LIKE_THE_DRAWS = 30  # how many times larger or smaller than its range an example's value may be


def hold_to_examples(template: Template) -> None:
    for example in template.examples:
        for fault in _faults(template, example):
            raise fault


def _faults(template: Template, example: Example) -> Iterator[ProblembankError]:
    variant = Variant(template, example.given)
    for worked in example.answers:
        part = worked.part
        try:
            value = variant.compute(part.answer)
            followed = variant.followed(part) if part.follows else value
        except ProblembankError as error:
            cause = f"the example cannot be solved: {error.cause}"
            yield ProblembankError(cause, "Check its givens, and their units.", worked.place)
            return
        if not _agrees(value, worked):
            yield ProblembankError(
                f"the example has {worked.text} for part {part.id}, "
                f"but the template gives {_written(value, part)}{_ratio(value, worked)}",
                "One of the two is wrong. To see the template's working, run problembank preview "
                "with the example's givens after --set.",
                worked.place,
            )
        elif part.follows and not _agrees(followed, worked):
            yield ProblembankError(
                f"part {part.id}: its follows gives {_written(followed, part)}, "
                f"but the example has {worked.text}",
                "From the right earlier answers, it must give this part's own answer.",
                part.follows.formula.place,
            )


def _agrees(value: Value, worked: Worked) -> bool:
    """Within the part's tolerance, or the same to as many figures as were written."""
    if not isinstance(value, float) or not isinstance(worked.value, float):
        return bool(value == worked.value)
    size, part = worked.part.tolerance.size, worked.part
    margin = abs(value) * size if part.tolerance.relative else size * part.unit.factor
    margin = 0 if part.choices else max(margin, worked.rounding)
    return math.isclose(value, worked.value, abs_tol=margin * (1 + 1e-9))


def _written(value: Value, part: PartRule) -> str:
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
    times, way = (ratio, "large") if ratio > 1 else (1 / ratio, "small")
    return f", which is {as_text(times, figures=3)} times as {way}" if times > 1.5 else ""


@lru_cache(maxsize=1024)
def bears_out(
    template: Template, doubted: Formula | str | None
) -> Literal["yes", "no", "untestable"]:
    """Whether an example agrees, and would not if a doubted value were another.

    `doubted` is a formula, a parameter's name, or None for the model as a whole. An example whose
    givens are unlike the draws, as with G in GPa where the template has MPa, shows nothing.
    """
    examples = [
        example
        for example in template.examples
        if _is_like_the_draws(example, template) and not any(_faults(template, example))
    ]
    for example in examples:
        if any(_depends(worked.part, doubted, template, example) for worked in example.answers):
            return "yes"
    testable = any(
        _depends(part, doubted, template, example)
        for example in examples
        for part in template.parts
    )
    return "untestable" if examples and not testable else "no"


def _is_like_the_draws(example: Example, template: Template) -> bool:
    for parameter in template.parameters.values():
        ends = [parameter.option(index) for index in (0, parameter.count - 1)]
        for name in ends[0]:
            values = [end[name].si for end in (*ends, example.given)]
            *sizes, size = (1.0 if isinstance(value, str) else abs(value) for value in values)
            if size and not min(sizes) / _LIKE_THE_DRAWS <= size <= max(sizes) * _LIKE_THE_DRAWS:
                return False
    return True


def _depends(
    part: PartRule, doubted: Formula | str | None, template: Template, example: Example
) -> bool:
    if doubted is None:
        return not template.vocabulary.calls(part.answer.tree).isdisjoint(MODEL_FUNCTIONS)
    if doubted is part.answer or (part.follows and doubted is part.follows.formula):
        return True
    for factor in _NUDGES:
        try:
            value = Variant(template, example.given).compute(part.answer)
            other = _Nudged(template, example, doubted, factor).compute(part.answer)
        except ProblembankError:
            continue
        if not (math.isclose(value, other) if isinstance(value, float) else value == other):
            return True
    return False


class _Nudged(Variant):
    """An example with one value changed by a factor."""

    def __init__(
        self, template: Template, example: Example, doubted: Formula | str, factor: float
    ) -> None:
        given = dict(example.given)
        if isinstance(doubted, str):
            given[doubted] = Quantity(float(given[doubted].amount) * factor, given[doubted].unit)
        super().__init__(template, given)
        self.doubted, self.factor = doubted, factor

    def compute(self, formula: Formula) -> Value:
        value = super().compute(formula)
        if formula is not self.doubted or isinstance(value, str):
            return value
        return not value if isinstance(value, bool) else value * self.factor
