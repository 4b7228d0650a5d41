"""Indeterminate models beyond one hand calculation: several redundants, or yielding.

Every equation is shown, and the solver's solution of them is quoted.
"""

from __future__ import annotations

from typing import NamedTuple

from problembank.subjects.torsion.mechanics.layout import Link
from problembank.subjects.torsion.steps import loads, statics
from problembank.subjects.torsion.steps.members import polar_moments, section_of
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import TORQUE
from problembank.working.measures import RADIAN, number
from problembank.working.sheet import Signed, Value, total
from problembank.working.work import once


class Span(NamedTuple):
    """What is coupled together between supports: segments, meshes and the stations that turn."""

    segments: tuple[str, ...]
    meshes: tuple[int, ...]
    stations: tuple[str, ...]


def redundant_links(work: ShaftWork, station: str) -> list[Link]:
    layout = work.response.layout
    return [
        link
        for link in layout.links[station]
        if link.segment in layout.redundant or link.mesh in layout.redundant_meshes
    ]


def torque(work: ShaftWork, segment: str) -> Value:
    layout, fixed = work.response.layout, work.response.model.fixed
    stations, links = [s for s in segment if s not in fixed], []
    for station in stations:
        for link in redundant_links(work, station):
            links.append(link)
            if link.to not in stations and link.to not in fixed:
                stations.append(link.to)
    names = {segment, *(link.segment for link in links)}
    span = Span(
        tuple(name for name in layout.redundant if name in names),
        tuple(sorted({link.mesh for link in links if not link.segment})),
        tuple(station for station in layout.shaft_of if station in stations),
    )
    return _simultaneous(work, span)[segment]


@once
def _simultaneous(work: ShaftWork, span: Span) -> dict[str, Value]:
    response = work.response
    equations = []
    for station in span.stations:
        terms = statics.determinate_at(work, station)
        for link in redundant_links(work, station):
            if not link.segment:
                force = work.unknown(f"F_{''.join(sorted(link[:2]))}")
                terms.append(Signed(1, f"{force} * {loads.gear_sizes(work, link)[0]}"))
            elif link.segment[0] == station:
                terms.append(Signed(1, work.unknown(statics.torque_name(work, link.segment))))
            else:
                end = "(L)" if response.members[link.segment].loaded else ""
                terms.append(Signed(-1, work.unknown(f"T_{link.segment}{end}")))
        equations.append((rf"\text{{at }} {station}:\quad {work.symbolic(total(terms))}", "= 0"))
    work.say(
        "The problem is statically indeterminate."
        + " Each station that can turn is in equilibrium:" * bool(equations)
    )
    for equation in equations:
        work.show(*equation)
    _show_compatibility(work, span)
    return {
        name: work.state(statics.torque_name(work, name), response.start_torque(name), TORQUE)
        for name in span.segments
    }


def _twist_law(work: ShaftWork, segment: str) -> str:
    """A segment's twist in terms of its torque, as LaTeX."""
    section, L = section_of(work, segment), loads.length(work, segment)
    member = section.member
    if work.response.yields(segment):
        return rf"\theta_{{{segment}}}\,{L.symbol}"
    if member.tapered:
        return rf"\int_0^{{{L.symbol}}} \frac{{T(x)}}{{G\,J(x)}}\,dx"
    rigidity = (
        section.rigidity()
        if member.has_modulus
        else f"({work.unknown('G')} * {section.constant()})"
    )
    mean = f" - {loads.mean_load(work, segment)}" if member.loaded else ""
    return work.symbolic(
        f"({work.unknown(statics.torque_name(work, segment))}{mean}) * {L} / {rigidity}"
    )


def _show_compatibility(work: ShaftWork, span: Span) -> None:
    response = work.response
    polar_moments(work, span.segments)
    twists = [_twist_law(work, name) for name in span.segments]
    work.say("Compatibility: each segment twists by the difference of the rotations of its ends.")
    for name, twist in zip(span.segments, twists, strict=True):
        work.show(rf"\phi_{name[1]} - \phi_{name[0]}", f"= {twist}")
    for index in span.meshes:
        mesh = response.model.gears[index]
        sizes = loads.gear_sizes(work, Link(mesh.first, mesh.second, mesh=index))
        arcs = zip(sizes, (mesh.first, mesh.second), strict=True)
        work.explain("Gears in mesh roll through equal arcs, opposite ways:")
        work.show(" + ".join(rf"{size.symbol}\,\phi_{at}" for size, at in arcs), "= 0")
    meshes = (response.model.gears[index] for index in span.meshes)
    ends = "".join([*span.segments, *(mesh.first + mesh.second for mesh in meshes)])
    held = (
        ", ".join(
            rf"$\phi_{at} = {number(rotation, RADIAN)[0] if rotation else 0}$"
            for at, rotation in response.model.fixed.items()
            if at in ends
        )
        or "any one station held"
    )
    if any(map(response.yields, span.segments)):
        work.say(
            r"Solved as elastic, the shaft would pass yield. Where it has yielded, the stress is "
            r"$\tau = \min(G \rho \theta, \tau_Y)$ at a rate of twist $\theta$, and "
            rf"$T = \int \rho \tau \, dA$. Solving by iteration, with {held},"
        )
    else:
        work.say(f"Solving these together, with {held},")
