"""Cross-sections. Sizes are in metres and moduli in pascals.

A section's `torsion_constant` is the J of φ = TL/(GJ), and its `section_modulus` is T/τmax.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from problembank.subjects.errors import ModelError, RangeError, require_positive
from problembank.subjects.noise import same

_SUM_OF_ODD_FIFTH_POWERS = 1.0045237627951396  # Σ 1/n⁵ over odd n, which is 31ζ(5)/32
_LEAST_SLENDERNESS = 4  # of a thin wall: its length, or its cell's width, over its thickness


def _check_ring(name: str, diameter: float, bore: float) -> None:
    if 0 <= bore < diameter < math.inf:
        return
    require_positive(name, diameter=diameter, bore=bore or None)
    raise RangeError(
        f"the bore of {name} is as wide as the shaft, or wider",
        "Make the bore smaller than the diameter.",
        name,
    )


def _too_thick(name: str, number: int, limit: str) -> RangeError:
    return RangeError(
        f"wall {number} of {name} is too thick for thin-wall theory",
        f"Keep its thickness under a quarter of {limit}.",
        name,
    )


@dataclass(frozen=True)
class Round:
    """A round section. A solid shaft has no bore."""

    diameter: float
    bore: float = 0.0

    @property
    def torsion_constant(self) -> float:
        return math.pi * (self.diameter**4 - self.bore**4) / 32

    def check(self, name: str) -> None:
        _check_ring(name, self.diameter, self.bore)


@dataclass(frozen=True)
class Taper:
    """A round section whose diameter changes linearly from a segment's start to its end."""

    start_diameter: float
    end_diameter: float
    bore: float = 0.0

    def at(self, fraction: float) -> Round:
        """The section at a fraction of the way along."""
        diameter = self.start_diameter * (1 - fraction) + self.end_diameter * fraction
        return Round(diameter, self.bore)

    def check(self, name: str) -> None:
        _check_ring(name, self.start_diameter, self.bore)
        _check_ring(name, self.end_diameter, self.bore)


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
class Rectangle:
    width: float
    height: float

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

    def check(self, name: str) -> None:
        require_positive(name, width=self.width, height=self.height)


@dataclass(frozen=True)
class Ellipse:
    """An ellipse, by its full axes."""

    width: float
    height: float

    @property
    def torsion_constant(self) -> float:
        a, b = self.width / 2, self.height / 2
        return math.pi * a**3 * b**3 / (a**2 + b**2)

    @property
    def section_modulus(self) -> float:
        b, a = sorted((self.width / 2, self.height / 2))
        return math.pi * a * b**2 / 2

    @property
    def polar_moment_of_area(self) -> float:
        a, b = self.width / 2, self.height / 2
        return math.pi * a * b * (a**2 + b**2) / 4

    @property
    def outer_radius(self) -> float:
        return max(self.width, self.height) / 2

    def check(self, name: str) -> None:
        require_positive(name, width=self.width, height=self.height)


@dataclass(frozen=True)
class Triangle:
    """An equilateral triangle."""

    side: float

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

    def check(self, name: str) -> None:
        require_positive(name, side=self.side)


@dataclass(frozen=True)
class Wall:
    """A thin wall, by its centre line. In a tube it borders one cell, or parts two."""

    length: float
    thickness: float
    cells: tuple[int, ...] = (1,)
    G: float | None = None


def _check_walls(name: str, walls: Sequence[Wall]) -> None:
    if not walls:
        raise ModelError(f"the section of {name} has no walls", "List its walls.", name)
    for wall in walls:
        require_positive(
            name, wall_length=wall.length, wall_thickness=wall.thickness, shear_modulus=wall.G
        )


@dataclass(frozen=True)
class ThinTube:
    """A closed thin-walled section. `areas` are those inside the cells' centre lines.

    A common shape, made by `thin_tube`, remembers its name and sizes so that it can be drawn.
    """

    areas: tuple[float, ...]
    walls: tuple[Wall, ...]
    shape: str = ""
    sizes: Mapping[str, float] = field(default_factory=dict)

    def shear_flows(self, moduli: Sequence[float]) -> tuple[list[float], float]:
        """Each cell's shear flow under a unit torque, and GJ, given each wall's G.

        Every cell twists at the same rate, θ = ∮ q ds/(Gt) / 2A, and T = Σ 2Aq.
        """
        count = len(self.areas)
        circuits = [[0.0] * count for _ in range(count)]
        for wall, G in zip(self.walls, moduli, strict=True):
            for i in wall.cells:
                for j in wall.cells:
                    sign = 1 if i == j else -1
                    circuits[i - 1][j - 1] += sign * wall.length / (G * wall.thickness)
        if count == 1:
            flows = [2 * self.areas[0] / circuits[0][0]]
        else:
            import numpy as np

            flows = np.linalg.solve(circuits, [2 * area for area in self.areas]).tolist()
        rigidity = sum(2 * area * q for area, q in zip(self.areas, flows, strict=True))
        return [q / rigidity for q in flows], rigidity

    def check(self, name: str) -> None:
        _check_walls(name, self.walls)
        self._check_cells(name)
        for cell, area in enumerate(self.areas, 1):
            require_positive(name, enclosed_area=area)
            perimeter = sum(wall.length for wall in self.walls if cell in wall.cells)
            # No outline holds more than a circle does; the margin allows for rounded givens.
            if 4 * math.pi * area > 1.02 * perimeter**2:
                raise RangeError(
                    f"the walls of {name} are too short to enclose the area of cell {cell}",
                    "List every wall round the cell, and check the area.",
                    name,
                )
            for number, wall in enumerate(self.walls, 1):
                width = 4 * area / perimeter
                if cell in wall.cells and wall.thickness * _LEAST_SLENDERNESS > width * (1 + 1e-9):
                    raise _too_thick(name, number, "the cell's width (4 × area / perimeter)")

    def _check_cells(self, name: str) -> None:
        cells = set(range(1, len(self.areas) + 1))
        for number, wall in enumerate(self.walls, 1):
            if not 1 <= len(cells.intersection(wall.cells)) == len(wall.cells) <= 2:
                raise ModelError(
                    f"wall {number} of {name} does not border one or two of the section's cells",
                    "Number the cells from 1, in the order of their areas.",
                    name,
                )
        reached = {wall.cells[0] for wall in self.walls if len(wall.cells) == 1}
        for _ in cells:
            reached.update(*(w.cells for w in self.walls if reached.intersection(w.cells)))
        if reached != cells:
            raise ModelError(
                f"cell {min(cells - reached)} of {name} is not joined to an outer wall",
                "Give each wall the cells that it borders.",
                name,
            )


@dataclass(frozen=True)
class ThinOpen:
    """An open thin-walled section, free to warp. `thin_open` makes the common shapes."""

    walls: tuple[Wall, ...]
    shape: str = ""
    sizes: Mapping[str, float] = field(default_factory=dict)

    def check(self, name: str) -> None:
        _check_walls(name, self.walls)
        for number, wall in enumerate(self.walls, 1):
            if wall.thickness * _LEAST_SLENDERNESS > wall.length * (1 + 1e-9):
                raise _too_thick(name, number, "its length")


@dataclass(frozen=True)
class Layer:
    """One round member of a concentric section; without its own material it has the segment's."""

    diameter: float
    bore: float = 0.0
    G: float | None = None
    yield_stress: float | None = None


@dataclass(frozen=True)
class Layers:
    """Concentric members that twist together, numbered from 1 as listed."""

    layers: tuple[Layer, ...]

    def check(self, name: str) -> None:
        if not self.layers:
            raise ModelError(f"the section of {name} has no layers", "List its layers.", name)
        for layer in self.layers:
            _check_ring(name, layer.diameter, layer.bore)
            require_positive(name, shear_modulus=layer.G, yield_stress=layer.yield_stress)
        for inner, outer in pairwise(sorted(self.layers, key=lambda layer: layer.diameter)):
            if outer.bore < inner.diameter and not same(outer.bore, inner.diameter):
                raise RangeError(
                    f"the layers of {name} overlap",
                    "Give each outer layer a bore at least as wide as the layer inside it.",
                    name,
                )


Solid = Rectangle | Ellipse | Triangle
Section = Round | Taper | Solid | ThinTube | ThinOpen | Layers
