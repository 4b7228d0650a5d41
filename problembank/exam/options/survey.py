"""Solves a fixed sample of a problem's variants, to learn what its answers can be."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from problembank.bank.draws import Dealer, Draw, given_of, objection
from problembank.bank.expressions.functions import FUNCTIONS
from problembank.bank.expressions.nodes import Call, Number, source
from problembank.bank.parameters import Quantity
from problembank.bank.template import PartSpec, Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.notation import rounded
from problembank.units import NUMBER

_VARIANTS = 400
_TRIES = 5000


class Surveyed(NamedTuple):
    """A variant's answer, and the sizes of its givens of the same kind, all in the part's unit."""

    answer: float
    givens: Mapping[str, float]


def settled(value: float, figures: int = 8) -> float:
    """A computed value without its last bits. The nudge rounds a tie up on every machine."""
    return rounded(value * (1 + 1e-11), figures)


def sample_of(variant: Variant, spec: PartSpec) -> Surveyed:
    unit, tolerance = spec.unit, spec.tolerance
    answer = settled(variant.compute(spec.answer) / unit.factor)
    if not tolerance.relative and abs(answer) < 1e-6 * tolerance.size:
        answer = 0.0  # all that is left of terms that cancel
    givens = {
        name: settled(abs(float(given.si)) / unit.factor)
        for name, given in _givens(variant, spec)
        if given.amount and given.kind == unit.dimension and given.unit.angle == unit.angle
    }
    if unit.dimension == NUMBER:
        wholes = {"90°": math.pi / 2, "180°": math.pi, "360°": math.tau} if unit.angle else {"1": 1}
        givens |= {name: settled(size / unit.factor) for name, size in wholes.items()}
    step = stock_step(variant, spec)  # it is no limit: the smallest stock size is a size too
    return Surveyed(answer, {name: size for name, size in givens.items() if size != step})


def _givens(variant: Variant, spec: PartSpec) -> Iterator[tuple[str, Quantity]]:
    template = variant.template
    for name in (*variant.given, *template.given_lets):
        yield name, variant.quantity(name)
    for key, entry in template.entries.items():
        if entry.shown and entry.unit.dimension == spec.unit.dimension:
            yield key, variant.entry_quantity(key)
    yield from _constants(template, spec)


@lru_cache(maxsize=1024)
def _constants(template: Template, spec: PartSpec) -> list[tuple[str, Quantity]]:
    """The quantities that are written into the answer, as the 50 mm of 50 mm - 2 * t."""
    return [
        (source(node), Quantity(node.amount, node.unit))
        for node in template.vocabulary.written_out(spec.answer.tree)
        if isinstance(node, Number) and node.unit.terms
    ]


def survey(template: Template, spec: PartSpec) -> list[Surveyed]:
    """A numeric part over a fixed sample of variants, whatever the quiz, seed or class."""
    return [samples[spec] for _, samples in _solved(template)]


def surveyed_variants(template: Template) -> list[Variant]:
    return [variant for variant, _ in _solved(template)]


@lru_cache(maxsize=4)  # variants are large, and what is learnt of a part has a cache of its own
def _solved(template: Template) -> list[tuple[Variant, dict[PartSpec, Surveyed]]]:
    specs = [spec for spec in template.parts if not spec.choices]
    dealer = Dealer(template, 0)
    solved: dict[Draw, tuple[Variant, dict[PartSpec, Surveyed]] | None] = {}
    rows = []
    for attempt in range(_TRIES):
        draw = dealer.candidate(0, attempt)
        if draw not in solved:
            solved[draw] = None
            variant = Variant(template, given_of(template.parameters, draw))
            with suppress(ProblembankError):  # it is reported if a paper draws that variant
                if objection(variant) is None:
                    solved[draw] = variant, {spec: sample_of(variant, spec) for spec in specs}
        if row := solved[draw]:
            rows.append(row)
        if len(rows) == _VARIANTS:
            break
    return rows


def stock_step(variant: Variant, spec: PartSpec) -> float:
    """The step to which the answer is rounded up or down, or 0."""
    tree = variant.template.vocabulary.aliases(spec.answer.tree)[-1]
    if isinstance(tree, Call) and tree.function in ("round_up", "round_down"):
        size = variant.evaluate(FUNCTIONS[tree.function].bind(tree)["step"])
        steps = variant.compute(spec.answer) / size
        if abs(steps - round(steps)) < 1e-6:  # unless a let has rounded it again
            return settled(size / spec.unit.factor)
    return 0.0
