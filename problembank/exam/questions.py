"""Makes a question of a variant: its answers, its text, its figure and its solution."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from string import ascii_lowercase

from problembank import working
from problembank.bank.draws import with_values
from problembank.bank.mistakes import Mistakes
from problembank.bank.variant import Variant
from problembank.content import Blocks, Content
from problembank.errors import ProblembankError
from problembank.exam.answers import answer_part
from problembank.exam.illustration import picture_of
from problembank.exam.multiple_choice import as_multiple_choice, with_printed_options
from problembank.exam.packing import pack
from problembank.exam.records import Given, Part, Question
from problembank.notation import latex_mark, text_mark
from problembank.rewording import reword


@dataclass(frozen=True)
class Asking:
    """How a quiz asks a problem. `options` is the number of them in multiple choice, or 0."""

    points: float | None = None
    options: int = 0
    credits: Mapping[str, float] = field(default_factory=dict)


def make_question(
    variant: Variant,
    code: str,
    asking: Asking,
    key: tuple[object, ...] = (),
    printed: Question | None = None,
) -> Question:
    """`key` seeds the order of options, unless the question is `printed` already."""
    template = variant.template
    try:
        parts = _parts(variant, code.rpartition("-")[2], asking)
        if printed:
            parts = _as_printed(parts, variant, printed)
        elif asking.options:
            parts = [
                replace(
                    part
                    if part.choices
                    else as_multiple_choice(part, rule, variant, asking.options, key),
                    follows=None,
                )
                for part, rule in zip(parts, template.parts, strict=True)
            ]
        content = Content(
            template.statement.blocks(variant),
            picture_of(variant),
            tuple(part.ask.line(variant) for part in template.parts),
            _solution(variant),
        )
    except ProblembankError as error:
        raise with_values(error, variant) from None
    given = {name: Given(amount, unit.text) for name, (amount, unit) in variant.given.items()}
    return Question(code, template.id, template.title, given, tuple(parts), pack(content))


def _parts(variant: Variant, number: str, asking: Asking) -> list[Part]:
    template, mistakes = variant.template, Mistakes(variant)
    total = asking.points or template.points
    points = [round(rule.points * total / template.points, 6) for rule in template.parts]
    points[-1] = round(total - sum(points[:-1]), 6)  # thirds must still add up
    return [
        answer_part(rule, variant, mistakes, number + letter, share, asking.credits)
        for rule, letter, share in zip(template.parts, ascii_lowercase, points, strict=False)
    ]


def _as_printed(parts: list[Part], variant: Variant, printed: Question) -> list[Part]:
    rules = variant.template.parts
    if len(parts) != len(printed.parts):
        raise ProblembankError(
            f"it has {len(parts)} parts, but was printed with {len(printed.parts)}",
            "Restore its parts; to drop one from the marks, use the overrides file of grade.",
            variant.template.document.place("parts"),
        )
    triples = list(zip(parts, rules, printed.parts, strict=True))
    for part, rule, old in triples:
        as_options = bool(old.choices) and not part.choices
        if part.unit != old.unit or (not as_options and part.choices != old.choices):
            raise ProblembankError(
                f"{rule.answer.about}: its unit or its choices are not those that were printed",
                "Restore them, and correct only the answer.",
                rule.answer.place,
            )
    if not any(old.choices and not part.choices for part, _, old in triples):
        return parts
    return [
        replace(
            part if part.choices else with_printed_options(part, rule, old, variant.decimal_mark),
            follows=None,
        )
        for part, rule, old in triples
    ]


def _solution(variant: Variant) -> Blocks:
    if variant.template.solution:
        return variant.template.solution.blocks(variant)
    blocks, mark = working.derive(variant), variant.decimal_mark
    if mark == ".":
        return blocks
    return reword(blocks, lambda text: text_mark(text, mark), lambda code: latex_mark(code, mark))
