"""The diagrams of worked solutions. Values arrive in display units, and `write` formats one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from problembank.content import Picture
from problembank.figures.canvas import INTERNAL, ROOM, Canvas, Drawing, Point, compose, polyline
from problembank.figures.text import LINE, Text, clean, heading, typeset, words, wrap

Run = tuple[str, float | None, Sequence[float]]
Write = Callable[[float], str]

_AREA = "#dbe6f1"
_CURVE = f' stroke="{INTERNAL}" stroke-width="1.2"'
_GUIDE = ' stroke="#777" stroke-width=".4" stroke-dasharray="1.5 1.5"'
_NOISE = 1e-9  # a value this small beside the largest is a zero with rounding error


def torque_diagram(runs: Sequence[Run], write: Write, title: str) -> Picture:
    """Internal torque along one shaft. A run is a segment's name, length and even samples."""
    return torque_drawing(runs, write, title).picture


def stress_plot(
    curves: Sequence[Sequence[Point]],
    write: Write,
    title: str,
    radii: Sequence[tuple[float, str]] = (),
) -> Picture:
    """Stress against radius, as polylines of (radius, stress), with named ticks at `radii`."""
    return stress_drawing(curves, write, title, radii).picture


class _Plot:
    """Axes from x = 0 to `width`, on which the values span `height`."""

    def __init__(self, values: Iterable[float], width: float, height: float, write: Write) -> None:
        values = [0.0, *values]
        low, high = min(values), max(values)
        self.noise = (high - low) * _NOISE
        self.scale = height / (high - low) if high > low else 0.0
        self.top, self.bottom = -high * self.scale, -low * self.scale
        self.width = width
        self.canvas = Canvas((width - ROOM) / 2 + 10, (width + ROOM) / 2 + 10)
        self._write = write
        self._areas: list[str] = []
        self._curves: list[str] = []

    def write(self, value: float) -> str:
        return self._write(value if abs(value) > self.noise else 0.0)

    def curve(self, points: Sequence[Point]) -> None:
        placed = [(x, -value * self.scale) for x, value in points]
        line = polyline(placed)
        area = f"{line}V0H{placed[0][0]:.1f}z"
        self._areas.append(area)
        self._curves.append(line)
        for x, y in (placed[0], placed[-1]):
            self.canvas.take(x - 0.3, min(0, y), x + 0.3, max(0, y))
        for (x0, y0), (x1, y1) in pairwise(placed):
            # A slope is kept clear in steps, so that a label can stand close to its low end.
            steps = 1 + int(abs(y1 - y0) / 4)
            dx, dy = (x1 - x0) / steps, (y1 - y0) / steps
            for step in range(steps):
                x, y = x0 + dx * step, y0 + dy * step
                self.canvas.take(x, min(y, y + dy) - 0.7, x + dx, max(y, y + dy) + 0.7)

    def axes(self, title: str, across: str) -> None:
        """Paint the curves, and the axes over them."""
        canvas, top = self.canvas, self.top - LINE - 7
        canvas.draw("".join(self._areas), _AREA, f' stroke="{INTERNAL}" stroke-width=".5"')
        canvas.draw("".join(self._curves), style=_CURVE)
        canvas.arrow(0, self.bottom, 0, top)
        canvas.arrow(0, 0, self.width + 16, 0)
        canvas.write(typeset((across, "italic")), self.width + 18, -LINE / 2 - 0.5, 1)
        for row, line in enumerate(reversed(wrap(heading(title), self.width))):
            canvas.write(line, -8, top - 1 - LINE * (row + 1), 1)

    def ticks(self, ticks: Sequence[tuple[float, Text]]) -> None:
        """Names in a row beneath everything, each on a guide line from the axis."""
        row = self.bottom + (LINE + 5 if self.bottom > 0.01 else 5)
        self.canvas.draw("".join([f"M{x:.1f} 0V{row:.1f}" for x, _ in ticks]), style=_GUIDE)
        for x, _ in ticks:
            self.canvas.take(x - 0.2, 0, x + 0.2, row)
        for (x, text), following in zip(ticks, [*ticks[1:], None], strict=True):
            crowded = following and following[0] - x < (text.width + following[1].width) / 2 + 3
            places = ((x + 1, -1), (x, 0), (x - 1, 1)) if crowded else ((x, 0), (x + 1, 1))
            for at, align in places:
                if self.canvas.try_write(text, at, row + 1, align):
                    break
            else:
                self.canvas.write_near(text, x, row + 1, 1)

    def value(self, x: float, value: float, aligns: Sequence[int] = (0,)) -> None:
        """A value by its point, if possible on the side away from the axis."""
        canvas, text, y = self.canvas, words(self.write(value)), -value * self.scale
        way = 1 if value < -self.noise else -1
        for offset in (7, 10, -7, 13, -10, 0):
            for align in aligns:
                if canvas.try_write(text, x + 2 * align, y + way * offset - LINE / 2, align):
                    return
        # So far from its point, a value needs a leader to say whose it is.
        middle = x + aligns[0] * (text.width / 2 + 2)
        top = canvas.write_near(text, middle, y + way * 16 - LINE / 2, way)
        end = top + LINE + 0.5 if way < 0 else top - 0.5
        if not canvas.covers_label(
            (min(x, middle) - 1, min(y, end) - 0.4, max(x, middle) + 1, max(y, end) + 0.4)
        ):
            canvas.line(x, y, middle, end)


def _turning_points(values: Sequence[float]) -> list[int]:
    """Where the samples have a largest or a smallest value that lies beyond both ends."""
    ends = (values[0], values[-1])
    return [values.index(v) for v in (max(values), min(values)) if not min(ends) <= v <= max(ends)]


def _stations(runs: Sequence[Run], write: Write) -> list[float]:
    known = [length for _, length, _ in runs if length]
    lengths = [length or (sum(known) / len(known) if known else 1.0) for _, length, _ in runs]
    scale = min(130.0 + 55 * len(runs), 300.0) / sum(lengths)
    needs = [
        (words(write(max(values, key=abs))).width + 7) * min(len(set(values)), 2)
        for _, _, values in runs
    ]
    widths = [max(length * scale, need, 30.0) for length, need in zip(lengths, needs, strict=True)]
    squeeze = min(1.0, 350 / sum(widths))
    xs = [0.0]
    for width in widths:
        xs.append(xs[-1] + width * squeeze)
    return xs


def torque_drawing(runs: Sequence[Run], write: Write, title: str) -> Drawing:
    xs = _stations(runs, write)
    plot = _Plot([value for _, _, values in runs for value in values], xs[-1], 48.0, write)
    curves = [
        [(x0 + (x1 - x0) * index / (len(values) - 1), value) for index, value in enumerate(values)]
        for (_, _, values), (x0, x1) in zip(runs, pairwise(xs), strict=True)
    ]
    for points in curves:
        plot.curve(points)
    plot.axes(title, "x")
    letters = [runs[0][0][:1], *[name[-1:] for name, _, _ in runs]]
    plot.ticks([(x, typeset((name, "italic"))) for x, name in zip(xs, letters, strict=True)])
    said = []
    shown = None  # the value last written at a segment's end, which the next may start from
    for (name, _, values), points in zip(runs, curves, strict=True):
        first, last = values[0], values[-1]
        if max(values) - min(values) <= plot.noise:
            plot.value((points[0][0] + points[-1][0]) / 2, first)
            said.append(f"{name}: {plot.write(first)}")
        else:
            if abs(first) > plot.noise and plot.write(first) != shown:
                plot.value(*points[0], (1, -1))
            if abs(last) > plot.noise:
                plot.value(*points[-1], (-1, 1))
            turns = _turning_points(values)
            for index in turns:
                plot.value(*points[index])
            between = "".join(f" through {plot.write(values[index])}" for index in turns)
            said.append(f"{name}: from {plot.write(first)}{between} to {plot.write(last)}")
        shown = plot.write(last)
    return compose(
        [[plot.canvas]], clean(f"Diagram of {title} along the shaft. {'. '.join(said)}.")
    )


def stress_drawing(
    curves: Sequence[Sequence[Point]],
    write: Write,
    title: str,
    radii: Sequence[tuple[float, str]] = (),
) -> Drawing:
    points = [point for curve in curves for point in curve]
    width = 170.0
    scale = width / (max(radius for radius, _ in (*points, *radii)) or 1.0)
    plot = _Plot([stress for _, stress in points], width, 62.0, write)
    for curve in curves:
        plot.curve([(radius * scale, stress) for radius, stress in curve])
    plot.axes(title, "ρ")
    if radii:
        plot.ticks([(radius * scale, heading(text)) for radius, text in sorted(radii)])
    names = dict(radii)
    said = []
    for curve in curves:
        stresses = [stress for _, stress in curve]
        corners = {0, len(curve) - 1, *(range(len(curve)) if len(curve) < 6 else ())}
        marked = [curve[index] for index in sorted(corners.union(_turning_points(stresses)))]
        for index, (radius, stress) in enumerate(marked):
            repeated = index and plot.write(stress) == plot.write(marked[index - 1][1])
            if abs(stress) > plot.noise and not repeated:
                plot.value(radius * scale, stress, (0, -1, 1) if index else (-1, 1, 0))
        said.append(" to ".join(plot.write(s) + _where(radius, names) for radius, s in marked))
    alt = f"Plot of {title} against radius, from the centre outwards: {'; then '.join(said)}."
    return compose([[plot.canvas]], clean(alt))


def _where(radius: float, names: dict[float, str]) -> str:
    if radius in names and radius:
        return f" at {names[radius]}"
    return "" if radius else " at the centre"
