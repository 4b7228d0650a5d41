"""The elastic core, and what unloading leaves: residual stress and permanent twist."""

from __future__ import annotations

import math

from problembank.subjects.torsion.mechanics.round import RoundMember
from problembank.subjects.torsion.steps import diagrams, plastic_law, stresses, torques, twists
from problembank.subjects.torsion.steps.members import section_of
from problembank.subjects.torsion.steps.sections import LayeredSection, Place
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH, STRESS, TORQUE
from problembank.working.lines import agree
from problembank.working.measures import RADIAN
from problembank.working.sheet import Signed, Value, total
from problembank.working.work import once


@once
def elastic_core(work: ShaftWork, segment: str) -> Value:
    section = plastic_law.round_section(work, segment)
    if plastic_law.is_turned(work, segment) and work.response.twist(segment):
        core = plastic_law.reach_when_turned(work, segment)
    elif work.response.yields(segment):
        core = plastic_law.reach(work, segment, torques.start_torque(work, segment))
    else:
        plastic_law.check_yield(work, segment, torques.torque_at(work, segment, None))
        core = section.radius()
    if not work.response.yields(segment):
        work.say("The elastic core is the whole section.")
        return section.radius()
    stresses.plot_yielded(work, segment)
    if section.hollow and core.si < section.inner_radius().si * (1 - 1e-9):
        work.say("Yielding has spread all the way to the bore.")
        return section.inner_radius()
    return core


@once
def _removed(work: ShaftWork, segment: str) -> Value:
    """The torque that comes off a segment, elastically, with the loads."""
    torque = torques.start_torque(work, segment)
    removed = work.response.unloading.start_torque(segment)
    if agree(abs(removed), abs(torque.si)):
        work.explain(
            "Unloading is elastic: it takes away what the same torque would cause "
            "in a shaft that did not yield."
        )
        return torque
    work.explain(
        "Unloading is elastic, so the loads come off as an elastic shaft would share them. "
        "Equilibrium and compatibility, solved again without yield, give",
        "Solved in the same way, without yield,",
    )
    return work.state(f"T_e_{segment}", removed, TORQUE)


def _keeps_nothing(work: ShaftWork, segment: str) -> bool:
    """Whether a segment stayed elastic and loses all its torque; if so, show it."""
    response = work.response
    kept = response.start_torque(segment) - response.unloading.start_torque(segment)
    if response.yields(segment) or abs(kept) > 1e-9 * abs(response.start_torque(segment)):
        return False
    member = response.members[segment]
    if member.segment.can_yield and not member.tapered:
        plastic_law.check_yield(work, segment, torques.torque_at(work, segment, None))
    work.say(f"Being elastic, ${segment}$ springs back fully:")
    return True


@once
def residual_stress(work: ShaftWork, segment: str, radius: Value | None = None) -> Value:
    section = section_of(work, segment)
    if _keeps_nothing(work, segment):
        return work.state("tau_res" + section.suffix, 0.0, STRESS)
    bends, names = stresses.corners(work, segment)
    layered = isinstance(section, LayeredSection)
    residual = work.solution.residual_stress
    curves = [
        [(rho, residual(segment, rho, n if layered else None)) for rho in radii]
        for n, radii in enumerate(bends, 1)
    ]
    if radius is not None:
        value = _residual_at(work, segment, radius, None)
    else:
        points = ((n, *point) for n, curve in enumerate(curves, 1) for point in curve)
        layer, rho, _ = max(points, key=lambda point: abs(point[2]))
        place = _named_radius(work, segment, rho)
        value = _residual_at(work, segment, place, layer if layered else None)
    caption = "The residual stress across the section, positive in the sense of loading:"
    diagrams.stress_plot(work, caption, sorted(curves), names, "tau_res")
    return value


def _named_radius(work: ShaftWork, segment: str, rho: float) -> Value:
    """The radius at which the residual stress is largest, by its usual symbol."""
    section, torque = section_of(work, segment), torques.start_torque(work, segment)
    reason = "The residual stress runs in straight lines across the section, and is largest in size"
    if isinstance(section, LayeredSection):
        work.say(f"{reason} at")
        return work.state("rho", rho, LENGTH)
    ring = plastic_law.round_section(work, segment)
    assert isinstance(ring.member, RoundMember)
    core = plastic_law.reach(work, segment, torque) if work.response.yields(segment) else None
    if rho == ring.member.rings[0].inner:
        work.say(f"{reason} at the bore.")
        return ring.inner_radius()
    if core is None or rho == ring.member.rings[0].outer:
        work.say(f"{reason} at the surface.")
        return ring.radius()
    work.say(f"{reason} at the edge of the elastic core.")
    return core


@once
def _residual_at(work: ShaftWork, segment: str, radius: Value, layer: int | None) -> Value:
    section, place = section_of(work, segment), Place(radius, layer=layer)
    loaded = stresses.stress(work, segment, radius, layer=layer)
    removed = _removed(work, segment)
    size, name = work.size(removed), place.name("tau_e", section.suffix)
    if isinstance(section, LayeredSection):
        G = section.layer_modulus(section.chosen(place)[0])
        formula = f"{G}{size} * {radius} / {section.rigidity()}"
    else:
        formula = f"{size} * {radius} / {section.constant()}"
    work.say("The stress that unloading takes away there is")
    elastic = work.define(name, formula, STRESS)
    sense = math.copysign(1, removed.si * torques.start_torque(work, segment).si)
    work.say("What is left is the residual stress:")
    terms = [Signed(1, loaded), Signed(-int(sense), elastic)]
    return work.define(place.name("tau_res", section.suffix), total(terms), STRESS)


@once
def _permanent(work: ShaftWork, segment: str) -> Value:
    suffix = work.suffix(segment)
    if _keeps_nothing(work, segment):
        return work.state("phi_p" + suffix, 0.0, RADIAN)
    loaded = twists.segment_twist(work, segment)
    removed = _removed(work, segment)
    recovered = twists.elastic_twist(
        work, segment, removed, "phi_e" + suffix, "The twist recovered is"
    )
    work.say("What is not recovered is the permanent twist:")
    return work.define("phi_p" + suffix, f"{loaded} - {recovered}", RADIAN)


def permanent_twist(work: ShaftWork, station: str, relative_to: str | None = None) -> Value:
    state = twists.State("phi_p", work.response.unloading.layout, _permanent)
    return twists.relative_rotation(work, state, station, relative_to)
