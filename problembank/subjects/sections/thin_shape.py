"""What every common thin-walled shape knows. Its sizes are those of its centre line."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import ClassVar

from problembank.subjects.sections.shape import Shape, Size
from problembank.subjects.sections.thin import Wall

THIN_SIZES = {
    "width": Size("width", "b"),
    "width_2": Size("width of the second cell", "b_2"),
    "height": Size("height", "h"),
    "diameter": Size("diameter", "d"),
    "radius": Size("radius", "r"),
    "side": Size("side", "a"),
    "thickness": Size("thickness", "t"),
    "flange": Size("flange thickness", "t_f"),
    "web": Size("web thickness", "t_w"),
}


@dataclass(frozen=True)
class ThinShape(Shape):
    """Its fields are among the `THIN_SIZES`. One that may be left out is then its `thickness`."""

    # For the worked solution: the formula of each wall's length, and the name of its thickness.
    wall_formulas: ClassVar[tuple[tuple[str, str], ...]]
    has_slit: ClassVar[bool] = False

    @classmethod
    def size_names(cls) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Those that must be given, and those that may be."""
        optional = tuple(size.name for size in fields(cls) if size.default is None)
        return tuple(size.name for size in fields(cls) if size.name not in optional), optional

    @property
    @abstractmethod
    def walls(self) -> tuple[Wall, ...]: ...

    @property
    def thicknesses(self) -> Mapping[str, float]:
        sizes = vars(self)
        return {name: sizes[name] for name in ("thickness", "flange", "web") if sizes.get(name)}


class TubeShape(ThinShape):
    area_formulas: ClassVar[tuple[str, ...]]

    @property
    @abstractmethod
    def areas(self) -> tuple[float, ...]:
        """Those inside the centre line of each cell."""

    @property
    @abstractmethod
    def outer_areas(self) -> tuple[float, ...]:
        """Those inside the outer surface, which a student may take for them."""
