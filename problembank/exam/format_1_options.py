"""The options of a format-1 quiz, which are kept so that its exams stay as they were printed.

The right option's rank in size is drawn first, and distractors are then found for each side of it.
Most are multiples of the right one, which gives it away; later formats use `options`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from problembank.bank.draws import hashed
from problembank.bank.expressions.nodes import Call
from problembank.bank.template import PartSpec
from problembank.bank.variant import Variant
from problembank.bank.wrong_answers import offered_ids
from problembank.exam.records import Mistake, Part
from problembank.notation import EXACT, as_text, rounded
from problembank.units import Unit

_APART = 0.05  # options differ by this share at least, so that rounding never picks between them
_TRIES = 200


def with_format_1_options(
    part: Part, spec: PartSpec, variant: Variant, count: int, key: tuple[object, ...]
) -> Part:
    """`key` identifies the paper and the problem, for the draws."""
    key = (*key, *sorted((name, quantity.si) for name, quantity in variant.given.items()))
    assert isinstance(part.value, float) and part.high is not None
    options = _Options(part.value, part.high - part.value, _grid(spec, variant, part.value))
    below = hashed(*key, part.id, "rank") % count
    named: dict[float, Mistake] = {}
    offered = offered_ids(variant.template, spec)
    mistakes = [mistake for mistake in part.mistakes if mistake.id in offered]
    for side, wanted in ((-1, below), (1, count - 1)):
        for mistake in mistakes:
            value = options.tidy(float(mistake.value))
            if (
                len(options.wrong) < wanted
                and _tempts(mistake, part.value)
                and options.add(value, side)
            ):
                named[value] = mistake
        for value in options.fillers(side, (*key, part.id)):
            if len(options.wrong) == wanted:
                break
            options.add(value, side)
    values = sorted([options.right, *options.wrong])
    order = sorted(range(len(values)), key=lambda index: hashed(*key, part.id, "place", index))
    texts = {
        values[index]: _write(values[index], spec.unit, options, variant.decimal_mark)
        for index in order
    }
    return replace(
        part,
        value=texts[options.right],
        low=None,
        high=None,
        tolerance="",
        choices=tuple(texts.values()),
        mistakes=tuple(
            Mistake(mistake.id, texts[value], mistake.credit, mistake.feedback)
            for value, mistake in named.items()
        ),
    )


def _tempts(mistake: Mistake, right: float) -> bool:
    """Two options with the same digits, as 73.7 and 73700, would show that one of them is right."""
    if not right or not mistake.value:
        return True
    decades = math.log10(abs(float(mistake.value) / right))
    return abs(decades - round(decades)) > 1e-4


def _grid(spec: PartSpec, variant: Variant, value: float) -> float | None:
    """The step of a stock size, or of an answer that is round: distractors must be as round."""
    tree = variant.template.vocabulary.aliases(spec.answer.tree)[-1]
    if isinstance(tree, Call) and tree.function in ("round_up", "round_down"):
        return float(variant.evaluate(tree.operands[-1])) / spec.unit.factor
    if value and value == rounded(value, 2):
        return 10.0 ** (math.floor(math.log10(abs(value))) - 1)
    return None


class _Options:
    def __init__(self, value: float, margin: float, grid: float | None) -> None:
        self.margin, self.grid = margin, grid
        self.figures = next(
            (n for n in range(3, EXACT) if abs(rounded(value, n) - value) <= margin), EXACT
        )
        self.right = self.tidy(value)
        self.wrong: list[float] = []

    def tidy(self, value: float) -> float:
        if self.grid:
            return rounded(round(value / self.grid) * self.grid, EXACT)
        return rounded(value, self.figures)

    def add(self, value: float, side: int) -> bool:
        apart = all(
            abs(value - other) > max(_APART * abs(other), 2 * self.margin)
            if other == self.right
            else abs(value - other) > _APART * abs(other)
            for other in (self.right, *self.wrong)
        )
        usable = apart and (value - self.right) * side > 0 and value != 0
        if usable:
            self.wrong.append(value)
        return usable

    def fillers(self, side: int, key: tuple[object, ...]) -> Iterator[float]:
        """Values that step away from the right one by uneven factors, or from zero by sums."""
        value = self.right
        for step in range(_TRIES):
            factor = 1.12 + hashed(*key, side, step) % 1000 / 2500
            if self.right:
                value *= factor ** (side * math.copysign(1, self.right))
            else:
                value += side * factor * (5 * self.margin or self.grid or 1)
            yield self.tidy(value)


def _write(value: float, unit: Unit, options: _Options, decimal_mark: str) -> str:
    figures = EXACT if options.grid else options.figures
    return _plain(as_text(value, unit, figures, decimal_mark, zeros=not options.grid))


def _plain(text: str) -> str:
    return text.replace("\u00a0", " ")
