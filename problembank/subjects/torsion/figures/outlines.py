"""The outlines of cross-sections as seen from the right, centred on the origin."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from problembank.figures.canvas import Point, polyline
from problembank.subjects.sections.shapes import (
    Ellipse,
    Layers,
    Rectangle,
    Round,
    Section,
    Taper,
    ThinOpen,
    ThinTube,
    Triangle,
)

Loop = list[Point]
Walls = Mapping[str, float]
_ALTITUDE = math.sqrt(3) / 2
_FLATTEST = 0.16  # a flatter section would leave no room to see or to dimension it


class Outline(NamedTuple):
    """Loops run clockwise, and the first is the outside. Walls are as thick as they are drawn."""

    loops: list[Loop]
    centre_lines: list[Loop]
    half_width: float
    half_height: float
    walls: Walls

    def path(self, x: float = 0.0, y: float = 0.0, squeeze: float = 1.0) -> str:
        return "".join(
            polyline([(x + squeeze * u, y + v) for u, v in loop]) + "z" for loop in self.loops
        )


def shape_of(section: Section | None) -> str:
    """The name of a section's outline; none if it is round or has no known geometry."""
    if isinstance(section, ThinTube | ThinOpen):
        return section.shape if section.shape in _SHAPES else ""
    if isinstance(section, Rectangle):
        return "rectangle"
    if isinstance(section, Ellipse):
        return "ellipse"
    return "solid_triangle" if isinstance(section, Triangle) else ""


def extent(section: Section | None) -> tuple[float, float] | None:
    """A section's width and height, by the centre lines of thin walls."""
    match section:
        case Round():
            return section.diameter, section.diameter
        case Taper():
            return (max(section.start_diameter, section.end_diameter),) * 2
        case Layers():
            return (max(layer.diameter for layer in section.layers),) * 2
        case Rectangle() | Ellipse():
            return section.width, section.height
        case Triangle():
            return section.side, section.side * _ALTITUDE
        case ThinTube() | ThinOpen() if shape_of(section):
            return _thin_extent(section.shape, section.sizes)
        case ThinTube():
            return (math.sqrt(sum(section.areas)),) * 2
    return None


def _thin_extent(shape: str, sizes: Walls) -> tuple[float, float]:
    if "diameter" in sizes:
        return sizes["diameter"], sizes["diameter"]
    if "side" in sizes:
        return sizes["side"], sizes["side"] * _ALTITUDE
    more = sizes["height"] if shape == "stadium" else sizes.get("width_2", 0.0)
    return sizes["width"] + more, sizes["height"]


def outline(section: Section, across: float, up: float, thinnest: float) -> Outline:
    """A section that has a shape, as large as fits in the half-sizes `across` and `up`."""
    width, height = extent(section) or (1.0, 1.0)
    scale = 2 * min(across / width, up / height)
    a, b = width * scale / 2, height * scale / 2
    a, b = max(a, _FLATTEST * b), max(b, _FLATTEST * a)
    sizes = section.sizes if isinstance(section, ThinTube | ThinOpen) else {}
    walls = {name: sizes[name] * scale for name in ("thickness", "flange", "web") if name in sizes}
    if walls:
        # Thin walls are thickened together, so that the thicker one still looks it.
        gain = max(1.0, thinnest / min(walls.values()))
        most = min(0.6 * min(a, b), max(*walls.values(), 2 * thinnest))
        walls = {name: min(size * gain, most) for name, size in walls.items()}
        walls.setdefault("flange", walls.get("thickness", 0.0))
        walls.setdefault("thickness", walls["flange"])
        walls.setdefault("web", walls["thickness"])
    shape = shape_of(section)
    if shape == "two_cell":
        walls["divider"] = a * (2 * min(max(sizes["width"] / width, 0.25), 0.75) - 1)
        walls["web"] = min(walls["web"], 0.3 * a)
        walls["thickness"] = min(walls["thickness"], 0.3 * a)
    loops, centre_lines = _SHAPES[shape](a, b, walls)
    return Outline(loops, centre_lines, a, b, walls)


def arc(a: float, b: float, start: float = 0.0, end: float = 360.0, x: float = 0.0) -> Loop:
    """Points on an ellipse, clockwise from `start` to `end` degrees past three o'clock."""
    steps = max(2, round((end - start) / (9 if max(a, b) > 20 else 15)))
    angles = [math.radians(start + (end - start) * step / steps) for step in range(steps + 1)]
    return [(x + a * math.cos(angle), b * math.sin(angle)) for angle in angles]


def _block(left: float, right: float, b: float) -> Loop:
    return [(left, -b), (right, -b), (right, b), (left, b), (left, -b)]


def _three_sides(a: float, b: float, offset: float = 0.0) -> Loop:
    apex, base, corner = -b - 2 * offset, b + offset, a + math.sqrt(3) * offset
    return [(0.0, apex), (corner, base), (-corner, base), (0.0, apex)]


Parts = tuple[list[Loop], list[Loop]]


def _tube(loop: Callable[[float], Loop], walls: Walls) -> Parts:
    half = walls["thickness"] / 2
    return [loop(half), loop(-half)], [loop(0.0)]


def _stadium(a: float, b: float, walls: Walls) -> Parts:
    def loop(offset: float) -> Loop:
        r = b + offset
        return [*arc(r, r, -90, 90, a - b), *arc(r, r, 90, 270, b - a), (a - b, -r)]

    return _tube(loop, walls)


def _box(a: float, b: float, walls: Walls) -> Parts:
    t, w = walls["thickness"] / 2, walls["web"] / 2
    return [_block(-a - w, a + w, b + t), _block(w - a, a - w, b - t)], [_block(-a, a, b)]


def _two_cell(a: float, b: float, walls: Walls) -> Parts:
    t, w, x = walls["thickness"] / 2, walls["web"] / 2, walls["divider"]
    cells = [_block(t - a, x - w, b - t), _block(x + w, a - t, b - t)]
    return [_block(-a - t, a + t, b + t), *cells], [_block(-a, a, b), [(x, -b), (x, b)]]


def _channel(a: float, b: float, walls: Walls) -> Parts:
    f, w = walls["flange"] / 2, walls["web"] / 2
    top = [(-a - w, -b - f), (a, -b - f), (a, f - b), (w - a, f - b)]
    return [top + [(u, -v) for u, v in reversed(top)]], [[(a, -b), (-a, -b), (-a, b), (a, b)]]


def _top_flange(a: float, b: float, walls: Walls) -> Loop:
    f, w = walls["flange"] / 2, walls["web"] / 2
    return [(-w, f - b), (-a, f - b), (-a, -b - f), (a, -b - f), (a, f - b), (w, f - b)]


def _i_beam(a: float, b: float, walls: Walls) -> Parts:
    top = _top_flange(a, b, walls)
    lines = [[(-a, -b), (a, -b)], [(0.0, -b), (0.0, b)], [(-a, b), (a, b)]]
    return [top + [(-u, -v) for u, v in top]], lines


def _tee(a: float, b: float, walls: Walls) -> Parts:
    w = walls["web"] / 2
    lines = [[(-a, -b), (a, -b)], [(0.0, -b), (0.0, b)]]
    return [[*_top_flange(a, b, walls), (w, b), (-w, b)]], lines


def _angle(a: float, b: float, walls: Walls) -> Parts:
    t = walls["thickness"] / 2
    loop = [(-a - t, -b), (t - a, -b), (t - a, b - t), (a, b - t), (a, b + t), (-a - t, b + t)]
    return [loop], [[(-a, -b), (-a, b), (a, b)]]


def _slit_tube(a: float, b: float, walls: Walls) -> Parts:
    t = walls["thickness"] / 2
    start, end = -177, 177
    loop = arc(a + t, b + t, start, end) + arc(a - t, b - t, start, end)[::-1]
    return [loop], [arc(a, b, start, end)]


_SHAPES: dict[str, Callable[[float, float, Walls], Parts]] = {
    "rectangle": lambda a, b, _: ([_block(-a, a, b)], []),
    "ellipse": lambda a, b, _: ([arc(a, b)], []),
    "solid_triangle": lambda a, b, _: ([_three_sides(a, b)], []),
    "box": _box,
    "circle": lambda a, b, walls: _tube(lambda offset: arc(a + offset, b + offset), walls),
    "triangle": lambda a, b, walls: _tube(lambda offset: _three_sides(a, b, offset), walls),
    "stadium": _stadium,
    "two_cell": _two_cell,
    "channel": _channel,
    "i_beam": _i_beam,
    "tee": _tee,
    "angle": _angle,
    "slit_tube": _slit_tube,
}
