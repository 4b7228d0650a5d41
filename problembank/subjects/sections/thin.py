"""The common thin-walled shapes, by their centre-line sizes."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from problembank.subjects.errors import ModelError, require_positive
from problembank.subjects.sections.shapes import ThinOpen, ThinTube, Wall

Walls = tuple[Wall, ...]
SizeNames = tuple[tuple[str, ...], tuple[str, ...]]


class _Tube(NamedTuple):
    areas: tuple[float, ...]
    walls: Walls
    outer_areas: tuple[float, ...]


def _box(width: float, height: float, thickness: float, web: float | None = None) -> _Tube:
    web = web or thickness
    walls = (Wall(width, thickness), Wall(height, web)) * 2
    return _Tube((width * height,), walls, ((width + web) * (height + thickness),))


def _circle(diameter: float, thickness: float) -> _Tube:
    area, outer = (math.pi * d**2 / 4 for d in (diameter, diameter + thickness))
    return _Tube((area,), (Wall(math.pi * diameter, thickness),), (outer,))


def _triangle(side: float, thickness: float) -> _Tube:
    area, outer = (math.sqrt(3) * a**2 / 4 for a in (side, side + math.sqrt(3) * thickness))
    return _Tube((area,), (Wall(3 * side, thickness),), (outer,))


def _stadium(width: float, height: float, thickness: float) -> _Tube:
    area, outer = (width * h + math.pi * h**2 / 4 for h in (height, height + thickness))
    return _Tube((area,), (Wall(2 * width + math.pi * height, thickness),), (outer,))


def _two_cell(
    width: float, width_2: float, height: float, thickness: float, web: float | None = None
) -> _Tube:
    walls = (
        Wall(2 * width + height, thickness, (1,)),
        Wall(2 * width_2 + height, thickness, (2,)),
        Wall(height, web or thickness, (1, 2)),
    )
    outer = tuple((w + thickness / 2) * (height + thickness) for w in (width, width_2))
    return _Tube((width * height, width_2 * height), walls, outer)


def _two_flanges(height: float, width: float, flange: float, web: float) -> Walls:
    return Wall(width, flange), Wall(height, web), Wall(width, flange)


def _tee(height: float, width: float, flange: float, web: float) -> Walls:
    return Wall(width, flange), Wall(height, web)


def _angle(height: float, width: float, thickness: float) -> Walls:
    return Wall(width, thickness), Wall(height, thickness)


def _slit_tube(diameter: float, thickness: float) -> Walls:
    return (Wall(math.pi * diameter, thickness),)


_TUBES: dict[str, Callable[..., _Tube]] = {
    "box": _box,
    "circle": _circle,
    "triangle": _triangle,
    "stadium": _stadium,
    "two_cell": _two_cell,
}
_OPEN: dict[str, Callable[..., Walls]] = {
    "channel": _two_flanges,
    "i_beam": _two_flanges,
    "tee": _tee,
    "angle": _angle,
    "slit_tube": _slit_tube,
}


def _size_names(make: Callable[..., Any]) -> SizeNames:
    sizes = inspect.signature(make).parameters
    optional = tuple(name for name in sizes if sizes[name].default is None)
    return tuple(name for name in sizes if name not in optional), optional


TUBE_SHAPES = {shape: _size_names(make) for shape, make in _TUBES.items()}
OPEN_SHAPES = {shape: _size_names(make) for shape, make in _OPEN.items()}


def _check(shape: str, sizes: Mapping[str, float], known: Mapping[str, SizeNames]) -> None:
    if shape not in known:
        raise ModelError(f"there is no shape called {shape}", f"Use one of: {', '.join(known)}.")
    required, optional = known[shape]
    if not set(required) <= set(sizes) <= {*required, *optional}:
        extra = f", and {', '.join(optional)} if it differs" if optional else ""
        raise ModelError(
            f"the sizes given are not those of the shape {shape}",
            f"Give {', '.join(required)}{extra}.",
        )
    require_positive("", **sizes)


def thin_tube(shape: str, **sizes: float) -> ThinTube:
    """A closed section of one of the `TUBE_SHAPES`."""
    _check(shape, sizes, TUBE_SHAPES)
    tube = _TUBES[shape](**sizes)
    return ThinTube(tube.areas, tube.walls, shape, sizes)


def thin_open(shape: str, **sizes: float) -> ThinOpen:
    """An open section of one of the `OPEN_SHAPES`."""
    _check(shape, sizes, OPEN_SHAPES)
    return ThinOpen(_OPEN[shape](**sizes), shape, sizes)


def outer_areas(tube: ThinTube) -> tuple[float, ...]:
    """The areas inside the outer surface of a tube that `thin_tube` made."""
    return _TUBES[tube.shape](**tube.sizes).outer_areas
