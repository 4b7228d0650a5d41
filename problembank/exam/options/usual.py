"""What a part's answers are like: their signs, their limits and how round they are."""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from problembank.bank.template import PartSpec, Template
from problembank.exam.options.spread import Histogram, Scale
from problembank.exam.options.survey import Surveyed, settled, survey
from problembank.units import LENGTH

_NEAR = 1.03  # the ratio by which an option may move to be as round as an answer
_FINEST_GRID = 2000  # steps up to the largest answer; a finer grid does not look round
_FEW = 16  # different answers; more are no list of stock sizes
_STEP = Scale().place(1.06)  # from one option to the next, where there is room


class Limit(NamedTuple):
    """A given, or a multiple of one, that the answer's size passes in no variant.

    It is `reached` if the answer is at times just that size, so that an option may be too.
    """

    given: str
    factor: float
    upper: bool
    reached: bool = False

    @property
    def is_firm(self) -> bool:
        """That an answer stays over half or twice some given is most often an accident."""
        return self.upper or self.factor == 1

    def size(self, sample: Surveyed) -> float:
        return self.factor * sample.givens[self.given]

    def bound(self, sample: Surveyed) -> float:
        """A size that the options stay short of."""
        if not self.reached:
            return self.size(sample)
        return self.size(sample) * (1 + 1e-5 if self.upper else 1 - 1e-5)

    def allows(self, sample: Surveyed) -> bool:
        if self.given not in sample.givens:
            return False
        size, limit = abs(sample.answer), self.size(sample)
        return size <= limit if self.upper else size >= limit


class UsualAnswers:
    """`samples` are those whose answer is not zero, and `zeros` counts the others."""

    def __init__(self, spec: PartSpec, samples: Sequence[Surveyed], zeros: int = 0) -> None:
        self.spec, self.samples, self.zeros = spec, samples, zeros
        self.negatives = sum(sample.answer < 0 for sample in samples)
        self.sizes = frozenset(abs(sample.answer) for sample in samples)
        self._in_order = sorted(abs(sample.answer) for sample in samples)
        self.small = self._in_order[len(samples) // 10]
        self.limits = self._limits()
        self._step = self._common_step(self.sizes)
        round_ones = sum(f"{settled(size, 3):.2e}"[3] in "05" for size in self._in_order)
        self._often_round = 10 * round_ones > 3 * len(samples)  # by chance, two in ten are
        self.listed = self._listed()
        self._room = self._least_room()
        self._histograms: dict[Scale, Histogram] = {}

    def histogram(self, scale: Scale) -> Histogram:
        if scale not in self._histograms:
            self._histograms[scale] = Histogram(self.samples, scale)
        return self._histograms[scale]

    def step(self, size: float) -> float:
        """The step of answers that are all round, as sums of round torques are, or 0."""
        return self._step and self._common_step(self.sizes | {size})

    def as_round_as_usual(self, size: float, share: float) -> float:
        """Where answers are often round, one near this size, so that options are as often round."""
        first, last = (bisect(self._in_order, size * factor) for factor in (1 / _NEAR, _NEAR))
        if self._often_round and last > first:
            return self._in_order[first + int(share * (last - first))]
        return size

    def are_crowded(self, count: int) -> bool:
        """Whether half of the answers lie too near a limit, or each other, for half the options."""
        return self._room < count * _STEP // 2

    def _least_room(self) -> float:
        place, half = Scale().place, len(self.samples) // 2
        rooms = [
            sorted(abs(place(limit.size(s)) - place(abs(s.answer))) for s in self.samples)[half]
            for limit in self.limits
            if limit.is_firm
        ]
        if len(self.sizes) > _FEW:
            rooms.append(place(self._in_order[3 * half // 2]) - place(self._in_order[half // 2]))
        return min(rooms, default=math.inf)

    def _listed(self) -> list[float]:
        """Every sample's answer in order, if they are a few round sizes at uneven steps."""
        steps = round((max(self.sizes) - min(self.sizes)) / self._step) if self._step else 0
        is_list = len(self.sizes) <= min(_FEW, steps) and not self.zeros and not self.negatives
        return self._in_order if is_list else []

    def _limits(self) -> list[Limit]:
        """A bore stays under its diameter, a core's radius under half of it, and K over 1."""
        limits = []
        for given in sorted(self.samples[0].givens):
            halves = self.spec.unit.dimension == LENGTH or given == "1"
            for factor in (0.5, 1.0, 2.0) if halves else (1.0,):
                sides = [Limit(given, factor, upper) for upper in (False, True)]
                kept = [limit for limit in sides if all(map(limit.allows, self.samples))]
                if len(kept) == 1:  # both hold only where the answer is that given
                    reached = any(abs(s.answer) == kept[0].size(s) for s in self.samples)
                    limits.append(kept[0]._replace(reached=reached))
        return limits

    def _common_step(self, sizes: frozenset[float]) -> float:
        steps = [Decimal(repr(size)) for size in sizes]
        if len(steps) < 3:  # too few to show a step, so they count as round to two figures
            second_figure = Decimal(1).scaleb(max(steps).adjusted() - 1)
            is_count = not self.spec.unit.terms and all(size.is_integer() for size in sizes)
            steps.append(max(second_figure, Decimal(1)) if is_count else second_figure)
        last_place = min(int(step.as_tuple().exponent) for step in steps)
        whole = math.gcd(*(int(step.scaleb(-last_place)) for step in steps))
        step = Decimal(whole).scaleb(last_place)
        return float(step) if max(steps) <= _FINEST_GRID * step else 0.0


@lru_cache(maxsize=1024)
def usual_answers(template: Template, spec: PartSpec) -> UsualAnswers | None:
    """None if the survey found no answer but zero."""
    samples = survey(template, spec)
    others = [sample for sample in samples if sample.answer]
    return UsualAnswers(spec, others, len(samples) - len(others)) if others else None
