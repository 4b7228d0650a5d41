"""The side view: shafts with their fittings, supports and loads, before any text."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from problembank.figures import fittings, wrench
from problembank.figures.canvas import (
    DASHED,
    FACE,
    FINE,
    HOLE,
    INK,
    INTERNAL,
    LOAD,
    STEEL,
    Canvas,
    ellipse,
    path,
    polyline,
)
from problembank.figures.dimensions import Spot
from problembank.figures.layout import Piece, Shaft, Station
from problembank.figures.outlines import outline, shape_of
from problembank.figures.solids import RING_TILT, TILT, cylinder, prism, ring
from problembank.torsion.model import Model
from problembank.torsion.sections import Layers, Round, Section, Taper, ThinTube

CUT = "|"  # the station at which a free body is cut


@dataclass
class Elevation:
    """Paints shafts on a canvas, and keeps in `spots` where the label of each key belongs."""

    canvas: Canvas
    model: Model
    props: Mapping[str, str]
    bearings: Collection[str] | None
    spots: dict[str, list[Spot]] = field(default_factory=dict)
    has_bearings: bool = False

    def paint(self, shaft: Shaft) -> None:
        # A fillet would hide behind its shoulder in any but a square-on view.
        tilt = 0.0 if self.model.fillets else TILT
        x = self._fitting(shaft.stations[0], shaft.y, tilt)
        for piece, following in zip(shaft.pieces, [*shaft.pieces[1:], None], strict=True):
            self._body(piece, following, x, shaft.y, tilt)
            x = self._fitting(piece.end, shaft.y, tilt)
        for before, after in zip(shaft.pieces, shaft.pieces[1:], strict=False):
            if before.end.name in self.model.fillets:
                self._fillet(shaft, before, after)
        for station in shaft.stations:
            if station.name in self.model.fixed:
                fittings.wall(self.canvas, station, shaft.y)
            self._loads(shaft, station)
        for station in self._supported(shaft):
            self._bearing(shaft, station)
        for piece in shaft.pieces:
            if any(piece.segment.distributed):
                self._distributed(shaft, piece)
            shaft.reach = max(shaft.reach, piece.reach)

    def _fitting(self, at: Station, y: float, tilt: float) -> float:
        if at.name not in self.model.fixed:
            at.left = at.right = tilt * at.radius
        at.reach = at.radius
        if at.gear:
            return fittings.gear(self.canvas, at, y, tilt)
        if at.name in self.model.couplings:
            return fittings.coupling(self.canvas, at, y, tilt)
        if at.name in self.model.wrenches:
            return wrench.on_shaft(self.canvas, at, y, self.model.wrenches[at.name])
        if at.name in self.props:
            return fittings.PAINTERS[self.props[at.name]](self.canvas, at, y, tilt)
        return at.x

    def _body(
        self, piece: Piece, following: Piece | None, x0: float, y: float, tilt: float
    ) -> None:
        canvas, section = self.canvas, piece.segment.section
        (r0, r1), x1 = piece.radii, piece.end.x
        x0 = min(x0, x1)
        tilt0 = 0.0 if piece.start.end and piece.start.name in self.model.fixed else tilt
        tilt1 = 0.0 if piece.end.end and piece.end.name in self.model.fixed else tilt
        if section and shape_of(section) not in ("", "circle"):
            shape = outline(section, 2 * r0, r0, 1.6)
            prism(canvas, shape, (x0, tilt0), (x1, tilt1), y)
            radius = max(abs(v) for _, v in shape.loops[0])
            piece.radii, piece.reach = (radius, radius), radius
            bulge = tilt * max(abs(u) for u, _ in shape.loops[0])
            bores = [max(v for _, v in loop) for loop in shape.loops[1:2]]
        else:
            canvas.draw(cylinder(x0, x1, y, r0, r1, tilt), STEEL)
            bulge = tilt * piece.reach
            bores = _bores(section, piece.radii)
            covered = following and following.radii[0] >= r1 and _is_round(following)
            if tilt1 and not covered:
                self._face(section, x1, y, r1, bores)
        for bore in bores:
            shift = tilt * (piece.reach**2 - bore**2) ** 0.5 if _is_round(piece) else bulge
            start, end = x0 - shift * bool(tilt0), x1 - shift * bool(tilt1)
            lines = "".join([f"M{start:.1f} {y + v:.1f}H{end:.1f}" for v in (-bore, bore)])
            canvas.draw(lines, style=DASHED)
        reach = piece.reach + 0.4
        canvas.take(piece.start.x - bulge - 0.4, y - reach, x1 + bulge + 0.4, y + reach)

    def _face(
        self, section: Section | None, x: float, y: float, radius: float, bores: list[float]
    ) -> None:
        self.canvas.draw(ellipse(x, y, TILT * radius, radius), FACE)
        solid = isinstance(section, Layers) and any(not layer.bore for layer in section.layers)
        for bore in bores:
            fill = HOLE if bore == bores[-1] and not solid else "#aeb6be"
            self.canvas.draw(ellipse(x, y, TILT * bore, bore), fill, FINE)

    def _fillet(self, shaft: Shaft, before: Piece, after: Piece) -> None:
        at, y = before.end, shaft.y
        thin, thick = sorted((before.radii[1], after.radii[0]))
        way = -1 if before.radii[1] < after.radii[0] else 1
        diameter = getattr((before if way < 0 else after).segment.section, "diameter", 0.0)
        true = 2 * thin * self.model.fillets[at.name].radius / diameter if diameter else 0.0
        size = min(max(true, 4.0), thick - thin)
        if size < 0.5:
            return
        x, arc = at.x + way * size, f"A{size:.1f} {size:.1f} 0 0 {int(way > 0)} "
        top = f"M{x:.1f} {y - thin:.1f}{arc}{at.x:.1f} {y - thin - size:.1f}"
        bottom = f"V{y + thin + size:.1f}{arc}{x:.1f} {y + thin:.1f}"
        self.canvas.draw(top + bottom, STEEL)
        at.left, at.right = max(at.left, size * (way < 0)), max(at.right, size * (way > 0))
        left, right = sorted((x, at.x))
        self.canvas.take(left, y - thin - size, right, y + thin + size)
        self.spots[f"fillets.{at.name}"] = [
            Spot(at.x + way * 0.5 * size, y + side * (thin + 0.13 * size), y + side * clear, side)
            for side in (-shaft.side, shaft.side)
            for clear in (thick + 0.5, thick + 10)
        ]

    def _beside(self, shaft: Shaft, at: Station, half: float) -> tuple[float, float]:
        """The x and the shaft's radius at the next free place by a station."""
        if at.end > 0:
            x = at.x - at.left - half - 2
            at.left += 2 * half + 2
        else:
            x = at.x + at.right + half + 2
            at.right += 2 * half + 2
        piece = next(p for p in shaft.pieces if (p.end if at.end > 0 else p.start) is at)
        return x, piece.radius_at(x)

    def _mark(self, key: str, shaft: Shaft, x: float, reach: float) -> None:
        self.spots[key] = [
            Spot(x, shaft.y + way * reach, shaft.y + way * reach, way)
            for way in (-shaft.side, shaft.side)
        ]

    def _loads(self, shaft: Shaft, at: Station) -> None:
        name, model = at.name, self.model
        if name in model.power:
            self._mark(f"power.{name}", shaft, at.x + (at.right - at.left) / 2, at.reach + 0.6)
        if model.torques.get(name):
            self._torque(shaft, at)
        for kind, turn in (("speed", model.speed.get(name)), ("fixed", model.fixed.get(name))):
            if turn:
                x, radius = self._beside(shaft, at, RING_TILT * (at.radius + 7) + 4)
                up = radius + 7
                ring(self.canvas, x, shaft.y, (RING_TILT * up, up), turn, INK, 0.8)
                self._mark(f"{kind}.{name}", shaft, x, up + 1.6)
                shaft.reach = max(shaft.reach, up)

    def _torque(self, shaft: Shaft, at: Station) -> None:
        name, model = at.name, self.model
        blocked = at.gear or name in model.fixed or name in model.wrenches
        if blocked or self.props.get(name, "disc") not in fittings.WRAPPED:
            x, radius = self._beside(shaft, at, RING_TILT * (at.radius + 9) + 3)
            up = radius + 9
            across = RING_TILT * up
            shaft.reach = max(shaft.reach, up)
        else:
            x, up = at.x, max(at.radius + 10, at.reach + 6)
            across = max(RING_TILT * up, at.left + 4)
            at.left, at.right, at.reach = across + 3, across + 1, up + 1.5
        colour = INTERNAL if name == CUT else LOAD
        ring(self.canvas, x, shaft.y, (across, up), model.torques[name], colour)
        self._mark("cut" if name == CUT else f"torques.{name}", shaft, x, up + 1.6)

    def _supported(self, shaft: Shaft) -> list[Station]:
        if self.bearings is not None:
            return [station for station in shaft.stations if station.name in self.bearings]
        names = [station.name for station in shaft.stations]
        if any(name in self.model.fixed or name in self.model.wrenches for name in names):
            return []
        if not all(_is_round(piece) for piece in shaft.pieces):
            return []
        turns = any(s.gear or s.name in self.props for s in shaft.stations)
        if not turns and (len(names) == 2 or self.model.fillets or self.model.couplings):
            return []
        ends = (shaft.stations[0], shaft.stations[-1])
        return [
            end for end in ends if self.props.get(end.name) not in ("motor", "generator", "pump")
        ]

    def _bearing(self, shaft: Shaft, at: Station) -> None:
        self.has_bearings = True
        if at.reach > at.radius:
            x, radius = self._beside(shaft, at, 8)
            shaft.reach = max(shaft.reach, fittings.bearing(self.canvas, x, shaft.y, radius))
        else:
            at.reach = fittings.bearing(self.canvas, at.x - 4.5 * at.end, shaft.y, at.radius)
            at.left, at.right = max(at.left, 7 + 4.5 * at.end), max(at.right, 7 - 4.5 * at.end)

    def _distributed(self, shaft: Shaft, piece: Piece) -> None:
        """A row of light arrows, whose height follows the intensity, under one line."""
        first, last = piece.segment.distributed
        peak = max(abs(first), abs(last))
        x0, x1, y = piece.start.x, piece.end.x, shaft.y
        left, right = x0 + piece.start.right + 2, x1 - piece.end.left - 2
        if right - left < 20:
            left, right = x0, x1
        count = 2 * max(1, round((right - left) / (2.2 * piece.reach + 20)))
        taken = len(self.canvas.marks)

        def load(x: float) -> float:
            return (first + (last - first) * (x - x0) / (x1 - x0)) / peak

        def height(x: float) -> float:
            return piece.radius_at(x) + 3 + (6 if first == last else 11) * abs(load(x))

        for step in range(count):
            x = left + (right - left) * (step + 0.5) / count
            if abs(load(x)) > 1e-9:
                ring(self.canvas, x, y, (TILT * height(x) + 1, height(x)), load(x), LOAD, 0.9)
        corners = (
            [x0, x0 + (x1 - x0) * first / (first - last), x1] if first * last < 0 else [x0, x1]
        )
        line = polyline([(x, y - shaft.side * height(x)) for x in corners])
        self.canvas.behind.append(path(line, style=f' stroke="{LOAD}"{FINE}'))
        piece.reach = max(height(x0), height(x1)) + 1
        del self.canvas.marks[taken:]
        self.canvas.take(min(x0, left - 8), y - piece.reach, max(x1, right + 8), y + piece.reach)
        way, inset = -shaft.side, min(6.0, (x1 - x0) / 4)
        places = {
            "": [x0 + (x1 - x0) * share for share in (0.5, 0.3, 0.7)],
            ".1": [x0 + inset, left + inset],
            ".2": [x1 - inset, right - inset],
        }
        for suffix, xs in places.items():
            self.spots[f"{piece.segment.name}.distributed{suffix}"] = [
                Spot(x, y + way * height(x), y + way * (piece.reach + 0.1), way) for x in xs
            ]


def _is_round(piece: Piece) -> bool:
    return shape_of(piece.segment.section) in ("", "circle")


def _bores(section: Section | None, radii: tuple[float, float]) -> list[float]:
    """The radii of a round segment's hidden surfaces, from the outside in."""
    match section:
        case Round():
            shares = [section.bore / section.diameter]
        case Taper():
            shares = [section.bore / min(section.start_diameter, section.end_diameter)]
        case Layers():
            sizes = sorted(
                {size for layer in section.layers for size in (layer.diameter, layer.bore)}
            )
            shares = [size / sizes[-1] for size in reversed(sizes[:-1])]
        case ThinTube():
            shares = [1.0]
        case _:
            shares = []
    radius = min(radii)
    return [max(min(share * radius, radius - 1.8), 1.0) for share in shares if share > 0]
