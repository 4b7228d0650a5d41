"""A segment as an elastic member: its torque along x, its flexibility and its stresses.

There is a class for each kind of section. To add a kind, subclass `Member` and list it in `_KINDS`;
a solid shape with its own J and T/τmax only has to join `sections.Solid`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple, get_args

from problembank.torsion.errors import ModelError, RangeError, missing, numbered
from problembank.torsion.model import Segment
from problembank.torsion.noise import first_largest, net, same
from problembank.torsion.plastic import Ring
from problembank.torsion.sections import Layer, Layers, Round, Solid, Taper, ThinOpen, ThinTube
from problembank.torsion.theory import Theory


class Spot(NamedTuple):
    """A place in a section: its stress under a unit torque, and its material."""

    stress: float
    G: float
    yield_stress: float | None


class Member:
    """A segment whose section is not given; it still has statics.

    A place along it is a `fraction` of its length. Where it has no shear modulus, 1 stands in, for
    the many results from which G cancels; `has_modulus` says which is the case.
    """

    kind = "has no section"
    places: tuple[str, ...] = ()
    tapered = False

    def __init__(self, segment: Segment, theory: Theory) -> None:
        self.segment = segment
        self.name = segment.name
        self.theory = theory
        self.G = segment.G or 1.0
        self.has_modulus = segment.G is not None
        self.loaded = segment.distributed != (0.0, 0.0)

    @property
    def length(self) -> float:
        if self.segment.length is None:
            raise missing("length", self.name)
        return self.segment.length

    def require_modulus(self) -> None:
        if not self.has_modulus:
            raise missing("shear modulus G", self.name)

    def fraction(self, at: float) -> float:
        if at == 0:
            return 0.0
        if not 0 <= at <= self.length and not same(at, self.length):
            raise RangeError(
                f"the place asked for is not on segment {self.name}",
                f"Measure at= from {self.name[0]}, up to the length of the segment.",
                self.name,
            )
        return min(at / self.length, 1.0)

    def load(self, fraction: float = 1.0) -> float:
        """The distributed torque, summed from the start."""
        if not self.loaded:
            return 0.0
        first, last = map(self.theory.signed, self.segment.distributed)
        return net(first, (last - first) * fraction / 2) * fraction * self.length

    def torque(self, start_torque: float, fraction: float) -> float:
        return net(start_torque, -self.load(fraction)) if self.loaded else start_torque

    def peak(self, size: Callable[[float], float]) -> float:
        """The fraction at which a multiple of the torque is largest."""
        if not self.loaded:
            return 0.0
        first, last = self.segment.distributed
        turning = [first / (first - last)] if first * last < 0 else []
        return first_largest((0.0, 1.0, *turning), size)

    def flexibility(self) -> tuple[float, float]:
        """f and φ0 in: twist = f × (torque at the start) + φ0, which is ∫ T(x) dx / GJ."""
        flexibility = self.length / self.rigidity(0.0)
        # Simpson's rule is exact here, since T(x) is at most quadratic.
        return flexibility, -flexibility * (4 * self.load(0.5) + self.load()) / 6

    def constant(self, fraction: float, layer: int | None = None) -> float:
        raise missing("section", self.name)

    def rigidity(self, fraction: float) -> float:
        return self.G * self.constant(fraction)

    def spots(
        self,
        fraction: float,
        radius: float | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> list[Spot]:
        """The place asked for, or else each place at which the stress may be largest."""
        raise missing("section", self.name)

    def yield_torque(self, fraction: float) -> float:
        """The torque at first yield, which is infinite where no yield stress is given."""
        spots = [spot for spot in self.spots(fraction) if spot.stress]
        return min((spot.yield_stress or math.inf) / spot.stress for spot in spots)

    def check_places(self, **places: float | None) -> None:
        for place, value in places.items():
            if value is not None and place not in self.places:
                raise ModelError(
                    f"segment {self.name} {self.kind}, so {place}= does not apply to it",
                    f"Leave out {place}=.",
                    self.name,
                )

    def _moduli(self, own: Sequence[float | None], what: str) -> list[float]:
        """The G of each layer or wall, which is its own or else the segment's."""
        self.has_modulus = self.has_modulus or any(own)
        if self.segment.G is None and any(own) and not all(own):
            raise ModelError(
                f"{what} {own.index(None) + 1} of {self.name} has no shear modulus G",
                f"Give G to every {what}, or to the segment.",
                self.name,
            )
        return [G or self.G for G in own]


class RoundMember(Member):
    """τ = Tρ/J."""

    kind = "is round and of one material"
    places: tuple[str, ...] = ("radius",)

    def section(self, fraction: float) -> Round:
        assert isinstance(self.segment.section, Round)
        return self.segment.section

    def constant(self, fraction: float, layer: int | None = None) -> float:
        return self._polar_moment(self.section(fraction))

    def spots(
        self,
        fraction: float,
        radius: float | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> list[Spot]:
        section = self.section(fraction)
        stress = self._arm(section, radius) / self._polar_moment(section)
        return [Spot(stress, self.G, self.segment.yield_stress)]

    @cached_property
    def rings(self) -> list[Ring]:
        return [self._ring(self.section(0.0), self.G, self.segment.yield_stress)]

    def chosen(self, radius: float | None, layer: int | None) -> Sequence[int]:
        """The indices of the rings that a radius or a layer's number picks out."""
        self._arm(self.section(0.0), radius)
        return (0,)

    def _ring(self, section: Round | Layer, G: float, yield_stress: float | None) -> Ring:
        inner = self.theory.bore(section.bore) / 2
        return Ring(inner, section.diameter / 2, G, yield_stress or math.inf)

    def _polar_moment(self, section: Round | Layer) -> float:
        bore = self.theory.bore(section.bore)
        return self.theory.polar_moment(math.pi * (section.diameter**4 - bore**4) / 32)

    def _arm(self, section: Round | Layer, radius: float | None) -> float:
        if radius is None:
            return self.theory.radius(section.diameter / 2)
        if not _holds(section, radius):
            raise self._outside()
        on_surface = same(2 * radius, section.diameter) or same(2 * radius, section.bore)
        return self.theory.radius(radius) if on_surface else radius

    def _outside(self) -> RangeError:
        return RangeError(
            f"the radius asked for is outside the material of {self.name}",
            "Give a radius, not a diameter, between the bore and the surface.",
            self.name,
        )


def _holds(section: Round | Layer, radius: float) -> bool:
    return section.bore * (1 - 1e-9) <= 2 * radius <= section.diameter * (1 + 1e-9)


class TaperedMember(RoundMember):
    kind = "is tapered and of one material"
    tapered = True

    @property
    def taper(self) -> Taper:
        assert isinstance(self.segment.section, Taper)
        return self.segment.section

    def section(self, fraction: float) -> Round:
        return self.taper.at(fraction)

    def peak(self, size: Callable[[float], float]) -> float:
        if not self.loaded:
            return max(0.0, 1.0, key=size)
        low, high, best = 0.0, 1.0, 0.0
        for count in (64, *[8] * 12):
            step = (high - low) / count
            best = max((low + step * index for index in range(count + 1)), key=size)
            low, high = max(best - step, 0.0), min(best + step, 1.0)
        return best

    def flexibility(self) -> tuple[float, float]:
        # 1/J soars where the wall gets thin, so the panels shrink in step with the wall.
        first, last = (self.section(end).diameter - self.taper.bore for end in (0.0, 1.0))
        count = math.ceil(abs(math.log(last / first, 1.5)))
        walls = (first * (last / first) ** (index / count) for index in range(1, count))
        edges = [0.0, *((wall - first) / (last - first) for wall in walls), 1.0]
        flexibility = from_load = 0.0
        for low, high in pairwise(edges):
            for node, weight in _gauss_points():
                fraction = low + (high - low) * node
                piece = weight * (high - low) * self.length / self.rigidity(fraction)
                flexibility += piece
                from_load -= piece * self.load(fraction)
        return flexibility, from_load


@cache
def _gauss_points() -> list[tuple[float, float]]:
    """Gauss and Legendre's nodes and weights, on the interval from 0 to 1."""
    from numpy.polynomial.legendre import leggauss

    return [(float(x + 1) / 2, float(w) / 2) for x, w in zip(*leggauss(8), strict=True)]


class LayeredMember(RoundMember):
    """Layers twist together, so each takes a share of the torque in proportion to its GJ."""

    kind = "is made of round layers"
    places = ("radius", "layer")

    def __init__(self, segment: Segment, theory: Theory) -> None:
        super().__init__(segment, theory)
        assert isinstance(segment.section, Layers)
        self.layers = segment.section.layers
        self.moduli = self._moduli([layer.G for layer in self.layers], "layer")
        self.limits = [layer.yield_stress or segment.yield_stress for layer in self.layers]
        self.constants = [self._polar_moment(layer) for layer in self.layers]
        self.rigidities = [G * J for G, J in zip(self.moduli, self.constants, strict=True)]
        weights = theory.sharing(self.rigidities)
        self.shares = [weight / sum(weights) for weight in weights]

    def section(self, fraction: float) -> Round:
        return Round(max(x.diameter for x in self.layers), min(x.bore for x in self.layers))

    def constant(self, fraction: float, layer: int | None = None) -> float:
        if layer is not None:
            return self.constants[numbered(layer, len(self.layers), "layer", self.name)]
        if len(set(self.moduli)) > 1:
            raise ModelError(
                f"the layers of {self.name} differ in G, so it has no single polar moment",
                "Say which with layer=.",
                self.name,
            )
        return sum(self.constants)

    def rigidity(self, fraction: float) -> float:
        return sum(self.rigidities)

    def spots(
        self,
        fraction: float,
        radius: float | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> list[Spot]:
        return [
            Spot(
                self.shares[i] * self._arm(self.layers[i], radius) / self.constants[i],
                self.moduli[i],
                self.limits[i],
            )
            for i in self.chosen(radius, layer)
        ]

    @cached_property
    def rings(self) -> list[Ring]:
        return list(map(self._ring, self.layers, self.moduli, self.limits))

    def chosen(self, radius: float | None, layer: int | None) -> Sequence[int]:
        chosen: Sequence[int] = range(len(self.layers))
        if layer is not None:
            chosen = [numbered(layer, len(self.layers), "layer", self.name)]
        if radius is not None:
            chosen = [index for index in chosen if _holds(self.layers[index], radius)]
        if not chosen:
            raise self._outside()
        return chosen


class SolidMember(Member):
    kind = "is not round"

    def _constants(self) -> tuple[float, float]:
        assert isinstance(self.segment.section, Solid)
        return self.theory.solid_constants(self.segment.section)

    def constant(self, fraction: float, layer: int | None = None) -> float:
        return self._constants()[0]

    def spots(
        self,
        fraction: float,
        radius: float | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> list[Spot]:
        return [Spot(1 / self._constants()[1], self.G, self.segment.yield_stress)]


class ThinMember(Member):
    """A thin-walled member. A subclass finds its GJ and each wall's stress under a unit torque."""

    kind = "is thin-walled"
    places: tuple[str, ...] = ("wall",)
    moduli: list[float]
    stresses: list[float]
    GJ: float

    def rigidity(self, fraction: float) -> float:
        return self.GJ

    def constant(self, fraction: float, layer: int | None = None) -> float:
        if len(set(self.moduli)) == 1:
            return self.GJ / self.moduli[0]
        if self.segment.G is None:
            raise ModelError(
                f"the walls of {self.name} differ in G, so it has no single torsion constant",
                "Give the segment a G to which the constant refers.",
                self.name,
            )
        return self.GJ / self.G

    def spots(
        self,
        fraction: float,
        radius: float | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> list[Spot]:
        spots = [
            Spot(stress, G, self.segment.yield_stress)
            for stress, G in zip(self.stresses, self.moduli, strict=True)
        ]
        return spots if wall is None else [spots[numbered(wall, len(spots), "wall", self.name)]]


class TubeMember(ThinMember):
    """Bredt's theory: τ = q/t, where a wall between two cells carries the difference of flows."""

    places = ("wall", "cell")

    def __init__(self, segment: Segment, theory: Theory) -> None:
        super().__init__(segment, theory)
        assert isinstance(segment.section, ThinTube)
        self.tube = replace(segment.section, areas=theory.enclosed_areas(segment.section))
        walls = self.tube.walls
        self.moduli = self._moduli([wall.G for wall in walls], "wall")
        self.cell_flows, self.GJ = self.tube.shear_flows(self.moduli)
        sides = ([self.cell_flows[cell - 1] for cell in wall.cells] for wall in walls)
        self.wall_flows = [abs(net(q[0], -sum(q[1:]))) for q in sides]
        self.stresses = [q / w.thickness for q, w in zip(self.wall_flows, walls, strict=True)]


class OpenMember(ThinMember):
    """Each wall is a narrow rectangle: J = Σ bt³/3 and τ = Tt/J."""

    def __init__(self, segment: Segment, theory: Theory) -> None:
        super().__init__(segment, theory)
        assert isinstance(segment.section, ThinOpen)
        walls = segment.section.walls
        self.moduli = self._moduli([wall.G for wall in walls], "wall")
        pairs = list(zip(self.moduli, walls, strict=True))
        self.GJ = sum(G * wall.length * wall.thickness**3 / 3 for G, wall in pairs)
        self.stresses = [G * wall.thickness / self.GJ for G, wall in pairs]


_KINDS: dict[type, type[Member]] = {
    type(None): Member,
    Round: RoundMember,
    Taper: TaperedMember,
    Layers: LayeredMember,
    ThinTube: TubeMember,
    ThinOpen: OpenMember,
    **dict.fromkeys(get_args(Solid), SolidMember),
}


def member_for(segment: Segment, theory: Theory) -> Member:
    segment.check()
    return _KINDS[type(segment.section)](segment, theory)
