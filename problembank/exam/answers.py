"""The one marking rule: a part's value, the interval that is accepted, and its known mistakes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from problembank.bank.expressions.functions import Value
from problembank.bank.mistakes import Mistakes
from problembank.bank.template import FollowsRule, PartRule
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.exam.records import Follows, Mistake, Part
from problembank.notation import EXACT, as_text, rounded, text_mark
from problembank.units import NO_UNIT

_FIGURES = 8


def answer_part(
    rule: PartRule,
    variant: Variant,
    mistakes: Mistakes,
    label: str,
    points: float,
    credits: Mapping[str, float],
) -> Part:
    """`credits` are the quiz's, by mistake id; they replace the template's."""
    right = variant.compute(rule.answer)
    wrongs = [
        Mistake(id_, value, credits.get(id_, credit), feedback)
        for id_, value, credit, feedback in wrong_answers(rule, variant, mistakes, right)
    ]
    follows = _follows(rule.follows, variant) if rule.follows else None
    if rule.choices:
        mark = "." if rule.answer.kind == "text" else variant.decimal_mark
        chosen = rule.choice(right)
        named = _wrong_choices(rule, chosen, wrongs)
        return Part(
            rule.id, label, "", points, text_mark(chosen, mark),
            choices=tuple(text_mark(text, mark) for _, text in rule.choices),
            mistakes=tuple(m._replace(value=text_mark(str(m.value), mark)) for m in named),
            follows=follows,
        )  # fmt: skip
    value, low, high = interval(rule, right)
    return Part(
        rule.id, label, rule.unit.text, points, value, low, high,
        _in_words(rule, variant.decimal_mark),
        mistakes=_told_apart(rule, value, low, high, wrongs),
        follows=follows,
    )  # fmt: skip


def interval(rule: PartRule, right: float) -> tuple[float, float, float]:
    """The value, and the lowest and the highest accepted, in the part's unit."""
    size, amount = rule.tolerance.size, right / rule.unit.factor
    if rule.tolerance.relative and amount == 0:
        margin = f"0.1 {rule.unit.text}" if rule.unit.terms else "{absolute: 0.01}"
        raise ProblembankError(
            f"{rule.answer.about}: the answer is zero, and a percentage of zero accepts nothing",
            f"Give it a margin, as in tolerance: {margin}, or rule zero out with a require line.",
            rule.answer.place,
        )
    if amount and not 1e-60 < abs(amount) < 1e60:
        raise ProblembankError(
            f"{rule.answer.about}: the answer, {amount:.3g}, is too extreme to print or mark",
            "Check the formula, or ask for it in another unit.",
            rule.answer.place,
        )
    margin_ = abs(amount) * size if rule.tolerance.relative else size
    value = rounded(amount, _FIGURES if margin_ > 1e-5 * abs(amount) else EXACT)
    margin_ = rounded(abs(value) * size, _FIGURES) if rule.tolerance.relative else size
    return value, rounded(value - margin_, EXACT + 2), rounded(value + margin_, EXACT + 2)


def wrong_answers(
    rule: PartRule, variant: Variant, mistakes: Mistakes, right: Value
) -> Iterator[tuple[str, Value, float, str]]:
    """The author's mistakes and then the derived ones: id, SI value, credit and feedback."""
    for own in rule.mistakes:
        yield own.id, variant.compute(own.answer), own.credit, own.feedback.plain(variant)
    for id_, value, feedback in mistakes.of(rule, right):
        yield id_, value, 0.0, feedback


def _told_apart(
    rule: PartRule, value: float, low: float, high: float, wrongs: list[Mistake]
) -> tuple[Mistake, ...]:
    """The mistakes whose intervals touch neither the accepted one nor an earlier mistake's."""
    taken, kept = [(low, high)], []
    factor, size = rule.unit.factor, rule.tolerance.size
    for id_, wrong, credit, feedback, _, _ in wrongs:
        amount = float(wrong) / factor
        if low <= amount <= high or not (amount == 0 or 1e-60 < abs(amount) < 1e60):
            continue
        amount = rounded(amount, 6)
        if rule.tolerance.relative:
            margin = abs(amount) * size
        else:  # a margin meant for 70 MPa would swallow everything near 0.07 MPa
            margin = size * min(1.0, abs(amount / value)) if value else size
        margin = rounded(margin, 4)
        bottom, top = rounded(amount - margin, EXACT), rounded(amount + margin, EXACT)
        if all(top < start or bottom > end for start, end in taken):
            taken.append((bottom, top))
            kept.append(Mistake(id_, amount, credit, feedback, bottom, top))
    return tuple(kept)


def _wrong_choices(rule: PartRule, right: str, wrongs: list[Mistake]) -> tuple[Mistake, ...]:
    """The author's own only: a derived one could be no more than a guess between two choices."""
    kept: dict[str, Mistake] = {}
    for wrong in wrongs[: len(rule.mistakes)]:
        text = rule.choice(wrong.value)
        if text != right:
            kept.setdefault(text, wrong._replace(value=text))
    return tuple(kept.values())


def _in_words(rule: PartRule, decimal_mark: str) -> str:
    size = rule.tolerance.size
    if rule.tolerance.relative:
        return f"{as_text(100 * size, decimal_mark=decimal_mark)} %"
    if rule.unit.symbol == "%":
        return f"{as_text(size, NO_UNIT, decimal_mark=decimal_mark)} percentage points"
    return as_text(size, rule.unit, decimal_mark=decimal_mark).replace("\u00a0", " ")


def _follows(rule: FollowsRule, variant: Variant) -> Follows:
    values = {name: variant.compute(formula) for name, formula in rule.constants.items()}
    constants = {
        name: rounded(value, EXACT) if isinstance(value, float) else value
        for name, value in values.items()
    }
    return Follows(rule.expression, rule.parts, constants)
