"""What every shape knows of its own drawing. An outline is centred on the origin, with y down."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

Point = tuple[float, float]
Loop = list[Point]
ALTITUDE = math.sqrt(3) / 2  # of an equilateral triangle, over its side


class Size(NamedTuple):
    """One of a section's sizes: its name in a figure's legend, and its textbook symbol."""

    name: str
    symbol: str


class Thicknesses(NamedTuple):
    """Those of the walls, as they are drawn. One that a shape lacks is the same as the rest."""

    wall: float = 0.0
    flange: float = 0.0
    web: float = 0.0


class Width(NamedTuple):
    """A level dimension line, whose extension lines leave the outline at the height `start`."""

    key: str
    left: float
    right: float
    start: float


class Height(NamedTuple):
    """An upright dimension line, whose extension lines leave the outline at these two points."""

    key: str
    top: Point
    bottom: Point


class Leader(NamedTuple):
    """An arrow to a wall, for its thickness. It comes from the right, or down `from_above`.

    A shape lists its leaders from the top down, or they would cross.
    """

    key: str
    tip: Point
    from_above: bool = False


class Outline(NamedTuple):
    """Loops run clockwise, and the first is the outside."""

    loops: list[Loop]
    widths: Sequence[Width]
    height: Height | None = None
    centre_lines: Sequence[Loop] = ()
    leaders: Sequence[Leader] = ()
    widths_above: bool = False


class Shape(ABC):
    """A section with an outline of its own."""

    name: ClassVar[str]  # as a template writes it
    description: ClassVar[str]  # for alt text
    is_round: ClassVar[bool] = False

    @property
    @abstractmethod
    def extent(self) -> tuple[float, float]:
        """Its width and height, by the centre lines of thin walls."""

    @property
    def thicknesses(self) -> Mapping[str, float]:
        return {}

    @abstractmethod
    def outline(self, a: float, b: float, thick: Thicknesses) -> Outline:
        """Drawn to the half-width `a` and the half-height `b`."""


def arc(a: float, b: float, start: float = 0.0, end: float = 360.0, x: float = 0.0) -> Loop:
    """Points on an ellipse, clockwise from `start` to `end` degrees past three o'clock."""
    steps = max(2, round((end - start) / (9 if max(a, b) > 20 else 15)))
    angles = [math.radians(start + (end - start) * step / steps) for step in range(steps + 1)]
    return [(x + a * math.cos(angle), b * math.sin(angle)) for angle in angles]


def block(left: float, right: float, b: float) -> Loop:
    return [(left, -b), (right, -b), (right, b), (left, b), (left, -b)]


def three_sides(a: float, b: float, offset: float = 0.0) -> Loop:
    apex, base, corner = -b - 2 * offset, b + offset, a + math.sqrt(3) * offset
    return [(0.0, apex), (corner, base), (-corner, base), (0.0, apex)]


def across_circle(a: float) -> list[Width]:
    """A thin round tube is given by one or the other."""
    return [Width("diameter", -a, a, 0.0), Width("radius", 0.0, a, 0.0)]


def to_round_end(a: float, b: float, half_thickness: float) -> Leader:
    slant = math.sqrt(0.5) * (b + half_thickness)
    return Leader("thickness", (a - b + slant, -slant), from_above=True)
