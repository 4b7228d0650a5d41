"""The steps that work each function of a template, under the function's name."""

from __future__ import annotations

from problembank.working import (
    joints,
    loads,
    plastic_law,
    sections,
    sizing,
    stresses,
    torques,
    twists,
    unloading,
)
from problembank.working.members import section_of
from problembank.working.sheet import Value
from problembank.working.thin_walls import TubeSection
from problembank.working.work import Method, Work, once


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
    return sections.coefficient(work, number, ratio)


METHODS = {
    "polar_moment": Method(_polar_moment, "J"),
    "section_modulus": Method(_section_modulus, "Z"),
    "enclosed_area": Method(_enclosed_area, "A_m"),
    "yield_torque": Method(_yield_torque, "T_Y"),
    "plastic_torque": Method(plastic_law.plastic_torque, "T_P"),
    "torque": Method(stresses.torque, "T"),
    "stress": Method(stresses.stress, "tau"),
    "strain": Method(stresses.strain, "gamma"),
    "max_stress": Method(stresses.max_stress, "tau_max"),
    "twist": Method(twists.twist, "phi"),
    "twist_rate": Method(twists.twist_rate, "theta"),
    "reaction": Method(torques.reaction, "T"),
    "applied_torque": Method(loads.applied_torque, "T"),
    "speed": Method(loads.speed, "omega"),
    "gear_force": Method(torques.gear_force, "F"),
    "shear_flow": Method(stresses.shear_flow, "q"),
    "elastic_core": Method(unloading.elastic_core, "rho_Y"),
    "residual_stress": Method(unloading.residual_stress, "tau_res"),
    "permanent_twist": Method(unloading.permanent_twist, "phi_p"),
    "stress_concentration": Method(joints.stress_concentration, "K"),
    "fillet_stress": Method(joints.fillet_stress, "tau"),
    "bolt_force": Method(joints.bolt_force, "F_b"),
    "bolt_stress": Method(joints.bolt_stress, "tau_b"),
    "min_diameter": Method(sizing.min_diameter, "d_min"),
    "max_bore": Method(sizing.max_bore, "d_i_max"),
    "fillet_factor": Method(joints.fillet_factor, "K"),
    "rectangle_c1": Method(lambda work, ratio: _coefficient(work, 1, ratio), "c_1"),
    "rectangle_c2": Method(lambda work, ratio: _coefficient(work, 2, ratio), "c_2"),
}
