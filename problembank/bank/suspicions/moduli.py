"""A modulus that no material has, which mostly comes from a wrong unit."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from problembank.bank.expressions.nodes import Name, Number, unsigned
from problembank.bank.formulas import Formula
from problembank.bank.suspicions import clues
from problembank.bank.suspicions.records import Suspicion, doubting
from problembank.bank.template import Template
from problembank.bank.variant import Variant
from problembank.notation import as_text
from problembank.units import STRESS

# Shear moduli, in Pa. A metal's, given in MPa for GPa, falls between the rubbers and the plastics.
_SOFTEST = 1e5
_STIFFEST_RUBBER = 1e7
_SOFTEST_PLASTIC = 2e8
SOFTEST_METAL = 15e9
_STIFFEST = 1.3e12
_E_OVER_G = 2.6
_MODULUS = re.compile(r"[EG](?:_\w+|\d|[a-z]{1,2})?")
_STEEL_SI = {"G": "80 GPa", "E": "200 GPa"}
_STEEL_US = {"G": "11.5e6 psi", "E": "29e6 psi"}


def in_moduli(variant: Variant) -> Iterator[Suspicion]:
    template = variant.template
    for name, letter in _modulus_names(template).items():
        if not _is_likely(variant.value(name), letter, template):
            amount, unit = variant.quantity(name)
            let = template.lets.get(name)
            place = template.document.place("let" if let else "parameters", name.partition(".")[0])
            cause = f"{name} = {as_text(float(amount), unit, 4)} is not a likely modulus"
            yield Suspicion(
                cause, _steel(letter, template), place, doubting(let.formula if let else name)
            )
            return
    for formula, letter in _model_moduli(template).items():
        modulus = variant.compute(formula)
        if not _is_likely(modulus, letter, template):
            cause = f"{formula.about} = {stress_as_text(modulus, template)} is not a likely modulus"
            yield Suspicion(cause, _steel(letter, template), formula.place, doubting(formula))


def stress_as_text(value: float, template: Template) -> str:
    unit = template.vocabulary.unit_for(STRESS)
    return as_text(value / unit.factor, unit, 3)


@lru_cache(maxsize=256)
def _model_moduli(template: Template) -> dict[Formula, str]:
    """Each with its letter. A station may be called E or G too, but what acts there is a load."""
    return {
        entry.formula: letter
        for key, entry in template.entries.items()
        if (letter := key.rpartition(".")[2]) in ("E", "G") and entry.unit.dimension == STRESS
    }


@lru_cache(maxsize=256)
def _modulus_names(template: Template) -> dict[str, str]:
    """The names that the model takes for a modulus; without a model, those like G, E_1 and Es."""
    kinds, letters = template.vocabulary.kinds, {}
    for formula, letter in _model_moduli(template).items():
        if isinstance(tree := unsigned(formula.tree), Name):
            letters[tree.name] = letter
    if template.model is None:
        for name in kinds:
            own_name, let = name.rpartition(".")[2], template.lets.get(name)
            if _MODULUS.fullmatch(own_name) and (not let or isinstance(let.formula.tree, Number)):
                letters[name] = own_name[0]
    return {name: letter for name, letter in letters.items() if kinds[name] == STRESS}


def _is_likely(modulus: float, letter: str, template: Template) -> bool:
    G = modulus / _E_OVER_G if letter == "E" else modulus
    if G >= _SOFTEST_PLASTIC or G < _SOFTEST:
        return _SOFTEST <= G <= _STIFFEST
    soft, hard = clues.names_soft_material(template), clues.names_hard_material(template)
    return (soft or not hard) if G <= _STIFFEST_RUBBER else (soft and not hard)


def _steel(letter: str, template: Template) -> str:
    steel = _STEEL_US if template.us else _STEEL_SI
    return f"Check its unit. Steel has {letter} = {steel[letter]}."
