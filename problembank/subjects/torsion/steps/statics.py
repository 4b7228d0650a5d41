"""The method of sections, for each segment with a side on which no support acts."""

from __future__ import annotations

from problembank.subjects.torsion.mechanics.layout import Link
from problembank.subjects.torsion.steps import diagrams, loads
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import TORQUE
from problembank.working.sheet import Signed, Value, total
from problembank.working.work import once

_SIZES = " An applied torque that acts in the negative sense enters each sum with a minus sign."
_SUM_OF_MOMENTS = r"\sum M_x = 0:\quad "


@once
def state_signs(work: ShaftWork) -> None:
    if not work.unsigned:
        shaft, *rest = work.response.layout.shafts
        opposed = min(work.response.applied.values(), default=0) < 0
        others = ", and the same way on every shaft" if rest else ""
        work.say(
            f"Take $x$ from ${shaft[0]}$ towards ${shaft[-1]}${others}. Torques and rotations are "
            "positive by the right-hand rule about $x$, and an internal torque is positive when "
            "its vector points out of the cut face." + _SIZES * opposed
        )


def torque_name(work: ShaftWork, segment: str) -> str:
    """Where the torque varies, it is that at the segment's start."""
    return f"T_{segment}(0)" if work.response.members[segment].loaded else f"T_{segment}"


def gear_name(work: ShaftWork, link: Link) -> str:
    meshes = sum(not other.segment for other in work.response.layout.links[link.station])
    return f"M_{link.station}" + (f"_{link.to}" if meshes > 1 else "")


def balance(work: ShaftWork, terms: list[Signed]) -> None:
    """Show an equation of equilibrium."""
    if not work.unsigned:
        work.show(_SUM_OF_MOMENTS + work.symbolic(total(terms)), "= 0")


def acting_on(
    work: ShaftWork, stations: str, barred: Link | None = None
) -> list[tuple[str, Signed]]:
    """Each torque on a run of stations, with the station or segment at which it acts."""
    response = work.response
    found = []
    for index, station in enumerate(stations):
        if load := loads.applied(work, station):
            found.append((station, load))
        for link in response.layout.links[station]:
            if not link.segment and link != barred:
                found.append((station, Signed(1, gear_torque(work, link))))
        segment = stations[index : index + 2]
        if len(segment) == 2 and response.members[segment].loaded:
            found.append((segment, loads.resultant(work, segment)))
    return found


@once
def far_gear_torque(work: ShaftWork, link: Link) -> Value:
    """The torque on the gear at the far end of a link, from the equilibrium of its shaft."""
    shaft, back = work.response.layout.shaft_of[link.to], link.reversed()
    terms = [term for _, term in acting_on(work, shaft, back)]
    if work.unsigned and terms and isinstance(terms[0].term, Value):
        return terms[0].term
    name = gear_name(work, back)
    unknown = work.unknown(name)
    work.say(
        f"Shaft ${shaft[0]}{shaft[-1]}$ is in equilibrium under its loads and the torque "
        f"${unknown.symbol}$ that the mesh puts on gear ${link.to}$:"
    )
    balance(work, [*terms, Signed(1, unknown)])
    return work.define(name, total(terms, -1), TORQUE)


@once
def gear_torque(work: ShaftWork, link: Link) -> Value:
    """The torque on the near gear of a link beyond which there is no support."""
    other = far_gear_torque(work, link)
    near, far = loads.gear_sizes(work, link)
    work.say(
        f"The same tooth force acts on gears ${link.to}$ and ${link.station}$, so their torques "
        f"are in proportion to their {loads.sized_by(work, link)}"
        + (":" if work.unsigned else ", and have the same sense:")
    )
    return work.define(gear_name(work, link), f"{other} * {near} / {far}", TORQUE)


def _free_side(work: ShaftWork, segment: str) -> str:
    """The side of a cut with no support; where both are so, the one with less on it."""
    response = work.response
    layout = response.layout
    if layout.redundant or not any(segment[0] in train for train in layout.free_trains):
        start_is_free = any(cut[:3] == (*segment, segment) for cut in layout.cuts)
        return "left" if start_is_free else "right"

    def effort(start: str, barred: str) -> int:
        links = layout.spread(start, barred=barred)
        spread = sum(response.members[x.segment].loaded if x.segment else 2 for x in links)
        return spread + sum(at in response.applied for at in (start, *(x.to for x in links)))

    return "left" if effort(*segment) <= effort(segment[1], segment[0]) else "right"


@once
def cut(work: ShaftWork, segment: str) -> Value:
    """The torque at the start of a segment."""
    response = work.response
    shaft, side = response.layout.shaft_of[segment[0]], _free_side(work, segment)
    split = shaft.index(segment[1])
    state_signs(work)
    acting = acting_on(work, shaft[:split] if side == "left" else shaft[split:])
    varies = response.members[segment].loaded
    if varies and side == "right":
        acting.insert(0, (segment, loads.resultant(work, segment)))
    name, terms = torque_name(work, segment), [term for _, term in acting]
    where = f"${segment}$ just to the right of ${segment[0]}$" if varies else f"${segment}$"
    if not terms:
        work.say(f"Cut {where}. No torque acts to the {side} of the cut, so")
        return work.state(name, 0.0, TORQUE)
    if work.unsigned:
        work.say(f"Cut {where}. The internal torque balances the one torque to the {side}:")
        return work.define(name, total(terms), TORQUE)
    work.say(f"Cut {where}, and take the part to the {side} as a free body:")
    if not varies:
        _sketch(work, segment, side, acting)
    outwards = 1 if side == "left" else -1
    balance(work, [*terms, Signed(outwards, work.unknown(name))])
    return work.define(name, total(terms, -outwards), TORQUE)


def _sketch(work: ShaftWork, segment: str, side: str, acting: list[tuple[str, Signed]]) -> None:
    """Draw the first free body that has one arrow at a station, and none between stations."""
    arrows = tuple(
        (at, sign, term.name)
        for at, (sign, term) in acting
        if len(at) == 1 and isinstance(term, Value) and term.name
    )
    if len({at for at, _, _ in arrows}) == len(acting) and not work.done.get(_sketch):
        work.done[_sketch] = True
        shaft = work.response.layout.shaft_of[segment[0]]
        work.blocks.append(diagrams.free_body(shaft, segment, side, arrows, f"T_{segment}"))


def at_end(work: ShaftWork, segment: str, start: Value) -> Value:
    """The torque at the end of a segment, from that at its start."""
    return _after_load(work, segment, start) if work.response.members[segment].loaded else start


@once
def _after_load(work: ShaftWork, segment: str, start: Value) -> Value:
    terms = [Signed(1, start), loads.resultant(work, segment).times(-1)]
    work.say(f"At the other end of ${segment}$, just to the left of ${segment[1]}$,")
    return work.define(f"T_{segment}(L)", total(terms), TORQUE)


def determinate_at(work: ShaftWork, station: str) -> list[Signed]:
    """The torques on a station that statics gives: its load, and those of free branches."""
    layout = work.response.layout
    terms = list(filter(None, [loads.applied(work, station)]))
    for link in layout.links[station]:
        if link.reversed() not in layout.cuts:
            continue
        if not link.segment:
            terms.append(Signed(1, gear_torque(work, link)))
        elif link.segment[0] == station:
            terms.append(Signed(1, cut(work, link.segment)))
        else:
            terms.append(Signed(-1, at_end(work, link.segment, cut(work, link.segment))))
    return terms
