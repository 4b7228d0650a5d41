"""The solid rectangle."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

from problembank.subjects.errors import RangeError
from problembank.subjects.sections.shape import (
    Height,
    Outline,
    Size,
    Thicknesses,
    Width,
    block,
)
from problembank.subjects.sections.solid import Solid, SolidFormulas

_SUM_OF_ODD_FIFTH_POWERS = 1.0045237627951396  # Σ 1/n⁵ over odd n, which is 31ζ(5)/32


@lru_cache(maxsize=1024)
def rectangle_coefficients(ratio: float) -> tuple[float, float]:
    """c1 and c2 of τmax = T/(c1·a·b²) and J = c2·a·b³, for the long side over the short, a/b."""
    if not ratio >= 1:
        raise RangeError(
            "the ratio of a rectangle's sides is less than 1", "Divide the long side by the short."
        )
    # Saint-Venant's series, with tanh written as 1 less a remainder that dies away quickly.
    tanh_sum, sech_sum = _SUM_OF_ODD_FIFTH_POWERS, 0.0
    for n in range(1, 24, 2):
        decay = math.exp(-n * math.pi * ratio / 2)
        tanh_sum -= 2 * decay**2 / (1 + decay**2) / n**5
        sech_sum += 2 * decay / (1 + decay**2) / n**2
    c2 = (1 - 192 / math.pi**5 / ratio * tanh_sum) / 3
    return c2 / (1 - 8 / math.pi**2 * sech_sum), c2


@dataclass(frozen=True)
class Rectangle(Solid):
    width: float
    height: float

    name = "rectangle"
    description = "a solid rectangular bar"
    sizes: ClassVar = {"rectangle.1": Size("width", "b"), "rectangle.2": Size("height", "h")}

    @property
    def torsion_constant(self) -> float:
        b, a = sorted((self.width, self.height))
        return rectangle_coefficients(a / b)[1] * a * b**3

    @property
    def section_modulus(self) -> float:
        b, a = sorted((self.width, self.height))
        return rectangle_coefficients(a / b)[0] * a * b**2

    @property
    def polar_moment_of_area(self) -> float:
        return self.width * self.height * (self.width**2 + self.height**2) / 12

    @property
    def outer_radius(self) -> float:
        return math.hypot(self.width, self.height) / 2

    @property
    def formulas(self) -> SolidFormulas:
        peak = "The stress is largest at the middle of the long sides, and is zero at the corners:"
        if self.width == self.height:
            return SolidFormulas(
                "{c_2} * {long}^4", "{c_1} * {long}^3", "{T} / ({c_1} * {long}^3)", peak
            )
        return SolidFormulas(
            "{c_2} * {long} * {short}^3",
            "{c_1} * {long} * {short}^2",
            "{T} / ({c_1} * {long} * {short}^2)",
            peak,
        )

    @property
    def extent(self) -> tuple[float, float]:
        return self.width, self.height

    def outline(self, a: float, b: float, thick: Thicknesses) -> Outline:
        height = Height("rectangle.2", (-a, -b), (-a, b))
        return Outline([block(-a, a, b)], [Width("rectangle.1", -a, a, b)], height)
