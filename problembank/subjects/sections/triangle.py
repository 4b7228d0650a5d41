"""The solid equilateral triangle."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar

from problembank.subjects.sections.shape import (
    ALTITUDE,
    Outline,
    Size,
    Thicknesses,
    Width,
    three_sides,
)
from problembank.subjects.sections.solid import Solid, SolidFormulas


@dataclass(frozen=True)
class Triangle(Solid):
    """An equilateral triangle."""

    side: float

    name = "triangle"
    description = "a solid bar of equilateral triangular section"
    sizes: ClassVar = {"triangle": Size("side", "a")}

    @property
    def torsion_constant(self) -> float:
        return math.sqrt(3) * self.side**4 / 80

    @property
    def section_modulus(self) -> float:
        return self.side**3 / 20

    @property
    def polar_moment_of_area(self) -> float:
        return math.sqrt(3) * self.side**4 / 48

    @property
    def outer_radius(self) -> float:
        return self.side / math.sqrt(3)

    @property
    def formulas(self) -> SolidFormulas:
        return SolidFormulas(
            torsion_constant="sqrt(3) * {long}^4 / 80",
            section_modulus="{long}^3 / 20",
            stress="20 * {T} / {long}^3",
            peak="The stress is largest at the middle of each side, and is zero at the corners:",
        )

    @property
    def extent(self) -> tuple[float, float]:
        return self.side, self.side * ALTITUDE

    def outline(self, a: float, b: float, thick: Thicknesses) -> Outline:
        return Outline([three_sides(a, b)], [Width("triangle", -a, a, b)])
