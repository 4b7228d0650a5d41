"""Whether the text or the figure prints an answer."""

from __future__ import annotations

from collections.abc import Iterator

from problembank.bank.expressions.functions import Kind, Value
from problembank.bank.expressions.nodes import Call, source, unsigned
from problembank.bank.formulas import Formula
from problembank.bank.model_functions import MODEL_FUNCTIONS
from problembank.bank.pictures import AuthorPicture
from problembank.bank.tags import Slot
from problembank.bank.template import PartRule, Template
from problembank.bank.variant import Variant
from problembank.checking.sample import Case, Finding, Sample, finding


def given_away(sample: Sample) -> Iterator[str | Finding]:
    template, cases = sample.template, sample.drawn[:40]
    printed = [_printed(case.variant) for case in cases]
    for index, rule in enumerate(template.parts):
        loads = _loads(template) if _is_a_cut(rule, template) else set()
        for formula in printed[0]:
            matches = sum(
                _matches(values[formula][0], values[formula][1], rule, case, index)
                for values, case in zip(printed, cases, strict=True)
                if formula in values
            )
            if matches > 0.9 * len(cases) and unsigned(formula.tree) not in loads:
                cause = f"{source(formula.tree)} gives away the answer to part {rule.id}"
                remedy = (
                    "Leave it out of the text; for the figure, write figure: {hide: [its name]}."
                )
                yield finding("giveaway", cause, remedy, formula.place)
                break


def _printed(variant: Variant) -> dict[Formula, tuple[Value, Kind]]:
    template = variant.template
    slots = [
        s for passage in template.passages for s in passage.chosen(variant) if isinstance(s, Slot)
    ]
    if isinstance(template.figure, AuthorPicture):
        slots += template.figure.printed_slots()
    formulas = [slot.formula for slot in slots]
    if template.shaft:
        formulas += [entry.formula for entry in template.shaft.entries.values() if entry.shown]
    return {formula: (variant.compute(formula), formula.kind) for formula in formulas}


def _matches(value: Value, kind: Kind, rule: PartRule, case: Case, index: int) -> bool:
    part = case.parts[index]
    if part.high is None or isinstance(part.value, str):
        return bool(value == part.value)
    if kind != rule.unit.dimension:
        return False
    return bool(
        abs(abs(value) / rule.unit.factor - abs(part.value)) <= part.high - part.value + 1e-12
    )


def _is_a_cut(rule: PartRule, template: Template) -> bool:
    """An internal torque may equal an applied one: seeing that it does is the exercise.

    Not so where the page prints a result of the loads, from which the torque is to be found.
    """
    results = (
        set().union(*map(template.vocabulary.calls, template.printed)) & MODEL_FUNCTIONS.keys()
    )
    if any(MODEL_FUNCTIONS[name].needs == "solution" for name in results):
        return False
    tree = template.vocabulary.aliases(rule.answer.tree)[-1]
    return isinstance(tree, Call) and tree.function in ("torque", "reaction")


def _loads(template: Template) -> set[object]:
    entries = template.shaft.entries.items() if template.shaft else ()
    return {unsigned(entry.formula.tree) for key, entry in entries if key.startswith("torques.")}
