"""Suspicions of a template's formulas: each with the expression that its author probably meant."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from problembank.bank.examples import Doubt, any_givens
from problembank.bank.expressions.nodes import Node, Number
from problembank.bank.expressions.printing import as_typed
from problembank.bank.formulas import Formula
from problembank.bank.suspicions import clues
from problembank.bank.suspicions.angles import Angles, Count, angle_in, converts_degrees
from problembank.bank.suspicions.conversions import Conversions, Wanted, wanted_in
from problembank.bank.suspicions.numbers import is_thousands, names_a_unit
from problembank.bank.suspicions.products import Constant, Products
from problembank.bank.suspicions.records import Suspicion, Use, doubting, uses_in
from problembank.bank.template import PartSpec, Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError, listed
from problembank.units import NUMBER

_WORDS = {"deg": "degrees", "rad": "radians", "rev": "revolutions"}


def in_formulas(template: Template) -> Iterator[Suspicion]:
    return _Reading(template).suspicions()


class _Reading:
    def __init__(self, template: Template) -> None:
        self.template = template
        self.plain = Products(template)
        self.let_names = {let.formula: name for name, let in template.lets.items()}

    def suspicions(self) -> Iterator[Suspicion]:
        counts: dict[str, Count] = {}
        # What a `let` counts is known before its users are read, so the order is now reversed.
        for use, tree, conversions in reversed(list(self._without_conversions())):
            angles = Angles(self._products(use), counts)
            mended, count = angles.mend(tree, use.asked)
            if use.role == "let":
                counts[self.let_names[use.formula]] = count
            if mended != use.formula.tree and not self._is_meant(use, mended):
                yield self._mendable(use, mended, conversions, angles.causes)
            elif use.role == "answer" and use.part and not use.part.choices and not angles.bare:
                yield from self._of_unit(use.part, count)
                yield from self._of_thousands(use.part)
            if use.role != "mistake":
                yield from (self._bare_angle(name, use.formula) for name in angles.bare[:1])

    def _products(self, use: Use) -> Products:
        follows = use.part.follows if use.part and use.role == "follows" else None
        if follows is None:
            return self.plain
        return Products(self.template, [p for p in self.template.parts if p.id in follows.parts])

    def _without_conversions(self) -> Iterator[tuple[Use, Node, Conversions]]:
        lets: dict[str, Wanted] = {}
        scales = Conversions.let_scales(self.plain)
        for use in uses_in(self.template):
            wanted = wanted_in(use.asked)
            if use.role == "let":
                of_users = lets.get(self.let_names[use.formula])
                if of_users is None:
                    continue  # unused, or only printed with | number
                wanted = wanted.joined(of_users)._replace(bare=of_users.bare and not use.asked)
            conversions = Conversions(self._products(use), scales, lets)
            yield use, conversions.mend(use.formula.tree, wanted), conversions

    def _mendable(
        self, use: Use, mended: Node, conversions: Conversions, causes: list[str]
    ) -> Suspicion:
        formula, remedy, numbers = use.formula, f"Write {as_typed(mended)}", conversions.found
        # A follows that misses the answer is wrong, whatever the examples say.
        doubts = () if use.role == "follows" else (Doubt((formula,), mended),)
        if not numbers:
            return Suspicion(f"{formula.about}: {causes[0]}", remedy, formula.place, doubts)
        with_what = listed(list(dict.fromkeys(as_typed(number.node) for number in numbers)))
        sure = not conversions.unsure and not self._is_a_count(use, numbers)
        cause = (
            f"{formula.about}: units {'are' if sure else 'may be'} converted by hand, with "
            f"{with_what}. They are converted for you, so the value would be out by that factor"
        )
        return Suspicion(cause, remedy, formula.place, doubts, sure)

    def _is_a_count(self, use: Use, numbers: list[Constant]) -> bool:
        """Whether the one number at issue stands once in the formula, and in the text as well."""
        first = numbers[0]
        same = [n for n in self._products(use).of(use.formula.tree).numbers if n.node == first.node]
        alone = len(numbers) == 1 and len(same) < 2
        return alone and clues.counts_something(self.template, first.amount)

    def _is_meant(self, use: Use, mended: Node) -> bool:
        """A mistake may be the wrong conversion itself, and a `follows` can be put to the test."""
        if use.part is None or use.role == "answer" or self._variant is None:
            return False
        variant = self._variant
        try:
            right = variant.compute(use.part.answer)
            if use.role == "mistake":
                value = variant.evaluate(mended)
            else:
                value = variant.followed(use.part)
        except ProblembankError:
            return False
        if isinstance(value, float) and isinstance(right, float):
            return math.isclose(abs(value), abs(right), rel_tol=0.005)
        return bool(value == right)

    @cached_property
    def _variant(self) -> Variant | None:
        given = any_givens(self.template)
        return None if given is None else Variant(self.template, given)

    def _bare_angle(self, name: str, formula: Formula) -> Suspicion:
        owner = name.partition(".")[0]
        return Suspicion(
            f"parameter {name} is an angle with no unit, so {formula.about} takes it in radians",
            "Give it one, as in 30 deg or unit: deg. The text then prints the ° itself.",
            self.template.document.place("parameters", owner),
            doubting(name),
        )

    def _of_unit(self, part: PartSpec, count: Count) -> Iterator[Suspicion]:
        answer, asked = part.answer, clues.angle_units_asked(self.template, part)
        if part.unit.angle > 0 and asked and angle_in(part.unit) not in asked:
            cause = (
                f"{answer.about}: it asks for {_WORDS[asked[0]]}, but its unit is {part.unit.text}"
            )
            place = self.template.document.place("parts", part.id, "unit")
            yield Suspicion(cause, "Correct one of the two.", place, doubting(answer), grave=False)
        if part.unit.terms or "rad" in asked or count.degrees:
            return
        nodes = self.template.vocabulary.written_out(answer.tree)
        converted = any(isinstance(n, Number) and converts_degrees(n.amount) for n in nodes)
        is_angle = count.kinematic and count.radians == 1 and not clues.asks_for_strain(part)
        if is_angle or ("deg" in asked and not count.kinematic and not converted):
            unit = asked[0] if asked else "rev" if count.rpm else "deg"
            yield Suspicion(
                f"{answer.about}: the answer is an angle with no unit, so it would be in radians",
                f"Add unit: {unit} to the part, or unit: rad if you mean radians.",
                answer.place,
                doubting(answer),
            )

    def _of_thousands(self, part: PartSpec) -> Iterator[Suspicion]:
        product = self.plain.of(part.answer.tree)
        factor = math.prod(number.value for number in product.numbers if is_thousands(number.value))
        if (
            is_thousands(factor)
            and not names_a_unit(product)
            and (part.unit.dimension != NUMBER or part.unit.angle)
        ):
            yield Suspicion(
                f"{part.answer.about}: the answer is scaled by a power of 1000, "
                "which looks like a conversion by hand",
                "It is converted to its unit for you, so remove the factor.",
                part.answer.place,
                doubting(part.answer),
                grave=False,
            )
