"""Stress and strain under load, elastic or not."""

from __future__ import annotations

from functools import partial

from problembank.subjects.torsion.mechanics.round import RoundMember
from problembank.subjects.torsion.steps import diagrams, joints, plastic_law, torques, twists
from problembank.subjects.torsion.steps.members import polar_moments, section_of
from problembank.subjects.torsion.steps.sections import LayeredSection, Place, RoundSection, largest
from problembank.subjects.torsion.steps.thin_walls import ThinSection, TubeSection
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH, NUMBER, STRESS
from problembank.working.sheet import Signed, Value
from problembank.working.work import Underived, once


def torque(
    work: ShaftWork, segment: str, at: Value | None = None, layer: int | None = None
) -> Value | Signed:
    whole = torques.torque_at(work, segment, at)
    torques.cut_all(work, [segment])
    if layer is None:
        return whole
    if work.response.yields(segment):
        return Signed(
            1 if whole.si > 0 else -1, plastic_law.layer_torque(work, segment, whole, layer)
        )
    section = section_of(work, segment)
    assert isinstance(section, LayeredSection)
    return Signed(1 if whole.si >= 0 else -1, section.share(work.size(whole), layer))


@once
def _worst_place(work: ShaftWork, segment: str) -> Value:
    """Where the stress is largest along a taper whose torque varies too."""
    response = work.response
    member = response.members[segment]
    fraction = member.peak(lambda f: abs(response.torque(segment, f)) * member.spots(f)[0].stress)
    work.say(
        f"Both the torque and the diameter vary along ${segment}$. Searching along it from "
        f"${segment[0]}$, the stress is largest at"
    )
    # The peak is flat, so the search finds its place less sharply than its height.
    return work.state("x_m", round(fraction, 7) * member.length, LENGTH)


@once
def _stress(
    work: ShaftWork,
    segment: str,
    radius: Value | None,
    at: Value | None,
    layer: int | None,
    wall: int | None,
) -> Value:
    section = section_of(work, segment)
    member = section.member
    if at is None and member.tapered and member.loaded:
        torques.start_torque(work, segment)
        at = _worst_place(work, segment)
    place = Place(radius, at if member.tapered or member.loaded else None, layer, wall)
    name = place.name("tau", section.suffix)
    if work.response.yields(segment):
        return _past_yield(work, segment, place)
    if plastic_law.is_turned(work, segment) and type(section) is RoundSection:
        gamma = strain(work, segment, radius)
        G = section.modulus()
        work.say("By Hooke's law,")
        return work.define(name, f"{G} * {gamma}", STRESS)
    size = work.size(torques.torque_at(work, segment, at))
    torques.cut_all(work, [segment])
    if not size.si:
        work.say(f"With no torque there, ${segment}$ has no stress:")
        return work.state(name, 0.0, STRESS)
    return section.stress(size, place)


def stress(
    work: ShaftWork,
    segment: str,
    radius: Value | None = None,
    at: Value | None = None,
    layer: int | None = None,
    wall: int | None = None,
) -> Value:
    value, section = _stress(work, segment, radius, at, layer, wall), section_of(work, segment)
    if work.response.yields(segment):
        plot_yielded(work, segment)
    elif section.member.loaded:
        return value
    # A plain tube's plot teaches something only where a stress inside its wall is asked for.
    elif radius or isinstance(section, LayeredSection):
        section.plot(abs(work.response.start_torque(segment)))
    return value


def _past_yield(work: ShaftWork, segment: str, place: Place) -> Value:
    section = section_of(work, segment)
    name, turned = place.name("tau", section.suffix), plastic_law.is_turned(work, segment)
    load = None if turned else torques.start_torque(work, segment)
    if isinstance(section, LayeredSection):
        rate = plastic_law.layered_rate(work, segment, load)
        work.explain(r"In each member the stress is $G \rho \theta$, up to its yield stress:")
        stresses = []
        for n in section.chosen(place):
            formula = f"{section.of_layer('G', n)} * {place.radius or section.radius(n)} * {rate}"
            if section.layers[n - 1].yield_stress or section.segment.yield_stress:
                formula = f"min({formula}, {section.of_layer('yield_stress', n)})"
            own = Place(place.radius, layer=n).name("tau", section.marked)
            stresses.append(work.define(own, formula, STRESS))
        return largest(work, name, stresses)
    limit = plastic_law.yield_stress(work, segment)
    if load and not place.radius:
        plastic_law.check_yield(work, segment, load)
    else:
        core = (
            plastic_law.reach(work, segment, load)
            if load
            else plastic_law.reach_when_turned(work, segment)
        )
        if place.radius and place.radius.si < core.si * (1 - 1e-9):
            work.say(
                f"At ${place.radius.stated()}$, inside the elastic core, the stress is in "
                "proportion to the radius:"
            )
            return work.define(name, f"{limit} * {place.radius} / {core}", STRESS)
    where = f"${place.radius.stated()}$" if place.radius else "the surface"
    work.say(f"At {where} the material has yielded, so the stress is the yield stress:")
    return work.define(name, str(limit), STRESS)


def corners(work: ShaftWork, segment: str) -> tuple[list[list[float]], list[tuple[float, str]]]:
    """For each member of a round segment, the radii at which its stress bends; and their names."""
    response = work.response
    member = response.members[segment]
    assert isinstance(member, RoundMember)
    rate = response.plastic_rate(segment) if response.yields(segment) else 0.0
    radii = [sorted({ring.inner, ring.core(rate), ring.outer}) for ring in member.rings]
    section = section_of(work, segment)
    if len(radii) > 1:
        return radii, sorted(
            (ring[-1], section.layer_radius_name(n)) for n, ring in enumerate(radii, 1)
        )
    [ring] = member.rings
    inner, outer = section.radius_name("bore", "c_i"), section.radius_name("diameter", "c")
    names = {ring.core(rate): "rho_Y", ring.inner: inner, ring.outer: outer}
    return radii, sorted((radius, name) for radius, name in names.items() if radius)


def plot_yielded(work: ShaftWork, segment: str) -> None:
    member, rate = work.response.members[segment], work.response.plastic_rate(segment)
    assert isinstance(member, RoundMember)
    radii, names = corners(work, segment)
    curves = [
        [(rho, ring.stress(rate, rho)) for rho in bends]
        for ring, bends in zip(member.rings, radii, strict=True)
    ]
    diagrams.stress_plot(work, "The stress across the section, under load:", sorted(curves), names)


@once
def strain(
    work: ShaftWork,
    segment: str,
    radius: Value | None = None,
    at: Value | None = None,
    layer: int | None = None,
    wall: int | None = None,
) -> Value:
    section, place = section_of(work, segment), Place(radius, at, layer, wall)
    name = place.name("gamma", section.suffix)
    by_twist = (
        plastic_law.is_turned(work, segment)
        or not section.member.has_modulus
        or work.response.yields(segment)
    )
    if isinstance(section, LayeredSection) or (by_twist and type(section) is RoundSection):
        rate = work.size(twists.twist_rate(work, segment, at))
        work.explain("Sections stay plane, so the strain is the radius times the rate of twist:")
        if isinstance(section, LayeredSection):
            outermost = max(section.chosen(place), key=lambda n: section.layers[n - 1].diameter)
            radius = radius or section.radius(outermost)
        else:
            radius = radius or section.radius()
        return work.define(name, f"{radius} * {rate}", NUMBER)
    tau = _stress(work, segment, radius, at, layer, wall)
    G = (
        section.wall_modulus(wall)
        if wall and isinstance(section, ThinSection)
        else section.modulus()
    )
    work.say("By Hooke's law,")
    return work.define(name, f"{tau} / {G}", NUMBER)


def _is_plain(work: ShaftWork, segment: str) -> bool:
    """Whether a segment's stress is Tc/J, with no steps before it but T and J."""
    response = work.response
    special = response.members[segment].loaded or response.yields(segment)
    return not special and not plastic_law.is_turned(work, segment)


@once
def max_stress(work: ShaftWork) -> Value:
    response = work.response
    segments = list(response.segments)
    if len(segments) == 1 and not response.model.fillets:
        return stress(work, segments[0])
    torques.cut_all(work, segments)
    loaded = [s for s in segments if response.start_torque(s) or response.members[s].loaded]
    polar_moments(work, loaded)
    round_ones = [s for s in map(partial(section_of, work), loaded) if type(s) is RoundSection]
    waiting = [s for s in round_ones if not work.has_said(s.at_surface())]
    if len(waiting) == len(loaded) > 1 and all(_is_plain(work, s) for s in loaded):
        for section in waiting:
            work.pass_over(section.at_surface())
        work.say("In each segment the stress is largest at the surface:")
    places = {f"in ${s}$": _stress(work, s, None, None, None, None) for s in loaded or segments}
    for station in response.model.fillets:
        places[f"in the fillet at ${station}$"] = joints.fillet_stress(work, station)
    if len(places) > 1:
        work.say(f"The stress is largest {max(places, key=lambda place: places[place].si)}:")
    return largest(work, "tau_max", list(places.values()))


def shear_flow(
    work: ShaftWork, segment: str, cell: int | None = None, wall: int | None = None
) -> Value:
    section = section_of(work, segment)
    if not isinstance(section, TubeSection):
        raise Underived
    return section.flow(work.size(torques.torque_at(work, segment, None)), cell, wall)
