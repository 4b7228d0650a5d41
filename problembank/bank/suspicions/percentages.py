"""Percentages whose sign stands only in the text, and so is left out of the arithmetic."""

from __future__ import annotations

from collections.abc import Iterator

from problembank.bank.expressions.nodes import Name, Number
from problembank.bank.suspicions import clues
from problembank.bank.suspicions.records import Suspicion, doubting
from problembank.bank.template import Template
from problembank.units import NUMBER


def in_percentages(template: Template) -> Iterator[Suspicion]:
    vocabulary = template.vocabulary
    entries = template.entries.values()
    bare = [
        name
        for name in template.parameters
        if vocabulary.kinds.get(name) == NUMBER and not vocabulary.units[name].terms
        if clues.is_percentage(template, Name(name))
    ]
    answers = {part.answer: part for part in template.parts if not part.choices}
    for formula in (*answers, *(entry.formula for entry in entries)):
        nodes, part = set(vocabulary.written_out(formula.tree)), answers.get(formula)
        if any(isinstance(node, Number) and node.amount in (100, 0.01) for node in nodes):
            continue
        used = [name for name in bare if Name(name) in nodes]
        if used and formula.kind != NUMBER:
            yield Suspicion(
                f"parameter {used[0]} is a percentage with no unit, so {formula.about} takes it "
                "100 times too large",
                "Give it unit: '%'. The text then prints the % itself.",
                template.document.place("parameters", used[0]),
                doubting(used[0]),
            )
        elif part and not used and not part.unit.terms and clues.asks_for_percentage(part):
            yield Suspicion(
                f"{formula.about}: it asks for a percentage, but has no unit, so its key would be "
                "a fraction",
                "Add unit: '%' to the part.",
                formula.place,
                doubting(formula),
            )
