"""Whether the text or the figure prints an answer."""

from __future__ import annotations

from collections.abc import Iterator

from problembank.bank.expressions.functions import Kind, Value
from problembank.bank.expressions.nodes import Call, source, unsigned
from problembank.bank.findings import Finding, finding
from problembank.bank.formulas import Formula
from problembank.bank.pictures import AuthorPicture
from problembank.bank.tags import ValueTag
from problembank.bank.template import PartSpec, Template
from problembank.bank.variant import Variant
from problembank.checking.sample import Case, Sample


def given_away(sample: Sample) -> Iterator[str | Finding]:
    template, cases = sample.template, sample.drawn[:40]
    printed = [_printed(case.variant) for case in cases]
    for index, spec in enumerate(template.parts):
        loads = _loads(template) if _is_a_cut(spec, template) else set()
        for formula in printed[0]:
            matches = sum(
                _matches(values[formula][0], values[formula][1], spec, case, index)
                for values, case in zip(printed, cases, strict=True)
                if formula in values
            )
            if matches > 0.9 * len(cases) and unsigned(formula.tree) not in loads:
                cause = f"{source(formula.tree)} gives away the answer to part {spec.id}"
                remedy = (
                    "Leave it out of the text; for the figure, write figure: {hide: [its name]}."
                )
                yield finding("giveaway", cause, remedy, formula.place)
                break


def _printed(variant: Variant) -> dict[Formula, tuple[Value, Kind]]:
    template = variant.template
    tags = [
        s
        for passage in template.passages
        for s in passage.chosen(variant)
        if isinstance(s, ValueTag)
    ]
    if isinstance(template.figure, AuthorPicture):
        tags += template.figure.printed_tags()
    formulas = [tag.formula for tag in tags]
    formulas += [entry.formula for entry in template.entries.values() if entry.shown]
    return {formula: (variant.compute(formula), formula.kind) for formula in formulas}


def _matches(value: Value, kind: Kind, spec: PartSpec, case: Case, index: int) -> bool:
    part = case.parts[index]
    if part.high is None or isinstance(part.value, str):
        return bool(value == part.value)
    if kind != spec.unit.dimension:
        return False
    return bool(
        abs(abs(value) / spec.unit.factor - abs(part.value)) <= part.high - part.value + 1e-12
    )


def _is_a_cut(spec: PartSpec, template: Template) -> bool:
    """An internal force may equal an applied one: seeing that it does is the exercise.

    Not so where the page prints a result of the loads, from which that force is to be found.
    """
    vocabulary = template.vocabulary
    printed = (function for tree in template.printed for function in vocabulary.functions_in(tree))
    if any(function.needs == "solution" for function in printed):
        return False
    tree = vocabulary.aliases(spec.answer.tree)[-1]
    return isinstance(tree, Call) and vocabulary.functions[tree.function].may_equal_load


def _loads(template: Template) -> set[object]:
    return {unsigned(entry.formula.tree) for entry in template.entries.values() if entry.is_load}
