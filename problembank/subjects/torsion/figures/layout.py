"""Where shafts and their stations lie on the page, and how thick they are drawn."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from problembank.subjects.sections.catalogue import shape_of
from problembank.subjects.sections.drawing import extent
from problembank.subjects.sections.round import Taper
from problembank.subjects.torsion.mechanics.model import Mesh, Model, Segment

CUT = "|"  # the station at which a free body is cut
_SHORTEST = 50.0
_THINNEST = 3.5
_SMALLEST_GEAR = 7.0  # beyond the radius of its shaft


@dataclass(slots=True)
class Station:
    """`left`, `right` and `reach` are distances from its centre, and grow as things are drawn."""

    name: str
    end: int  # -1 at a shaft's left end, 1 at its right, otherwise 0
    x: float = 0.0
    radius: float = 0.0
    gear: float = 0.0
    meshes: tuple[int, ...] = ()  # -1 for a gear above, 1 for one below
    left: float = 0.0
    right: float = 0.0
    reach: float = 0.0


@dataclass(slots=True)
class Piece:
    """A segment as drawn. `radii` are its half-heights at the two ends."""

    segment: Segment
    start: Station
    end: Station
    radii: tuple[float, float] = (0.0, 0.0)
    reach: float = 0.0
    bore: float = 0.0

    def radius_at(self, x: float) -> float:
        if self.radii[0] == self.radii[1]:
            return self.radii[0]
        share = min(max((x - self.start.x) / (self.end.x - self.start.x), 0.0), 1.0)
        return self.radii[0] + share * (self.radii[1] - self.radii[0])


@dataclass(slots=True)
class Shaft:
    stations: list[Station]
    pieces: list[Piece]
    y: float = 0.0
    side: int = 1  # letters and lengths go below (1) or above (-1), and other labels opposite
    reach: float = 0.0

    def beside(self, at: Station, half: float) -> tuple[float, float]:
        """Claim the next free place by a station, and give its x and the shaft's radius there."""
        if at.end > 0:
            x = at.x - at.left - half - 2
            at.left += 2 * half + 2
        else:
            x = at.x + at.right + half + 2
            at.right += 2 * half + 2
        piece = next(p for p in self.pieces if (p.end if at.end > 0 else p.start) is at)
        return x, piece.radius_at(x)


@dataclass(slots=True)
class Train:
    """Shafts from the top down, each in mesh with the next by the gears in `links`."""

    shafts: list[Shaft]
    links: list[list[tuple[Station, Station, Mesh]]] = field(default_factory=list)

    @property
    def stations(self) -> list[Station]:
        return [station for shaft in self.shafts for station in shaft.stations]


def shafts_of(segments: Sequence[Segment]) -> list[list[Segment]]:
    """Segments joined end to start, in whatever order they are listed."""
    waiting = list(segments)
    chains = []
    while waiting:
        ends = {segment.name[1] for segment in waiting}
        link: Segment | None = next((s for s in waiting if s.name[0] not in ends), waiting[0])
        chain = []
        while link:
            chain.append(link)
            waiting = [segment for segment in waiting if segment is not link]
            link = next((s for s in waiting if s.name[0] == chain[-1].name[1]), None)
        chains.append(chain)
    return chains


def lay_out(
    model: Model, needs: Mapping[str, float], room: float, usual: float, *, slender: bool = False
) -> list[Train]:
    """Fit each train into `room`. `needs` holds the widths that crowded segments ask for."""
    trains = _trains([_shaft(chain) for chain in shafts_of(model.segments)], model.gears)
    known = [segment.length for segment in model.segments if segment.length]
    typical = sum(known) / len(known) if known else 1.0
    lengths = {segment.name: segment.length or typical for segment in model.segments}
    scale = usual / max(
        sum([lengths[piece.segment.name] for piece in shaft.pieces])
        for train in trains
        for shaft in train.shafts
    )
    for train in trains:
        _fit(train, {name: length * scale for name, length in lengths.items()}, needs, room)
    _set_radii(model, trains, scale if known and not slender else 0.0)
    geared = {name for mesh in model.gears for name in (mesh.first, mesh.second)}
    for train in trains:
        _stack(train)
        # A gear whose mesh cannot be shown has no size yet.
        for station in train.stations:
            if station.name in geared and not station.gear:
                station.gear = station.radius + 14
    return trains


def meshes_not_shown(model: Model, trains: Iterable[Train]) -> list[Mesh]:
    """Meshes between shafts that could not be drawn next to each other."""
    shown = [mesh for train in trains for link in train.links for _, _, mesh in link]
    return [mesh for mesh in model.gears if mesh not in shown]


def _shaft(chain: list[Segment]) -> Shaft:
    stations = [Station(chain[0].name[0], -1), *[Station(s.name[1], 0) for s in chain]]
    stations[-1].end = 1
    return Shaft(stations, [Piece(s, stations[i], stations[i + 1]) for i, s in enumerate(chain)])


def _link(upper: Shaft, lower: Shaft, gears: Iterable[Mesh]) -> list[tuple[Station, Station, Mesh]]:
    """The meshes between two shafts, from the left, without any that would cross another."""
    link: list[tuple[Station, Station, Mesh]] = []
    free = lower.stations
    for above in upper.stations:
        for mesh in gears:
            pair = {mesh.first, mesh.second}
            index = next((i for i, s in enumerate(free) if {above.name, s.name} == pair), None)
            if index is not None:
                link.append((above, free[index], mesh))
                free = free[index + 1 :]
                break
    return link


def _trains(shafts: list[Shaft], gears: Sequence[Mesh]) -> list[Train]:
    trains = []
    while shafts:
        train = Train([shafts.pop(0)])
        index = 0
        while index < len(shafts):
            if link := _link(train.shafts[-1], shafts[index], gears):
                train.shafts.append(shafts.pop(index))
                train.links.append(link)
                index = 0
            elif link := _link(shafts[index], train.shafts[0], gears):
                train.shafts.insert(0, shafts.pop(index))
                train.links.insert(0, link)
                index = 0
            else:
                index += 1
        trains.append(train)
    return trains


def _fit(
    train: Train, widths: Mapping[str, float], needs: Mapping[str, float], room: float
) -> None:
    """Shorten the long segments first, and the short ones only if that is not enough."""
    stations = train.stations
    for shrink in (1.0, 0.9, 0.8, 0.7, 0.6, 0.5, 0.35, 0.2):
        for index, shaft in enumerate(train.shafts):
            x = shaft.stations[0].x = 0.0
            for piece in shaft.pieces:
                name = piece.segment.name
                x += max(widths[name] * shrink, needs.get(name, _SHORTEST))
                piece.end.x = x
            if index:
                _align(shaft, train.links[index - 1])
        left = min([station.x for station in stations])
        span = max([station.x for station in stations]) - left
        if span <= room:
            break
    squeeze = min(1.0, room / span)
    for station in stations:
        station.x = (station.x - left) * squeeze


def _align(shaft: Shaft, link: list[tuple[Station, Station, Mesh]]) -> None:
    """Slide a shaft under the gears that it meshes with, stretching it between two of them."""
    anchors = [(below.x, above.x) for above, below, _ in link]
    for station in shaft.stations:
        old, new = anchors[0] if station.x <= anchors[0][0] else anchors[-1]
        x = station.x + new - old
        for (old0, new0), (old1, new1) in pairwise(anchors):
            if old0 <= station.x <= old1:
                x = new0 + (station.x - old0) * (new1 - new0) / (old1 - old0)
        station.x = x


def _heights(segment: Segment) -> tuple[float, float] | None:
    section = segment.section
    if isinstance(section, Taper):
        return section.start_diameter, section.end_diameter
    size = extent(section)
    if not size:
        return None
    width, height = size
    return (max(height, width / 2),) * 2


def _set_radii(model: Model, trains: list[Train], scale: float) -> None:
    """Draw to scale where that is legible. A thicker segment always looks thicker."""
    pieces = [piece for train in trains for shaft in train.shafts for piece in shaft.pieces]
    heights = [_heights(piece.segment) for piece in pieces]
    sizes = [size for pair in heights if pair for size in pair] or [1.0]
    large, small = max(sizes), min(sizes)
    least, most = (9.0 if small == large else 13.0), 20.0
    if model.gears:
        least, most = 6.5, 9.0
    elif model.fillets:
        least, most = 22.0, 24.0
    elif any(shape_of(segment.section) for segment in model.segments):
        least = 13.0
    if not scale or not any(heights):
        most = least
    thick = min(max(large * scale / 2, least), most)
    thin = max(thick * small / large, _THINNEST)
    slope = (thick - thin) / (large - small) if large > small else 0.0
    for piece, pair in zip(pieces, heights, strict=True):
        start, end = pair or ((small + large) / 2,) * 2
        piece.radii = (thick - slope * (large - start), thick - slope * (large - end))
        piece.reach = max(piece.radii)
        piece.start.radius = max(piece.start.radius, piece.radii[0])
        piece.end.radius = max(piece.end.radius, piece.radii[1])


def _stack(train: Train) -> None:
    """Space the shafts so that their pitch circles touch."""
    for (upper, lower), link in zip(pairwise(train.shafts), train.links, strict=True):
        left = max(upper.stations[0].x, lower.stations[0].x)
        right = min(upper.stations[-1].x, lower.stations[-1].x)
        gap = 74.0 if right - left > 1 else 56.0  # shafts that overlap need room for labels
        for index, (above, below, mesh) in enumerate(link):
            share = mesh.first_size / (mesh.first_size + mesh.second_size)
            if mesh.first != above.name:
                share = 1 - share
            least = below.radius + _SMALLEST_GEAR
            if not above.gear:
                above.gear = min(max(gap * share, above.radius + _SMALLEST_GEAR), gap - least)
            elif index == 0:
                # An idler already has its size, from the mesh above it.
                to_scale = above.gear * (1 - share) / share
                gap = max(above.gear + min(max(to_scale, least), 44), gap - 12)
            below.gear = max(gap - above.gear, least)
            above.meshes += (1,)
            below.meshes += (-1,)
        lower.y = upper.y + gap
    if train.links:
        train.shafts[0].side = -1
