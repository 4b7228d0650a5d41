"""The size of a round shaft that just meets a limit on stress, on twist, or on both."""

from __future__ import annotations

import math

from problembank.subjects.errors import ModelError, RangeError, require_positive
from problembank.subjects.noise import net
from problembank.subjects.torsion.mechanics.rules import Rule, theory_for


def min_diameter(
    *,
    torque: float,
    stress: float | None = None,
    twist: float | None = None,
    length: float | None = None,
    G: float | None = None,
    bore_ratio: float = 0,
    rule: Rule | None = None,
) -> float:
    """The least outer diameter. `bore_ratio` is the bore over the diameter."""
    theory = theory_for(rule)
    for_twist = _check_limits(torque, stress, twist, length, G)
    if not 0 <= bore_ratio < 1:
        raise RangeError(
            "the bore ratio is not between 0 and 1", "Give the bore over the outer diameter."
        )
    shape = theory.polar_moment(math.pi * (1 - theory.bore(bore_ratio) ** 4) / 32)  # J/d⁴
    required = []
    if stress is not None:
        required.append(math.cbrt(abs(torque) / (2 * shape * stress)))
    if for_twist is not None:
        required.append((for_twist / shape) ** 0.25)
    return theory.reported_diameter(theory.governing(required))


def max_bore(
    *,
    torque: float,
    diameter: float,
    stress: float | None = None,
    twist: float | None = None,
    length: float | None = None,
    G: float | None = None,
    rule: Rule | None = None,
) -> float:
    """The widest bore in a shaft of a given outer diameter."""
    theory = theory_for(rule)
    for_twist = _check_limits(torque, stress, twist, length, G)
    require_positive("", diameter=diameter)
    required = [] if for_twist is None else [for_twist]
    if stress is not None:
        required.append(abs(torque) * diameter / 2 / stress)
    spare = net(diameter**4, -theory.governing(required) / theory.polar_moment(math.pi / 32))
    if spare < 0:
        raise RangeError(
            "even a solid shaft of this diameter exceeds the limit, so it can have no bore",
            "Make the diameter larger, or the torque smaller.",
        )
    return theory.reported_diameter(math.sqrt(math.sqrt(spare)))


def _check_limits(
    torque: float, stress: float | None, twist: float | None, length: float | None, G: float | None
) -> float | None:
    """Refuse limits that cannot size a shaft; return the J = TL/(Gφ) that one on twist needs."""
    if stress is None and twist is None:
        raise ModelError("there is no limit to size the shaft to", "Give stress=, twist= or both.")
    if twist is not None and (length is None or G is None):
        raise ModelError(
            "a limit on twist needs the shaft's length and shear modulus", "Give length= and G=."
        )
    require_positive(
        "",
        size_of_the_torque=abs(torque),
        allowable_stress=stress,
        allowable_twist=twist,
        length=length,
        shear_modulus=G,
    )
    if twist is None or length is None or G is None:
        return None
    return abs(torque) * length / (G * twist)
