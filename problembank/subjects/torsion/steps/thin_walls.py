"""J, shear flow and stress for thin-walled sections, closed and open."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from problembank.subjects.sections.catalogue import shape_of
from problembank.subjects.sections.thin_shape import ThinShape, TubeShape
from problembank.subjects.torsion.mechanics import ThinOpen, ThinTube
from problembank.subjects.torsion.mechanics.noncircular import ThinMember, TubeMember
from problembank.subjects.torsion.steps.sections import Location, SectionSteps, largest
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import AREA, NUMBER, POLAR_MOMENT, STRESS, VOLUME, Dimension
from problembank.working.variables import Signed, Variable, filled, total
from problembank.working.work import once

_FLOW = Dimension(force=1, length=-1)


def _added(terms: Iterable[str]) -> str:
    """A sum in which equal terms are counted."""
    counts = Counter(terms)
    return " + ".join(term if n == 1 else f"{n} * {term}" for term, n in counts.items())


class ThinSteps(SectionSteps):
    """Walls count from 1."""

    def __init__(self, work: ShaftWork, segment: str) -> None:
        super().__init__(work, segment)
        section = self.segment.section
        assert isinstance(section, ThinTube | ThinOpen)
        self.section = section
        self.numbers = range(1, len(section.walls) + 1)
        self.key = "thin_tube" if isinstance(section, ThinTube) else "thin_open"
        self.wall_key = "thin_tube.walls" if isinstance(section, ThinTube) else "thin_open"
        shape = shape_of(section)
        self.shape = shape if isinstance(shape, ThinShape) else None

    def filled(self, formula: str) -> str:
        return filled(formula, lambda name: self.size(f"{self.key}.{name}"))

    def length(self, wall: int) -> str:
        if self.shape:
            return self.filled(self.shape.wall_formulas[wall - 1][0])
        return str(self.size(f"{self.wall_key}.{wall}.length"))

    def thickness(self, wall: int) -> Variable:
        if not self.shape:
            return self.size(f"{self.wall_key}.{wall}.thickness")
        name = self.shape.wall_formulas[wall - 1][1]
        name = name if name in self.section.sizes else "thickness"
        return self.size(f"{self.key}.{name}")

    def wall_modulus(self, wall: int) -> Variable:
        return self.material("G", f"{self.wall_key}.{wall}")

    def modulus(self) -> Variable:
        """The G to which J refers."""
        moduli = {wall.G or self.segment.G for wall in self.section.walls}
        if len(moduli) == 1 or self.segment.G is None:
            return self.wall_modulus(1)
        return super().modulus()

    def mixed(self) -> bool:
        return len({wall.G or self.segment.G for wall in self.section.walls}) > 1

    def most_strained_wall(self) -> int:
        member = self.member
        assert isinstance(member, ThinMember)
        return max(self.numbers, key=lambda n: member.stresses[n - 1] / member.moduli[n - 1])

    def varies_in_thickness(self) -> bool:
        return len({wall.thickness for wall in self.section.walls}) > 1


class OpenSteps(ThinSteps):
    @once
    def _constant(self) -> Variable:
        terms = [f"{self.length(n)} * {self.thickness(n)}^3" for n in self.numbers]
        if self.work.first_time("torsion constant", self.own):
            if self.own:
                self.work.lead_in(
                    f"Each wall of ${self.name}$ twists as a narrow rectangle, "
                    r"so $J = \frac{1}{3} \sum b t^3$, with lengths along the centre line:"
                )
            else:
                self.work.lead_in(
                    "Each wall of the section twists as a narrow rectangle, "
                    r"so $J = \frac{1}{3} \sum b t^3$, with lengths along the centre line:"
                )
        return self.work.define("J" + self.own, f"({_added(terms)}) / 3", POLAR_MOMENT)

    def constant(self, at: Variable | None = None, layer: int | None = None) -> Variable:
        return self._constant()

    def _thickest(self) -> Variable:
        return self.thickness(max(self.numbers, key=lambda n: self.section.walls[n - 1].thickness))

    def stress(self, torque: Variable, place: Location) -> Variable:
        J, t = self._constant(), self.thickness(place.wall) if place.wall else self._thickest()
        if place.wall:
            self.work.lead_in(
                "In an open section, the stress is largest at the faces of the wall of thickness "
                f"${t.symbol}$:"
            )
        elif self.varies_in_thickness():
            self.work.lead_in(
                "In an open section, the stress is largest at the faces of the thickest wall:"
            )
        else:
            self.work.lead_in("In an open section, the stress is largest at the faces of the wall:")
        return self.work.define(place.name("tau", self.suffix), f"{torque} * {t} / {J}", STRESS)

    def section_modulus(self) -> Variable:
        J, t = self._constant(), self._thickest()
        self.work.lead_in(
            r"From $\tau = Tt/J$ in the thickest wall, the torque per unit of stress is"
        )
        return self.work.define("Z" + self.own, f"{J} / {t}", VOLUME)


class TubeSteps(ThinSteps):
    def __init__(self, work: ShaftWork, segment: str) -> None:
        super().__init__(work, segment)
        assert isinstance(self.section, ThinTube) and isinstance(self.member, TubeMember)
        self.tube = self.member
        self.cells = range(1, len(self.section.areas) + 1)
        self.single = len(self.cells) == 1

    @once
    def area(self, cell: int) -> Variable:
        name = "A_m" if self.single else f"A_{cell}"
        if not isinstance(self.shape, TubeShape):
            listed = f"{self.name}.thin_tube.area" not in self.work.entries
            return self.size(f"thin_tube.areas.{cell}" if listed else "thin_tube.area")
        formula = self.filled(self.shape.area_formulas[cell - 1])
        if self.work.first_time("enclosed area", self.own):
            self.work.lead_in(self._about_areas())
        return self.work.define(name + self.own, formula, AREA)

    def _about_areas(self) -> str:
        if self.own and self.single:
            return f"The centre line of ${self.name}$ encloses the area"
        if self.own:
            return f"The centre line of ${self.name}$ encloses these areas:"
        if self.single:
            return "The centre line of the section encloses the area"
        return "The centre line of the section encloses these areas:"

    def _circuit(self, *cells: int) -> str:
        """The formula of ∫ds/t along the walls that border all of these cells."""
        terms = []
        for n, wall in enumerate(self.section.walls, 1):
            if set(cells) <= set(wall.cells):
                term = f"{self.length(n)} / {self.thickness(n)}"
                if self.mixed() and self.wall_modulus(n).si != self.modulus().si:
                    term += f" * {self.modulus()} / {self.wall_modulus(n)}"
                terms.append(term)
        return _added(terms)

    def _explain_mixed(self) -> None:
        if self.mixed() and self.work.first_time("one modulus", self.modulus()):
            self.work.say(
                "The walls differ in stiffness, so each $s/t$ is referred to the one modulus "
                f"${self.modulus().stated()}$."
            )

    @once
    def _constant(self) -> Variable:
        work = self.work
        if not self.single:
            terms = zip(map(self.area, self.cells), self._unit_flows(), strict=True)
            work.lead_in(r"Since $T = \sum 2 A q = G \theta J$, the torsion constant is")
            formula = f"2 * ({' + '.join(f'{A} * {u}' for A, u in terms)})"
            return work.define("J" + self.own, formula, POLAR_MOMENT)
        area, formula = self.area(1), self._circuit(1)
        self._explain_mixed()
        if work.first_time("circuit"):
            work.lead_in(
                r"The twist of a closed tube depends on $S = \oint \frac{ds}{t}$, taken once round "
                "the centre line:"
            )
        circuit = work.define("S" + self.own, formula, NUMBER)
        return work.define("J" + self.own, f"4 * {area}^2 / {circuit}", POLAR_MOMENT)

    def constant(self, at: Variable | None = None, layer: int | None = None) -> Variable:
        return self._constant()

    @once
    def _unit_flows(self) -> list[Variable]:
        """Each cell's q/(Gθ), from the condition that all cells twist alike."""
        work, areas = self.work, [self.area(cell) for cell in self.cells]
        formulas = {(i, j): self._circuit(i, j) for i in self.cells for j in self.cells if i <= j}
        self._explain_mixed()
        work.lead_in(
            r"Each cell has its own shear flow $q$, and a shared wall carries the difference of "
            r"two. Sum $s/t$ round each cell, and along each shared wall:"
        )
        S = {
            (i, j): work.define(f"S_{i}{j if i < j else ''}{self.own}", formula, NUMBER)
            for (i, j), formula in formulas.items()
            if formula
        }
        work.lead_in(
            r"All cells twist at the same rate $\theta$, so that $\oint q \, ds/t = 2 A G \theta$ "
            r"round each. With $u = q/(G \theta)$,"
        )
        names = [f"u_{cell}{self.own}" for cell in self.cells]
        for i in self.cells:
            terms = [Signed(1, f"{S[i, i]} * {work.unknown(names[i - 1])}")]
            for j in self.cells:
                shared = min(i, j), max(i, j)
                if j != i and shared in S:
                    terms.append(Signed(-1, f"{S[shared]} * {work.unknown(names[j - 1])}"))
            work.show(work.symbolic(total(terms)), "= " + work.symbolic(f"2 * {areas[i - 1]}"))
        work.lead_in("Solving these together,")
        if len(areas) == 2 and (1, 2) in S:
            A_1, A_2 = areas
            below = f"({S[1, 1]} * {S[2, 2]} - {S[1, 2]}^2)"
            return [
                work.define(
                    names[0], f"2 * ({S[2, 2]} * {A_1} + {S[1, 2]} * {A_2}) / {below}", AREA
                ),
                work.define(
                    names[1], f"2 * ({S[1, 1]} * {A_2} + {S[1, 2]} * {A_1}) / {below}", AREA
                ),
            ]
        J = self.tube.GJ / (self.modulus().si if self.member.has_modulus else 1)
        return [
            work.state(n, q * J, AREA) for n, q in zip(names, self.tube.cell_flows, strict=True)
        ]

    @once
    def cell_flow(self, torque: Variable, cell: int) -> Variable:
        work = self.work
        if self.single:
            area = self.area(1)
            work.lead_in("The shear flow is the same all round the wall, and balances the torque:")
            return work.define("q" + self.suffix, f"{torque} / (2 * {area})", _FLOW)
        J, u = self._constant(), self._unit_flows()[cell - 1]
        if work.first_time("flow of a cell"):
            work.lead_in(r"With $G \theta = T/J$, a cell's shear flow is")
        return work.define(f"q_{cell}{self.suffix}", f"{torque} * {u} / {J}", _FLOW)

    @once
    def wall_flow(self, torque: Variable, wall: int) -> Variable:
        cells = self.section.walls[wall - 1].cells
        flows = [self.cell_flow(torque, cell) for cell in cells]
        if len(flows) == 1:
            return flows[0]
        low, high = sorted(flows, key=lambda flow: flow.si)
        self.work.lead_in(
            f"The wall between cells {cells[0]} and {cells[1]} carries the difference:"
        )
        return self.work.define(f"q_{cells[0]}{cells[1]}{self.suffix}", f"{high} - {low}", _FLOW)

    def flow(self, torque: Variable, cell: int | None, wall: int | None) -> Variable:
        if cell or self.single:
            return self.cell_flow(torque, cell or 1)
        walls = [wall] if wall else self.numbers
        flows = list(dict.fromkeys(self.wall_flow(torque, n) for n in walls))
        return largest(self.work, "q_max" + self.suffix, flows)

    def _thinnest(self, walls: Iterable[int]) -> int:
        return min(walls, key=lambda n: self.section.walls[n - 1].thickness)

    def stress(self, torque: Variable, place: Location) -> Variable:
        work, name = self.work, place.name("tau", self.suffix)
        if place.wall or self.single:
            wall = place.wall or self._thinnest(self.numbers)
            q, t = self.wall_flow(torque, wall), self.thickness(wall)
            if not place.wall and self.varies_in_thickness():
                work.lead_in("The stress is largest where the wall is thinnest:")
            else:
                work.lead_in(
                    f"The stress is the flow spread over the wall's thickness, ${t.stated()}$:"
                )
            return work.define(name, f"{q} / {t}", STRESS)
        flows = {n: self.wall_flow(torque, n) for n in self.numbers}
        work.lead_in("The stress in a wall is its flow over its thickness:")
        stresses = []
        for q in dict.fromkeys(flows.values()):
            n = self._thinnest(n for n in flows if flows[n] is q)
            own = Location(at=place.at, wall=n).name("tau", self.suffix)
            stresses.append(work.define(own, f"{q} / {self.thickness(n)}", STRESS))
        return largest(work, name, stresses)

    def section_modulus(self) -> Variable:
        work, name = self.work, "Z" + self.own
        if self.single:
            area, t = self.area(1), self.thickness(self._thinnest(self.numbers))
            work.lead_in(
                r"From $\tau = T/(2 t A_m)$ in the thinnest wall, the torque per unit of stress is"
            )
            return work.define(name, f"2 * {t} * {area}", VOLUME)
        J, flows = self._constant(), self._unit_flows()
        wall = max(self.numbers, key=lambda n: self.tube.stresses[n - 1])
        sides = sorted(
            (flows[c - 1] for c in self.section.walls[wall - 1].cells), key=lambda u: -u.si
        )
        work.lead_in(
            "The wall with the most flow for its thickness sets the torque per unit of stress:"
        )
        formula = f"{J} * {self.thickness(wall)} / ({' - '.join(map(str, sides))})"
        return work.define(name, formula, VOLUME)
