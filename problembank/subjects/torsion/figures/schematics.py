"""Thin-walled sections that are given only as lists of walls, and so have no shape to draw."""

from __future__ import annotations

import math
from collections.abc import Sequence

from problembank.errors import listed
from problembank.figures.canvas import FLAT, Canvas, polyline, rectangle
from problembank.figures.text import LINE, join, words, wrap
from problembank.subjects.sections.shape import arc
from problembank.subjects.sections.thin import ThinOpen, ThinTube
from problembank.subjects.torsion.figures.givens import Givens

_MOST_CELLS = 5


def strips(canvas: Canvas, section: ThinOpen, name: str, givens: Givens) -> None:
    """The walls of an open section, one under another."""
    longest = max(wall.length for wall in section.walls)
    thickest = max(wall.thickness for wall in section.walls)
    y = -7.0 * (len(section.walls) - 1)
    for number, wall in enumerate(section.walls, 1):
        half = max(3 * wall.thickness / thickest, 1.0)
        box = (-10 - max(56 * wall.length / longest, 8), y - half, -10, y + half)
        canvas.draw(rectangle(*box), FLAT)
        canvas.take(*box)
        key = f"{name}.thin_open.{number}."
        sizes = [givens.take(key + "length", "{} long"), givens.take(key + "thickness", "{} thick")]
        text = words(f"Wall {number}")
        if any(sizes):
            text = join([text, join(filter(None, sizes), ", ")], ": ")
        canvas.write(text, -5, y - LINE / 2, 1)
        y += 14


def cells(canvas: Canvas, tube: ThinTube) -> bool:
    """Which wall lies where: as a sketch if the result is true, or else in words."""
    count = len(tube.areas)
    shared = sorted(sorted(wall.cells) for wall in tube.walls if len(wall.cells) > 1)
    if count == 1:
        _one_cell(canvas, tube)
    elif count <= _MOST_CELLS and shared == [[cell, cell + 1] for cell in range(1, count)]:
        _row_of_cells(canvas, tube)
    else:
        for number, wall in enumerate(tube.walls, 1):
            top = LINE * (number - 1 - len(tube.walls) / 2)
            canvas.write(words(_where_wall_lies(number, wall.cells)), -70, top, 1)
        return False
    return True


def _where_wall_lies(number: int, cells: Sequence[int]) -> str:
    if len(cells) == 1:
        return f"Wall {number} lies on the outside of cell {cells[0]}"
    return f"Wall {number} lies between cells {listed([str(cell) for cell in cells])}"


def _one_cell(canvas: Canvas, tube: ThinTube) -> None:
    a, b, walls = 40.0, 24.0, tube.walls
    around = sum(wall.length for wall in walls)
    thickest = max(wall.thickness for wall in walls)
    start = -150.0
    middles = []
    for wall in walls:
        end = start + 360 * (0.6 * wall.length / around + 0.4 / len(walls))
        half = max(2.4 * wall.thickness / thickest, 1.0)
        outer, inner = arc(a + half, b + half, start, end), arc(a - half, b - half, start, end)
        if len(walls) == 1:
            canvas.draw(f"{polyline(outer)}z{polyline(inner[::-1])}z", FLAT)
        else:
            canvas.draw(polyline(outer + inner[::-1]) + "z", FLAT)
        for x, y in arc(a, b, start, end):
            canvas.take(x - 3.5, y - 3.5, x + 3.5, y + 3.5)
        middles.append(math.radians((start + end) / 2))
        start = end
    for number, angle in enumerate(middles, 1):
        x, y = (a + 10) * math.cos(angle), (b + 11) * math.sin(angle)
        canvas.write_near(words(str(number)), x, y - LINE / 2, 1 if y > 0 else -1)


def _row_of_cells(canvas: Canvas, tube: ThinTube) -> None:
    width, b = 62.0, 20.0
    left = -width * len(tube.areas) / 2
    holes = ""
    for cell in range(1, len(tube.areas) + 1):
        x = left + width * (cell - 1)
        holes += rectangle(x + 1.5, 1.5 - b, x + width - 1.5, b - 1.5)
        canvas.take(x - 2, -b - 2, x + 2, b + 2)
        canvas.write(words(f"Cell {cell}"), x + width / 2, -LINE / 2)
        numbered = list(enumerate(tube.walls, 1))
        outside = ", ".join(str(n) for n, wall in numbered if tuple(wall.cells) == (cell,))
        for row, line in enumerate(reversed(wrap(words(outside), width - 4) if outside else [])):
            canvas.write(line, x + width / 2, -b - 3 - LINE * (row + 1))
        for number, wall in numbered:
            if sorted(wall.cells) == [cell - 1, cell]:
                canvas.write(words(str(number)), x + 3.5, b - LINE - 3, 1)
    frame = rectangle(left - 1.5, -b - 1.5, 1.5 - left, b + 1.5)
    canvas.draw(frame + holes, FLAT, ' fill-rule="evenodd"')
    for y in (-b, b):
        canvas.take(left - 2, y - 2, 2 - left, y + 2)
    canvas.take(-left - 2, -b, 2 - left, b)
