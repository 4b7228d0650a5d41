"""Members whose sections warp: solid shapes, thin tubes and thin open sections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from problembank.subjects.errors import ModelError, numbered
from problembank.subjects.noise import net
from problembank.subjects.sections.solid import Solid
from problembank.subjects.sections.thin import ThinOpen, ThinTube
from problembank.subjects.torsion.mechanics.member import Member, StressPoint
from problembank.subjects.torsion.mechanics.model import Segment
from problembank.subjects.torsion.mechanics.theory import Theory


class SolidMember(Member):
    wrong_place = "segment {name} is not round, so {place}= does not apply to it"

    def _constants(self) -> tuple[float, float]:
        assert isinstance(self.segment.section, Solid)
        return self.theory.solid_constants(self.segment.section)

    def constant(self, fraction: float, layer: int | None = None) -> float:
        return self._constants()[0]

    def stress_points(
        self,
        fraction: float,
        radius: float | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> list[StressPoint]:
        return [StressPoint(1 / self._constants()[1], self.G, self.segment.yield_stress)]


class ThinMember(Member):
    """A thin-walled member. A subclass finds its GJ and each wall's stress under a unit torque."""

    wrong_place = "segment {name} is thin-walled, so {place}= does not apply to it"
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

    def stress_points(
        self,
        fraction: float,
        radius: float | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> list[StressPoint]:
        points = [
            StressPoint(stress, G, self.segment.yield_stress)
            for stress, G in zip(self.stresses, self.moduli, strict=True)
        ]
        return points if wall is None else [points[numbered(wall, len(points), "wall", self.name)]]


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
        self.wall_flows = [self._flow_between(wall.cells) for wall in walls]
        self.stresses = [q / w.thickness for q, w in zip(self.wall_flows, walls, strict=True)]

    def _flow_between(self, cells: Sequence[int]) -> float:
        own, *neighbours = (self.cell_flows[cell - 1] for cell in cells)
        return abs(net(own, -sum(neighbours)))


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
