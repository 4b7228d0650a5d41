"""Values in a variant that no real shaft has, which mostly come from a wrong unit."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from problembank.bank.examples import Doubt
from problembank.bank.expressions.nodes import Name, Number, unsigned
from problembank.bank.formulas import Formula
from problembank.bank.suspicions import clues
from problembank.bank.suspicions.records import Suspicion, doubting
from problembank.bank.template import PartRule, Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.notation import as_text
from problembank.subjects.torsion import mechanics
from problembank.units import AREA, LENGTH, NUMBER, STRESS

# In Pa. A metal's G, given in MPa for GPa, falls between the rubbers and the plastics.
_SOFTEST = 1e5
_STIFFEST_RUBBER = 1e7
_SOFTEST_PLASTIC = 2e8
_STIFFEST = 1.3e12
_SOFTEST_METAL = 15e9
_STEEL = 80e9
_MODULUS = re.compile(r"[EG](?:_\w+|\d|[a-z]{1,2})?")
_E_OVER_G = 2.6
_LOADS = ("torques.", "wrenches.", "power.", "fixed.")

_STRAIN_OF_METAL = 0.05
_STRAIN_OF_RUBBER = 2.0
_LEAST_STRAIN = 1e-9

# Only a drill string twists through whole turns, and it is no thinner than this, in metres.
_DRILL_STRING = 0.05
_TURNS_OF_A_DRILL_STRING = 30

_CHECK_UNITS = "Check the units of the loads, the sizes and the modulus."


def absurdities(variant: Variant) -> Iterator[Suspicion]:
    yield from _moduli(variant)
    if variant.template.shaft:
        yield from _strains(variant)
    yield from _twists(variant)


@lru_cache(maxsize=256)
def _modulus_names(template: Template) -> list[str]:
    """The names that the model takes for a G; without a model, those such as G, E_1 and Es."""
    kinds = template.vocabulary.kinds
    if template.shaft is None:
        names = [name for name in kinds if _MODULUS.fullmatch(name.rpartition(".")[2])]
        lets = {name: let.formula.tree for name, let in template.lets.items()}
        names = [name for name in names if name not in lets or isinstance(lets[name], Number)]
    else:
        trees = (unsigned(formula.tree) for formula in _model_moduli(template))
        names = [tree.name for tree in trees if isinstance(tree, Name)]
    return [name for name in names if kinds[name] == STRESS]


@lru_cache(maxsize=256)
def _model_moduli(template: Template) -> list[Formula]:
    entries = template.shaft.entries.items() if template.shaft else ()
    is_modulus = re.compile(r"(?:..\.(?:.*\.)?)?G").fullmatch
    return [entry.formula for key, entry in entries if is_modulus(key)]


def _moduli(variant: Variant) -> Iterator[Suspicion]:
    template = variant.template
    for name in _modulus_names(template):
        letter = "E" if name.rpartition(".")[2][0] == "E" and not template.shaft else "G"
        if not _is_likely(variant.value(name) / (_E_OVER_G if letter == "E" else 1), template):
            amount, unit = variant.quantity(name)
            let = template.lets.get(name)
            place = template.document.place("let" if let else "parameters", name.partition(".")[0])
            cause = f"{name} = {as_text(float(amount), unit, 4)} is not a likely modulus"
            yield Suspicion(
                cause, _steel(letter, template), place, doubting(let.formula if let else name)
            )
            return
    for formula in _model_moduli(template):
        if not _is_likely(G := variant.compute(formula), template):
            cause = f"{formula.about} = {_stress(G, template)} is not a likely modulus"
            yield Suspicion(cause, _steel("G", template), formula.place, doubting(formula))


def _is_likely(G: float, template: Template) -> bool:
    if G >= _SOFTEST_PLASTIC or G < _SOFTEST:
        return _SOFTEST <= G <= _STIFFEST
    soft, hard = clues.names_soft_material(template), clues.names_hard_material(template)
    return (soft or not hard) if G <= _STIFFEST_RUBBER else (soft and not hard)


def _steel(letter: str, template: Template) -> str:
    value = {"G": ("80 GPa", "11.5e6 psi"), "E": ("200 GPa", "29e6 psi")}[letter][template.us]
    return f"Check its unit. Steel has {letter} = {value}."


def _stress(value: float, template: Template) -> str:
    unit = template.vocabulary.unit_for(STRESS)
    return as_text(value / unit.factor, unit, 3)


def _strains(variant: Variant) -> Iterator[Suspicion]:
    """The elastic strain, stress over G, which stays small even in a shaft that yields."""
    template, strains = variant.template, []
    for segment in variant.model.segments:
        try:
            stress = variant.call("stress", {"segment": segment.name})
        except ProblembankError:
            continue  # a problem of statics alone gives no section
        G = _stiffest(segment)
        limit = _STRAIN_OF_METAL if G >= _SOFTEST_METAL else _STRAIN_OF_RUBBER
        strains.append((stress / G, limit, stress, segment.name))
    too_small = strains and 0 < max(strains)[0] < _LEAST_STRAIN and not _has_unit_load(variant)
    for strain, limit, stress, name in sorted(strains, reverse=True):
        if strain > limit or too_small:
            cause = (
                f"segment {name} would have a shear stress of {_stress(stress, template)} and a "
                f"strain of {as_text(strain, figures=2)}, which no real shaft has"
            )
            place = template.document.place("model", "segments", name)
            yield Suspicion(cause, _CHECK_UNITS, place, _loads_and_sizes(template))
            return


def _loads_and_sizes(template: Template) -> tuple[Doubt, ...]:
    """A stress or a twist depends on both, unlike a torque or a J."""
    entries = template.shaft.entries.items() if template.shaft else ()
    loads = [e.formula for key, e in entries if key.startswith(_LOADS) or ".distributed" in key]
    across = [(key, e.formula) for key, e in entries if e.formula.kind in (LENGTH, AREA)]
    sizes = [formula for key, formula in across if key[2] == "." and key[3:] != "length"]
    return Doubt(tuple(loads)), Doubt(tuple(sizes))


def _has_unit_load(variant: Variant) -> bool:
    """A torque of 1 stands for any, in a problem that asks for a ratio."""
    torques = variant.model.torques
    return any(abs(float(variant.entry_quantity(f"torques.{at}").amount)) == 1 for at in torques)


def _stiffest(segment: mechanics.Segment) -> float:
    section = segment.section
    members = getattr(section, "layers", None) or getattr(section, "walls", ())
    return max([member.G or segment.G or _STEEL for member in members] or [segment.G or _STEEL])


@lru_cache(maxsize=256)
def _twist_parts(template: Template) -> list[PartRule]:
    """The parts that ask for an angle, other than one through which something spins."""
    vocabulary = template.vocabulary

    def is_twist(part: PartRule) -> bool:
        nodes = vocabulary.written_out(part.answer.tree)
        stressed = any(vocabulary.own_unit(node).dimension == STRESS for node in nodes)
        return stressed or "twist" in vocabulary.calls(part.answer.tree)

    angles = (p for p in template.parts if p.unit.dimension == NUMBER and p.unit.angle == 1)
    return [part for part in angles if not part.choices and is_twist(part)]


def _twists(variant: Variant) -> Iterator[Suspicion]:
    for part in _twist_parts(variant.template):
        turns = abs(variant.compute(part.answer)) / math.tau
        if turns > 1 and (turns > _TURNS_OF_A_DRILL_STRING or not _is_drill_string(variant, part)):
            cause = (
                f"{part.answer.about}: the twist would be {as_text(360 * turns, figures=3)}°, "
                "which is more than a whole turn"
            )
            yield Suspicion(cause, _CHECK_UNITS, part.answer.place, doubting(part.answer))


def _is_drill_string(variant: Variant, part: PartRule) -> bool:
    """Or else asked in revolutions, which shows that its author expects several."""
    if part.unit.symbol == "rev":
        return True
    segments = variant.model.segments if variant.template.shaft else ()
    diameters = [getattr(segment.section, "diameter", 0.0) for segment in segments]
    return min(diameters, default=0.0) >= _DRILL_STRING
