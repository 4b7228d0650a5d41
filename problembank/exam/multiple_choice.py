"""Turns a numeric part into a choice among options: new ones, or those already printed."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from problembank.bank.template import PartSpec
from problembank.bank.wrong_answers import Mistakes
from problembank.errors import ProblembankError
from problembank.exam.answers import wrong_answers
from problembank.exam.options import fair_options, settled
from problembank.exam.records import Mistake, Part
from problembank.notation import EXACT, as_text

_NUMBER = re.compile(r"(-?[\d.]+)(?: \u00d7 10(-?\d+))?")


def with_new_options(
    part: Part, spec: PartSpec, mistakes: Mistakes, count: int, key: tuple[object, ...]
) -> Part:
    """`key` identifies the paper and the problem, for the draws."""
    variant = mistakes.variant
    wrongs = wrong_answers(spec, variant, mistakes, variant.compute(spec.answer))
    choices, right = fair_options(variant, spec, [wrong[:2] for wrong in wrongs], count, key)
    return _among(part, spec, choices, right, variant.decimal_mark, {})


def with_printed_options(part: Part, spec: PartSpec, printed: Part, decimal_mark: str) -> Part:
    """A corrected part, among the options that are already on the paper."""
    assert part.low is not None and part.high is not None
    right = _option(float(part.value), spec, printed.choices, decimal_mark)
    right = right or _only_within(part.low, part.high, printed.choices)
    if right is None:
        corrected = f"{float(part.value):.4g} {part.unit}".strip()
        raise ProblembankError(
            f"{spec.answer.about}: the corrected answer, {corrected}, "
            "is not among the options that were printed, nor within tolerance of just one",
            "Keep the key as it is, and drop that part in the overrides file when you grade.",
            spec.answer.place,
        )
    # A small correction moves the mistakes too, and their options must keep their credit.
    offered = {(mistake.id, mistake.value) for mistake in printed.mistakes}
    kept = {
        text: mistake
        for mistake in part.mistakes
        if (text := _only_within(mistake.low, mistake.high, printed.choices))
        and (mistake.id, text) in offered
    }
    return _among(part, spec, printed.choices, right, decimal_mark, kept)


def _among(
    part: Part,
    spec: PartSpec,
    choices: tuple[str, ...],
    right: str,
    decimal_mark: str,
    kept: dict[str, Mistake],
) -> Part:
    """`kept` are the mistakes that options already stand for."""
    named = kept | {
        _option(float(mistake.value), spec, choices, decimal_mark): mistake
        for mistake in reversed(part.mistakes)
    }
    mistakes = tuple(
        Mistake(named[text].id, text, named[text].credit, named[text].feedback)
        for text in choices
        if text in named and text != right
    )
    return replace(
        part, value=right, low=None, high=None, tolerance="", choices=choices, mistakes=mistakes
    )


def _only_within(low: float | None, high: float | None, choices: Sequence[str]) -> str | None:
    assert low is not None and high is not None
    within = [text for text in choices if low <= _amount(text) <= high]
    return within[0] if len(within) == 1 else None


def _amount(option: str) -> float:
    """The number in an option, or NaN, which no interval holds, if it begins with none."""
    plain = unicodedata.normalize("NFKC", option).replace("\u2212", "-").replace(",", ".")
    found = _NUMBER.match(plain)
    return float(f"{found[1]}e{found[2] or 0}") if found else math.nan


def _option(value: float, spec: PartSpec, choices: Sequence[str], decimal_mark: str) -> str | None:
    """The option that is this value, to three figures or more."""
    longest = max(3, *(sum(map(str.isdecimal, choice)) for choice in choices))
    for figures in range(min(longest, EXACT), 2, -1):
        for amount in (value, settled(settled(value), figures)):  # a tie may have been rounded up
            for zeros in (True, False):
                text = as_text(amount, spec.unit, figures, decimal_mark, zeros=zeros)
                if text.replace("\u00a0", " ") in choices:
                    return text.replace("\u00a0", " ")
    return None
