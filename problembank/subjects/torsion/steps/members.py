"""Finds the steps for a segment's section, and writes its elastic twist."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from problembank.subjects.sections.catalogue import SOLIDS
from problembank.subjects.torsion import mechanics
from problembank.subjects.torsion.steps import loads, sections, solids, thin_walls
from problembank.subjects.torsion.steps.layers import LayeredSteps
from problembank.subjects.torsion.steps.sections import SectionSteps, TaperedSteps
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH, Unit
from problembank.working.variables import Variable
from problembank.working.work import once

_KINDS: dict[type, type[SectionSteps]] = {
    mechanics.Round: sections.RoundSteps,
    mechanics.Taper: sections.TaperedSteps,
    mechanics.Layers: LayeredSteps,
    **dict.fromkeys(SOLIDS, solids.SolidSteps),
    mechanics.Rectangle: solids.RectangleSteps,
    mechanics.ThinTube: thin_walls.TubeSteps,
    mechanics.ThinOpen: thin_walls.OpenSteps,
}


@once
def section_of(work: ShaftWork, segment: str) -> SectionSteps:
    return _KINDS.get(type(work.response.segments[segment].section), SectionSteps)(work, segment)


def polar_moments(work: ShaftWork, segments: Iterable[str]) -> None:
    """Find the J of several round segments under one sentence."""
    every = (section_of(work, segment) for segment in segments)
    plain = [section for section in every if type(section) is sections.RoundSteps]
    new = [s for s in plain if s.own and not work.has_made("polar moment", s.own)]
    if len(new) > 1:
        for section in new:
            section.state_sizes()
            work.pass_over("polar moment", section.own)
        work.lead_in("The polar moments are")
    for section in plain:
        section.constant()


def along_taper(
    section: TaperedSteps, name: str, torque: Variable | None, with_modulus: bool, unit: Unit
) -> Variable:
    """∫ T dx/(GJ) along a taper; without a torque, its flexibility."""
    work, member = section.work, section.member
    (first, last), bore, L = section.ends(), section.bore(), loads.length(work, section.name)
    G = section.modulus() if with_modulus else None
    inside = "d^4" if bore is None else f"(d^4 - {bore.symbol}^{{4}})"
    work.lead_in(
        f"Along ${section.name}$ the diameter $d$ changes in a straight line from "
        f"${first.symbol}$ to ${last.symbol}$, and $J(x) = \\pi {inside}/32$ changes with it:"
    )
    top = torque.symbol if torque else "1"
    if member.loaded:
        top = "T(x)"
    integral = rf"\int_0^{{{L.symbol}}} \frac{{{top}}}{{{G.symbol if G else ''}\,J(x)}}\,dx"
    work.show(work.unknown(name).symbol, f"= {integral}")
    if bore or member.loaded:
        flexibility, from_load = member.flexibility()
        value = flexibility * torque.si + from_load if torque else flexibility
        work.lead_in("Integrating numerically,")
        return work.state(name, value if G else value * member.G, unit)
    by_torque, by_modulus = f"{torque} * " if torque else "", f"{G} * " if G else ""
    above = f"32 * {by_torque}{L} * ({first}^2 + {first} * {last} + {last}^2)"
    below = f"3 * pi * {by_modulus}{first}^3 * {last}^3"
    return work.define(name, f"{above} / ({below})", unit)


def searched_place(work: ShaftWork, segment: str, size: Callable[[float], float]) -> Variable:
    """Where along a taper a result is largest. `size` gives it at a fraction of the length."""
    member = work.response.members[segment]
    # The peak is flat, so the search finds its place less sharply than its height.
    return work.state("x_m", round(member.peak(size), 7) * member.length, LENGTH)
