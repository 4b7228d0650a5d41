"""Finds the steps for a segment's section, and writes its elastic twist."""

from __future__ import annotations

from collections.abc import Iterable

from problembank.subjects.sections.catalogue import SOLIDS
from problembank.subjects.torsion import mechanics
from problembank.subjects.torsion.steps import loads, sections, solids, thin_walls
from problembank.subjects.torsion.steps.sections import Section, TaperedSection
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import Unit
from problembank.working.sheet import Value
from problembank.working.work import once

_KINDS: dict[type, type[Section]] = {
    mechanics.Round: sections.RoundSection,
    mechanics.Taper: sections.TaperedSection,
    mechanics.Layers: sections.LayeredSection,
    **dict.fromkeys(SOLIDS, solids.SolidSection),
    mechanics.Rectangle: solids.RectangleSection,
    mechanics.ThinTube: thin_walls.TubeSection,
    mechanics.ThinOpen: thin_walls.OpenSection,
}


@once
def section_of(work: ShaftWork, segment: str) -> Section:
    return _KINDS.get(type(work.response.segments[segment].section), Section)(work, segment)


def polar_moments(work: ShaftWork, segments: Iterable[str]) -> None:
    """Find the J of several round segments under one sentence."""
    every = (section_of(work, segment) for segment in segments)
    plain = [section for section in every if type(section) is sections.RoundSection]
    new = [s for s in plain if s.own and not work.has_said(s.introduction())]
    if len(new) > 1:
        for section in new:
            section.state_sizes()
            work.pass_over(section.introduction())
        work.say("The polar moments are")
    for section in plain:
        section.constant()


def along_taper(
    section: TaperedSection, name: str, torque: Value | None, with_modulus: bool, unit: Unit
) -> Value:
    """∫ T dx/(GJ) along a taper; without a torque, its flexibility."""
    work, member = section.work, section.member
    (first, last), bore, L = section.ends(), section.bore(), loads.length(work, section.name)
    G = section.modulus() if with_modulus else None
    inside = "d^4" if bore is None else f"(d^4 - {bore.symbol}^{{4}})"
    work.say(
        f"Along ${section.name}$ the diameter $d$ changes in a straight line from "
        f"${first.symbol}$ to ${last.symbol}$, and $J(x) = \\pi {inside}/32$ changes with it:"
    )
    top = "T(x)" if member.loaded else torque.symbol if torque else "1"
    integral = rf"\int_0^{{{L.symbol}}} \frac{{{top}}}{{{G.symbol if G else ''}\,J(x)}}\,dx"
    work.show(work.unknown(name).symbol, f"= {integral}")
    if bore or member.loaded:
        flexibility, from_load = member.flexibility()
        value = flexibility * torque.si + from_load if torque else flexibility
        work.say("Integrating numerically,")
        return work.state(name, value if G else value * member.G, unit)
    above = (
        f"32 * {f'{torque} * ' if torque else ''}{L} * ({first}^2 + {first} * {last} + {last}^2)"
    )
    below = f"3 * pi * {f'{G} * ' if G else ''}{first}^3 * {last}^3"
    return work.define(name, f"{above} / ({below})", unit)
