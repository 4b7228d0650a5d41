"""J and the elastic stress, for solid noncircular sections."""

from __future__ import annotations

from problembank.torsion import Ellipse, Rectangle, rectangle_coefficients
from problembank.units import LENGTH, NUMBER, POLAR_MOMENT, STRESS, VOLUME
from problembank.working.sections import SECTION_MODULUS, Place, Section
from problembank.working.sheet import Value
from problembank.working.work import Work, once


class SolidSection(Section):
    """A subclass gives the formulas of J and of T/τmax, and says where the stress is largest."""

    peak: str

    def formulas(self, wanted: str) -> str:
        """The formula of "J" or of "Z"."""
        raise NotImplementedError

    @once
    def _constant(self) -> Value:
        formula = self.formulas("J")
        self.work.explain(
            f"The torsion constant of {self.title}, which takes the place of the polar moment, is"
        )
        return self.work.define("J" + self.own, formula, POLAR_MOMENT)

    def constant(self, at: Value | None = None, layer: int | None = None) -> Value:
        return self._constant()

    def section_modulus(self) -> Value:
        formula = self.formulas("Z")
        self.work.say(SECTION_MODULUS)
        return self.work.define("Z" + self.own, formula, VOLUME)

    def stress(self, torque: Value, place: Place) -> Value:
        above, _, below = self.formulas("Z").partition(" / ")
        self.work.say(f"The stress is largest {self.peak}:")
        formula = f"{below} * {torque} / ({above})" if below else f"{torque} / ({above})"
        return self.work.define(place.name("tau", self.suffix), formula, STRESS)


def coefficient(work: Work, number: int, ratio: Value, below: str = "") -> Value:
    work.say("For these proportions, Saint-Venant's series (or a table of it) gives")
    return work.state(f"c_{number}{below}", rectangle_coefficients(ratio.si)[number - 1], NUMBER)


class RectangleSection(SolidSection):
    peak = "at the middle of the long sides, and is zero at the corners"

    @once
    def _sides(self) -> tuple[Value, Value, Value]:
        section = self.segment.section
        assert isinstance(section, Rectangle)
        long, short = (1, 2) if section.width >= section.height else (2, 1)
        a, b = self.size(f"rectangle.{long}", "a"), self.size(f"rectangle.{short}", "b")
        if section.width == section.height:
            return a, a, self.work.given("", 1.0, self.work.system.of(NUMBER))
        self.work.explain(f"The coefficients of {self.title} depend on the ratio of its sides:")
        return a, b, self.work.define("", f"{a} / {b}", NUMBER)

    @once
    def formulas(self, wanted: str) -> str:
        a, b, ratio = self._sides()
        number = 2 if wanted == "J" else 1
        c = coefficient(self.work, number, ratio, self.own)
        return f"{c} * {a}^{number + 2}" if a is b else f"{c} * {a} * {b}^{number + 1}"


class EllipseSection(SolidSection):
    peak = "at the ends of the short axis"

    @once
    def _half_axes(self) -> tuple[Value, Value]:
        section = self.segment.section
        assert isinstance(section, Ellipse)
        axes = [self.size("ellipse.1", "w"), self.size("ellipse.2", "h")]
        short, long = sorted(axes, key=lambda axis: axis.si)
        self.work.explain(f"The formulas for an ellipse use the half-axes of {self.title}:")
        a = self.work.define("a" + self.own, f"{long} / 2", LENGTH)
        return a, self.work.define("b" + self.own, f"{short} / 2", LENGTH)

    def formulas(self, wanted: str) -> str:
        a, b = self._half_axes()
        if wanted == "J":
            return f"pi * {a}^3 * {b}^3 / ({a}^2 + {b}^2)"
        return f"pi * {a} * {b}^2 / 2"


class TriangleSection(SolidSection):
    peak = "at the middle of each side, and is zero at the corners"

    def formulas(self, wanted: str) -> str:
        a = self.size("triangle", "a")
        return f"sqrt(3) * {a}^4 / 80" if wanted == "J" else f"{a}^3 / 20"
