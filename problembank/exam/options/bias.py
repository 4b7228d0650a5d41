"""Warns of the parts whose options cannot be made fair, by dealing them for surveyed variants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from problembank.bank.template import PartSpec, Template
from problembank.errors import ProblembankError, describe
from problembank.exam.options.dealing import right_rank
from problembank.exam.options.survey import surveyed_variants
from problembank.exam.options.usual import usual_answers

_DEALS = 200
_PLAIN = 0.15  # above chance; over four standard deviations, so a fair part is not reported
_ORDINALS = ("", "second ", "third ", "fourth ")
_TYPED = "In the quiz, give this problem multiple_choice: false"


def guessable_parts(template: Template, count: int) -> Iterator[str]:
    """A warning for each part whose right option, of `count`, can be told by its size."""
    for spec in template.parts:
        if not spec.choices and (
            fault := _short_list(template, spec, count) or _biased_rank(template, spec, count)
        ):
            cause, remedy = fault
            yield describe(f"{spec.answer.about}: {cause}", remedy, spec.answer.place)


def _short_list(template: Template, spec: PartSpec, count: int) -> tuple[str, str] | None:
    usual = usual_answers(template, spec)
    if not usual or not usual.listed or len(usual.sizes) >= count:
        return None
    if not all(sample.answer in sample.givens.values() for sample in usual.samples):
        return None  # it is worked out, not picked, so no student knows the list
    return (
        f"the answer is always one of {len(usual.sizes)} sizes, too few for {count} options, so "
        "some options are not among those sizes and can be ruled out",
        f"{_TYPED}; or list the sizes under the part's choices; "
        "or widen the ranges until more sizes occur.",
    )


def _biased_rank(template: Template, spec: PartSpec, count: int) -> tuple[str, str] | None:
    ranks: Counter[int] = Counter()
    for number, variant in enumerate(surveyed_variants(template)[:_DEALS]):
        with suppress(ProblembankError):  # it is reported if a paper draws that variant
            ranks[right_rank(variant, spec, count, ("bias", number))] += 1
    if ranks.total() < _DEALS // 2:
        return None
    rank, times = ranks.most_common(1)[0]
    if times / ranks.total() < 1 / count + _PLAIN:
        return None
    above = count - 1 - rank
    which = f"{_ORDINALS[rank]}smallest" if rank < above else f"{_ORDINALS[above]}largest"
    return (
        f"the {which} of the {count} options is right on about {times / ranks.total():.0%} of "
        "papers, so it can be guessed",
        f"{_TYPED}; or widen its ranges; or ask for something that varies more, as the wall of a "
        "thin tube rather than its bore.",
    )
