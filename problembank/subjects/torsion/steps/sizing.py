"""Sizing a round shaft by each limit, and finding which governs."""

from __future__ import annotations

from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import LENGTH
from problembank.working.sheet import Value
from problembank.working.work import once

_STRESS = r"The limit on stress, with $\tau = Tc/J$,"
_TWIST = r"The limit on twist, with $\phi = TL/(GJ)$,"


def _governing(
    work: ShaftWork, name: str, formulas: dict[str, str], which: str, asks: str
) -> Value:
    sizes = {}
    for limit, formula in formulas.items():
        work.say(f"{_STRESS if limit == 'stress' else _TWIST} {asks}")
        below = {"stress": "tau", "twist": "phi"}[limit]
        own = f"{'d' if which == 'max' else 'd_i'}_{below}" if len(formulas) > 1 else name
        sizes[limit] = work.define(own, formula, LENGTH)
    if len(sizes) == 1:
        return sizes.popitem()[1]
    limit = (max if which == "max" else min)(sizes, key=lambda limit: sizes[limit].si)
    size = "larger diameter" if which == "max" else "smaller bore"
    work.say(f"Only the {size} meets both limits, so {limit} governs:")
    return work.define(name, f"{which}({sizes['stress']}, {sizes['twist']})", LENGTH)


@once
def min_diameter(
    work: ShaftWork,
    name: str,
    torque: Value,
    stress: Value | None = None,
    twist: Value | None = None,
    length: Value | None = None,
    G: Value | None = None,
    bore_ratio: Value | None = None,
) -> Value:
    T, hollow, formulas = work.size(torque), "", {}
    if bore_ratio and bore_ratio.si:
        hollow = f" * (1 - {bore_ratio}^4)"
        J = work.symbolic(f"pi * {work.unknown('d')}^4{hollow}") + "/32"
        work.explain(
            f"A tube whose bore is ${bore_ratio.stated()}$ times its diameter has $J = {J}$."
        )
    else:
        work.explain(r"A solid shaft of diameter $d$ has $c = d/2$ and $J = \pi d^4/32$.")
    if stress:
        formulas["stress"] = f"cbrt(16 * {T} / (pi * {stress}{hollow}))"
    if twist:
        formulas["twist"] = f"(32 * {T} * {length} / (pi * {G} * {twist}{hollow}))^(1/4)"
    return _governing(work, name, formulas, "max", "needs")


@once
def max_bore(
    work: ShaftWork,
    name: str,
    torque: Value,
    diameter: Value,
    stress: Value | None = None,
    twist: Value | None = None,
    length: Value | None = None,
    G: Value | None = None,
) -> Value:
    T, formulas = work.size(torque), {}
    J = work.symbolic(f"pi * ({diameter}^4 - {work.unknown('d_i')}^4)") + "/32"
    work.explain(f"A tube with a bore $d_i$ has $J = {J}$.")
    if stress:
        formulas["stress"] = f"({diameter}^4 - 16 * {T} * {diameter} / (pi * {stress}))^(1/4)"
    if twist:
        formulas["twist"] = f"({diameter}^4 - 32 * {T} * {length} / (pi * {G} * {twist}))^(1/4)"
    return _governing(work, name, formulas, "min", "allows")
