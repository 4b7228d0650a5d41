"""Whether the key can tell mistakes from right answers, and carries errors through rightly."""

from __future__ import annotations

import math
from collections.abc import Iterator

from problembank.bank.expressions.functions import Value
from problembank.bank.findings import Finding, finding, percent
from problembank.bank.following import follow
from problembank.bank.template import PartSpec
from problembank.checking.sample import Case, Sample
from problembank.errors import ProblembankError
from problembank.exam.records import Part
from problembank.notation import as_text

_OWN_UNSEEN = 0.05
_DERIVED_UNSEEN = 0.25


def mistakes_told_apart(sample: Sample) -> Iterator[str | Finding]:
    cases = sample.drawn
    for index, spec in enumerate(sample.template.parts):
        for own in spec.mistakes:
            unseen = [
                c for c in cases if _accepted(c.variant.compute(own.answer), spec, c.parts[index])
            ]
            # A choice part's mistake is one of its choices, which is at times the right one.
            if len(unseen) > (0.99 if spec.choices else _OWN_UNSEEN) * len(cases):
                yield finding(
                    "mistake",
                    f"part {spec.id}: mistake {own.id} cannot be told from the right answer in "
                    f"{percent(len(unseen) / len(cases))} of variants",
                    "Change the ranges so that it matters, or remove it.",
                    own.answer.place,
                    unseen[0].variant,
                )
    harmless: dict[str, list[Case]] = {}
    for case in cases:
        for name in _harmless(case):
            harmless.setdefault(name, []).append(case)
    for name, unseen in harmless.items():
        if len(unseen) > _DERIVED_UNSEEN * len(cases):
            yield finding(
                "mistake",
                f"the mistake {name} cannot be told from the right answer in "
                f"{percent(len(unseen) / len(cases))} of variants: it earns full marks",
                "Change the ranges so that it matters, or narrow the tolerance.",
                sample.template.document.place("parameters"),
                unseen[0].variant,
            )
    named = dict.fromkeys(m.id for case in cases for part in case.parts for m in part.mistakes)
    if named:
        yield f"Mistakes that the key names: {', '.join(named)}."


def _harmless(case: Case) -> list[str]:
    """The derived mistakes that change an answer, yet cost nothing in any part."""
    changed: dict[str, bool] = {}
    for spec, part in zip(case.variant.template.parts, case.parts, strict=True):
        right = case.variant.compute(spec.answer)
        for name, value, _ in () if spec.choices else case.mistakes.of(spec, right):
            if not math.isclose(value, right, rel_tol=1e-7):
                changed[name] = changed.get(name, True) and _accepted(value, spec, part)
    return [name for name, accepted in changed.items() if accepted]


def _accepted(value: Value, spec: PartSpec, part: Part) -> bool:
    if part.low is None or part.high is None:
        return spec.choice(value) == part.value
    return bool(part.low <= value / spec.unit.factor <= part.high)


def follows_agree(sample: Sample) -> Iterator[str | Finding]:
    for index, spec in enumerate(sample.template.parts):
        for case in sample.cases if spec.follows else ():
            if spec.follows and (cause := _disagreement(case, index)):
                remedy = "From the right earlier answers, it must give this part's own answer."
                yield finding(
                    "follows",
                    f"part {spec.id}: {cause}",
                    remedy,
                    spec.follows.formula.place,
                    case.variant,
                )
                break


def _disagreement(case: Case, index: int) -> str:
    specs, part = case.variant.template.parts, case.parts[index]
    assert part.follows is not None
    earlier = {
        spec.id: done.value if spec.choices else case.variant.compute(spec.answer)
        for spec, done in zip(specs[:index], case.parts, strict=False)
    }
    try:
        value = follow(part.follows.expression, {**part.follows.constants, **earlier})
    except ProblembankError as error:
        return f"its follows cannot be worked out: {error.cause}"
    if isinstance(value, str) or isinstance(part.value, str):
        return "" if value == part.value else f"its follows gives {value}, not {part.value}"
    unit = specs[index].unit
    margin = max(0.2 * ((part.high or 0.0) - part.value), 1e-7 * abs(part.value))
    if abs(value / unit.factor - part.value) <= margin:
        return ""
    gives, wanted = as_text(value / unit.factor, unit, 5), as_text(part.value, unit, 5)
    return f"its follows gives {gives}, not {wanted}"
