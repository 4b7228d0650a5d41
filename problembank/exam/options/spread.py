"""Finds a range of sizes in which the right answer is as likely to be in one place as in another.

This is slice sampling. A height is drawn under the histogram of the part's answers, at the right
answer, and the range is the run of bars that reach that height. So no size in the range looks more
sensible than the others, even to somebody who knows what the answers usually are.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from problembank.exam.options.pattern import Chance
from problembank.exam.options.survey import Surveyed

E_FOLD = 10**10  # the distance between places whose sizes are in the ratio e
_NARROWEST_BAR = E_FOLD // 16
_PARTS = 101  # of a slope or a bar; a prime, so that no simple fraction is a tie


class Scale(NamedTuple):
    """A logarithmic scale, which `shift` makes nearly linear among sizes smaller than itself.

    Answers that lie on a `grid` are spread evenly over its steps, as if they had been rounded.
    """

    grid: float = 0.0
    shift: float = 0.0

    def place(self, size: float) -> int:
        return round(math.log(size + self.shift) * E_FOLD)

    def size(self, place: int) -> float:
        return math.exp(place / E_FOLD) - self.shift

    def unrounded(self, value: float, share: float) -> int:
        return self.place(abs(value) + (share - 0.5) * min(self.grid, abs(value)))


class Histogram:
    """It is of the answers less their trend with a given, as a bore grows with its tube."""

    def __init__(self, samples: Sequence[Surveyed], scale: Scale) -> None:
        chance = Chance("survey")
        places = [scale.unrounded(s.answer, chance.share(n)) for n, s in enumerate(samples)]
        self._given, self._slope = _trend(samples, places)
        rest = sorted(p - self._expected(s) for p, s in zip(places, samples, strict=True))
        lower, median, upper = (rest[quarter * len(rest) // 4] for quarter in (1, 2, 3))
        self._bar = max((upper - lower) // 3, _NARROWEST_BAR)
        self._origin = median - self._bar * 41 // _PARTS  # so that no edge falls on a quartile
        self._heights = Counter((place - self._origin) // self._bar for place in rest)

    def slice(self, place: int, sample: Surveyed, chance: Chance) -> tuple[int, int]:
        origin = self._origin + self._expected(sample)
        first = last = (place - origin) // self._bar
        height = chance.below(self._heights[first], "height")
        while self._heights[first - 1] > height:
            first -= 1
        while self._heights[last + 1] > height:
            last += 1
        return origin + first * self._bar, origin + (last + 1) * self._bar

    def _expected(self, sample: Surveyed) -> int:
        return self._slope * Scale().place(sample.givens.get(self._given, 1.0)) // _PARTS


def _trend(samples: Sequence[Surveyed], places: list[int]) -> tuple[str, int]:
    """The given that best predicts the answer, and its least-squares slope, in `_PARTS`."""
    best, most = ("", 0), 10  # one that explains no more than a tenth is not worth following
    for given in sorted(samples[0].givens):
        if all(given in sample.givens for sample in samples):
            sizes = [Scale().place(sample.givens[given]) for sample in samples]
            if together := _covariance(sizes, places):
                across, up = _covariance(sizes, sizes), _covariance(places, places)
                percent_explained = round(100 * together**2 / (across * up))
                if percent_explained > most:
                    best, most = (given, round(_PARTS * together / across)), percent_explained
    return best


def _covariance(first: list[int], second: list[int]) -> int:
    """Times the square of their number, which keeps it whole."""
    products = sum(x * y for x, y in zip(first, second, strict=True))
    return len(first) * products - sum(first) * sum(second)
