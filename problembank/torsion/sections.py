"""Cross-sections. Sizes are in metres and moduli in pascals."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Round:
    """A round section. A solid shaft has no bore."""

    diameter: float
    bore: float = 0.0


@dataclass(frozen=True)
class Taper:
    """A round section whose diameter changes linearly from a segment's start to its end."""

    start_diameter: float
    end_diameter: float
    bore: float = 0.0


@dataclass(frozen=True)
class Rectangle:
    width: float
    height: float


@dataclass(frozen=True)
class Ellipse:
    """An ellipse, by its full axes."""

    width: float
    height: float


@dataclass(frozen=True)
class Triangle:
    """An equilateral triangle."""

    side: float


@dataclass(frozen=True)
class Wall:
    """A thin wall, by its centre line. In a tube it borders one cell, or parts two."""

    length: float
    thickness: float
    cells: tuple[int, ...] = (1,)
    G: float | None = None


@dataclass(frozen=True)
class ThinTube:
    """A closed thin-walled section. `areas` are those inside the cells' centre lines.

    A common shape, made by `thin_tube`, remembers its name and sizes so that it can be drawn.
    """

    areas: tuple[float, ...]
    walls: tuple[Wall, ...]
    shape: str = ""
    sizes: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class ThinOpen:
    """An open thin-walled section, free to warp. `thin_open` makes the common shapes."""

    walls: tuple[Wall, ...]
    shape: str = ""
    sizes: Mapping[str, float] = field(default_factory=dict)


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


Section = Round | Taper | Rectangle | Ellipse | Triangle | ThinTube | ThinOpen | Layers
