"""A section's outline, at the size at which a figure draws it."""

from __future__ import annotations

import math

from problembank.figures.canvas import polyline
from problembank.subjects.sections.catalogue import Section, shape_of
from problembank.subjects.sections.round import Layers, Round, Taper
from problembank.subjects.sections.shape import Outline, Shape, Thicknesses
from problembank.subjects.sections.thin import ThinTube

_FLATTEST = 0.16  # a flatter section would leave no room to see or to dimension it


def extent(section: Section | None) -> tuple[float, float] | None:
    """A section's width and height, by the centre lines of thin walls."""
    if shape := shape_of(section):
        return shape.extent
    match section:
        case Round():
            size = section.diameter
        case Taper():
            size = max(section.start_diameter, section.end_diameter)
        case Layers():
            size = max(layer.diameter for layer in section.layers)
        case ThinTube():
            size = math.sqrt(sum(section.areas))
        case _:
            return None
    return size, size


def outline(shape: Shape, across: float, up: float, thinnest: float) -> Outline:
    """As large as fits in the half-sizes `across` and `up`."""
    width, height = shape.extent
    scale = 2 * min(across / width, up / height)
    a, b = width * scale / 2, height * scale / 2
    a, b = max(a, _FLATTEST * b), max(b, _FLATTEST * a)
    walls = {name: size * scale for name, size in shape.thicknesses.items()}
    if not walls:
        return shape.outline(a, b, Thicknesses())
    # Thin walls are thickened together, so that the thicker one still looks it.
    gain = max(1.0, thinnest / min(walls.values()))
    most = min(0.6 * min(a, b), max(*walls.values(), 2 * thinnest))
    walls = {name: min(size * gain, most) for name, size in walls.items()}
    wall = walls.get("thickness") or walls["flange"]
    return shape.outline(a, b, Thicknesses(wall, walls.get("flange", wall), walls.get("web", wall)))


def path_of(drawn: Outline, x: float = 0.0, y: float = 0.0, squeeze: float = 1.0) -> str:
    return "".join(
        polyline([(x + squeeze * u, y + v) for u, v in loop]) + "z" for loop in drawn.loops
    )
