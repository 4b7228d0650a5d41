"""Statically indeterminate shafts: equilibrium, then compatibility, then their solution."""

from __future__ import annotations

from typing import NamedTuple

from problembank.subjects.torsion.mechanics.layout import Link
from problembank.subjects.torsion.steps import loads, simultaneous, statics
from problembank.subjects.torsion.steps.members import along_taper, polar_moments, section_of
from problembank.subjects.torsion.steps.sections import LayeredSection, TaperedSection
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH, NUMBER, TORQUE
from problembank.working.measures import RADIAN
from problembank.working.sheet import Signed, Value, total
from problembank.working.work import Underived, once


class Piece(NamedTuple):
    """A segment of a chain, whose torque is sign × ratio × (the first torque − `passed`)."""

    segment: str
    sign: int
    ratio: Value | None
    passed: tuple[Signed, ...]

    def geared(self, formula: str, power: int = 1) -> str:
        if self.ratio is None:
            return formula
        return f"{self.ratio}^{power} * {formula}" if power > 1 else f"{self.ratio} * {formula}"

    def torque(self, first: Value) -> str:
        inside = total([Signed(1, first), *(term.times(-1) for term in self.passed)])
        return str(Signed(self.sign, self.geared(inside)))


def set_rotation(work: ShaftWork, station: str) -> list[Signed]:
    """The rotation at which a support holds the shaft, or nothing where it is zero."""
    if not work.response.model.fixed.get(station):
        return []
    return [work.load(f"fixed.{station}")]


def torque(work: ShaftWork, segment: str) -> Value:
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

    ahead, behind = (onwards(Link(a[0], a[1], segment)) for a in (segment, segment[::-1]))
    if ahead is None or behind is None:
        return None
    chain = (*(link.reversed() for link in reversed(behind[1:])), *ahead)
    # The same chain must come out whichever of its segments is asked for.
    chain = min(
        (chain, tuple(link.reversed() for link in reversed(chain))),
        key=lambda path: (not path[0].segment, path[0].segment[:1] != path[0].station, path),
    )
    members = [response.members[link.segment] for link in chain if link.segment]
    straight = all(link.segment == link.station + link.to for link in chain)
    if not chain[0].segment or any(
        member.loaded and (member.tapered or not straight) for member in members
    ):
        return None
    return None if any(response.yields(member.name) for member in members) else chain


@once
def _pieces(work: ShaftWork, chain: tuple[Link, ...]) -> tuple[list[Piece], list[Signed]]:
    """Carry equilibrium along a chain. Also give what its twists must add up to."""
    pieces: list[Piece] = []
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
            pieces.append(Piece(link.segment, -forwards * behind, ratio, tuple(passed)))
            if work.response.members[link.segment].loaded:
                passed.append(loads.resultant(work, link.segment))
        else:
            near, far = loads.gear_sizes(work, link)
            work.explain(
                f"Gears ${link.station}$ and ${link.to}$ share one tooth force and roll on each "
                "other. Torque is multiplied, and rotation divided, by the ratio"
            )
            formula = f"{ratio} * {far} / {near}" if ratio else f"{far} / {near}"
            ratio, behind = work.define(f"k_{link.station}{link.to}", formula, NUMBER), -behind
    for sign, term in set_rotation(work, chain[-1].to):
        gap.insert(0, Signed(-behind * sign, f"{ratio} * {term}" if ratio else term))
    return pieces, gap


def _flexibilities(work: ShaftWork, segments: list[str], turned: bool) -> list[Value]:
    """Each segment's L/(GJ), without whatever is common to all and cancels."""
    sections = [section_of(work, segment) for segment in segments]
    first = sections[0].segment
    plain = not any(isinstance(s, LayeredSection) or getattr(s, "mixed", bool)() for s in sections)
    moduli = {s.modulus().si if s.member.has_modulus and plain else 0 for s in sections}
    cancels = not turned and len(moduli) == 1 and (plain or not sections[0].member.has_modulus)
    if cancels and all(
        s.segment.section == first.section and not s.member.tapered for s in sections
    ):
        work.say("Each twist is $TL/(GJ)$, and $GJ$ cancels, since it is the same throughout.")
        return [loads.length(work, segment) for segment in segments]
    polar_moments(work, segments)
    below = [
        "" if s.member.tapered else str(s.constant()) if cancels else s.rigidity() for s in sections
    ]
    work.say(
        "Each twist is $TL/(GJ)$. The material is the same throughout, so $G$ cancels, "
        "and a segment's flexibility can be taken as $f = L/J$."
        if cancels
        else "Each twist is $fT$, where $f = L/(GJ)$ is the segment's flexibility."
    )
    unit = work.system.unit("L^-3" if cancels else "rad/(F*L)")
    return [
        along_taper(s, f"f_{s.name}", None, not cancels, unit)
        if isinstance(s, TaperedSection)
        else work.define(f"f_{s.name}", f"{loads.length(work, s.name)} / {rigidity}", unit)
        for s, rigidity in zip(sections, below, strict=True)
    ]


@once
def _solve_chain(work: ShaftWork, chain: tuple[Link, ...]) -> dict[str, Value]:
    """One redundant, the torque in the first segment, found by the flexibility method."""
    start, end = chain[0].station, chain[-1].to
    name = statics.torque_name(work, chain[0].segment)
    unknown = work.unknown(name)
    work.say(
        f"Both ${start}$ and ${end}$ are held, so the shaft is statically indeterminate. "
        f"Take ${unknown.symbol}$ as the unknown."
    )
    pieces, gap = _pieces(work, chain)
    if len(pieces) > 1:
        work.say(f"Equilibrium between a cut in ${pieces[0].segment}$ and one further on gives")
    for piece in pieces[1:]:
        later = work.unknown(statics.torque_name(work, piece.segment))
        work.show(later.symbol, "= " + work.symbolic(piece.torque(unknown)))
    geared = ", referred through the gears," if pieces[-1].ratio else ""
    twists = (Signed(p.sign, p.geared(str(work.unknown(f"phi_{p.segment}")))) for p in pieces)
    work.say(
        f"Compatibility: the twists from ${start}$ to ${end}${geared} must "
        + ("make up the rotation that the supports impose." if gap else "add up to zero.")
    )
    work.show(work.symbolic(total(twists)), "= " + work.symbolic(total(gap)))
    flexibilities = _flexibilities(work, [piece.segment for piece in pieces], bool(gap))
    above, below = list(gap), []
    for piece, f in zip(pieces, flexibilities, strict=True):
        passed = list(piece.passed)
        if work.response.members[piece.segment].loaded:
            work.explain("Where the torque varies along a segment, its mean value sets the twist.")
            passed.append(Signed(1, loads.mean_load(work, piece.segment)))
        below.append(piece.geared(str(f), 2))
        if passed:
            above.append(Signed(1, f"{below[-1]} * {total(passed)}"))
    whole = f"({' + '.join(below)})"
    if len(below) > 2:  # the last line would otherwise be too wide for the page
        is_length = flexibilities[0].unit.dimension == LENGTH
        whole = str(
            work.define(f"{'L' if is_length else 'f'}_{start}{end}", whole, flexibilities[0].unit)
        )
    work.say(
        f"Put the torques into the condition of compatibility, and solve for ${unknown.symbol}$:"
    )
    first = work.define(name, f"{total(above)} / {whole}", TORQUE)
    torques = {pieces[0].segment: first}
    if len(pieces) > 1:
        work.say("Equilibrium then gives")
    for piece in pieces[1:]:
        name = statics.torque_name(work, piece.segment)
        torques[piece.segment] = work.define(name, piece.torque(first), TORQUE)
    return torques


def share_of_rotation(work: ShaftWork, segment: str) -> Value:
    """The twist of a segment of a shaft of one material, whose ends are turned and not loaded."""
    chain = _chain(work, segment)
    if chain is None or not all(link.segment == link.station + link.to for link in chain):
        raise Underived
    gap, flexibilities = _in_series(work, chain)
    formula = f"{gap} * {flexibilities[segment]} / ({' + '.join(map(str, flexibilities.values()))})"
    return work.define(f"phi_{segment}", formula, RADIAN)


@once
def _in_series(work: ShaftWork, chain: tuple[Link, ...]) -> tuple[str, dict[str, Value]]:
    pieces, gap = _pieces(work, chain)
    segments = [piece.segment for piece in pieces]
    work.say("Every segment carries the same torque, and their twists add up to the rotation.")
    return total(gap), dict(zip(segments, _flexibilities(work, segments, False), strict=True))
