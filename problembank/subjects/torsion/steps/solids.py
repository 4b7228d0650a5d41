"""J and the elastic stress, for solid noncircular sections."""

from __future__ import annotations

from problembank.subjects.torsion.mechanics import Ellipse, Rectangle, rectangle_coefficients
from problembank.subjects.torsion.steps.sections import SECTION_MODULUS, Place, Section
from problembank.units import LENGTH, NO_UNIT, NUMBER, POLAR_MOMENT, STRESS, VOLUME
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
        self.work.explain(f"The stress is largest {self.peak}:", f"Likewise in ${self.name}$,")
        formula = f"{below} * {torque} / ({above})" if below else f"{torque} / ({above})"
        return self.work.define(place.name("tau", self.suffix), formula, STRESS)


def coefficient(work: Work, number: int, ratio: Value, below: str = "") -> Value:
    work.say("For these proportions, Saint-Venant's series (or a table of it) gives")
    return work.state(f"c_{number}{below}", rectangle_coefficients(ratio.si)[number - 1], NUMBER)


class RectangleSection(SolidSection):
    peak = "at the middle of the long sides, and is zero at the corners"

    @once
    def _sides(self) -> tuple[Value, Value]:
        section = self.segment.section
        assert isinstance(section, Rectangle)
        long, short = (1, 2) if section.width >= section.height else (2, 1)
        a = self.size(f"rectangle.{long}")
        return a, a if section.width == section.height else self.size(f"rectangle.{short}")

    @once
    def _ratio(self) -> Value:
        a, b = self._sides()
        if a is b:
            return self.work.given("", 1.0, NO_UNIT)
        self.work.explain(f"The coefficients of {self.title} depend on the ratio of its sides:")
        return self.work.define("", f"{a} / {b}", NUMBER)

    @once
    def formulas(self, wanted: str) -> str:
        work, (a, b), number = self.work, self._sides(), 2 if wanted == "J" else 1
        bars = sum(isinstance(s.section, Rectangle) for s in work.response.model.segments)
        below = self.suffix * (bars > 1)
        if work.plan.naming.is_given("rectangle_c1", "rectangle_c2"):
            value = rectangle_coefficients(a.si / b.si)[number - 1]
            c = work.given(f"c_{number}{below}", value, NO_UNIT, exact=False)
        else:
            c = coefficient(work, number, self._ratio(), below)
        return f"{c} * {a}^{number + 2}" if a is b else f"{c} * {a} * {b}^{number + 1}"


class EllipseSection(SolidSection):
    peak = "at the ends of the short axis"

    @once
    def _half_axes(self) -> tuple[Value, Value]:
        section = self.segment.section
        assert isinstance(section, Ellipse)
        axes = [self.size("ellipse.1"), self.size("ellipse.2")]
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
        a = self.size("triangle")
        return f"sqrt(3) * {a}^4 / 80" if wanted == "J" else f"{a}^3 / 20"
