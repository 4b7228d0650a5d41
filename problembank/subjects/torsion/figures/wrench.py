"""The pipe wrench: edge on where it grips the shaft, and from the end with its forces and arms."""

from __future__ import annotations

from problembank.figures.canvas import (
    CHAIN,
    DARK,
    FACE,
    FINE,
    LOAD,
    Canvas,
    Point,
    arrowhead,
    ellipse,
    polyline,
)
from problembank.figures.dimensions import caption, upright_dimension
from problembank.figures.text import LINE
from problembank.subjects.sections.catalogue import Section
from problembank.subjects.sections.round import Round
from problembank.subjects.torsion.figures.fittings import claim
from problembank.subjects.torsion.figures.givens import Givens
from problembank.subjects.torsion.figures.placement import DrawnStation
from problembank.subjects.torsion.figures.solids import TILT
from problembank.subjects.torsion.mechanics.model import Wrench

_PIPE = 10.0
_HANDLE = "#b9c0c7"
_FORCE = 26.0


def _arms(wrench: Wrench, radius: float) -> list[tuple[int, float]]:
    """Each handle's way (up is -1) and its length as drawn."""
    longest = max(wrench.arms)
    return [
        (way, max(radius + 32, (radius + 50) * arm / longest))
        for way, arm in zip((-1, 1), wrench.arms, strict=False)
    ]


def _parts(radius: float, length: float) -> list[tuple[list[Point], str]]:
    """The hook jaw, the handle with its heel jaw, and the nut, as (across, along the handle)."""
    r, end = radius, length + 5
    hook = [(r + 1, r + 21), (r + 5.5, r + 21), (r + 5.5, -r - 2), (r + 4, -r - 5.5)]
    hook += [(r, -r - 7), (-2, -r - 6), (-7, -r - 3), (-7, -r), (r + 1, -r)]
    handle = [(-7, r), (r + 1, r), (r + 1, r + 3), (r + 7.5, r + 3), (r + 7.5, r + 9)]
    handle += [(r + 1, r + 9), (5, r + 15), (2.4, r + 24), (3, end - 2), (1.5, end), (-1.5, end)]
    handle += [(-3, end - 2), (-2.4, r + 24), (-4, r + 9), (-7, r + 4)]
    nut = [(r - 1, r + 11), (r + 7.5, r + 11), (r + 7.5, r + 16), (r - 1, r + 16)]
    return [(hook, DARK), (handle, _HANDLE), (nut, FACE)]


def _paint(
    canvas: Canvas, wrench: Wrench, centre: Point, radius: float, squeeze: float, gap: float
) -> None:
    # A pipe wrench bites only when its handle is pulled towards the open side of its jaws.
    hand = -1 if wrench.force >= 0 else 1
    for way, length in reversed(_arms(wrench, radius)):
        x = centre[0] - gap if way > 0 else centre[0]
        for points, fill in _parts(radius, length):
            placed = [(x + squeeze * hand * way * u, centre[1] + way * v) for u, v in points]
            canvas.draw(polyline(placed) + "z", fill, ' stroke-width=".6"')


def on_shaft(canvas: Canvas, at: DrawnStation, y: float, wrench: Wrench) -> float:
    squeeze = TILT + 0.1
    _paint(canvas, wrench, (at.x, y), at.radius, squeeze, 2.0)
    half = squeeze * (at.radius + 7.5) + 2
    claim(canvas, at, y, half, half, at.radius + 7)
    for way, length in _arms(wrench, at.radius):
        top, bottom = sorted((y, y + way * (length + 5.5)))
        canvas.take(at.x - half, top, at.x + half, bottom)
    return at.x


def end_view(station: str, wrench: Wrench, section: Section | None, givens: Givens) -> Canvas:
    canvas = Canvas()
    _paint(canvas, wrench, (0.0, 0.0), _PIPE, 1.0, 0.0)
    canvas.draw(ellipse(0, 0, _PIPE, _PIPE), FACE)
    if isinstance(section, Round) and section.bore:
        bore = min(_PIPE * section.bore / section.diameter, _PIPE - 1.5)
        canvas.draw(ellipse(0, 0, bore, bore), "#fff", FINE)
    half = _PIPE + 8
    canvas.take(-half, -half, half, half)
    column = half + 8
    spacing = givens.take(f"wrenches.{station}.spacing")
    canvas.draw(f"M-5 0H{5 if spacing else column + 3}M0 -5v10", style=CHAIN)
    force = givens.take(f"wrenches.{station}.force") if wrench.force else None
    for number, (way, length) in enumerate(_arms(wrench, _PIPE), 1):
        y = way * length
        top, bottom = sorted((0.0, way * (_PIPE + 22)))
        canvas.take(-half, top, half, bottom)
        canvas.take(-4, min(0, y - 6), 4, max(0, y + 6))
        canvas.line(5, y, column + 3, y)
        if not spacing:
            arm = givens.take(f"wrenches.{station}.arms.{number}")
            upright_dimension(canvas, column, 0, y, arm, 1)
        elif way > 0:
            upright_dimension(canvas, column, -y, y, spacing, 1)
        if wrench.force:
            # Seen from the right, a positive torque is anticlockwise: the top goes left.
            _force(canvas, y, way if wrench.force > 0 else -way)
        if force:
            canvas.write(force, -_FORCE - 7, y - LINE / 2, -1)
    caption(canvas, f"At {station}, seen from the right")
    return canvas


def _force(canvas: Canvas, y: float, way: int) -> None:
    """A force on the left of the handle, which pushes it right (1) or pulls it left (-1)."""
    tail, tip = (-_FORCE - 3, -3.0) if way > 0 else (-3.0, -_FORCE - 3)
    shaft = f"M{tail} {y:.1f}H{tip - 6 * way}"
    canvas.draw(shaft, style=f' stroke="{LOAD}" stroke-width="1.6"')
    canvas.draw(f"M{tip} {y:.1f}{arrowhead(way, 0, 8, 2.8)}", LOAD, ' stroke="none"')
    canvas.take(-_FORCE - 3, y - 3, 0, y + 3)
