"""A pattern of ratios on a circle, in which every point is as likely as any other to be the key.

A range of sizes is closed into a circle on a logarithmic scale, so a ratio is a distance round it.
The pattern is laid out from the ratios alone. Only then is it turned, so that a point drawn at
random falls on the right answer. Distances are whole numbers, which every machine adds alike.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from problembank.bank.draws import hashed


class Point(NamedTuple):
    """A place on the circle and a sign; or a step from one point to another."""

    place: int
    sign: int = 1


class Chance:
    """Draws that depend on a key and on their purpose alone."""

    def __init__(self, *key: object) -> None:
        self._key = hashed(*key)

    def below(self, bound: int, *purpose: object) -> int:
        """Scaling, unlike a remainder, gives nearly the same number for nearly the same bound."""
        return hashed(self._key, *purpose) * bound >> 64

    def share(self, *purpose: object) -> float:
        return self.below(1 << 53, *purpose) / (1 << 53)


class Circle(NamedTuple):
    """Points of one sign stay `apart`. There are negative ones only if it is `signed`."""

    length: int
    apart: int
    signed: bool

    def pattern(self, count: int, steps: Sequence[Point], chance: Chance) -> list[Point]:
        """Points that are one of the `steps` from an earlier point, wherever that fits."""
        steps = [s for s in steps if abs(s.place) < self.length and (self.signed or s.sign > 0)]
        points = [Point(0)]
        while len(points) < count:
            fitting = (
                p for p in self._stepped(points, steps, chance) if self._fits(p, points, count)
            )
            points.append(next(fitting, None) or self._filler(points, chance))
        return points

    def is_linked(self, point: Point, points: Sequence[Point], steps: Sequence[Point]) -> bool:
        """Whether it is one of the `steps` from another point, or another is from it."""
        return any(
            other != point and (other.place - point.place + way * step.place) % self.length == 0
            for other in points
            for step in steps
            for way in (1, -1)
        )

    def _stepped(
        self, points: list[Point], steps: Sequence[Point], chance: Chance
    ) -> Iterator[Point]:
        # A long step often passes the end of the range, and is then no longer its ratio.
        def merit(step: Point) -> int:
            return chance.below(
                self.length - abs(step.place), "step", len(points), steps.index(step)
            )

        for step in sorted(steps, key=merit, reverse=True):
            for start, way in ((points[-1], 1), *((point, -1) for point in points)):
                yield Point((start.place + way * step.place) % self.length, start.sign * step.sign)

    def _fits(self, point: Point, points: list[Point], count: int) -> bool:
        """Whether it keeps its distance, and leaves room for the points that are still to come."""
        gaps = [length for _, length in self._gaps([*points, point], point.sign)]
        room = sum(length // self.apart - 1 for length in gaps)
        return min(gaps) >= self.apart and room >= count - len(points) - 1

    def _filler(self, points: list[Point], chance: Chance) -> Point:
        sign = -1 if self.signed and chance.below(2, "sign", len(points)) else 1
        gaps = self._gaps(points, sign)
        if not gaps:
            return Point(chance.below(self.length, "place", len(points)), sign)
        start, length = max(gaps, key=lambda gap: gap[1] // self.apart)
        slots, slack = divmod(length, self.apart)
        slot = 1 + chance.below(slots - 1, "slot", len(points))
        place = start + slot * self.apart + chance.below(slack, "place", len(points))
        return Point(place % self.length, sign)

    def _gaps(self, points: list[Point], sign: int) -> list[tuple[int, int]]:
        """The start and the length of each arc between the points of one sign."""
        places = sorted(point.place for point in points if point.sign == sign)
        ends = [*places[1:], *(place + self.length for place in places[:1])]
        return [(start, end - start) for start, end in zip(places, ends, strict=True)]
