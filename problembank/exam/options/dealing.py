"""Deals one part's options: their sizes, their signs and their digits."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence

from problembank.bank.draws import hashed
from problembank.bank.template import PartSpec
from problembank.bank.variant import Variant
from problembank.bank.wrong_answers import offered_ids
from problembank.errors import ProblembankError
from problembank.exam.options.pattern import Chance, Circle, Point
from problembank.exam.options.spread import Scale
from problembank.exam.options.survey import Surveyed, sample_of, settled, stock_step
from problembank.exam.options.usual import Limit, UsualAnswers, usual_answers
from problembank.notation import as_text, rounded

_APART = 1.05  # the least ratio of two options, so that rounding never picks between them
_CROWDED = 1.02  # the same, where the limits or the usual answers leave no more room
_ROUNDING = 1.0101  # what printing three figures can take from a ratio
_WIDEST = Scale().place(30)
_ONE_ANSWER = Scale().place(3)  # the range of options for an answer that hardly varies
_ATTEMPTS = 20
_MOST_FIGURES = 6
_GRID_FIGURES = 8  # enough for any stock size, as 2.03125 in


def fair_options(
    variant: Variant,
    spec: PartSpec,
    mistakes: Iterable[tuple[str, float]],
    count: int,
    key: tuple[object, ...],
) -> tuple[tuple[str, ...], str]:
    """The options as they are printed, and the right one. `mistakes` are ids and SI values."""
    known = offered_ids(variant.template, spec)
    wrongs = [settled(value / spec.unit.factor) for id_, value in mistakes if id_ in known]
    key = (*key, *sorted((name, *_as_written(variant, name)) for name in variant.given))
    dealer = _Dealer(variant, spec, wrongs, count, key)
    texts = dealer.texts(dealer.values())
    order = sorted(range(count), key=lambda index: hashed(*key, spec.id, "letter", index))
    return tuple(texts[index] for index in order), texts[0]


def right_rank(variant: Variant, spec: PartSpec, count: int, key: tuple[object, ...]) -> int:
    """How many options are below the right one, in a deal with no known mistakes."""
    right, *wrongs = _Dealer(variant, spec, (), count, key).values()
    return sum(wrong < right for wrong in wrongs)


def _as_written(variant: Variant, name: str) -> tuple[str, str]:
    amount, unit = variant.given[name]
    return amount if isinstance(amount, str) else f"{amount:.12g}", unit.text


class _Dealer:
    """In each list of values, the right one is first."""

    def __init__(
        self,
        variant: Variant,
        spec: PartSpec,
        wrongs: Sequence[float],
        count: int,
        key: tuple[object, ...],
    ) -> None:
        self.spec, self.count, self.mark = spec, count, variant.decimal_mark
        size = spec.tolerance.size
        self.share, self.margin = (size, 0.0) if spec.tolerance.relative else (0.0, size)
        self.sample = sample_of(variant, spec)
        # Parts with one answer, as a torque and its reaction, draw alike: if they had only that
        # size in common, it would stand out.
        self.key = (*key, abs(self.sample.answer))
        usual = usual_answers(variant.template, spec)
        self.is_zero = self.sample.answer == 0
        if self.is_zero:
            self.sample, wrongs = self._stand_in(usual, wrongs), ()
        self.wrongs = [wrong for wrong in wrongs if wrong]
        self.usual = usual or UsualAnswers(spec, [self.sample])
        self.grid = stock_step(variant, spec) or self.usual.step(abs(self.sample.answer))

    def _stand_in(self, usual: UsualAnswers | None, wrongs: Sequence[float]) -> Surveyed:
        """Zero has no ratios, so it takes a place among the options of a likely answer."""
        others = [sample.answer for sample in usual.samples] if usual else [*filter(None, wrongs)]
        samples = [self.sample._replace(answer=other) for other in others]
        limits = (
            [limit for limit in usual.limits if limit.given in self.sample.givens] if usual else []
        )
        samples = [sample for sample in samples if all(limit.allows(sample) for limit in limits)]
        if samples:
            return samples[Chance(*self.key).below(len(samples), "stand-in")]
        return self.sample._replace(answer=settled(20 * self.margin) or 1.0)

    def values(self) -> list[float]:
        """Each plan is the limits to keep, the least ratio, and the least difference of options."""
        limits = [limit for limit in self.usual.limits if limit.allows(self.sample)]
        firm = [limit for limit in limits if limit.is_firm]
        if listed := self._from_the_list(firm):
            return listed
        apart = _CROWDED if self.usual.are_crowded(self.count) else _APART
        # Where a step or a margin is large beside the answers, ratios alone waste room.
        gap = self.grid + 2 * self.margin
        plans = [(limits, apart, gap), (firm, apart, gap), (firm, _CROWDED, gap)]
        if gap < 0.101 * self.usual.small:
            plans.insert(0, (limits, apart, 0.0))
        for kept, least, shifted in plans:
            ratio = self._ratio(least)
            self.scale = Scale(self.grid, shifted / (ratio - 1))
            bottom, top = self._bounds(kept)
            for attempt in range(_ATTEMPTS):
                chance = Chance(*self.key, attempt)
                # Making options round can bring them too close, so the last attempts do without.
                laid_out = self._laid_out(bottom, top, ratio, chance, attempt < _ATTEMPTS // 2)
                values = self._printed(laid_out, chance)
                inside = all(bottom < abs(value) < top for value in values[1:] if value)
                if values and inside and self._are_apart(values, ratio):
                    return values
        raise self._no_room(firm)

    def _ratio(self, least: float) -> float:
        return max(least, (1 + self.share) / (1 - self.share))

    def _from_the_list(self, limits: Sequence[Limit]) -> list[float]:
        """Other variants' answers, or none if too few fit.

        They are taken at equal strides round the list, so any of them would have led to the rest.
        """
        answer, (bottom, top) = self.sample.answer, self._bounds(limits)
        if not self.usual.listed or answer < 0 or self.is_zero:
            return []
        sizes = sorted([answer, *(size for size in self.usual.listed if bottom < size < top)])
        start = sizes.index(answer) + Chance(*self.key).below(sizes.count(answer), "listed")
        values = [answer]
        for stride in range(1, self.count):
            at = (start + stride * len(sizes) // self.count) % len(sizes)
            for size in dict.fromkeys(sizes[at:] + sizes[:at]):
                if self._are_apart([*values, size], self._ratio(_CROWDED)):
                    values.append(size)
                    break
        return values if len(values) == self.count else []

    def _bounds(self, limits: Sequence[Limit]) -> tuple[float, float]:
        return (
            max((limit.bound(self.sample) for limit in limits if not limit.upper), default=0.0),
            min((limit.bound(self.sample) for limit in limits if limit.upper), default=1e100),
        )

    def _laid_out(
        self, bottom: float, top: float, ratio: float, chance: Chance, make_round: bool
    ) -> list[float]:
        """The values before they are rounded, or none if they have no room."""
        answer, scale = self.sample.answer, self.scale
        place = scale.unrounded(answer, chance.share("unrounded"))
        start, end = self._range(place, bottom, top, ratio, chance)
        circle = Circle(end - start, self._apart(start, ratio), self._has_both_signs(chance))
        if circle.length < self.count * circle.apart:
            return []
        steps = self._steps()
        points = circle.pattern(self.count, steps, chance)
        # The pattern is turned until this point lies on the answer.
        right = points[chance.below(self.count, "right")]
        values, sign = [answer], right.sign * math.copysign(1, answer)
        for point in points:
            if point != right:
                size = scale.size(
                    start + (place - start + point.place - right.place) % circle.length
                )
                if make_round and not circle.is_linked(point, points, steps):
                    size = self.usual.as_round_as_usual(size, chance.share("round", len(values)))
                values.append(sign * point.sign * size)
        return values

    def _range(
        self, place: int, bottom: float, top: float, ratio: float, chance: Chance
    ) -> tuple[int, int]:
        """A range within the limits, in which `place` is as likely to be anywhere."""
        scale = self.scale
        if self.grid:  # the sizes that round to a step within the limits
            bottom = (math.floor(round(bottom / self.grid, 7)) + 0.5) * self.grid
            top = (math.ceil(round(top / self.grid, 7)) - 0.5) * self.grid
        least = min(self.margin, abs(self.sample.answer)) or 1e-100
        floor, ceiling = scale.place(max(bottom, least)), scale.place(max(top, least))

        def around(length: int) -> tuple[int, int]:
            start = place - chance.below(length, "around")
            return start, start + length

        def within(start: int, end: int) -> tuple[int, int]:
            return max(start, floor), min(end, ceiling)

        # Cutting a range keeps it fair, and so does laying a new one at random around the answer.
        if len(self.usual.sizes) < (3 if self.grid else 6) and not scale.shift:
            uncut = min(_ONE_ANSWER, place - floor, ceiling - place)
            start, end = within(*around(max(uncut, 1)))
        else:
            start, end = within(*self.usual.histogram(scale).slice(place, self.sample, chance))
        if end - start > _WIDEST:
            first, last = around(_WIDEST)
            start, end = max(start, first), min(end, last)
        if end - start < (needed := self.count * self._apart(start, ratio)):
            start, end = within(*around(needed * 5 // 4))
        if end - start < (needed := self.count * self._apart(start, ratio)):
            start, end = within(start, start + needed)  # hard by a limit, fairness gives way
            start, end = within(end - needed, end)
        return start, end

    def _apart(self, start: int, ratio: float) -> int:
        """The distance that keeps options apart from `start` upwards, after they are rounded."""
        size = self.scale.size(start)
        if self.scale.shift:
            step = self.grid and (2 * self.margin // self.grid + 1) * self.grid
            if (size + self.count * step) * (ratio - 1) < step:  # neighbours are far enough apart
                return self.scale.place(size + step) - start + 1
            return Scale().place(ratio)
        ratio = max(ratio, 1 + 2 * self.margin / size)
        return Scale().place(ratio * (1 + self.grid / size if self.grid else _ROUNDING))

    def _has_both_signs(self, chance: Chance) -> bool:
        """Each sign is right equally often in the questions that offer both."""
        negatives = self.usual.negatives
        positives = len(self.usual.samples) - negatives
        same, other = (negatives, positives) if self.sample.answer < 0 else (positives, negatives)
        return chance.below(same, "signs") < other

    def _steps(self) -> list[Point]:
        """Each mistake's ratio. A scale that is not logarithmic can keep only that of -1."""
        answer, place = self.sample.answer, Scale().place
        steps = [
            Point(place(abs(wrong)) - place(abs(answer)), 1 if wrong * answer > 0 else -1)
            for wrong in self.wrongs
        ]
        return [step for step in dict.fromkeys(steps) if not (self.scale.shift and step.place)]

    def _printed(self, values: list[float], chance: Chance) -> list[float]:
        if not values:
            return []
        if self.grid:
            values[1:] = [round(value / self.grid) * self.grid for value in values[1:]]
        figures = self._figures(values)
        values = [settled(settled(value), figures) for value in values]
        if not all(values):
            return []
        # Zero is a wrong option as often, for each of the wrong places, as it is the right one.
        times_wrong = (self.count - 1) * self.usual.zeros
        if self.is_zero or chance.below(len(self.usual.samples), "zero") < times_wrong:
            del values[1 + chance.below(self.count - 1, "replaced")]
            values.insert(0 if self.is_zero else 1, 0.0)
        return values

    def _figures(self, values: Sequence[float]) -> int:
        """Enough that any option, were it the right one, would be printed within the tolerance."""
        if self._on_a_printable_grid():
            return _GRID_FIGURES
        exponent = f"{max(map(abs, values)):.2e}".partition("e")[2]
        share = self.share or self.margin / float(f"1e{exponent}")
        return next((n for n in range(3, _MOST_FIGURES) if 5 / 10**n <= share), _MOST_FIGURES)

    def _on_a_printable_grid(self) -> bool:
        return 0 < self.grid == rounded(self.grid, 6)

    def _are_apart(self, values: Sequence[float], ratio: float) -> bool:
        for smaller, larger in itertools.pairwise(sorted(values)):
            alike = smaller * larger > 0 and max(larger / smaller, smaller / larger) < ratio
            if alike or larger - smaller <= 2 * self.margin:
                return False
        return True

    def texts(self, values: Sequence[float]) -> list[str]:
        figures, zeros = self._figures(values), not self._on_a_printable_grid()
        texts = (as_text(v, self.spec.unit, figures, self.mark, zeros=zeros) for v in values)
        return [text.replace("\u00a0", " ") for text in texts]

    def _no_room(self, limits: Sequence[Limit]) -> ProblembankError:
        bottom, top = self._bounds(limits)
        low, high = (as_text(size, self.spec.unit, 4) for size in (bottom, top))
        where = f"between {low} and {high}" if any(x.upper for x in limits) else f"above {low}"
        where = where.replace("\u00a0", " ")
        return ProblembankError(
            f"{self.spec.answer.about}: {self.count} options that can be told apart do not fit "
            f"{where}, which are the limits that its givens seem to set",
            "In the quiz, give this problem fewer options or multiple_choice: false; "
            "or narrow the part's tolerance.",
            self.spec.answer.place,
        )
