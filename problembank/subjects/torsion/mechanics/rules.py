"""Typical mistakes, each as one wrong rule under which the same model is solved again.

To add one, name it in `Rule` and subclass `Mistake` with that name.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import StrEnum
from typing import TYPE_CHECKING

from problembank.subjects.errors import ModelError
from problembank.subjects.sections.catalogue import outer_areas
from problembank.subjects.sections.round import Layers, Round, Taper
from problembank.subjects.sections.solid import Solid
from problembank.subjects.sections.thin import ThinTube
from problembank.subjects.torsion.mechanics.layout import layout_of
from problembank.subjects.torsion.mechanics.model import Mesh, Model
from problembank.subjects.torsion.mechanics.theory import RIGHT, Theory

if TYPE_CHECKING:
    from problembank.subjects.torsion.mechanics.response import Response


class Rule(StrEnum):
    DIAMETER_FOR_RADIUS = "diameter-for-radius"
    APPLIED_FOR_INTERNAL = "applied-for-internal"
    SIGNS_DROPPED = "signs-dropped"
    SPEED_NOT_CONVERTED = "speed-not-converted"
    BORE_IGNORED = "bore-ignored"
    I_FOR_J = "i-for-j"
    WRONG_LIMIT = "wrong-limit"
    GEAR_RATIO = "gear-ratio"
    POLAR_FOR_NONCIRCULAR = "polar-for-noncircular"
    STIFFNESS_IGNORED = "stiffness-ignored"
    WRONG_ENCLOSED_AREA = "wrong-enclosed-area"


_MISTAKES: dict[Rule, Mistake] = {}


class Mistake(Theory):
    def __init_subclass__(cls, rule: Rule) -> None:
        _MISTAKES[rule] = cls()

    def could_change(self, model: Model) -> bool:
        """Whether it could change a result of this model. It must be cheap."""
        return False


def _has_round(model: Model) -> bool:
    return any(isinstance(s.section, Round | Taper | Layers) for s in model.segments)


class DiameterForRadius(Mistake, rule=Rule.DIAMETER_FOR_RADIUS):
    def radius(self, radius: float) -> float:
        return 2 * radius

    def reported_diameter(self, diameter: float) -> float:
        return diameter / 2

    def could_change(self, model: Model) -> bool:
        return _has_round(model) or bool(model.couplings)


class AppliedForInternal(Mistake, rule=Rule.APPLIED_FOR_INTERNAL):
    def internal_torque(self, response: Response, segment: str, from_equilibrium: float) -> float:
        if any(response.segments[segment].distributed):
            return from_equilibrium
        layout = response.layout
        for station in layout.looking_out(segment):
            applied = response.applied.get(station)
            if applied and station not in response.model.fixed:
                shaft = layout.shaft_of[segment[0]]
                if segment in layout.redundant or station not in shaft:
                    return math.copysign(applied, from_equilibrium)
                return applied if shaft.index(station) > shaft.index(segment[0]) else -applied
        return from_equilibrium

    def could_change(self, model: Model) -> bool:
        loads = len(model.torques) + len(model.power) + len(model.wrenches)
        if len(model.segments) < 2 or not loads:
            return False
        spread = any(any(segment.distributed) for segment in model.segments)
        return loads > 1 or len(model.fixed) > 1 or bool(model.gears) or spread


class SignsDropped(Mistake, rule=Rule.SIGNS_DROPPED):
    def signed(self, value: float) -> float:
        return abs(value)

    def could_change(self, model: Model) -> bool:
        # Whatever is loaded has a reaction, or a second load, of the opposite sign.
        loaded = model.torques or model.power or model.wrenches or any(model.fixed.values())
        return bool(loaded or model.speed) or any(any(s.distributed) for s in model.segments)


class SpeedNotConverted(Mistake, rule=Rule.SPEED_NOT_CONVERTED):
    """Changes nothing here: only the caller knows the unit in which the speed was given."""


class BoreIgnored(Mistake, rule=Rule.BORE_IGNORED):
    def bore(self, bore: float) -> float:
        return 0.0

    def could_change(self, model: Model) -> bool:
        return any(
            any(layer.bore for layer in section.layers)
            if isinstance(section, Layers)
            else isinstance(section, Round | Taper) and section.bore
            for section in (segment.section for segment in model.segments)
        )


class IForJ(Mistake, rule=Rule.I_FOR_J):
    def polar_moment(self, polar_moment: float) -> float:
        return polar_moment / 2

    def could_change(self, model: Model) -> bool:
        return _has_round(model)


class WrongLimit(Mistake, rule=Rule.WRONG_LIMIT):
    def governing(self, required: Sequence[float]) -> float:
        return min(required)


class GearRatio(Mistake, rule=Rule.GEAR_RATIO):
    def gear_sizes(self, mesh: Mesh) -> tuple[float, float]:
        return mesh.second_size, mesh.first_size

    def could_change(self, model: Model) -> bool:
        return bool(model.gears)


class PolarForNoncircular(Mistake, rule=Rule.POLAR_FOR_NONCIRCULAR):
    def solid_constants(self, section: Solid) -> tuple[float, float]:
        return section.polar_moment_of_area, section.polar_moment_of_area / section.outer_radius

    def could_change(self, model: Model) -> bool:
        return any(isinstance(segment.section, Solid) for segment in model.segments)


class StiffnessIgnored(Mistake, rule=Rule.STIFFNESS_IGNORED):
    def sharing(self, stiffnesses: Sequence[float]) -> Sequence[float]:
        return [sum(stiffnesses) / len(stiffnesses)] * len(stiffnesses)

    def could_change(self, model: Model) -> bool:
        layered = any(isinstance(segment.section, Layers) for segment in model.segments)
        return layered or len(layout_of(model).redundant) > 1


class WrongEnclosedArea(Mistake, rule=Rule.WRONG_ENCLOSED_AREA):
    """The area inside the outer surface; where the outline is unknown, that of the material."""

    def enclosed_areas(self, tube: ThinTube) -> tuple[float, ...]:
        if tube.shape:
            return outer_areas(tube)
        return tuple(
            sum(wall.length * wall.thickness for wall in tube.walls if cell in wall.cells)
            for cell in range(1, len(tube.areas) + 1)
        )

    def could_change(self, model: Model) -> bool:
        return any(isinstance(segment.section, ThinTube) for segment in model.segments)


def theory_for(rule: Rule | None) -> Theory:
    if rule is None:
        return RIGHT
    if rule not in _MISTAKES:
        raise ModelError(f"there is no rule called {rule}", f"Use one of: {', '.join(Rule)}.")
    return _MISTAKES[rule]


def rules_for(model: Model) -> tuple[Rule, ...]:
    """The wrong rules that could change a result of this model."""
    return tuple(rule for rule, mistake in _MISTAKES.items() if mistake.could_change(model))
