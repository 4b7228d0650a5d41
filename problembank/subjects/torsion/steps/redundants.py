"""Statically indeterminate shafts: equilibrium, then compatibility, then their solution."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from problembank.subjects.torsion.mechanics.connectivity import Link
from problembank.subjects.torsion.steps import loads, simultaneous, statics
from problembank.subjects.torsion.steps.layers import LayeredSteps
from problembank.subjects.torsion.steps.members import along_taper, polar_moments, section_of
from problembank.subjects.torsion.steps.sections import SectionSteps, TaperedSteps
from problembank.subjects.torsion.steps.thin_walls import ThinSteps
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH, NUMBER, TORQUE
from problembank.working.errors import Underived
from problembank.working.measures import RADIAN
from problembank.working.variables import Signed, Variable, total
from problembank.working.work import once


class ChainSegment(NamedTuple):
    """A segment of a chain, whose torque is sign × ratio × (the first torque − `passed`)."""

    segment: str
    sign: int
    ratio: Variable | None
    passed: tuple[Signed, ...]

    def geared(self, formula: str, power: int = 1) -> str:
        if self.ratio is None:
            return formula
        return f"{self.ratio}^{power} * {formula}" if power > 1 else f"{self.ratio} * {formula}"

    def torque(self, first: Variable) -> str:
        inside = total([Signed(1, first), *(term.times(-1) for term in self.passed)])
        return str(Signed(self.sign, self.geared(inside)))


def set_rotation(work: ShaftWork, station: str) -> list[Signed]:
    """The rotation at which a support holds the shaft, or nothing where it is zero."""
    if not work.response.model.fixed.get(station):
        return []
    return [work.load(f"fixed.{station}")]


def torque(work: ShaftWork, segment: str) -> Variable:
    """The torque at the start of a segment that statics alone cannot solve."""
    statics.state_signs(work)
    chain = _chain(work, segment)
    if chain is None:
        return simultaneous.torque(work, segment)
    return _solve_chain(work, chain)[segment]


def _chain(work: ShaftWork, segment: str) -> tuple[Link, ...] | None:
    """The one elastic path through a segment from support to support, if there is just one."""
    response = work.response

    def onwards(link: Link) -> list[Link] | None:
        path = [link]
        while path[-1].to not in response.model.fixed:
            ways = [
                x
                for x in simultaneous.redundant_links(work, path[-1].to)
                if x != path[-1].reversed()
            ]
            if len(ways) != 1 or ways[0] == link:
                return None
            path += ways
        return path

    start, end = segment[0], segment[1]
    ahead, behind = onwards(Link(start, end, segment)), onwards(Link(end, start, segment))
    if ahead is None or behind is None:
        return None
    chain = (*_reversed(behind[1:]), *ahead)
    # The same chain must come out whichever of its segments is asked for.
    chain = min(chain, _reversed(chain), key=_preference)
    members = [response.members[link.segment] for link in chain if link.segment]
    if not chain[0].segment or any(response.yields(member.name) for member in members):
        return None
    if any(member.loaded and (member.tapered or not _is_straight(chain)) for member in members):
        return None
    return chain


def _reversed(path: Sequence[Link]) -> tuple[Link, ...]:
    return tuple(link.reversed() for link in reversed(path))


def _preference(chain: tuple[Link, ...]) -> tuple[int, tuple[Link, ...]]:
    """A chain best starts with a segment that runs along x, and worst with a gear."""
    first = chain[0]
    if not first.segment:
        return 2, chain
    return (0 if first.segment[0] == first.station else 1), chain


def _is_straight(chain: tuple[Link, ...]) -> bool:
    """Whether it runs along x on one shaft."""
    return all(link.segment == link.station + link.to for link in chain)


@once
def _segments_of(
    work: ShaftWork, chain: tuple[Link, ...]
) -> tuple[list[ChainSegment], list[Signed]]:
    """Carry equilibrium along a chain. Also give what its twists must add up to."""
    chained: list[ChainSegment] = []
    passed: list[Signed] = []
    ratio = None
    # The torque from behind a cut is `behind` × ratio × (the first torque − passed).
    behind = -1 if chain[0].segment[0] == chain[0].station else 1
    gap = [term.times(behind) for term in set_rotation(work, chain[0].station)]
    for link in chain:
        if link is not chain[0]:
            for sign, term in statics.determinate_at(work, link.station):
                passed.append(Signed(-behind * sign, f"{term} / {ratio}" if ratio else term))
        if link.segment:
            forwards = 1 if link.segment[0] == link.station else -1
            chained.append(ChainSegment(link.segment, -forwards * behind, ratio, tuple(passed)))
            if work.response.members[link.segment].loaded:
                passed.append(loads.resultant(work, link.segment))
        else:
            near, far = loads.gear_sizes(work, link)
            if work.first_time("gear ratio", link.station, link.to):
                work.lead_in(
                    f"Gears ${link.station}$ and ${link.to}$ share one tooth force and roll on "
                    "each other. Torque is multiplied, and rotation divided, by the ratio"
                )
            formula = f"{ratio} * {far} / {near}" if ratio else f"{far} / {near}"
            ratio, behind = work.define(f"k_{link.station}{link.to}", formula, NUMBER), -behind
    for sign, term in set_rotation(work, chain[-1].to):
        gap.insert(0, Signed(-behind * sign, f"{ratio} * {term}" if ratio else term))
    return chained, gap


def _has_one_modulus(section: SectionSteps) -> bool:
    if isinstance(section, ThinSteps):
        return not section.mixed()
    return not isinstance(section, LayeredSteps)


def _of_one_material(sections: list[SectionSteps]) -> bool:
    """Where no G is given, that is taken for granted."""
    if not all(map(_has_one_modulus, sections)):
        return not sections[0].member.has_modulus
    return len({s.modulus().si if s.member.has_modulus else None for s in sections}) == 1


def _flexibilities(work: ShaftWork, segments: list[str], turned: bool) -> list[Variable]:
    """Each segment's L/(GJ), without whatever is common to all and cancels."""
    sections = [section_of(work, segment) for segment in segments]
    first = sections[0].segment
    cancels = _of_one_material(sections) and not turned
    if cancels and all(
        s.segment.section == first.section and not s.member.tapered for s in sections
    ):
        work.say("Each twist is $TL/(GJ)$, and $GJ$ cancels, since it is the same throughout.")
        return [loads.length(work, segment) for segment in segments]
    polar_moments(work, segments)
    below = {
        section.name: str(section.constant()) if cancels else section.rigidity()
        for section in sections
        if not isinstance(section, TaperedSteps)
    }
    if cancels:
        work.say(
            "Each twist is $TL/(GJ)$. The material is the same throughout, so $G$ cancels, "
            "and a segment's flexibility can be taken as $f = L/J$."
        )
    else:
        work.say("Each twist is $fT$, where $f = L/(GJ)$ is the segment's flexibility.")
    unit = work.system.unit("L^-3" if cancels else "rad/(F*L)")
    flexibilities = []
    for section in sections:
        name = f"f_{section.name}"
        if isinstance(section, TaperedSteps):
            flexibilities.append(along_taper(section, name, None, not cancels, unit))
        else:
            formula = f"{loads.length(work, section.name)} / {below[section.name]}"
            flexibilities.append(work.define(name, formula, unit))
    return flexibilities


def _show_compatibility(
    work: ShaftWork, start: str, end: str, chained: list[ChainSegment], gap: list[Signed]
) -> None:
    geared = chained[-1].ratio is not None
    if geared and gap:
        work.say(
            f"Compatibility: the twists from ${start}$ to ${end}$, referred through the gears, "
            "must make up the rotation that the supports impose."
        )
    elif geared:
        work.say(
            f"Compatibility: the twists from ${start}$ to ${end}$, referred through the gears, "
            "must add up to zero."
        )
    elif gap:
        work.say(
            f"Compatibility: the twists from ${start}$ to ${end}$ must make up the rotation "
            "that the supports impose."
        )
    else:
        work.say(f"Compatibility: the twists from ${start}$ to ${end}$ must add up to zero.")
    twists = [
        Signed(each.sign, each.geared(str(work.unknown(f"phi_{each.segment}")))) for each in chained
    ]
    work.show(work.symbolic(total(twists)), "= " + work.symbolic(total(gap)))


@once
def _solve_chain(work: ShaftWork, chain: tuple[Link, ...]) -> dict[str, Variable]:
    """One redundant, the torque in the first segment, found by the flexibility method."""
    start, end = chain[0].station, chain[-1].to
    name = statics.torque_name(work, chain[0].segment)
    unknown = work.unknown(name)
    work.say(
        f"Both ${start}$ and ${end}$ are held, so the shaft is statically indeterminate. "
        f"Take ${unknown.symbol}$ as the unknown."
    )
    chained, gap = _segments_of(work, chain)
    if len(chained) > 1:
        work.lead_in(
            f"Equilibrium between a cut in ${chained[0].segment}$ and one further on gives"
        )
    for each in chained[1:]:
        later = work.unknown(statics.torque_name(work, each.segment))
        work.show(later.symbol, "= " + work.symbolic(each.torque(unknown)))
    _show_compatibility(work, start, end, chained, gap)
    flexibilities = _flexibilities(work, [each.segment for each in chained], bool(gap))
    above, below = list(gap), []
    for each, f in zip(chained, flexibilities, strict=True):
        passed = list(each.passed)
        if work.response.members[each.segment].loaded:
            if work.first_time("mean torque"):
                work.say("Where the torque varies along a segment, its mean value sets the twist.")
            passed.append(Signed(1, loads.mean_load(work, each.segment)))
        below.append(each.geared(str(f), 2))
        if passed:
            above.append(Signed(1, f"{below[-1]} * {total(passed)}"))
    whole = f"({' + '.join(below)})"
    if len(below) > 2:  # the last line would otherwise be too wide for the page
        unit = flexibilities[0].unit
        letter = "L" if unit.dimension == LENGTH else "f"
        whole = str(work.define(f"{letter}_{start}{end}", whole, unit))
    work.lead_in(
        f"Put the torques into the condition of compatibility, and solve for ${unknown.symbol}$:"
    )
    first = work.define(name, f"{total(above)} / {whole}", TORQUE)
    torques = {chained[0].segment: first}
    if len(chained) > 1:
        work.lead_in("Equilibrium then gives")
    for each in chained[1:]:
        name = statics.torque_name(work, each.segment)
        torques[each.segment] = work.define(name, each.torque(first), TORQUE)
    return torques


def share_of_rotation(work: ShaftWork, segment: str) -> Variable:
    """The twist of a segment of a shaft of one material, whose ends are turned and not loaded."""
    chain = _chain(work, segment)
    if chain is None or not _is_straight(chain):
        raise Underived  # without G, there are steps for one straight shaft only
    gap, flexibilities = _in_series(work, chain)
    formula = f"{gap} * {flexibilities[segment]} / ({' + '.join(map(str, flexibilities.values()))})"
    return work.define(f"phi_{segment}", formula, RADIAN)


@once
def _in_series(work: ShaftWork, chain: tuple[Link, ...]) -> tuple[str, dict[str, Variable]]:
    chained, gap = _segments_of(work, chain)
    segments = [each.segment for each in chained]
    work.say("Every segment carries the same torque, and their twists add up to the rotation.")
    return total(gap), dict(zip(segments, _flexibilities(work, segments, False), strict=True))
