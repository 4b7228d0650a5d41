"""J and the elastic stress, for round, tapered and layered sections."""

from __future__ import annotations

from problembank.subjects.sections.keys import AS_RADIUS
from problembank.subjects.torsion.mechanics import Layers, Round
from problembank.subjects.torsion.mechanics.round import RoundMember
from problembank.subjects.torsion.steps import diagrams, loads
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH, POLAR_MOMENT, STRESS, TORQUE, VOLUME
from problembank.working.sheet import Value
from problembank.working.symbols import is_symbol
from problembank.working.work import Topic, Underived, once

SECTION_MODULUS = r"The section modulus, $Z = T/\tau_{\text{max}}$, is"


class Place:
    """Where in a segment a result is wanted. What is None is left to be where it is largest."""

    def __init__(
        self,
        radius: Value | None = None,
        at: Value | None = None,
        layer: int | None = None,
        wall: int | None = None,
    ) -> None:
        self.radius, self.at, self.layer, self.wall = radius, at, layer, wall

    def name(self, letter: str, suffix: str) -> str:
        """The symbol of a stress or strain here."""
        where = [v.symbol or v.printed() for v in (self.radius, self.at) if v]
        member = self.layer or self.wall
        below = suffix + (f"_{member}" if member else "")
        if where:
            return f"{letter}{below}({', '.join(where)})"
        return letter + (below or "_max")


class Section(Topic):
    """The steps for one segment's section. `own` is the subscript of its sizes and constants."""

    work: ShaftWork

    def __init__(self, work: ShaftWork, segment: str) -> None:
        self.work = work
        self.name = segment
        self.member = work.response.members[segment]
        self.segment = self.member.segment
        self.suffix = work.suffix(segment)
        alike = work.sections_alike
        self.own = "" if alike else self.suffix
        self.title = "the section" if alike else f"${segment}$"

    def size(self, key: str) -> Value:
        """A size of the section. A diameter is worked out, if its radius is what is given."""
        radius = self.given_radius(key)
        if radius is None:
            return self.work.entry(f"{self.name}.{key}")
        end = {"diameter.1": self.name[0], "diameter.2": self.name[1]}.get(key)
        below = end or radius.name.partition("_")[2]
        return self.work.define(f"d_{below}" if below else "d", f"2 * {radius}", LENGTH, aside=True)

    def given_radius(self, key: str) -> Value | None:
        """The radius that the model has in place of a diameter or a bore, if it has."""
        halved = ".".join(AS_RADIUS.get(step, step) for step in key.split("."))
        for each in (f"{self.name}.{halved}", f"{self.name}.{halved}.1") if halved != key else ():
            if each in self.work.entries and f"{self.name}.{halved}.2" not in self.work.entries:
                return self.work.entry(each)
        return None

    def radius_name(self, key: str, usual: str) -> str:
        """The symbol of a radius on a plot: that of the figure, if it is given as a radius."""
        radius = self.given_radius(key)
        return radius.name if radius and is_symbol(radius.name) else usual

    def layer_radius_name(self, layer: int) -> str:
        return self.radius_name(f"layers.{layer}.diameter", f"c_{layer}")

    def material(self, key: str, owner: str = "") -> Value:
        """G or the yield stress: that of a layer or wall, else the segment's, else the model's."""
        for prefix in (f"{self.name}.{owner}.", f"{self.name}."):
            if prefix + key in self.work.entries:
                return self.work.entry(prefix + key)
        return self.work.entry(key)

    def modulus(self) -> Value:
        return self.material("G")

    def constant(self, at: Value | None = None, layer: int | None = None) -> Value:
        raise Underived

    def rigidity(self, at: Value | None = None) -> str:
        """The formula of GJ."""
        return f"({self.modulus()} * {self.constant(at)})"

    def stress(self, torque: Value, place: Place) -> Value:
        """The stress under a torque, which is a magnitude."""
        raise Underived

    def section_modulus(self) -> Value:
        raise Underived

    def yield_torque(self) -> Value:
        limit, Z = self.material("yield_stress"), self.section_modulus()
        self.work.say("Yield begins when the largest stress reaches the yield stress:")
        return self.work.define("T_Y" + self.suffix, f"{limit} * {Z}", TORQUE)

    def plot(self, torque: float) -> None:
        """Draw the stress across the section, if that teaches something."""


def polar_moment(work: ShaftWork, name: str, diameter: Value, bore: Value | None) -> Value:
    inside = f"({diameter}^4 - {bore}^4)" if bore else f"{diameter}^4"
    return work.define(name, f"pi * {inside} / 32", POLAR_MOMENT)


class RoundSection(Section):
    def diameter(self, at: Value | None = None) -> Value:
        listed = f"{self.name}.diameter.1" in self.work.entries
        return self.size("diameter.1" if listed else "diameter")

    def bore(self) -> Value | None:
        return self.size("bore") if self.hollow else None

    @property
    def hollow(self) -> bool:
        return bool(getattr(self.segment.section, "bore", 0))

    def state_sizes(self) -> None:
        """Work out any size that is not simply given, before a sentence leads into a formula."""
        if not self.given_radius("diameter"):
            self.diameter()
        if not self.given_radius("bore"):
            self.bore()

    def tail(self, at: Value | None) -> str:
        return self.own

    @once
    def radius(self, at: Value | None = None) -> Value:
        return self.given_radius("diameter") or self.work.define(
            "c" + self.tail(at), f"{self.diameter(at)} / 2", LENGTH, aside=True
        )

    def inner_radius(self) -> Value:
        return self.given_radius("bore") or self.work.define(
            "c_i" + self.own, f"{self.bore()} / 2", LENGTH, aside=True
        )

    def constant(self, at: Value | None = None, layer: int | None = None) -> Value:
        return self._constant(at)

    @once
    def _constant(self, at: Value | None) -> Value:
        if radius := self.given_radius("diameter"):
            inner = self.inner_radius() if self.hollow else None
            inside = f"({radius}^4 - {inner}^4)" if inner else f"{radius}^4"
            self.work.explain(self.introduction())
            return self.work.define("J" + self.own, f"pi * {inside} / 2", POLAR_MOMENT)
        diameter, bore = self.diameter(at), self.bore()
        self.work.explain(self.introduction())
        return polar_moment(self.work, "J" + self.tail(at), diameter, bore)

    def at_surface(self) -> str:
        if self.suffix:
            return f"The stress in ${self.name}$ is largest at the surface:"
        return "The stress is largest at the surface:"

    def introduction(self) -> str:
        subject = f"the tube {self.title}" if self.own else "the tube"
        return f"The polar moment of {subject if self.hollow else self.title} is"

    def stress(self, torque: Value, place: Place) -> Value:
        J = self.constant(place.at)
        if place.radius:
            self.work.say(
                f"The stress is in proportion to the radius, so at ${place.radius.stated()}$ it is"
            )
        else:
            self.work.explain(self.at_surface())
        rho = place.radius or self.radius(place.at)
        return self.work.define(place.name("tau", self.suffix), f"{torque} * {rho} / {J}", STRESS)

    def section_modulus(self) -> Value:
        J = self.constant()
        self.work.say(SECTION_MODULUS)
        return self.work.define("Z" + self.own, f"{J} / {self.radius()}", VOLUME)

    @once
    def yield_torque(self) -> Value:
        limit, J = self.material("yield_stress"), self.constant()
        self.work.say("Yield begins when the stress at the surface reaches the yield stress:")
        return self.work.define("T_Y" + self.suffix, f"{limit} * {J} / {self.radius()}", TORQUE)

    def plot(self, torque: float) -> None:
        assert isinstance(self.segment.section, Round)
        inner, outer = self.segment.section.bore / 2, self.segment.section.diameter / 2
        if inner:
            slope = torque / self.member.constant(0.0)
            curve = [(inner, slope * inner), (outer, slope * outer)]
            caption = "Across the wall of the tube, the stress rises in a straight line:"
            names = self.radius_name("bore", "c_i"), self.radius_name("diameter", "c")
            diagrams.stress_plot(
                self.work, caption, [curve], [(inner, names[0]), (outer, names[1])]
            )


class TaperedSection(RoundSection):
    """Without a place, its results are those of its thin end."""

    def ends(self) -> tuple[Value, Value]:
        return self.size("diameter.1"), self.size("diameter.2")

    def tail(self, at: Value | None) -> str:
        return f"{self.own}({at.symbol or at.printed()})" if at else self.own

    @once
    def _diameter(self, at: Value | None) -> Value:
        first, last = self.ends()
        if at is None:
            station = self.name[first.si > last.si]
            self.work.say(f"The weakest section of ${self.name}$ is at its thin end, ${station}$.")
            return min(first, last, key=lambda end: end.si)
        L = loads.length(self.work, self.name)
        self.work.say(f"The diameter changes in a straight line from ${self.name[0]}$:")
        formula = f"{first} + ({last} - {first}) * {at} / {L}"
        return self.work.define("d" + self.tail(at), formula, LENGTH)

    def diameter(self, at: Value | None = None) -> Value:
        return self._diameter(at)

    def plot(self, torque: float) -> None:
        pass


class LayeredSection(Section):
    def __init__(self, work: ShaftWork, segment: str) -> None:
        super().__init__(work, segment)
        assert isinstance(self.segment.section, Layers)
        self.layers = self.segment.section.layers
        self.numbers = range(1, len(self.layers) + 1)
        layered = [s for s in work.response.model.segments if isinstance(s.section, Layers)]
        self.own = self.own if len(layered) > 1 else ""
        self.marked = self.suffix if len(layered) > 1 else ""

    def diameter(self, layer: int) -> Value:
        return self.size(f"layers.{layer}.diameter")

    def bore(self, layer: int) -> Value | None:
        hollow = self.layers[layer - 1].bore
        return self.size(f"layers.{layer}.bore") if hollow else None

    def radius(self, layer: int) -> Value:
        return self.given_radius(f"layers.{layer}.diameter") or self.work.define(
            f"c_{layer}{self.own}", f"{self.diameter(layer)} / 2", LENGTH, aside=True
        )

    def of_layer(self, key: str, layer: int) -> Value:
        return self.material(key, f"layers.{layer}")

    def layer_modulus(self, layer: int) -> str:
        """G as a factor, or nothing where none is given and it cancels."""
        return f"{self.of_layer('G', layer)} * " if self.member.has_modulus else ""

    @once
    def _constant(self, layer: int) -> Value:
        diameter, bore = self.diameter(layer), self.bore(layer)
        inside = sum(other.diameter < diameter.si * (1 - 1e-9) for other in self.layers)
        role = "outer" if inside == len(self.layers) - 1 else "middle" if inside else "inner"
        self.work.say(f"For member {layer}, the {role} {'tube' if bore else 'rod'},")
        return polar_moment(self.work, f"J_{layer}{self.own}", diameter, bore)

    def constant(self, at: Value | None = None, layer: int | None = None) -> Value:
        if layer:
            return self._constant(layer)
        parts = " + ".join(str(self._constant(layer)) for layer in self.numbers)
        return self.work.define("J" + self.suffix, parts, POLAR_MOMENT)

    @once
    def total_rigidity(self) -> Value:
        work = self.work
        terms = [self.layer_modulus(n) + str(self._constant(n)) for n in self.numbers]
        shares = [work.unknown(f"T_{n}{self.marked}") for n in self.numbers]
        whole = work.unknown(f"T_{self.name}")
        work.say("The members carry the torque between them, and twist through the same angle:")
        work.show(work.symbolic(" + ".join(map(str, shares))), f"= {whole.symbol}")
        first, *rest = (work.symbolic(f"{T} / ({GJ})") for T, GJ in zip(shares, terms, strict=True))
        work.show(first, *(f"= {rate}" for rate in rest))
        if not self.member.has_modulus:
            work.say("They are of one material, so each takes a share in proportion to its $J$:")
            return self.constant()
        work.say("So each takes a share in proportion to its $GJ$, and together they have")
        return work.define(
            "GJ" + (self.suffix or "_total"), " + ".join(terms), work.system.unit("F*L^2")
        )

    def rigidity(self, at: Value | None = None) -> str:
        return str(self.total_rigidity())

    @once
    def share(self, torque: Value, layer: int) -> Value:
        whole, own = self.total_rigidity(), self.layer_modulus(layer) + str(self._constant(layer))
        self.work.say(f"The share of member {layer} is")
        return self.work.define(f"T_{layer}{self.marked}", f"{torque} * {own} / {whole}", TORQUE)

    def chosen(self, place: Place) -> list[int]:
        assert isinstance(self.member, RoundMember)
        radius = place.radius.si if place.radius else None
        return [index + 1 for index in self.member.chosen(radius, place.layer)]

    def stress(self, torque: Value, place: Place) -> Value:
        work, stresses = self.work, []
        for layer in self.chosen(place):
            share = self.share(torque, layer)
            where = f"at ${place.radius.stated()}$" if place.radius else "at its surface"
            work.explain(f"The stress in member {layer}, {where}, is")
            rho = place.radius or self.radius(layer)
            name = Place(place.radius, place.at, layer).name("tau", self.marked)
            stresses.append(work.define(name, f"{share} * {rho} / {self._constant(layer)}", STRESS))
        return largest(work, place.name("tau", self.suffix), stresses)

    def section_modulus(self) -> Value:
        whole = self.total_rigidity()
        self.work.say("The torque per unit of stress at the surface of each member is")
        each = [
            self.work.define(
                f"Z_{n}", f"{whole} / ({self.layer_modulus(n)}{self.radius(n)})", VOLUME
            )
            for n in self.numbers
        ]
        return largest(self.work, "Z" + self.suffix, each, "min")

    @once
    def yield_torque(self) -> Value:
        work, whole, each = self.work, self.total_rigidity(), []
        work.say("Each member yields at its own surface, and the first to do so sets the limit:")
        for n in self.numbers:
            if self.layers[n - 1].yield_stress or self.segment.yield_stress:
                limit = self.of_layer("yield_stress", n)
                formula = f"{limit} * {whole} / ({self.layer_modulus(n)}{self.radius(n)})"
                each.append(work.define(f"T_Y_{n}{self.marked}", formula, TORQUE))
        return largest(work, "T_Y" + self.suffix, each, "min")

    def plot(self, torque: float) -> None:
        curves = [
            [
                (rho, torque * self.member.spots(0.0, rho, n)[0].stress)
                for rho in (layer.bore / 2, layer.diameter / 2)
            ]
            for n, layer in enumerate(self.layers, 1)
        ]
        diagrams.stress_plot(
            self.work,
            "The strain is in proportion to the radius throughout, so the stress jumps with $G$:",
            sorted(curves),
            sorted(
                (layer.diameter / 2, self.layer_radius_name(n))
                for n, layer in enumerate(self.layers, 1)
            ),
        )


def largest(work: ShaftWork, name: str, values: list[Value], which: str = "max") -> Value:
    """The largest of some values, or the smallest; one value needs no line."""
    if len(values) == 1:
        return values[0]
    return work.define(name, f"{which}({', '.join(map(str, values))})", values[0].unit)
