"""The functions that read the model. Each bears the name of what it calls in the solver."""

from __future__ import annotations

from problembank.bank.expressions.functions import FUNCTIONS, Function, Kind
from problembank.units import (
    ANGULAR_SPEED,
    AREA,
    FORCE,
    LENGTH,
    NUMBER,
    POLAR_MOMENT,
    STRESS,
    TORQUE,
    VOLUME,
    Dimension,
)

_ARGUMENTS: dict[str, Kind] = {
    **dict.fromkeys(("segment", "station", "relative_to"), "text"),
    **dict.fromkeys(("at", "radius"), LENGTH),
    **dict.fromkeys(("layer", "wall", "cell"), NUMBER),
}
COUNTED_ARGUMENTS = ("layer", "wall", "cell")


def _of_segment(result: Dimension, *options: str) -> Function:
    arguments = {name: _ARGUMENTS[name] for name in ("segment", *options)}
    return Function(arguments, result, needs="segment")


def _solved(result: Dimension, *names: str) -> Function:
    arguments = {name: _ARGUMENTS[name] for name in names}
    return Function(arguments, result, min(len(names), 1), needs="solution")


MODEL_FUNCTIONS = {
    "polar_moment": _of_segment(POLAR_MOMENT, "at", "layer"),
    "section_modulus": _of_segment(VOLUME),
    "enclosed_area": _of_segment(AREA, "cell"),
    "yield_torque": _of_segment(TORQUE),
    "plastic_torque": _of_segment(TORQUE),
    "torque": _solved(TORQUE, "segment", "at", "layer"),
    "stress": _solved(STRESS, "segment", "radius", "at", "layer", "wall"),
    "strain": _solved(NUMBER, "segment", "radius", "at", "layer", "wall"),
    "max_stress": _solved(STRESS),
    "twist": _solved(NUMBER, "station", "relative_to"),
    "twist_rate": _solved(Dimension(length=-1), "segment", "at"),
    "reaction": _solved(TORQUE, "station"),
    "applied_torque": _solved(TORQUE, "station"),
    "speed": _solved(ANGULAR_SPEED, "station"),
    "gear_force": _solved(FORCE, "station"),
    "shear_flow": _solved(Dimension(force=1, length=-1), "segment", "cell", "wall"),
    "elastic_core": _solved(LENGTH, "segment", "layer"),
    "residual_stress": _solved(STRESS, "segment", "radius", "layer"),
    "permanent_twist": _solved(NUMBER, "station", "relative_to"),
    "stress_concentration": _solved(NUMBER, "station"),
    "fillet_stress": _solved(STRESS, "station"),
    "bolt_force": _solved(FORCE, "station"),
    "bolt_stress": _solved(STRESS, "station"),
}
ALL_FUNCTIONS = FUNCTIONS | MODEL_FUNCTIONS

SIZING = frozenset({"min_diameter", "max_bore"})
ANGLES = frozenset({"twist", "permanent_twist", "asin", "acos", "atan", "atan2"})
PLASTIC = frozenset(
    {"yield_torque", "plastic_torque", "elastic_core", "residual_stress", "permanent_twist"}
)
SIGNED_BY_THE_AXIS = frozenset(
    {"torque", "twist", "twist_rate", "reaction", "applied_torque", "permanent_twist", "speed"}
)
