"""Sizing a round shaft by each limit, and finding which governs."""

from __future__ import annotations

from typing import NamedTuple

from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH
from problembank.working.variables import Variable
from problembank.working.work import once


class _Sought(NamedTuple):
    """A size to find: its symbol, the function that picks it, and its sentences for each limit."""

    letter: str
    pick: str
    by_stress: str
    by_twist: str
    stress_governs: str
    twist_governs: str


_DIAMETER = _Sought(
    "d",
    "max",
    r"The limit on stress, with $\tau = Tc/J$, needs",
    r"The limit on twist, with $\phi = TL/(GJ)$, needs",
    "Only the larger diameter meets both limits, so stress governs:",
    "Only the larger diameter meets both limits, so twist governs:",
)
_BORE = _Sought(
    "d_i",
    "min",
    r"The limit on stress, with $\tau = Tc/J$, allows",
    r"The limit on twist, with $\phi = TL/(GJ)$, allows",
    "Only the smaller bore meets both limits, so stress governs:",
    "Only the smaller bore meets both limits, so twist governs:",
)


def _governing(
    work: ShaftWork, name: str, sought: _Sought, by_stress: str, by_twist: str
) -> Variable:
    """The size from the formula for each limit, which is "" where there is no such limit."""
    if not by_stress or not by_twist:
        work.lead_in(sought.by_stress if by_stress else sought.by_twist)
        return work.define(name, by_stress or by_twist, LENGTH)
    work.lead_in(sought.by_stress)
    for_stress = work.define(f"{sought.letter}_tau", by_stress, LENGTH)
    work.lead_in(sought.by_twist)
    for_twist = work.define(f"{sought.letter}_phi", by_twist, LENGTH)
    if sought is _DIAMETER:
        stress_governs = for_stress.si >= for_twist.si
    else:
        stress_governs = for_stress.si <= for_twist.si
    work.lead_in(sought.stress_governs if stress_governs else sought.twist_governs)
    return work.define(name, f"{sought.pick}({for_stress}, {for_twist})", LENGTH)


@once
def min_diameter(
    work: ShaftWork,
    name: str,
    torque: Variable,
    stress: Variable | None = None,
    twist: Variable | None = None,
    length: Variable | None = None,
    G: Variable | None = None,
    bore_ratio: Variable | None = None,
) -> Variable:
    T = work.size(torque)
    hollow = by_stress = by_twist = ""
    if bore_ratio and bore_ratio.si:
        hollow = f" * (1 - {bore_ratio}^4)"
        J = work.symbolic(f"pi * {work.unknown('d')}^4{hollow}") + "/32"
        if work.first_time("tube to size", bore_ratio):
            work.say(
                f"A tube whose bore is ${bore_ratio.stated()}$ times its diameter has $J = {J}$."
            )
    elif work.first_time("rod to size"):
        work.say(r"A solid shaft of diameter $d$ has $c = d/2$ and $J = \pi d^4/32$.")
    if stress:
        by_stress = f"cbrt(16 * {T} / (pi * {stress}{hollow}))"
    if twist:
        by_twist = f"(32 * {T} * {length} / (pi * {G} * {twist}{hollow}))^(1/4)"
    return _governing(work, name, _DIAMETER, by_stress, by_twist)


@once
def max_bore(
    work: ShaftWork,
    name: str,
    torque: Variable,
    diameter: Variable,
    stress: Variable | None = None,
    twist: Variable | None = None,
    length: Variable | None = None,
    G: Variable | None = None,
) -> Variable:
    T = work.size(torque)
    by_stress = by_twist = ""
    J = work.symbolic(f"pi * ({diameter}^4 - {work.unknown('d_i')}^4)") + "/32"
    if work.first_time("bore to size", diameter):
        work.say(f"A tube with a bore $d_i$ has $J = {J}$.")
    if stress:
        by_stress = f"({diameter}^4 - 16 * {T} * {diameter} / (pi * {stress}))^(1/4)"
    if twist:
        by_twist = f"({diameter}^4 - 32 * {T} * {length} / (pi * {G} * {twist}))^(1/4)"
    return _governing(work, name, _BORE, by_stress, by_twist)
