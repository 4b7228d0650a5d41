"""Whether the student is shown every value that the answers need, and none of the answers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping

from problembank.bank.expressions.functions import Kind, Value
from problembank.bank.expressions.nodes import Call, Name, Number, names_in, source, unsigned
from problembank.bank.formulas import Formula
from problembank.bank.model_functions import MODEL_FUNCTIONS
from problembank.bank.parameters import Quantity
from problembank.bank.passages import Passage
from problembank.bank.pictures import AuthorPicture
from problembank.bank.tags import Slot
from problembank.bank.template import PartRule, Template
from problembank.bank.variant import Variant
from problembank.checking.sample import Case, Finding, Sample, finding
from problembank.checking.typed_out import TypedOut
from problembank.errors import Place, ProblembankError
from problembank.exam.illustration import picture_of
from problembank.units import Dimension

_CASES = 6
_NUDGES = (1.07, 0.93)
_ACCELERATION = Dimension(length=1, time=-2)


def hidden_values(sample: Sample) -> Iterator[str | Finding]:
    """A value is hidden if changing it changes an answer, but nothing that the student reads."""
    template = sample.template
    found: dict[str, Finding] = {}
    for case in sample.drawn[:_CASES]:
        page = _page(case.variant)
        for name, place, other in _neighbours(case.variant):
            try:
                changed = [
                    rule.id for rule in template.parts if _differs(rule, case.variant, other)
                ]
                if changed and name not in found and _page(other) == page:
                    remedy = (
                        f"Print it in the statement, as {{{{ {name} }}}}."
                        if name in template.vocabulary.kinds
                        else "Make it a parameter, and print that in the statement."
                    )
                    cause = f"part {changed[0]} needs {name}, which the student is never shown"
                    found[name] = finding("hidden", cause, remedy, place)
            except ProblembankError:
                continue  # the changed value makes no sense in this variant
    yield from found.values()
    yield from _unstated_quantities(sample)


def _page(variant: Variant) -> str:
    """All that can be read. A figure's proportions do not count: nobody may measure them."""
    template = variant.template
    texts = [passage.plain(variant) for passage in _passages(template)]
    figure = template.figure
    if isinstance(figure, AuthorPicture):
        texts += [re.sub(r"<[^>]*>", " ", figure.picture(variant).svg), figure.alt]
    elif picture := picture_of(variant):
        texts.append(picture.alt)
    return "\n".join(texts)


def _passages(template: Template) -> list[Passage]:
    return [template.statement, *(part.ask for part in template.parts)]


def _typed_out(variant: Variant) -> TypedOut:
    """What the author wrote, as opposed to what was filled in."""
    template = variant.template
    pieces = (
        piece for passage in _passages(template) for piece in (*passage.chosen(variant), "\n")
    )
    text = "".join(piece if isinstance(piece, str) else " ? " for piece in pieces)
    return TypedOut(text + (_page(variant) if isinstance(template.figure, AuthorPicture) else ""))


def _neighbours(variant: Variant) -> Iterator[tuple[str, Place, Variant]]:
    """Variants that differ from this one in a single value."""
    template, typed = variant.template, _typed_out(variant)
    for name, parameter in template.parameters.items():
        place = template.document.place("parameters", name)
        options = [
            parameter.option(index) for index in (0, parameter.count // 2, parameter.count - 1)
        ]
        changes: list[tuple[str, Mapping[str, Quantity]]] = [(name, each) for each in options]
        for key in options[0]:
            amount, unit = variant.given[key]
            if isinstance(amount, str):
                continue
            if (parameter.count == 1 or "." in key) and not typed.has(amount, unit):
                changes += [(key, {key: Quantity(amount * by, unit)}) for by in _NUDGES]
            elif any(float(option[key].amount) * amount < 0 for option in options):
                changes.append((key, {key: Quantity(-amount, unit)}))
        for key, change in changes:
            yield key, place, Variant(template, {**variant.given, **change})
    for name, let in template.lets.items():
        tree = unsigned(let.formula.tree)
        if (
            isinstance(tree, Number)
            and not tree.unit.terms
            and not typed.has(tree.amount, let.unit)
        ):
            other = Variant(template, variant.given)
            other.values[name] = variant.value(name) * _NUDGES[0]
            yield name, let.formula.place, other
    for key, entry in template.shaft.entries.items() if template.shaft else ():
        literal = not names_in(entry.formula.tree) and not template.vocabulary.calls(
            entry.formula.tree
        )
        if literal and not entry.shown:
            amount, unit = variant.entry_quantity(key)
            if not typed.has(float(amount), unit):
                yield key, entry.formula.place, _Nudged(variant, key)


class _Nudged(Variant):
    def __init__(self, variant: Variant, key: str) -> None:
        super().__init__(variant.template, variant.given)
        self.key = key

    def entry(self, key: str) -> float:
        return super().entry(key) * (_NUDGES[0] if key == self.key else 1)


def _differs(rule: PartRule, first: Variant, second: Variant) -> bool:
    one, other = first.compute(rule.answer), second.compute(rule.answer)
    return (
        not math.isclose(one, other, rel_tol=1e-4) if isinstance(one, float) else bool(one != other)
    )


def _unstated_quantities(sample: Sample) -> Iterator[Finding]:
    """Quantities written into a formula. Students are expected to know only gravity's."""
    template = sample.template
    page = TypedOut(_page(sample.drawn[0].variant))
    given = [name for name, let in template.lets.items() if let.given]
    seen = set()
    for rule in (rule for rule in template.parts if not rule.choices):
        trees = [rule.answer.tree]
        if template.shaft and template.vocabulary.calls(rule.answer.tree) & MODEL_FUNCTIONS.keys():
            hidden = (entry for entry in template.shaft.entries.values() if not entry.shown)
            trees += [entry.formula.tree for entry in hidden if names_in(entry.formula.tree)]
        for node in (n for tree in trees for n in template.vocabulary.written_out(tree, given)):
            if not isinstance(node, Number) or not node.unit.terms or node.amount in (0, 1):
                continue
            stated = page.has(node.amount, node.unit)
            if not stated and node not in seen and node.unit.dimension != _ACCELERATION:
                seen.add(node)
                cause = f"part {rule.id} uses {source(node)}, which the student is never shown"
                remedy = "Make it a parameter, and print that in the statement."
                yield finding("hidden", cause, remedy, rule.answer.place)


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
        s for passage in _passages(template) for s in passage.chosen(variant) if isinstance(s, Slot)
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
    tree = unsigned(rule.answer.tree)
    while isinstance(tree, Name) and tree.name in template.lets and names_in(tree):
        tree = unsigned(template.lets[tree.name].formula.tree)
    return isinstance(tree, Call) and tree.function in ("torque", "reaction")


def _loads(template: Template) -> set[object]:
    entries = template.shaft.entries.items() if template.shaft else ()
    return {unsigned(entry.formula.tree) for key, entry in entries if key.startswith("torques.")}
