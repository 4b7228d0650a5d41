"""Shoulder fillets and bolted couplings."""

from __future__ import annotations

from problembank.subjects.torsion.mechanics import joints
from problembank.subjects.torsion.steps import plastic_law, statics, torques
from problembank.subjects.torsion.steps.sections import Place, TaperedSection
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.units import AREA, FORCE, LENGTH, NO_UNIT, NUMBER, STRESS
from problembank.working.sheet import Signed, Value, total
from problembank.working.work import once


@once
def fillet_factor(
    work: ShaftWork, large: Value, small: Value, radius: Value, name: str = "K"
) -> Value:
    work.say("The Peterson/Pilkey fit gives $K$ from the height of the shoulder and two ratios:")
    h = work.define("h", f"({large} - {small}) / 2", LENGTH)
    x, y = (
        work.define("x", f"{h} / {radius}", NUMBER),
        work.define("y", f"2 * {h} / {large}", NUMBER),
    )
    terms = []
    for power, fit in enumerate(joints.FILLET_FIT):
        factors = zip(fit, ("", f" * sqrt({x})", f" * {x}"), strict=True)
        formula = total(Signed(1 if k > 0 else -1, f"{abs(k)}{factor}") for k, factor in factors)
        C = work.define(f"C_{power + 1}", formula, NUMBER)
        terms.append(f"{C}" + ("", f" * {y}", f" * {y}^2", f" * {y}^3")[power])
    return work.define(name, " + ".join(terms), NUMBER)


def _diameter(work: ShaftWork, side: joints.Side) -> Value:
    section = plastic_law.round_section(work, side.member.name)
    if isinstance(section, TaperedSection):
        return section.ends()[int(side.fraction)]
    return section.diameter()


def _torque(work: ShaftWork, side: joints.Side) -> Value:
    start = torques.start_torque(work, side.member.name)
    return work.size(statics.at_end(work, side.member.name, start) if side.fraction else start)


@once
def stress_concentration(work: ShaftWork, station: str) -> Value:
    key = f"fillets.{station}"
    name = "K" if len(work.response.model.fillets) == 1 else f"K_{station}"
    if f"{key}.factor" in work.entries:
        return work.entry(f"{key}.factor")
    if work.plan.naming.is_given("stress_concentration", "fillet_factor"):
        factor = work.variant.call("stress_concentration", {"station": station})
        return work.given(name, factor, NO_UNIT, exact=False)
    sides = sorted(joints.sides(work.response, station), key=lambda side: side.diameter)
    small, large = (_diameter(work, side) for side in sides)
    return fillet_factor(work, large, small, work.entry(f"{key}.radius"), name)


def _nominal_stress(work: ShaftWork, station: str, side: joints.Side) -> Value:
    section, T = plastic_law.round_section(work, side.member.name), _torque(work, side)
    if not side.member.tapered and not side.member.loaded:
        return section.stress(T, Place())
    d, bore = _diameter(work, side), section.bore()
    work.say(f"At the end of ${section.name}$ that lies at ${station}$, the stress would be")
    formula = f"16 * {T} * {d} / (pi * ({d}^4 - {bore}^4))" if bore else f"16 * {T} / (pi * {d}^3)"
    return work.define(f"tau_nom_{station}", formula, STRESS)


@once
def fillet_stress(work: ShaftWork, station: str) -> Value:
    side = joints.shoulder(work.response, station)[0]
    nominal = _nominal_stress(work, station, side)
    K = stress_concentration(work, station)
    given = K.exact or work.plan.naming.is_given("stress_concentration", "fillet_factor")
    work.say(
        f"The fillet raises the nominal stress, that of ${side.member.name}$, "
        f"by the {'given ' * given}factor ${K.stated()}$:"
    )
    return work.define(f"tau_{station}", f"{K} * {nominal}", STRESS)


def _below(work: ShaftWork, station: str) -> str:
    return f"_{station}" if len(work.response.model.couplings) > 1 else ""


@once
def bolt_force(work: ShaftWork, station: str) -> Value:
    key, below = f"couplings.{station}", _below(work, station)
    T = _torque(work, joints.sides(work.response, station)[0])
    bolts, circle = (
        work.entry(f"{key}.bolts"),
        work.entry(f"{key}.circle"),
    )
    work.say("The bolts share the torque equally, each at the radius of the bolt circle:")
    R = work.define("R" + below, f"{circle} / 2", LENGTH)
    return work.define("F_b" + below, f"{T} / ({bolts} * {R})", FORCE)


@once
def bolt_stress(work: ShaftWork, station: str) -> Value:
    force, below = bolt_force(work, station), _below(work, station)
    d = work.entry(f"couplings.{station}.diameter")
    work.say("Each bolt is sheared across one section:")
    area = work.define("A_b" + below, f"pi * {d}^2 / 4", AREA)
    return work.define("tau_b" + below, f"{force} / {area}", STRESS)
