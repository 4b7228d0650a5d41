"""The twist of segments, and the rotations of stations that it adds up to."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from problembank.subjects.torsion.mechanics.layout import Layout
from problembank.subjects.torsion.steps import loads, plastic_law, redundants, statics, torques
from problembank.subjects.torsion.steps.members import along_taper, polar_moments, section_of
from problembank.subjects.torsion.steps.sections import LayeredSection, TaperedSection
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.working.measures import RADIAN
from problembank.working.sheet import Signed, Value, total
from problembank.working.work import once


class State(NamedTuple):
    """Under load, or after it: the symbol of a rotation, and the steps for a segment's twist."""

    letter: str
    layout: Layout
    twist: Callable[[ShaftWork, str], Value]


def elastic_twist(work: ShaftWork, segment: str, torque: Value, name: str, lead: str = "") -> Value:
    """`lead` replaces the usual sentence before the formula."""
    section = section_of(work, segment)
    if section.member.loaded:
        along = loads.along(work, segment, torque, work.unknown("x"))
        if work.explain(f"Along ${segment}$, with $x$ measured from ${segment[0]}$, the torque is"):
            work.show(f"T_{{{segment}}}(x)", "= " + work.symbolic(along))
    if isinstance(section, TaperedSection):
        return along_taper(section, name, torque, True, RADIAN)
    rigidity, L = section.rigidity(), loads.length(work, segment)
    if not section.member.loaded:
        if lead or not work.suffix(segment):
            work.say(lead or "The angle of twist is")
        elif work.unsigned:
            work.explain("The elastic twist of a segment is $TL/(GJ)$:")
        else:
            work.explain("A segment's twist is the rotation of its right end relative to its left:")
        return work.define(name, f"{torque} * {L} / {rigidity}", RADIAN)
    first, last = loads.intensities(work, segment)
    if first == last:
        spread = f"{first} * {L}^2 / 2"
    else:
        spread = f"{loads.weighted(work, segment, 2, 1)} * {L}^2 / 6"
    work.say(rf"Each slice of ${segment}$ twists by $T \, dx / (GJ)$. Integrating along it,")
    held = f"{torque} * {L}" if torque.si else ""
    return work.define(name, f"({held} - {spread}) / {rigidity}", RADIAN)


@once
def segment_twist(work: ShaftWork, segment: str) -> Value:
    response, name = work.response, "phi" + work.suffix(segment)
    member = response.members[segment]
    if all(station in response.model.fixed for station in segment):
        return plastic_law.imposed_twist(work, segment)
    if segment in response.layout.redundant and not member.has_modulus:
        return redundants.share_of_rotation(work, segment)
    torque = torques.start_torque(work, segment)
    if not torque.si and not member.loaded:
        work.say(f"With no torque in it, ${segment}$ does not twist:")
        return work.state(name, 0.0, RADIAN)
    if not response.yields(segment):
        if member.segment.can_yield and not member.loaded and response.yielded:
            plastic_law.check_yield(work, segment, torque)
        return elastic_twist(work, segment, torque, name)
    section, L = section_of(work, segment), loads.length(work, segment)
    if isinstance(section, LayeredSection):
        formula = f"{plastic_law.layered_rate(work, segment, torque)} * {L}"
    else:
        core, limit = (
            plastic_law.reach(work, segment, torque),
            plastic_law.yield_stress(work, segment),
        )
        formula = f"{limit} * {L} / ({section.modulus()} * {core})"
        work.say(r"At the radius $\rho_Y$ the strain is still $\tau_Y / G$, which gives the twist:")
    return work.define(name, str(Signed(1 if torque.si > 0 else -1, formula)), RADIAN)


def _twists(work: ShaftWork, state: State, station: str, other: str) -> list[Signed]:
    """The terms of the rotation of a station relative to another on its shaft."""
    shaft, segments = state.layout.shaft_of[station], state.layout.between(station, other)
    response = work.response
    by_torque = [
        name
        for name in segments
        if not all(end in response.model.fixed for end in name)
        and (response.members[name].has_modulus or name not in response.layout.redundant)
    ]
    torques.cut_all(work, by_torque)
    polar_moments(work, [name for name in by_torque if response.start_torque(name)])
    sign = loads.sense(work, 1 if shaft.index(station) > shaft.index(other) else -1)
    return [Signed(sign, state.twist(work, name)) for name in segments]


def _summed(work: ShaftWork, name: str, terms: list[Signed], reason: str) -> Value:
    only = terms[0].term if len(terms) == 1 and terms[0].sign > 0 else None
    # On a shaft of one segment, the twist is the rotation and needs no second name.
    if isinstance(only, Value) and (len(work.response.segments) == 1 or only.exact):
        return only
    work.say(reason)
    if not terms:
        return work.state(name, 0.0, RADIAN)
    if len(terms) > 1 and all(term.sign < 0 for term in terms):
        return work.define(name, total((term.times(-1) for term in terms), -1), RADIAN)
    return work.define(name, total(terms), RADIAN)


@once
def rotation(work: ShaftWork, state: State, station: str) -> Value:
    statics.state_signs(work)
    route, name = state.layout.route, f"{state.letter}_{station}"
    link = route.get(station)
    if link is not None and not link.segment:
        driver, (near, far) = rotation(work, state, link.to), loads.gear_sizes(work, link)
        work.say(f"Gears ${link.to}$ and ${station}$ roll through equal arcs, opposite ways:")
        return work.define(
            name, str(Signed(loads.sense(work, -1), f"{driver} * {far} / {near}")), RADIAN
        )
    origin = station
    while origin in route and route[origin].segment:
        origin = route[origin].to
    if origin in route:
        start = [Signed(1, rotation(work, state, origin))]
        reason = f"Station ${station}$ turns with gear ${origin}$, and by the twist between them:"
    else:
        start = redundants.set_rotation(work, origin) if state.twist is segment_twist else []
        held = "held" if origin in work.response.model.fixed else "taken as the zero of rotation"
        then = f"${station}$ turns through" if origin != station else ""
        reason = f"Station ${origin}$ is {held}, so {then}".strip()
    return _summed(work, name, [*start, *_twists(work, state, station, origin)], reason)


@once
def relative_rotation(work: ShaftWork, state: State, station: str, other: str | None) -> Value:
    if other is None:
        return rotation(work, state, station)
    statics.state_signs(work)
    fixed = work.response.model.fixed
    loaded = state.twist is segment_twist
    both_held = loaded and station in fixed and other in fixed
    if other in state.layout.shaft_of[station] and not both_held:
        terms = _twists(work, state, station, other)
    else:
        ends = [(1, station), (-1, other)]
        moving = [
            (sign, at)
            for sign, at in ends
            if at in state.layout.route or (loaded and fixed.get(at))
        ]
        if moving == ends[:1]:
            return rotation(work, state, station)
        terms = [Signed(sign, rotation(work, state, at)) for sign, at in moving]
    reason = f"Relative to ${other}$, station ${station}$ turns through"
    return _summed(work, f"{state.letter}_{station}/{other}", terms, reason)


def twist(work: ShaftWork, station: str, relative_to: str | None = None) -> Value:
    state = State("phi", work.response.layout, segment_twist)
    return relative_rotation(work, state, station, relative_to)


@once
def twist_rate(work: ShaftWork, segment: str, at: Value | None = None) -> Value:
    response, section = work.response, section_of(work, segment)
    member, name, unit = section.member, "theta" + section.suffix, work.system.unit("rad/L")
    by_twist = plastic_law.is_turned(work, segment) or not member.has_modulus
    if by_twist and not member.tapered:
        angle, L = segment_twist(work, segment), loads.length(work, segment)
        work.say("The twist is spread evenly along the length:")
        return work.define(name, f"{angle} / {L}", unit)
    torque = torques.torque_at(work, segment, at)
    if not response.yields(segment):
        rigidity = section.rigidity(at)
        work.say("The rate of twist is")
        return work.define(name, f"{torque} / {rigidity}", unit)
    if isinstance(section, LayeredSection):
        formula = str(plastic_law.layered_rate(work, segment, torque))
    else:
        core, limit = (
            plastic_law.reach(work, segment, torque),
            plastic_law.yield_stress(work, segment),
        )
        formula = f"{limit} / ({section.modulus()} * {core})"
        work.say(
            r"At the radius $\rho_Y$ the strain is still $\tau_Y / G$, so the rate of twist is"
        )
    return work.define(name, str(Signed(1 if torque.si > 0 else -1, formula)), unit)
