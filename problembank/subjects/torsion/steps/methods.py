"""The steps that work each function of a template, under the function's name."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from problembank.subjects.torsion.mechanics import Round
from problembank.subjects.torsion.steps import (
    joints,
    loads,
    plastic_law,
    sizing,
    solids,
    stresses,
    torques,
    twists,
    unloading,
)
from problembank.subjects.torsion.steps.members import section_of
from problembank.subjects.torsion.steps.thin_walls import TubeSection
from problembank.working.lines import agree
from problembank.working.sheet import Signed, Value
from problembank.working.work import Method, Work, once

_ARGUMENT_NAMES = {
    "at": "x", "torque": "T", "stress": "tau_allow", "twist": "phi_allow", "length": "L",
    "bore_ratio": "k", "diameter": "d", "large": "D", "small": "d", "radius": "r", "ratio": "k",
}  # fmt: skip


def _usual_name(work: Work, key: str, arguments: Mapping[str, Any]) -> str:
    if key != "radius" or "segment" not in arguments:
        return _ARGUMENT_NAMES.get(key, key)
    section = section_of(work, arguments["segment"])
    shape = section.segment.section
    if isinstance(shape, Round):
        for name, diameter in (("c", shape.diameter), ("c_i", shape.bore)):
            if diameter and agree(2 * arguments[key], diameter):
                return name + section.own
    return "rho"


def _method(steps: Callable[..., Value | Signed], name: str) -> Method:
    return Method(steps, name, _usual_name)


def _polar_moment(
    work: Work, segment: str, at: Value | None = None, layer: int | None = None
) -> Value:
    return section_of(work, segment).constant(at, layer)


@once
def _section_modulus(work: Work, segment: str) -> Value:
    return section_of(work, segment).section_modulus()


def _enclosed_area(work: Work, segment: str, cell: int = 1) -> Value:
    section = section_of(work, segment)
    assert isinstance(section, TubeSection)
    return section.area(cell)


def _yield_torque(work: Work, segment: str) -> Value:
    return section_of(work, segment).yield_torque()


@once
def _coefficient(work: Work, number: int, ratio: Value) -> Value:
    return solids.coefficient(work, number, ratio)


METHODS = {
    "polar_moment": _method(_polar_moment, "J"),
    "section_modulus": _method(_section_modulus, "Z"),
    "enclosed_area": _method(_enclosed_area, "A_m"),
    "yield_torque": _method(_yield_torque, "T_Y"),
    "plastic_torque": _method(plastic_law.plastic_torque, "T_P"),
    "torque": _method(stresses.torque, "T"),
    "stress": _method(stresses.stress, "tau"),
    "strain": _method(stresses.strain, "gamma"),
    "max_stress": _method(stresses.max_stress, "tau_max"),
    "twist": _method(twists.twist, "phi"),
    "twist_rate": _method(twists.twist_rate, "theta"),
    "reaction": _method(torques.reaction, "T"),
    "applied_torque": _method(loads.applied_torque, "T"),
    "speed": _method(loads.speed, "omega"),
    "gear_force": _method(torques.gear_force, "F"),
    "shear_flow": _method(stresses.shear_flow, "q"),
    "elastic_core": _method(unloading.elastic_core, "rho_Y"),
    "residual_stress": _method(unloading.residual_stress, "tau_res"),
    "permanent_twist": _method(unloading.permanent_twist, "phi_p"),
    "stress_concentration": _method(joints.stress_concentration, "K"),
    "fillet_stress": _method(joints.fillet_stress, "tau"),
    "bolt_force": _method(joints.bolt_force, "F_b"),
    "bolt_stress": _method(joints.bolt_stress, "tau_b"),
    "min_diameter": Method(sizing.min_diameter, "d_min", _usual_name, renamed=True),
    "max_bore": Method(sizing.max_bore, "d_i_max", _usual_name, renamed=True),
    "fillet_factor": _method(joints.fillet_factor, "K"),
    "rectangle_c1": _method(lambda work, ratio: _coefficient(work, 1, ratio), "c_1"),
    "rectangle_c2": _method(lambda work, ratio: _coefficient(work, 2, ratio), "c_2"),
}
