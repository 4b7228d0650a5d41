"""The wrong answers that typical mistakes lead to: the same problem, solved under a wrong rule."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from problembank.bank.expressions.functions import Value
from problembank.bank.expressions.nodes import Name, Number, unsigned
from problembank.bank.model_functions import MODEL_FUNCTIONS, SIZING
from problembank.bank.template import PartRule, Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.subjects.torsion import mechanics
from problembank.subjects.torsion.model import fixed_stations
from problembank.units import ANGULAR_SPEED, LENGTH, NUMBER, STRESS, TORQUE, Unit


class Wrong(NamedTuple):
    """A wrong answer, in SI units."""

    id: str
    value: Value
    feedback: str


@dataclass(frozen=True)
class Slip:
    """A wrong rule. The solver applies it, unless `swaps` names functions taken for each other."""

    id: str
    feedback: str
    swaps: tuple[str, str] | None = None

    @cached_property
    def rule(self) -> mechanics.Rule | None:
        return None if self.swaps or self is _SPEED else mechanics.Rule(self.id)


_SPEED = Slip(
    "speed-not-converted",
    "P = Tω needs ω in rad/s: multiply rpm by 2π/60, or a frequency in Hz by 2π.",
)
_GOVERNS = "Work out each limit separately, then take the one that keeps all of them satisfied."

# Where two lead to the same number, the earlier one is named.
SLIPS = (
    Slip(
        "diameter-for-radius",
        "Check radius against diameter: c in τ = Tc/J is the radius, and d = 2c.",
    ),
    Slip(
        "applied-for-internal",
        "Use the internal torque, not the nearest applied one: cut the segment and sum all the "
        "torques on one side of the cut.",
    ),
    Slip(
        "signs-dropped",
        "Torques and twists in opposite senses subtract. Give each a sign by the right-hand rule "
        "before you add them.",
    ),
    _SPEED,
    Slip("bore-ignored", "The section is hollow: subtract the bore, J = π(d⁴ − dᵢ⁴)/32."),
    Slip("i-for-j", "Torsion uses the polar moment J = πd⁴/32; πd⁴/64 is I, for bending."),
    Slip("wrong-limit", _GOVERNS),
    Slip("wrong-limit", _GOVERNS, swaps=("min", "max")),
    Slip(
        "wrong-limit",
        "Round to the stock size on the safe side, even when the other one is nearer.",
        swaps=("round_up", "round_down"),
    ),
    Slip(
        "gear-ratio",
        "Check the gear ratio: the larger gear carries more torque and turns through less angle, "
        "in the ratio of the radii.",
    ),
    Slip(
        "polar-for-noncircular",
        "Only a round section has J = Ix + Iy. Use this shape's own formulas for stress and twist.",
    ),
    Slip(
        "stiffness-ignored",
        "Equilibrium alone cannot share out this torque. Add compatibility: members that twist "
        "together carry torque in proportion to GJ/L.",
    ),
    Slip(
        "wrong-enclosed-area",
        "Aₘ is the area inside the centre line of the wall, not the outer area or the material's.",
    ),
)
MISTAKE_IDS = frozenset({slip.id for slip in SLIPS} | {"unit-slip", "radians-for-degrees"})

_SIZING_RULES = frozenset({"diameter-for-radius", "bore-ignored", "i-for-j", "wrong-limit"})
_WRONG_SIGN = "The size is right, but not the sign. Check it against the stated sign convention."
_PREFIXES = "This is out by a factor of 1000. Put every value in consistent units, then convert."
_FEET = "This is out by a factor of 12. Convert feet to inches before you substitute."
_TO_DEGREES = "This is the angle in radians. Multiply by 180/π for degrees."
_TO_RADIANS = "This is the angle in degrees. Multiply by π/180 for radians."


class _Slipped(Variant):
    """A variant as worked by a student who keeps to one wrong rule."""

    def __init__(self, right: Variant, slip: Slip) -> None:
        super().__init__(right.template, right.given)
        self.slip, self.rule = slip, slip.rule
        self.values |= {name: right.value(name) for name in right.template.given_lets}
        if slip is _SPEED:
            for name in _speed_names(right.template):
                self.values[name] /= _turns(right.quantity(name).unit)
        elif right.template.shaft and _model_is_settled(right.template):
            self.model, self._segments = right.model, right._segments

    def entry(self, key: str) -> float:
        entry = self._shaft.entries[key]
        literal = self.slip is _SPEED and isinstance(unsigned(entry.formula.tree), Number)
        return super().entry(key) / (_turns(entry.unit) if literal else 1)

    def call(self, name: str, arguments: dict[str, Value]) -> Value:
        swaps = self.slip.swaps
        if swaps and name in swaps:
            name = swaps[name == swaps[0]]
        elif name in SIZING:
            arguments["rule"] = self.rule
        return super().call(name, arguments)


def _turns(unit: Unit) -> float:
    """The factor that a student leaves out by taking a speed's number for rad/s."""
    return unit.turning_factor if unit.dimension == ANGULAR_SPEED else 1.0


class Mistakes:
    """The derived mistakes of one variant. Its parts share the wrong solutions."""

    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self._slipped: dict[Slip, _Slipped] = {}
        self._rules = mechanics.rules_for(variant.model) if variant.template.shaft else ()

    def of(self, part: PartRule, right: Value) -> Iterator[Wrong]:
        for slip, certain in _slips_for(self.variant.template, part):
            if not certain and slip.rule not in self._rules:
                continue
            if slip not in self._slipped:
                self._slipped[slip] = _Slipped(self.variant, slip)
            try:
                yield Wrong(slip.id, self._slipped[slip].compute(part.answer), slip.feedback)
            except ProblembankError:
                continue  # under this rule the student reaches no answer
        if not part.choices:
            for id_, factor, feedback in _factors_for(self.variant.template, part):
                yield Wrong(id_, right * factor, feedback)


@lru_cache(maxsize=256)
def _speed_names(template: Template) -> tuple[str, ...]:
    return tuple(
        name
        for name, unit in template.vocabulary.units.items()
        if _turns(unit) != 1 and (name not in template.lets or template.lets[name].given)
    )


@lru_cache(maxsize=256)
def _model_is_settled(template: Template) -> bool:
    """Whether no value of the model is worked out with a function that a slip could change."""
    entries = template.shaft.entries.values() if template.shaft else ()
    given = template.given_lets
    return not any(template.vocabulary.calls(entry.formula.tree, given) for entry in entries)


@lru_cache(maxsize=1024)
def _slips_for(template: Template, part: PartRule) -> list[tuple[Slip, bool]]:
    """The slips that could touch a part, each with whether it does so whatever the model."""
    vocabulary, given = template.vocabulary, template.given_lets
    trees = [part.answer.tree]
    calls = vocabulary.calls(part.answer.tree, given)
    uses_model = not calls.isdisjoint(MODEL_FUNCTIONS)
    if template.shaft and uses_model:
        trees += [entry.formula.tree for entry in template.shaft.entries.values()]
        calls = set().union(*(vocabulary.calls(tree, given) for tree in trees))
    nodes = {node for tree in trees for node in vocabulary.written_out(tree, given)}
    slips = []
    for slip in SLIPS:
        if slip is _SPEED:
            named = not nodes.isdisjoint(map(Name, _speed_names(template)))
            certain = named or bool(uses_model and template.shaft and template.shaft.form.speed)
        elif slip.swaps:
            certain = not calls.isdisjoint(slip.swaps)
        else:
            certain = slip.id in _SIZING_RULES and not calls.isdisjoint(SIZING)
        if certain or (
            uses_model and slip.rule and not _is_beside_the_point(slip, calls, template)
        ):
            slips.append((slip, certain))
    return slips


def _is_beside_the_point(slip: Slip, calls: set[str], template: Template) -> bool:
    """Spares the solves that plainly cannot change an answer."""
    assert template.shaft is not None
    form, results = template.shaft.form, calls & MODEL_FUNCTIONS.keys()
    determinate = len(fixed_stations(form)) < 2 and not form.gears
    if not determinate or any(segment.layers for segment in form.segments.values()):
        return False
    if results <= {"torque", "reaction"}:
        return slip.id in ("diameter-for-radius", "bore-ignored", "i-for-j")
    elastic = not any(key.endswith("yield_stress") for key in template.shaft.entries)
    return elastic and results == {"twist"} and slip.id == "diameter-for-radius"


@lru_cache(maxsize=1024)
def _factors_for(template: Template, part: PartRule) -> list[tuple[str, float, str]]:
    """The slips that only scale the answer."""
    unit = part.unit
    factors = [("signs-dropped", -1.0, _WRONG_SIGN)] if part.signed else []
    if unit.symbol.startswith("°"):
        factors.append(("radians-for-degrees", math.pi / 180, _TO_DEGREES))
    elif unit.symbol.startswith("rad") and unit.dimension != ANGULAR_SPEED:
        factors.append(("radians-for-degrees", 180 / math.pi, _TO_RADIANS))
    elif _turns(unit) != 1:
        feedback = f"This is the speed in rad/s. Convert it to {unit.symbol}."
        factors.append((_SPEED.id, _turns(unit), feedback))
    if (unit.dimension != NUMBER or unit.angle) and unit.dimension != ANGULAR_SPEED:
        if template.us and unit.dimension in (TORQUE, STRESS, LENGTH, NUMBER):
            factors += [("unit-slip", factor, _FEET) for factor in (12.0, 1 / 12)]
        if not template.us or unit.dimension != LENGTH:
            factors += [("unit-slip", factor, _PREFIXES) for factor in (1e3, 1e-3)]
    return factors
