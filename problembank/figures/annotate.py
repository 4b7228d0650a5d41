"""Puts letters, dimensions and values on the side view. What finds no room goes to the legend."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from problembank.figures.canvas import Canvas
from problembank.figures.dimensions import Spot, callout, level_dimension
from problembank.figures.givens import Givens
from problembank.figures.layout import CUT, Piece, Shaft, Station, Train
from problembank.figures.solids import TILT
from problembank.figures.text import LINE, Label, Text, phrase, typeset, words
from problembank.torsion.sections import Round, Taper

AXIS = 36.0


def annotate(canvas: Canvas, train: Train, spots: Mapping[str, list[Spot]], givens: Givens) -> None:
    """Labels with the least freedom are placed first."""
    edges = [[_letter(canvas, shaft, at) for at in shaft.stations] for shaft in train.shafts]
    for shaft, letters in zip(train.shafts, edges, strict=True):
        _lengths(canvas, shaft, letters, givens)
    for key, places in spots.items():
        _load(canvas, key, places, givens)
    for shaft in train.shafts:
        for station in shaft.stations:
            if station.gear:
                _gear(canvas, shaft, station, givens)
        for piece in shaft.pieces:
            _diameters(canvas, shaft, piece, givens)


def draw_axis(canvas: Canvas, train: Train) -> None:
    shaft = max(train.shafts, key=lambda shaft: shaft.stations[-1].x + shaft.stations[-1].right)
    x = max(mark[2] for mark in canvas.marks if mark[1] < shaft.y + 6 and mark[3] > shaft.y - 6) + 2
    canvas.arrow(x, shaft.y, x + 19, shaft.y)
    canvas.take(x, shaft.y - 1.5, x + 19, shaft.y + 1.5)
    canvas.write(phrase(Label("x"), named="+{}"), x + 21, shaft.y - LINE / 2 - 0.5, 1)


def _letter(canvas: Canvas, shaft: Shaft, at: Station) -> float | None:
    """Name a station. If the letter is in line with it, return how far from the axis it ends."""
    text = words("cut") if at.name == CUT else typeset((at.name, "italic"))
    y, side = shaft.y, shaft.side

    def top(way: int, distance: float) -> float:
        return y + way * (distance + LINE / 2) - LINE / 2

    if side not in at.meshes:
        for distance in (at.reach + 1.5, at.reach + 4.5):
            if canvas.try_write(text, at.x, top(side, distance)):
                return distance + LINE
    if (
        at.gear
        and -side not in at.meshes
        and canvas.try_write(text, at.x, top(-side, at.reach + 2))
    ):
        return None
    # By a gear, the letter stays close to the rim, so as not to seem to name a bearing.
    left, right = (6 + TILT * at.gear,) * 2 if at.gear else (at.left + 2, at.right + 2)
    sides = [(at.x - left, -1), (at.x + right, 1)]
    for distance in (at.radius + 2, at.radius + 11):
        for way in (side, -side):
            for x, align in sides[::-1] if at.end > 0 else sides:
                if canvas.try_write(text, x, top(way, distance), align):
                    return None
    canvas.write_near(text, at.x, top(side, at.reach), side)
    return None


def _lengths(canvas: Canvas, shaft: Shaft, letters: Sequence[float | None], givens: Givens) -> None:
    y, side = shaft.y, shaft.side
    texts = [givens.text(f"{piece.segment.name}.length") for piece in shaft.pieces]
    if not any(texts):
        return
    depth = max(
        shaft.reach + 3,
        *[
            letter or (at.radius + LINE + 2 if side in at.meshes else at.reach + 3)
            for at, letter in zip(shaft.stations, letters, strict=True)
        ],
    )
    row = y + side * (depth + 7)
    ends: set[int] = set()
    for index, (piece, text) in enumerate(zip(shaft.pieces, texts, strict=True)):
        if text and level_dimension(canvas, piece.start.x, piece.end.x, row, text, side):
            givens.printed(f"{piece.segment.name}.length")
            ends.update((index, index + 1))
    for index in sorted(ends):
        at = shaft.stations[index]
        start, end = y + side * ((letters[index] or at.reach) + 1), row + side * 3
        box = (at.x - 0.5, min(start, end), at.x + 0.5, max(start, end))
        if side in at.meshes or canvas.covers_label(box):
            start = row - side * 3
        canvas.line(at.x, start, at.x, end)


def _call(
    canvas: Canvas,
    texts: Mapping[str, Text | None],
    spots: Iterable[Spot],
    givens: Givens,
    *,
    pointer: bool = False,
) -> Spot | None:
    found = {key: text for key, text in texts.items() if text}
    spot = callout(canvas, list(found.values()), spots, pointer=pointer) if found else None
    if spot:
        givens.printed(*found)
    return spot


def _load(canvas: Canvas, key: str, spots: Sequence[Spot], givens: Givens) -> None:
    kind, _, rest = key.partition(".")
    if kind == "fillets":
        texts = {
            f"{key}.radius": givens.text(f"{key}.radius", "fillet radius {}"),
            f"{key}.factor": givens.text(f"{key}.factor"),
        }
        _call(canvas, texts, spots, givens, pointer=True)
    elif key in givens.all:
        pattern = "{}"
        if kind == "power":
            pattern = givens.pattern(key)
        elif kind == "fixed":
            pattern = "turned {}"
        elif rest.startswith("distributed."):
            pattern = f"{{}} at {kind[int(rest[-1]) - 1]}"
        _call(canvas, {key: givens.text(key, pattern, pattern)}, spots, givens)


def _gear(canvas: Canvas, shaft: Shaft, at: Station, givens: Givens) -> None:
    """A gear's size, beside it and on its own side of any mesh."""
    keys = [key for key in givens.all if key.startswith("gears.") and key.endswith(f".{at.name}")]
    if not keys:
        return
    label = givens.all[keys[0]]
    pattern = givens.pattern(keys[0]).replace("pitch ", "")
    text = givens.text(keys[0], pattern, "{}" if pattern.startswith("radius") else pattern)
    if text is None:
        return
    away = -at.meshes[0] if at.meshes else -1
    half = 7 + TILT * at.gear
    rises = [0.0, *[way * (at.radius + step) for step in (8, 16, 24) for way in (away, -away)]]
    for rise in (rise for rise in rises if abs(rise) < at.gear + 4):
        for way in (-1, 1) if at.end < 0 else (1, -1):
            if canvas.try_write(text, at.x + way * half, shaft.y + rise - LINE / 2, way):
                givens.printed(*[key for key in keys if givens.all[key] == label])
                return


def _diameters(canvas: Canvas, shaft: Shaft, piece: Piece, givens: Givens) -> None:
    name, section = piece.segment.name, piece.segment.section
    if not (section is None or isinstance(section, Round | Taper)):
        return
    size, bore = f"{name}.diameter", f"{name}.bore"
    texts = {size: givens.text(size, "Ø{}"), bore: givens.text(bore, "Ø{} bore", "bore {}")}
    groups = [(texts, [0.5, 0.3, 0.7, 0.12, 0.88, 0.4, 0.6, 0.0, 1.0])]
    if isinstance(section, Taper):
        for index, shares in enumerate(([0.0, 0.08, 0.2], [1.0, 0.92, 0.8])):
            key, where = f"{size}.{index + 1}", f"{{}} at {name[index]}"
            groups.insert(index, ({key: givens.text(key, "Ø" + where, where)}, shares))
    left, right = piece.start.x + piece.start.right + 4, piece.end.x - piece.end.left - 4
    if left > right:
        return
    for texts, shares in groups:
        if not any(texts.values()):
            continue
        across = any(text for key, text in texts.items() if key != bore)
        xs = [left + (right - left) * share for share in shares]
        spot = _call(canvas, texts, _surface(shaft, piece, xs, across), givens, pointer=True)
        if spot and across:
            _opposite_arrow(canvas, spot, 2 * shaft.y - spot.y)


def _surface(shaft: Shaft, piece: Piece, xs: Sequence[float], outer: bool) -> Iterator[Spot]:
    """Points on a segment's outside, or on its bore."""
    for way in (-shaft.side, shaft.side):
        for x in xs:
            radius = piece.radius_at(x) if outer or not piece.bore else piece.bore
            yield Spot(x, shaft.y + way * radius, shaft.y + way * (piece.reach + 0.5), way)


def _opposite_arrow(canvas: Canvas, spot: Spot, y: float) -> None:
    """The second arrow, which makes a pointer into a dimension across the shaft."""
    tail = y - spot.way * 8
    box = (spot.x - 1.5, min(y, tail) - 0.5, spot.x + 1.5, max(y, tail) + 0.5)
    if not canvas.covers_label(box):
        canvas.line(spot.x, tail, spot.x, y)
        canvas.head(spot.x, y, 0, spot.way)
